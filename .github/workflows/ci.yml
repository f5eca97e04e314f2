name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  # A newer clippy has new lints, so a change of toolchain is a commit of its own.
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - uses: Swatinem/rust-cache@v2
      - run: .ci/run
      - name: Summarise the drift, and redraw the figures
        if: failure()
        run: |
          cargo run --locked --quiet -- review >> "$GITHUB_STEP_SUMMARY"
          make figures
      - name: Upload the pending snapshots and the figures
        if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: review
          path: |
            golden/*.snap.new
            figures
