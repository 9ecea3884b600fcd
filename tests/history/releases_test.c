/* Which tags are releases, and of which line. A guess stays only while two public projects need it,
 * so each test names those. These repositories have no files; evidence_test.c has the rest. */
#include "core/history/releases/glob.h"
#include "tests/support/sql.h"

/*
 * A month passes at each space. Tags joined by commas share a commit; `tag:N` is made N days late.
 */
#define YEAR "            "

static void write_tags(Buffer *stream, const char *tags) {
    enum { DAY = 24 * 60 * 60, MONTH = 31 * DAY };
    long time = 1000000000;
    for (Text rest = text_of(tags), group; text_split(&rest, ' ', &group); time += MONTH) {
        buffer_format(stream,
                      "commit refs/heads/main\ncommitter T <t@example.invalid> %ld +0000\ndata 0\n",
                      time);
        for (Text tag, name; group.length > 0 && text_split(&group, ',', &tag);) {
            text_split(&tag, ':', &name);
            long delay = tag.bytes ? strtol(tag.bytes, NULL, 10) * DAY : 0;
            buffer_format(
                stream,
                "tag %.*s\nfrom refs/heads/main\ntagger T <t@example.invalid> %ld +0000\ndata 0\n",
                (int)name.length, name.bytes, time + delay);
        }
    }
}

static void make_project(const char *name, const char *tags) {
    Buffer stream = {0};
    write_tags(&stream, tags);
    write_bytes("commands", buffer_text(&stream));
    Buffer command = replaced("rm -rf .git; git init -q; git fast-import --quiet < commands; "
                              "git remote add origin https://example.invalid/owner/?.git",
                              "?", name);
    shell(command.bytes);
    buffer_free(&command);
    buffer_free(&stream);
}

/* Each line, with a star for the project's, and its versions in order; then the skipped tags. */
static const char reading[] =
    "SELECT group_concat(said, '; ') FROM ("
    "SELECT iif(is_project, '*', '') || ifnull(component, '') || ': ' || (SELECT group_concat(v, ' ') FROM "
    "(SELECT version || iif(stable, '', '?') AS v FROM release_list WHERE component IS c.component ORDER BY position)) "
    "AS said FROM release_components AS c UNION ALL "
    "SELECT skipped || ' ' || group_concat(tag, ' ') FROM release_tags WHERE skipped IS NOT NULL GROUP BY skipped)";

static void expect_readings(void **state, const char *name, const Case *cases, size_t count) {
    sql_read(DB, "sql/reports.sql");
    for (size_t i = 0; i < count; i++) {
        make_project(name, cases[i].value);
        EXPECT(reading, cases[i].expected);
    }
}

#define EXPECT_READINGS(name, ...)                                                                 \
    expect_readings(state, name, (const Case[]){__VA_ARGS__},                                      \
                    COUNT_OF(((const Case[]){__VA_ARGS__})))

/* Generic words: junit-team/junit4, libexpat/libexpat. The whole name: google/gson, tokio-rs/tokio.
 * A part of it: apache/commons-lang, apache/commons-io. Without its digit: GNOME/libxml2,
 * apache/logging-log4j1. */
TEST(the_projects_prefixes_make_one_line) {
    EXPECT_READINGS(
        "widget",
        {"1.7 widget-2.4 widget-parent-2.13.0 widget-parent-2.14.0",
         "*widget-parent: 1.7 2.4 2.13.0 2.14.0"},
        {"rel_1_19_1 release-1.31.4 R_2_8_3 parent-3.17.0 r4.13.2",
         "*: 1.19.1 1.31.4 2.8.3 3.17.0 4.13.2"},
        {"v1.0 @acme/widget@1.1 owner-widget-1.2 Widget_1_3 v1.4", "*: 1.0 1.1 1.2 1.3 1.4"});
    EXPECT_READINGS("acme-widget",
                    {"WIDGET_1_0 acme-widget-2.0 rel/acme-widget-2.1 acme-widget-2.2",
                     "*acme-widget: 1.0 2.0 2.1 2.2"},
                    {"WIDGET_1_0 WIDGET_1_1 v2.0 WIDGET_1_2 AcmeWidget-2.1 v2.2 v2.3 v2.4",
                     "*: 1.0 1.1 1.2 2.0 2.1 2.2 2.3 2.4"});
    EXPECT_READINGS("acme-widget", {"v1.0 widget-1.1 v1.2", "*: 1.0 1.1 1.2"});
    EXPECT_READINGS("libwidget2", {"WIDGET_1_0 libwidget2-1_1 v2.0 v2.1", "*: 1.0 1.1 2.0 2.1"});
}

/* google/gson, apache/commons-io. */
TEST(a_line_is_named_by_most_of_its_last_ten_releases) {
    EXPECT_READINGS("w",
                    {"w-1.0 w-1.1 w-1.2 w-1.3 w-1.4 w-1.5 w-1.6 2.0 2.1 2.2 2.3",
                     "*w: 1.0 1.1 1.2 1.3 1.4 1.5 1.6 2.0 2.1 2.2 2.3"},
                    {"w-1.0 w-1.1 w-1.2 w-1.3 w-1.4 w-1.5 w-1.6 2.0 2.1 2.2 2.3 2.4 2.5",
                     "*: 1.0 1.1 1.2 1.3 1.4 1.5 1.6 2.0 2.1 2.2 2.3 2.4 2.5"});
}

/* HDFGroup/hdf5, apache/logging-log4net. */
TEST(a_name_may_end_in_a_digit) {
    EXPECT_READINGS("libwidget2", {"libwidget2-2_6_30 v2.7.0", "*: 2.6.30 2.7.0"},
                    {"LIBWIDGET2_6_0 v2.7.0", "*: 2.6.0 2.7.0"});
    EXPECT_READINGS("widget", {"WIDGET2_6_30 WIDGET2_6_31", "*WIDGET: 2.6.30 2.6.31"});
    EXPECT_READINGS("log4w", {"LOG4W_1_2 log4w-1-3", "*log4w: 1.2 1.3"});
}

/* rust-lang/regex, open-telemetry/opentelemetry-go. */
TEST(components_stay_apart) {
    EXPECT_READINGS("widget", {"widget-syntax-0.8.11 v1.13.1", "*: 1.13.1; widget-syntax: 0.8.11"},
                    {"v1.13.1,sdk/v1.13.1", "*: 1.13.1; sdk: 1.13.1"},
                    {"v1.0 cli-v1 cli-v2", "*: 1.0; cli: 1 2"}, {"a@1.0 b@2.0", "a: 1.0; b: 2.0"},
                    {"c/v1.0 c++/v2.0 my_cli-1.0 my-cli-1.1", "c: 1.0; c++: 2.0; my-cli: 1.0 1.1"});
    EXPECT_READINGS("widget-sdk", {"v1.13.1,sdk/v1.13.1", "*: 1.13.1; sdk: 1.13.1"},
                    {"v1.0 sdk/v0.1 v1.1 sdk/v0.2", "*: 1.0 1.1; sdk: 0.1 0.2"});
}

/* An earlier name: Mbed-TLS/mbedtls, hamcrest/JavaHamcrest. A later one: mm2/Little-CMS,
 * xyflow/xyflow. The only line: FasterXML/woodstox, and lxml/lxml in a folder of another name. */
TEST(a_project_may_have_had_another_name) {
    EXPECT_READINGS(
        "widget", {"gadget-1.0 gadget-1.1", "*gadget: 1.0 1.1"},
        {"gadget-0.9 v1.0 v1.1 v1.2 v1.3 v1.4", "*: 0.9 1.0 1.1 1.2 1.3 1.4"},
        {"v0.9 g-1.0 g-1.1 g-1.2 g-1.3 g-1.4", "*g: 0.9 1.0 1.1 1.2 1.3 1.4"},
        {"v1.0 gadget-0.9 v1.1 v1.2 v1.3 v1.4", "*: 1.0 1.1 1.2 1.3 1.4; gadget: 0.9"},
        {"g-0.1 g-0.2,0.2 g-0.3 g-0.4 g-0.5 1.0 1.1 1.2 1.3 1.4",
         "*: 0.1 0.2 0.3 0.4 0.5 1.0 1.1 1.2 1.3 1.4; duplicate g-0.2"},
        {"0.1 0.2,g-0.2 1.0 1.1 1.2 1.3 1.4", "*: 0.1 0.2 1.0 1.1 1.2 1.3 1.4; g: 0.2"},
        {"b10 b10.1 10.5 b11 b12 b13 b14 b15", "*b: 10 10.1 10.5 11 12 13 14 15"},
        {"g-1.0 g-1.1 v1.2 g-1.3 g-1.4 g-1.5 g-1.6 g-1.7", "*g: 1.0 1.1 1.2 1.3 1.4 1.5 1.6 1.7"},
        {"g-0.1 g-0.2 g-0.3 g-0.4 g-0.5 v1.0 v1.1 v1.2 v1.3 v1.4 cli@0.1",
         "*: 0.1 0.2 0.3 0.4 0.5 1.0 1.1 1.2 1.3 1.4; cli: 0.1"});
    EXPECT_READINGS("java-widget", {"v1.0 widget-java-1.1 v1.2", "*: 1.0 1.1 1.2"});
}

/* Counters: lz4/lz4, Cyan4973/xxHash. Dates that were given up: pmem/ndctl, haskell/containers.
 * Counters that took over: WebAssembly/binaryen, gwsw/less. The next major version: pmem/ndctl,
 * gwsw/less. A letter before a counter: iputils/iputils, ThomasDickey/mawk-snapshots. */
TEST(odd_numbering_is_never_the_latest) {
    EXPECT_READINGS(
        "widget", {"V1_0 V20000512 R_1_95_0", "*: 1.0 1.95.0; odd numbering V20000512"},
        {"r130 r131 v1.7.3", "*: 1.7.3; odd numbering r130 r131"},
        {"v1.1.0 20240601 2024-06-02", "*: 1.1.0; odd numbering 2024-06-02 20240601"},
        {"v2 v1.0.0", "*: 1.0.0; odd numbering v2"},
        {"2019.1 v1.0 v1.1 v1.2", "*: 1.0 1.1 1.2; odd numbering 2019.1"},
        {"r130 r131", "*: 130 131"},
        {"20150320 v52 v53 v54", "*: 52 53 54; odd numbering 20150320"},
        {"s20190709 s20200821 20210202", "*s: 20190709 20200821 20210202"},
        {"b4001 b4002 py-v0.1", "*b: 4001 4002; py: 0.1"},
        {"nightly-2024-01-02 nightly-2024-01-03", "*nightly: 2024.01.02 2024.01.03"},
        {"build-1 build-2 app-1.0", "*app: 1.0; bookmark build-1 build-2"},
        {"v9.2 v10 v9.3 v11", "*: 9.2 9.3 10 11"}, {"v1.9 2024.1", "*: 1.9 2024.1"},
        {"v590 v590.1 v608", "*: 590 590.1 608"},
        {"v1.9 20230101      20230701      20240101", "*: 1.9 20230101 20230701 20240101"});
}

/* libwww-perl/URI, ocaml/ocamlbuild. */
TEST(a_version_that_the_line_went_on_below_is_never_the_latest) {
    EXPECT_READINGS(
        "widget", {"R5.36 v1.0 v1.1" YEAR "v1.2", "*: 1.0 1.1 1.2; odd numbering R5.36"},
        {"v0.1 v7.0 v7.1 v0.2 v0.3" YEAR "v0.4", "*: 0.1 0.2 0.3 0.4; odd numbering v7.0 v7.1"},
        {"R2.1 v1.0 v1.1" YEAR "v1.2 v2.1", "*: 1.0 1.1 1.2 2.1; odd numbering R2.1"},
        {"v1.0 v2.0 v1.0.1 v1.0.2" YEAR "v1.0.3", "*: 1.0 1.0.1 1.0.2 1.0.3 2.0"},
        {"v2.0 v1.1 v1.2 v1.3", "*: 1.1 1.2 1.3 2.0"},
        {"v2.0 v1.1 v1.2 v2.1" YEAR "v1.3", "*: 1.1 1.2 1.3 2.0 2.1"},
        {"v2.0-rc1 v1.1 v1.2" YEAR "v1.3", "*: 1.1 1.2 1.3 2.0-rc1?"});
}

/* rust-lang/futures-rs, dart-lang/build. */
TEST(a_mistyped_major_version_is_never_the_latest) {
    EXPECT_READINGS(
        "widget",
        {"0.1.19 1.20 0.1.21 0.1.22 0.1.23", "*: 0.1.19 0.1.21 0.1.22 0.1.23; odd numbering 1.20"},
        {"0.1.19 1.20 0.1.21 0.1.22", "*: 0.1.19 0.1.21 0.1.22 1.20"},
        {"0.1.19 1.0 0.1.21 0.1.22 0.1.23", "*: 0.1.19 0.1.21 0.1.22 0.1.23 1.0"},
        {"0.9 1.0-rc1 1.0.1 0.9.1 0.9.2 0.9.3", "*: 0.9 0.9.1 0.9.2 0.9.3 1.0-rc1? 1.0.1"});
}

/* haskell/containers, apache/commons-collections. Kept for a package's marks: brianc/node-postgres,
 * yesodweb/wai. Kept for a word of the name: tokio-rs/tokio, rust-lang/regex. */
TEST(a_word_used_in_passing_long_ago_is_no_component) {
    EXPECT_READINGS(
        "widget", {"v1.0 host-7.2 host-7.4" YEAR "v1.1", "*: 1.0 1.1; stray host-7.2 host-7.4"},
        {"v1.0 host-7.2 v1.1", "*: 1.0 1.1; host: 7.2"},
        {"v1.0 a-0.1.0 b/v3.0 widget-c-3.0" YEAR "v1.1",
         "*: 1.0 1.1; a: 0.1.0; b: 3.0; widget-c: 3.0"},
        {"v1.0 a-1.0 a-1.1 a-1.2" YEAR "v1.1", "*: 1.0 1.1; a: 1.0 1.1 1.2"},
        {"1.0 dist-1.0 1.1 dist-1.1 dist-tool-0.3",
         "*: 1.0 1.1; dist-tool: 0.3; bookmark dist-1.0 dist-1.1"},
        {"v1.0 debian/1.0-1 upstream/1.0", "*: 1.0; bookmark debian/1.0-1 upstream/1.0"});
}

#define DECADE YEAR YEAR YEAR YEAR YEAR YEAR YEAR YEAR YEAR YEAR
#define FORK "fork-0.5 fork-0.6 fork-0.7"

/* c-ares/c-ares, pnggroup/libpng. */
TEST(a_short_line_that_ended_ten_years_ago_is_no_component) {
    EXPECT_READINGS("widget", {"v1.0 " FORK DECADE "v1.1", "*: 1.0 1.1; stray " FORK},
                    {"v1.0 " FORK YEAR YEAR "v1.1", "*: 1.0 1.1; fork: 0.5 0.6 0.7"},
                    {FORK " v1.0" DECADE "v1.1", "*: 1.0 1.1; fork: 0.5 0.6 0.7"},
                    {"v1.0 " FORK YEAR YEAR YEAR YEAR "fork-0.8" DECADE "v1.1",
                     "*: 1.0 1.1; fork: 0.5 0.6 0.7 0.8"},
                    {"v1.0 a@0.5,widget-b-0.5 widget-b-0.6 widget-b-0.7" DECADE "v1.1",
                     "*: 1.0 1.1; a: 0.5; widget-b: 0.5 0.6 0.7"});
}

#define TWO_PACKAGES "a-1.0,b-1.0 a-1.1,b-1.1 a-1.2,b-1.2"
#define PACKAGES TWO_PACKAGES " c-1.0 c-1.1 c-1.2"
#define TWO_LINES "a: 1.0 1.1 1.2; b: 1.0 1.1 1.2"
#define LINES TWO_LINES "; c: 1.0 1.1 1.2"

/* TanStack/virtual, open-telemetry/opentelemetry-js-contrib. */
TEST(a_line_that_the_packages_left_behind_is_not_the_projects) {
    EXPECT_READINGS(
        "widgets", {"v0.5 v0.6 v0.7" YEAR YEAR YEAR PACKAGES, ": 0.5 0.6 0.7; " LINES},
        {"v0.5 v0.6 v0.7" YEAR YEAR PACKAGES, "*: 0.5 0.6 0.7; " LINES},
        {"v0.5 v0.6 v0.7" YEAR YEAR YEAR TWO_PACKAGES, "*: 0.5 0.6 0.7; " TWO_LINES},
        {"widgets-0.6 widgets-0.7" YEAR YEAR YEAR PACKAGES, "*widgets: 0.6 0.7; " LINES},
        {"v1.0-rc1 v1.0-rc2 " PACKAGES, ": 1.0-rc1? 1.0-rc2?; " LINES},
        {"v1.0-rc1 v1.0-rc2 " TWO_PACKAGES, "*: 1.0-rc1? 1.0-rc2?; " TWO_LINES});
}

/* Second tries: lxml/lxml, socketio/socket.io. Variants: lodash/lodash, Debian/apt. Patches:
 * haskell/aeson, magento/magento2. */
TEST(a_suffix_after_the_release_makes_no_prerelease) {
    EXPECT_READINGS(
        "widget", {"1.13.0,1.13.0-1:1,1.13.0-2:2", "*: 1.13.0; duplicate 1.13.0-1 1.13.0-2"},
        {"3.2.0 3.2.0_docs 3.3.0-site", "*: 3.2.0; bookmark 3.2.0_docs 3.3.0-site"},
        {"1.0,1.0-strict 1.0_win32", "*: 1.0; variant 1.0-strict 1.0_win32"},
        {"1.1,1.1a 1.2 1.2c", "*: 1.1 1.1a 1.2 1.2c"}, {"1.0-wombat 1.0", "*: 1.0-wombat? 1.0"},
        {"1.0,1.0-rc2,1.0-b3", "*: 1.0-b3? 1.0-rc2? 1.0"},
        {"1.0-r7 1.0 1.0-P1 1.0-hotfix", "*: 1.0-r7? 1.0 1.0_P1 1.0_hotfix"});
}

/* A word with one number: openssh/openssh-portable, GNOME/libxml2. A telling prefix:
 * simplejson/simplejson, troglobit/inadyn. A telling suffix: apache/logging-log4j1,
 * haskell/containers. */
TEST(bookmarks_and_strays_are_skipped) {
    EXPECT_READINGS(
        "widget",
        {"V_1_2 BEFORE_IPV6 AFTER_TLS1_MERGE", "*: 1.2; bookmark AFTER_TLS1_MERGE BEFORE_IPV6"},
        {"BEFORE_IPV6 issue-12 latest", "bookmark BEFORE_IPV6 issue-12; no version latest"},
        {"v1.0 nightly-2024-01-02 rc-1.1 v1.1-branch",
         "*: 1.0; bookmark nightly-2024-01-02 rc-1.1 v1.1-branch"},
        {"v1.0 CVE-2020-1234_2 pre-1.1", "*: 1.0; bookmark CVE-2020-1234_2 pre-1.1"},
        {"v1.0 old-1.0 v2.0-start", "*: 1.0; bookmark old-1.0 v2.0-start"},
        {"v1.0 LIB_0.3 v1.1 v1.2" YEAR "v1.3", "*: 1.0 1.1 1.2 1.3; stray LIB_0.3"},
        {"v1.0 pre-commit-0.1 pre-commit-0.2", "*: 1.0; pre-commit: 0.1 0.2"},
        {"WIDGET_1_0 OTHER_3_1 WIDGET_1_1" YEAR "tiny-1_1 WIDGET_1_2",
         "*WIDGET: 1.0 1.1 1.2; tiny: 1.1; stray OTHER_3_1"});
    shell("git tag v3.0 main^{tree}");
    EXPECT(
        "SELECT component, version, commit_id, skipped, is_project FROM release_tags WHERE tag = 'v3.0'",
        "NULL|NULL|NULL|no commit|0");
}

/* Aliases: actions/checkout, RsyncProject/rsync. Second
 * tags: sinatra/sinatra, sudo-project/sudo. */
TEST(aliases_and_second_tags_are_skipped) {
    EXPECT_READINGS("widget", {"v1.2.2 v1.2.3,v1,v1.2", "*: 1.2.2 1.2.3; alias v1 v1.2"},
                    {"v1.2.3 v1", "*: 1.2.3; alias v1"},
                    {"v1.0.0:1,v1,v1.0", "*: 1.0.0; alias v1 v1.0"},
                    {"v1.2 v1.2.1", "*: 1.2 1.2.1"}, {"v1.2.0-rc1,v1.2", "*: 1.2.0-rc1? 1.2"},
                    {"1.0,v1.0.0:300", "*: 1.0; duplicate v1.0.0"},
                    {"v0.4.814,v0.4.814+1", "*: 0.4.814+1; duplicate v0.4.814"},
                    {"0.12.0 0.12.0+1,0.12.0+2", "*: 0.12.0 0.12.0+1 0.12.0+2"},
                    {"v0.1.4.7+2,v0.4.813+2 v0.1.4.8+1,v0.4.814+rc.0.e1.s4.t8.b1",
                     "*: 0.4.813+2 0.4.814+rc.0.e1.s4.t8.b1"});
}

/* A last word such as stable: libevent/libevent, esnet/iperf. Dashes: freetype/freetype,
 * google/re2. Counters: ImageMagick/ImageMagick, RcppCore/Rcpp, joshuaulrich/xts. Hidden
 * pre-releases: Debian/apt, ocaml/ocamlbuild. Trials: plack/Plack, moose/Moo. Capitals:
 * mockito/mockito, apache/commons-collections. Lettered years: eggert/tz, stub42/pytz.
 * Updates: openjdk/jdk7u, openjdk/jdk8u. */
TEST(versions_sort_as_they_were_meant) {
    EXPECT_READINGS(
        "widget", {"4.2.1-rc1 4.2.1-stable widget-4_3-release", "*: 4.2.1-rc1? 4.2.1 4.3"},
        {"2024-09-30 2024-10-15", "*: 2024.09.30 2024.10.15"},
        {"2021.01.24 2021.01.24-1", "*: 2021.01.24 2021.01.24.post1"},
        {"1.0.0-1 1.0.0 1.0.0-2 1.1.0-0", "*: 1.0.0-1? 1.0.0 1.0.0.post2 1.1.0-0?"},
        {"6.8-9 6.9-0 7.0-0 7.0-1", "*: 6.8.post9 6.9.post0 7.0.post0 7.0.post1"},
        {"jdk8u292-b10 jdk8u302-b08,jdk8u302-ga",
         "*jdk: 8.0.292+10 8.0.302+8; duplicate jdk8u302-ga"},
        {"1.0+beta20 1.0 1.0+build5", "*: 1.0-beta20? 1.0 1.0+build5"},
        {"1.0-rc1-incubating 1.0-incubating 1.1.Final", "*: 1.0-rc1? 1.0 1.1.Final"},
        {"0.1-20220414 0.2-20230812 0.3-20240915", "*: 0.1+20220414 0.2+20230812 0.3+20240915"},
        {"1.0.0 1.0.1-0 1.1.0-0 2.0.0-0", "*: 1.0.0 1.0.1-0? 1.1.0-0? 2.0.0-0?"},
        {"7.0.9-3 7.1.0-0 7.1.0-1 7.1.1-2 7.1.2-0",
         "*: 7.0.9.post3 7.1.0.post0 7.1.0.post1 7.1.1.post2 7.1.2.post0"},
        {"4.2--stable 4.3+-ga", "*: 4.2 4.3+-ga"}, {"v1.1-7", "*: 1.1.post7"},
        {"1.10_20240101 2.0-20240601", "*: 1.10_20240101 2.0-20240601?"},
        {"1.28 1.28_01", "*: 1.28 1.28_01-trial?"},
        {"0.8-1 0.9-1 0.10-1 0.11.0-1 0.11.0",
         "*: 0.8.post1 0.9.post1 0.10.post1 0.11.0-1? 0.11.0"},
        {"1.0-beta2 1.0-RC1 1.0 1.1-RC1", "*: 1.0-beta2? 1.0-rc1? 1.0 1.1-RC1?"},
        {"1.0-rc1,1.0-RC1:1", "*: 1.0-rc1?; duplicate 1.0-RC1"},
        {"2024a 2024b 2025a", "*: 2024.1 2024.2 2025.1"},
        {"3.1_alpha2 3.1 3.1_1 release-3-2-1", "*: 3.1-alpha2? 3.1 3.1_1 3.2.1"});
    write_file(CONFIG, "release_scheme: semver\n");
    EXPECT_READINGS("widget", {"1.0.0 1.0.0-2", "*: 1.0.0-2? 1.0.0"});
}

TEST(the_configuration_overrules_the_guesses) {
    write_file(
        CONFIG,
        "tag_components:\n  old/v: cli\n  gadget: ~\n  gizmo: widget\n  parent: parent\n  build: builds\n"
        "tag_ignore: ['v9.*', '*/[x-z]?-*']\n");
    EXPECT_READINGS("widget", {"v1.0 old/v2.0 cli@2.1 gadget-0.5", "*: 0.5 1.0; cli: 2.0 2.1"},
                    {"v1.0 gizmo-0.5", "*widget: 0.5 1.0"},
                    {"v1.0 parent-3.0 build-7", "*: 1.0; builds: 7; parent: 3.0"},
                    {"v1.0 v9.9 a/b/y1-2.0", "*: 1.0; ignored a/b/y1-2.0 v9.9"});
    write_file(CONFIG, "tag_ignore: v9.*\nsemver_mode: nonsense\n");
    shell("mkdir below");
    EXPECT("SELECT tag FROM release_tags('below') WHERE skipped = 'ignored'", "v9.9");
}

TEST(a_pattern_says_which_tags_are_the_projects) {
    write_file(CONFIG, "tag_pattern: ship/*\n");
    EXPECT_READINGS("widget",
                    {"v9.0 ship/1.0 widget-2.0 cli@0.1 ship/v1.1 ship-1.2",
                     "*ship: 1.0 1.1; cli: 0.1; outside tag_pattern ship-1.2 v9.0 widget-2.0"},
                    {"ship/7 ship/beta/8 app-1.0", "*ship/beta: 7 8; app: 1.0"},
                    {"gadget-1.0 gadget-1.1", "gadget: 1.0 1.1"},
                    {"ship/0.5 ship/0.6" YEAR YEAR YEAR PACKAGES, "*ship: 0.5 0.6; " LINES});
    EXPECT("SELECT *, tag_pattern FROM release_settings", "version|ship/*");
    write_file(CONFIG,
               "tag_pattern: '*/*'\ntag_ignore: '*/9.*'\ntag_components: {old: ~, cli: cli}\n");
    EXPECT_READINGS("widget", {"old-0.9 a/1.0 a/1.1 a/9.0 cli/2.0",
                               "*a: 0.9 1.0 1.1; cli: 2.0; ignored a/9.0"});
    write_file(CONFIG, "tag_pattern: 'w-*'\n");
    EXPECT_READINGS(
        "w", {"v0.1 v0.2 w-0.1 v0.3 w-0.2", "*w: 0.1 0.2; outside tag_pattern v0.1 v0.2 v0.3"});
}

/* The repositories start in September 2001. */
TEST(a_latest_tag_that_may_be_a_mistake_has_a_warning) {
#define ADVICE "; if it is a mistake, put it in tag_ignore"
#define FAR(tag, below)                                                                            \
    tag "|the tag '" tag "' is out of line with '" below "', the next below it" ADVICE
#define AHEAD(tag) tag "|the tag '" tag "' is dated ahead, since it was made on 2001-10-10" ADVICE
    static const Case cases[] = {
        {"v2001-09-09 v2002-10-10 v2001-11-10", AHEAD("v2002-10-10")},
        {"20010909 20021010", AHEAD("20021010")},
        {"1.9 2003.1", AHEAD("2003.1")},
        {"2001.3 2002.1", ""},
        {"b2049 b2050", ""},
        {"1.0 1.1 1.2 2001.12", ""},
        {"v2001-09-09 v2001-12-01 v2001-11-10" YEAR "v2002-12-01", ""},
        {"v1.0 v1.1 v1.2 v9.0", FAR("v9.0", "v1.2")},
        {"v1.0 v1.1 v1.2.3 v1.24", FAR("v1.24", "v1.2.3")},
        {"v1.0 v1.1 v1.2 v9.0-rc1", FAR("v9.0-rc1", "v1.2")},
        {"0.1.18 0.1.19 1.20 0.1.21", FAR("1.20", "0.1.21")},
        {"v1.0 a@1.0 a@1.1 a@1.2 a@12.0", FAR("a@12.0", "a@1.2")},
        {"v1.0 v1.1 v1.2 v9.0-rc1 v9.0", ""},
        {"v1.0 v1.1 v1.2 v9.0 v9.1", ""},
        {"v1.0 v1.1 v3.0 v1.2", ""},
        {"v1.0 v9.0", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        make_project("widget", cases[i].value);
        EXPECT("SELECT tag, warning FROM release_tags WHERE warning NOTNULL", cases[i].expected);
    }
}

TEST(a_bad_rule_is_an_error_with_its_line) {
    static const Case cases[] = {
        {"a: 1\ntag_ignore: {a: b}\n", "rw-config.yaml:2: tag_ignore must be a list of globs"},
        {"tag_ignore:\n- a\n- [b]\n", "rw-config.yaml:3: tag_ignore must be a list of globs"},
        {"tag_components: [a]\n", "rw-config.yaml:1: tag_components must be a mapping"},
        {"tag_componets: {a: b}\n", "did you mean tag_components?"},
        {"tag_pattern: [a*]\n", "rw-config.yaml:1: tag_pattern must be a single value"},
        {"tag_patern: a*\n", "did you mean tag_pattern?"},
        {"tag_pattern: ship/\n",
         "rw-config.yaml:1: tag_pattern must be a glob, such as 'ship/*', and not 'ship/'"},
        {"tag_pattern: 'v{version}*'\n", "tag_pattern must be a glob"},
        {"tag_pattern: '^v[0-9]+'\n", "tag_pattern must be a glob"},
        {"release_scheme: [rapid]\n", "release_scheme must be a single value"},
    };
    make_project("widget", "v1.0");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file(CONFIG, cases[i].value);
        EXPECT_ERROR("SELECT * FROM release_tags", cases[i].expected);
    }
    EXPECT("SELECT tag FROM version_tags", "v1.0");
    EXPECT_ERROR("SELECT * FROM release_settings('nowhere')", "nowhere");
}

#define PROJECT_OF(path)                                                                           \
    "SELECT component, project FROM release_components('" path "') WHERE is_project;"

TEST(the_name_comes_from_the_remote_a_manifest_or_the_folder) {
    make_project("alpha-tool", "alpha-tool-1.0 bravo-2.0 charlie-3.0");
    EXPECT(PROJECT_OF("."), "alpha-tool|alpha-tool");
    shell(
        "git remote set-url origin git@example.invalid:bravo.git/; git clone -q --bare . charlie.git; "
        "git -C charlie.git remote remove origin; git init -q other; git -C other fetch -q --tags .. main");
    EXPECT(PROJECT_OF(".") PROJECT_OF("charlie.git") PROJECT_OF("other"),
           "bravo|bravo\ncharlie|charlie");
    write_file("other/package.json", "{\"name\": \"@scope/charlie\", \"version\": \"3.0.0\"}");
    shell("mkdir other/below");
    EXPECT(PROJECT_OF("other/below"), "charlie|charlie");
    write_file("other/package.json", "{\"name\": ");
    EXPECT(PROJECT_OF("other"), "");
}

TEST(the_columns_show_the_work) {
    make_project("widget", "1.0 widget-1.1:2,widget-v1 WIDGET\"1.2 \xE9-1.0");
    EXPECT("SELECT component, is_project, json(prefixes) FROM release_components",
           "WIDGET\"|1|[\"\",\"WIDGET\\\"\",\"widget\"]\n\xC3\xA9|0|[\"\xC3\xA9\"]");
    EXPECT("SELECT r.tag, r.version, date(released_at), skipped, is_project FROM release_tags AS r "
           "JOIN version_tags AS v USING (tag, commit_id) WHERE r.tag GLOB 'widget*' ORDER BY 1",
           "widget-1.1|1.1|2001-10-12|NULL|1\nwidget-v1|1|2001-10-10|alias|1");
    EXPECT("SELECT count(*) FROM release_history", "4");
}

TEST(globs_match_as_in_git) {
    (void)state;
    static const struct {
        const char *glob;
        const char *text;
        bool matches;
    } cases[] = {
        {"", "a", false},    {"*", "a/b", true},  {"a*b*c", "abbcbc", true}, {"a*b", "abc", false},
        {"a**", "a", true},  {"?", "", false},    {"[a-c]x", "bx", true},    {"[!a-c]", "b", false},
        {"[^a]", "b", true}, {"[]a]", "]", true}, {"[a-]", "-", true},       {"[a", "[a", true},
        {"A", "a", false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        REQUIRE(glob_matches(text_of(cases[i].glob), text_of(cases[i].text)) == cases[i].matches,
                "%s on %s", cases[i].glob, cases[i].text);
}

/* brianc/node-postgres, xyflow/xyflow. */
TEST(a_package_may_take_the_projects_line_over) {
    EXPECT_READINGS("node-widget",
                    {"v7.1 v7.2 v7.3" YEAR YEAR YEAR "wg@7.4 wg@7.5 wg@8.0 wg@8.1 wg@8.2 " PACKAGES,
                     "*wg: 7.1 7.2 7.3 7.4 7.5 8.0 8.1 8.2; " LINES},
                    {"v0.8,widget-0.8 v0.9" YEAR
                     "widget-1.0 widget-1.1 widget-1.2 widget-1.3 widget-1.4 " PACKAGES,
                     "*widget: 0.8 0.9 1.0 1.1 1.2 1.3 1.4; " LINES "; duplicate widget-0.8"},
                    {"v7.3" YEAR "x@7.4,y@7.4 x@7.5,y@7.5 x@7.6,y@7.6 x@7.7,y@7.7 x@7.8,y@7.8",
                     "*: 7.3; x: 7.4 7.5 7.6 7.7 7.8; y: 7.4 7.5 7.6 7.7 7.8"});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(the_projects_prefixes_make_one_line),
        SQL_TEST(a_line_is_named_by_most_of_its_last_ten_releases),
        SQL_TEST(a_name_may_end_in_a_digit),
        SQL_TEST(components_stay_apart),
        SQL_TEST(a_project_may_have_had_another_name),
        SQL_TEST(odd_numbering_is_never_the_latest),
        SQL_TEST(a_version_that_the_line_went_on_below_is_never_the_latest),
        SQL_TEST(a_mistyped_major_version_is_never_the_latest),
        SQL_TEST(a_word_used_in_passing_long_ago_is_no_component),
        SQL_TEST(a_short_line_that_ended_ten_years_ago_is_no_component),
        SQL_TEST(a_line_that_the_packages_left_behind_is_not_the_projects),
        SQL_TEST(a_suffix_after_the_release_makes_no_prerelease),
        SQL_TEST(bookmarks_and_strays_are_skipped),
        SQL_TEST(aliases_and_second_tags_are_skipped),
        SQL_TEST(versions_sort_as_they_were_meant),
        SQL_TEST(the_configuration_overrules_the_guesses),
        SQL_TEST(a_pattern_says_which_tags_are_the_projects),
        SQL_TEST(a_latest_tag_that_may_be_a_mistake_has_a_warning),
        SQL_TEST(a_bad_rule_is_an_error_with_its_line),
        SQL_TEST(the_name_comes_from_the_remote_a_manifest_or_the_folder),
        SQL_TEST(the_columns_show_the_work),
        SQL_TEST(globs_match_as_in_git),
        SQL_TEST(a_package_may_take_the_projects_line_over),
    };
    return cmocka_run_group_tests_name("releases", tests, NULL, NULL);
}
