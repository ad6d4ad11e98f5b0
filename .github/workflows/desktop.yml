name: Desktop

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      # npm 10 would otherwise compile better-sqlite3, which ships its binaries.
      - run: npm ci --ignore-scripts
      - run: npm run build
      # The specs skip themselves without the runtime, so a failed download must stop the job here.
      - name: Get Electron's runtime
        run: node node_modules/electron/install.js
      - name: Run the specs in Electron, on a virtual display
        if: runner.os == 'Linux'
        # Ubuntu withholds the user namespaces that Chromium's sandbox is made from, and only the deb brings a profile that grants them.
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum --server-args="-screen 0 1920x1080x24" npm run test:e2e -- --project=electron
      - name: Restore Ubuntu's restriction, as a lab's computer has it
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=1
      - name: Run the specs in Electron
        if: runner.os != 'Linux'
        shell: bash
        run: npm run test:e2e -- --project=electron
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ runner.os }}
          path: test-results
      - run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: "false"
      - uses: actions/upload-artifact@v4
        with:
          name: maskbench-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
      # Each package as a lab would start it, with its fuses on.
      - name: Self-test the deb and the AppImage
        if: runner.os == 'Linux'
        timeout-minutes: 15
        run: |
          sudo apt-get update
          sudo apt-get install -y libfuse2t64 ./release/*.deb
          chmod +x release/*.AppImage
          xvfb-run --auto-servernum maskbench-desktop "--self-test=$PWD/self-test-deb.txt"
          xvfb-run --auto-servernum release/*.AppImage "--self-test=$PWD/self-test-appimage.txt"
      - name: Self-test the installed and the portable application
        if: runner.os == 'Windows'
        timeout-minutes: 15
        shell: pwsh
        # PowerShell does not wait for a program with a window unless told to.
        run: |
          function Run($file, $argument) {
            $status = (Start-Process $file $argument -Wait -PassThru).ExitCode
            if ($status -ne 0) { throw "$file exited with $status" }
          }
          Run (Get-Item release/*-setup-*.exe).FullName "/S"
          Run "$env:LOCALAPPDATA\Programs\maskbench\Maskbench.exe" "--self-test=$PWD\self-test-setup.txt"
          Run (Get-Item release/*-portable-*.exe).FullName "--self-test=$PWD\self-test-portable.txt"
      - name: Self-test the application from the dmg
        if: runner.os == 'macOS'
        timeout-minutes: 15
        run: |
          hdiutil attach release/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/dmg"
          ditto "$RUNNER_TEMP/dmg/Maskbench.app" /Applications/Maskbench.app
          /Applications/Maskbench.app/Contents/MacOS/Maskbench "--self-test=$PWD/self-test-dmg.txt"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: self-test-${{ runner.os }}
          if-no-files-found: error
          path: self-test-*.txt

  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm test
      - run: npm run test:install
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: maskbench-command-line
          if-no-files-found: error
          path: maskbench-*.tgz
