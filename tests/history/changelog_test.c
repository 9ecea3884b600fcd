#include "tests/support/sql.h"

static void expect_for_each(void **state, const char *sql, const Case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        write_file("CHANGELOG.md", cases[i].value);
        EXPECT(sql, cases[i].expected);
    }
}

TEST(the_common_headings_are_read) {
    static const Case cases[] = {
        {"## [1.2.0] - 2024-01-31", "NULL|1.2.0|2024-01-31|0"},
        {"# v1.2.0 (2024-01-31) #", "NULL|1.2.0|2024-01-31|0"},
        {"### [1.2.0](https://example.invalid/1.1.0...1.2.0) (2024-01-31)",
         "NULL|1.2.0|2024-01-31|0"},
        {"## <small>1.2.0-rc.1 (2024-01-31)</small>", "NULL|1.2.0-rc.1|2024-01-31|0"},
        {"## @scope/pkg@1.2.0", "@scope/pkg|1.2.0|NULL|0"},
        {"1.2.0 / 2024-01-31\n=====", "NULL|1.2.0|2024-01-31|0"},
        {"Version 1.2\n-----\n", "NULL|1.2|NULL|0"},
        {"## 2024-01-31, Version 20.1.0 (Current)", "NULL|20.1.0|2024-01-31|0"},
        {"## **Widget 3.0**", "NULL|3.0|NULL|0"},
        {"## [0.6.7.12+3] - 2024-01-31 [YANKED]", "NULL|0.6.7.12+3|2024-01-31|1"},
        {"## 2024.01.31", "NULL|2024.01.31|NULL|0"},
        {"## [Unreleased]\n## 2024-01-31\n## 1. Intro\n## Upgrading to 2.0\n#1.5\n## 3 fixes", ""},
        {"```\n## 1.0.0\n~~~\n## 1.0.1\n```\n<!--\n## 1.0.2\n-->\n\n    ## 1.0.3\n- 1.0.4\n---",
         ""},
        {"---\nversion: 1.0.0\n---\n", ""},
    };
    expect_for_each(state, "SELECT component, version, date, yanked FROM version_changelog", cases,
                    COUNT_OF(cases));
}

TEST(no_date_is_guessed) {
    static const Case cases[] = {
        {"## 1.0 - 2024/2/29", "2024-02-29|2024/2/29"},
        {"## 1.0 - 2023-02-29", "NULL|2023-02-29"},
        {"## 1.0 - 2024-01-31T10:00:00Z", "2024-01-31|2024-01-31"},
        {"## 1.0 - 31.01.2024", "2024-01-31|31.01.2024"},
        {"## 1.0 - 01/31/2024", "2024-01-31|01/31/2024"},
        {"## 1.0 - 05/05/2024", "2024-05-05|05/05/2024"},
        {"## 1.0 - 01/02/2024", "NULL|01/02/2024"},
        {"## 1.0 - 26-05-26", "NULL|26-05-26"},
        {"## 1.0 - 09-03-26", "NULL|09-03-26"},
        {"## 1.0 (January 2nd, 2024)", "2024-01-02|January 2nd, 2024"},
        {"## 1.0, 3 Sept 2024", "2024-09-03|3 Sept 2024"},
        {"## 1.0 (Spring 2024)", "NULL|Spring 2024"},
        {"## 1.0 - 2024-01-31, redone 2024-02-01", "NULL|2024-01-31"},
        {"## 1.0 (needs 1.2.10)", "NULL|NULL"},
    };
    expect_for_each(state, "SELECT date, date_text FROM version_changelog", cases, COUNT_OF(cases));
}

TEST(every_encoding_gives_the_same_rows) {
    static const char text[] =
        "# Changes\n\n## [Unreleased]\nSoon\n\n## [2.0.0] \xE2\x80\x93 2024-01-31\n\n"
        "### Node 18.0\n- Caf\xC3\xA9\n\n### 1.0.1\n### Fixes\n```\n## 9.9\n```\n"
        "## About\nNot a release\n## 1.0.0\nFirst\n\n"
        "[Unreleased]: https://example.invalid\n[2.0.0]: https://example.invalid\n";
    Buffer with_legacy_dash = replaced(text, "\xE2\x80\x93", "\x96");
    Buffer forms[] = {
        replaced(text, "\n", "\n"),
        replaced(text, "\n", "\r\n"),
        replaced(text, "\n", "\r"),
        replaced(text, "# Changes", "\xEF\xBB\xBF# Changes"),
        replaced(with_legacy_dash.bytes, "\xC3\xA9", "\xE9"),
        as_utf16(text_of(text), true),
        as_utf16(text_of(text), false),
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        write_bytes("NEWS.md", buffer_text(&forms[i]));
        EXPECT("SELECT * FROM version_changelog('NEWS.md')",
               "6|2.0.0|2024-01-31|2024-01-31|0|### Node 18.0\n- Caf\xC3\xA9\n"
               "11|1.0.1|NULL|NULL|0|### Fixes\n```\n## 9.9\n```\n18|1.0.0|NULL|NULL|0|First");
        buffer_free(&forms[i]);
    }
    buffer_free(&with_legacy_dash);
}

TEST(what_is_no_changelog_is_an_error) {
    EXPECT_ERROR("SELECT * FROM version_changelog", "cannot open CHANGELOG.md: no such file");
    EXPECT_ERROR("SELECT * FROM version_changelog('.')", "not a regular file");
    write_bytes("CHANGELOG.md", TEXT("## 1.0\n\0\x01"));
    EXPECT_ERROR("SELECT * FROM version_changelog", "NUL byte");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(the_common_headings_are_read),
        SQL_TEST(no_date_is_guessed),
        SQL_TEST(every_encoding_gives_the_same_rows),
        SQL_TEST(what_is_no_changelog_is_an_error),
    };
    return cmocka_run_group_tests_name("changelog", tests, NULL, NULL);
}
