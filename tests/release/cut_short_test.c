/* Releases that a hook stops, that are killed, or that run at once. */
#include "tests/release/project.h"

#define FILES CHANGELOG PACKAGE("1.2.0") "commit; git tag v1.2.0;"
#define DUAL FILES "sv init --mode independent >/dev/null; sv release >/dev/null 2>&1;"

/* `roll N` sets $roll below N, from $seed. */
#define ROLL "roll() { seed=$(((seed * 75 + 74) % 65537)); roll=$((seed / 8 % $1)); };"

/* Work of each kind, all of it marked MINE, and notes that are staged if $staged names them. */
#define WORK                                                                                           \
    "touch staged unstaged both gone; commit; echo MINE | tee staged unstaged both added > untracked;" \
    "git add staged both added; echo MINE too >> both; git rm -q gone;"                                \
    "sed -i '0,/Unreleased/s//&\\n\\n- Smaller./' CHANGELOG.md; git add -- $staged 2>/dev/null;"

/* Every byte of the files and the index, and the history but for the ids of commits and tags. */
#define OUTCOME                                                                                    \
    "outcome() { find . -name .git -prune -o -type f -exec cksum {} + | sort; git ls-files -s;"    \
    "  git tag; git log --format=%D%B%T; };"                                                       \
    "work() { cat staged unstaged both added untracked; git diff --cached -- staged unstaged both added gone; };"

#define MORTAL                                                                                     \
    "mortal() { (KILL_AT=$1; export KILL_AT; shift; \"${EXTENSION%/*}/tests/release/mortal\" release \"$@\"; exit $?) >/dev/null 2>&1; };"

/*
 * Kills `release $request` before each of its steps in turn; see mortal.c. Going on, with the same
 * request or with none, must then end as if nothing had happened. An abort, itself killed once,
 * must give back the start, unless the last tag was made.
 */
#define KILL_AT_EACH_STEP                                                                                          \
    ROLL WORK OUTCOME MORTAL                                                                                       \
        "outcome > ../start.outcome; work > ../work; cp -R . ../start; sv release $request >/dev/null 2>&1;"       \
        "outcome > ../expected; work | diff ../work -; sv audit; tag=$(git tag -l 'v?.?.?' --points-at HEAD);"     \
        "git grep MINE $tag || git grep -q Smaller $tag; git cat-file -e $tag:gone;"                               \
        "step=0; while step=$((step + 1)); do"                                                                     \
        "  cd ..; rm -rf project copy; cp -R start project; cd project;"                                           \
        "  if mortal $step $request; then break; fi; cp -R . ../copy;"                                             \
        "  if test -e .git/refs/tags/$tag; then ! sv release --abort 2>/dev/null || echo \"step $step: aborted\";" \
        "  else (cd ../copy; roll 8; mortal $((roll + 1)) --abort || sv release --abort >/dev/null 2>&1 || true;"  \
        "    outcome | diff ../start.outcome - || echo \"step $step: abort\"); fi;"                                \
        "  roll 2; again=$request;"                                                                                \
        "  if test $roll = 0 && ! outcome | cmp -s - ../start.outcome; then again=; fi;"                           \
        "  if test -e .git/refs/tags/$tag && test ! -s .git/RELEASE_PLAN; then again=; fi;"                        \
        "  sv release $again > ../said 2>&1 || cat ../said;"                                                       \
        "  outcome | diff ../expected - || echo \"step $step: release $again\";"                                   \
        "done; test $step -gt 8"

TEST(a_plain_release_that_is_killed_is_finished_or_aborted) {
    PRINTS(FILES "seed=1; staged=CHANGELOG.md; request='minor --message=Hello';" KILL_AT_EACH_STEP,
           "");
}

TEST(a_dual_release_that_is_killed_is_finished_or_aborted) {
    PRINTS(DUAL "seed=2; staged=; request='task --bump=minor --message=Hello';" KILL_AT_EACH_STEP,
           "");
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
        PROJECT_TEST(a_plain_release_that_is_killed_is_finished_or_aborted),
        PROJECT_TEST(a_dual_release_that_is_killed_is_finished_or_aborted),
        PROJECT_TEST(a_release_that_a_hook_stops_is_finished),
        PROJECT_TEST(its_message_outlasts_a_stop),
        PROJECT_TEST(a_release_can_be_given_up),
        PROJECT_TEST(both_tags_or_neither),
        PROJECT_TEST(a_second_release_at_once_is_refused),
        PROJECT_TEST(each_of_racing_releases_is_whole_or_refused),
    };
    return cmocka_run_group_tests_name("releases cut short", tests, NULL, NULL);
}
