/* How the command's statements get their parameters. */
#include "tests/support/test.h"

#include "ext/command/database.h"

/* Asserts the first cell of the last statement, or else the error. */
static void assert_answer(const char *sql, Parameters parameters, const char *expected) {
    Database database = {0};
    Rows rows = {0};
    Error error = {0};
    REQUIRE(database_open(&database, &error), "the database opens");
    bool has_run = database_query(&database, sql, parameters, &rows, &error);
    assert_string_equal(has_run ? rows_text(&rows, 0, 0).bytes : buffer_string(&error.message),
                        expected);
    error_clear(&error);
    rows_free(&rows);
    database_close(&database);
}

TEST(parameters_are_bound_by_name_in_any_order) {
    Parameters request = BIND({":target", "minor"}, {":bump", NULL}, {":message", "Faster"});
    assert_answer("SELECT :message || ' ' || quote(:bump) || ' ' || :target", request,
                  "Faster NULL minor");
}

TEST(each_statement_of_a_script_takes_the_parameters_that_it_names) {
    assert_answer("CREATE TABLE plan AS SELECT :target AS target;"
                  "SELECT target || ' ' || :message FROM plan",
                  BIND({":target", "minor"}, {":message", "Faster"}), "minor Faster");
    assert_answer("SELECT ?2", BIND({"?2", "second"}, {"?1", "first"}), "second");
}

TEST(a_parameter_with_no_value_is_an_error) {
    assert_answer("SELECT :mesage", BIND({":message", "Faster"}),
                  "the parameter :mesage has no value");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parameters_are_bound_by_name_in_any_order),
        cmocka_unit_test(each_statement_of_a_script_takes_the_parameters_that_it_names),
        cmocka_unit_test(a_parameter_with_no_value_is_an_error),
    };
    return cmocka_run_group_tests_name("database", tests, NULL, NULL);
}
