name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # A table that drifts fails its test and leaves a pending snapshot. Nothing is accepted here.
  INSTA_UPDATE: new

jobs:
  tests:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - uses: Swatinem/rust-cache@v2
      - uses: taiki-e/install-action@nextest
      - run: cargo nextest run --locked --no-fail-fast --partition count:${{ matrix.shard }}/${{ strategy.job-total }}
      - name: Summarise the drift
        if: failure()
        run: target/debug/hermite review >> "$GITHUB_STEP_SUMMARY"
      - name: Upload the pending snapshots
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: pending-snapshots-${{ matrix.shard }}
          path: golden/*.snap.new
          if-no-files-found: ignore

  # Lints, the reference kernel, doc tests and stale figures.
  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: Swatinem/rust-cache@v2
      - run: .ci/run

  redraw:
    needs: [tests, checks]
    if: failure()
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: Swatinem/rust-cache@v2
      - run: make figures
      - name: Upload the redrawn figures
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: redrawn-figures
          path: figures
