name: verify

on: [push, pull_request]

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run

  judges:
    runs-on: ubuntu-latest
    env:
      HAS_YUKICODER_TOKEN: ${{ secrets.YUKICODER_TOKEN != '' }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install competitive-verifier
      # The verifier can download from these three judges only, and counts any other as a failure.
      # yukicoder gives its cases only for a token, which a fork does not have.
      - run: |
          judges='u-aizu|yosupo'
          if [ "$HAS_YUKICODER_TOKEN" = true ]; then judges+='|yukicoder'; fi
          programs=$(grep -lE "PROBLEM.*($judges)" verify/judges/*.rs)
          competitive-verifier oj-resolve --include src $programs > "$RUNNER_TEMP/files.json"
      - run: competitive-verifier verify --verify-json "$RUNNER_TEMP/files.json" --check-error
        env:
          YUKICODER_TOKEN: ${{ secrets.YUKICODER_TOKEN }}
