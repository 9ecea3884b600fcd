#include "tests/support/chain.h"
#include "tests/support/laws.h"
#include "tests/support/random.h"

TEST(python) {
    assert_chain(
        &order_pep440,
        "tip < 1.0.x < 3.dev1 < 3a0.dev2 < 3a = 3.0.ALPHA-0 < 3a0+x < 3a0.post1.dev1 < 3a0-1 < 3b2 < "
        "3b10 < 3rc1 = 3c1 = 3-preview.1 < 3 = v03.0.0 = 0!3 < 3+a < 3+a.b = 3+A_b < 3+a.1 < 3+b < 3+2 < "
        "3+10 < 3.post0.dev0 < 3.post = 3r0 = 3-0 < 3.0.0.1 < 3.10 < 1!0.1");
}

TEST(debian) {
    assert_chain(
        &order_debian,
        "x1 < 4_1 < 4~~ < 4~ = 4~0 < 4~a < 4-0~ < 4 = 0:04-0 < 4-1~b < 4-1 < 4-1+d1 < 4-10 < 4Z < 4a < "
        "4+b < 4-1-1 < 4.0 < 4.9 < 4.10 < 0:4:1 < 1:0");
}

TEST(rpm) {
    assert_chain(
        &order_rpm,
        "~4 < a < 4~~ < 4~a < 4 = 0:4 = 4. < 4-~ < 4- < 4-el9 < 4-2 < 4-10 < 4^ < 4^1 < 4Z < 4a = 4.a < "
        "4.0 = 4_00 < 4.9 < 4.10 < 1:0");
}

TEST(pacman) {
    assert_chain(
        &order_pacman,
        "a < 4Z < 4a < 4a1 < 4rc < 4 = 0:4 = 4. < 4-2 < 4-2.1 < 4-10 < 4.a < 4.0 = 4_0 < 4.9 < 4.10 < "
        "4..a < 4..0 < 1:0");
}

TEST(alpine) {
    assert_chain(
        &order_apk,
        "9-1 < 9_x < 4_alpha_pre < 4_alpha < 4_alpha2 < 4_beta < 4_pre < 4_rc < 4_rc-r1 < 4_rc0 < 4_rc0_p < 4 = 04 < "
        "4-r0 < 4-r9 < 4-r10 < 4~a1 < 4~a1-r1 < 4~b < 4_cvs < 4_svn < 4_git < 4_hg < 4_p < 4a < 4b < "
        "4.0 < 4.00 < 4.010 < 4.09 < 4.1 < 4.10");
}

TEST(maven) {
    assert_chain(
        &order_maven,
        "4-alpha < 4-a1 = 4.0.ALPHA1 < 4-b1 < 4-M2 < 4-rc1 = 4.CR1 < 4-rc10 < 4-SNAPSHOT < 4.0.rc.1 < "
        "4 = 4.0.0 = 4.Final = 4-ga- < 4.sp.1 < 4-sp < 4-a < 4-jre = 4.JRE < 4--1 < 4-1 < "
        "4.0.1 < 4.9 < 4.10");
}

TEST(rubygems) {
    assert_chain(
        &order_gem,
        "4a < 4.B < 4.a.b < 4.a.0.b < 4.a = 4.0.a = 4.0a.0 < 4.a.0.1 < 4.a1 < 4.a10 < 4-1 = 4.pre.1 < "
        "4.rc < 4 = 04.0 < 4.0.1 < 4.10");
}

TEST(nuget) {
    assert_chain(
        &order_nuget,
        "9-01 < 9.1.1.1.1 < 4-2 < 4-10 < 4-a = 4.0-A+x < 4-a.1 < 4-a10 < 4-a9 < 4-B < 4 = 04.0.0.0+1 < "
        "4.0.0.1-a < 4.0.0.1 < 4.10");
}

TEST(cran) {
    assert_chain(
        &order_cran,
        "4 < 4.1a < 0.0 = 0-0-0 < 0.0.1 < 4.0 = 4.0.0 < 4.0-1 < 4.01 = 4-1 = 4.1-0 < 4.9 < 4-10 < 10.0");
}

TEST(hackage) {
    assert_chain(&order_hackage,
                 "4.01 < 4.2-a < 0 < 0.0 < 4 < 4.0 < 4.0.0 < 4.0.1 < 4.9 < 4.10 < 10");
}

TEST(composer) {
    assert_chain(
        &order_composer,
        "4.0-jre < 4.1.1.1.1 < dev-Z < dev-main < dev-master = master < 4-Stable < 4-dev < 4a = 4.0-ALPHA < "
        "4-b1-dev < 4-beta.1 < 4-b1.0 < 4-b10 < 4RC1 < 4 = v4.0.0.0+7 = 4-stable = 4@beta < 4-p < 4-p2 = 4pl2 = 4-patch.02 < 4.0.0.1 < 4.9 < 4.10 < "
        "4.x-dev = 4.9999999.x.x-dev < 2023-01-31 < 2023.1.31 < 20230131 < 20230131.0.0 < 20230131-p1");
}

TEST(pub) {
    assert_chain(
        &order_pub,
        "9.0 < 4.0.0-2 = 4.0.0-02 < 4.0.0-10 < 4.0.0-B < 4.0.0-a < 4.0.0-a+1 < 4.0.0-a.0 < 4.0.0 = 04.0.0 < 4.0.0+2 < "
        "4.0.0+2.0 < 4.0.0+10 < 4.0.0+a < 4.0.1-0 < 4.10.0");
}

TEST(conda) {
    assert_chain(
        &order_conda,
        "4..1 < 4_1-1 < a < 4.1* < 4.1dev < 4.1_ = 4.1- < 4.1a < 4.1a_ < 4.1aa < 4.1rc1 = 4.1RC01 < 4.1.dev < 4.1.a = 4.1.0a0 < "
        "4.1.0.a < 4.1+a < 4.1 = 0!4_1.0+0 = 4-1 < 4.1+1 < 4.1.0.1 < 4.1.post < 4.1.1 < 4.1post < 4.10 < 1!0");
}

TEST(perl) {
    assert_chain(
        &order_perl,
        "4_1 < 4.1a < 0 = v0.0 = .0 < .5 < 4 = 4. = v4 < 4.000001 = 4.0.1 < 4.002 = v4.2 < v4.2.4 < v4.2.3_4 = 4.002_034 < v4.10 = 4.01 < "
        "4.10 = 4.1 < 4.1_01 < 4.2 = v4.200.0 < 4.9 < v4.1000 < 10");
}

TEST(each_obeys_the_laws_on_its_own_kind_of_text) {
    Random random = {4};
    Buffer texts[3] = {0};
    for (size_t i = 0; scheme_at(i); i++) {
        const Scheme *scheme = scheme_at(i);
        size_t valid = 0;
        for (int round = 0; scheme->ecosystem && round < 30000; round++) {
            texts[0].length = texts[1].length = texts[2].length = 0;
            random_ecosystem_version(&random, &texts[0], scheme->name);
            Text a = buffer_text(&texts[0]);
            random_neighbour(&random, &texts[1], a);
            buffer_add(&texts[2], text_slice(a, 0, random_below(&random, a.length + 1)));
            random_ecosystem_version(&random, &texts[2], scheme->name);
            const char *law = broken_law_in_order(scheme->order, buffer_text(&texts[1]), a,
                                                  buffer_text(&texts[2]));
            law = law ? law : broken_law_in_scheme(scheme, a);
            REQUIRE(!law, "%s: %s: [%.*s] [%.*s] [%.*s]", scheme->name, law, SHOW(a),
                    SHOW(texts[1]), SHOW(texts[2]));
            valid += scheme_accepts(scheme, a);
        }
        REQUIRE(!scheme->ecosystem || valid > 5000, "too few valid inputs for %s", scheme->name);
    }
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        buffer_free(&texts[i]);
}

/* Users have stored these. A change here breaks their databases. */
TEST(keys_are_pinned) {
    static const GoldenKey golden[] = {
        {&order_pep440, "1.10.0", "01A10("},
        {&order_pep440, "2!1rc2.post3.dev4+Ab.5", "21&2*3#4)+ab!5("},
        {&order_pep440, "1.x", "!1(x)"},
        {&order_debian, "1.10-3", "01}A10-3-"},
        {&order_debian, "2:1~a+B-4:5-6", "21$a{^B!|4~5-6-"},
        {&order_rpm, "1.10-3.el9", "01A10&3*el!9%"},
        {&order_rpm, "2:1~a^3", "21$*a!(3%"},
        {&order_pacman, "2:1.10rc..3-4", "21_A10$rc!__3&4%"},
        {&order_apk, "1.10.02b_rc3_p~f0-r4", "1}A10p02!lb!&3e*f0!)4("},
        {&order_maven, "1.10.0.Final", "1A10("},
        {&order_maven, "1.0.ga.rc.2-sp-x \\~", "1&$#r!2-*-+x#20[5C{7E!("},
        {&order_gem, "1.10.0.a.0.B-0.2", "1A10$a!%$B!$pre!02&"},
        {&order_nuget, "1.10.0+7", "1A10)"},
        {&order_nuget, "1.0-RC-1.2", "1(_rc-1!2$"},
        {&order_cran, "1.010-0.3-0", "1A1003&"},
        {&order_hackage, "1.10.0", "1A100&"},
        {&order_composer, "v1.10-RC2.3-dev", "1A1000)23%"},
        {&order_composer, "2023-01-31-p1", "C20231A31_1*"},
        {&order_composer, "1.x-dev", "1F9999999F9999999F9999999%"},
        {&order_composer, "dev-fix/a b", "#fix/a#20b!*"},
        {&order_pub, "1.10.0-Rc.02+7.a", "1A100(_Rc!2&7_a!$"},
        {&order_pub, "1.0.0", "100)$"},
        {&order_conda, "2!1.10.0.RC1.0post+dev.0", "21*A10((&%rc!1*0_)&$)"},
        {&order_conda, "1*a_", "01##2A!%a!`))"},
        {&order_perl, "1.02_0004", "1A204&"},
        {&order_perl, "v1.0.1_0", "10A10&"},
    };
    assert_keys(golden, COUNT_OF(golden));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(python),
        cmocka_unit_test(debian),
        cmocka_unit_test(rpm),
        cmocka_unit_test(pacman),
        cmocka_unit_test(alpine),
        cmocka_unit_test(maven),
        cmocka_unit_test(rubygems),
        cmocka_unit_test(nuget),
        cmocka_unit_test(cran),
        cmocka_unit_test(hackage),
        cmocka_unit_test(composer),
        cmocka_unit_test(pub),
        cmocka_unit_test(conda),
        cmocka_unit_test(perl),
        cmocka_unit_test(each_obeys_the_laws_on_its_own_kind_of_text),
        cmocka_unit_test(keys_are_pinned),
    };
    return cmocka_run_group_tests_name("ecosystem orders", tests, NULL, NULL);
}
