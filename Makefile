# `make help` lists the targets.

CFLAGS ?= -O2
PREFIX ?= /usr/local
BUILD  ?= build

VERSION  := $(shell sed -n 's/.*SQLITE_VERSIONS_VERSION "\(.*\)"/\1/p' ext/versions.h)
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
            -Wmissing-prototypes -Wformat=2 -Wvla -Wundef -Wwrite-strings
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -I.
COMPILE   = $(CC) $(LANGUAGE) $(WARNINGS) -fPIC -fvisibility=hidden -MMD -MP $(CPPFLAGS) $(CFLAGS)
LINK      = $(CC) $(CFLAGS) $(LDFLAGS)
EXTENSION := $(BUILD)/versions.so
SHARED    := -shared -Wl,-z,nodelete

CORE := $(patsubst %.c,$(BUILD)/%.o,$(wildcard core/*/*.c))
EXT  := $(patsubst %.c,$(BUILD)/%.o,$(wildcard ext/*.c ext/*/*.c))

all: $(EXTENSION)

$(EXTENSION): $(CORE) $(EXT)
	$(LINK) $(SHARED) -o $@ $^ -lyaml

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)

SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
TESTS   := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/*_test.c))

test:
	@.ci/need build shell test
	@$(MAKE) --no-print-directory run-tests

run-tests: $(EXTENSION) $(TESTS)
	@status=0; for test in $(TESTS); do EXTENSION=$(EXTENSION) $$test || status=1; done; exit $$status

$(TESTS): %: %.o $(SUPPORT) $(CORE)
	$(LINK) -o $@ $^ -lcmocka -lsqlite3 -lyaml
