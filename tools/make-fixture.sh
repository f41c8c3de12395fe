#!/usr/bin/env bash
# Saves what this release stores, as test/fixtures/release-<version>. Run it once for each release, and never edit a fixture:
# test/upkeep/stored-data.spec.ts opens every one through the migrations.
set -euo pipefail
cd "$(dirname "$0")/.."
fixture="test/fixtures/release-$(node -p "require('./package.json').version")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
claimwire() { node dist/claimwire.js "$@" --data "$work/demo" >/dev/null || [ $? = 1 ]; }

node dist/claimwire.js demo --data "$work" >/dev/null
# A row that is held for being over the cap, and a batch that waits for its estate.
cat >"$work/held.csv" <<CSV
id,estate,claim,action,date,amount,check,payee
h1,21040,40118,payment,2018-07-05,300000.01,10100,ELLERY ROBIN
h2,30001,1,close,2018-07-05,,,
CSV
claimwire submit "$work/held.csv" --today 2018-07-06
claimwire backup "$fixture"
