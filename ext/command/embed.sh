#!/bin/sh
# Prints the C source of the table in database.h: embed.sh FILE...
# It uses arrays, since C promises string literals of 4095 characters only.
set -eu

echo '#include "ext/command/database.h"'
echo 'const EmbeddedFile embedded_files[] = {'
for path in "$@"; do
    echo "{\"$path\", (const unsigned char[]){"
    od -An -v -tu1 "$path" | sed 's/[0-9][0-9]*/&,/g'
    echo '0}},'
done
echo '{NULL, NULL}};'
