/* The headings and markups that real changelogs have. */
#include "tests/history/changelogs.h"

#define BODIES "SELECT version, body FROM version_changelog"

TEST(a_line_alone_is_a_heading) {
    static const Case cases[] = {
        {"2.19.1 (13-Jun-2025)\n\n#12: A fix\n", "2.19.1|2025-06-13"},
        {"Changes in 1.3.1 (22 Jan 2024)\n- A fix\n", "1.3.1|2024-01-22"},
        {"Release 2.8.3 Mon August 10 2026\n    A fix\n", "2.8.3|2026-08-10"},
        {"v1.9.4\nA fix\n", "1.9.4|NULL"},
        {"CHANGES FROM 3.6 TO 3.7\n\n* A fix\n", "3.7|NULL"},
        {"CHANGES FROM 3.6a TO 3.7, 2 May 2020\n\nCHANGES FROM 3.6 to 3.6a\n",
         "3.7|2020-05-02\n3.6a|NULL"},
        {"- 1.9.3\n    - A fix\n- 1.9.2\n    - Another\n", "1.9.3|NULL\n1.9.2|NULL"},
        {"* Noteworthy changes in release 9.1 (2022-04-15) [stable]\n", "9.1|2022-04-15"},
        {"2020.05.03, Version 1.2 (Stable)\n\n2020.04.01, Version 1.1 (Stable)\n",
         "1.2|2020-05-03\n1.1|2020-04-01"},
        {"Version 1.2[May 3, 2020]\n", "1.2|2020-05-03"},
        {"v1.1\n\nv1.0.1\n\nv1.0\n\nr23:\n\nr22:\n\nr21\n\nr20\n",
         "1.1|NULL\n1.0.1|NULL\n1.0|NULL\n23|NULL\n22|NULL\n21|NULL\n20|NULL"},
        {"Changes from 1.2 to 1.3\n\nChanged from 1.1 to 1.2\n\nChanges from 1.0 to 1.1\n",
         "1.3|NULL\n1.2|NULL\n1.1|NULL"},
        {"Version 12\n\nVersion 11\n\nVersion 10\n", "12|NULL\n11|NULL\n10|NULL"},
        {"2020-05-03: v1.2\n* A fix\n\n2020-04-01: v1.1\n", "1.2|2020-05-03\n1.1|2020-04-01"},
        {"[1.3]\n* One\n\n[1.2]\n* Two\n[1.1]\n* Three\n", "1.3|NULL\n1.2|NULL\n1.1|NULL"},
        {"1.3 2020-05-03\n\n1.2 2020-04-01 (the \"do not ever try this at home\" release)\n",
         "1.3|2020-05-03\n1.2|2020-04-01"},
        {"Changes between 1.2.x and 1.3\n\nChanges between 1.1 and 1.2\n", "1.3|NULL\n1.2|NULL"},
        {"Version 1.3\n====\n\nVersion 1.2\n- A fix\n\nVersion 1.1\n====\n",
         "1.3|NULL\n1.2|NULL\n1.1|NULL"},
        {"* Sun May 3 2020 " ADA
         " - 1.2-1\n- A fix\n\n* Wed Apr 1 2020 Bo <bo@example.invalid> - 1.1-1\n",
         "1.2-1|2020-05-03\n1.1-1|2020-04-01"},
        {"Release Notes -- Gadget -- Version 3.0\n\nIt is faster than 2.0.\n", "3.0|NULL"},
        {"2020/05/03: Version 1.2\n\n2020/04/01: Release Candidate 2 for Version 1.2\n\n2020/01/02: Version 1.1\n",
         "1.2|2020-05-03\n1.2-rc2|2020-04-01\n1.1|2020-01-02"},
        {"* :release:`1.2 <2020-05-03>`\n* :bug:`7` A fix\n* :release:`1.1 <2020-04-01>`\n",
         "1.2|2020-05-03\n1.1|2020-04-01"},
        {"- 1.2: A fix\n- 1.1: Another\n", "1.2|NULL\n1.1|NULL"},
        {"1.2 (2020-05-03): It no longer stops at night\n1.1 (2020-04-01): It now starts in the morning\n",
         "1.2|2020-05-03\n1.1|2020-04-01"},
        {"Gadget 1.0\n\nFirst\n\nGadget 1.1\n\nSecond\n", "1.0|NULL\n1.1|NULL"},
        {"Unreleased\n\nRelease 2020b - 2020-05-03\n\nRelease 2020a - 2020-04-01\n\nRelease 2019 - 2019-01-02\n",
         "2020.2|2020-05-03\n2020.1|2020-04-01\n2019|2019-01-02"},
        {"Here are the notes for revision 1.2 of gadget:\n\nHere are the notes for revision 1.1 of gadget:\n",
         "1.2|NULL\n1.1|NULL"},
        {"# Gadget 2.2\n\nVersion 2.2: faster\n\n# Gadget 2.1\n\nVersion 2.1: smaller\n\n# Gadget 2.0\n\nGadget\nVersion 1.3\n\nGadget\nVersion 1.2\n\nGadget\nVersion 1.1\n\n# Gadget 1.0\n",
         "2.2|NULL\n2.1|NULL\n2.0|NULL\n1.3|NULL\n1.2|NULL\n1.1|NULL\n1.0|NULL"},
        {"1.2\n\n1.1\n\n1.0 Rev 86\n", "1.2|NULL\n1.1|NULL\n1.0|NULL"},
        {"2020.05.03 Version 1.2\n\n2020.04.01 Version 1.1\n\n2019.03.03\n\n2019.02.02\n\n2019.01.01\n",
         "1.2|2020-05-03\n1.1|2020-04-01"},
        {"Changes between versions 120 and 131\n\nChanges between versions 97 and 120\n\nChanges between versions 90 and 97\n",
         "131|NULL\n120|NULL\n97|NULL"},
        {"Changes from 11 to 12\n\nChanges from 10 to 11\n\nChanges from 9 to 10\n",
         "12|NULL\n11|NULL\n10|NULL"},
        {"## Version 1.3\n\nVersion 1.2 in May, 2020.\n\n## Version 1.1\n",
         "1.3|NULL\n1.2|NULL\n1.1|NULL"},
    };
    EXPECT_IN("NEWS", ROWS, cases);
    EXPECT_IN("CHANGELOG.md", ROWS, cases);
}

TEST(prose_that_mentions_a_version_is_no_heading) {
    static const Case cases[] = {
        {"Version 2.0\n\nIt reads the files of\n1.5.\nAlso of\nversion 1.7\nand others.\n\n"
         "Version 1.0\n\nVersion 0.9 had a bug that this one mends.\n\nVersion 0.9\n",
         "2.0 1.0 0.9"},
        {"## 2.0\n\n1.5\n\n- 1.4\n  - Was dropped\n\nPython 3.9\n\n## 1.0\n", "2.0 1.0"},
        {"## 3.0\n\nLibfoo 8.3\n\n## 2.0\n\nLibfoo 8.2\n\n## 1.0\n\nLibfoo 8.1\n", "3.0 2.0 1.0"},
        {"## 2.0\n### Changes since 1.5\n### Breaking changes in 2.0\n## 1.0\n", "2.0 1.0"},
        {"## Unreleased\n### Python 3.12\nIt works.\n## 1.0\n", "1.0"},
        {"## Unreleased\n### Python 3.12\nIt works.\n", "NULL"},
        {"## 2.0\n\n[1.0]: https://example.invalid\n---\n", "2.0"},
        {"# Changes in 1.5\n## 2.1 `add` and its friends\n## 2.2 Syntax\n# Changes in 1.4\n",
         "1.5 1.4"},
        {"## 2.0\n### Changes relative to 1.5\n## 1.0\n### Changes relative to 0.5\n", "2.0 1.0"},
        {"The first that worked\nwas 0.2, released on 3 May 2020. It\nwas slow.\n", "NULL"},
        {"# Gadget 1.2 Notes\n# Gadget 1.1.1 Patch Notes\n# Python 1.1 Support\n# Gadget 1.0 Notes\n",
         "1.2 1.1.1 1.0"},
        {"# Gadget 1.2 Ripe Plum\n# Gadget 1.1 Sour Pear\n# Gadget 1.0 Fig\n", "1.2 1.1 1.0"},
        {"# 2.1\n# 2.0 in brief\n# 2.0 (2020-05-03)\n", "2.1 2.0"},
        {"# Gadget 2.1\n## 2.1.1\n## 2.1.0\n", "2.1.1 2.1.0"},
        {"2020-05-03: Gadget 1.2\n\nGadget 1.1: slow\n\nGadget 1.1:\n\n2020-04-01: Gadget 1.1\n\n2020-01-02: Gadget 1.0\n",
         "1.2 1.1 1.0"},
    };
    EXPECT_IN("CHANGELOG.md", VERSIONS, cases);
    EXPECT_IN("NEWS", VERSIONS, cases);
}

TEST(every_markup_has_its_headings) {
    static const Case rdoc[] = {
        {"= History\n\n== 1.2.0\n\n=== Fixes\n\n* One\n\n== 1.1.0 ==\nTwo\n",
         "1.2.0|=== Fixes\n\n* One\n1.1.0|Two"},
    };
    static const Case asciidoc[] = {
        {"== https://example.invalid/1.2[1.2.0]\n\n[source]\n----\n== 9.9\n----\n\n== 1.1.0\n",
         "1.2.0|[source]\n----\n== 9.9\n----\n1.1.0|"},
    };
    static const Case rst[] = {
        {"1.2.0\n-----\n\nFixes\n~~~~~\n\nOne\n\n1.1.0\n-----\nTwo\n",
         "1.2.0|Fixes\n~~~~~\n\nOne\n1.1.0|Two"},
        {"News\n====\n\n1.2.0\n~~~~~\nOne\n\n1.1.0\n~~~~~\nTwo\n\n1.0\n~~~\n",
         "1.2.0|One\n1.1.0|Two\n1.0|"},
        {"## 1.2.0\nOne\n## 1.1.0\n", "1.2.0|One\n1.1.0|"},
        {"#####\n1.2.0\n#####\nOne\n", "1.2.0|One"},
        {"*****\n1.2.0\n*****\nOne\n\n*****\n1.1.0\n*****\n", "1.2.0|One\n1.1.0|"},
    };
    static const Case org[] = {
        {"* Version 1.2\n** Fixes\nOne\n# 9.9\n* 1.1\n", "1.2|** Fixes\nOne\n# 9.9\n1.1|"}};
    static const Case commands[] = {
        {"=head1 1.2\n=head2 Fixes\n=head1 1.1\nOne\n=head1 Licence\n",
         "1.2|=head2 Fixes\n1.1|One"},
        {"  \\section{CHANGES IN VERSION 1.2}{\nOne\n", "1.2|One"},
        {"h2. 1.2\nh3. Fixes\nh2. 1.1\n", "1.2|h3. Fixes\n1.1|"},
        {"<h2 id=\"a\">1.2</h2>\n<h3>Fixes</h3>\n<h2>1.1</h2>\n", "1.2|<h3>Fixes</h3>\n1.1|"},
        {"\\section{Changes in version 1.2}{\nOne\n}\n", "1.2|One\n}"},
    };
    static const Case directives[] = {
        {".. changelog::\n    :version: 1.2\n    :released: May 3, 2020\n\n.. changelog::\n    :version: 1.1\n    :released: April 1, 2020\n",
         "1.2|2020-05-03\n1.1|2020-04-01"}};
    EXPECT_IN("changelog.rst", ROWS, directives);
    EXPECT_IN("CHANGELOG.org", BODIES, org);
    EXPECT_IN("NEWS", BODIES, commands);
    EXPECT_IN("History.rdoc", BODIES, rdoc);
    EXPECT_IN("CHANGELOG.adoc", BODIES, rdoc);
    EXPECT_IN("CHANGELOG.adoc", BODIES, asciidoc);
    EXPECT_IN("CHANGES.rst", BODIES, rst);
    EXPECT_IN("CHANGES", BODIES, rst);
}

TEST(a_title_is_read_whatever_surrounds_its_version) {
    static const Case cases[] = {
        {"== 1.2.0", "1.2.0|NULL"},
        {"# V8 1.2\n# V8 1.1", "1.2|NULL\n1.1|NULL"},
        {"## My Tool 0.4.0", "0.4.0|NULL"},
        {"2.5.9/ 2012-04-02\n=================\n", "2.5.9|2012-04-02"},
        {"## 0.38.0\xEF\xBC\x88"
         "2026-08-20\xEF\xBC\x89",
         "0.38.0|2026-08-20"},
        {"## Version 1.3 beta2\n## 1.3 RC 1\n## v2 (beta)",
         "1.3-beta2|NULL\n1.3-rc1|NULL\n2-beta|NULL"},
        {"## 1.3 Release Candidate 2 (3 May 2020)\n## 1.3 beta 2 May 2020",
         "1.3-rc2|2020-05-03\n1.3-beta|2020-05-02"},
        {"## [1.4.4, 1.3.9] 2013-01-13", "1.4.4|2013-01-13\n1.3.9|2013-01-13"},
        {"## [1.2]-2020-05-03\n## 1.0 to 1.1", "1.2|2020-05-03\n1.1|NULL"},
        {"## 1.2 (2020-05-03) since 1.1 (2020-01-01)", "1.2|2020-05-03"},
        {"## 0.9 (2020-05-03)\n### What's new with 0.8b ?\n### What's new with 0.7?",
         "0.9|2020-05-03\n0.8b|NULL\n0.7|NULL"},
        {"## 5.1\n## 5 [2020.05.03]\n## 4.9", "5.1|NULL\n5|2020-05-03\n4.9|NULL"},
        {"## 20200503\n## 20200401\n## 20200102", "20200503|NULL\n20200401|NULL\n20200102|NULL"},
        {"## 1.2 (frozen on 1 April 2020, released 3 May 2020)", "1.2|2020-05-03"},
        {"## 1.2 Sunday, May the 3rd, 2020", "1.2|2020-05-03"},
        {"#1.2.0\n#12 is mended\n#v1.1", "1.2.0|NULL\n1.1|NULL"},
        {"# Gadget for C 1.2 (2020-05-03)\n# Gadget for C 1.1 (2020-04-01)\n# Gadget for C 1.0 (2020-01-02)",
         "1.2|2020-05-03\n1.1|2020-04-01\n1.0|2020-01-02"},
        {"# Gadget 1.2 (2020-05-03)\n# Gadget 1.1 branch", "1.2|2020-05-03"},
        {"## 1.4.4 / 2013.01.13", "1.4.4|2013-01-13"},
        {"## Tool v1.5.0\n### Tool v1.4.0\n### Node 20.1\n## Tool v1.3.0",
         "1.5.0|NULL\n1.4.0|NULL\n1.3.0|NULL"},
        {"## 1.0 Tue Mar  5 10:00:00 CET 2024\n## 0.9 (1st of March 2024)",
         "1.0|2024-03-05\n0.9|2024-03-01"},
        {"## 1.0 2024\xE5\xB9\xB4"
         "3\xE6\x9C\x88"
         "5\xE6\x97\xA5",
         "1.0|2024-03-05"},
        {"## 2020-05-03: gadget-1.3, gadget-1.2.1 released", "1.3|2020-05-03\n1.2.1|2020-05-03"},
        {"## 1.1 Sun May 3 15:58\n## 1.0 1 April 20 15:58", "1.1|NULL\n1.0|2020-04-01"},
        {"## 1.3 (3 May 2020) / 1.2 (1 April 2020) / 1.1 (2020-01-02)",
         "1.3|2020-05-03\n1.2|2020-04-01\n1.1|2020-01-02"},
        {"## 1.3 (20200503)\n## 1.2 (20201399)\n## 1.1 (build 20200102)\n## 1.0 (Jan 5th '19)",
         "1.3|2020-05-03\n1.2|NULL\n1.1|NULL\n1.0|2019-01-05"},
        {"## 4.2.1409.7 (2014-09-17) / 4.2.1408.5 (2014-08-07)",
         "4.2.1409.7|2014-09-17\n4.2.1408.5|2014-08-07"},
    };
    EXPECT_IN("CHANGELOG.md", ROWS, cases);
}

TEST(only_markup_has_front_matter) {
    static const Case plain[] = {
        {"---\nversion: 1.2\ndate: Sun May 3 07:10:56 AM PST 2020\n---\nversion: 1.1\ndate: 1 April 2020\n",
         "1.2|2020-05-03\n1.1|2020-04-01"}};
    static const Case markdown[] = {{"---\nversion: 9.9\n---\nVersion 1.1\n", "1.1|NULL"}};
    EXPECT_IN("Changes", ROWS, plain);
    EXPECT_IN("Changes.md", ROWS, markdown);
}

TEST(another_product_is_a_component_and_a_former_name_is_not) {
    static const Case cases[] = {
        {"# Gadget 1.1\n# Gadget 1.0\n# Gizmo 2.5\n# Gizmo 0.9\n", "1.1 1.0 Gizmo:2.5 Gizmo:0.9"},
        {"# Gizmo 0.9\n# Gizmo 2.5\n# Gadget 1.0\n# Gadget 1.1\n# Gadget 1.2\n",
         "Gizmo:0.9 Gizmo:2.5 1.0 1.1 1.2"},
        {"# 0.9\n# 0.1\n# Host 0.12 - 2020-05-03\n# Host 0.11 - 2020-04-01\n",
         "0.9 0.1 Host:0.12 Host:0.11"},
        {"# 2.1\n# gadget_macros 2.0.2 - 2020-05-03\n# 2.0.3\n", "2.1 gadget_macros:2.0.2 2.0.3"},
        {"# Gadget 2.0\n# GADGET 1.1\n# Gizmo 1.0\n# Gizmo 0.9\n", "2.0 1.1 1.0 0.9"},
        {"# 2.0\n# Hotfix 1.0.1 - 2020-05-03\n# 1.1\n# 1.0\n", "2.0 1.0.1 1.1 1.0"},
        {"# gadget-1.3\n# gadget-1.2\n# gadget-1.1\n# 1.0\n", "1.3 1.2 1.1 1.0"},
        {"# Gadget 1.1\n# gadget-1.0\n", "1.1 1.0"},
        {"# my_lib 2.0, lock_api 0.4\n# my_lib_core 0.9\n# my_lib 1.0\n",
         "2.0 lock_api:0.4 my_lib_core:0.9 1.0"},
        {"# db@2.2\n# pool@5.0\n# db@2.1\n# db@2.0\n# 1.0\n", "2.2 pool:5.0 2.1 2.0 1.0"},
        {"# 2.0\n# cli@1.0\n", "2.0 cli:1.0"},
    };
    EXPECT_IN(
        "NEWS",
        "SELECT group_concat(ifnull(component || ':', '') || version, ' ') FROM version_changelog",
        cases);
}

TEST(the_packages_of_a_project_are_its_components) {
    write_file("NEWS",
               "# gadget-core 3.1\n# gadget 1.1 / gadget-core 3.0 (2024-03-05)\n# Gizmo 1.0\n");
    EXPECT("SELECT component, version, date FROM version_changelog",
           "gadget-core|3.1|NULL\nNULL|1.1|2024-03-05\ngadget-core|3.0|2024-03-05\nNULL|1.0|NULL");
}

TEST(a_section_of_notes_belongs_to_its_release) {
    static const Case cases[] = {
        {"## [0.12.3]\nText\n## Fixed\n- One\n## [0.12.2]\nTwo\n## Licence\nMIT\n",
         "0.12.3|Text\n## Fixed\n- One\n0.12.2|Two"},
        {"2020-05-03  " ADA "\n\n  Release 1.2\n  One\n\n2020-04-01  " ADA
         "\n\n  Release 1.1\n  Two\n",
         "1.2|  One\n1.1|  Two"},
    };
    EXPECT_IN("CHANGELOG.md", BODIES, cases);
}

TEST(yanked_and_unreleased_versions_are_marked) {
    static const Case cases[] = {
        {"## 1.2 (retracted)\n## 1.1 (withdrawn)\n## 1.0 (not yanked)", "1|0\n1|0\n0|0"},
        {"## 1.4 (unreleased)\n## 1.3 - TBD\n## 1.2-wip\n## 1.1\n\nUnreleased\n## 1.0 2025-xx-xx",
         "0|1\n0|1\n0|1\n0|1\n0|1"},
        {"# 1.4 (TBC)\n# 1.3 (2026-Mmm-DD)\n# 1.2 xx-xxx-2026\n# 1.1 Ongoing",
         "0|1\n0|1\n0|1\n0|1"},
        {"202?-?\?-??: v1.2\n\n2020-04-01: v1.1\n", "0|1\n0|0"},
        {"# (In progress, not yet released): Gadget 1.2\n# 1.1 (C-XXL)", "0|1\n0|0"},
        {"# Next Release (1.3)\n# 1.2_DEV\n# Next 1.1", "0|1\n0|1\n0|0"},
        {"## 1.2.dev0 (Next Release)\n## 1.1\n", "0|1\n0|0"},
        {"## Gadget for Java 1.2 - /not released, yet/\n## Gadget for Java 1.1 - 2020-05-03\n"
         "## Gadget for Java 1.0 - 2020-04-01\n",
         "0|1\n0|0\n0|0"},
        {"# gadget 1.2.0.9000\n# gadget 1.2.0\n# gadget 1.9000\n", "0|1\n0|0\n0|0"},
        {"## 2.0.next\n## 2.0.0-next.1\n", "0|1\n0|0"},
        {"## 1.2 (xx May 2025)\n## 1.1 [TODO]\n", "0|1\n0|1"},
        {"## 1.1 (not yet released)\n## 1.0\n- Mends the unreleased lock\n", "0|1\n0|0"},
    };
    EXPECT_IN("CHANGELOG.md", "SELECT yanked, unreleased FROM version_changelog", cases);
}

TEST(unreleased_work_stands_at_the_newest_end) {
    static const Case cases[] = {
        {"# gadget (development version)\n# gadget 1.0\n", "1"},
        {"{{$NEXT}}\n  - A fix\n\n1.0 2020-05-03\n", "1"},
        {"## Upcoming release\n## 1.0\n", "1"},
        {"## 1.0\n## 1.1\n## 1.2 (unreleased)\n", "1"},
        {"## 1.1\n### Upcoming changes\n## 1.0\n", "0"},
        {"## 1.2\n## Unreleased\n## 1.1\n## 1.0 (unreleased)\n", "0"},
        {"# Log\n### Development\n## 1.0\n", "0"},
    };
    EXPECT_IN("NEWS.md", "SELECT unreleased FROM version_changelog_file", cases);
}

TEST(a_fence_that_never_closes_hides_no_release) {
    static const Case cases[] = {
        {"## 3.0\n```\ncode\n## 2.0\n## 1.0\n", "3.0 2.0 1.0"},
        {"## 3.0\n```c\ncode\n## 2.0\n```c\ncode\n```\n## 1.0\n", "3.0 2.0 1.0"},
        {"## 3.0\n```\ncode\n## 2.0\n```\ncode\n```\n## 1.0\n", "3.0 2.0 1.0"},
        {"## 3.0\n```\n## 9.9\n```\n## 2.0\n```\n## 1.0\n", "3.0 2.0 1.0"},
        {"## 3.0\n```\n## 2.0\n```\n## 1.0\n", "3.0 1.0"},
        {"3.0\n---\n- ```sh\n  code\n  ```\n\n2.0\n---\n```\ncode\n```\n", "3.0 2.0"},
        {"3.0\n---\n```\ncode\n\n2.0\n---\n\n1.0\n---\n", "3.0 2.0 1.0"},
        {"3.0\n\n  ~~~ Hooray ~~~\n\n2.0\n\n1.0\n", "3.0 2.0 1.0"},
        {"## 3.0\n<!-- note\n## 2.0\n", "3.0 2.0"},
    };
    EXPECT_IN("CHANGELOG.md", VERSIONS, cases);
}

TEST(a_file_that_names_versions_and_gives_no_release_is_an_error) {
    write_file("NEWS", "1.5 made it faster and\n1.4 made it smaller while\n1.3 was no good and\n"
                       "1.2 was worse than what\n1.1 did for us all\n");
    EXPECT_ERROR(ROWS, "NEWS names versions or dates at the starts of its lines, but no release");
    EXPECT_ERROR("SELECT * FROM version_changelog('NEWS')", "no release heading");
    write_file("ChangeLog", "");
    EXPECT_ERROR(ROWS, "NEWS names versions");
    write_file(
        "index.rst",
        ".. toctree::\n\n   notes/v5.0\n   notes/v4.0\n   notes/v3.0\n   notes/v2.0\n   notes/v1.0\n");
    EXPECT_ERROR("SELECT * FROM version_changelog('index.rst')", "no release heading");
    write_file("NEWS", "Nothing has happened yet.\n");
    EXPECT(ROWS, "");
}

TEST(a_span_gives_its_end) {
    static const Case cases[] = {
        {"gadget-1.2 => gadget-1.3\t\t13-03-2020\n\ngadget-1.1 => gadget-1.2\n\ngadget-1.0 -> gadget-1.1\n",
         "NULL|1.3|2020-03-13\nNULL|1.2|NULL\nNULL|1.1|NULL"},
        {"gadget-990704 => gadget-991105\n\ngadget-990301 => gadget-990704\n\ngadget-0.9 => gadget-990301\n",
         "NULL|991105|NULL\nNULL|990704|NULL\nNULL|990301|NULL"},
        {"gadget-1.0 => gadget-1.1\n\ngadget-990704 => gadget-1.0\n\ngadget-990301 => gadget-990704\n\ngadget-990102 => gadget-990301\n\ngadget-981201 => gadget-990102\n",
         "NULL|1.1|NULL\nNULL|1.0|NULL\ngadget|990704|NULL\ngadget|990301|NULL\ngadget|990102|NULL"},
        {"## Changes from versions 1.1.* to version 1.2:\n## 1.0 --> 1.1\n",
         "NULL|1.2|NULL\nNULL|1.1|NULL"},
        {"## 1.0\n## Version 0.1 thru 0.7\n", "NULL|1.0|NULL\nNULL|0.7|NULL"},
        {"## 1.0\n\nutf-8 => utf-16\n\nbug-12345 => ticket-23456\n", "NULL|1.0|NULL"},
    };
    EXPECT_IN("NEWS", "SELECT component, version, date FROM version_changelog", cases);
}

TEST(a_directive_is_a_release_and_the_heading_above_it_is_its_series) {
    write_file(
        "changes.rst",
        "=======\nChanges\n=======\n\n1.2\n===\n\n"
        ".. changelog::\n    :version: 1.2.1\n    :include_notes_from: next\n\n"
        ".. changelog::\n    :version: 1.2.0 (yanked)\n    :released: Sun May 3 2020\n\n    Two\n\n"
        "1.1\n===\n\n.. changelog::\n    :version: 1.1.1\n    :released:\n\n    One\n\n"
        ".. changelog::\n    :version: 1.1.0\n    :released: Wed Apr  1 2020\n\n1.0\n===\n\nFirst\n");
    EXPECT(
        "SELECT version, date, yanked, unreleased FROM version_changelog",
        "1.2.1|NULL|0|1\n1.2.0|2020-05-03|1|0\n1.1.1|NULL|0|0\n1.1.0|2020-04-01|0|0\n1.0|NULL|0|0");
    EXPECT("SELECT substr(body, -3) FROM version_changelog WHERE version IN ('1.2.0', '1.1.1')",
           "Two\nOne");
}

TEST(a_slip_of_the_pen_is_read_where_it_has_one_meaning) {
    static const Case cases[] = {
        {"## 1.3\n- A fix\n- ## 1.2 - 2020-04-01\n\n## 1.1\n",
         "1.3|NULL\n1.2|2020-04-01\n1.1|NULL"},
        {"## 1.3\n- A library's notes:\n- ## 7.0 - 2020-04-01\n\n## 1.1\n", "1.3|NULL\n1.1|NULL"},
        {"## 1.3 (4-Decr-2020)\n## 1.2 (Febuary 3, 2020)\n## 1.1 (2 Junk 2019)\n",
         "1.3|2020-12-04\n1.2|2020-02-03\n1.1|NULL"},
    };
    EXPECT_IN("NEWS.md", ROWS, cases);
}

TEST(too_many_headings_are_an_error) {
    shell("yes '# a' | head -n 1000001 > NEWS");
    EXPECT_ERROR(ROWS, "NEWS has more than the limit of 1000000 headings");
}

TEST(a_heading_may_lack_what_its_neighbours_have) {
    static const Case cases[] = {
        {"1.3\nFixed: one\n\n1.2\nFixed: two\n1.1\nFixed: three\n\n1.0\nFixed: four\n",
         "1.3 1.2 1.1 1.0"},
        {"* 1.3 (May 2020)\n\n** One\n\n* 1.2\n\n** Two\n\n* 1.1 (March 2020)\n\n* 1.0 (June 2019)\n",
         "1.3 1.2 1.1 1.0"},
        {"- 5/13/2020: version 1.2\n  One\n\n- 4/21/20: version 1.1\n  Two\n\n- 1/2/20: version 1.0\n  Three\n",
         "1.2 1.1 1.0"},
        {"Version 1.4\n\nVersion 1.3\n\n# 1.0.1\n\nVersion 1.2\n\nVersion 1.1\n",
         "1.4 1.3 1.0.1 1.2 1.1"},
        {"1.0\n\n0.9\n\n0.81\n\n0.8\n\n0.71\n\n0.7\n\n0.65\n", "1.0 0.9 0.81 0.8 0.71 0.7 0.65"},
        {"1.3 Current release\n  * One\n1.2\n  * Two\n1.1\n  * Three\n1.0\n  * Four\n",
         "1.3 1.2 1.1 1.0"},
        {"* 1.3\n  * One\n* 1.2 mends the lock\n* 1.1\n  * Three\n* 1.0\n  * Four\n",
         "1.3 1.2 1.1 1.0"},
        {"v1.3 Sun May 3 10:00:00 PDT 2020\n\n- One\n\nv1.2 Wed Apr 1 10:00:00 PDT\n\n- Two\n\n"
         "v1.1 Thu Jan 2 10:00:00 PST 2020\n\nv1.0 Tue Nov 5 10:00:00 PST 2019\n",
         "1.3 1.2 1.1 1.0"},
        {"May 3, 2020. Summary for 1.2 release\n\t9.1 was shown as 9.0\n\nMonday, April 1, 2019. Summary for 1.1 release\n\tTwo\n\n"
         "January 2, 2019. Summary for 1.0 release\n",
         "1.2 1.1 1.0"},
        {"Version 1.2 differs from 1.1 in these ways:\n\n- One\n\nVersion 1.1 differs from 1.0 in these ways:\n\n- Two\n",
         "1.2 1.1"},
        {"2020-05-03 16:00, v1.2:\n - One\n2020-04-01 18:45, v1.1:\n - Two\n", "1.2 1.1"},
        {"V1.4\n\nV1.3\n\nV1.2 Faster, and\n     smaller\n\nV1.1 A small fix.\n\nV1.0\n",
         "1.4 1.3 1.2 1.1 1.0"},
        {"## Gadget 0.5\n\n- First\n\n### 0.5.1\n\n- A fix\n\n### Gadget 0.6\n", "0.5 0.5.1 0.6"},
        {"Build 312, released 2020/05/03\n----\n\nBuild 311, released 2020/04/01\n----\n\nBuild 310, released 2020/01/02\n----\n",
         "312 311 310"},
        {"## 5.0-Preview 3 (2020/05/03)\n## 5.0-beta 1 May 2020\n## Pre-4.0\n",
         "5.0-Preview3 5.0-beta"},
    };
    EXPECT_IN("NEWS", VERSIONS, cases);
}

TEST(the_whole_list_may_be_set_as_code) {
    static const Case cases[] = {
        {"# Releases\n\n~~~\n20200503    Faster and smaller\n\n20200401    A fix\n\n20200102    A fix\n\n"
         "20191105    A fix\n\n20190304    The first\n~~~\n",
         "20200503 20200401 20200102 20191105 20190304"},
        {"# Releases\n\n    1.4 May-3-2020\n      One\n\n    1.3 Apr-1-2020\n\n    1.2 Jan-2-2020\n\n    1.1 Nov-5-2019\n\n    1.0 Mar-4-2019\n",
         "1.4 1.3 1.2 1.1 1.0"},
        {"Write entries so:\n\n```\n## 1.1\n## 1.0\n```\n", "NULL"},
    };
    EXPECT_IN("CHANGELOG.md", VERSIONS, cases);
}

TEST(a_name_that_comes_and_goes_is_the_projects) {
    static const Case cases[] = {
        {"## 1.3\n## Gadget-1.2\n## Gadget 1.1\n## Gadget 1.0\n",
         "NULL|1.3\nNULL|1.2\nNULL|1.1\nNULL|1.0"},
        {"2.0 2020-05-03\n\n1.9 2020-04-01\n\n1.8 2020-03-01\n\nGadget 1.2 2019-03-01\n\nGadget 1.1 2019-02-01\n\nGadget 1.0 2019-01-01\n\n"
         "Sprocket 7.2 2018-03-01\n\nSprocket 7.1 2018-02-01\n\nSprocket 7.0 2018-01-01\n",
         "NULL|2.0\nNULL|1.9\nNULL|1.8\nNULL|1.2\nNULL|1.1\nNULL|1.0\nSprocket|7.2\nSprocket|7.1\nSprocket|7.0"},
    };
    EXPECT_IN("Changes", "SELECT component, version FROM version_changelog", cases);
}

TEST(skipped_says_why_an_entry_is_no_release) {
    static const Case cases[] = {
        {"## 1.3 (unreleased)\n## 1.2 [YANKED]\n## 1.1\n", "1.3|not released yet\n1.2|yanked"},
        {"## 1.5 2022-01-02\n## 1.4 2021-01-02\n## 1.3 2020-03-02\n## 1.20 2020-01-02\n## 1.10 2019-01-02\n",
         "1.20|odd numbering\n1.10|odd numbering"},
        {"## 1.1.3 2022-01-02\n## 1.1.2 2021-01-02\n## 1.1.1 2020-03-02\n## 2.0 2020-01-02\n## 1.1 2019-01-02\n",
         ""},
    };
    EXPECT_IN("NEWS", "SELECT version, skipped FROM version_changelog WHERE skipped NOTNULL",
              cases);
}

TEST(a_stage_after_a_space_belongs_to_the_version) {
    static const Case cases[] = {
        {"## 2.0\n## 2.0 M1\n## 1.0 SP1\n## 1.0", "1.0 1.0_sp1 2.0-m1 2.0"},
        {"## 2.0 Milestone 2\n## 2.0 CR1\n## 1.0 Update 3 (2020-05-03)\n## 1.0.1",
         "1.0_update3 1.0.1 2.0-milestone2 2.0-rc1"},
        {"## 1.3 beta May 2020\n## 1.2 Alpha channel\n## 1.1 Update 2 libraries\n## 1.0 Hotfix",
         "1.0 1.1 1.2 1.3-beta"},
        {"## 1.2 Final\n## 1.1 (pre-release)\n## 1.0 a fix", "1.0 1.1 1.2"},
    };
    EXPECT_IN(
        "CHANGELOG.md",
        "SELECT group_concat(version, ' ') FROM (SELECT * FROM version_changelog ORDER BY version)",
        cases);
}

TEST(an_anchor_belongs_to_the_heading_below_it) {
    static const Case cases[] = {
        {"<a name=\"1.2\"></a>\n## 1.2\nTwo\n\n<a name=\"1.1\"></a>\n## 1.1\nOne\n",
         "1.2|Two\n1.1|One"},
        {"## 1.2\nTwo\n<a id=\"old\"></a>\n<a id=\"1.1\"></a>\n\n1.1\n---\nOne\n",
         "1.2|Two\n1.1|One"},
        {"1.2\n===\nTwo\n\n.. _v1.1:\n\n===\n1.1\n===\nOne\n", "1.2|Two\n1.1|One"},
        {"== 1.2\nTwo\n\n[[v1.1]]\n== 1.1\nOne\n\n(v1.0)=\n== 1.0\n", "1.2|Two\n1.1|One\n1.0|"},
        {"## 1.2\n<a name=\"x\"></a>\nTwo\n## 1.1\n<a name=\"y\">One</a>\n## 1.0\n",
         "1.2|<a name=\"x\"></a>\nTwo\n1.1|<a name=\"y\">One</a>\n1.0|"},
    };
    EXPECT_IN("CHANGELOG.md", BODIES, cases);
    EXPECT_IN("NEWS", BODIES, cases);
}

static void tag_in_new_repository(void) {
    shell(
        "git init -q . && git -c user.name=Ada -c user.email=ada@example.invalid commit -q "
        "--allow-empty -m One && for tag in v1.0 v1.1 GADGET_1_2 v1.3.0 v2.0; do git tag $tag; done");
}

TEST(tags_settle_what_the_file_leaves_in_doubt) {
    static const struct {
        const char *text;
        const char *without_tags;
        const char *with_tags;
    } cases[] = {
        {"1.4 is faster\n\n1.3 is smaller\n\n1.2 mends the lock\n\n1.1 has a lock\n", "NULL",
         "1.4 1.3 1.2 1.1"},
        {"## 2.0\n### Gadget Package 1.3\n### Python 1.2.5\n## 1.0\n", "2.0 1.0", "2.0 1.3 1.0"},
        {"## 1.3\nIt bundles:\n### 7.4.1\n## 1.2\n### 1.1.1\n## 1.1\n", "1.3 7.4.1 1.2 1.1.1 1.1",
         "1.3 1.2 1.1.1 1.1"},
        {"## 2.0\n\n1.3 was slow, and this mends it.\n\n## 1.0\n", "2.0 1.0", "2.0 1.0"},
        {"## 1.3\n## 1.0.1\n## 1.2\n", "1.3 1.0.1 1.2", "1.3 1.0.1 1.2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file("NEWS", cases[i].text);
        EXPECT(VERSIONS, cases[i].without_tags);
    }
    tag_in_new_repository();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file("NEWS", cases[i].text);
        EXPECT(VERSIONS, cases[i].with_tags);
    }
}

TEST(a_title_may_be_centred_or_be_the_files_own) {
    static const Case cases[] = {
        {"                      Gadget\n                    Version 1.10\n\nOne\n\n"
         "                      Gadget\n                     Version 1.9\n\nTwo\n",
         "1.10 1.9"},
        {"Gadget 2.5 Change Log\n\nGadget 2.5.2 (2020/05/03)\n\nGadget 2.5.1 (2020/04/01)\n",
         "2.5.2 2.5.1"},
        {"## 2.5\n## 2.5.1\n## 2.5.2\n", "2.5 2.5.1 2.5.2"},
        {"## 2.5\n## 2.5.0-rc1\n## 2.4\n", "2.5 2.5.0-rc1 2.4"},
    };
    EXPECT_IN("NEWS", VERSIONS, cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(a_line_alone_is_a_heading),
        SQL_TEST(prose_that_mentions_a_version_is_no_heading),
        SQL_TEST(every_markup_has_its_headings),
        SQL_TEST(a_title_is_read_whatever_surrounds_its_version),
        SQL_TEST(only_markup_has_front_matter),
        SQL_TEST(another_product_is_a_component_and_a_former_name_is_not),
        SQL_TEST(the_packages_of_a_project_are_its_components),
        SQL_TEST(a_section_of_notes_belongs_to_its_release),
        SQL_TEST(yanked_and_unreleased_versions_are_marked),
        SQL_TEST(unreleased_work_stands_at_the_newest_end),
        SQL_TEST(a_fence_that_never_closes_hides_no_release),
        SQL_TEST(a_file_that_names_versions_and_gives_no_release_is_an_error),
        SQL_TEST(a_span_gives_its_end),
        SQL_TEST(a_directive_is_a_release_and_the_heading_above_it_is_its_series),
        SQL_TEST(a_slip_of_the_pen_is_read_where_it_has_one_meaning),
        SQL_TEST(too_many_headings_are_an_error),
        SQL_TEST(a_heading_may_lack_what_its_neighbours_have),
        SQL_TEST(the_whole_list_may_be_set_as_code),
        SQL_TEST(a_name_that_comes_and_goes_is_the_projects),
        SQL_TEST(skipped_says_why_an_entry_is_no_release),
        SQL_TEST(a_stage_after_a_space_belongs_to_the_version),
        SQL_TEST(an_anchor_belongs_to_the_heading_below_it),
        SQL_TEST(tags_settle_what_the_file_leaves_in_doubt),
        SQL_TEST(a_title_may_be_centred_or_be_the_files_own),
    };
    return cmocka_run_group_tests_name("changelog headings", tests, NULL, NULL);
}
