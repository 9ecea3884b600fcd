#!/bin/sh
# The demo: sql/demo/run.sh COMMAND, from the checkout.
# With FILE set it sorts that list of tags, with REPO it reports on that repository,
# and with neither it does both for a sample, and then reports on a CSV of releases.
set -eu

[ -z "${FILE:-}" ] || "$1" sort -- "$FILE"
[ -z "${REPO:-}" ] || "$1" report -- "$REPO"
if [ -z "${FILE:-}${REPO:-}" ]; then
    printf '%s\n' v1.10.0 v2.0.0-beta.1 v1.9.2 v1.10.0-rc10 v1.9.0 v1.10.0-rc9 | "$1" sort | paste -s -d '<' - | sed 's/</ < /g'
    echo
    "$1" report --changelog sql/demo/widget
    sqlite3 -init /dev/null -bail -cmd ".load '$(dirname "$1")/versions'" <sql/demo/packages.sql
fi
