/* The ecosystems through SQL. */
#include "tests/support/sql.h"

TEST(a_stored_database_opens_whole) {
    shell("cp \"$ROOT\"/tests/fixtures/0.2.0/ecosystems.db stored.db");
    RUN("ATTACH 'stored.db' AS stored");
    EXPECT("PRAGMA stored.integrity_check", "ok");
    EXPECT(
        "SELECT count(*), sum(key = version_key(v, ecosystem)) FROM keys JOIN versions ON versions.rowid = id",
        "768|768");
}

TEST(every_name_finds_its_scheme) {
    static const Case cases[] = {
        {"'pep440', 'PyPI', 'python'", "pep440"},
        {"'debian', 'deb', 'dpkg', 'Ubuntu:22.04:LTS', 'Debian:12'", "debian"},
        {"'rpm', 'Red Hat', 'AlmaLinux:9', 'Rocky Linux', 'SUSE', 'openSUSE', 'Mageia'", "rpm"},
        {"'pacman', 'alpm', 'arch'", "pacman"},
        {"'apk', 'Alpine:v3.20', 'Wolfi', 'Chainguard'", "apk"},
        {"'gem', 'RubyGems'", "gem"},
        {"'cargo', 'crates.io'", "cargo"},
        {"'semver', 'npm', 'Go', 'golang'", "semver"},
        {"'Maven', 'NuGet', 'version', 'dynaver', 'rapid', 'kanban'",
         "maven,nuget,version,dynaver,rapid,kanban"},
        /* Indexes hold these NULLs, so no later name is known here. */
        {"'loose', 'CRAN', 'Hackage', 'pub', 'composer', 'conda', 'perl', 'hex', 'terraform', 'helm'",
         "NULL"},
        {"'', ':', 'de', 'debian12', 'go ', 'version_build', 7, 'p' || char(0), NULL", "NULL"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer sql = replaced(
            "SELECT group_concat(DISTINCT version_scheme(value)) FROM json_each(json_array(?))",
            "?", cases[i].value);
        EXPECT(sql.bytes, cases[i].expected);
        buffer_free(&sql);
    }
    EXPECT(
        "SELECT version_key('1.0.0-a9', 'crates.io') = version_key('1.0.0-a9', 'semver'), version_valid('1~', 'ubuntu')",
        "1|1");
    EXPECT_ERROR("SELECT version_key('1', 'calver')",
                 "unknown collation 'calver'; choose version, ");
    EXPECT_ERROR("SELECT version_satisfies('1', '1', 0, 'calver')", "gem, nuget, cargo, loose, ");
    EXPECT_ERROR("SELECT * FROM version_range('1', 0, 'calver')", "unknown scheme 'calver'");
}

/* Each case's value is SQL, which takes the place of every ? in `call`. */
static void expect_calls(void **state, const char *call, const Case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Buffer sql = replaced(call, "?", cases[i].value);
        EXPECT(sql.bytes, cases[i].expected);
        buffer_free(&sql);
    }
}

#define EXPECT_CALLS(call, cases) expect_calls(state, call, cases, COUNT_OF(cases))

TEST(a_fault_is_named) {
    static const Case cases[] = {
        {"'1.0-final', 'pep440'", "unexpected '-' in version at character 4"},
        {"'1+', 'pep440'", "missing local version at character 3"},
        {"'v1', 'debian'", "unexpected 'v' in upstream version at character 1"},
        {"'1:1-2:3', 'debian'", "unexpected ':' in revision at character 6"},
        {"'1-', 'debian'", "missing revision at character 3"},
        {"'', 'rpm'", "missing version at character 1"},
        {"'1_next', 'apk'", "unexpected 'n' in suffix at character 3"},
        {"'1..2', 'gem'", "unexpected '.' in segment at character 3"},
        {"'1.2.3.4.5', 'nuget'", "unexpected '.' after number at character 8"},
        {"'1-01', 'nuget'", "leading zero in prerelease at character 3"},
        {"'any text', 'maven'", "NULL"},
        {"'1.0-jre', 'composer'", "unexpected '-' in stability at character 4"},
        {"'1.0', 'pub'", "missing patch at character 4"},
        {"'4', 'cran'", "missing second number at character 2"},
        {"'1.01', 'hackage'", "leading zero in number at character 3"},
        {"'1_0-1', 'conda'", "unexpected '-' in component at character 4"},
        {"'1.2_3_4', 'perl'", "unexpected '_' in number at character 6"},
        {"'1.2.3.4', 'helm'", "unexpected '.' after patch at character 6"},
    };
    EXPECT_CALLS("SELECT version_error(?)", cases);
}

TEST(parts_have_the_ecosystems_words) {
    static const Case cases[] = {
        {"'2!1.4RC2.post3.dev+x', 'pep440'",
         "[1,4]|\"prerelease\":\"RC2.post3.dev\",\"epoch\":2,\"pre\":\"RC2\",\"post\":3,\"dev\":0,\"local\":\"x\"}"},
        {"'1:2.4~b-1-3', 'debian'",
         "[2,4]|\"prerelease\":\"b-1\",\"epoch\":1,\"upstream\":\"2.4~b-1\",\"revision\":\"3\"}"},
        {"'x\"', 'rpm'",
         "[]|\"prerelease\":null,\"epoch\":0,\"version\":\"x\\u0022\",\"release\":null}"},
        {"'3rc1-2', 'pacman'",
         "[3]|\"prerelease\":\"rc1\",\"epoch\":0,\"version\":\"3rc1\",\"release\":\"2\"}"},
        {"'3.1b_p2~f-r4', 'apk'",
         "[3,1]|\"prerelease\":null,\"letter\":\"b\",\"suffix\":\"p2\",\"hash\":\"f\",\"revision\":4}"},
        {"'3-jre-M1', 'maven'", "[3]|\"prerelease\":\"M1\",\"qualifier\":\"jre-M1\"}"},
        {"'3.0.b.1', 'gem'", "[3,0]|\"prerelease\":\"b.1\"}"},
        {"'3.0.0.1-a+b', 'nuget'", "[3,0,0,1]|\"prerelease\":\"a\",\"build\":\"b\"}"},
        {"'3.x', 'nuget'", "NULL|NULL"},
        {"'v2.4.7-p2+x', 'composer'",
         "[2,4,7]|\"prerelease\":null,\"build\":\"x\",\"branch\":null,\"patch_level\":\"p2\"}"},
        {"'dev-main', 'composer'",
         "[]|\"prerelease\":\"main\",\"build\":null,\"branch\":\"main\",\"patch_level\":null}"},
        {"'1.2.3-a+4', 'pub'", "[1,2,3]|\"prerelease\":\"a\",\"build\":\"4\"}"},
        {"'2!1.4rc1+x', 'conda'",
         "[1,4]|\"prerelease\":\"rc1\",\"epoch\":2,\"suffix\":\"rc1\",\"local\":\"x\"}"},
        {"'1.02_03', 'perl'", "[1]|\"prerelease\":\"03\",\"fraction\":\"02_03\"}"},
    };
    EXPECT_CALLS(
        "SELECT j -> 'numbers', substr(j, instr(j, '\"prerelease')) FROM (SELECT version_parse(?) AS j)",
        cases);
    static const Case outlines[] = {
        {"'2:9.1~rc1-3', 'debian'", "9|1|0|rc1|prerelease"},
        {"'9.1-3~bpo1', 'debian'", "9|1|0|NULL|stable"},
        {"'0.3.7.post1', 'pep440'", "0|3|7|NULL|development"},
        {"'1.2_rc1-r0', 'apk'", "1|2|0|rc1|prerelease"},
        {"'trunk', 'maven'", "NULL|NULL|NULL|NULL|NULL"},
        {"'1.2', 'cargo'", "NULL|NULL|NULL|NULL|NULL"},
        {"'1.2-3', 'cran'", "1|2|3|NULL|stable"},
        {"'1.1post', 'conda'", "1|1|0|NULL|stable"},
        {"'2.x-dev', 'composer'", "2|NULL|NULL|dev|prerelease"},
        {"'1.10', 'perl'", "1|NULL|NULL|NULL|stable"},
        {"'v1.10', 'perl'", "1|10|0|NULL|stable"},
    };
    EXPECT_CALLS(
        "SELECT version_major(?), version_minor(?), version_patch(?), version_prerelease(?), version_stage(?)",
        outlines);
    static const Case differences[] = {
        {"'1.0', '1!1.0', 'pep440'", "epoch"},
        {"'1.0a1', '1.alpha.1.post1', 'pep440'", "post"},
        {"'1.0', '1.0.dev1', 'pep440'", "dev"},
        {"'1.0', '1', 'pep440'", "NULL"},
        {"'1.2-1', '1.2.0-1', 'debian'", "patch"},
        {"'1.2-1', '1.2+ds-1', 'debian'", "upstream"},
        {"'1.2-1', '1.2-1.el9', 'rpm'", "release"},
        {"'1.2-r1', '1.3-r0', 'apk'", "minor"},
        {"'1.0', '1-rc1', 'maven'", "qualifier"},
        {"'1.0', '1.a', 'gem'", "prerelease"},
        {"'1', '1.0.0.1', 'nuget'", "update"},
        {"'1-a+1', '1-A+2', 'nuget'", "build"},
        {"'1.002003', 'v1.2.4', 'perl'", "patch"},
        {"'v1.2', 'v1.20', 'perl'", "minor"},
        {"'1.0', '1.0.0', 'hackage'", "patch"},
        {"'1.2-3', '1.2-4', 'cran'", "patch"},
        {"'1.0.0+1', '1.0.0+2', 'pub'", "build"},
        {"'2.4.7', '2.4.7-p2', 'composer'", "patch_level"},
        {"'1.1', '1.1+1', 'conda'", "local"},
    };
    EXPECT_CALLS("SELECT version_diff(?)", differences);
}

TEST(a_semver_gets_its_usual_spelling) {
    /* To Perl, 1.10 would be a decimal. */
    EXPECT(
        "SELECT version_convert('1.10', 'perl'), version_convert('1-a', 'pub'), version_convert('1', 'cran')",
        "1.10.0|1.0.0-a|1.0");
    static const Case cases[] = {
        {"v1.2.0", "1.2.0 1.2.0 1.2.0 1.2.0 1.2.0 1.2.0 1.2.0 1.2.0"},
        {"1.2.0-rc.1+7",
         "1.2.0rc1+7 1.2.0~rc.1+7 1.2.0~rc.1+7 1.2.0rc1 1.2.0_rc1 1.2.0-rc.1 1.2.0.rc.1 1.2.0-rc.1+7"},
        {"1.2.0-alpha",
         "1.2.0a0 1.2.0~alpha 1.2.0~alpha 1.2.0alpha 1.2.0_alpha 1.2.0-alpha 1.2.0.alpha 1.2.0-alpha"},
        {"1.2.0-dev.3", "1.2.0.dev3 1.2.0~dev.3 1.2.0~dev.3 1.2.0dev3 - - 1.2.0.dev.3 1.2.0-dev.3"},
        {"1.2.0-1", "- 1.2.0~1 1.2.0~1 - - - - 1.2.0-1"},
        {"1.2.0-a-b", "- 1.2.0~a.b 1.2.0~a.b 1.2.0a.b - - 1.2.0.a.b 1.2.0-a-b"},
        {"1.2_1", "- - - - - - - -"},
    };
    EXPECT_CASES("SELECT group_concat(ifnull(version_convert(?, value), '-'), ' ') FROM json_each("
                 "json_array('pep440', 'debian', 'rpm', 'pacman', 'apk', 'maven', 'gem', 'nuget'))",
                 cases);
}

#define BUMPS(scheme, parts)                                                                               \
    "SELECT group_concat(ifnull(version_bump(?, value, '" scheme                                           \
    "'), '-'), ' ') FROM json_each(json_array('minor', 'patch', 'premajor', 'prerelease', 'release'" parts \
    "))"

TEST(python_and_maven_bump) {
    static const Case python[] = {
        {"1!1.2+x", "1!1.3 1!1.2.1 1!2.0a0 1!1.2.1a0 - 1!1.2.post1 1!1.2.1.dev0"},
        {"1.2.0RC1", "1.2.0 1.2.0 2.0.0a0 1.2.0rc2 1.2.0 1.2.0rc1.post1 1.2.0rc2.dev0"},
        {"1.2b1.dev4", "1.2 1.2 2.0a0 1.2b1 1.2 1.2b1.post1 1.2b1.dev5"},
        {"1.2.post1.dev0", "1.3 1.2.1 2.0a0 1.2.1a0 1.2.post1 1.2.post1 1.2.post1.dev1"},
        {"tip", "- - - - - - -"},
    };
    EXPECT_CASES(BUMPS("pep440", ", 'post', 'dev'"), python);
    static const Case maven[] = {
        {"1.2.3", "1.3.0 1.2.4 2.0.0-SNAPSHOT 1.2.4-SNAPSHOT -"},
        {"1.2.3-SNAPSHOT", "1.3.0 1.2.3 2.0.0-SNAPSHOT 1.2.4-SNAPSHOT 1.2.3"},
        {"1.2.0.M9", "1.2.0 1.2.0 2.0.0-SNAPSHOT 1.2.0.M10 1.2.0"},
        {"31.1-jre", "31.2-jre 31.1.1-jre 32.0-jre-SNAPSHOT 31.1.1-jre-SNAPSHOT -"},
        {"1.0.x-SNAPSHOT", "1.1.x 1.0.1.x 2.0.x-SNAPSHOT 1.0.1.x-SNAPSHOT -"},
        {"trunk", "- - - - -"},
    };
    EXPECT_CASES(BUMPS("maven", ""), maven);
    EXPECT(
        "SELECT version_bump('1.2b3', 'prerelease', 'pep440', 'rc'), version_bump('1.2-M3', 'prerelease', 'maven', 'RC')",
        "1.2rc0|1.2-RC1");
    EXPECT_ERROR("SELECT version_bump('1', 'prerelease', 'pep440', 'next')", "phase (a, b or rc)");
    EXPECT_ERROR("SELECT version_bump('1', 'prerelease', 'maven', 'next')",
                 "bad identifier 'next'");
    EXPECT_ERROR(
        "SELECT version_bump('1', 'major', 'deb')",
        "debian has no rules for the next version; these schemes do: version, semver, dynaver, rapid, kanban, pep440, maven, cargo");
}

TEST(each_notation_has_its_meaning) {
    static const Case cases[] = {
        {"'~=1.4', 0, 'pep440'", "1.4 1.4.0 1.4+x 1.4.post1 1.4-1 1.5"},
        {"'>1.4, <2', 1, 'pep440'", "1.5"},
        {"'>=1.4rc1, !=1.4.*', 0, 'pep440'", "1.5 2.0rc1 2"},
        {"'==1.4 || ===2', 0, 'pep440'", "1.4 1.4.0 1.4+x 2"},
        {"'===1.4', 0, 'pep440'", "1.4"},
        {"'~> 1.4', 0, 'gem'", "1.4 1.4.0 1.5"},
        {"'[1.5,2),(2,)', 0, 'maven'", "1.5 2.0rc1"},
        {"'1.4', 0, 'maven'", "1.4 1.4.0"},
        {"'1.5', 0, 'nuget'", "1.5 2"},
        {"'>= 1.4, < 1.5', 0, 'nuget'", "1.4 1.4.0 1.4+x"},
        {"'1.3', 0, 'cargo'", "1.4.0"},
        {"'>> 1.4, << 1.4.0', 0, 'debian'", "1.4+x 1.4-1"},
        {"'= 1.4', 0, 'rpm'", "1.4 1.4-1"},
        {"'<= 1.4', 0, 'pacman'", "1.4 1.4-1"},
        {"'> 1.4', 0, 'apk'", "1.4.0 1.5 2"},
        {"'vers:rpm/<=1.4'", "1.4"},
        {"'vers:pypi/>1.4|<2|!=1.5'", "1.4+x 1.4.post1 1.4-1 2.0rc1"},
        {"' VERS:pypi/ 2 | 1.4%2Bx || 1.5'", "1.4+x 1.5 2"},
        {"'vers:gem/>=2|>=1.5|<2'", "1.5 2.0rc1 2"},
        {"'vers:gem/>=2|<2'", "NULL"},
        {"'vers:nuget/!=1.4', 0, 'NuGet'", "1.4-1 1.5 2"},
        {"'vers:npm/*'", "1.4.0"},
    };
    RUN("CREATE TABLE t(v); INSERT INTO t VALUES ('1.4'), ('1.4.0'), ('1.4+x'), ('1.4.post1'), ('1.4-1'), ('1.5'), ('2.0rc1'), ('2')");
    EXPECT_CALLS("SELECT group_concat(v, ' ') FROM t WHERE version_satisfies(v, ?)", cases);
    static const Case matches[] = {
        {"'1!1.0', '==1!1.0.*', 0, 'pep440'", "1"},
        {"'1.5', '~=1.0.c1', 0, 'pep440'", "1"},
        {"'1.0.0-rc10', '>=1.0.0-rc9', 0, 'version'", "1"},
        {"'1.0.0-rc10', '>=1.0.0-rc9', 0, 'semver'", "0"},
        {"'2.0.0-a', '^1', 1, 'rapid'", "0"},
        {"'0.1.2.3+9', '<=0.1.2.3', 0, 'kanban'", "1"},
        {"'0.1.2.3+9', '<=0.1.2.3+8', 0, 'kanban'", "0"},
        {"'v0.0.0-2020-abc', 'vers:golang/<0.1.0'", "1"},
        {"'1.5.0-a', '1.2', 1, 'cargo'", "1"},
        {"'1', '1', 0, NULL", "NULL"},
    };
    EXPECT_CALLS("SELECT version_satisfies(?)", matches);
}

TEST(the_later_notations_have_their_meaning) {
    static const struct {
        const char *scheme;
        const char *range;
        const char *taken;
        const char *refused;
    } cases[] = {
        {"composer", "~1.2", "1.2-dev 1.9-p1", "1.1 2.0-dev dev-main"},
        {"composer", "^0.3 | 2.1.*", "0.3.9 2.1.0-RC1 2.1.x-dev", "0.4 2.2"},
        {"composer", ">2.4.7 <3, !=2.5", "2.4.7-p2", "2.4.7 2.5.0 3.0-beta"},
        {"composer", "1 - 2.1", "1-a 2.1.9", "2.2-dev"},
        {"composer", ">=1.0@beta", "1.0-b", "1.0-a"},
        {"composer", "dev-main#1f as 1.0 || fix-dev", "dev-main dev-fix", "1.0 dev-other"},
        {"composer", "!=1.0", "dev-main", "1"},
        {"pub", "^0.0.3", "0.0.3+1 0.0.4", "0.0.3-a 0.1.0-0"},
        {"pub", ">1.0.0 <2.0.0", "1.0.0+1 1.5.0-a", "1.0.0 2.0.0-dev"},
        {"pub", ">=2.0.0-a <2.0.0", "2.0.0-dev", "2.0.0"},
        {"cran", ">= 1.0.0, < 1.2-3", "1.0 1.2.2", "0.9 1.2.3"},
        {"hackage", "==1.0 || ^>=1.2.3", "1.0 1.2.3 1.2.9.9", "1.0.0 1.2 1.3"},
        {"hackage", ">1 && (==1.* || =={3, 4.1})", "1.0 3 4.1", "1 2 3.0"},
        {"conda", "1.1.*", "1.1dev 1.1 1.1post 1.1.9", "1.10 1.2dev"},
        {"conda", "(=1.0|~=2.1),!=2.3.*|3a*", "1 1.0rc1 2.9 3alpha", "1a 2.0 2.3.1 3 3b"},
        {"perl", "1.9, != 2", "1.90 v1.901 3", "1.10 v1.9.0 2.0"},
        {"hex", "~> 2.0", "2.0.0 2.1.0", "2.1.0-rc.1 3.0.0"},
        {"hex", "< 1.0.0 or ~> 2.1.0-a and != 2.1.2", "1.0.0-a 2.1.1-b", "2.1.2 2.2.0-a"},
        {"terraform", "~> 1.0", "1.5.0 1.5", "1.5.0-beta 2.0.0"},
        {"terraform", "~> 1, >= 1.5.0-a", "1.5.0", "1.5.0-b 2.0.0"},
        {"terraform", "1.5.0-beta", "1.5.0-beta", "1.5.0"},
        {"helm", ">=1.20.0", "v1.30.2 1.21", "1.30.2-eks-1"},
        {"helm", ">=1.20.0-0 <2.0.0", "1.30.2-eks-1", "2.0.0"},
        {"helm", "1.1 - 1.3, !=1.2.x || ^0.2", "1.1.0 1.3.9 0.2.5", "1.2.4 1.4.0 0.3.0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int is_taken = 0; is_taken < 2; is_taken++) {
            Text rest = text_of(is_taken ? cases[i].taken : cases[i].refused);
            for (Text version; text_split(&rest, ' ', &version);) {
                char *sql = sqlite3_mprintf(
                    "SELECT version_satisfies(v, %Q, s), version_stage(v, s) NOTNULL FROM (SELECT '%.*s' AS v, %Q AS s)",
                    cases[i].range, (int)version.length, version.bytes, cases[i].scheme);
                EXPECT(sql, is_taken ? "1|1" : "0|1");
                sqlite3_free(sql);
            }
        }
    }
    EXPECT("SELECT version_satisfies('2.1.0-rc.1', '~> 2.0', true, 'hex')", "1");

    static const Case faults[] = {
        {"'~>1.2', 'composer'", "expected a version, found '>' at character 2"},
        {"'^1.0.0 <2.0.0', 'pub'", "expected '||' or the end"},
        {"'1.0', 'hackage'", "expected an operator"},
        {"'(>1', 'hackage'", "expected '&&', '||' or ')', found end"},
        {"'1.*.3', 'conda'", "expected '*' only at the end"},
        {"printf('%.33c1', '('), 'conda'", "expected at most 32 brackets"},
        {"'~> 1', 'hex'", "expected a version, found end"},
        {"'^1.0', 'terraform'", "expected a version, found '^'"},
        {"'!=1.2.x-a', 'helm'", "expected a patch number"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        Buffer sql = replaced("SELECT version_satisfies('1.0.0', ?)", "?", faults[i].value);
        EXPECT_ERROR(sql.bytes, faults[i].expected);
        buffer_free(&sql);
    }
}

TEST(another_notation_is_an_error_and_not_a_miss) {
    static const Case cases[] = {
        {"'1.0', 0, 'pep440'",
         "expected an operator such as '==' or '>=', found '1' at character 1"},
        {"'~=1', 0, 'pep440'", "expected a second number after '~='"},
        {"'>=1+x', 0, 'pep440'", "expected no local version after this operator, found '+'"},
        {"'==1a1.*', 0, 'pep440'", "expected only numbers before '.*'"},
        {"'^1.2', 0, 'maven'", "expected a version, found '^'"},
        {"'1.*', 0, 'rpm'", "expected a comma or '||', found '*'"},
        {"'>=1 <2', 0, 'debian'", "found '<' at character 5"},
        {"'', 0, 'debian'", "expected a version, found end"},
        {"'[2,1]', 0, 'nuget'", "expected a version above the lower bound"},
        {"'[1,2', 0, 'maven'", "expected ']' or ')', found end"},
        {"'1 - 2', 0, 'cargo'", "found '-' at character 3"},
        {"'vers:pypi'", "expected '/' after the scheme"},
        {"'vers:calver/1'", "unknown scheme 'calver'"},
        {"'vers:pypi/>=tip'", "expected a version, found 't' at character 13"},
        {"'vers:maven/>=1,<2'", "expected '|' or the end"},
        {"'vers:pypi/1 || vers:deb/1'", "expected pep440, found 'd'"},
        {"'vers:pypi/1', 0, 'gem'", "is of the scheme pep440, not gem"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer sql = replaced("SELECT version_satisfies('1', ?)", "?", cases[i].value);
        EXPECT_ERROR(sql.bytes, cases[i].expected);
        buffer_free(&sql);
    }
}

TEST(two_ranges_compare) {
    static const Case cases[] = {
        {"'~1.2', '^1'", "1|1"},
        {"'^1', '^2'", "0|0"},
        {"'>2 <1', '3'", "0|1"},
        {"'>1.0.0', '>=1.0.1'", "1|0"},
        {"'>1.0.0', '>=1.0.1', 0, 'semver'", "1|1"},
        {"'>1.0.0', '>=1.0.1', 1, 'semver'", "1|0"},
        {"'~=1.4', 'vers:pypi/>=1|<2'", "1|1"},
        {"'vers:pypi/>=1|<2', '~=1.0'", "1|0"},
        {"'> 1-r1', '< 1-r2', 0, 'apk'", "0|0"},
        {"'1', NULL", "NULL|NULL"},
    };
    EXPECT_CALLS("SELECT version_intersects(?), version_subset(?)", cases);
    EXPECT_ERROR("SELECT version_subset('vers:pypi/1', 'vers:deb/1')",
                 "is of the scheme debian, not pep440");
}

TEST(one_text_is_compiled_for_each_scheme) {
    EXPECT(
        "SELECT group_concat(version_satisfies('1.5.0', '1.0.0', 0, value), '') FROM json_each(json_array('maven', 'nuget', 'npm', 'cargo', 'maven'))",
        "01010");
}

TEST(the_recipe_searches_one_index) {
    sql_read(DB, "tests/fixtures/0.2.0/advisory_recipe.sql");
    Buffer out = {0};
    assert_int_equal(sql_query(DB, "EXPLAIN QUERY PLAN SELECT * FROM affected_rows", &out),
                     SQLITE_OK);
    REQUIRE(
        strstr(
            out.bytes,
            "SEARCH i USING INDEX by_version (ecosystem=? AND package=? AND <expr>>? AND <expr><?)"),
        "%s", out.bytes);
    buffer_free(&out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(a_stored_database_opens_whole),
        SQL_TEST(every_name_finds_its_scheme),
        SQL_TEST(a_fault_is_named),
        SQL_TEST(parts_have_the_ecosystems_words),
        SQL_TEST(a_semver_gets_its_usual_spelling),
        SQL_TEST(python_and_maven_bump),
        SQL_TEST(each_notation_has_its_meaning),
        SQL_TEST(the_later_notations_have_their_meaning),
        SQL_TEST(another_notation_is_an_error_and_not_a_miss),
        SQL_TEST(two_ranges_compare),
        SQL_TEST(one_text_is_compiled_for_each_scheme),
        SQL_TEST(the_recipe_searches_one_index),
    };
    return cmocka_run_group_tests_name("ecosystems", tests, NULL, NULL);
}
