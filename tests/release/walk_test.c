/* Every mode through random releases: each one is whole, or is refused with advice that works. */
#include "tests/release/project.h"
#include "tests/support/random.h"

enum { STEPS = 6 };

/* Prints "refused" if the request is. It then follows the first piece of advice. */
#define STEP                                                                                                    \
    "state > ../before; before=$(git rev-parse HEAD);"                                                          \
    "if ! sv release $request > ../said 2>&1; then echo refused; state | cmp - ../before;"                      \
    "  advice=$(sed -n 's/.*would work with one of: \\([^,;]*\\).*/\\1/p' ../said);"                            \
    "  if grep -q 'takes .* bump' ../said; then advice=rc; fi;"                                                 \
    "  test -n \"$advice\" || { cat ../said; exit 1; }; sv release $advice > ../said 2>&1; fi;"                 \
    "sound; test $(git rev-parse HEAD^) = $before;"                                                             \
    "sql \"SELECT internal_tag, semver_tag FROM version_releases WHERE internal = "                             \
    "(SELECT version FROM version_files WHERE role = 'internal')\" | tr '|' '\\n' | grep . | sort > ../wanted;" \
    "git tag --points-at HEAD | sort | diff ../wanted -"

static void write_request(Random *random, const char *mode, Buffer *out) {
    if (random_below(random, 3) > 0) {
        random_choice(random, out, "build,build,task,task,task,story,story,epic,rc");
    } else {
        random_choice(random, out, "0.1.1.1,0.1.1.2,0.1.2.1,0.2.1.1,1.1.1.1,1.1.1.2,0.1.12.101");
        random_choice(random, out, ",,,+1");
    }
    if (strcmp(mode, "task_touch") == 0 || strcmp(mode, "independent") == 0 ||
        strcmp(mode, "hybrid") == 0)
        random_choice(random, out, ",, --bump minor, --bump patch, --bump major");
}

/* Gives the number of refusals. */
static size_t walk(Random *random, const char *mode) {
    Buffer script = {0};
    size_t refusals = 0;
    buffer_format(&script, "%s sv init --mode %s; sv release; sound",
                  TOOLS "rm -rf ./* .git; git init -q;" PACKAGE("0.1.0") "commit;", mode);
    shell(buffer_string(&script));
    for (size_t i = 0; i < STEPS; i++) {
        Buffer request = {0};
        Buffer output = {0};
        script.length = 0;
        write_request(random, mode, &request);
        buffer_format(&script, "%s request='%s'; %s", TOOLS, buffer_string(&request), STEP);
        int status = shell_capture(buffer_string(&script), &output);
        REQUIRE(status == 0, "%s, step %zu, %s:\n%s", mode, i, request.bytes, output.bytes);
        refusals += text_contains(buffer_text(&output), "refused");
        buffer_free(&request);
        buffer_free(&output);
    }
    buffer_free(&script);
    return refusals;
}

TEST(every_mode_releases_again_and_again) {
    static const char *const modes[] = {"task_touch",   "global_sequence",     "independent",
                                        "global_patch", "registry_epic_story", "hierarchical",
                                        "direct",       "direct_build",        "compact",
                                        "compact_wrap", "build_preserving",    "hybrid"};
    const char *seed = getenv("SEED");
    Random random = {seed ? strtoull(seed, NULL, 10) : 1};
    size_t refusals = 0;
    for (size_t i = 0; i < COUNT_OF(modes); i++)
        refusals += walk(&random, modes[i]);
    assert_in_range(refusals, 1, COUNT_OF(modes) * STEPS / 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROJECT_TEST(every_mode_releases_again_and_again),
    };
    return cmocka_run_group_tests_name("walks", tests, NULL, NULL);
}
