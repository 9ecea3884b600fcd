/* The registry as a file: the forms that are read, and the bytes that are written. */
#include "tests/support/sql.h"

#define STORIES                                                                                    \
    "SELECT group_concat(epic || '.' || story || '=' || semver, ' ') FROM version_registry"

static const char commented[] = "# Numbers for caf\xC3\xA9\n"
                                "rc_0:\n"
                                "  epic_to_minor:\n"
                                "    6: 1  # the first \xE2\x86\x92 one\n"
                                "    9: 2\n"
                                "    4: 3  # the last\n"
                                "  story_to_patch:\n"
                                "    (6, 7): 1\n"
                                "    (9, 1): 2\n"
                                "    (4, 6): 3  # \xE2\x86\x92 three\n"
                                "\n"
                                "rc_1:\n"
                                "  epic_to_minor: {}  # none so far\n"
                                "  story_to_patch: {}\n"
                                "owner: [release, team]\n";

static const char extended[] = "# Numbers for caf\xC3\xA9\n"
                               "rc_0:\n"
                               "  epic_to_minor:\n"
                               "    6: 1  # the first \xE2\x86\x92 one\n"
                               "    9: 2\n"
                               "    4: 3  # the last\n"
                               "    2: 4\n"
                               "  story_to_patch:\n"
                               "    (6, 7): 1\n"
                               "    (9, 1): 2\n"
                               "    (4, 6): 3  # \xE2\x86\x92 three\n"
                               "    (2, 1): 4\n"
                               "  releases:\n"
                               "  - internal_version: 0.2.1.1+1\n"
                               "    semver: 0.4.4+1\n"
                               "    mode: registry_epic_story\n"
                               "    position: 1\n"
                               "\n"
                               "rc_1:\n"
                               "  epic_to_minor:  # none so far\n"
                               "    5: 1\n"
                               "  story_to_patch:\n"
                               "    (5, 5): 1\n"
                               "  releases:\n"
                               "  - internal_version: 1.5.5.5+5\n"
                               "    semver: 1.1.1+5\n"
                               "    mode: registry_epic_story\n"
                               "    position: 2\n"
                               "owner: [release, team]\n";

enum { FORM_COUNT = 7 };

static Buffer in_form(const char *text, int form) {
    static const char *const changes[][2] = {
        {"rc_0", "rc_0"},
        {"\n", "\r\n"},
        {"\n", "\r"},
        {"# Numbers", "\xEF\xBB\xBF# Numbers"},
        {"\xC3\xA9", "\xE9\x85"},
    };
    return (size_t)form < COUNT_OF(changes) ? replaced(text, changes[form][0], changes[form][1])
                                            : as_utf16(text_of(text), form % 2);
}

TEST(every_encoding_reads_alike_and_keeps_its_bytes) {
    for (int form = 0; form < FORM_COUNT; form++) {
        Buffer before = in_form(commented, form);
        Buffer after = in_form(extended, form);
        Buffer config = in_form("# Numbers for caf\xC3\xA9\nsemver_metadata: 'valid'\n", form);
        write_bytes(REGISTRY, buffer_text(&before));
        write_bytes(CONFIG, buffer_text(&config));
        EXPECT(STORIES, "6.7=0.1.1 9.1=0.2.2 4.6=0.3.3");
        EXPECT("SELECT value, source FROM version_config WHERE key = 'semver_metadata'",
               "valid|rw-config.yaml:2");
        RUN(RECORD("('0.2.1.1+1'), ('1.5.5.5+5')"));
        assert_file_holds(REGISTRY, buffer_text(&after));
        buffer_free(&before);
        buffer_free(&after);
        buffer_free(&config);
    }
}

#define ENTRY(indent)                                                                              \
    indent "- internal_version: 0.1.2.3+4\n" indent "  semver: 0.0.8+4\n" indent                   \
           "  patch: 8\n" indent "  rc: 0\n" indent "  epic: 1\n" indent "  story: 2\n" indent     \
           "  task: 3\n" indent "  build: 4\n"
#define FLOW_ENTRY                                                                                 \
    "{internal_version: 0.1.2.3+4, semver: 0.0.8+4, patch: 8, rc: 0, epic: 1, story: "             \
    "2, task: 3, build: 4}"
#define NEW_SECTION                                                                                \
    "rc_0:\n  epic_to_minor: {}\n  story_to_patch: {}\n  task_touch_mode:\n"                       \
    "    epic_count: 0\n    task_touch_counter: 8\n    mapping_history:\n" ENTRY("    ")
#define OLD "{internal_version: 0.0.0.0+0, semver: 0.0.7}"

static void expect_extended(void **state, const Case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        write_file(REGISTRY, cases[i].value);
        RUN("INSERT INTO version_releases(internal, semver, mode) "
            "VALUES ('0.1.2.3+4', '0.0.8+4', 'task_touch')");
        assert_file_holds(REGISTRY, text_of(cases[i].expected));
    }
}

TEST(a_write_follows_the_files_style) {
    static const Case cases[] = {
        {"", NEW_SECTION},
        {"{}\n", NEW_SECTION},
        {"# nothing yet\n", "# nothing yet\n" NEW_SECTION},
        {"---\n...\n", "---\n" NEW_SECTION "...\n"},
        {"rc_0:\n    note: |\n        text\n\n# end\n",
         "rc_0:\n    note: |\n        text\n\n    task_touch_mode:\n"
         "        epic_count: 0\n        task_touch_counter: 8\n"
         "        mapping_history:\n" ENTRY("        ") "# end\n"},
        {"rc_0:\n  task_touch_mode:\n    mapping_history:\n      - " OLD
         " # old\n    epic_count:\n    task_touch_counter: '7' # count",
         "rc_0:\n  task_touch_mode:\n    mapping_history:\n      - " OLD
         " # old\n" ENTRY("      ") "    epic_count: 0\n    task_touch_counter: '8' # count"},
        {"rc_0:\n  task_touch_mode:\n    mapping_history: ~\n",
         "rc_0:\n  task_touch_mode:\n"
         "    mapping_history:\n" ENTRY("    ") "    epic_count: 0\n    task_touch_counter: 8\n"},
        {"rc_0:\n  task_touch_mode: { }# none\n",
         "rc_0:\n  task_touch_mode: # none\n    epic_count: 0\n    task_touch_counter: 8\n"
         "    mapping_history:\n" ENTRY("    ")},
        {"{rc_0: {task_touch_mode: {mapping_history: []}}}",
         "{rc_0: {task_touch_mode: {mapping_history: [" FLOW_ENTRY
         "], epic_count: 0, task_touch_counter: 8}}}"},
        {"rc_0:\n  task_touch_mode: {epic_count: 0, task_touch_counter: "
         "\"7\", mapping_history: [\n      " OLD ",\n    ]}\n",
         "rc_0:\n  task_touch_mode: {epic_count: 0, task_touch_counter: "
         "\"8\", mapping_history: [\n      " OLD ",\n      " FLOW_ENTRY ",\n    ]}\n"},
    };
    expect_extended(state, cases, COUNT_OF(cases));
}

#define COUNTERS "epic_count: 0, task_touch_counter: 8"
#define WITH_HISTORY "task_touch_mode: {" COUNTERS ", mapping_history: [" FLOW_ENTRY "]}"

TEST(a_write_survives_odd_spellings) {
    static const Case cases[] = {
        {"{rc_0: {task_touch_mode: {epic_count, mapping_history}}}",
         "{rc_0: {task_touch_mode: {epic_count: 0, mapping_history: [" FLOW_ENTRY
         "], task_touch_counter: 8}}}"},
        {"~\t# none\n", " # none\n" NEW_SECTION},
        {"{rc_0 \n}", "{rc_0: {" WITH_HISTORY "} \n}"},
        {"{rc_0 # why:\n}", "{rc_0: {" WITH_HISTORY "} # why:\n}"},
        {"{rc_0: # later\n}", "{rc_0: {" WITH_HISTORY "} # later\n}"},
        {"{'rc_0':# later\n}", "{'rc_0': {" WITH_HISTORY "} # later\n}"},
        {"rc_0: {note:\n }", "rc_0: {note:\n , " WITH_HISTORY "}"},
        {"rc_0: {task_touch_mode: {mapping_history: []# none\n }}",
         "rc_0: {task_touch_mode: {mapping_history: [" FLOW_ENTRY "] , " COUNTERS " # none\n }}"},
        {"rc_0: {\n  note: a # on a\n}", "rc_0: {\n  note: a, # on a\n  " WITH_HISTORY "\n}"},
        {"rc_0: {\n  note: a, # on a\n}", "rc_0: {\n  note: a, # on a\n  " WITH_HISTORY ",\n}"},
        {"rc_0: null\n \t\n",
         "rc_0:\n  task_touch_mode:\n    epic_count: 0\n"
         "    task_touch_counter: 8\n    mapping_history:\n" ENTRY("    ") "  \n"},
    };
    expect_extended(state, cases, COUNT_OF(cases));
}

TEST(flow_style_quotes_and_aliases_are_read) {
    write_file(REGISTRY, "{\"base\": &e {\"6\": \"1\", 8: 2}, \"rc_0\": {\"epic_to_minor\": "
                         "*e, \"story_to_patch\": {'(6,7)': '1'}}}");
    EXPECT("SELECT * FROM version_registry", "0|6|7|0|1|1|0.1.1\n0|8|NULL|0|2|NULL|NULL");
    RUN(RECORD("('0.8.1.1+1')"));
    shell("grep -qF \"{'(6,7)': '1', '(8,1)': 2}\" " REGISTRY);
    EXPECT_ERROR(RECORD("('0.9.1.1+1')"), REGISTRY ":1: cannot add to an alias");
    write_file(REGISTRY, "rc_0:\n  epic_to_minor: &e\n    6: 1\nrc_1:\n  epic_to_minor: *e\n");
    EXPECT_ERROR(RECORD("('0.9.1.1+1')"), "remove the anchors");
}

TEST(problems_in_the_file_are_rows) {
    write_file(REGISTRY, "rc_0:\n task_touch_mode:\n  mapping_history:\n"
                         "  - {internal_version: 0.1.1.1+1, semver: 0.1.5+1}\n"
                         "  - {internal_version: 0.1.1.1+1, semver: 0.1.5+1}\n"
                         "  - {internal_version: 0.1.1.2+2, semver: 0.1.5+2}\n"
                         "  - {internal_version: 0.1.1.3+1, semver: 0.1.4+1}\n"
                         "  - {internal_version: 0.1.1.4+1, semver: 0.1.6+1, task: 5}\n"
                         "  - {internal_version: 0.1.1.5+1, semver: 0.1.7+1, patch: 6}\n");
    EXPECT("SELECT problem FROM version_releases",
           "NULL\nduplicate\ncollision\nregression\nmismatch\nmismatch");
}

TEST(an_entry_under_the_wrong_rc_does_not_displace_new_ones) {
    write_file(REGISTRY, "rc_0:\n task_touch_mode:\n  mapping_history:\n"
                         "  - {internal_version: 1.1.1.1+1, semver: 1.0.1+1, position: 1}\n");
    RUN("INSERT INTO version_releases(internal, mode) "
        "VALUES ('0.1.1.1+1', 'task_touch'), ('2.1.1.1+1', 'task_touch'), "
        "('0.1.1.2+1', 'task_touch')");
    EXPECT("SELECT internal, problem FROM version_releases",
           "1.1.1.1+1|mismatch\n0.1.1.1+1|regression\n2.1.1.1+1|NULL\n0.1.1.2+1|regression");
    write_file(REGISTRY, "rc_0: {}\nrc_1:\n task_touch_mode:\n  mapping_history:\n"
                         "  - {internal_version: 0.1.1.1+1, semver: 0.0.1+1}\n");
    RUN("INSERT INTO version_releases(internal, mode) VALUES ('0.1.1.2+1', 'task_touch')");
    EXPECT("SELECT task, problem FROM version_releases", "1|mismatch\n2|NULL");
}

static void expect_refused(void **state, const char *content, const char *words) {
    write_file(REGISTRY, content);
    EXPECT_ERROR("SELECT * FROM version_releases", words);
    EXPECT_ERROR(RECORD("('0.1.1.1+1')"), words);
    assert_file_holds(REGISTRY, text_of(content));
}

TEST(bad_input_gets_file_line_and_cause) {
    static const Case cases[] = {
        {"rc_0:\n  epic_to_minor:\n    1: 1\n   2: 2\n",
         REGISTRY ":4: broken YAML: did not find expected key"},
        {"# \xC3\xA9\nrc_0:\n\tepic_to_minor: {}\n", ":3: broken YAML: a tab; use spaces here"},
        {"rc_0: {}\n\n\x01\n", ":3: broken YAML: control characters"},
        {"rc_0:\n<<<<<<< HEAD\n  a: 1\n=======\n", ":2: merge-conflict marker"},
        {"rc_0: {}\nrc_1: {}\nrc_0: {}\n", ":3: the key 'rc_0' is repeated"},
        {"rc_0: {}\nother: {a: 1, a: 2}\n", ":2: the key 'a' is repeated"},
        {"rc_0:\n  story_to_patch:\n    (1,2): 1\n    (1, 2): 2\n",
         ":4: the key '(1, 2)' is repeated"},
        {"rc_0:\n  epic_to_minor:\n    1: one\n",
         ":3: a MINOR must be a number of up to 18 digits with no leading zero, not 'one'"},
        {"rc_0:\n  epic_to_minor:\n    -1: 1\n", ":3: an epic must be a number"},
        {"rc_0:\n  task_touch_mode:\n    task_touch_counter: [1]\n",
         ":3: task_touch_counter must be a number"},
        {"rc_0:\n  story_to_patch: {(1,2): 1}\n", ":2: a story's key must be (EPIC,STORY)"},
        {"rc_0:\n  epic_to_minor:\n    1: 7\n    2: 7\n", ":4: epics 1 and 2 both have MINOR 7"},
        {"rc_0: {}\nrc_O:\n  a: 1\n  releases: []\n",
         ":2: unknown key 'rc_O'; a section's is rc_N"},
        {"rc_0:\n  rc_1:\n    epic_to_minor: {1: 1}\n", ":2: 'rc_1' must be at the top level"},
        {"rc_0:\n  mapping_history: []\n",
         ":2: 'mapping_history' must be indented under task_touch_mode"},
        {"rc_0:\n  epic_to_minor: [1]\n", ":2: epic_to_minor must be a mapping"},
        {"rc_0:\nepic_to_minor:\n  6: 1\n",
         ":2: 'epic_to_minor' must be indented under an rc_N key"},
        {"rc_0:\n  releases:\n  - semver: 1.0\n", ":3: '1.0' is not SemVer: missing patch"},
        {"rc_0:\n  releases:\n  - semver: 1.0.0\n", ":3: this release has no internal_version"},
        {"name: app\n", ":1: this is no registry"},
        {"- 1\n", ":1: this is no registry"},
        {"rc_0: {}\n---\nrc_1: {}\n", ":2: a second YAML document"},
        {"rc_0: *a\n", ":1: the alias 'a' has no anchor"},
        {"rc_0: &a {x: *a}\n", ":1: the alias 'a' contains itself"},
        {"a: &a {}\nrc_0: {<<: *a}\n", ":2: the merge key"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refused(state, cases[i].value, cases[i].expected);
    shell("(echo 'rc_0:'; echo ' epic_to_minor:'; seq 40 | sed 's/.*/  &: &/'; "
          "echo '  \"3\": 41') > " REGISTRY);
    EXPECT_ERROR("SELECT * FROM version_registry", ":43: the key '3' is repeated");
}

TEST(input_past_a_limit_is_refused) {
    Buffer text = {0};
    while (text.length < 2000000)
        buffer_add_string(&text, text.length == 0 ? "rc_0: {}\nx: " : "[");
    expect_refused(state, buffer_string(&text), ":2: nested deeper than the limit of 64 levels");
    text.length = 0;
    buffer_add_string(&text, "rc_0: {}\na0: &a0 [x]\n");
    for (int i = 0; i < 40; i++)
        buffer_format(&text, "a%d: &a%d [*a%d, *a%d]\n", i + 1, i + 1, i, i);
    expect_refused(state, buffer_string(&text), "aliases expand past the limit");
    buffer_free(&text);
    shell("truncate -s 257M " REGISTRY "; mkfifo pipe");
    EXPECT_ERROR("SELECT * FROM version_registry", "larger than the limit of 256 MiB");
    EXPECT_ERROR("SELECT * FROM version_registry('pipe')", "pipe is not a regular file");
}

TEST(only_a_named_file_must_exist) {
    EXPECT("CREATE VIRTUAL TABLE temp.r USING version_registry(file='r.yaml'); "
           "SELECT * FROM r, version_releases",
           "");
    EXPECT_ERROR("SELECT * FROM version_releases('r.yaml')", "cannot open r.yaml: no such file");
    EXPECT_ERROR("SELECT * FROM version_releases('r' || char(0) || 'x')", "holds a NUL byte");
    EXPECT_ERROR("INSERT INTO version_releases(internal, file) VALUES ('0.1.1.1+1', 'no/r.yaml')",
                 "cannot open the folder of no/r.yaml");
    assert_shell_prints("ls -A", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(every_encoding_reads_alike_and_keeps_its_bytes),
        SQL_TEST(a_write_follows_the_files_style),
        SQL_TEST(a_write_survives_odd_spellings),
        SQL_TEST(flow_style_quotes_and_aliases_are_read),
        SQL_TEST(problems_in_the_file_are_rows),
        SQL_TEST(an_entry_under_the_wrong_rc_does_not_displace_new_ones),
        SQL_TEST(bad_input_gets_file_line_and_cause),
        SQL_TEST(input_past_a_limit_is_refused),
        SQL_TEST(only_a_named_file_must_exist),
    };
    return cmocka_run_group_tests_name("registry file", tests, NULL, NULL);
}
