#include "tests/support/random.h"
#include "tests/support/sql.h"

/* `at DAY AUTHOR SUBJECT` commits, and `tag DAY NAME` tags, on that day of January 2024. */
#define TOOLS                                                                                      \
    "at() { GIT_AUTHOR_DATE=2024-01-$1T00:00:00Z GIT_COMMITTER_DATE=2024-01-$1T06:00:00Z "         \
    "GIT_AUTHOR_NAME=$2 git commit -q --allow-empty -m \"$3\"; };"                                 \
    "tag() { GIT_COMMITTER_DATE=2024-01-$1T00:00:00Z git tag -m m $2; };"

#define SMALL_PROJECT                                                                              \
    TOOLS                                                                                          \
    "git init -q; at 01 A one; at 02 B two; tag 03 cli@0.1.0; at 09 A three; "                     \
    "tag 11 v1.0.0-rc1; tag 12 v1.0.0; at 13 C four; tag 15 v1.1.0; tag 14 v1; at 16 A five;"

#define SHIPPED(arguments)                                                                           \
    "SELECT group_concat(subject || '=' || ifnull(version, ''), ' ') FROM version_commits" arguments \
    ";"

TEST(each_commit_has_its_first_release) {
    shell(SMALL_PROJECT);
    EXPECT(
        "SELECT length(commit_id), authored_at, committed_at, author, subject, version, released_at "
        "FROM version_commits LIMIT 2",
        "40|2024-01-16 00:00:00|2024-01-16 06:00:00|A|five|NULL|NULL\n"
        "40|2024-01-13 00:00:00|2024-01-13 06:00:00|C|four|1.1.0|2024-01-15 00:00:00");
    EXPECT(SHIPPED("('.', 'cli')"), "five= four= three= two=0.1.0 one=0.1.0");
    EXPECT_ERROR(SHIPPED("('.', 'gui')"), "no line of releases is called 'gui'");
    sql_read(DB, "sql/reports.sql");
    EXPECT("SELECT * FROM release_lead_time", "1.0.0-rc1|2024-01-11 00:00:00|3|2|9.0|10.0\n"
                                              "1.0.0|2024-01-12 00:00:00|0|0|NULL|NULL\n"
                                              "1.1.0|2024-01-15 00:00:00|1|1|2.0|2.0");
}

TEST(a_project_may_have_no_commit_no_release_or_no_line_of_its_own) {
    shell("git init -q");
    sql_read(DB, "sql/reports.sql");
    EXPECT("SELECT * FROM version_commits; SELECT * FROM release_lead_time", "");
    shell(TOOLS "at 01 A one");
    EXPECT(SHIPPED("") "SELECT * FROM release_lead_time", "one=");
    shell("git tag a@1.0; git tag b@2.0");
    EXPECT_ERROR(SHIPPED(""), "name a component, as in version_commits('.', 'a')");
    shell("git checkout -q --orphan unborn");
    EXPECT(SHIPPED("('.', 'b')"), "one=2.0");
}

TEST(internal_versions_count_only_where_there_are_no_others) {
    shell(TOOLS "git init -q; at 01 A one; tag 02 v0.1.1.1+1");
    sql_read(DB, "sql/reports.sql");
    EXPECT("SELECT version, commits FROM release_lead_time", "0.1.1.1+1|1");
    shell(TOOLS "tag 03 v0.1.1+1");
    EXPECT("SELECT version, commits FROM release_lead_time", "0.1.1+1|1");
}

/* Branches fork, merge and repeat each other's subjects, as picks do. Some clocks are wrong. */
static void write_random_history(Buffer *stream, Random *random) {
    enum { COMMITS = 60, BRANCHES = 4, HOUR = 3600 };
    size_t tips[BRANCHES] = {0};
    for (size_t mark = 1; mark <= COMMITS; mark++) {
        size_t branch = mark == 1 ? 0 : random_below(random, BRANCHES);
        size_t parent = tips[branch] ? tips[branch] : mark - 1;
        size_t other = tips[random_below(random, BRANCHES)];
        size_t time =
            1000000000 + (random_below(random, 8) ? mark : random_below(random, COMMITS)) * HOUR;
        buffer_format(
            stream,
            "commit refs/heads/b%zu\nmark :%zu\ncommitter T%zu <t@example.invalid> %zu +0000\ndata 5\nfix %zu\n",
            branch, mark, mark, time, random_below(random, 9));
        if (parent)
            buffer_format(stream, "from :%zu\n", parent);
        if (other && other != parent && random_below(random, 6) == 0)
            buffer_format(stream, "merge :%zu\n", other);
        tips[branch] = mark;
        if (random_below(random, 4) == 0)
            buffer_format(
                stream,
                "tag v%zu.0.%zu\nfrom :%zu\ntagger T <t@example.invalid> %zu +0000\ndata 0\n",
                BRANCHES - branch, mark, mark, time + random_below(random, 20) * HOUR);
    }
}

TEST(it_agrees_with_git_tag_contains) {
    for (uint64_t seed = 1; seed <= 8; seed++) {
        Buffer stream = {0};
        Buffer expected = {0};
        write_random_history(&stream, &(Random){seed});
        write_bytes("commands", buffer_text(&stream));
        shell(
            "rm -rf .git; git init -q; git fast-import --quiet < commands; git symbolic-ref HEAD refs/heads/b0");
        assert_int_equal(
            shell_capture(
                "printf %s \"$(for c in $(git rev-list HEAD --tags | LC_ALL=C sort); do "
                "echo \"$c $(git tag --contains $c --sort=v:refname --sort=creatordate | head -n 1)\"; done)\"",
                &expected),
            0);
        EXPECT(
            "SELECT commit_id || ' ' || ifnull('v' || version, '') FROM version_commits ORDER BY 1",
            buffer_string(&expected));
        buffer_free(&expected);
        buffer_free(&stream);
    }
}

#define CHANGES(arguments)                                                                            \
    "SELECT group_concat(subject || '=' || ifnull(version, ''), ' ') FROM release_changes(" arguments \
    ")"

TEST(the_changes_lie_between_versions_or_tags) {
    shell(SMALL_PROJECT "git tag 0.1.0 HEAD~4; git tag cli@0.2.0; git tag wip HEAD~3");
    EXPECT(CHANGES("'1.0'"), "five= four=1.1.0");
    EXPECT(CHANGES("'v1.0.0-rc1', '1.1.0'"), "four=1.1.0");
    EXPECT(CHANGES("'wip', 'v1'"), "four=1.1.0 three=1.0.0-rc1");
    EXPECT(CHANGES("'1.1.0', '1.0.0'"), "NULL");
    EXPECT(CHANGES("'cli@0.1.0', '0.2'"), "five=0.2.0 four=0.2.0 three=0.2.0");
    EXPECT(CHANGES("'0.1.0', 'HEAD', '.', 'cli'"), "five=0.2.0 four=0.2.0 three=0.2.0");
    EXPECT_ERROR(CHANGES("'0.9'"), "'0.9' is neither a tag nor a version");
    EXPECT_ERROR(CHANGES("'1.0', '--all'"), "'--all' is neither a tag nor a version");
    EXPECT_ERROR(CHANGES("'1.0', NULL, '.', 'gui'"), "no line of releases is called 'gui'");
    shell("git tag v1.2.0+1 HEAD~1; git tag v1.2.0+2; git checkout -q --orphan unborn");
    EXPECT(CHANGES("'1.2.0+1', '1.2+2'"), "five=1.2.0+2");
    EXPECT_ERROR(CHANGES("'1.2.0'"), "'1.2.0' has 2 builds");
    EXPECT_ERROR(CHANGES("'1.0'"), "HEAD has no commit yet");
}

TEST(the_changes_agree_with_git_log) {
    Buffer stream = {0};
    Buffer expected = {0};
    write_random_history(&stream, &(Random){23});
    write_bytes("commands", buffer_text(&stream));
    shell("git init -q; git fast-import --quiet < commands; git symbolic-ref HEAD refs/heads/b0");
    assert_int_equal(
        shell_capture(
            "tags=$(git tag | head -n 6); printf %s \"$(for a in $tags; do for b in $tags; do "
            "git log --format=\"$a $b %H\" $a..$b; done; done | LC_ALL=C sort)\"",
            &expected),
        0);
    assert_true(expected.length > 5000);
    RUN("CREATE TABLE ends AS SELECT tag, version FROM release_tags ORDER BY tag COLLATE BINARY LIMIT 6;"
        "CREATE TABLE changes AS SELECT a.tag || ' ' || b.tag AS span, c.* FROM ends AS a, ends AS b, "
        "release_changes(a.version, b.tag) AS c");
    EXPECT("SELECT span || ' ' || commit_id FROM changes ORDER BY 1", buffer_string(&expected));
    EXPECT(
        "SELECT commit_id, version FROM changes EXCEPT SELECT commit_id, version FROM version_commits",
        "");
    buffer_free(&expected);
    buffer_free(&stream);
}

TEST(a_shallow_clone_says_so_and_a_partial_one_fetches_nothing) {
    shell(
        "mkdir origin; cd origin;" SMALL_PROJECT "echo x > .mailmap; git add .mailmap; at 17 A six;"
        "git config uploadpack.allowFilter true; git clone -q --depth 3 \"file://$PWD\" ../shallow;"
        "git clone -q --bare --filter=tree:0 \"file://$PWD\" ../partial; cd ..; find shallow partial > before");
    EXPECT_ERROR(SHIPPED("('shallow')"), "shallow is a shallow clone");
    EXPECT(SHIPPED("('partial')") "SELECT sum(reachable) FROM release_tags('partial')",
           "six= five= four=1.1.0 three=1.0.0-rc1 two=1.0.0-rc1 one=1.0.0-rc1\n5");
    shell("find shallow partial | cmp - before");
}

TEST(no_setting_garbles_the_answer_or_starts_a_program) {
    static const char everything[] =
        "SELECT * FROM version_commits; SELECT *, reachable FROM version_tags; SELECT * FROM release_tags";
    shell(
        SMALL_PROJECT
        "id=$(printf 'tree %s\\nparent %s\\nauthor Ren\\351 <r@example.invalid> 9 +0000\\n"
        "committer R <r@example.invalid> 1705500000 +0000\\nencoding ISO-8859-1\\n"
        "gpgsig -----BEGIN PGP SIGNATURE-----\\n \\n abc\\n -----END PGP SIGNATURE-----\\n\\n"
        "d\\351j\\340\\nvu\\n\\nbody\\n' $(git rev-parse HEAD^{tree} HEAD) | git hash-object -w -t commit --stdin);"
        "git update-ref HEAD $id");
    EXPECT("SELECT author, subject FROM version_commits LIMIT 1",
           "Ren\xC3\xA9|d\xC3\xA9j\xC3\xA0 vu");
    Buffer plain = {0};
    assert_int_equal(sql_query(DB, everything, &plain), SQLITE_OK);
    write_file("program", "#!/bin/sh\ntouch \"$SCRATCH/started\"\n");
    write_file(".mailmap", "Other <test@example.invalid>\n");
    shell(
        "chmod +x program; git notes add -m note HEAD~2; git replace --graft HEAD~2; git replace HEAD~3 HEAD~5; touch HEAD;"
        "for key in gpg.program core.pager pager.rev-list pager.config pager.for-each-ref core.fsmonitor; "
        "do git config $key \"$PWD/program\"; done;"
        "for key in log.showSignature log.mailmap core.useReplaceRefs log.abbrevCommit; do git config $key true; done;"
        "git config color.ui always; git config format.pretty oneline; git config log.date relative;"
        "git config notes.displayRef 'refs/notes/*'; git config i18n.logOutputEncoding UTF-16");
    EXPECT(everything, buffer_string(&plain));
    shell("test ! -e started");
    buffer_free(&plain);
}

TEST(an_impossible_time_is_unknown) {
    shell(
        TOOLS
        "git init -q; at 01 A one; GIT_AUTHOR_DATE='@999999999999 +0000' git commit -q --allow-empty -m two; tag 03 v1.0");
    sql_read(DB, "sql/reports.sql");
    EXPECT(
        "SELECT subject FROM version_commits WHERE authored_at IS NULL; SELECT commits, median_days FROM release_lead_time",
        "two\n2|2.0");
}

TEST(a_broken_head_or_a_lost_commit_is_an_error) {
    shell(SMALL_PROJECT
          "git rev-parse HEAD~3 > lost; cp -r .git copy; echo junk > .git/$(git symbolic-ref HEAD);"
          "rm -f copy/objects/$(sed 's|..|&/|' lost)");
    EXPECT_ERROR(SHIPPED(""), "git failed in the working directory");
    EXPECT_ERROR(SHIPPED("('copy')"), "git failed in copy");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(each_commit_has_its_first_release),
        SQL_TEST(a_project_may_have_no_commit_no_release_or_no_line_of_its_own),
        SQL_TEST(internal_versions_count_only_where_there_are_no_others),
        SQL_TEST(it_agrees_with_git_tag_contains),
        SQL_TEST(the_changes_lie_between_versions_or_tags),
        SQL_TEST(the_changes_agree_with_git_log),
        SQL_TEST(a_shallow_clone_says_so_and_a_partial_one_fetches_nothing),
        SQL_TEST(no_setting_garbles_the_answer_or_starts_a_program),
        SQL_TEST(an_impossible_time_is_unknown),
        SQL_TEST(a_broken_head_or_a_lost_commit_is_an_error),
    };
    return cmocka_run_group_tests_name("commits", tests, NULL, NULL);
}
