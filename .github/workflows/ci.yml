name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 4 * * 1" # Vulnerabilities are published while the code stands still.

permissions:
  contents: read

jobs:
  test:
    if: github.event_name != 'schedule'
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with: {persist-credentials: false}
      - uses: actions/setup-go@v6
        with: {go-version: "1.26", check-latest: true}
      - uses: actions/setup-node@v5
        with: {node-version: 20}
      # Ubuntu keeps programs from making the user namespaces that a browser's sandbox needs,
      # but has a profile that allows Chrome to.
      - run: .ci/run
        env: {SIGRELAY_TEST_BROWSER: /usr/bin/google-chrome}

  govulncheck:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
        with: {persist-credentials: false}
      - uses: actions/setup-go@v6
        with: {go-version: "1.26", check-latest: true, cache: false}
      - run: go run golang.org/x/vuln/cmd/govulncheck@v1.11.0 ./...
