name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  DENO_VERSION: 2.9.6

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: The tag names the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: bash .ci/run

  build:
    needs: test
    strategy:
      matrix:
        include:
          - { target: x86_64-unknown-linux-gnu, os: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-gnu, os: ubuntu-24.04-arm }
          - { target: x86_64-apple-darwin, os: macos-15-intel }
          - { target: aarch64-apple-darwin, os: macos-15 }
          - { target: x86_64-pc-windows-msvc, os: windows-2025, ending: .exe }
          - { target: aarch64-pc-windows-msvc, os: windows-11-arm, ending: .exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      EXECUTABLE: dist/apigen-${{ matrix.target }}${{ matrix.ending }}
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - run: deno task compile --no-fallback --target ${{ matrix.target }} --output "$EXECUTABLE"
      - run: deno run -A scripts/ship/smoke.ts "$EXECUTABLE"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: |
            ${{ env.EXECUTABLE }}
            dist/NOTICES.txt

  publish:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
      # JSR trusts the workflow's identity, so no token is stored.
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - uses: actions/download-artifact@v4
        with:
          path: dist/release
          merge-multiple: true
      - name: Attach the executables and their checksums
        working-directory: dist/release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          sha256sum apigen-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes ./*
      - name: Publish the runtime to JSR
        working-directory: runtime
        run: deno publish
