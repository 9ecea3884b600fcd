/* Finding, reading and writing a changelog while memory runs out. */
#include "core/files/workspace.h"
#include "core/history/changelog/release.h"
#include "tests/faults/survival.h"

static const SampleFile files[] = {
    {CONFIG, "changelog_dates: dmy\n"},
    {"CHANGELOG.md", "See NEWS.\n"},
    {"NEWS", "## [Unreleased]\nNew\n\n## [1.2, 1.1.1] \x96 09-03-26\nText\n\nVersion 1.1 beta 2\n\n"
             "_2024-01-31_\n\n[Unreleased]: https://example.invalid/compare/v1.2...HEAD\n"
             "[1.2]: https://example.invalid/compare/v1.1...v1.2\n"},
};

TEST(the_tables_give_their_rows_or_fail) {
    (void)state;
    survive_among(files, COUNT_OF(files), "SELECT * FROM version_changelog", SQLITE_OK);
    survive_among(files, COUNT_OF(files), "SELECT * FROM version_changelog_file('.')", SQLITE_OK);
    survive_among(&(SampleFile){CONFIG, "main_changelog: gone"}, 1,
                  "SELECT * FROM version_changelog_file", SQLITE_OK);
}

TEST(a_page_of_the_site_is_found_or_the_search_fails) {
    (void)state;
    shell("mkdir -p site/content");
    survive_among(&(SampleFile){"site/content/changes.html", "<h1>1.0</h1>\n"}, 1,
                  "SELECT * FROM version_changelog", SQLITE_OK);
}

TEST(a_guess_is_not_given_up_for_lack_of_memory) {
    (void)state;
    static const char sql[] = "SELECT *, source_file, skipped FROM version_changelog";
    survive_among(
        &(SampleFile){"README.md", "# History\n\n    1.4\n    1.3\n    1.2\n    1.1\n    1.0\n"}, 1,
        sql, SQLITE_OK);
    shell("mkdir changelog");
    static const SampleFile notes[] = {{"changelog/1.0.md", "One\n"},
                                       {"changelog/1.1.md", "# 1.1 - 2024-01-31\n"}};
    survive_among(notes, COUNT_OF(notes), sql, SQLITE_OK);
}

TEST(the_tags_are_not_given_up_for_lack_of_memory) {
    (void)state;
    shell("git init -q . && git -c user.name=Ada -c user.email=ada@example.invalid commit -q "
          "--allow-empty -m One && git tag v1.1");
    survive_among(&(SampleFile){"NEWS", "## 1.2\n### Gadget 1.1\n## 1.0\n"}, 1,
                  "SELECT * FROM version_changelog", SQLITE_OK);
}

/* Gives the file as the release left it. */
static Buffer release_failing_at(long allocation, bool *struck, ErrorKind *failure) {
    ChangelogRelease release = {.name = {TEXT("1.3"), TEXT("v1.3")}, .date = {2026, 4, 1}};
    ChangelogUpdate update = {0};
    Error error = {0};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        write_file(files[i].name, files[i].content);
    Workspace *workspace = workspace_new(NULL);
    transaction_begin_reading(workspace);
    transaction_begin_writing(workspace);
    fault_arm(allocation < 0 ? FAULT_NONE : FAULT_MEMORY, allocation);
    bool is_done = changelog_release(workspace, TEXT(""), &release, &update, &error);
    *struck = fault_disarm();
    *failure = error_kind(&error);
    assert_int_equal(is_done, *failure == ERROR_NONE);
    assert_true(transaction_sync(workspace, &error));
    transaction_commit(workspace);
    workspace_free(workspace);
    changelog_update_free(&update);
    error_clear(&error);
    return read_file("NEWS");
}

TEST(a_release_is_written_whole_or_not_at_all) {
    (void)state;
    bool struck = false;
    ErrorKind failure;
    Buffer right = release_failing_at(-1, &struck, &failure);
    assert_true(text_contains(buffer_text(&right), "## [1.3] \x96 01-04-26\n"));
    struck = true;
    for (long allocation = 0; struck; allocation++) {
        Buffer found = release_failing_at(allocation, &struck, &failure);
        Text expected = failure == ERROR_NONE ? buffer_text(&right) : text_of(files[2].content);
        assert_true(failure == ERROR_NONE || failure == ERROR_MEMORY);
        assert_true(text_equal(buffer_text(&found), expected));
        buffer_free(&found);
    }
    buffer_free(&right);
}

int main(void) {
    faults_install();
    const struct CMUnitTest tests[] = {
        SQL_TEST(the_tables_give_their_rows_or_fail),
        SQL_TEST(a_page_of_the_site_is_found_or_the_search_fails),
        SQL_TEST(a_guess_is_not_given_up_for_lack_of_memory),
        SQL_TEST(the_tags_are_not_given_up_for_lack_of_memory),
        SQL_TEST(a_release_is_written_whole_or_not_at_all),
    };
    return cmocka_run_group_tests_name("changelog faults", tests, NULL, NULL);
}
