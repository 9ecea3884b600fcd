/* Giving the unreleased section its version and date. */
#include "core/files/workspace.h"
#include "core/history/changelog/changelog.h"
#include "core/history/changelog/release.h"
#include "tests/support/sql.h"

#define COMPARE "https://example.invalid/compare/"

static const ChangelogRelease usual = {.name = {{"1.10.0", 6}, {"v1.10.0", 7}},
                                       .date = {2026, 3, 2}};

/* Commits it, and gives the notes or else the error's message. */
static Buffer cut(const ChangelogRelease *release, ChangelogOutcome outcome, ErrorKind failure) {
    Workspace *workspace = workspace_new(NULL);
    ChangelogUpdate update = {0};
    Error error = {0};
    Buffer said = {0};
    transaction_begin_reading(workspace);
    transaction_begin_writing(workspace);
    bool is_done = changelog_release(workspace, TEXT(""), release, &update, &error);
    buffer_add(&said, buffer_text(is_done ? &update.notes : &error.message));
    assert_non_null(buffer_string(&said));
    if (error_kind(&error) != failure)
        fail_msg("%s", said.bytes);
    if (is_done)
        assert_int_equal(update.outcome, outcome);
    assert_true(transaction_sync(workspace, &error));
    transaction_commit(workspace);
    workspace_free(workspace);
    changelog_update_free(&update);
    error_clear(&error);
    return said;
}

static void expect_notes(const ChangelogRelease *release, ChangelogOutcome outcome,
                         const char *notes) {
    Buffer said = cut(release, outcome, ERROR_NONE);
    assert_string_equal(said.bytes, notes);
    buffer_free(&said);
}

static void expect_content(const char *name, const char *content) {
    Buffer found = read_file(name);
    assert_string_equal(buffer_string(&found), content);
    buffer_free(&found);
}

/* A second release of the same version changes nothing. */
static void expect_rewritten(const char *name, const Case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        write_file(name, cases[i].value);
        expect_notes(&usual, CHANGELOG_WRITTEN, "New");
        expect_content(name, cases[i].expected);
        expect_notes(&usual, CHANGELOG_LISTED, "New");
        expect_content(name, cases[i].expected);
    }
}

TEST(the_heading_takes_the_style_of_the_last_one) {
    static const Case cases[] = {
        {"## [1.9.0] - 2025-01-14", "## [1.10.0] - 2026-03-02"},
        {"## v1.9.0", "## v1.10.0"},
        {"## Gadget 1.9.0 (January 14th, 2025)", "## Gadget 1.10.0 (March 2nd, 2026)"},
        {"## 1.9.0 (04-JAN-2025)", "## 1.10.0 (02-MAR-2026)"},
        {"## Release 1.9.0 Tue January 14 2025", "## Release 1.10.0 Mon March 2 2026"},
        {"## 2025-01-14, Version 1.9.0 (Plum)", "## 2026-03-02, Version 1.10.0"},
        {"## 1.9.0 \"Ripe Plum\" - 2025-01-14 [YANKED]", "## 1.10.0 - 2026-03-02"},
        {"## 1.9.0 (Plum, 2025-01-14T10:00:00Z)", "## 1.10.0 (2026-03-02)"},
        {"## **1.9.0** <small>2025/1/14</small>", "## **1.10.0** <small>2026/3/2</small>"},
        {"## 1.9.0 - 14.01.2025", "## 1.10.0 - 02.03.2026"},
        {"## 1.9.0 - 05/05/2025", "## 1.10.0 - 2026-03-02"},
        {"## 1.9.0 (20250114)", "## 1.10.0 (20260302)"},
        {"## 1.9.0 (Jan 14 '25)", "## 1.10.0 (Mar 2 '26)"},
        {"## 1.9.0 (Spring 2025)", "## 1.10.0 (2026-03-02)"},
        {"## 1.9.0\n\n_2025-01-14_", "## 1.10.0\n\n_2026-03-02_"},
        {"## 1.9.0\nReleased on 2025-01-14. See [all](https://example.invalid/9).",
         "## 1.10.0\nReleased on 2026-03-02."},
        {"## 1.9.0 (2025-01-14) - @ada ([#12](https://example.invalid/12))",
         "## 1.10.0 (2026-03-02)"},
        {"## Gadget 1.9.0 Release Notes", "## Gadget 1.10.0 Release Notes"},
        {"## Changes from 1.8 to 1.9.0", "## Changes from 1.9.0 to 1.10.0"},
        {"## [1.9.0](" COMPARE "v1.8.0...v1.9.0) (2025-01-14)",
         "## [1.10.0](" COMPARE "v1.9.0...v1.10.0) (2026-03-02)"},
        {"## [1.9.0](https://example.invalid/tag/old-1.9.0)",
         "## [1.10.0](https://example.invalid/tag/v1.10.0)"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer before = {0};
        Buffer after = {0};
        buffer_format(&before, "## Unreleased\n\nNew\n\n%s\n", cases[i].value);
        buffer_format(&after, "## Unreleased\n\n%s\n\nNew\n\n%s\n", cases[i].expected,
                      cases[i].value);
        expect_rewritten("CHANGELOG.md", &(Case){buffer_string(&before), buffer_string(&after)}, 1);
        buffer_free(&before);
        buffer_free(&after);
    }
}

TEST(other_markups_keep_their_form) {
    static const Case cases[] = {
        {"Unreleased\n----------\nNew\n\n1.9.0\n-----\n",
         "Unreleased\n----------\n\n1.10.0\n------\nNew\n\n1.9.0\n-----\n"},
        {"====\nNext\n====\nNew\n\n==========\n1.9.0\n==========\n",
         "====\nNext\n====\n\n==========\n1.10.0\n==========\nNew\n\n==========\n1.9.0\n==========\n"},
        {"Version 2.0\n-----------\n\nUnreleased\n\nNew\n\nVersion 1.9\n-----------\n\nReleased 2025-01-14\n",
         "Version 1.10.0\n--------------\n\nReleased 2026-03-02\n\nNew\n\nVersion 1.9\n-----------\n\nReleased 2025-01-14\n"},
        {"1.10.0 (not yet released)\nNew\n\n1.9.0 (14-Jan-2025)\n",
         "1.10.0 (2-Mar-2026)\nNew\n\n1.9.0 (14-Jan-2025)\n"},
        {"Unreleased\n\nNew\n\nv1.9.0\n", "Unreleased\n\nv1.10.0\n\nNew\n\nv1.9.0\n"},
        {"== 1.8\nOld\n\n== 1.9\nOld\n\n== Unreleased\nNew\n",
         "== 1.8\nOld\n\n== 1.9\nOld\n\n== 1.10.0\nNew\n"},
        {"## Unreleased\nNew\n", "## Unreleased\n\n## 1.10.0 - 2026-03-02\nNew\n"},
        {"gadget-1.9.0 => gadget-1.10.0 UNRELEASED\nNew\n\ngadget-1.8.0 => gadget-1.9.0 2025-01-14\n",
         "gadget-1.9.0 => gadget-1.10.0 2026-03-02\nNew\n\ngadget-1.8.0 => gadget-1.9.0 2025-01-14\n"},
        {".. changelog::\n  :version: 1.9.1\n\nNew\n\n.. changelog::\n  :version: 1.9.0\n  :released: Jan 14 2025\n",
         ".. changelog::\n  :version: 1.10.0\n  :released: Mar 2 2026\n\nNew\n\n.. changelog::\n  :version: 1.9.0\n  :released: Jan 14 2025\n"},
        {"## 1.10.0-wip\nNew\n", "## 1.10.0 - 2026-03-02\nNew\n"},
    };
    (void)state;
    expect_rewritten("NEWS", cases, COUNT_OF(cases));
}

TEST(comparison_links_follow) {
    static const Case cases[] = {
        {"## [Unreleased]\nNew\n## [1.9.0]\n\n[unreleased]: " COMPARE "v1.9.0...HEAD\n"
         "[1.9.0]: https://example.invalid/tag/v1.9.0\n",
         "## [Unreleased]\n\n## [1.10.0]\nNew\n## [1.9.0]\n\n[unreleased]: " COMPARE
         "v1.10.0...HEAD\n"
         "[1.10.0]: " COMPARE "v1.9.0...v1.10.0\n[1.9.0]: https://example.invalid/tag/v1.9.0\n"},
        {"## Unreleased\nNew\n## [v1.9.0]\n\n[v1.9.0]: <" COMPARE "v1.8.0..v1.9.0>",
         "## Unreleased\n\n## [v1.10.0]\nNew\n## [v1.9.0]\n\n[v1.10.0]: <" COMPARE
         "v1.9.0..v1.10.0>\n"
         "[v1.9.0]: <" COMPARE "v1.8.0..v1.9.0>"},
        {"## [Unreleased](" COMPARE "v1.9.0...main)\nNew\n## 1.9.0\n",
         "## [Unreleased](" COMPARE "v1.10.0...main)\n\n## 1.10.0\nNew\n## 1.9.0\n"},
        {"## [Unreleased]\nNew\n\n[Unreleased]: " COMPARE "abc123...HEAD",
         "## [Unreleased]\n\n## [1.10.0] - 2026-03-02\nNew\n\n[Unreleased]: " COMPARE
         "v1.10.0...HEAD\n"
         "[1.10.0]: " COMPARE "abc123...v1.10.0"},
        {"## [Unreleased]\nNew\n## [1.9.0]\n[Unreleased]: " COMPARE "main...next\n[1.9.0]: " COMPARE
         "v1.8.0...v1.9.0",
         "## [Unreleased]\n\n## [1.10.0]\nNew\n## [1.9.0]\n[Unreleased]: " COMPARE
         "main...next\n[1.10.0]: " COMPARE "v1.9.0...v1.10.0\n[1.9.0]: " COMPARE "v1.8.0...v1.9.0"},
        {"## [Unreleased]\nNew\n## [1.9.0]\n[Unreleased]: " COMPARE "v1.9.0...HEAD",
         "## [Unreleased]\n\n## [1.10.0]\nNew\n## [1.9.0]\n[Unreleased]: " COMPARE
         "v1.10.0...HEAD\n[1.10.0]: " COMPARE "v1.9.0...v1.10.0"},
        {"## [2.0.0] - TBD\nNew\n## [1.9.0]\n\n[2.0.0]: " COMPARE "v1.9.0...HEAD\n[1.9.0]: " COMPARE
         "v1.8.0...v1.9.0\n",
         "## [1.10.0]\nNew\n## [1.9.0]\n\n[1.10.0]: " COMPARE "v1.9.0...v1.10.0\n[1.9.0]: " COMPARE
         "v1.8.0...v1.9.0\n"},
    };
    (void)state;
    expect_rewritten("CHANGELOG.md", cases, COUNT_OF(cases));
}

enum { FORMS = 6 };

static Buffer saved_as(const char *text, int form) {
    switch (form) {
    case 0:
        return replaced(text, "\n", "\r\n");
    case 1:
        return replaced(text, "\n", "\r");
    case 2:
        return replaced(text, "# Log", "\xEF\xBB\xBF# Log");
    case 3:
        return replaced(text, "\xE2\x80\x93", "\x96");
    default:
        return as_utf16(text_of(text), form == 4);
    }
}

TEST(the_encoding_and_the_line_endings_stay) {
    (void)state;
    for (int form = 0; form < FORMS; form++) {
        Buffer before = saved_as(
            "# Log\n## [Unreleased]\nA \xE2\x80\x93\nB\n## [1.9.0] \xE2\x80\x93 2025-01-14\n"
            "[1.9.0]: " COMPARE "v1.8.0...v1.9.0\n",
            form);
        Buffer after = saved_as(
            "# Log\n## [Unreleased]\n\n## [1.10.0] \xE2\x80\x93 2026-03-02\nA \xE2\x80\x93\nB\n"
            "## [1.9.0] \xE2\x80\x93 2025-01-14\n[1.10.0]: " COMPARE "v1.9.0...v1.10.0\n"
            "[1.9.0]: " COMPARE "v1.8.0...v1.9.0\n",
            form);
        write_bytes("CHANGELOG.md", buffer_text(&before));
        expect_notes(&usual, CHANGELOG_WRITTEN, "A \xE2\x80\x93\nB");
        assert_file_holds("CHANGELOG.md", buffer_text(&after));
        buffer_free(&before);
        buffer_free(&after);
    }
}

TEST(a_dual_project_keeps_the_kind_of_version_that_it_lists) {
    ChangelogRelease dual = usual;
    dual.internal.version = TEXT("0.4.1.2+1");
    write_file(CONFIG, "changelog_dates: dmy");
    write_file("NEWS", "## Unreleased\n## [0.4.1.1+3] - 01-02-26\n");
    expect_notes(&dual, CHANGELOG_WRITTEN, "");
    expect_notes(&dual, CHANGELOG_LISTED, "");
    EXPECT("SELECT version, date_text FROM version_changelog",
           "0.4.1.2+1|02-03-26\n0.4.1.1+3|01-02-26");
    write_file("NEWS", "## Unreleased\n## 1.9.0\n");
    expect_notes(&dual, CHANGELOG_WRITTEN, "");
    EXPECT("SELECT version FROM version_changelog", "1.10.0\n1.9.0");
}

TEST(without_a_section_or_in_a_dry_run_nothing_changes) {
    (void)state;
    expect_notes(&usual, CHANGELOG_MISSING, "");
    assert_shell_prints("ls", "");
    write_file("NEWS", "## 1.9.0\n### Next\nOld\n");
    expect_notes(&usual, CHANGELOG_NO_SECTION, "");
    expect_content("NEWS", "## 1.9.0\n### Next\nOld\n");
    ChangelogRelease trial = usual;
    trial.is_dry_run = true;
    write_file("NEWS", "## Unreleased\nNew\n");
    expect_notes(&trial, CHANGELOG_WRITTEN, "New");
    expect_content("NEWS", "## Unreleased\nNew\n");
}

static void expect_refusal(const ChangelogRelease *release, const char *content, ErrorKind kind,
                           const char *words) {
    write_file("NEWS", content);
    Buffer said = cut(release, CHANGELOG_MISSING, kind);
    assert_true(text_contains(buffer_text(&said), words));
    expect_content("NEWS", content);
    buffer_free(&said);
}

TEST(what_would_not_read_back_is_refused) {
    (void)state;
    expect_refusal(&usual, "## Unreleased\n<<<<<<< HEAD\n", ERROR_INPUT, "NEWS:2: merge-conflict");
    expect_refusal(
        &usual,
        "gadget (1.10.0) UNRELEASED; urgency=low\n\n -- A <a@example.invalid>  Sun, 03 May 2020\n",
        ERROR_REFUSED, "NEWS:1: this entry's date stands apart");
    expect_refusal(&usual, "Month DD, YYYY\nVersion 1.10.0\n", ERROR_REFUSED,
                   "NEWS:2: this entry's date stands apart");
    ChangelogRelease odd = {.name.version = TEXT("1.0\n## 2.0"), .date = usual.date};
    expect_refusal(&odd, "## Unreleased\n", ERROR_REFUSED, "would not read back");
}

TEST(a_transaction_sees_its_release_and_can_take_it_back) {
    (void)state;
    write_file("NEWS", "## Unreleased\nNew\n");
    Workspace *workspace = workspace_new(NULL);
    ChangelogUpdate update = {0};
    ChangelogFile file = {0};
    Error error = {0};
    transaction_begin_reading(workspace);
    transaction_begin_writing(workspace);
    assert_true(changelog_release(workspace, TEXT("."), &usual, &update, &error));
    assert_string_equal(update.path.bytes, "./NEWS");
    assert_true(changelog_open(&file, workspace, TEXT("NEWS"), &error));
    assert_int_equal(file.changelog.entries.count, 1);
    transaction_roll_back(workspace);
    expect_content("NEWS", "## Unreleased\nNew\n");
    changelog_file_free(&file);
    changelog_update_free(&update);
    workspace_free(workspace);
}

TEST(in_a_folder_only_the_releases_own_file_is_written) {
    static const char sql[] = "SELECT path, state, notes FROM version_notes('1.10.0')";
    shell("mkdir changelog");
    write_file("changelog/1.9.0.md", "# 1.9.0 - 2025-01-31\nOne\n");
    write_file("changelog/2.0.0.md", "# 2.0.0 (unreleased)\nThree\n");
    expect_notes(&usual, CHANGELOG_NO_SECTION, "");
    write_file("changelog/1.10.0.md", "Two\n");
    EXPECT(sql, "changelog/1.10.0.md|listed|Two");
    write_file("changelog/1.10.0.md", "# 1.10.0 (unreleased)\nTwo\n");
    expect_notes(&usual, CHANGELOG_WRITTEN, "Two");
    expect_content("changelog/1.10.0.md", "# 1.10.0 - 2026-03-02\nTwo\n");
    expect_content("changelog/2.0.0.md", "# 2.0.0 (unreleased)\nThree\n");
}

TEST(a_readme_gets_the_release_in_its_section) {
    write_file("README.md",
               "## Next\n## History\n### Unreleased\nTwo\n### 1.9.0 (2025-01-31)\n## Licence\n");
    expect_notes(&usual, CHANGELOG_WRITTEN, "Two");
    expect_content(
        "README.md",
        "## Next\n## History\n### Unreleased\n\n### 1.10.0 (2026-03-02)\nTwo\n### 1.9.0 (2025-01-31)\n## Licence\n");
}

TEST(a_release_gets_an_anchor_as_the_others_have) {
    static const Case cases[] = {
        {"<a name=\"next\"></a>\n## Unreleased\nNew\n\n<a name=\"v1.9.0\"></a>\n## 1.9.0\n",
         "<a name=\"next\"></a>\n## Unreleased\n\n<a name=\"v1.10.0\"></a>\n## 1.10.0\nNew\n\n<a name=\"v1.9.0\"></a>\n## 1.9.0\n"},
        {"<a id=\"2.0\"></a>\n## 2.0 (unreleased)\nNew\n<a id=\"1.9\"></a>\n## 1.9\n",
         "<a id=\"1.10.0\"></a>\n## 1.10.0\nNew\n<a id=\"1.9\"></a>\n## 1.9\n"},
        {"Unreleased\n----------\nNew\n\n.. _v1.9:\n\n1.9\n---\n",
         "Unreleased\n----------\n\n.. _v1.10.0:\n\n1.10.0\n------\nNew\n\n.. _v1.9:\n\n1.9\n---\n"},
        {"## Unreleased\nNew\n<a name=\"plum\"></a>\n## 1.9\n",
         "## Unreleased\n\n## 1.10.0\nNew\n<a name=\"plum\"></a>\n## 1.9\n"},
    };
    (void)state;
    expect_rewritten("NEWS", cases, COUNT_OF(cases));
}

TEST(a_debian_changelog_that_was_only_found_is_left_alone) {
    (void)state;
    shell("mkdir debian");
    write_file(
        "debian/changelog",
        "gadget (1.10.0) UNRELEASED; urgency=low\n\n -- A <a@example.invalid>  Sun, 03 May 2020\n");
    expect_notes(&usual, CHANGELOG_NO_SECTION, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(the_heading_takes_the_style_of_the_last_one),
        SQL_TEST(other_markups_keep_their_form),
        SQL_TEST(comparison_links_follow),
        SQL_TEST(the_encoding_and_the_line_endings_stay),
        SQL_TEST(a_dual_project_keeps_the_kind_of_version_that_it_lists),
        SQL_TEST(without_a_section_or_in_a_dry_run_nothing_changes),
        SQL_TEST(what_would_not_read_back_is_refused),
        SQL_TEST(a_transaction_sees_its_release_and_can_take_it_back),
        SQL_TEST(in_a_folder_only_the_releases_own_file_is_written),
        SQL_TEST(a_readme_gets_the_release_in_its_section),
        SQL_TEST(a_release_gets_an_anchor_as_the_others_have),
        SQL_TEST(a_debian_changelog_that_was_only_found_is_left_alone),
    };
    return cmocka_run_group_tests_name("changelog release", tests, NULL, NULL);
}
