name: Validate

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    # Both validators change without us.
    - cron: "0 5 * * 1"

permissions:
  contents: read

jobs:
  hassfest:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - run: scripts/set-address "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - uses: home-assistant/actions/hassfest@master

  # HACS reads the manifest from GitHub, so it passes only once the result of
  # scripts/set-address is committed.
  hacs:
    runs-on: ubuntu-latest
    steps:
      - uses: hacs/action@main
        with:
          category: integration
