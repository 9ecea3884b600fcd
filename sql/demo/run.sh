#!/bin/sh
# The demo: sql/demo/run.sh EXTENSION, from the checkout.
# With FILE set it sorts that list of tags, with REPO it reports on that repository,
# and with neither it does both for a sample.
set -eu

extension=$1
sqlite() { sqlite3 -init /dev/null -batch -bail :memory: ".load $extension" "$@"; }

# Prints a file as UTF-8 with no byte-order mark, and ends each line with LF.
lines_of() {
    copy=$(mktemp)
    cat <"$1" >"$copy"
    case $(od -An -N3 -tx1 "$copy" | tr -d ' ') in
    fffe* | feff*) iconv -f UTF-16 -t UTF-8 "$copy" ;;
    efbbbf) tail -c +4 "$copy" ;;
    *) if iconv -f UTF-8 -t UTF-8 "$copy" >/dev/null 2>&1; then cat "$copy"; else iconv -c -f CP1252 -t UTF-8 "$copy"; fi ;;
    esac | LC_ALL=C tr '\r' '\n'
    rm "$copy"
}

if [ -n "${FILE:-}" ]; then
    if [ ! -r "$FILE" ] || [ -d "$FILE" ]; then
        echo "Cannot read the file $FILE" >&2
        exit 1
    fi
    lines_of "$FILE" | sqlite '.read sql/demo/sort.sql'
fi
if [ -n "${REPO:-}" ]; then
    literal=$(printf '%s' "$REPO" | sed "s/'/''/g")
    sqlite "CREATE TABLE release_history AS
            SELECT component, version, tagged_at AS released_at FROM version_tags('$literal')" \
        '.read sql/reports.sql' '.read sql/demo/report.sql'
elif [ -z "${FILE:-}" ]; then
    sqlite '.read sql/demo/sample.sql' '.read sql/reports.sql' '.read sql/demo/report.sql'
fi
