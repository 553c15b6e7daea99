# Runs the checks and tests on each system. Also builds each package on its own system, installs it there, and denoises
# a photo with the window and the command. If all of that passes for a tag, the packages go into a draft release.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15, macos-15-intel, windows-2025]
        include:
          # The kernels need the glibc and libstdc++ that they were built with, or later ones. This has glibc 2.35.
          - { os: ubuntu-24.04, container: 'ubuntu:22.04' }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    timeout-minutes: 45
    steps:
      - name: Install a compiler in the container
        if: matrix.container
        run: |
          apt-get update
          DEBIAN_FRONTEND=noninteractive apt-get install --yes ca-certificates file g++ git make python3 xz-utils
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm

      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        shell: bash
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"

      - name: Build
        shell: bash
        env:
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE_PASSWORD || '' }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
          WIN_CSC_LINK: ${{ secrets.WINDOWS_CERTIFICATE }}
          WIN_CSC_KEY_PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
        run: |
          # A secret that is not set arrives empty, and electron-builder would take that for a path.
          [ -n "$CSC_LINK" ] || unset CSC_LINK CSC_KEY_PASSWORD APPLE_ID APPLE_APP_SPECIFIC_PASSWORD APPLE_TEAM_ID
          [ -n "$WIN_CSC_LINK" ] || unset WIN_CSC_LINK WIN_CSC_KEY_PASSWORD
          npm run dist

      - name: Install and try the .deb and the AppImage
        if: runner.os == 'Linux'
        env:
          DEBIAN_FRONTEND: noninteractive
          # A container cannot mount an AppImage.
          APPIMAGE_EXTRACT_AND_RUN: 1
        run: |
          apt-get install --yes xvfb xauth ./release/*.deb
          xvfb-run --auto-servernum npm run test:install -- app /usr/bin/plateau-desktop /usr/bin/plateau
          xvfb-run --auto-servernum npm run test:install -- app "$PWD"/release/*.AppImage

      - name: Install and try the disk image
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*.dmg -mountpoint /Volumes/Plateau -nobrowse
          ditto /Volumes/Plateau/Plateau.app /Applications/Plateau.app
          hdiutil detach /Volumes/Plateau
          codesign --verify --deep --strict /Applications/Plateau.app
          npm run test:install -- app /Applications/Plateau.app/Contents/MacOS/Plateau /Applications/Plateau.app/Contents/Resources/bin/plateau

      - name: Install and try the installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process -Wait -FilePath (Get-Item release/*.exe).FullName -ArgumentList /S
          npm.cmd run test:install -- app "$env:LOCALAPPDATA\Programs\plateau\Plateau.exe" "$env:LOCALAPPDATA\Microsoft\WindowsApps\plateau.cmd"

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.dmg
            release/*.exe

  draft:
    if: github.ref_type == 'tag'
    needs: [test, package]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum plateau-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes plateau-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
