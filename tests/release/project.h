/* Tests that run the command in a new git repository, `project`, with files of their
 * own beside it. */
#ifndef TESTS_RELEASE_PROJECT_H
#define TESTS_RELEASE_PROJECT_H

#include "tests/support/manual.h"

#include <unistd.h>

#define PROJECT_TEST(name) cmocka_unit_test_setup_teardown(name, project_setup, manual_teardown)

/* `state` prints all that a refusal must leave alone, and `sound` fails unless HEAD
 * is a release. */
#define TOOLS                                                                                      \
    ENVIRONMENT                                                                                    \
    "sv() { sqlite-versions \"$@\"; };"                                                            \
    "sql() { sqlite3 :memory: \".load $EXTENSION\" \".read $ROOT/sql/audit.sql\" \"$@\"; };"       \
    "commit() { git add -A; git commit -q --allow-empty -m work; };"                               \
    "hook() { printf '#!/bin/sh\\n%s\\n' \"$2\" > .git/hooks/$1; chmod +x .git/hooks/$1; };"       \
    "state() { git for-each-ref; git status --porcelain;"                                          \
    "  find . -name .git -prune -o -type f -exec cksum {} + | sort; };"                            \
    "tags() { git tag --points-at HEAD | xargs; };"                                                \
    "sound() { git status --porcelain > ../dirt; ! grep . ../dirt || return 1;"                    \
    "  test -n \"$(tags)\" || return 1; sv audit > ../findings || { cat ../findings; return 1; }; };"

#define DO(script) shell(TOOLS script)
#define PRINTS(script, expected) assert_shell_prints(TOOLS script, expected)

#define REFUSES(arguments, message)                                                                \
    PRINTS("state > ../before; status=0; sv " arguments " || status=$?; test $status = 1;"         \
           "state | cmp - ../before",                                                              \
           "sqlite-versions: " message "\n")

#define PACKAGE(version) "echo '{\"name\": \"app\", \"version\": \"" version "\"}' > package.json;"
#define CHANGELOG                                                                                  \
    "printf '# Changes\\n\\n## Unreleased\\n\\n- Faster.\\n\\n## 1.2.0 - 2024-01-02\\n\\n- "       \
    "First.\\n' > CHANGELOG.md;"

static inline int project_setup(void **state) {
    manual_setup(state);
    shell("git init -q project; cd project; git symbolic-ref HEAD refs/heads/main;"
          "mkdir -p .git/hooks");
    return chdir("project");
}

#endif
