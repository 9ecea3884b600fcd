/* The audit's checks, from tables of states. A new check needs a row here. */
#include "core/release/audit.h"
#include "tests/release/states.h"

/* `expected` has a line for each cause: its severity, code and subject, and its count if folded. */
typedef struct {
    Facts facts;
    const char *expected;
} AuditCase;

static void expect_findings(const AuditCase *cases, size_t count) {
    bool all_hold = true;
    for (size_t i = 0; i < count; i++) {
        ProjectState project;
        Findings findings = {0};
        Error error = {0};
        Buffer found = {0};
        make_state(&project, &cases[i].facts);
        assert_true(audit_project(&findings, &project, &error));
        FOR_EACH (const Finding, finding, &findings.list) {
            if (!finding->folded)
                continue;
            buffer_format(&found, "\n%s %s %s", severity_name(finding->severity), finding->code,
                          finding->subject);
            if (finding->folded != finding->message)
                buffer_format(&found, " (%c)", finding->folded[0]);
        }
        all_hold &= row_holds(i, &found, cases[i].expected);
        findings_free(&findings);
        state_free(&project);
    }
    assert_true(all_hold);
}

#define EXPECT_FINDINGS(cases) expect_findings(cases, COUNT_OF(cases))

/* Two releases, on the commits a and b. */
#define RECORDED .recorded = {{"0.1.1.1+1", "0.0.1+1"}, {"0.1.1.2+1", "0.0.2+1"}}
#define FIRST TAG("0.1.1.1+1", "a"), TAG("0.0.1+1", "a")
#define SECOND TAG("0.1.1.2+1", "b"), TAG("0.0.2+1", "b")
#define SOUND TASK_TOUCH, RECORDED, .tags = {FIRST, SECOND}

TEST(settings_and_the_registry) {
    static const AuditCase cases[] = {
        {{.config = NULL}, ""},
        {{SOUND}, ""},
        {{.config = "semver_metadata: all\naudit_since: soon"},
         "error config semver_metadata\nwarning config audit_since"},
        {{"semver_mode: direct", .files = {INTERNAL("0.1.1.100+1")}}, "error config semver_mode"},
        {{.recorded = {{"0.1.1.1+1"}, {"0.1.1.2+1"}},
          .tags = {TAG("0.1.1.1+1", "a"), TAG("0.1.1+1", "a"), TAG("0.1.1.2+1", "b")}},
         "error collision 0.1.1.2+1"},
        {{TASK_TOUCH,
          .recorded = {{"0.1.1.1+1", "0.0.9"}, {"0.1.1.2+1", "0.0.2"}, {"0.1.1.3+1", "0.0.3"}}},
         "warning missing_tag 0.1.1.1+1 (3)\nwarning regression 0.1.1.2+1 (2)"},
        {{"versioning_mode: kanban_only", RECORDED, .tags = {TAG("0.9.9.9+9", "a")}}, ""},
    };
    EXPECT_FINDINGS(cases);
}

TEST(the_tags_of_a_dual_project) {
    static const AuditCase cases[] = {
        {{TASK_TOUCH, RECORDED,
          .tags = {FIRST, TAG("0.1.1.2+1", "b"), TAG("0.0.2", "b"),
                   TAG("0.0.2+1+rc.0.e1.s1.t2.b1", "b"), TAG("0.0.2+rc.0.e1.s1.t2.b1", "b")}},
         ""},
        {{TASK_TOUCH, RECORDED, .tags = {FIRST, SECOND, TAG("0.1.1.3+1", "c")}},
         "error unrecorded v0.1.1.3+1"},
        {{.tags = {TAG("0.1.1.1+1", "a"), TAG("0.1.1.2+1", "b")}},
         "warning unrecorded v0.1.1.1+1 (2)"},
        {{TASK_TOUCH, RECORDED, .tags = {SECOND}}, "error missing_tag 0.1.1.1+1"},
        {{TASK_TOUCH, RECORDED, .tags = {FIRST, TAG("0.1.1.2+1", "b")}},
         "error missing_tag 0.1.1.2+1"},
        {{TASK_TOUCH, RECORDED, .tags = {FIRST}}, "warning missing_tag 0.1.1.2+1"},
        {{TASK_TOUCH, RECORDED, .tags = {FIRST},
          .pending = "{\"internal\":\"0.1.1.2+1\",\"commit_id\":\"head\"}"},
         ""},
        {{TASK_TOUCH, RECORDED, .tags = {SECOND}, .is_shallow = true},
         "warning missing_tag 0.1.1.1+1\nwarning shallow HEAD"},
        {{TASK_TOUCH, RECORDED, .tags = {FIRST, TAG("0.1.1.2+1", "b"), TAG("0.0.2+1", "a")}},
         "error tag_commit 0.1.1.2+1"},
        {{TASK_TOUCH, RECORDED, .tags = {FIRST, SECOND, TAG("0.5.0", "b")}},
         "error tag_metadata v0.5.0"},
        {{TASK_TOUCH, RECORDED, .tags = {FIRST, SECOND, TAG("0.5.0", "c")}}, ""},
        {{TASK_TOUCH, RECORDED, .tags = {FIRST, SECOND, TAG("0.0.3+rc.0.e7.s1.t1.b1", "c")}},
         "error tag_metadata v0.0.3+rc.0.e7.s1.t1.b1"},
    };
    EXPECT_FINDINGS(cases);
}

#define BOTH_APART                                                                                 \
    RECORDED, .tags = {TAG("0.1.1.1+1", "a"), TAG("0.0.1+1", "x"), TAG("0.1.1.2+1", "b"),          \
                       TAG("0.0.2+1", "y")}

TEST(audit_since_accepts_the_past) {
    static const AuditCase cases[] = {
        {{TASK_TOUCH, BOTH_APART}, "error tag_commit 0.1.1.1+1\nerror tag_commit 0.1.1.2+1"},
        {{TASK_TOUCH "audit_since: v0.1.1.1+1", BOTH_APART},
         "error tag_commit 0.1.1.2+1\nwarning tag_commit 0.1.1.1+1"},
        {{TASK_TOUCH "audit_since: 0.0.2", BOTH_APART}, "warning tag_commit 0.1.1.2+1"},
        {{TASK_TOUCH "audit_since: 0.1.0", BOTH_APART}, ""},
        {{TASK_TOUCH "audit_since: 0.1.1.3+1", BOTH_APART, .files = {INTERNAL("0.1.1.3+1")}}, ""},
    };
    EXPECT_FINDINGS(cases);
}

TEST(the_files_of_a_dual_project) {
    static const AuditCase cases[] = {
        {{SOUND, .files = {NPM("0.0.2+1"), PYTHON("0.0.2"), PUB("0.0.2+77")}}, ""},
        {{SOUND, .files = {NPM("0.0.1"), PLAIN("0.0.1")}},
         "error out_of_sync package.json\nwarning out_of_sync VERSION"},
        {{SOUND, .files = {BROKEN_POM}}, "error out_of_sync pom.xml"},
        {{SOUND, .files = {PYTHON("0.0.2+1")}}, "warning unpublishable pyproject.toml"},
        {{TASK_TOUCH "semver_floor: 1.2.0", .files = {INTERNAL("1.1.1.1+1"), NPM("1.2.0")}}, ""},
        {{TASK_TOUCH "semver_floor: 1.2.0", .files = {INTERNAL("1.1.1.1+1"), NPM("1.3.0")}},
         "error out_of_sync package.json"},
    };
    EXPECT_FINDINGS(cases);
}

TEST(a_plain_project) {
    static const AuditCase cases[] = {
        {{.tags = {TAG("1.0.0", "a"), ELSEWHERE("2.0.0")},
          .files = {NPM("1.0.0")},
          .listed = {"1.0", "0.9"}},
         ""},
        {{.files = {NPM("1.0.0"), PLAIN("1.1.0")}}, "warning disagreement package.json"},
        {{.files = {NPM("1.0.0"), PLAIN("1.1.0"), PYTHON("1.0.0")}},
         "warning disagreement package.json (2)"},
        {{.follower = {"Cargo.lock", NULL, 3, "a", "Cargo.toml", "1.0.0", "1.1.0"}},
         "warning disagreement Cargo.lock"},
        {{.follower = {"Cargo.lock", .problem = "broken"}}, "warning unreadable Cargo.lock"},
        {{.files = {BROKEN_POM}, .follower = {"pom.xml", .problem = "broken"}},
         "warning unreadable pom.xml"},
        {{.tags = {TAG("1.1.0", "a")}, .files = {NPM("1.0.0")}}, "warning below_tag package.json"},
        {{.tags = {TAG("1.1.0", "a")}, .files = {NPM("0.0.0")}}, ""},
        {{.tags = {TAG("0.0.2", "a")}, .files = {NPM("0.0.1")}}, "warning below_tag package.json"},
        {{.tags = {TAG("0.9.0", "a"), TAG("1.1.0", "b"), TAG("1.2.0-rc.1", "c")},
          .listed = {"1.0.0"}},
         "warning changelog v1.1.0"},
        {{.tags = {TAG("2.3", "a"), TAG("2.3.0", "b")}}, "warning equal_versions v2.3"},
        {{.tags = {TAG("2.3", "a"), TAG("2.3.0", "a"), {"lib-2.3", .commit = "b"}}}, ""},
        {{.tags = {{"v2.3", "a", .is_alias = true}, TAG("2.3.0", "b")}}, ""},
    };
    EXPECT_FINDINGS(cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(settings_and_the_registry),
        cmocka_unit_test(the_tags_of_a_dual_project),
        cmocka_unit_test(audit_since_accepts_the_past),
        cmocka_unit_test(the_files_of_a_dual_project),
        cmocka_unit_test(a_plain_project),
    };
    return cmocka_run_group_tests_name("audit checks", tests, NULL, NULL);
}
