/* Where and how real changelogs give their dates. */
#include "tests/history/changelogs.h"

#define SENTENCE "This release mends a great many things, as told below. "

TEST(the_next_line_may_hold_the_date) {
    static const Case cases[] = {
        {"## 1.0\n\n_2024-03-05_\n\n- A fix\n", "1.0|2024-03-05"},
        {"Version 1.0\n-----------\n\nReleased 2024-03-05\n", "1.0|2024-03-05"},
        {"## 1.0\nReleased on March 5th 2024, codename Plum\n", "1.0|2024-03-05"},
        {"## 1.0\n_2024-03-05_ [Changes](https://example.invalid) (planned for 1 March 2024)\n",
         "1.0|2024-03-05"},
        {"## 1.0\nReleased on 2024-03-05. " SENTENCE SENTENCE SENTENCE SENTENCE, "1.0|2024-03-05"},
        {"## 1.0\n(codename Plum, released Mar 05, 2024)\n", "1.0|2024-03-05"},
        {"1.0\n===\n:release-date: 2024-03-05 10:00 A.M UTC\n", "1.0|2024-03-05"},
        {"## 1.0\nCodename: Plum\n\n**Release date:** 2024-03-05\n", "1.0|2024-03-05"},
        {"## 1.1\nCodename: Plum\n## 1.0\nReleased 2024-03-05\n", "1.1|NULL\n1.0|2024-03-05"},
        {"## 1.0\n\n---\n\n_(March 5, 2024)_\n", "1.0|2024-03-05"},
        {"## 1.0\nGadget 1.0 was released on 2024-03-05.\n", "1.0|2024-03-05"},
        {"## 1.0\nGadget 1.0.1 was released on 2024-03-05.\n", "1.0|NULL"},
        {"## 1.0\n[Full Changelog](https://example.invalid) (2024-03-05)\n", "1.0|2024-03-05"},
        {"## 1.0\n<!-- Keep this -->\n_2024-03-05_\n", "1.0|2024-03-05"},
        {"## 1.0\n- Certificates from 2024-03-05 on work\n", "1.0|NULL"},
        {"## 1.0\n2024-03-05 is no longer a holiday\n", "1.0|NULL"},
        {"## 1.0 - 2024-01-01\nReleased 2024-03-05\n", "1.0|2024-01-01"},
        {"## 1.1\n## 2024-03-05, Version 1.0\n", "1.1|NULL\n1.0|2024-03-05"},
        {"## 2024.03.06\n## 2024.03.05\n", "2024.03.06|NULL\n2024.03.05|NULL"},
        {"Version: 2024.3.6\n\nTicket 7: a fix\n\nVersion: 2024.3.5\n\nVersion: 2024.3.4\n",
         "2024.3.6|NULL\n2024.3.5|NULL\n2024.3.4|NULL"},
        {"## 2024.3.6\nReleased 2024.03.07\n", "2024.3.6|2024-03-07"},
        {"## 1.0\n\n03-25-2024 17:11 PDT\n", "1.0|2024-03-25"},
        {"## 1.0\n" ADA "\nTue, 5 Mar 2024\n", "1.0|2024-03-05"},
        {"## 1.0\nReleased by Ada on 2024-03-05.\n", "1.0|2024-03-05"},
    };
    EXPECT_IN("CHANGELOG.md", ROWS, cases);
}

TEST(the_date_may_stand_above_the_heading) {
    static const Case cases[] = {
        {"2020-05-03  " ADA "\n\n  Release 1.2\n\n  - A fix\n\n2020-04-01  " ADA
         "\n\n  Release 1.1\n",
         "1.2|2020-05-03\n1.1|2020-04-01"},
        {"Sun May  3 10:00:00 2020  " ADA
         "\n\n\t* a.c: Needs libfoo 2.1.\n\n\t* NEWS: Version 1.2.\n\n"
         "Wed Apr  1 10:00:00 2020  " ADA "\n\n\t* Version 1.1 released.\n",
         "1.2|2020-05-03\n1.1|2020-04-01"},
        {"2020-05-03\n----------\n\n* Version 1.2\n\n2020-04-01\n----------\n\n* Version 1.1\n",
         "1.2|2020-05-03\n1.1|2020-04-01"},
        {"== 3 May 2020\n\ngadget 1.2 is out!\n\n== 1 April 2020\n\ngadget 1.1 is out!\n",
         "1.2|2020-05-03\n1.1|2020-04-01"},
        {"* Sun May 3 2020 - " ADA "\n\n- gadget: version 1.2\n- A fix\n\nVersion 1.1\n",
         "1.2|2020-05-03\n1.1|NULL"},
        {"\t---- version 1.2 ----\n\n2020-05-03  " ADA "\n\n\t* A fix\n\n  ---- version 1.1 ----\n",
         "1.2|NULL\n1.1|NULL"},
        {"## 2020-05-03\n### 1.2\n## Older\n### 1.1\n", "1.2|2020-05-03\n1.1|NULL"},
        {"2020-05-03\nVersion 1.2\n- A fix\n\nVersion 1.1\n", "1.2|2020-05-03\n1.1|NULL"},
        {"## 1.2\n\n2020-05-03\n## 1.1\n", "1.2|2020-05-03\n1.1|NULL"},
        {"3 May 2020\nv1.2 -- A fix\n\n1 April 2020\nv1.1 ++ Mind the gap\n\n2 January 2020\nv1.0 -- First\n",
         "1.2|2020-05-03\n1.1|2020-04-01\n1.0|2020-01-02"},

        {"2020-05-03\n\t* Version 1.2\n2020-04-01\n\t* Version 1.1\n\n2020-01-02\n\t* Version 1.0\n",
         "1.2|2020-05-03\n1.1|2020-04-01\n1.0|2020-01-02"},
        {"Change 9 on 2020/05/03 by " ADA "\n\n\tRelease 1.2\n\nChange 8 on 2020/04/01 by " ADA
         "\n\n\tRelease 1.1\n",
         "1.2|2020-05-03\n1.1|2020-04-01"},
    };
    EXPECT_IN("NEWS", ROWS, cases);
}

TEST(a_package_entry_is_dated_by_its_closing_line) {
    write_file("NEWS", "gadget (1.2-1) UNRELEASED; urgency=low\n\n  * A fix\n\n -- " ADA
                       "  Sun, 03 May 2020 10:00:00 +0200\n\n"
                       "gadget (1:1.1~rc1-1) unstable; urgency=high\n\n  * Version 9.9\n\n -- " ADA
                       "  Wed, 01 Apr 2020 10:00:00 +0200\n");
    EXPECT("SELECT version, date, unreleased FROM version_changelog",
           "1.2-1|2020-05-03|1\n1.1~rc1-1|2020-04-01|0");
    write_file("NEWS", "gadget2.0 (245) unstable; urgency=low\n\n -- " ADA
                       "  Sun, 03 May 2020 10:00:00 +0200\n");
    EXPECT(ROWS, "245|2020-05-03");
}

TEST(a_month_is_known_without_its_day) {
    static const Case cases[] = {
        {"Version 1.2 - January, 2026", "NULL|January, 2026|2026-01"},
        {"## 1.2 (LTS, 2026-01)", "NULL|2026-01|2026-01"},
        {"## 1.2\n_Released Sept 2025_", "NULL|Sept 2025|2025-09"},
        {"## 1.2 (2026-01-31)", "2026-01-31|2026-01-31|2026-01"},
        {"## 1.2 (2026-02-31)", "NULL|2026-02-31|NULL"},
        {"## 1.2 (01/02/2026)", "NULL|01/02/2026|NULL"},
        {"## 1.2 (Spring 2026)", "NULL|Spring 2026|NULL"},
    };
    EXPECT_IN("NEWS", "SELECT date, date_text, month FROM version_changelog", cases);
}

TEST(east_asian_dates_are_read_in_any_code_page) {
    static const char *const signs[][3] = {
        {"\xC4\xEA", "\xD4\xC2", "\xC8\xD5"},   /* GBK */
        {"\xA6\x7E", "\xA4\xEB", "\xA4\xE9"},   /* Big5 */
        {"\x94\x4E", "\x8C\x8E", "\x93\xFA"},   /* Shift JIS */
        {"\xC7\xAF", "\xB7\xEE", "\xC6\xFC"},   /* EUC-JP */
        {"\xB3\xE2 ", "\xBF\xF9 ", "\xC0\xCF"}, /* EUC-KR */
        {"\xEB\x85\x84 ", "\xEC\x9B\x94 ", "\xEC\x9D\xBC"},
        {" \xE5\xB9\xB4 ", " \xE6\x9C\x88 ", " \xE6\x97\xA5"},
    };
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        Buffer text = {0};
        const char *const *sign = signs[i];
        buffer_format(&text, "## 1.2 (2024%s3%s5%s)\n## 1.1\n2023%s11%s12%s\n## 1.0 2023%s1%s\n",
                      sign[0], sign[1], sign[2], sign[0], sign[1], sign[2], sign[0], sign[1]);
        write_bytes("NEWS", buffer_text(&text));
        EXPECT("SELECT version, date, month FROM version_changelog",
               "1.2|2024-03-05|2024-03\n1.1|2023-11-12|2023-11\n1.0|NULL|2023-01");
        buffer_free(&text);
    }
    write_file("NEWS", "## 1.2\xA3\xA8"
                       "2024-03-05\xA3\xA9");
    EXPECT(ROWS, "1.2|2024-03-05");
}

TEST(the_other_dates_of_a_file_may_settle_an_order) {
    static const Case cases[] = {
        {"## 1.1 - 09-03-26\n## 1.0 - 31-12-99", "2026-03-09\n1999-12-31"},
        {"## 1.1 - 09-03-26\n## 1.0 - 02-27-26", "2026-09-03\n2026-02-27"},
        {"## 1.1 - 02/03/2024\n## 1.0 - 31/01/2024", "2024-03-02\n2024-01-31"},
        {"## 1.2 - 02/03/2024\n## 1.1 - 02/28/2024\n## 1.0 - 31/01/2024",
         "NULL\n2024-02-28\n2024-01-31"},
        {"## 1.3 - 09-03-26\n## 1.2 - 26-02-26\n## 1.1 - 03-01-26\n## 1.0 - 17-12-25",
         "2026-03-09\n2026-02-26\n2026-01-03\n2025-12-17"},
        {"## 1.1 - 09-03-26\n## 1.0 - 08-03-26", "NULL\nNULL"},
        {"## 1.1 - 09-03-26\n## 1.0 - 2001-01-31", "NULL\n2001-01-31"},
        {"## 1.1 (3 May 95)", "1995-05-03"},
        {"## 1.2 - 2024-03-18\n## 1.1.1 - 02/04/2024\n## 1.1 - 2024-01-20",
         "2024-03-18\nNULL\n2024-01-20"},
    };
    EXPECT_IN("CHANGELOG.md", "SELECT date FROM version_changelog", cases);
}

TEST(changelog_dates_gives_the_order) {
    static const Case cases[] = {
        {"changelog_dates: dmy", "2026-03-09\n2024-01-31"},
        {"changelog_dates: MDY", "2026-09-03\n2024-01-31"},
        {"changelog_dates: ymd", "2009-03-26\n2024-01-31"},
    };
    shell("mkdir -p app/docs");
    write_file("app/docs/NEWS", "## 1.1 - 09-03-26\n## 1.0 - 2024-01-31");
    EXPECT_IN("app/" CONFIG, "SELECT date FROM version_changelog('app/docs/NEWS')", cases);
    write_file("NEWS", "## 1.1 - 09-03-26\n## 1.0 - 2024-01-31");
    EXPECT_IN(CONFIG, "SELECT date FROM version_changelog", cases);
    write_file(CONFIG, "\nchangelog_dates: european");
    EXPECT_ERROR(ROWS, "rw-config.yaml:2: unknown changelog_dates 'european'");
}

TEST(a_summary_is_dated_by_its_entry) {
    static const Case cases[] = {
        {"Someday, Month DD, YYYY / The Team\n  Summary for 1.4 gadget release (so far)\n    A fix\n\n"
         "Sunday, May 3, 2020 / The Team\n  Summary for 1.3 gadget release\n    A fix\n\n"
         "Wednesday Apr. 1, 2020 ada@example.invalid\n  Summary for 1.2 gadget release:\n    A fix\n\n"
         "Thu.  January 2, 2020.  bo@example.invalid.  Summary for 1.1 gadget release\n\n\tA fix\n",
         "1.4|NULL|1\n1.3|2020-05-03|0\n1.2|2020-04-01|0\n1.1|2020-01-02|0"},
        {"1.2\n- Dates are now YYYY MM DD\n1.1\n- A fix\n1.0\n",
         "1.2|NULL|0\n1.1|NULL|0\n1.0|NULL|0"},
    };
    EXPECT_IN("CHANGES", "SELECT version, date, unreleased FROM version_changelog", cases);
}

TEST(the_last_line_of_the_notes_may_hold_the_date) {
    static const Case cases[] = {
        {"## 1.2\n\n- A fix\n\n_Released by [Ada](https://example.invalid/a1) on 2020-05-03._\n\n"
         "## 1.1\n\n- A fix\n\n## 1.0\n\n- A fix\n\nReleased 2020-01-02\n",
         "1.2|2020-05-03\n1.1|NULL\n1.0|2020-01-02"},
        {"## 1.2\n\n- A fix\n* Released the lock on 2020-05-03\n", "1.2|NULL"},
        {"## 1.2\n\n- A fix\n\nReleased 1.1 again on 2020-05-03\n", "1.2|NULL"},
    };
    EXPECT_IN("CHANGES.md", ROWS, cases);
}

TEST(a_date_is_told_from_the_words_and_numbers_around_it) {
    static const Case cases[] = {
        {"## 1.2 beta 3 - Feb 14 2010\n## 1.2 beta 2 Jan 2010\n",
         "1.2-beta3|2010-02-14\n1.2-beta|2010-01-02"},
        {"1.2\n===\n:release-date: 2020-05-03 14.00 P.M\n\n1.1\n===\n:release-date: 2020-04-01 10.45 A.M\n\n"
         "1.0\n===\n:release-date: 2020-01-02 09.30 A.M\n",
         "1.2|2020-05-03\n1.1|2020-04-01\n1.0|2020-01-02"},
        {"1.2\n~~~\n\n2020-05-03 \xE2\x80\xA2 `all commits <https://example.invalid/v1.1...v1.2>`__\n",
         "1.2|2020-05-03"},
        {"## [1.2 - We <3 speed](https://example.invalid) (2020-05-03)\n", "1.2|2020-05-03"},
        {"## 1.3 - 1.9 support\n## 1.1.1 - 1.1.4 (2020-05-03)\n## 1.0 - 1.2.2020\n",
         "1.3|NULL\n1.1.1|2020-05-03\n1.1.4|2020-05-03\n1.0|NULL"},
        {"## 1.2 (Dez 10, 2020)\n## 1.1 (3 mai 2020)\n## 1.0 (3 out 2019)\n",
         "1.2|2020-12-10\n1.1|2020-05-03\n1.0|NULL"},
        {"05/13/2020\n\t- 1.2 released\n\t- 1.1 was slow\n\n04/21/2020\n\t - Gadget 1.1 released\n\n01/22/2020\n\t- 1.0 released\n",
         "1.2|2020-05-13\n1.1|2020-04-21\n1.0|2020-01-22"},
    };
    EXPECT_IN("Changelog", ROWS, cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(the_next_line_may_hold_the_date),
        SQL_TEST(the_date_may_stand_above_the_heading),
        SQL_TEST(a_package_entry_is_dated_by_its_closing_line),
        SQL_TEST(a_month_is_known_without_its_day),
        SQL_TEST(east_asian_dates_are_read_in_any_code_page),
        SQL_TEST(the_other_dates_of_a_file_may_settle_an_order),
        SQL_TEST(changelog_dates_gives_the_order),
        SQL_TEST(a_summary_is_dated_by_its_entry),
        SQL_TEST(the_last_line_of_the_notes_may_hold_the_date),
        SQL_TEST(a_date_is_told_from_the_words_and_numbers_around_it),
    };
    return cmocka_run_group_tests_name("changelog dates", tests, NULL, NULL);
}
