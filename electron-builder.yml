appId: ca.maskbench.workbench
productName: Maskbench
artifactName: maskbench-${version}-${os}-${arch}.${ext}
icon: dist/icon.png
directories:
  output: release
# No updater, and so no update feed.
publish: null
extraMetadata:
  desktopName: maskbench.desktop
  # A deb must name a home page. There is none, and this name is reserved never to resolve.
  homepage: https://maskbench.invalid

# Every library is in dist, and Electron brings its own Node.
files:
  - dist/{main,renderer,sqlite}/**
  - dist/icons/256x256.png
  - migrations/*.sql
  - "!**/node_modules/**"
extraResources:
  - from: dist/THIRD-PARTY-NOTICES.txt
    to: THIRD-PARTY-NOTICES.txt
# Only the system's loader needs a real file. Workers stay in the archive, under its integrity check.
asar:
  smartUnpack: false
asarUnpack:
  - "**/*.node"
# better-sqlite3 ships Node-API binaries, which Electron loads as they are.
npmRebuild: false

electronFuses:
  runAsNode: false
  # The window keeps no cookies, and encrypting them would ask for the keychain at each start.
  enableCookieEncryption: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  loadBrowserProcessSpecificV8Snapshot: false
  grantFileProtocolExtraPrivileges: false
  # Apple silicon refuses a binary whose signature the fuses have broken, even in an unsigned build.
  resetAdHocDarwinSignature: true

win:
  target: [nsis, portable]
nsis:
  artifactName: maskbench-${version}-setup-${arch}.${ext}
  oneClick: true
  perMachine: false
  packElevateHelper: false
  differentialPackage: false
  deleteAppDataOnUninstall: false
portable:
  artifactName: maskbench-${version}-portable-${arch}.${ext}
  # A folder for each start, so that a second does not remove the first one's files.
  # The typings say false does this, but NsisTarget.js shares one folder for every value except true.
  unpackDirName: true
mac:
  target: dmg
  category: public.app-category.productivity
  extendInfo:
    NSLocalNetworkUsageDescription: Maskbench connects to the spectrum analyzer whose address you enter.
dmg:
  writeUpdateInfo: false
appImage:
  # The default turns the sandbox off in every launcher. AppRun still does so where the system cannot provide it.
  executableArgs: []
linux:
  icon: dist/icons
  target: [AppImage, deb]
  category: Science
  maintainer: Maskbench
  syncDesktopName: true
  # Plain "maskbench" is the command line, which may be installed too.
  executableName: maskbench-desktop
