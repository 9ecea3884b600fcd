#!/bin/bash
# Installs the .deb, and holds its man page to the help.
. tests/packages/support.sh

# Only CI changes the system's own packages.
if [ -n "${CI:-}" ] && [ "$(id -u)" = 0 ]; then
    trap 'dpkg --purge sqlite-versions; rm -rf "$work"' EXIT
    # Container images tell dpkg to drop man pages and docs.
    dpkg --path-include='/usr/share/man/*' --path-include='/usr/share/doc/*' -i "$dist"/*.deb
    prefix=/usr
else
    dpkg -x "$dist"/*.deb "$work/deb"
    prefix=$work/deb/usr
fi
command=$prefix/bin/sqlite-versions
check_in_shell "the .deb" "$prefix/share/sqlite-versions" sqlite3 -cmd ".load $prefix/lib/sqlite-versions/versions"
check_command "the .deb" env PATH=/nowhere "$command"
check "the .deb's manual" "$(diff -r "$root/docs" "$prefix/share/doc/sqlite-versions/docs" 2>&1)" ""

words() { sed 's/^Usage: //' | tr -s ' \n' ' '; }

page=$(gzip -dc "$prefix/share/man/man1/sqlite-versions.1.gz" | groff -man -ww -Tascii -P-cbou -rLL=5000n 2>"$work/warnings" | words)
check "the man page's warnings" "$(cat "$work/warnings")" ""
for verb in '' report latest sort init release audit; do
    help=$("$command" $verb --help | words)
    check "the man page has the help of ${verb:-the command}" "$(grep -oF -- "$help" <<<"${page/DESCRIPTION /}")" "$help"
done
finish
