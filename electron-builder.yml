appId: app.buttonwood.desktop
productName: Buttonwood
icon: renderer/icon.svg
directories:
  output: release
extraMetadata:
  # A Debian package must name a home page, and the manual that it installs is the only one there is.
  homepage: file:///opt/Buttonwood/resources/docs
  desktopName: buttonwood.desktop
publish: null

files:
  - dist
  - "!dist/{cli.cjs,LICENSES.txt}"
  - "!node_modules/node-addon-api"
  - "!node_modules/@photostructure/sqlite/{src,scripts,binding.gyp}"
  - "!node_modules/@photostructure/sqlite/prebuilds/!(${platform}-*)"
extraResources:
  - docs
  - from: dist/LICENSES.txt
    to: LICENSES.txt
# Worker threads and the SQLite binary are loaded from real files.
asarUnpack:
  - dist/*.worker.cjs
  - node_modules/**
# The SQLite package ships Node-API binaries, which need no rebuild for Electron.
npmRebuild: false
electronLanguages: [en, en-US]

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # There are no cookies, and encrypting none would still ask for the user's keychain.
  enableCookieEncryption: false
  resetAdHocDarwinSignature: true

fileAssociations:
  - {
      ext: pcap,
      name: Capture,
      description: Packet capture,
      mimeType: application/vnd.tcpdump.pcap,
      role: Viewer,
      rank: Alternate,
    }
  - {
      ext: pcapng,
      name: Capture,
      description: Packet capture,
      mimeType: application/x-pcapng,
      role: Viewer,
      rank: Alternate,
    }

linux:
  target: [AppImage, deb]
  category: Office;Finance
  maintainer: The Buttonwood authors
  syncDesktopName: true
  fileAssociations:
    - { ext: dat.gz, description: NYSE Firm Output, mimeType: application/x-nyse-firm-output }
appImage:
  # The default is --no-sandbox.
  executableArgs: []

# Windows and macOS go by the last extension alone. Windows has no way to offer to open .gz without claiming it.
win:
  target: nsis
  fileAssociations:
    - { ext: dat, name: FirmOutput, description: NYSE Firm Output }
nsis:
  oneClick: false
  # File associations need it.
  perMachine: true

mac:
  target: dmg
  category: public.app-category.finance
  fileAssociations:
    - { ext: [dat, gz], name: NYSE Firm Output, role: Viewer, rank: Alternate }
