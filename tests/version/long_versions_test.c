/* Versions of a megabyte. Quadratic work on any of them would take hours. */
#include "core/version/scheme.h"
#include "tests/support/laws.h"
#include "tests/support/test.h"

TEST(tolerant_versions_of_a_megabyte_obey_the_laws) {
    static const char *const units[] = {"1", "0", "1.", "0.", "a", "a1", "-a.", " ", "1_"};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        Buffer text = {0};
        buffer_add_string(&text, i % 2 ? "1.0-" : "");
        while (text.length < 1000000)
            buffer_add_string(&text, units[i]);
        buffer_add_char(&text, '7');
        Text whole = buffer_text(&text);
        assert_null(broken_law_of_order(whole, text_slice(whole, 0, whole.length - 1), whole));
        assert_null(broken_law_of_changes(whole));
        buffer_free(&text);
    }
}

/* Each is valid somewhere, and most make that order look ahead. */
TEST(each_ecosystems_versions_of_a_megabyte_obey_the_laws) {
    static const char *const shapes[][3] = {
        {"1", ".0", ".7"},      {"1", "-0", "-rc"},  {"1.a", ".0", ".b"}, {"1", ".ga", ".7"},
        {"1+a", ".a", "7"},     {"1", "_p1", "-r7"}, {"1", "~", "7"},     {"1", ".", "7"},
        {"1-a", ".a", "7"},     {"", "7", ":1"},     {"1.", "0", "_7"},   {"1-b", ".0", "-dev"},
        {"1.0.0+0", ".0", "7"},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Buffer text = {0};
        buffer_add_string(&text, shapes[i][0]);
        while (text.length < 1000000)
            buffer_add_string(&text, shapes[i][1]);
        buffer_add_string(&text, shapes[i][2]);
        Text whole = buffer_text(&text);
        for (size_t j = 0; scheme_at(j); j++) {
            if (!scheme_at(j)->ecosystem)
                continue;
            assert_null(broken_law_in_order(scheme_at(j)->order, whole,
                                            text_slice(whole, 0, whole.length - 1), whole));
        }
        buffer_free(&text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tolerant_versions_of_a_megabyte_obey_the_laws),
        cmocka_unit_test(each_ecosystems_versions_of_a_megabyte_obey_the_laws),
    };
    return cmocka_run_group_tests_name("long versions", tests, NULL, NULL);
}
