name: Weekly

on:
  schedule:
    # A Home Assistant beta starts on a Wednesday, a week before its release.
    - cron: "0 4 * * 5"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  newest-home-assistant:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: astral-sh/setup-uv@v7
      - name: Allow the tests their network namespace
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: scripts/pin-newest
      - run: scripts/test tests/live

  oldest-home-assistant:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: astral-sh/setup-uv@v7
      - name: Allow the tests their network namespace
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: scripts/test-oldest

  stateful:
    runs-on: ubuntu-latest
    timeout-minutes: 300
    steps:
      - uses: actions/checkout@v5
      - uses: astral-sh/setup-uv@v7
      - name: Allow the tests their network namespace
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - name: Run the stateful test with a fresh seed
        run: |
          export SEED=$SRANDOM EXAMPLES=200
          echo "To repeat this run, set SEED=$SEED EXAMPLES=$EXAMPLES" | tee -a "$GITHUB_STEP_SUMMARY"
          scripts/test tests/client/control/test_stateful.py --timeout 0 --numprocesses auto

  evenings:
    runs-on: ubuntu-latest
    timeout-minutes: 300
    steps:
      - uses: actions/checkout@v5
      - uses: astral-sh/setup-uv@v7
      - name: Allow the tests their network namespace
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: EVENINGS=0:3000 scripts/test tests/integration/evenings --numprocesses auto
