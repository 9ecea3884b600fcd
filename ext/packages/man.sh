#!/bin/sh
# Prints the man page, which is the command's help in another form: man.sh [EMULATOR...] COMMAND
set -eu

version=$("$@" --version)
overview=$("$@" --help)

# Writes a help text as roff: as_roff TEXT, what stands before its usage line, and what after.
# An indented line is a verb or an option, with two spaces or a line's end before its explanation.
as_roff() {
    printf '%s\n' "$1" | sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" -e 's/^\( *\)\./\1\\\&./' |
        awk -v before="$2" -v after="$3" '
            sub(/^Usage: /, "") { print before " " $0 after; getline; next }
            /^$/ { opens_paragraph = 1; next }
            /^  [^ ]/ {
                entry = substr($0, 3) "  "
                print ".TP 9\n.B " substr(entry, 1, index(entry, "  ") - 1)
                $0 = substr(entry, index(entry, "  "))
                opens_paragraph = 0
            }
            opens_paragraph { print ".PP"; opens_paragraph = 0 }
            { gsub(/^ +| +$/, "") }
            /./ { print }'
}

cat <<END
.TH SQLITE\-VERSIONS 1 "" "$version" "User Commands"
.nh
.ad l
.SH NAME
sqlite\-versions \- sort software versions, and report on, make and audit releases
.SH SYNOPSIS
END
as_roff "$overview" .B '\n.SH DESCRIPTION'

echo '.SH VERBS'
for verb in $(printf '%s\n' "$overview" | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p'); do
    help=$("$@" "$verb" --help)
    as_roff "$help" .SS ''
done

cat <<'END'
.SH FILES
These lie under the prefix of the installation, such as /usr.
.TP
.I lib/sqlite\-versions/versions.so
The SQLite extension, which has the same orders and reports for use in SQL.
Give its path to the sqlite3 shell's \fB.load\fR.
.TP
.I share/sqlite\-versions/*.sql
The reports and the audit, for \fB.read\fR.
.TP
.I share/doc/sqlite\-versions/README.md
The start of the manual, in the Debian package.
.SH SEE ALSO
.BR git (1),
.BR sqlite3 (1)
END
