#!/bin/sh
# What the DLL and the command export and import: check-binaries.sh OBJDUMP DLL COMMAND
set -eu

expect() {
    [ "$2" = "$3" ] || { printf '%s\n%s\nand not\n%s\n' "$1" "$2" "$3" >&2 && exit 1; }
}

expect "$2 exports" "$("$1" -p "$2" | sed -n '/Name Pointer\] Table/,/^$/s/^\t\[.*\] //p' | xargs)" \
    'sqlite3_extension_init sqlite3_versions_init sqlite3_versions_pure_init'
for file in "$2" "$3"; do
    expect "$file imports" "$("$1" -p "$file" | sed -n 's/^\tDLL Name: //p' | LC_ALL=C sort | xargs)" 'ADVAPI32.dll KERNEL32.dll msvcrt.dll'
done
# The names that end in A take text in a legacy code page.
expect "$2 imports" "$("$1" -p "$2" | grep -E '^\s[0-9a-f]+\s+[0-9]+ +[A-Z]\w*[a-z]A$' || true)" ''
echo "ok: windows-x64 exports only the entry points, and imports only Windows' own libraries"
