/* The names of ecosystems: in version_schemes, in package URLs and in `vers:` ranges. */
#include "core/advisory/package.h"
#include "tests/support/sql.h"

TEST(a_name_gives_its_scheme) {
    static const Case cases[] = {
        {"PyPI", "pypi|pep440"},
        {"Photon OS:3.0", "photon os|rpm"},
        {"opam", "opam|debian"},
        {"Packagist:https://packages.drupal.org/8", "packagist|composer"},
        {"Julia", "julia|pub"},
        {"Echo", "echo|debian"},
        {"Echo:PyPI", "echo|pep440"},
        {"Root:Alpine:3.18", "root|apk"},
        {"TuxCare:CentOS:7", "tuxcare|rpm"},
        {"Root", ""},
        {"Root:Root:npm", ""},
        {"Android", ""},
        {"", ""},
    };
    EXPECT_CASES("SELECT * FROM version_schemes(?)", cases);
    EXPECT("SELECT version_compare('1.0a1', '1.0', 'Root:PyPI'), version_scheme('Root:PyPI'), "
           "version_scheme('openEuler')",
           "-1|NULL|NULL");
}

TEST(every_listed_name_works_as_an_argument) {
    EXPECT("SELECT count(*) > 60, count(*) - count(DISTINCT a.name), "
           "min(a.name = b.name AND version_key('1.0-a', a.name) = version_key('1.0-a', a.scheme)) "
           "FROM version_schemes AS a, version_schemes(upper(a.name)) AS b",
           "1|0|1");
}

TEST(few_of_osvs_ecosystems_lack_an_order) {
    Buffer lacking = {0};
    for (size_t i = 0; osv_ecosystem_at(i); i++) {
        const OsvEcosystem *osv = osv_ecosystem_at(i);
        const Scheme *scheme = scheme_find(text_of(osv->name));
        if (!scheme)
            buffer_format(&lacking, "%s, ", osv->name);
        if (osv->purl_type)
            assert_ptr_equal(scheme_find(text_of(osv->purl_type)), scheme);
    }
    assert_string_equal(lacking.bytes, "Android, ConanCenter, FreeBSD, GitHub Actions, Linux, "
                                       "OSS-Fuzz, Root, TuxCare, ");
    buffer_free(&lacking);
}

TEST(a_package_url_is_put_into_osvs_terms) {
    static const Case cases[] = {
        {"pkg:pypi/Jw_Util@1.0%2Blocal", "PyPI|jw-util|1.0+local|pep440"},
        {"pkg:npm/%40scope/a@1.0.0", "npm|@scope/a|1.0.0|semver"},
        {" PKG://NPM/@scope/a/ ", "npm|@scope/a|NULL|semver"},
        {"pkg:maven/org.x/y@1.0?type=pom#sub", "Maven|org.x:y|1.0|maven"},
        {"pkg:golang/h.org/a/b/v2@v2.0.0#c", "Go|h.org/a/b/v2|v2.0.0|semver"},
        {"pkg:golang/h.org/a/b@v4.0.0#v4", "Go|h.org/a/b/v4|v4.0.0|semver"},
        {"pkg:swift/h.org/a/b.git/b@1.0.0", "SwiftURL|h.org/a/b.git|1.0.0|semver"},
        {"pkg:cargo/a@1.0.0", "crates.io|a|1.0.0|cargo"},
        {"pkg:composer/a/b@1.0", "Packagist|a/b|1.0|composer"},
        {"pkg:vscode-extension/a/b@1.0.0", "VSCode|a.b|1.0.0|semver"},
        {"pkg:github/a/b@v4", "GitHub Actions|a/b|v4|NULL"},
        {"pkg:deb/debian/a@1%3A2-1?distro=debian-12.5&epoch=1", "Debian:12|a|1:2-1|debian"},
        {"pkg:deb/debian/liba@2+b1?upstream=a%402&distro=bookworm", "Debian:12|a|2|debian"},
        {"pkg:deb/debian/a@2", "Debian|a|2|debian"},
        {"pkg:deb/ubuntu/a@2?distro=jammy", "Ubuntu:22.04:LTS|a|2|debian"},
        {"pkg:deb/ubuntu/a@2?distro=ubuntu-23.04", "Ubuntu:23.04|a|2|debian"},
        {"pkg:apk/alpine/liba@2-r0?distro=3.18.4&upstream=a", "Alpine:v3.18|a|2-r0|apk"},
        {"pkg:apk/wolfi/a@2-r0?distro=wolfi-20230201", "Wolfi|a|2-r0|apk"},
        {"pkg:rpm/rocky-linux/a@2-1?epoch=3&distro=rocky-9.2", "Rocky Linux:9|a|3:2-1|rpm"},
        {"pkg:rpm/fedora/a@2-1", "NULL|a|2-1|rpm"},
        {"pkg:docker/library/a@latest", "NULL|library/a|latest|NULL"},
    };
    EXPECT_CASES("SELECT * FROM version_purl(?)", cases);
    EXPECT("SELECT * FROM version_purl(NULL)", "");
    EXPECT_ERROR("SELECT * FROM version_purl('npm/a')",
                 "'npm/a' is not a package URL: it has no 'pkg:'");
    EXPECT_ERROR("SELECT * FROM version_purl('pkg:')", "it has no type");
    EXPECT_ERROR("SELECT * FROM version_purl('pkg:npm/@1')", "it has no name");
}

TEST(vers_has_types_of_no_ecosystem) {
    static const Case cases[] = {{"1.0.0-rc.1", "1|0"}, {"1:2.0~a-1", "1|0"}, {"tip", "1|0"}};
    EXPECT_CASES("SELECT version_satisfies(?, 'vers:all/*'), version_satisfies(?, 'vers:none/*')",
                 cases);
    EXPECT(
        "SELECT version_satisfies('1a1', 'vers:all/*', 'pypi'), version_satisfies('tip', 'vers:all/*', 'pypi')",
        "1|0");
    EXPECT(
        "SELECT version_subset('vers:deb/>1', 'vers:all/*'), version_subset('vers:all/*', '^1'), "
        "version_intersects('vers:all/*', '^1'), version_intersects('vers:none/*', 'vers:all/*')",
        "1|0|1|0");
    EXPECT_ERROR("SELECT version_satisfies('1', 'vers:all/>=1')", "expected '*'");
    EXPECT("SELECT group_concat(version_satisfies(column1, 'vers:generic/>=1.1.1|<1.1.1k'), '') "
           "FROM (VALUES ('1.1.1rc1'), ('1.1.1'), ('1.1.1j'), ('1.1.1k'), ('1.1.10'))",
           "01100");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(a_name_gives_its_scheme),
        SQL_TEST(every_listed_name_works_as_an_argument),
        SQL_TEST(few_of_osvs_ecosystems_lack_an_order),
        SQL_TEST(a_package_url_is_put_into_osvs_terms),
        SQL_TEST(vers_has_types_of_no_ecosystem),
    };
    return cmocka_run_group_tests_name("names", tests, NULL, NULL);
}
