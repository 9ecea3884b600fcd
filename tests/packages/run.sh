#!/bin/bash
# Installs each package outside the checkout and runs the main job through it, and then runs the SQL
# tests on the oldest and on a much newer SQLite: run.sh DIST SQL_TEST..., by `make test-packages`.
set -euo pipefail

root=$PWD
dist=$(realpath "$1")
build=$(dirname "$dist")
shift
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; rm -rf "$work"' EXIT
passed=0

check() {
    if [ "$2" != "$3" ]; then
        printf '%s gave\n%s\nand not\n%s\n' "$1" "$2" "$3"
        exit 1
    fi
    echo "ok: $1"
    passed=$((passed + 1))
}

history="CREATE TABLE release_history(component, version TEXT COLLATE version, released_at);
         INSERT INTO release_history(version) VALUES ('1.9'), ('1.10'), ('1.11-rc1');"
question="SELECT latest_stable || ' ' || (SELECT semver FROM version_preview('0.6.7.1+2')) FROM release_latest"
answer='1.10 0.1.1+2'

# Runs the main job in an empty folder, with the extension loaded as the arguments say.
in_shell() {
    local prefix=$1
    shift
    (cd "$(mktemp -d -p "$work")" && sqlite3 -batch -bail "$@" :memory: "$history" ".read \"$prefix/share/sqlite-versions/reports.sql\"" "$question")
}

# The command of that prefix, with no sqlite3 shell and no git to call.
in_command() {
    (cd "$(mktemp -d -p "$work")" && printf '## 1.11-rc1\n## 1.10\n## 1.9\n' >CHANGELOG.md && PATH=$PWD "$1/bin/sqlite-versions" report --changelog) | grep Latest
}
headline='- Latest release: **1.10** (undated)'

# install_from PREFIX WHAT [PREFIX as it is typed]
install_from() {
    MAKEFLAGS=-j2 make -s -C "$work/source" install PREFIX="${3:-$1}" | tail -n 1 >"$work/sqliterc"
    mv "$work/source" "$work/gone"
    check "$2" "$(in_shell "$1" -init "$work/sqliterc" 2>/dev/null)" "$answer"
    check "its command" "$(in_command "$1")" "$headline"
    MAKEFLAGS=-j1 make -s -C "$work/gone" uninstall PREFIX="$1"
    check "uninstalling it" "$(find "$1" -type f)" ""
    rm -rf "$work/gone"
}

# better-sqlite3 12 needs Node.js 20, and Debian 12 has 18. There is an npm package of it, with headers.
if [ "$(node -p 'parseInt(process.versions.node)')" -lt 20 ]; then
    npm install --prefix "$work/runtime" --no-audit --no-fund --silent "node-linux-$(node -p process.arch)@20" npm@10
    npm_config_nodedir=$(echo "$work"/runtime/node_modules/node-linux-*)
    export npm_config_nodedir PATH=$npm_config_nodedir/bin:$work/runtime/node_modules/.bin:$PATH
fi

# Where no binary can be had this compiles, so it runs beside the rest, and unoptimized.
mkdir "$work/node"
(cd "$work/node" && CFLAGS=-O0 CXXFLAGS=-O0 npm install --no-audit --no-fund better-sqlite3@12 "$dist"/*.tgz >install.log 2>&1) &
installing=$!

mkdir "$work/source"
tar -xzf "$dist"/*.tar.gz -C "$work/source" --strip-components=1
install_from "$work/it's a prefix" "make install from the source archive" "../it's a prefix"
if [ -e .git ]; then
    git clone -q "file://$root" "$work/source"
    # shellcheck disable=SC2088 # make must expand it
    HOME=$work install_from "$work/prefix" "make install from a clone" '~/prefix'
fi

# Only CI changes the system's own packages.
if [ -n "${CI:-}" ] && [ "$(id -u)" = 0 ]; then
    dpkg -i "$dist"/*.deb
    result=$(in_shell /usr -cmd '.load /usr/lib/sqlite-versions/versions') || true
    reported=$(in_command /usr) || true
    dpkg --purge sqlite-versions
else
    dpkg -x "$dist"/*.deb "$work/deb"
    result=$(in_shell "$work/deb/usr" -cmd ".load $work/deb/usr/lib/sqlite-versions/versions")
    reported=$(in_command "$work/deb/usr")
fi
check "the .deb" "$result" "$answer"
check "its command" "$reported" "$headline"

"$PYTHON" -m venv "$work/venv"
"$work/venv/bin/pip" install -q --no-index "$dist"/*.whl
check "the wheel" "$(cd "$work/venv" && bin/python "$root/tests/packages/use_wheel.py" "$history" "$question")" "$answer"

wait "$installing" || { cat "$work/node/install.log" && exit 1; }
cp tests/packages/use-npm-package.js "$work/node/use.js"
for library in "$work"/venv/lib/*/site-packages/sqlite_versions "$work/node/node_modules/sqlite-versions"; do
    check "${library##*/} needs no libyaml" "$(ldd "$library/versions.so" | grep yaml || true)" ""
done
mapfile -t pages < <(grep -l '^...sql$' README.md docs/*.md)
for page in "${pages[@]}"; do
    pushd "$(mktemp -d -p "$work")" >/dev/null
    awk -f "$root/tests/manual/examples.awk" "$root/$page"
    PATH=$build:$PATH GIT_AUTHOR_NAME=Test GIT_COMMITTER_NAME=Test EMAIL=test@example.invalid GIT_CONFIG_GLOBAL=/dev/null sh -e setup.sh
    check "$page on better-sqlite3" "$(node "$work/node/use.js" examples.sql)" "$(cat expected.txt)"
    popd >/dev/null
done
check "a registry transaction on better-sqlite3" "$(cd "$work/node" && node use.js)" "0.1.1+1 0.2.2+1"

# better-sqlite3 ships SQLite's source, and its 7.5.1 has 3.38.
(cd "$work" && npm pack --silent better-sqlite3@7.5.1 && tar -xzf better-sqlite3-7.5.1.tgz)
for sqlite in "$work/package" "$work/node/node_modules/better-sqlite3"; do
    cc -w -shared -fPIC -DSQLITE_ENABLE_FTS4 -DSQLITE_ENABLE_FTS5 -o "$work/libsqlite3.so.0" "$sqlite/deps/sqlite3/sqlite3.c" -lm
    for test in "$@"; do
        LD_LIBRARY_PATH=$work "$test" >"$work/test.log" 2>&1 || { cat "$work/test.log" && exit 1; }
    done
    LD_LIBRARY_PATH=$work "$build/sqlite-versions" report sql/demo/widget --changelog --format svg | cmp - docs/timeline.svg
    echo "ok: the SQL tests and the timeline on SQLite $(sed -n 's/#define SQLITE_VERSION  *//p' "$sqlite/deps/sqlite3/sqlite3.h")"
    passed=$((passed + 1))
done
echo "packages: $passed passed, 0 failed"
