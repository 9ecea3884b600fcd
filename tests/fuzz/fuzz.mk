# The fuzzers, for the Makefile to include.

FUZZ_SECONDS ?= 300
FUZZERS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/fuzz/*_fuzzer.c))

.PHONY: fuzz run-fuzzers

fuzz: ## run each fuzzer for FUZZ_SECONDS; FUZZ_FLAGS go to libFuzzer
	@.ci/need build clang
	@$(MAKE) run-fuzzers BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZED) -fsanitize=fuzzer-no-link'

# One file for each reader in `manifest_types`, named as manifest_fuzzer.c takes it.
MANIFESTS := $(shell awk -F '[{", ]+' '$$5 ~ /^read_/ && !seen[$$5]++ { \
                 sub(/^(.*\/|\*\.)/, "", $$2); print $$2 == "*" ? $$3 : $$2 }' core/manifest/kinds.c)
FUZZ_RUNS ?= $(filter-out manifest,$(FUZZERS:$(BUILD)/tests/fuzz/%_fuzzer=%)) $(MANIFESTS)

run-fuzzers: $(FUZZ_RUNS:%=%.fuzz)
	$(if $(MANIFESTS),,$(error core/manifest/kinds.c seems to have no readers))

$(FUZZERS): %: %.o $(BUILD)/tests/support/laws.o $(CORE)
	$(LINK) -fsanitize=fuzzer -o $@ $^ -lyaml

FUZZ_LENGTH = 1000
order.fuzz range.fuzz loose.fuzz: FUZZ_LENGTH = 120

%.fuzz: $(FUZZERS)
	@mkdir -p $(BUILD)/corpus/$*
	@MANIFEST=$* $(BUILD)/tests/fuzz/$(if $(filter $*,$(MANIFESTS)),manifest,$*)_fuzzer \
		-max_total_time=$(FUZZ_SECONDS) -timeout=10 -dict=tests/fuzz/words.dict \
		-max_len=$(FUZZ_LENGTH) -artifact_prefix=$(BUILD)/$*- $(FUZZ_FLAGS) \
		$(BUILD)/corpus/$* tests/fuzz/seeds tests/fixtures >$(BUILD)/$*.log 2>&1 || { tail -n 40 $(BUILD)/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(BUILD)/$*.log)"
