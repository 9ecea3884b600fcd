/* The tests that cannot run under wine, and why. The linker puts this between a test and cmocka. */
#include "tests/support/test.h"

#define NO_FORK "Windows has no fork"
#define NO_MODES "Windows has neither mode bits nor setuid"
#define NO_LINKS "wine has no symbolic links"
#define NO_FIFO "Windows has no named pipes among files"
#define NO_QUOTES "a file's name cannot have quotes"
#define NO_SCRIPT "its stand-in for git is a script, and only a git.exe is run"

typedef struct {
    const char *test;
    const char *reason;
} Skipped;

static const Skipped skipped[] = {
    {"a_forked_child_leaves_the_lock_and_the_files_alone", NO_FORK},
    {"a_read_only_folder_or_file_is_an_error", NO_MODES},
    {"an_unreadable_folder_of_tags_is_a_failure", NO_MODES},
    {"mode_bits_and_links_are_kept", NO_LINKS},
    {"two_tables_on_one_file_share_a_transaction", NO_LINKS},
    {"forty_links_in_a_row_are_followed", NO_LINKS},
    {"a_configuration_that_links_to_nothing_is_an_error", NO_LINKS},
    {"git_is_stopped_and_leaves_no_child", NO_FIFO},
    {"a_progress_handler_stops_git_and_the_trace_stays_short", NO_FIFO},
    {"a_join_lists_each_repository_once", NO_SCRIPT},
    {"git_runs_a_fixed_number_of_times", NO_SCRIPT},
    {"a_short_list_of_commits_is_an_error", NO_SCRIPT},
    {"a_short_list_is_an_error_even_where_sigchld_is_ignored", NO_SCRIPT},
    {"the_file_is_found_by_the_configuration_or_its_name", "`news` and `NEWS` are one name"},
    {"signatures_are_dropped_and_stray_bytes_decoded", "a file's name cannot be in Latin-1"},
    {"a_path_may_have_quotes", NO_QUOTES},
    {"worktree", NO_QUOTES},
    {"the_columns_show_the_work", NO_QUOTES},
    {"only_the_entry_point_is_exported", "it reads ELF; check-binaries.sh reads the DLL"},
};

static void skip_with_reason(void **state) {
    const Skipped *entry = *state;
    print_message("skipped %s: %s\n", entry->test, entry->reason);
    skip();
}

typedef int RunGroup(const char *name, const struct CMUnitTest *tests, size_t count,
                     CMFixtureFunction setup, CMFixtureFunction teardown);

/* NOLINTBEGIN(bugprone-reserved-identifier) */
RunGroup __real__cmocka_run_group_tests, __wrap__cmocka_run_group_tests;

int __wrap__cmocka_run_group_tests(const char *name, const struct CMUnitTest *tests, size_t count,
                                   CMFixtureFunction setup, CMFixtureFunction teardown) {
    struct CMUnitTest *chosen = calloc(count, sizeof *chosen);
    REQUIRE(chosen, "out of memory");
    for (size_t i = 0; i < count; i++) {
        chosen[i] = tests[i];
        for (const Skipped *entry = skipped; entry < skipped + COUNT_OF(skipped); entry++)
            if (strcmp(entry->test, tests[i].name) == 0)
                chosen[i] = (struct CMUnitTest){entry->test, skip_with_reason,
                                                .initial_state = (void *)entry};
    }
    int failures = __real__cmocka_run_group_tests(name, chosen, count, setup, teardown);
    free(chosen);
    return failures;
}
/* NOLINTEND(bugprone-reserved-identifier) */
