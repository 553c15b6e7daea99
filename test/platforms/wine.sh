#!/bin/bash
# wine.sh <Debian 13 root> <work folder> <shared folder> <program> [<arguments>…]
# Runs a Windows program in <work folder>/engine. Start it under `unshare`, so that its mounts and processes end with it.
set -eu
root=$1 work=$2 shared=$3
shift 3

for folder in dev sys; do mount --rbind "/$folder" "$root/$folder"; done
mount -t proc proc "$root/proc"
mkdir -p "$root/plateau" "$work/shared"
mount --bind "$work" "$root/plateau"
if [ -d "$shared" ]; then mount --bind -o ro "$shared" "$root/plateau/shared"; fi

inside() {
  chroot "$root" env -i -C /plateau/engine HOME=/root PATH=/usr/bin LANG=C.UTF-8 NO_COLOR=1 \
    XDG_RUNTIME_DIR=/run/user/0 WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= "$@"
}
trap 'inside wineserver-stable --kill || true' EXIT

# Node under Wine cannot write to a Linux pipe or terminal, so its output goes through a file.
: >"$work/output.log"
inside wine-stable "$@" </dev/null >>"$work/output.log" 2>&1 &
tail --lines=+1 --follow --pid=$! "$work/output.log"
wait $!
