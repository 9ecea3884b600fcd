/* rw-config.yaml: which file counts, and what a bad setting does. */
#include "tests/support/sql.h"

TEST(a_bad_setting_fails_only_where_it_decides) {
    static const Case cases[] = {
        {"other: {semver_mode: x}\nsemver_mode:\n", "registry_epic_story|default|NULL"},
        {"{semver_mode: \"Task_Touch\", semver_mapping_strategy: task_touch}",
         "task_touch|rw-config.yaml:1|NULL"},
        {"\nsemver_mapping_strategy: registry\n", "registry_epic_story|rw-config.yaml:2|NULL"},
        {"semver_mode: [a]\n", "NULL|rw-config.yaml:1|semver_mode must be a single value"},
        {"semver_mapping_strategy: tt\n",
         "tt|rw-config.yaml:1|unknown semver_mapping_strategy 'tt'; choose registry or task_touch"},
        {"semver_mode: direct\nsemver_mapping_strategy: registry\n",
         "direct|rw-config.yaml:1|semver_mode says direct, "
         "but semver_mapping_strategy at rw-config.yaml:2 says registry_epic_story; "
         "keep one of them"},
    };
    RUN(RECORD("('0.1.1.1+1')"));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file(CONFIG, cases[i].value);
        EXPECT("SELECT value, source, problem FROM version_config WHERE key = 'semver_mode'",
               cases[i].expected);
        EXPECT("SELECT semver_tag FROM version_releases", "v0.1.1+1");
    }
    EXPECT_ERROR(RECORD("('0.1.1.2+2')"), "rw-config.yaml:1: semver_mode says direct");
    write_file(CONFIG, "semver_metadata: some\n");
    EXPECT(RECORD("('0.1.1.2+2')") "SELECT max(semver) FROM version_releases", "0.1.1+2");
    EXPECT_ERROR("SELECT semver_tag FROM version_releases",
                 "rw-config.yaml:1: unknown metadata 'some'");
    write_file(CONFIG, "a: 1\n b: 2\n");
    EXPECT_ERROR("SELECT * FROM version_config", "rw-config.yaml:2: broken YAML");
}

TEST(the_configuration_is_the_one_beside_the_registry) {
    shell("mkdir p; echo 'semver_mode: direct' > p/" CONFIG
          "; echo 'rc_0: {}' > p/r.yaml; echo 'semver_mode: compact' > other.yaml");
    static const Case cases[] = {{"p/" CONFIG, "direct"},
                                 {"p/" REGISTRY, "direct"},
                                 {"p/r.yaml", "direct"},
                                 {"other.yaml", "compact"}};
    EXPECT_CASES("SELECT value FROM version_config(?) WHERE key = 'semver_mode'", cases);
    EXPECT("SELECT semver FROM version_preview('0.1.2.3+4', 'p/r.yaml')", "0.1.203");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(a_bad_setting_fails_only_where_it_decides),
        SQL_TEST(the_configuration_is_the_one_beside_the_registry),
    };
    return cmocka_run_group_tests_name("config", tests, NULL, NULL);
}
