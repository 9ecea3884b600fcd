# `make help` lists the targets.

CFLAGS ?= -O2
PREFIX ?= /usr/local
BUILD  ?= build
# Debian's own Python can load extensions, and sees Debian's packages.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

VERSION   := $(shell sed -n 's/.*SQLITE_VERSIONS_VERSION "\(.*\)"/\1/p' ext/versions.h)
LANGUAGE  := -std=c11 -D_XOPEN_SOURCE=700 -I.
WARNINGS  := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
             -Wmissing-prototypes -Wformat=2 -Wvla -Wundef -Wwrite-strings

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
VERBS     := $(call objects,ext/command,$(BUILD))
EXT       := $(filter-out $(VERBS),$(call objects,ext,$(BUILD)))
LINKED_IN := $(EXT:$(BUILD)/%=$(BUILD)/static/%)
EMBEDDED  := $(sort $(wildcard sql/*.sql) $(shell find ext/command -name '*.sql' -o -name '*.css'))
EXTENSION := $(BUILD)/versions.$(SUFFIX)
LIBRARY   := $(BUILD)/libsqlite_versions.a
COMMAND   := $(BUILD)/sqlite-versions

# Some shells pass PREFIX=~/x on as it is.
override PREFIX := $(if $(filter ~ ~/%,$(firstword $(PREFIX))),$(HOME)$(PREFIX:~%=%),$(PREFIX))

# Recipes read these from the environment, so that any path stays one word.
override FILE := $(value FILE)
override REPO := $(value REPO)
export FILE REPO DATA PREFIX DESTDIR PYTHON CC

.PHONY: all demo timeline static install uninstall dist clean help
.DELETE_ON_ERROR:
MAKEFLAGS += --no-print-directory

## Using it

all: $(EXTENSION) $(COMMAND) ## build the extension and the command; installs nothing

demo: ## sort a sample and report on it; or FILE=tags.txt, or REPO=path
	@.ci/need build shell
	@$(MAKE) -s all >&2
	@sql/demo/run.sh $(COMMAND)

timeline: $(COMMAND) ## draw docs/timeline.svg again, from the demo's sample
	$(COMMAND) report sql/demo/widget --changelog --format svg >$(BUILD)/timeline.svg
	mv $(BUILD)/timeline.svg docs

static: $(LIBRARY) ## build the static library

ROOT = $$DESTDIR$$PREFIX

install: all $(LIBRARY) ## install under PREFIX, inside DESTDIR
	install -d "$(ROOT)/bin" "$(ROOT)/lib/sqlite-versions" "$(ROOT)/share/sqlite-versions" "$(ROOT)/include"
	install -m 755 $(COMMAND) "$(ROOT)/bin"
	install -m 644 $(EXTENSION) "$(ROOT)/lib/sqlite-versions"
	install -m 644 sql/*.sql "$(ROOT)/share/sqlite-versions"
	install -m 644 $(LIBRARY) "$(ROOT)/lib"
	install -m 644 ext/versions.h "$(ROOT)/include/sqlite_versions.h"
	@echo "To load it in every sqlite3 shell, add this line to ~/.sqliterc:"
	@folder=$$PREFIX/lib/sqlite-versions; [ -n "$$DESTDIR" ] || folder=$$(CDPATH= cd "$$folder" && pwd); \
		printf '.load "%s/versions"\n' "$$(printf '%s' "$$folder" | sed 's/["\]/\\&/g')"

uninstall: ## remove what install put there
	rm -rf "$(ROOT)/lib/sqlite-versions" "$(ROOT)/share/sqlite-versions"
	rm -f "$(ROOT)/bin/$(notdir $(COMMAND))" "$(ROOT)/lib/$(notdir $(LIBRARY))" "$(ROOT)/include/sqlite_versions.h"

dist: ## write the source archive, .deb, wheel and npm package to build/dist
	@.ci/need build python dist
	@$(MAKE) $(BUILD)/bundled/versions.$(SUFFIX)
	rm -rf $(BUILD)/dist $(BUILD)/staged
	$(MAKE) install DESTDIR=$(BUILD)/staged PREFIX=/usr >/dev/null
	$(PYTHON) ext/packages/build.py $(VERSION) $(BUILD)

clean: ## remove all that was built
	rm -rf $(BUILD)

help: ## show this list
	@sed -n 's/^## \(.*\)/\1:/p; s/^\([a-z-]*\):.* ## /  \1|/p' $(filter-out %.d,$(MAKEFILE_LIST)) | awk -F'|' '{ printf "%-17s%s\n", $$1, $$2 }'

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

$(BUILD)/embedded.o: ext/command/frame/embed.sh ext/command/frame/embedded.h $(EMBEDDED)
	@mkdir -p $(@D)
	$< $(EMBEDDED) >$(@:.o=.c)
	$(COMPILE) -c -o $@ $(@:.o=.c)

$(COMMAND): $(VERBS) $(BUILD)/embedded.o $(CORE) $(LINKED_IN)
	$(LINK) -o $@ $^ -lsqlite3 -lyaml

include tests/checks.mk tests/fuzz/fuzz.mk

-include $(wildcard $(patsubst %.o,%.d,$(CORE) $(EXT) $(LINKED_IN) $(VERBS)) $(BUILD)/tests/*/*.d)
