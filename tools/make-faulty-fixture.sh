#!/usr/bin/env bash
# Made test/fixtures/faulty-0.1.0: a book in which release 0.1.0 folded three claims wrongly, and reported them so.
# Its argument is that release's dist/claimwire.js. Never edit the fixture.
set -euo pipefail
release=$(realpath "$1")
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
claimwire() { node "$release" "$@" --data "$work/data" --today 2018-07-02 >/dev/null; }
activity() { { echo id,estate,claim,claimant,coverage,action,date,amount,check,payee,service_from,service_through; cat; } >"$work/$1"; claimwire submit "$work/$1"; }

claimwire estate add 21040 --name "Example Mutual" --liquidated 2018-05-01 --role fund --us NY10
claimwire submit samples/uds/21040ACA01NY1000120180507.txt
activity may.csv <<CSV
a1,21040,13456,1,635005,reserve,2018-05-02,1000.00,,,,
a3,21040,13456,1,635005,reserve,2018-05-20,600.00,,,,
b2,21040,20871,,,close,2018-05-15,,,,,
b3,21040,20871,,,reopen,2018-05-25,,,,,
c1,21040,31502,1,965005,reserve,2018-05-02,500.00,,,,
c2,21040,31502,1,965005,payment,2018-05-03,500.00,7,CORWIN,2018-05-01,2018-05-02
c4,21040,31502,1,965005,payment,2018-05-20,500.00,8,CORWIN,2018-05-01,2018-05-02
c3,21040,31502,1,965005,void,2018-05-20,500.00,7,,,
CSV
claimwire report c --estate 21040 --through 2018-05-31 --out "$work/out"
activity late.csv <<CSV
a2,21040,13456,1,635005,payment,2018-05-10,400.00,9,ARDEN,,
b1,21040,20871,2,785050,reserve,2018-05-10,9000.00,,,,
CSV
claimwire report c --estate 21040 --through 2018-06-30 --out "$work/out"
claimwire backup test/fixtures/faulty-0.1.0
