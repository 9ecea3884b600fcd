# Takes a page of the manual apart, into the working directory:
#   examples.sql   its ```sql blocks, in order
#   expected.txt   the results in them, which are the lines that start with -->
#   NAME           each block that follows <!-- file: NAME -->
#   setup.sh       each block that follows <!-- run -->
BEGIN { printf "" > "examples.sql"; printf "" > "expected.txt"; printf "" > "setup.sh" }
target == "" && /^<!-- file: .* -->$/ {
    named = folder = $3
    if (sub(/\/[^\/]*$/, "", folder))
        system("mkdir -p '" folder "'")
    next
}
target == "" && /^<!-- run -->$/ { named = "setup.sh"; next }
/^ *```/ {
    target = target != "" ? "" : named != "" ? named : /```sql/ ? "examples.sql" : "/dev/null"
    named = ""
    next
}
target == "examples.sql" && /^-->/ { print substr($0, 5) > "expected.txt"; next }
target != "" { print > target }
