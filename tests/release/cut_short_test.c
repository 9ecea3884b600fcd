/* Releases that a hook stops, that are killed, or that run at once. */
#include "tests/release/project.h"

#define FILES CHANGELOG PACKAGE("1.2.0") "commit; git tag v1.2.0;"
#define DUAL FILES "sv init --mode independent >/dev/null; sv release >/dev/null 2>&1;"

/* What a finished release leaves, but for the ids of its commit and tags. */
#define OUTCOME "outcome() { sound; git tag; tags; git log --format=%B%T; };"

/*
 * Kills `release $request` before each of its steps in turn; see mortal.c. The same request must
 * then finish it, and so must none at all, unless it had not touched the project yet.
 */
#define KILL_AT_EACH_STEP                                                                                      \
    OUTCOME                                                                                                    \
    "state > ../start.state; cd ..; cp -R project start; cd project; sv release $request >/dev/null;"          \
    "outcome > ../expected; step=0; while step=$((step + 1)); do for again in \"$request\" ''; do "            \
    "  cd ..; rm -rf project; cp -R start project; cd project;"                                                \
    "  if (KILL_AT=$step \"${EXTENSION%/*}/tests/release/mortal\" release $request; exit $?) >/dev/null 2>&1;" \
    "  then break 2; fi;"                                                                                      \
    "  if test -z \"$again\" && state | cmp -s - ../start.state; then continue; fi;"                           \
    "  if test -n \"$again\" && test ! -s .git/RELEASE_PLAN && test $step -gt 8; then continue; fi;"           \
    "  sv release $again > ../said 2>&1 || cat ../said;"                                                       \
    "  outcome | diff ../expected - || echo \"step $step: release $again\";"                                   \
    "done; done; test $step -gt 8"

TEST(a_plain_release_that_is_killed_is_finished) {
    PRINTS(FILES "request='minor --message=Hello';" KILL_AT_EACH_STEP, "");
}

TEST(a_dual_release_that_is_killed_is_finished) {
    PRINTS(DUAL "request='task --bump=minor --message=Hello';" KILL_AT_EACH_STEP, "");
}

TEST(a_release_that_a_hook_stops_is_finished) {
    PRINTS(
        DUAL
        "hook pre-commit 'echo not now; exit 1'; sv release story --bump major || git tag | wc -l",
        "not now\nsqlite-versions: git commit failed; mend that, and run sqlite-versions release to finish this release\n2\n");
    DO("rm .git/hooks/pre-commit");
    REFUSES(
        "release epic",
        "the release 1.1.2.1+1 was cut short; run release alone to finish it, or release --abort to give it up");
    DO("cp package.json ..; sed -i s/app/other/ package.json");
    REFUSES("release",
            "package.json holds work that a release must not commit; commit or stash it first");
    PRINTS(
        "cp ../package.json .; sv release >/dev/null; sound; tags; sv release story --bump major >/dev/null; tags",
        "v1.1.2.1+1 v2.0.0\nv1.1.3.1+1 v3.0.0\n");
}

TEST(its_message_outlasts_a_stop) {
    PRINTS(
        FILES
        "hook pre-commit false; sv release minor --message \"$(printf 'a \"b\" \\\\\\n\\t\\001')\" 2>/dev/null ||"
        "rm .git/hooks/pre-commit; sql 'SELECT json_valid(pending) FROM version_head'; sv release >/dev/null; git log -1 --format=%b",
        "1\na \"b\" \\\n\t\001\n\n");
}

TEST(a_release_can_be_given_up) {
    PRINTS(FILES
           "hook pre-commit 'exit 1'; sv release major 2>/dev/null || rm .git/hooks/pre-commit;"
           "git reset -q --hard; commit; sv release patch >/dev/null; sound; tags",
           "v1.2.1\n");
}

TEST(both_tags_or_neither) {
    PRINTS(
        DUAL
        "touch .git/refs/tags/v1.3.0.lock; sv release task --bump minor 2>/dev/null || tags;"
        "rm .git/refs/tags/v1.3.0.lock; sv release >/dev/null; sound; tags; git rev-list --count HEAD",
        "\nv1.1.1.2+1 v1.3.0\n3\n");
}

TEST(a_second_release_at_once_is_refused) {
    PRINTS(
        FILES
        "hook pre-commit 'sqlite-versions release major || true'; sv release minor >/dev/null; sound; tags",
        "sqlite-versions: another release is running in this repository; nothing was changed\nv1.3.0\n");
}

TEST(each_of_racing_releases_is_whole_or_refused) {
    PRINTS(FILES
           "sv init >/dev/null; sv release >/dev/null;"
           "for i in 1 2 3 4; do (sv release task || true) > ../race$i 2>&1 & done; wait; sound;"
           "done=$(cat ../race* | grep -c '^# v'); test $(git tag | wc -l) = $((3 + 2 * done));"
           "cat ../race* | grep -c -e '^# v' -e 'another release is running'",
           "4\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROJECT_TEST(a_plain_release_that_is_killed_is_finished),
        PROJECT_TEST(a_dual_release_that_is_killed_is_finished),
        PROJECT_TEST(a_release_that_a_hook_stops_is_finished),
        PROJECT_TEST(its_message_outlasts_a_stop),
        PROJECT_TEST(a_release_can_be_given_up),
        PROJECT_TEST(both_tags_or_neither),
        PROJECT_TEST(a_second_release_at_once_is_refused),
        PROJECT_TEST(each_of_racing_releases_is_whole_or_refused),
    };
    return cmocka_run_group_tests_name("releases cut short", tests, NULL, NULL);
}
