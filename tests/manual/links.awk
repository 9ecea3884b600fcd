# Prints each link in the given pages that leads to no file, or to no heading of one of them.
# Give the pages by paths from the working directory, such as README.md and docs/*.md.

# The anchor that GitHub gives a heading.
function anchor_of(heading) {
    sub(/^#+ +/, "", heading)
    heading = tolower(heading)
    gsub(/[^a-z0-9_ -]/, "", heading)
    gsub(/ /, "-", heading)
    return heading
}

function resolve(link, page,    target) {
    if (link ~ /^#/)
        return page link
    sub(/[^\/]*$/, "", page)
    target = page link
    sub(/[^\/]+\/\.\.\//, "", target)
    return target
}

FNR == 1 { is_code = 0 }
/^ *```/ { is_code = !is_code }
is_code { next }

/^#+ / { anchors[FILENAME "#" anchor_of($0)] = 1 }

{
    rest = $0
    gsub(/`[^`]*`/, "", rest)
    while (match(rest, /\]\([^)]*\)/)) {
        link = substr(rest, RSTART + 2, RLENGTH - 3)
        rest = substr(rest, RSTART + RLENGTH)
        if (link ~ /^[a-z]+:/)
            continue
        targets[++count] = resolve(link, FILENAME)
        places[count] = FILENAME ":" FNR ": " link
    }
}

END {
    for (i = 1; i <= count; i++) {
        if (targets[i] ~ /#/ ? !(targets[i] in anchors) : system("test -e '" targets[i] "'") != 0)
            print places[i]
    }
}
