# `make help` lists the targets.

CFLAGS ?= -O2
PREFIX ?= /usr/local
BUILD  ?= build
# Debian's own Python can load extensions, and sees Debian's packages.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
FUZZ_SECONDS ?= 300

VERSION   := $(shell sed -n 's/.*SQLITE_VERSIONS_VERSION "\(.*\)"/\1/p' ext/versions.h)
LANGUAGE  := -std=c11 -D_XOPEN_SOURCE=700 -I.
WARNINGS  := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
             -Wmissing-prototypes -Wformat=2 -Wvla -Wundef -Wwrite-strings
SANITIZED := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

ifeq ($(shell uname -s),Darwin)
LANGUAGE += -D_DARWIN_C_SOURCE
SUFFIX   := dylib
SHARED   := -dynamiclib
else
SUFFIX   := so
# SQLite unloads a library whose entry point fails, even if it has registered functions by then.
SHARED   := -shared -Wl,-z,nodelete
endif

COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -fPIC -fvisibility=hidden -MMD -MP $(CPPFLAGS) $(CFLAGS)
LINK    = $(CC) $(CFLAGS) $(LDFLAGS)

objects    = $(patsubst %.c,$(2)/%.o,$(sort $(shell find $(1) -name '*.c')))
CORE      := $(call objects,core,$(BUILD))
EXT       := $(call objects,ext,$(BUILD))
LINKED_IN := $(call objects,ext,$(BUILD)/static)
SUPPORT   := $(call objects,tests/support,$(BUILD))
TESTS     := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/*_test.c))
SQL_TESTS := $(filter $(BUILD)/tests/sql/%,$(TESTS))
FUZZERS   := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/fuzz/*_fuzzer.c))
EXTENSION := $(BUILD)/versions.$(SUFFIX)
LIBRARY   := $(BUILD)/libsqlite_versions.a

# Some shells pass PREFIX=~/x on as it is.
override PREFIX := $(if $(filter ~ ~/%,$(firstword $(PREFIX))),$(HOME)$(PREFIX:~%=%),$(PREFIX))

# Recipes read these from the environment, so that any path stays one word.
override FILE := $(value FILE)
override REPO := $(value REPO)
export FILE REPO DATA PREFIX DESTDIR PYTHON CC

.PHONY: all demo test sanitize conformance fuzz bench lint static install uninstall dist \
        test-packages clean help run-tests run-fuzzers
.DELETE_ON_ERROR:
MAKEFLAGS += --no-print-directory

## Using it

all: $(EXTENSION) ## build the extension; installs nothing

demo: ## sort a sample and report on it; or FILE=tags.txt, or REPO=path
	@.ci/need build shell
	@$(MAKE) -s all >&2
	@sql/demo/run.sh $(EXTENSION)

static: $(LIBRARY) ## build the static library

ROOT = $$DESTDIR$$PREFIX

install: $(EXTENSION) $(LIBRARY) ## install under PREFIX, inside DESTDIR
	install -d "$(ROOT)/lib/sqlite-versions" "$(ROOT)/share/sqlite-versions" "$(ROOT)/include"
	install -m 644 $(EXTENSION) "$(ROOT)/lib/sqlite-versions"
	install -m 644 sql/*.sql "$(ROOT)/share/sqlite-versions"
	install -m 644 $(LIBRARY) "$(ROOT)/lib"
	install -m 644 ext/versions.h "$(ROOT)/include/sqlite_versions.h"
	@echo "To load it in every sqlite3 shell, add this line to ~/.sqliterc:"
	@folder=$$PREFIX/lib/sqlite-versions; [ -n "$$DESTDIR" ] || folder=$$(CDPATH= cd "$$folder" && pwd); \
		printf '.load "%s/versions"\n' "$$(printf '%s' "$$folder" | sed 's/["\]/\\&/g')"

uninstall: ## remove what install put there
	rm -rf "$(ROOT)/lib/sqlite-versions" "$(ROOT)/share/sqlite-versions"
	rm -f "$(ROOT)/lib/$(notdir $(LIBRARY))" "$(ROOT)/include/sqlite_versions.h"

dist: ## write the source archive, .deb, wheel and npm package to build/dist
	@.ci/need build python dist
	@$(MAKE) $(BUILD)/bundled/versions.$(SUFFIX)
	rm -rf $(BUILD)/dist $(BUILD)/staged
	$(MAKE) install DESTDIR=$(BUILD)/staged PREFIX=/usr >/dev/null
	$(PYTHON) ext/packages/build.py $(VERSION) $(BUILD)

clean: ## remove all that was built
	rm -rf $(BUILD)

help: ## show this list
	@sed -n 's/^## \(.*\)/\1:/p; s/^\([a-z-]*\):.* ## /  \1|/p' Makefile | awk -F'|' '{ printf "%-17s%s\n", $$1, $$2 }'

## Checking it

test: ## run the tests
	@.ci/need build shell test
	@$(MAKE) run-tests

# Without SSE2, so that the comparison's portable form is tested too. The fuzzers sanitize the other.
sanitize: ## run the tests under ASan and UBSan, and the threaded ones under TSan
	@.ci/need build shell test clang
	@$(MAKE) run-tests BUILD=$(BUILD)/asan CC=gcc CFLAGS='$(SANITIZED) -U__SSE2__' \
		PRELOAD="$$(gcc -print-file-name=libasan.so)"
	@$(MAKE) run-tests BUILD=$(BUILD)/tsan CC=clang CFLAGS='-O1 -g -fsanitize=thread' \
		TESTS=$(BUILD)/tsan/tests/sql/threads_test

conformance: ## check against the reference data in DATA=folder, and against npm's semver
	@test -d "$$DATA" || { echo 'Name the folder of reference data: make conformance DATA=...'; exit 1; }
	@.ci/need build shell python node
	@$(MAKE) all $(BUILD)/node_modules/semver
	EXTENSION=$(EXTENSION) NODE_PATH=$(BUILD)/node_modules $(PYTHON) tests/conformance/run.py

fuzz: ## run each fuzzer for FUZZ_SECONDS; FUZZ_FLAGS go to libFuzzer
	@.ci/need build clang
	@$(MAKE) run-fuzzers BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZED) -fsanitize=fuzzer-no-link'

bench: ## measure against the peers; ONLY=sort,ranges,... picks parts
	@.ci/need build shell python
	@$(MAKE) all $(BUILD)/peers.$(SUFFIX)
	@! command -v npm >/dev/null || $(MAKE) $(BUILD)/node_modules/semver || true
	NODE_PATH=$(BUILD)/node_modules $(PYTHON) tests/bench/run.py $(BUILD) $(ONLY)

lint: ## run the formatters' checks, linters, type checkers and strict builds
	@.ci/need build test python node clang lint
	@$(MAKE) $(BUILD)/node_modules/eslint
	BUILD=$(BUILD) LANGUAGE_FLAGS='$(LANGUAGE)' .ci/lint
	$(MAKE) all static BUILD=$(BUILD)/strict-gcc CC=gcc CFLAGS='-O2 -Werror'
	$(MAKE) all static BUILD=$(BUILD)/strict-clang CC=clang CFLAGS='-O2 -Werror'

test-packages: dist ## install each package outside the checkout, and use it
	@.ci/need shell test node packages
	@$(MAKE) $(EXTENSION) $(SQL_TESTS)
	EXTENSION=$(EXTENSION) tests/packages/run.sh $(BUILD)/dist $(SQL_TESTS)

# Building

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(EXTENSION): $(CORE) $(EXT)
	$(LINK) $(SHARED) -o $@ $^ -lyaml

# For the wheel and the npm package, which must work where libyaml is not installed.
$(BUILD)/bundled/versions.$(SUFFIX): $(CORE) $(EXT)
	@mkdir -p $(@D)
	$(LINK) $(SHARED) -s -o $@ $^ -l:libyaml.a -Wl,--exclude-libs,ALL

$(BUILD)/static/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -DSQLITE_CORE -c -o $@ $<

# One object with one global name, so that ours cannot clash with an application's.
$(LIBRARY): $(CORE) $(LINKED_IN)
	$(LD) -r -o $(BUILD)/static/versions.o $^
	$(if $(filter so,$(SUFFIX)),objcopy --localize-hidden $(BUILD)/static/versions.o)
	$(AR) rcs $@ $(BUILD)/static/versions.o

$(BUILD)/peers.$(SUFFIX): $(BUILD)/tests/bench/peers.o
	$(LINK) $(SHARED) -o $@ $^ -lyaml

$(BUILD)/node_modules/semver: PACKAGES = 'semver@^7.8.5'
$(BUILD)/node_modules/eslint: PACKAGES = eslint@9 @eslint/js@9 typescript@5 @types/node@20
$(BUILD)/node_modules/%:
	npm install --prefix $(BUILD) --no-audit --no-fund --ignore-scripts $(PACKAGES)

# Tests

run-tests: $(EXTENSION) $(TESTS)
	@status=0; for test in $(TESTS); do EXTENSION=$(EXTENSION) $$test || status=1; done; exit $$status

TEST_LIBRARIES = -lyaml
$(TESTS): %: %.o $(SUPPORT) $(CORE)
	$(LINK) -o $@ $^ -lcmocka -lsqlite3 $(TEST_LIBRARIES) -pthread

# These link the extension in, to make its allocations and system calls fail.
FAULT_TESTS := $(filter $(BUILD)/tests/faults/%,$(TESTS))
WRAPPED     := malloc calloc realloc strdup write fsync fchmod openat linkat renameat unlinkat
$(FAULT_TESTS): $(BUILD)/tests/faults/faults.o $(EXT)
$(FAULT_TESTS): TEST_LIBRARIES = -l:libyaml.a $(WRAPPED:%=-Wl,--wrap=%)

$(BUILD)/tests/sql/linking_test: $(LIBRARY)

MANIFESTS := version.py version.dart package.json package-lock.json pubspec.yaml pyproject.toml \
             setup.py pom.xml Cargo.toml README.md
FUZZ_RUNS ?= $(filter-out manifest,$(FUZZERS:$(BUILD)/tests/fuzz/%_fuzzer=%)) $(MANIFESTS)

run-fuzzers: $(FUZZ_RUNS:%=%.fuzz)

$(FUZZERS): %: %.o $(BUILD)/tests/support/laws.o $(CORE)
	$(LINK) -fsanitize=fuzzer -o $@ $^ -lyaml

FUZZ_LENGTH = 1000
order.fuzz range.fuzz: FUZZ_LENGTH = 120

%.fuzz: $(FUZZERS)
	@mkdir -p $(BUILD)/corpus/$*
	@MANIFEST=$* $(BUILD)/tests/fuzz/$(if $(filter $*,$(MANIFESTS)),manifest,$*)_fuzzer \
		-max_total_time=$(FUZZ_SECONDS) -timeout=10 -dict=tests/fuzz/words.dict \
		-max_len=$(FUZZ_LENGTH) -artifact_prefix=$(BUILD)/$*- $(FUZZ_FLAGS) \
		$(BUILD)/corpus/$* tests/fuzz/seeds tests/fixtures >$(BUILD)/$*.log 2>&1 || { tail -n 40 $(BUILD)/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(BUILD)/$*.log)"

-include $(wildcard $(patsubst %.o,%.d,$(CORE) $(EXT) $(LINKED_IN)) $(BUILD)/tests/*/*.d)
