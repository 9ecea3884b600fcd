/* Where the names of tags leave doubt, git and the project's files decide. */
#include "tests/support/sql.h"

/*
 * `release TAG [VERSION [NAME]]` tags a commit, a month after the last, at which package.json has
 * that version and name, or is missing. `anew` starts a history that shares nothing with the rest.
 */
#define START                                                                                                            \
    "set -e; rm -rf .git ./*; git init -q -b main; now=1600000000;"                                                      \
    "release() { now=$((now + 2678400)); rm -f package.json;"                                                            \
    "test -z \"$2\" || echo \"{\\\"name\\\": \\\"${3:-x}\\\", \\\"version\\\": \\\"$2\\\"}\" > package.json;"            \
    "git add -A; GIT_COMMITTER_DATE=\"$now +0000\" git commit -q --allow-empty -m m; git tag $1; rm -f package.json; };" \
    "releases() { for tag; do release $tag; done; };"                                                                    \
    "anew() { git checkout -q --orphan other; };"

#define OWN_TAGS                                                                                   \
    "SELECT group_concat(tag, ' ') FROM (SELECT tag FROM release_tags "                            \
    "WHERE is_project AND skipped IS NULL ORDER BY version)"
#define WARNINGS "SELECT tag, warning FROM release_tags WHERE warning NOTNULL"

static void expect_each(void **state, const char *sql, const Case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Buffer script = {0};
        buffer_format(&script, "%s %s", START, cases[i].value);
        shell(script.bytes);
        EXPECT(sql, cases[i].expected);
        buffer_free(&script);
    }
}

/* brianc/node-postgres, apache/logging-log4j1. */
TEST(a_line_goes_on_under_the_name_that_its_package_had) {
    static const Case cases[] = {
        {"release v7.0 7.0.0 pg; releases pg@7.1 pool@7.1", "v7.0 pg@7.1"},
        {"release v7.0 7.0.0; releases pg@7.1 pool@7.1", "v7.0"},
    };
    expect_each(state, OWN_TAGS, cases, COUNT_OF(cases));
}

TEST(the_root_manifest_says_which_line_is_the_projects) {
    static const Case cases[] = {
        {"release ship/1.0 1.0.0; release docs/3.0 1.1.0-dev", "ship/1.0"},
        {"release v0.9 0.9.0; release ship/1.0 1.0.0", "v0.9 ship/1.0"},
        {"release g-0.9 0.9.0; release v1.0 1.0.0", "g-0.9 v1.0"},
        {"release v0.9 0.9.0; release docs-1.0 1.0.0-dev", "v0.9"},
        {"release a-1.0 1.0.0; git tag b-1.0", "NULL"},
        /* The root was a package's until that was merged in. */
        {"release a-1.0 1.0.0; release b-2.0", "NULL"},
        {"release b-2.0 1.0.0; anew; releases x; release a-1.0 1.0.0; git checkout -qf main",
         "NULL"},
        {"release v0.9 0.9.0; for n in 0 1 2 3 4; do release cli-1.$n 0.9.0; done", "v0.9"},
    };
    expect_each(state, OWN_TAGS, cases, COUNT_OF(cases));
}

#define NEW_NAME "releases g-1.0 g-1.1 g-1.2 g-1.3 g-1.4"
#define BOTH_NAMES "v0.8 v0.9 g-1.0 g-1.1 g-1.2 g-1.3 g-1.4"

TEST(a_name_succeeds_another_only_in_the_same_history) {
    static const Case cases[] = {
        {"releases v0.8 v0.9;" NEW_NAME, BOTH_NAMES},
        {"releases v0.8 v0.9; git checkout -q v0.8;" NEW_NAME, BOTH_NAMES},
        {NEW_NAME "; anew; releases v2.0 v2.1 v2.2 v2.3 v2.4", "v2.0 v2.1 v2.2 v2.3 v2.4"},
        {"releases v0.8 v0.9; anew;" NEW_NAME, "v0.8 v0.9"},
    };
    expect_each(state, OWN_TAGS, cases, COUNT_OF(cases));
    EXPECT(WARNINGS, "v0.9|the tag 'g-1.4' goes on from the project's versions, but not from its "
                     "commits; if it is the project's, put its prefix in tag_components");
}

TEST(a_shallow_clone_denies_no_descent) {
    shell(START "releases v0.8 v0.9;" NEW_NAME "; git rev-parse g-1.0 > .git/shallow");
    EXPECT(OWN_TAGS, BOTH_NAMES);
}

#define SLIP "SELECT skipped, warning FROM release_tags WHERE tag = 'v9.1'"
#define LINE "releases v1.0 v1.1 v1.2;"
#define LISTED "; printf '## 9.1\\n\\nMore.\\n\\n## 1.2\\n\\nLess.\\n' > CHANGELOG.md"
#define DOUBT(facts)                                                                               \
    "NULL|the tag 'v9.1' is out of line with 'v1.2', the next below it" facts                      \
    "; if it is a mistake, put it in tag_ignore"

/* rust-lang/futures-rs has such a slip. */
TEST(the_manifest_and_the_changelog_tell_a_release_from_a_slip) {
    static const Case cases[] = {
        {LINE "release v9.1 9.1.0", "NULL|NULL"},
        {LINE "release v9.1 9.1.0; releases v1.3 v1.4 v1.5", "NULL|NULL"},
        {LINE "release v9.1" LISTED, "NULL|NULL"},
        {LINE "release v9.1 1.3.0; release v1.4", "odd numbering|NULL"},
        {LINE "release v9.1 1.3.0", DOUBT(", and package.json has '1.3.0' there")},
        {LINE "release v9.1 1.3.0" LISTED,
         DOUBT(", and package.json has '1.3.0' there, though the changelog lists it")},
        {LINE "release v9.1 '\"'", DOUBT("")},
    };
    expect_each(state, SLIP, cases, COUNT_OF(cases));
}

TEST(a_partial_clone_does_without_the_files_that_it_lacks) {
    shell(START LINE "release v9.1 9.1.0; git config uploadpack.allowFilter true;"
                     "git clone -q --bare --filter=blob:none \"file://$PWD\" partial");
    EXPECT("SELECT skipped, warning FROM release_tags('partial') WHERE tag = 'v9.1'", DOUBT(""));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(a_line_goes_on_under_the_name_that_its_package_had),
        SQL_TEST(the_root_manifest_says_which_line_is_the_projects),
        SQL_TEST(a_name_succeeds_another_only_in_the_same_history),
        SQL_TEST(a_shallow_clone_denies_no_descent),
        SQL_TEST(the_manifest_and_the_changelog_tell_a_release_from_a_slip),
        SQL_TEST(a_partial_clone_does_without_the_files_that_it_lacks),
    };
    return cmocka_run_group_tests_name("evidence", tests, NULL, NULL);
}
