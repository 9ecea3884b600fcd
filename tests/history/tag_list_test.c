/* release_tag_list: tags that come as JSON. */
#include "tests/support/sql.h"

TEST(each_kind_of_element_is_read) {
    static const Case cases[] = {
        {"[]", ""},
        {"[\"refs\\/tags\\/v1\\u002e0\"]", "v1.0|NULL|NULL|NULL"},
        {"[[\"v1.0\", 1700000000], [\"v1.1\", null]]",
         "v1.0|2023-11-14 22:13:20|NULL|NULL\nv1.1|NULL|NULL|NULL"},
        {"[{\"name\": \"v1.0\", \"commit\": {\"sha\": \"abc\"}}]", "v1.0|NULL|abc|NULL"},
        {"[{\"name\": \"Spring 9.9\", \"tag_name\": \"v1.0\", \"draft\": false, \"created_at\": \"2024-01-01T00:00:00Z\", "
         "\"published_at\": \"2024-01-02T00:00:00Z\", \"author\": {\"name\": \"v5\"}}]",
         "v1.0|2024-01-02 00:00:00|NULL|NULL"},
        {"[{\"tag_name\": \"v2.0\", \"draft\": true, \"published_at\": null}]",
         "v2.0|NULL|NULL|draft"},
        {"[{\"name\": \"v1.0\", \"created_at\": null, \"commit\": {\"id\": \"abc\", \"committed_date\": \"2024-01-01T02:00:00.000+02:00\"}}]",
         "v1.0|2024-01-01 00:00:00|abc|NULL"},
        {"[[{\"ref\": \"refs/tags/v1.1\"}], [{\"tagName\": \"v1.0\"}], []]",
         "v1.0|NULL|NULL|NULL\nv1.1|NULL|NULL|NULL"},
        {"[\"v1.0\", \"v1.0\"]", "v1.0|NULL|NULL|NULL\nv1.0|NULL|NULL|duplicate"},
    };
    EXPECT_CASES(
        "SELECT tag, released_at, commit_id, skipped FROM release_tag_list(?) ORDER BY 1, 4",
        cases);
}

TEST(bad_input_names_its_cause) {
    EXPECT("SELECT tag, released_at FROM release_tag_list('[[\"v1.0\", \"\"]]')", "v1.0|NULL");
    EXPECT_ERROR("SELECT * FROM release_tag_list('{\"message\": \"Not Found\"}')", "Not Found");
    EXPECT_ERROR("SELECT * FROM release_tag_list('[\"v1\",')", "broken JSON");
    EXPECT_ERROR("SELECT * FROM release_tag_list('[\"v1\", 1.10]')", "tag 2 is not a string");
    EXPECT_ERROR("SELECT * FROM release_tag_list('[{\"id\": 1}]')", "tag 1 is not a string");
    EXPECT_ERROR("SELECT * FROM release_tag_list('[[\"v1\"]]')", "tag 1 is not a string");
    EXPECT_ERROR("SELECT * FROM release_tag_list('[[\"v1\", \"03/04/2024\"]]')",
                 "the date of 'v1', '03/04/2024', can be read in more than one way");
    EXPECT("SELECT * FROM release_tag_list(NULL)", "");
}

TEST(it_judges_as_release_tags_does) {
    shell(
        "git init -q widget; cd widget; for tag in v0.9 widget-1_0 v1.1.0 cli@1.0.5 nightly before-2.0 v1.2-rc1; "
        "do git commit -q --allow-empty -m $tag; git tag $tag; done; git tag v1 v1.1.0");
    EXPECT(
        "CREATE TABLE api AS SELECT json_group_array(json_object('name', tag, 'created_at', released_at, "
        "'commit', json_object('id', commit_id))) AS tags FROM release_tags('widget');"
        "PRAGMA trusted_schema = OFF;"
        "CREATE VIEW judged AS SELECT l.*, is_project FROM api, release_tag_list(api.tags, 'acme/widget') AS l;"
        "SELECT count(*), count(skipped) FROM (SELECT * FROM judged INTERSECT SELECT *, is_project FROM release_tags('widget'))",
        "8|3");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(each_kind_of_element_is_read),
        SQL_TEST(bad_input_names_its_cause),
        SQL_TEST(it_judges_as_release_tags_does),
    };
    return cmocka_run_group_tests_name("tag list", tests, NULL, NULL);
}
