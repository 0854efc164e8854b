appId: app.buttonwood.desktop
productName: Buttonwood
directories:
  output: release
files:
  - dist
  - package.json
# Worker threads and the SQLite binary are loaded from real files.
asarUnpack:
  - dist/*.worker.cjs
  - node_modules/**
# The SQLite package ships Node-API binaries, which need no rebuild for Electron.
npmRebuild: false
icon: renderer/icon.svg
linux:
  target: [AppImage, deb]
  category: Finance
  maintainer: The Buttonwood authors
win:
  target: nsis
mac:
  target: dmg
  category: public.app-category.finance
