name: hermite

on: [push, pull_request]

permissions:
  contents: read

# Write here the git address from which you have hermite-verify, and a commit of it, so that your
# figures change only when you choose. They stand in this file so that a fork has them too.
# Or give the path or the address of a wheel for Linux, which needs no compiling.
env:
  HERMITE_GIT: ""
  HERMITE_REV: ""
  HERMITE_WHEEL: ""

jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Install hermite
        run: >
          pip install
          "${HERMITE_WHEEL:-git+${HERMITE_GIT:?set it at the top of .github/workflows/hermite.yml}${HERMITE_REV:+@$HERMITE_REV}}"
      - run: make check
      - name: Summarise the drift
        if: failure()
        run: hermite review >> "$GITHUB_STEP_SUMMARY"
