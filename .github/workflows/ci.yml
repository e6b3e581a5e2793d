# This workflow has been checked with actionlint, but it has never run on GitHub.
name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  debian:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    steps:
      - name: Install git, so that the checkout is a repository
        run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: tests/run -DCFA_WERROR=ON
      - run: samples/run
      - run: tests/threads
      - run: tests/released/run
      - run: scripts/lint
