/* Each workspace is written with `@` where the version should move, and 1.2.3 where
 * it should not. */
#include "tests/support/sql.h"

#define PACKAGES "SELECT * FROM version_packages"
#define DISAGREEING "SELECT path, line, found, expected FROM version_followers WHERE NOT agrees"

typedef struct {
    const char *name;
    const char *content;
} File;

static void lay_out(const File *files, const char *version) {
    for (; files->name; files++) {
        Buffer command = {0};
        Buffer content = replaced(files->content, "@", version);
        buffer_format(&command, "mkdir -p \"$(dirname %s)\"", files->name);
        shell(buffer_string(&command));
        write_bytes(files->name, buffer_text(&content));
        buffer_free(&command);
        buffer_free(&content);
    }
}

static void assert_laid_out(const File *files, const char *version) {
    for (; files->name; files++) {
        Buffer content = replaced(files->content, "@", version);
        assert_file_holds(files->name, buffer_text(&content));
        buffer_free(&content);
    }
}

static const File cargo[] = {
    {"Cargo.toml", "[workspace]\nmembers = ['crates/*']\nexclude = ['crates/old']\n"
                   "package = {version = '@', publish = false}\n"
                   "[workspace.dependencies]\ncore = {path = 'crates/core', version = '=@'}\n"},
    {"crates/core/Cargo.toml", "[package]\nname = 'core'\nversion.workspace = true\n"},
    {"crates/cli/Cargo.toml",
     "[package]\nname = 'cli'\nversion = '1.2.3'\npublish.workspace = true\n"
     "[dependencies]\nheart.path = '../core/'\nold = {package = 'core', version = '1.2.3'}\n"
     "heart.version = '@'\nwide = {path = '../core', version = '>=1, <9'}\n"
     "[target.'cfg(unix)'.dev-dependencies.macros]\nversion = '^@'\npath = '../../macros'\n"
     "[package.metadata.dependencies]\nx = {path = '../core', version = '1.2.3'}\n"},
    {"crates/old/Cargo.toml", "[package]\nname = 'old'\nversion = '1.2.3'\n"},
    {"crates/notes.txt", ""},
    {"macros/Cargo.toml", "[package]\nname = 'macros'\nversion = {workspace = true}\n"},
    {"Cargo.lock",
     "[[package]]\nname = 'cli'\nversion = '1.2.3'\ndependencies = ['core @', 'core 1.2.3 (registry+x)']\n"
     "[[package]]\nname = 'core'\nversion = '1.2.3'\nsource = 'registry+x'\n"
     "[[package]]\nname = 'core'\nversion = '@'\n[[package]]\nname = 'macros'\nversion = '@'\n"},
    {0},
};

TEST(a_cargo_workspace_follows) {
    lay_out(cargo, "1.2.3");
    EXPECT(
        PACKAGES,
        "cli|crates/cli|cargo|1.2.3|1\ncore|crates/core|cargo|1.2.3|0\nmacros|macros|cargo|1.2.3|0");
    RUN(DISAGREEING);
    RUN("UPDATE version_files SET version = '1.2.4'");
    assert_laid_out(cargo, "1.2.4");
    RUN("UPDATE version_files SET version = '2.0.0' WHERE dir = 'crates/cli'");
    assert_shell_prints("grep -r -c 2.0.0 Cargo.lock crates/cli",
                        "Cargo.lock:1\ncrates/cli/Cargo.toml:1\n");
}

TEST(a_requirement_keeps_its_operator_and_moves_if_it_must) {
    static const Case requirements[] = {
        {"1.2.3", "1.3.0|2.0.0-rc.1"},
        {"= 1.2.3", "= 1.3.0|= 2.0.0-rc.1"},
        {"1", "1|2.0.0-rc.1"},
        {"~1.2", "~1.3.0|~2.0.0-rc.1"},
        {">=1, <2", ">=1, <2|^2.0.0-rc.1"},
        {"nonsense", "nonsense|nonsense"},
    };
    for (size_t i = 0; i < COUNT_OF(requirements); i++) {
        lay_out(
            (File[]){
                {"Cargo.toml",
                 "package = {name = 'a', version = '1.2.3'}\ndev-dependencies.a = {path = '.', version = '@'}"},
                {0}},
            requirements[i].value);
        RUN("UPDATE version_files SET version = '1.3.0+5'; CREATE TABLE t AS SELECT found FROM version_followers");
        RUN("UPDATE version_files SET version = '2.0.0-rc.1'");
        EXPECT("SELECT t.found, f.found FROM t, version_followers AS f; DROP TABLE t",
               requirements[i].expected);
    }
}

TEST(an_update_to_the_same_version_mends_what_stayed_behind) {
    lay_out(cargo, "1.2.4");
    shell("sed -i.old s/1.2.4/1.0.0/ Cargo.lock");
    EXPECT(DISAGREEING,
           "Cargo.lock|4|1.0.0|1.2.4\nCargo.lock|11|1.0.0|1.2.4\nCargo.lock|14|1.0.0|1.2.4");
    RUN("UPDATE version_files SET version = version");
    assert_laid_out(cargo, "1.2.4");
}

TEST(a_follower_that_cannot_be_read_stops_the_update) {
    lay_out(cargo, "1.2.3");
    shell("mv Cargo.lock lock; echo '<<<<<<< HEAD' > Cargo.lock");
    EXPECT("SELECT path, problem FROM version_followers WHERE NOT agrees",
           "Cargo.lock|Cargo.lock:1: merge-conflict marker; finish the merge first");
    RUN("BEGIN");
    EXPECT_ERROR("UPDATE version_files SET version = '2.0.0'",
                 "it may repeat the version of Cargo.toml");
    RUN("COMMIT");
    shell("mv lock Cargo.lock");
    assert_laid_out(cargo, "1.2.3");
    write_file("macros/Cargo.toml", "[");
    EXPECT("SELECT dir, problem FROM version_packages WHERE name IS NULL",
           "macros|macros/Cargo.toml:1: broken TOML: expected a key");
    EXPECT_ERROR("UPDATE version_files SET version = '2.0.0'", "macros/Cargo.toml:1");
}

#define PARENT(name, version)                                                                      \
    "<parent><groupId>g</groupId><artifactId>" name "</artifactId><version>" version               \
    "</version></parent>"
#define NEEDS(group, name, version)                                                                \
    "<dependency><groupId>" group "</groupId><artifactId>" name "</artifactId><version>" version   \
    "</version></dependency>"

TEST(maven_modules_follow) {
    static const File maven[] = {
        {"pom.xml",
         "<project>" PARENT(
             "company",
             "1.2.3") "<artifactId>top</artifactId><version>@</version>"
                      "<modules><module>a</module><module>own/other.xml</module><module>gone</module></modules>"
                      "<profiles><profile><modules><module>stranger</module></modules></profile></profiles></project>"},
        {"a/pom.xml",
         "<project>" PARENT(
             "top",
             "@") "<artifactId>a</artifactId><modules><module>b</module><module>..</module></modules></project>"},
        {"a/b/pom.xml", "<project>" PARENT("a", "@") "<artifactId>b</artifactId></project>"},
        {"own/other.xml",
         "<project>" PARENT(
             "top",
             "@") "<artifactId>own</artifactId><version>1.2.3</version><dependencies>" NEEDS("${project.groupId}",
                                                                                             "b",
                                                                                             "@")
             NEEDS("g", "a", "1.0.0") NEEDS("h", "a", "1.2.3") "</dependencies></project>"},
        {"stranger/pom.xml",
         "<project>" PARENT("company", "1.2.3") "<artifactId>stranger</artifactId></project>"},
        {0},
    };
    lay_out(maven, "1.2.3");
    RUN("UPDATE version_files SET version = '2.0-SNAPSHOT'");
    assert_laid_out(maven, "2.0-SNAPSHOT");
    EXPECT(
        "SELECT name, dir, version FROM version_packages",
        "top|.|2.0-SNAPSHOT\na|a|2.0-SNAPSHOT\nown|own|1.2.3\nstranger|stranger|1.2.3\nb|a/b|2.0-SNAPSHOT");
}

TEST(an_npm_member_is_followed_from_its_own_folder) {
    static const File npm[] = {
        {"w/package.json",
         "{\"private\": true, \"workspaces\": [\"./p/{a,b*}\", \"q/**\", \"!p/bad\"], \"devDependencies\": {\"a\": \"*\"}}"},
        {"w/p/a/package.json", "{\"name\": \"a\", \"version\": \"@\"}"},
        {"w/p/b/package.json",
         "{\"name\": \"b\", \"version\": \"1.2.3\", \"dependencies\": {\"a\": \"~@\"}, \"peerDependencies\": {\"a\": \">=1\"}}"},
        {"w/p/bad/package.json", "{"},
        {"w/q/r/c/package.json", "{\"name\": \"c\", \"dependencies\": {\"a\": \"^0.9.0\"}}"},
        {"w/q/node_modules/d/package.json", "{\"dependencies\": {\"a\": \"1.2.3\"}}"},
        {"w/package-lock.json",
         "{\"packages\": {\"node_modules/a\": {\"link\": true}, \"p/a\": {\"version\": \"@\"},"
         "\"p/b\": {\"version\": \"1.2.3\", \"dependencies\": {\"a\": \"~@\"}},"
         "\"q/r/c/node_modules/a\": {\"version\": \"0.9.0\"}},"
         "\"dependencies\": {\"b\": {\"version\": \"file:p/b\", \"requires\": {\"a\": \"~@\"}}}}"},
        {0},
    };
    lay_out(npm, "1.2.3");
    EXPECT(PACKAGES "('w')",
           "NULL|w|npm|NULL|1\na|w/p/a|npm|1.2.3|0\nb|w/p/b|npm|1.2.3|0\nc|w/q/r/c|npm|NULL|0");
    RUN("UPDATE version_files SET version = '2.0.0' WHERE dir = 'w/p/a'");
    assert_laid_out(npm, "2.0.0");
    EXPECT("SELECT DISTINCT path, leader FROM version_followers('w/p/a') WHERE found LIKE '%2.0.0'",
           "../../p/b/package.json|package.json\n../../package-lock.json|package.json");
    shell("mkdir w/p/a/.git");
    RUN("SELECT * FROM version_followers('w/p/a')");
}

TEST(pnpm_and_uv_workspaces_follow) {
    static const File files[] = {
        {"package.json",
         "{\"dependencies\": {\"a\": \"workspace:^@\"}, \"devDependencies\": {\"a\": \"workspace:^\"}}"},
        {"pnpm-workspace.yaml", "packages:\n  - '[a-c]'\n"},
        {"a/package.json", "{\"name\": \"a\", \"version\": \"@\"}"},
        {0},
    };
    static const File uv[] = {
        {"pyproject.toml",
         "project = {name = 'Top', version = '1.2.3'}\ntool.uv.workspace.members = ['?']"},
        {"uv.lock",
         "[[package]]\nname = 'my-a'\nversion = '@'\nsource = {editable = 'a'}\n[package.metadata]\n"
         "[[package]]\nname = 'top'\nversion = '1.2.3'\nsource = {virtual = '.'}\n"},
        {0},
    };
    lay_out(files, "1.2.3");
    lay_out(uv, "1.2.3");
    write_file("a/pyproject.toml", "project = {name = 'My_A', version = '1.2.3'}");
    RUN("UPDATE version_files SET version = '2.0.0-rc.1' WHERE dir = 'a'");
    assert_laid_out(files, "2.0.0-rc.1");
    assert_laid_out(uv, "2.0.0rc1");
    RUN(DISAGREEING);
}

TEST(each_package_is_listed_once) {
    static const File files[] = {
        {"pyproject.toml", "[tool.black]"},
        {"setup.py", "setup(name='a')"},
        {"setup.cfg", "[metadata]\nversion = 1.0"},
        {"pubspec.yaml", "name: b\nversion: 2.0.0\npublish_to: none"},
        {"C.csproj", "<Project/>"},
        {"Directory.Build.props",
         "<Project><PropertyGroup><Version>3.0</Version></PropertyGroup></Project>"},
        {"d-e.gemspec", ""},
        {"lib/d/e/version.rb", "VERSION = '4.0'"},
        {0},
    };
    lay_out(files, "");
    EXPECT(PACKAGES, "b|.|pub|2.0.0|1\na|.|setuptools|1.0|0\nd-e|.|gem|4.0|0\nC|.|dotnet|3.0|0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(a_cargo_workspace_follows),
        SQL_TEST(a_requirement_keeps_its_operator_and_moves_if_it_must),
        SQL_TEST(an_update_to_the_same_version_mends_what_stayed_behind),
        SQL_TEST(a_follower_that_cannot_be_read_stops_the_update),
        SQL_TEST(maven_modules_follow),
        SQL_TEST(an_npm_member_is_followed_from_its_own_folder),
        SQL_TEST(pnpm_and_uv_workspaces_follow),
        SQL_TEST(each_package_is_listed_once),
    };
    return cmocka_run_group_tests_name("followers", tests, NULL, NULL);
}
