#include "core/version/loose.h"
#include "tests/support/chain.h"
#include "tests/support/laws.h"
#include "tests/support/random.h"

TEST(stages) {
    assert_chain(
        &order_loose,
        "1.0-SNAPSHOT = 1.0 nightly = 1.0.dev0 < 1.0-next.2 < 1.0a1 = 1.0-ALPHA.1 < 1.0 (beta) < "
        "1.0 Beta 2 = 1.0b2 = 1.0 (Beta 2) < 1.0-beta.10 < 1.0.M1 < 1.0-preview3 = 1.0-ea.3 = 1.0 EAP 3 < "
        "1.0_rc1 = 1.0-RC1 = 1.0.CR1 = 1.0 Release Candidate 1 < 1.0 < 1.0-a < 1.0 SP1 = 1.0-1 < "
        "1.0p2 = 1.0 Update 2 < 1.0a < 1.0.1");
    assert_chain(&order_loose,
                 "1.1.1 < 1.1.1a < 1.1.1k < 1.1.1k-7 < 1.1.1p < 1.1.1z < 1.1.1za < 1.1.2");
    assert_chain(&order_loose, "2.4.7 < 2.4.7-p2 < 2.4.7-p10 < 2.4.8-beta1");
    assert_chain(&order_loose, "8u92 < 8u292 < 8u292-b10 < 8u302-b08 < 11.0.2");
}

TEST(words_that_count_for_nothing) {
    assert_chain(&order_loose,
                 "1.12.3 = v.1.12.3 = Release 1.12.3 = 1.12.3.Final = 1.12.3-stable = 01.12.03.0");
    assert_chain(&order_loose, "17.0.1-rc1 < 17.0.1esr = 17.0.1 = 17.0.1 LTS < 17.0.2");
}

TEST(container_tags) {
    assert_chain(&order_loose, "1.25.3-rc1-alpine < 1.25.3 < 1.25.3-alpine < 1.25.3-alpine3.9 < "
                               "1.25.3-alpine3.19 < 1.25.3-bookworm < 1.25.4");
    assert_chain(&order_loose, "3.8.0b1-alpine3.10 < 3.8.0-alpine3.10");
    assert_chain(&order_loose, "8-jre-alpine3.20 < node:18-alpine3.19 < 20-alpine3.18 < 20.1");
    assert_chain(
        &order_loose,
        "8u92-alpine3.9 < 12-3.4 < 16-3.3 < 2019-CU9-ubuntu-22.04 < 2019-CU24-ubuntu-20.04");
    assert_chain(&order_loose, "0ad-0.0.26 = 0.0.26 < 7.x-1.2 = 1.2");
}

TEST(builds_break_ties) {
    assert_chain(&order_loose,
                 "5.2.1 < 5.2.1 (999) < 5.2.1 (1234) = 5.2.1+1234 = 5.2.1 build 1234 = "
                 "5.2.1 (Build 1234) = 5.2.1+build.1234 < 5.2.1+k3s1 < 5.2.1-arm < 5.2.2");
    assert_chain(&order_loose, "2.0 beta (8) = 2.0 (8) beta < 2.0 beta (9) < 2.0 (1)");
}

TEST(text_around_the_version_is_ignored) {
    assert_chain(&order_loose, "nginx/1.18.0 (Ubuntu) = 1.18 < nginx/1.20.1");
    assert_chain(&order_loose, "OpenSSH_9.3p1 Debian-1 < OpenSSH_9.3p2 < OpenSSH_10.0p1");
    assert_chain(&order_loose, "git version 2.39.5 (Apple Git-154) = 2.39.5 = 2.39.5 2024-01-02");
    assert_chain(&order_loose, "6.0, 2024 = 6 < 6, 1, 7601, 17514 < 6, 3, 9600, 16384");
    assert_chain(&order_loose, "go1.9 < go1.21rc2 < go1.21.0 < go1.21.5");
    assert_chain(&order_loose, "log4j-2.17 < gcc (Debian 12.2.0-14) 12.2.0 = 12.2 < "
                               "Runtime 8 (build 17.0.2) < Tool (x64) 18 < 7-Zip 19.00 (x64)");
}

TEST(text_with_no_version_sorts_first) {
    assert_chain(&order_loose, "edge < latest = LATEST < stable < 0-dev < 0");
}

TEST(a_version_is_spelled_cleanly) {
    static const char *const cases[][2] = {
        {"6.6.6 (67409)", "6.6.6+67409"},
        {"OpenSSH_9.3p1 Debian-1", "9.3p1"},
        {"v1.0.0-rc.1+exp.sha-5.", "1.0.0-rc.1+exp.sha-5"},
        {"Widget 2.0 Beta 3 (x64)", "2.0-beta.3"},
        {"1.0_RC1", "1.0-rc1"},
        {"115.3.1esr", "115.3.1"},
        {"Ubuntu 22.04.3 LTS", "22.04.3"},
        {"java version \"1.8.0_292\"", "1.8.0-292"},
        {"1.0-beta-final-2", "1.0-beta-p2"},
        {"1.0 (unclosed", "1.0"},
        {"latest", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer found = {0};
        assert_int_equal(loose_write(&found, text_of(cases[i][0])), cases[i][1][0] != '\0');
        assert_string_equal(buffer_string(&found), cases[i][1]);
        buffer_free(&found);
    }
}

TEST(what_is_found_orders_as_the_text_did) {
    Random random = {21};
    Buffer text = {0};
    for (int round = 0; round < 100000; round++) {
        text.length = 0;
        random_ecosystem_version(&random, &text, "loose");
        const char *law = broken_law_of_finding(buffer_text(&text));
        REQUIRE(!law, "%s: [%.*s]", law, SHOW(text));
    }
    buffer_free(&text);
}

/* Users have stored these. A change here breaks their databases. */
TEST(keys_are_pinned) {
    static const GoldenKey golden[] = {
        {&order_loose, "v1.10.0", "1A10*"},
        {&order_loose, "1.0-dev-alpha1-beta-milestone-pre-rc2.3", "1#$1%&()23*"},
        {&order_loose, "1.1w-p4-Alpine3.19 (7)", "11/w!.4-alpine!3A19+7*"},
        {&order_loose, "2+K3s", "2+_k!3_s!*"},
        {&order_loose, " No, thanks", "!no#2C#20thanks!*"},
    };
    assert_keys(golden, COUNT_OF(golden));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stages),
        cmocka_unit_test(words_that_count_for_nothing),
        cmocka_unit_test(container_tags),
        cmocka_unit_test(builds_break_ties),
        cmocka_unit_test(text_around_the_version_is_ignored),
        cmocka_unit_test(text_with_no_version_sorts_first),
        cmocka_unit_test(a_version_is_spelled_cleanly),
        cmocka_unit_test(what_is_found_orders_as_the_text_did),
        cmocka_unit_test(keys_are_pinned),
    };
    return cmocka_run_group_tests_name("loose", tests, NULL, NULL);
}
