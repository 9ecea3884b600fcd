/* The plans of release and init, from tables of states. */
#include "core/release/init.h"
#include "core/release/plan.h"
#include "tests/release/states.h"

#define PARTS "major, minor, patch, premajor, preminor, prepatch, prerelease, release"
#define HIGHER "; a higher version would work, or one of: " PARTS
#define AT_1_2_0 .tags = {TAG("1.2.0", "a")}, .files = {NPM("1.2.0")}

/* A dual project whose first release is HEAD. */
#define STARTED(mode, semver)                                                                      \
    "semver_mode: " mode, .recorded = {{"0.1.1.1+1", semver}}, .files = {INTERNAL("0.1.1.1+1")}
#define TAGGED(semver) .tags = {TAG("0.1.1.1+1", HEAD), TAG(semver, HEAD)}

/* `expected` is the refusal, or else the action, the tags, the files' versions and the warnings. */
typedef struct {
    Facts facts;
    ReleaseRequest request;
    const char *expected;
} PlanCase;

static void write_plan(Buffer *out, const ReleasePlan *plan) {
    if (plan_refusal(plan)) {
        buffer_add_string(out, plan_refusal(plan));
        return;
    }
    buffer_add_string(out, action_names[plan->action]);
    if (plan->internal_tag)
        buffer_format(out, " %s", plan->internal_tag);
    if (plan->semver_tag)
        buffer_format(out, " %s", plan->semver_tag);
    FOR_EACH (const FileVersion, fresh, &plan->versions)
        buffer_format(out, " %s=%s", fresh->file->kind, fresh->version);
    FOR_EACH (const ReleaseFile, file, &plan->files)
        buffer_format(out, " +%s", file->path);
    FOR_EACH (const PlanFinding, finding, &plan->findings)
        buffer_format(out, "\n%s", finding->message);
}

/* With `written`, it goes on as if staging had written that file. */
static void expect_plans(const PlanCase *cases, size_t count, const char *written) {
    bool all_hold = true;
    for (size_t i = 0; i < count; i++) {
        ProjectState project;
        ReleasePlan plan = {0};
        Error error = {0};
        Buffer found = {0};
        make_state(&project, &cases[i].facts);
        REQUIRE(plan_release(&plan, &project, cases[i].request, &error), "%.*s",
                SHOW(error.message));
        if (written)
            plan_commit(&plan, &project, &(Strings){&written, 1, 1});
        write_plan(&found, &plan);
        all_hold &= row_holds(i, &found, cases[i].expected);
        plan_free(&plan);
        state_free(&project);
    }
    assert_true(all_hold);
}

#define EXPECT_PLANS(cases) expect_plans(cases, COUNT_OF(cases), NULL)
#define TO(wanted)                                                                                 \
    { .target = (wanted) }
#define PRESENT                                                                                    \
    { .target = NULL }

TEST(a_plain_project_goes_on_from_its_highest_version) {
    static const PlanCase cases[] = {
        {{AT_1_2_0}, TO("Minor"), "release v1.3.0 npm=1.3.0"},
        {{AT_1_2_0}, TO("v2.0.0-rc.1"), "release v2.0.0-rc.1 npm=2.0.0-rc.1"},
        {{AT_1_2_0}, PRESENT, "done v1.2.0"},
        {{.config = NULL}, TO("minor"), "release v0.1.0"},
        {{.tags = {TAG("1.2.0", "a")}, .files = {NPM("0.0.0")}},
         TO("patch"),
         "release v1.2.1 npm=1.2.1"},
        {{.tags = {TAG("1.2.0", "a")}, .files = {NPM("1.5.0")}},
         PRESENT,
         "release v1.5.0 npm=1.5.0"},
        {{.tags = {TAG("1.2.0", "a"), ELSEWHERE("2.0.0")}}, TO("minor"), "release v1.3.0"},
        {{.files = {PYTHON("2.0.0rc1")}},
         TO("prerelease"),
         "release v2.0.0-rc.2 pyproject=2.0.0rc2"},
        {{.files = {PLAIN("1.2.1")}, .scheme = &scheme_dynaver},
         TO("breaking"),
         "release v1.3 text=1.3"},
        {{.files = {PLAIN("1.2.1")}, .scheme = &scheme_rapid},
         TO("update"),
         "release v1.2.1.1 text=1.2.1.1"},
    };
    EXPECT_PLANS(cases);
}

TEST(a_version_keeps_its_shape_and_its_scheme) {
    static const PlanCase cases[] = {
        {{.tags = {TAG("21.04.1", "a")}, .files = {PLAIN("21.04.1")}},
         TO("patch"),
         "release v21.04.2 text=21.04.2"},
        {{.tags = {TAG("21.09.1", "a")}}, TO("minor"), "release v21.10.0"},
        {{.tags = {TAG("21.04.1", "a")}, .files = {NPM("21.4.1")}},
         TO("patch"),
         "release v21.04.2 npm=21.4.2"},
        {{.tags = {TAG("2.4.0.2", "b"), TAG("2.4.0.3", "a")}, .files = {PLAIN("2.4.0.3")}},
         TO("patch"),
         "release v2.4.0.4 text=2.4.0.4"},
        {{.tags = {TAG("2.4.0.3", "a")}}, TO("minor"), "release v2.5.0.0"},
        {{.tags = {SPELLED("app/v2.0.0b0", "app", "2.0.0b0", "a")}, .files = {PYTHON("2.0.0b0")}},
         TO("2.0.0b1"),
         "release app/v2.0.0b1 pyproject=2.0.0b1"},
        {{.files = {{"pom.xml", "maven", &manager_maven, "1.3.0-SNAPSHOT", .line = 1}}},
         PRESENT,
         "release v1.3.0 maven=1.3.0"},
        {{.is_shallow = true},
         TO("patch"),
         "this shallow clone has no tag to go on from; run git fetch --unshallow --tags"},
        {{.scheme = &scheme_rapid}, TO("patch"), "release v0.1.0"},
        {{.tags = {TAG("1.0.0-alpha.1", "a")}, .scheme = &scheme_rapid},
         TO("1.0.0-alpha.beta"),
         "1.0.0-alpha.beta is below v1.0.0-alpha.1, which HEAD contains; a higher version would work, or one of: major, minor, patch, update, premajor, preminor, prepatch, prerelease, release"},
    };
    EXPECT_PLANS(cases);
}

TEST(the_tag_takes_the_form_of_the_last) {
    static const PlanCase cases[] = {
        {{.tags = {SPELLED("1.2.0", "", "1.2.0", "a")}}, TO("minor"), "release 1.3.0"},
        {{.tag_pattern = "ship/*"}, TO("minor"), "release ship/0.1.0"},
        {{.tag_pattern = "[0-9]*"}, TO("minor"), "release 0.1.0"},
        {{.tag_pattern = "*.*.*"}, TO("minor"), "release v0.1.0"},
        {{.tags = {TAG("1.2.0", "a")}, .tag_pattern = "v1.*"},
         TO("major"),
         "release v2.0.0\nv2.0.0 does not match tag_pattern, so it will not count as a release"},
        {{.tags = {SPELLED("bzip2-1_0_6", "bzip2", "1.0.6", "a")}},
         TO("minor"),
         "release bzip2-1_1_0"},
        {{.tags = {SPELLED("LOG4J_1_2_17", "LOG4J", "1.2.17", "a")}},
         TO("patch"),
         "release LOG4J_1_2_18"},
        {{.tags = {SPELLED("x264-v1.2.0", "x264", "1.2.0", "a")}},
         TO("patch"),
         "release x264-v1.2.1"},
        {{.tags = {SPELLED("a1.2-1.2", "a1.2", "1.2", "a")}}, TO("patch"), "release a1.2-1.2.1"},
        {{.tags = {SPELLED("rel-1-2-3", "rel", "1.2.3", "a")}}, TO("minor"), "release rel-1-3-0"},
        {{.tags = {SPELLED("v5-rc1", "", "5-rc1", "a")}}, TO("release"), "release v5.0.0"},
        {{.tags = {SPELLED("R_1_2", "R", "1.2", "a")}}, TO("2.0.0-rc.1"), "release R_2.0.0-rc.1"},
        {{.tags = {{"b@1.0.0", "other", .release = "1.0.0", .prefix_length = 1,
                    .is_project = true}}},
         TO("0.1.0"),
         "release b@0.1.0"},
        {{.tags = {TAG("1.2.0+7", "a")}, .files = {PUB("1.2.0+7")}},
         TO("minor"),
         "release v1.3.0+8 pub=1.3.0+8"},
        {{.tags = {TAG("1.2.0", "a")}, .files = {PUB("1.2.0+7")}},
         TO("minor"),
         "release v1.3.0 pub=1.3.0+8"},
    };
    EXPECT_PLANS(cases);
}

TEST(a_plain_release_is_refused_for_its_most_basic_fault) {
    static const PlanCase cases[] = {
        {{.config = NULL},
         PRESENT,
         "the project states no version yet; name one, or one of: " PARTS},
        {{AT_1_2_0}, TO("1.2.0"), "the tag v1.2.0 exists" HIGHER},
        {{AT_1_2_0}, TO("1.1.0"), "1.1.0 is below v1.2.0, which HEAD contains" HIGHER},
        {{.files = {NPM("1.5.0")}}, TO("1.4.0"), "1.4.0 is below 1.5.0 in package.json" HIGHER},
        {{AT_1_2_0},
         TO("task"),
         "task is for dual versioning, which init starts; this project takes: " PARTS},
        {{AT_1_2_0},
         {"minor", .bump = "major"},
         "only a dual project takes --bump; name one of: " PARTS},
        {{AT_1_2_0},
         TO("release"),
         "1.2.0 is no pre-release; name one of: major, minor, patch, premajor, preminor, prepatch, prerelease"},
        {{AT_1_2_0}, TO("2.0.0-a.lock"), "git can make no tag v2.0.0-a.lock; name another version"},
        {{.tags = {{"v0.1.0/notes", .commit = "a"}}},
         TO("minor"),
         "git can make no tag v0.1.0; name another version"},
        {{AT_1_2_0, .operation = "merge"}, TO("minor"), "a merge is in progress; finish it first"},
        {{AT_1_2_0, .operation = "merge"}, TO("1.2.0"), "the tag v1.2.0 exists" HIGHER},
        {{AT_1_2_0, .operation = "merge"}, PRESENT, "done v1.2.0"},
        {{.files = {BROKEN_POM}}, TO("minor"), "pom.xml:1: broken; mend the file first"},
        {{.listed = {"1.2.0", "1.1.0"}},
         TO("minor"),
         "0.1.0 would be below 1.2.0 in CHANGELOG.md, which has no tag; name the version to release"},
        {{.listed = {"1.2.0"}}, TO("0.1.0"), "release v0.1.0"},
        {{.files = {PYTHON("1.4.0a1")}},
         TO("1.4.0-next.1"),
         "pyproject.toml: 1.4.0-next.1 is 1.4.0.dev1 for Python, which is not above 1.4.0a1; name an alpha, a beta or an rc"},
    };
    EXPECT_PLANS(cases);
}

#define INSIDE                                                                                     \
    "b/ is inside the repository; run this at its top, or give it an rw-config.yaml that sets "    \
    "versioning_mode and has any others' tags in tag_ignore"

TEST(a_subfolder_must_be_the_project) {
    static const PlanCase cases[] = {
        {{AT_1_2_0, .folder = "b/"}, TO("minor"), "release v1.3.0 npm=1.3.0"},
        {{AT_1_2_0, .folder = "b/", .has_neighbour = true}, TO("minor"), INSIDE},
        {{.tags = {TAG("1.2.0", "a")}, .folder = "b/"}, TO("minor"), INSIDE},
        {{.tags = {TAG("1.2.0", "a")}, .files = {NPM("0.3.0")}, .folder = "b/"},
         TO("minor"),
         INSIDE},
        {{"versioning_mode: semver_only", .tags = {TAG("1.2.0", "a")}, .files = {NPM("0.3.0")},
          .folder = "b/"},
         TO("minor"),
         "b/ has 0.3.0, below the tag v1.2.0; put that in tag_ignore if it is another's, or name the version to release"},
    };
    EXPECT_PLANS(cases);
}

TEST(a_dual_project_takes_its_semver_from_the_registry) {
    static const PlanCase cases[] = {
        {{STARTED("task_touch", "0.0.1+1"), TAGGED("0.0.1+1")},
         TO("task"),
         "release v0.1.1.2+1 v0.0.2+1"},
        {{STARTED("task_touch", "0.0.1+1"), TAGGED("0.0.1")},
         {"story", .bump = "MINOR"},
         "release v0.1.2.1+1 v0.1.2"},
        {{STARTED("task_touch", "0.0.1+1"), TAGGED("0.0.1")},
         {"epic", .bump = "patch"},
         "release v0.2.1.1+1 v0.0.2"},
        {{STARTED("task_touch", "0.0.1+1"), TAGGED("0.0.1")},
         TO("0.1.1.1"),
         "release v0.1.1.1+2 v0.0.2"},
        {{STARTED("task_touch", "0.0.1+1"), .tags = {ELSEWHERE("0.1.1.2+9")}},
         TO("task"),
         "release v0.1.1.2+10 v0.0.2+10"},
        {{STARTED("task_touch\nsemver_metadata: valid", "0.0.1+1"), TAGGED("0.0.1")},
         TO("build"),
         "release v0.1.1.1+2 v0.0.2+rc.0.e1.s1.t1.b2"},
        {{STARTED("independent", "1.0.0"), TAGGED("1.0.0")},
         TO("task"),
         "release v0.1.1.2+1\nthe SemVer stays 1.0.0, so it gets no tag; --bump moves it"},
        {{"semver_mode: independent", .files = {INTERNAL("0.1.1.1+1")}},
         PRESENT,
         "release v0.1.1.1+1 v0.1.0"},
        {{"versioning_mode: kanban_only", .files = {INTERNAL("0.1.1.1+1"), NPM("1.0.0")}},
         TO("rc"),
         "release v1.1.1.1+1"},
        {{STARTED("direct", "0.1.101"), .tags = {TAG("0.5.0", "a")}, .is_shallow = true},
         TO("task"),
         "release v0.1.1.2+1 v0.1.102\n0.1.102 is below v0.5.0, as the mode direct allows; package managers will not take it for the latest\n"
         "a shallow clone may lack tags; git fetch --unshallow --tags brings them"},
    };
    EXPECT_PLANS(cases);
}

TEST(a_dual_refusal_says_what_would_work) {
    static const PlanCase cases[] = {
        {{.config = "versioning_mode: dual"},
         TO("task"),
         "the project has no internal version yet; run init"},
        {{STARTED("task_touch", "0.0.1+1")},
         TO("it's"),
         "'it''s' is neither a version (unexpected 'i' in rc at character 1) nor one of: rc, epic, story, task, build"},
        {{STARTED("task_touch", "0.0.1+1")},
         TO("minor"),
         "this project is dual, so name one of: rc, epic, story, task, build; add --bump minor where the mode allows it"},
        {{STARTED("task_touch", "0.0.1+1")},
         {.bump = "minor"},
         "0.1.1.1+1 has the SemVer 0.0.1+1 for good; give --bump with one of: rc, epic, story, task, build"},
        {{STARTED("task_touch", "0.0.1+1")},
         TO("0.1.1.1+1"),
         "0.1.1.1+1 is released already, as 0.0.1+1; release would work with one of: build, task, story, epic, rc"},
        {{STARTED("task_touch", "0.0.1+1"), .tags = {TAG("0.5.0", "a")}},
         TO("task"),
         "0.0.2+1 is below v0.5.0, which HEAD contains; run init, so that the registry continues above that"},
        {{STARTED("task_touch", "0.0.1+1"), .tags = {TAG("3.0.0", "a")}},
         TO("task"),
         "0.0.2+1 is below v3.0.0, which HEAD contains; name an internal version with a higher RC"},
        {{STARTED("registry_epic_story", "0.1.1+1")},
         TO("task"),
         "0.1.1.2+1 would get 0.1.1+1, which collides with an earlier release; release would work with one of: build, story, epic, rc, 0.1.1.2+2; the mode task_touch never collides"},
        {{STARTED("direct", "0.1.101")},
         TO("0.1.1.100"),
         "TASK of '0.1.1.100+1' is over 99, the limit of direct; build_preserving fits; release would work with one of: task, story, epic, rc"},
    };
    EXPECT_PLANS(cases);
}

#define PENDING(commit)                                                                            \
    .pending =                                                                                     \
        "{\"target\":\"minor\",\"bump\":null,\"semver\":\"1.3.0\",\"published\":\"1.3.0\","        \
        "\"semver_tag\":\"v1.3.0\",\"commit_id\":\"" commit "\",\"files\":[\"package.json\"]}"
#define WRITTEN .tags = {TAG("1.2.0", "a")}, .files = {NPM("1.3.0")}

TEST(a_release_that_was_cut_short_is_resumed) {
    static const PlanCase cases[] = {
        {{WRITTEN, PENDING(HEAD), .changes = {{"package.json", "modified", "1.3.0"}}},
         TO("MINOR"),
         "release v1.3.0 npm=1.3.0"},
        {{WRITTEN, PENDING("a")}, PRESENT, "release v1.3.0 npm=1.3.0"},
        {{WRITTEN, PENDING("a")},
         TO("major"),
         "the release 1.3.0 was cut short; run release alone to finish it, or release --abort to give it up"},
        {{AT_1_2_0, PENDING(HEAD), .changes = {{".package.json.versions-new", "new", NULL}}},
         PRESENT,
         "release v1.3.0 npm=1.3.0"},
        /* Given up, finished long ago, and broken. */
        {{AT_1_2_0, PENDING("a")}, TO("major"), "release v2.0.0 npm=2.0.0"},
        {{.tags = {TAG("1.3.0", "b")}, .files = {NPM("1.3.0")}, PENDING("a")},
         TO("minor"),
         "release v1.4.0 npm=1.4.0"},
        {{WRITTEN, .pending = "{\"semver_tag\":\"v1.3.0\",\"published\":\"1.3.0\""},
         TO("major"),
         "release v2.0.0 npm=2.0.0"},
        /* One tag of two. */
        {{STARTED("task_touch", "0.0.1+1"), .tags = {TAG("0.1.1.1+1", HEAD)}},
         PRESENT,
         "tag v0.1.1.1+1 v0.0.1+1"},
        {{STARTED("task_touch", "0.0.1+1"), .tags = {TAG("0.0.1+1", HEAD)}},
         PRESENT,
         "tag v0.1.1.1+1 v0.0.1+1"},
        {{STARTED("task_touch", "0.0.1+1"), .tags = {TAG("0.1.1.1+1", "a")}},
         PRESENT,
         "done v0.1.1.1+1 v0.0.1+1"},
    };
    EXPECT_PLANS(cases);
}

TEST(a_pending_plan_is_json) {
    PendingRelease pending = {0};
    Arena arena = {0};
    pending_parse(&pending, &arena,
                  "{\"message\": \"a\\\"\\\\\\n\\u001b \xC3\xA9\", \"files\": [\"a b\", \"c\"]}");
    assert_string_equal(pending.message, "a\"\\\n\033 \xC3\xA9");
    assert_string_equal(strings_join(&arena, &pending.files, "|"), "a b|c");
    free(pending.files.items);
    arena_free(&arena);
}

#define OTHER_WORK                                                                                 \
    "package.json holds work that a release must not commit; commit or stash it first"

TEST(a_release_commits_no_work_but_its_own) {
    static const PlanCase cases[] = {
        {{AT_1_2_0}, TO("minor"), "release v1.3.0 npm=1.3.0 +package.json"},
        {{AT_1_2_0, .changes = {{"package.json", "modified", NULL}}}, TO("minor"), OTHER_WORK},
        {{AT_1_2_0, .changes = {{"package.json", "modified", "4.1.0"}}}, TO("minor"), OTHER_WORK},
        {{AT_1_2_0, .changes = {{"package.json", "conflicted", "1.2.0"}}}, TO("minor"), OTHER_WORK},
        {{WRITTEN, .changes = {{"package.json", "modified", "1.3.0"}}},
         TO("minor"),
         "release v1.4.0 npm=1.4.0 +package.json"},
        {{WRITTEN, .changes = {{"a.h", "modified", "1.3.0"}}},
         PRESENT,
         "release v1.3.0 npm=1.3.0 +a.h +package.json"},
        {{AT_1_2_0, .changes = {{"z", "new", NULL}, {"a.h", "modified", "1.3.0"}}},
         TO("minor"),
         "release v1.3.0 npm=1.3.0 +package.json\nthe changes to a.h and 1 more are not committed, and stay out of the release"},
        {{STARTED("task_touch", "0.0.1+1"),
          .changes = {{"rw-config.yaml", "modified", NULL}, {"lib/version.py", "new", NULL}}},
         TO("task"),
         "release v0.1.1.2+1 v0.0.2+1 +lib/version.py +package.json +rw-config.yaml +semver-registry.yaml"},
    };
    expect_plans(cases, COUNT_OF(cases), "package.json");
}

static void write_init(Buffer *out, const InitPlan *plan) {
    buffer_add_string(out, either(plan->refusal, plan->internal));
    FOR_EACH (const InitImport, import, &plan->imports)
        buffer_format(out, " %s=%s", import->tag->version, either(import->semver, "?"));
    FOR_EACH (const InitSetting, setting, &plan->settings)
        buffer_format(out, ", %s: %s", setting->key, setting->value);
}

#define NAMED "version_file: v.py\naudit_since: 0.1.0\n"

TEST(init_continues_above_what_is_there) {
    static const struct {
        Facts facts;
        const char *mode;
        const char *expected;
    } cases[] = {
        {{.config = NULL},
         NULL,
         "0.1.1.1+1, semver_mapping_strategy: task_touch, version_file: lib/version.py, audit_since: 0.1.1.1+1"},
        {{.tags = {TAG("2.13.0", "a")}, .files = {PUB("2.13.140")}},
         "Direct",
         "2.14.1.1+1, semver_mode: direct, version_file: lib/version.dart, semver_floor: 2.13.140, audit_since: 2.13.0"},
        {{NAMED, .files = {NPM("2.13.140")}},
         "compact",
         "2.2.1.1+1, semver_mode: compact, semver_floor: 2.13.140"},
        {{NAMED, .files = {NPM("2.13.140")}},
         "global_patch",
         "2.13.1.1+1, semver_mode: global_patch, semver_floor: 2.13.140"},
        {{NAMED TASK_TOUCH, .listed = {"9.1.1.1+1", "1.2"}},
         NULL,
         "1.1.1.1+1, semver_floor: 1.2.0"},
        {{NAMED TASK_TOUCH, .tags = {TAG("0.3.1.1+1", "a"), TAG("0.3.1.2+1", "b"),
                                     TAG("0.3.1.2+4", "b"), TAG("0.5.20", "b")}},
         NULL,
         "0.3.1.2+4 0.3.1.1+1=? 0.3.1.2+1=? 0.3.1.2+4=0.5.20+4"},
        {{.config = TASK_TOUCH},
         "direct",
         "rw-config.yaml sets the mode task_touch; change it there"},
        {{.config = "versioning_mode: semver_only"},
         NULL,
         "rw-config.yaml says versioning_mode: semver_only; remove that first"},
        {{.folder = "b/"}, NULL, INSIDE},
    };
    bool all_hold = true;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ProjectState project;
        InitPlan plan = {0};
        Error error = {0};
        Buffer found = {0};
        make_state(&project, &cases[i].facts);
        assert_true(plan_init(&plan, &project, cases[i].mode, &error));
        write_init(&found, &plan);
        all_hold &= row_holds(i, &found, cases[i].expected);
        init_plan_free(&plan);
        state_free(&project);
    }
    assert_true(all_hold);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plain_project_goes_on_from_its_highest_version),
        cmocka_unit_test(a_version_keeps_its_shape_and_its_scheme),
        cmocka_unit_test(the_tag_takes_the_form_of_the_last),
        cmocka_unit_test(a_plain_release_is_refused_for_its_most_basic_fault),
        cmocka_unit_test(a_subfolder_must_be_the_project),
        cmocka_unit_test(a_dual_project_takes_its_semver_from_the_registry),
        cmocka_unit_test(a_dual_refusal_says_what_would_work),
        cmocka_unit_test(a_release_that_was_cut_short_is_resumed),
        cmocka_unit_test(a_pending_plan_is_json),
        cmocka_unit_test(a_release_commits_no_work_but_its_own),
        cmocka_unit_test(init_continues_above_what_is_there),
    };
    return cmocka_run_group_tests_name("planner", tests, NULL, NULL);
}
