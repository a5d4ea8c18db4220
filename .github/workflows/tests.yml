name: Tests

on:
  push:
  pull_request:

permissions:
  contents: read

concurrency:
  group: tests-${{ github.ref }}
  cancel-in-progress: true

jobs:
  tests:
    runs-on: ubuntu-latest
    # The toolchain that the core is tested with. The scripts install it with apt-get.
    container:
      image: debian:12
      options: --shm-size=2g
    timeout-minutes: 90
    steps:
      - name: Install git and certificates
        run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - name: Let the tests run git in a checkout that another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      - run: npm run data
      # CI=true would demand the recordings that have no pin too.
      - run: CI=false .ci/run
