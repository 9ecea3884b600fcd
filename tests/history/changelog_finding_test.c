/* Which of a project's files is its changelog. */
#include "tests/history/changelogs.h"

TEST(the_file_is_found_by_the_configuration_or_its_name) {
    static const char *const names[] = {
        "inst/NEWS.Rd",       "doc/en/whatsnew.rst", "docs/source/changes.rst",
        "docs/RELNOTES",      "docs/versions.rst",   "docs/release-notes.adoc",
        "docs/Changelog.rst", "RELEASES.md",         "NEWS",
        "History.rdoc",       "changes.txt",         "ChangeLog",
        "CHANGELOG.md"};
    shell("mkdir -p docs/source doc/en inst news");
    EXPECT("SELECT * FROM version_changelog_file", "");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        write_file(names[i], "Version 1.0\n");
        EXPECT("SELECT path FROM version_changelog_file", names[i]);
    }
    write_file("CHANGELOG.md", "See the file ChangeLog.\n");
    EXPECT("SELECT * FROM version_changelog_file('.')", "./ChangeLog|1|0|NULL");
    write_file(
        "ChangeLog",
        "2024-03-07 A <a@example.invalid>\n\n\t* Released 1.0\n\n2024-03-06 A <a@example.invalid>\n");
    EXPECT("SELECT path FROM version_changelog_file", "changes.txt");
    write_file("ChangeLog",
               "Author: " ADA "\n\n    Version 1.0\n\nAuthor: " ADA "\n\nAuthor: " ADA "\n");
    EXPECT("SELECT path FROM version_changelog_file", "changes.txt");
    write_file("docs/log", "## Unreleased\n## 3.0\n## 2.0\n");
    write_file(CONFIG, "main_changelog: docs/log\n");
    EXPECT(VERSIONS, "3.0 2.0");
    EXPECT("SELECT * FROM version_changelog_file", "docs/log|2|1|NULL");
}

TEST(it_may_be_a_page_of_the_projects_site) {
    static const char sql[] = "SELECT path FROM version_changelog_file('gadget')";
    shell(
        "mkdir gadget; cd gadget; for folder in vendor/zip/docs zip zip-docs tests/site packages/www "
        "docs/examples website site/src/en/pages/about; do "
        "mkdir -p $folder; echo '## 9.0' > $folder/CHANGELOG.md; done; "
        "echo {} > website/package.json; mkdir -p sites/www gadget-distribution/src/content");
    write_file("gadget/sites/history.md", "# Command history\n\n## Next\n");
    EXPECT(sql, "");
    write_file("gadget/gadget-distribution/src/content/changes.html", "<h1>1.0</h1>\n");
    EXPECT(sql, "gadget/gadget-distribution/src/content/changes.html");
    EXPECT("SELECT releases FROM version_changelog_file('gadget/.')", "1");
    write_file("gadget/sites/www/changelog.rst", "Version 1.0\n");
    EXPECT(sql, "");
    shell("rm -r gadget/gadget-distribution");
    write_file("gadget/NEWS", "See the site.\n");
    EXPECT(sql, "gadget/sites/www/changelog.rst");
    shell("cd gadget; mkdir -p src/site/apt; mv sites/www/changelog.rst src/site/apt/changes.apt");
    EXPECT(sql, "gadget/src/site/apt/changes.apt");
    write_file("gadget/NEWS", "Version 1.0\n");
    EXPECT(sql, "gadget/NEWS");
}

TEST(a_changelog_that_cannot_be_read_has_a_problem) {
    write_bytes("NEWS", TEXT("## 1.0\n\0"));
    EXPECT("SELECT path, releases, problem LIKE '%NUL byte%' FROM version_changelog_file",
           "NEWS|NULL|1");
    EXPECT("SELECT c.version FROM version_changelog_file AS f, "
           "version_changelog(CASE WHEN f.problem IS NULL THEN f.path END) AS c",
           "");
    write_file(CONFIG, "main_changelog: gone.md\n");
    EXPECT("SELECT path, problem FROM version_changelog_file",
           "gone.md|cannot open gone.md: no such file");
    EXPECT_ERROR(ROWS, "cannot open gone.md");
    write_file(CONFIG, "[");
    EXPECT("SELECT path, problem LIKE 'rw-config.yaml%' FROM version_changelog_file", "NULL|1");
    EXPECT("SELECT version FROM version_changelog(NULL)", "");
    EXPECT_ERROR("SELECT * FROM version_changelog_file('gone')", "cannot open gone");
}

TEST(the_package_with_the_projects_name_stands_for_it) {
    static const char sql[] = "SELECT path FROM version_changelog_file('gadget')";
    shell("mkdir gadget; cd gadget; for folder in gadget-docs crates/gadget-core vendor/gadget; do "
          "mkdir -p $folder; echo '## 9.0' > $folder/CHANGELOG.md; done; mkdir crates/gadget");
    write_file("gadget/CHANGELOG.md", "Each package has its own.\n");
    write_file("gadget/crates/gadget/CHANGELOG.md", "## 1.0\n");
    EXPECT(sql, "gadget/crates/gadget/CHANGELOG.md");
    shell("mv gadget rust-gadget");
    EXPECT("SELECT path FROM version_changelog_file('rust-gadget')",
           "rust-gadget/crates/gadget/CHANGELOG.md");
    shell("mv rust-gadget libgadget");
    EXPECT("SELECT releases FROM version_changelog_file('libgadget')", "1");
    shell("mv libgadget gadget");
    write_file("gadget/CHANGELOG.md", "## Unreleased\n");
    EXPECT(sql, "gadget/CHANGELOG.md");
}

TEST(of_the_files_with_longer_names_the_newest_counts) {
    static const char sql[] = "SELECT path FROM version_changelog_file";
    shell("mkdir release-notes; for name in ChangeLog.old CHANGELOG-template.md changelog_test.go "
          "changeset.md VERSION-9.x release-notes/CREDITS; do echo '## 9.0' > $name; done");
    write_bytes("README", TEXT("# History\n## 9.0\n\0"));
    EXPECT(sql, "");
    write_file("release-notes/VERSION-2.x", "2.1 (3-May-2020)\n");
    EXPECT(sql, "release-notes/VERSION-2.x");
    write_file("CHANGELOG-1.9.md", "## 1.9.1\n## 1.9.0\n");
    write_file("CHANGELOG-1.10.md", "## 1.10.0\n");
    write_file("CHANGELOG-1.2.md", "## 1.2.0\n");
    EXPECT(sql, "CHANGELOG-1.10.md");
    shell("for language in de en fr; do echo '## 1.10.1' > CHANGELOG.$language.md; done");
    EXPECT(sql, "CHANGELOG.en.md");
    write_file("CHANGELOG-2.x.md", "## Unreleased\n");
    EXPECT(sql, "CHANGELOG-2.x.md");
    write_bytes("CHANGELOG-1.11.md", TEXT("## 1.11.0\n\0"));
    EXPECT_ERROR(ROWS, "CHANGELOG-1.11.md holds a NUL byte");
}

TEST(a_readme_may_have_the_changelog_as_a_section) {
    static const Case cases[] = {
        {"# Gadget 7.0\n\n## Changelog\n\n### 1.1\nTwo\n### 1.0\nOne\n\n## Licence\n\n### Apache 2.0\n",
         "5|1.1|Two\n7|1.0|One"},
        {"Version history\n---------------\n\n* Release 1.1 on 2020-05-03\n* Release 1.0 on 2020-04-01\n",
         "4|1.1|\n5|1.0|"},
        {"# History\n# Unreleased\n# 1.0\nOne\n# Thanks\n# 9.0\n", "3|1.0|One"},
    };
    EXPECT_IN("README.md", "SELECT line, version, body FROM version_changelog", cases);
    write_file("README.md",
               "## History\n\nIt began in a shed.\n\n### Next\n\n## Upgrading\n\n### 2.0\n");
    EXPECT("SELECT path FROM version_changelog_file", "");
    EXPECT("SELECT version FROM version_changelog('README.md')", "2.0");
}

TEST(a_folder_may_have_a_file_for_each_release) {
    shell(
        "mkdir -p docs/releases; cd docs/releases; for name in index.rst upgrading-9.0.md v9.1.bugfix.md "
        "v9.2.png v1.9.txt; do echo '## 9.0' > $name; done");
    write_file("docs/releases/v1.9.md",
               "## New in Gadget 1.9\n\n_13/01/2020_\n\n# Speed\nOne\n## 1.9\n## 7.0\n");
    write_file("docs/releases/v1.10.md", "## 1.10.1 (03/05/2020)\nThree\n## 1.10.0\nTwo\n");
    write_file("docs/releases/v2.0rc1.md", "# Notes\n\nReleased 2020-06-07\n");
    write_file("docs/releases.rst",
               ".. toctree::\n\n   v5.0\n   v4.0\n   v3.0\n   v2.0\n   v1.0\n");
    EXPECT("SELECT * FROM version_changelog_file", "docs/releases|4|0|NULL");
    EXPECT(
        "SELECT source_file, line, version, date, replace(body, char(10), '/') FROM version_changelog",
        "docs/releases/v2.0rc1.md|1|2.0rc1|2020-06-07|# Notes//Released 2020-06-07\n"
        "docs/releases/v1.10.md|1|1.10.1|2020-05-03|Three\n"
        "docs/releases/v1.10.md|3|1.10.0|NULL|Two\n"
        "docs/releases/v1.9.md|1|1.9|2020-01-13|_13/01/2020_//# Speed/One/## 1.9/## 7.0");
    write_bytes("docs/releases/v0.1.md", TEXT("\0"));
    EXPECT_ERROR(ROWS, "v0.1.md holds a NUL byte");
}

TEST(files_named_as_release_notes_need_no_folder_of_their_own) {
    shell(
        "mkdir doc; cd doc; touch guide-1.0.md guide-2.0.md ReleaseNotes4.9.md; mkdir changes; touch changes/12.fix.md");
    EXPECT("SELECT path FROM version_changelog_file", "");
    shell("cd doc; touch ReleaseNotes4.10.md ReleaseNotes4.11.md");
    EXPECT(VERSIONS, "4.11 4.10 4.9");
}

#define DEBIAN_ENTRY(version)                                                                      \
    "gadget (" version ") unstable; urgency=low\n\n  * A fix\n\n -- " ADA                          \
    "  Sun, 03 May 2020 10:00:00 +0200\n\n"

TEST(debians_changelog_is_the_last_resort) {
    static const Case cases[] = {
        {DEBIAN_ENTRY("1.2"), "debian/changelog|1"},
        {DEBIAN_ENTRY("1.2-1") DEBIAN_ENTRY("1.1-2") DEBIAN_ENTRY("1.1-1"), "debian/changelog|3"},
        {DEBIAN_ENTRY("0.1-1"), ""},
    };
    shell("mkdir debian");
    EXPECT_IN("debian/changelog", "SELECT path, releases FROM version_changelog_file", cases);
    write_file("debian/changelog", DEBIAN_ENTRY("1.2"));
    write_file("README.md", "# History\n## 1.0\n");
    EXPECT("SELECT path FROM version_changelog_file", "README.md");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(the_file_is_found_by_the_configuration_or_its_name),
        SQL_TEST(it_may_be_a_page_of_the_projects_site),
        SQL_TEST(a_changelog_that_cannot_be_read_has_a_problem),
        SQL_TEST(the_package_with_the_projects_name_stands_for_it),
        SQL_TEST(of_the_files_with_longer_names_the_newest_counts),
        SQL_TEST(a_readme_may_have_the_changelog_as_a_section),
        SQL_TEST(a_folder_may_have_a_file_for_each_release),
        SQL_TEST(files_named_as_release_notes_need_no_folder_of_their_own),
        SQL_TEST(debians_changelog_is_the_last_resort),
    };
    return cmocka_run_group_tests_name("changelog finding", tests, NULL, NULL);
}
