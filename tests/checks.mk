# The checks, for the Makefile to include.

SANITIZED := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
SUPPORT   := $(call objects,tests/support,$(BUILD))
TESTS     := $(patsubst %.c,$(BUILD)/%$(EXE),$(wildcard tests/*/*_test.c))
# Those that speak to SQLite's library, and so can run on other versions of it.
SQL_TESTS := $(patsubst %.c,$(BUILD)/%$(EXE),$(shell grep -l support/sql.h tests/*/*_test.c))
TESTED    := $(EXTENSION) $(COMMAND)

.PHONY: test sanitize conformance more-judges compatibility bench lint run-tests

## Checking it

test: ## run the tests; ONLY=order,tags picks programs
	@.ci/need build shell test
	@$(MAKE) run-tests

# Without SSE2, so that the comparison's portable form is tested too. The fuzzers sanitize the other.
sanitize: ## run the tests under ASan and UBSan, and the threaded ones under TSan
	@.ci/need build shell test clang
	@$(MAKE) run-tests BUILD=$(BUILD)/asan CC=gcc CFLAGS='$(SANITIZED) -U__SSE2__' \
		PRELOAD="$$(gcc -print-file-name=libasan.so)"
	@$(MAKE) run-tests BUILD=$(BUILD)/tsan CC=clang CFLAGS='-g -fsanitize=thread' \
		ONLY=threads TESTED=$(BUILD)/tsan/versions.so

conformance: ## check against the reference data in DATA=folder, and against npm's semver
	@test -d "$$DATA" || { echo 'Name the folder of reference data: make conformance DATA=...'; exit 1; }
	@.ci/need build shell python node browser judges
	@$(MAKE) all $(BUILD)/node_modules/semver $(JUDGES)
	EXTENSION=$(EXTENSION) NODE_PATH=$(BUILD)/node_modules $(PYTHON) tests/conformance/run.py

more-judges: export CONDA_FORGE = $(BUILD)/conda-forge
more-judges: ## compare with Composer, R, Cabal, conda, Perl, Elixir, Terraform and Helm; DART_PACKAGES=file adds pub
	@.ci/need build python judges more-judges $(if $(DART_PACKAGES),dart)
	@$(MAKE) all $(MORE_JUDGES)
	EXTENSION=$(EXTENSION) $(PYTHON) tests/conformance/run.py more_judges.py

compatibility: ## hold this build to each release, which it builds from git's history
	@.ci/need build shell test python
	@$(MAKE) all $(MORTAL)
	EXTENSION=$(EXTENSION) $(PYTHON) tests/compatibility/run.py

bench: ## measure against the peers; ONLY=sort,ranges,... picks parts
	@.ci/need build shell python
	@$(MAKE) all $(BUILD)/peers.$(SUFFIX)
	@! command -v npm >/dev/null || $(MAKE) $(BUILD)/node_modules/semver || true
	NODE_PATH=$(BUILD)/node_modules $(PYTHON) tests/bench/run.py $(BUILD) $(ONLY)

lint: ## run the formatters' checks, linters, type checkers and strict builds
	@.ci/need build test python node clang lint windows-x64
	@$(MAKE) $(BUILD)/node_modules/eslint
	BUILD=$(BUILD) LANGUAGE_FLAGS='$(LANGUAGE)' WARNINGS='$(WARNINGS)' .ci/lint
	$(MAKE) all static BUILD=$(BUILD)/strict-gcc CC=gcc CFLAGS='-O2 -Werror'
	$(PYTHON) .ci/layers.py $(BUILD)/strict-gcc

$(BUILD)/peers.$(SUFFIX): $(BUILD)/tests/bench/peers.o
	$(LINK) $(SHARED) -o $@ $^ -lyaml

$(BUILD)/node_modules/semver: PACKAGES = 'semver@^7.8.5'
$(BUILD)/node_modules/eslint: PACKAGES = eslint@9 @eslint/js@9 typescript@5 @types/node@20
$(BUILD)/node_modules/%:
	npm install --prefix $(BUILD) --no-audit --no-fund --ignore-scripts $(PACKAGES)

# A name in ONLY is a program with or without its folder, or a folder: order, version/order, version.
COMMA  := ,
named   = $(or $(filter $(foreach end,$(1) $(1)_test,%/$(end)$(EXE)) $(BUILD)/tests/$(1)/%,$(TESTS)),\
          $(if $(filter run-tests,$(MAKECMDGOALS)),$(error No test is called $(1). The programs are tests/*/*_test.c)))
CHOSEN := $(if $(ONLY),$(sort $(foreach name,$(subst $(COMMA), ,$(ONLY)),$(call named,$(name)))),$(TESTS))

# One program on each processor, with its output kept together.
run-tests: $(TESTED) $(CHOSEN)
	@printf '%s\n' $(CHOSEN) | EXTENSION=$(EXTENSION) xargs -n 1 -P "$$(getconf _NPROCESSORS_ONLN)" \
		sh -c '"$$0" >"$$0.log" 2>&1; status=$$?; cat "$$0.log"; [ $$status = 0 ]'

TEST_LIBRARIES = -lyaml
$(TESTS): %$(EXE): %.o $(SUPPORT) $(CORE)
	$(LINK) -o $@ $^ -lcmocka -lsqlite3 $(TEST_LIBRARIES) $(LDLIBS) -pthread

# These link the extension in, to make its allocations and system calls fail.
FAULT_TESTS := $(filter $(BUILD)/tests/faults/%,$(TESTS))
WRAPPED     := malloc calloc realloc strdup write fsync fchmod openat linkat renameat unlinkat clock_milliseconds
$(FAULT_TESTS): $(BUILD)/tests/faults/faults.o $(BUILD)/tests/faults/survival.o $(EXT)
$(FAULT_TESTS): TEST_LIBRARIES = -l:libyaml.a $(WRAPPED:%=-Wl,--wrap=%)

$(BUILD)/tests/ext/linking_test$(EXE): $(LIBRARY)

# What one subject's checks need beyond these.
-include $(wildcard tests/*/needs.mk)
