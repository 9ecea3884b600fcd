#include "core/version/scheme.h"
#include "tests/support/laws.h"
#include "tests/support/random.h"
#include "tests/support/test.h"

TEST(conversions_coercions_and_bumps_obey_their_laws) {
    Random random = {2};
    Buffer text = {0};
    size_t valid[5] = {0};
    for (int round = 0; round < 100000; round++) {
        text.length = 0;
        (round % 2 ? random_version : random_text)(&random, &text);
        const char *law = broken_law_of_changes(buffer_text(&text));
        REQUIRE(!law, "%s: [%.*s]", law, SHOW(text));
        for (size_t i = 0; i < COUNT_OF(valid); i++)
            valid[i] += scheme_accepts(scheme_at(i), buffer_text(&text));
    }
    for (size_t i = 0; i < COUNT_OF(valid); i++)
        REQUIRE(valid[i] > 50, "too few valid inputs for %s", scheme_at(i)->name);
    buffer_free(&text);
}

static void random_range(Random *random, Buffer *out) {
    for (size_t left = 1 + random_below(random, 4); left > 0; left--) {
        random_choice(random, out, ",=,==,!=,!=,<,<=,>,>=,>=,~,^,1 - ");
        if (random_below(random, 3))
            random_version(random, out);
        else
            random_choice(random, out, "*,0,1,1.x,1.1,2.1.x,1.1.1.x");
        if (left > 1)
            random_choice(random, out, " , || ");
    }
}

TEST(every_match_lies_in_exactly_one_interval) {
    Random random = {3};
    Buffer text = {0};
    Buffer version = {0};
    Buffer key = {0};
    size_t matches = 0;
    for (int round = 0; round < 20000; round++) {
        text.length = 0;
        random_range(&random, &text);
        Error error = {0};
        Range *range = range_compile(&(RangeSource){buffer_text(&text), round % 2, NULL}, &error);
        error_clear(&error);
        for (int i = 0; range && i < 30; i++) {
            version.length = key.length = 0;
            random_version(&random, &version);
            const char *law = broken_law_of_ranges(range, buffer_text(&version));
            REQUIRE(!law, "%s: [%.*s] in [%.*s]", law, SHOW(version), SHOW(text));
            matches += range_matches(range, buffer_text(&version), &key);
        }
        range_free(range);
    }
    assert_true(matches > 10000);
    buffer_free(&text);
    buffer_free(&version);
    buffer_free(&key);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(conversions_coercions_and_bumps_obey_their_laws),
        cmocka_unit_test(every_match_lies_in_exactly_one_interval),
    };
    return cmocka_run_group_tests_name("changes", tests, NULL, NULL);
}
