# Use through `npm run dist` or `npm run pack`, which first lay out build/package/. See docs/packaging.md.
appId: app.plateau.desktop
productName: Plateau
copyright: Copyright © 2026 The Plateau authors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: build/package/icons

directories:
  app: build/package/app
  buildResources: packaging
  output: release

# The asar holds the main process and the window, both bundled. The engine is another Node, which cannot read
# an asar, so it lies beside it with sharp and the kernel, as files that a user may replace (see the LGPL).
asar: true
extraResources:
  - from: build/package/resources
    to: .

# There is no updater: the app makes no network request.
publish: null
electronLanguages: [en-GB, en-US, en, en_GB]

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # The app stores no cookies, and this would make macOS ask for the keychain.
  enableCookieEncryption: false
  resetAdHocDarwinSignature: true

linux:
  target: [AppImage, deb]
  # `plateau` is the command line.
  executableName: plateau-desktop
  syncDesktopName: true
  category: Graphics;Photography;2DGraphics;RasterGraphics
  synopsis: Offline photo denoiser
  maintainer: The Plateau authors
  desktop:
    entry:
      GenericName: Photo denoiser
      Keywords: noise;denoise;grain;photo;
  mimeTypes:
    - image/jpeg
    - image/png
    - image/tiff
    - image/webp
    - image/avif
    - image/jxl
    - image/gif
    - image/bmp
    - image/heic
    - image/heif
    # The parent type of every camera RAW format.
    - image/x-dcraw

deb:
  # Paths, where the default would let a file manager pass URLs.
  executableArgs: ['%F']
  packageCategory: graphics
  depends:
    - libgtk-3-0t64 | libgtk-3-0
    - libasound2t64 | libasound2
    - libnss3
    - libgbm1
    - libstdc++6
  recommends: [xdg-utils]
  fpm: [packaging/linux/plateau=/usr/bin/plateau]

appImage:
  # The default is --no-sandbox.
  executableArgs: []

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.photography
  # Node 24 needs 13.5, and Electron 13.
  minimumSystemVersion: '13.5'
  hardenedRuntime: true
  fileAssociations:
    # "Alternate" lists the app under Open With and leaves the default viewer alone.
    - name: Photo
      role: Viewer
      rank: Alternate
      ext: [jpg, jpeg, jpe, jfif, mpo, png, tif, tiff, webp, avif, jxl, gif, bmp, dib, heic, heif, hif]
  extendInfo:
    CFBundleDocumentTypes:
      - CFBundleTypeName: Camera RAW photo or folder
        CFBundleTypeRole: Viewer
        LSHandlerRank: Alternate
        LSItemContentTypes: [public.camera-raw-image, public.folder]

win:
  target:
    - target: nsis
      arch: [x64]

nsis:
  oneClick: true
  perMachine: false
  # "Open with" is registered here, because `fileAssociations` would make Plateau the default for every photo.
  include: packaging/windows/installer.nsh
