name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: envs/requirements.txt
      - run: bash .ci/run
      - name: Keep the scorecard and the report
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: results
          # Not results/ci/data: most of the series may not be redistributed.
          path: |
            results/ci/*.csv
            results/ci/report
            results/ci/logs/*.log
