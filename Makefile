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

TOP :=
# `make TARGET=NAME` builds for another platform, in a folder of that name.
ifeq ($(origin TARGET),command line)
TOP := $(BUILD)
override BUILD := $(TOP)/$(TARGET)
include ext/packages/targets/$(TARGET).mk
endif

MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null)
SYSTEM  := core/system/posix
SUFFIX  := so
EXE     :=
# SQLite unloads a library whose entry point fails, even if it has registered functions by then.
SHARED  := -shared -Wl,-z,nodelete
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)
HIDE     = $(OBJCOPY) --localize-hidden

ifneq ($(findstring mingw,$(MACHINE))$(findstring windows,$(MACHINE)),)
SYSTEM := core/system/windows
SUFFIX := dll
EXE    := .exe
SHARED := -shared $(SYSTEM)/exports.def
HIDE    = $(OBJCOPY) --keep-global-symbol=sqlite3_versions_init --keep-global-symbol=sqlite3_versions_pure_init
# Or addresses come from slots that the linker merges by name, even with an application's own.
LANGUAGE += -mcmodel=small
else ifneq ($(findstring darwin,$(MACHINE))$(findstring macos,$(MACHINE)),)
LANGUAGE += -D_DARWIN_C_SOURCE
SUFFIX   := dylib
SHARED   := -dynamiclib
# Apple's linker hides them by itself.
HIDE     := :
# Where Homebrew keeps libyaml, and the headers of a SQLite that loads extensions.
BREWED   := $(wildcard $(foreach name,libyaml sqlite,/opt/homebrew/opt/$(name) /usr/local/opt/$(name)))
override CPPFLAGS += $(BREWED:%=-isystem %/include)
override LDFLAGS  += $(BREWED:%=-L%/lib)
else ifneq ($(findstring emscripten,$(MACHINE)),)
SYSTEM := core/system/wasm core/system/posix ! -path core/system/posix/process.c ! -path core/system/posix/thread.c
HIDE   := :
else ifeq ($(shell echo __SIZEOF_LONG__ | $(CC) $(CFLAGS) -E -P - 2>/dev/null),4)
# Or it could not read a file that is dated after 2038.
LANGUAGE += -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64
endif

COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(WERROR) -fPIC -fvisibility=hidden -MMD -MP $(CPPFLAGS) $(CFLAGS)
LINK    = $(CC) $(CFLAGS) $(LDFLAGS)

objects    = $(patsubst %.c,$(2)/%.o,$(sort $(shell find $(1) -name '*.c')))
CORE      := $(call objects,core ! -path 'core/system/*/*',$(BUILD)) $(call objects,$(SYSTEM),$(BUILD))
VERBS     := $(call objects,ext/command,$(BUILD))
EXT       := $(filter-out $(VERBS),$(call objects,ext,$(BUILD)))
LINKED_IN := $(EXT:$(BUILD)/%=$(BUILD)/static/%)
EMBEDDED  := $(sort sql/reports.sql $(shell find ext/command -name '*.sql' -o -name '*.css' -o -name '*.js'))
EXTENSION := $(BUILD)/versions.$(SUFFIX)
LIBRARY   := $(BUILD)/libsqlite_versions.a
COMMAND   := $(BUILD)/sqlite-versions$(EXE)

# Some shells pass PREFIX=~/x on as it is.
override PREFIX := $(if $(filter ~ ~/%,$(firstword $(PREFIX))),$(HOME)$(PREFIX:~%=%),$(PREFIX))

# Recipes read these from the environment, so that any path stays one word.
override FILE := $(value FILE)
override REPO := $(value REPO)
export FILE REPO DATA PREFIX DESTDIR PYTHON CC

.PHONY: all demo timeline static wasm install uninstall clean help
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

wasm: ## build the static library for Emscripten, with libyaml in it, in build/wasm
	@.ci/need sources wasm
	@$(MAKE) TARGET=wasm static

ROOT = $$DESTDIR$$PREFIX

install: all $(LIBRARY) ## install under PREFIX, inside DESTDIR
	install -d "$(ROOT)/bin" "$(ROOT)/lib/sqlite-versions" "$(ROOT)/share/sqlite-versions" "$(ROOT)/share/man/man1" "$(ROOT)/include"
	install -m 755 $(COMMAND) "$(ROOT)/bin"
	install -m 644 $(EXTENSION) "$(ROOT)/lib/sqlite-versions"
	install -m 644 sql/*.sql "$(ROOT)/share/sqlite-versions"
	install -m 644 $(MAN_PAGE) "$(ROOT)/share/man/man1"
	install -m 644 $(LIBRARY) "$(ROOT)/lib"
	install -m 644 ext/versions.h "$(ROOT)/include/sqlite_versions.h"
	@echo "To load it in every sqlite3 shell, add this line to ~/.sqliterc:"
	@folder=$$PREFIX/lib/sqlite-versions; [ -n "$$DESTDIR" ] || folder=$$(CDPATH= cd "$$folder" && pwd); \
		printf '.load "%s/versions"\n' "$$(printf '%s' "$$folder" | sed 's/["\]/\\&/g')"

uninstall: ## remove what install put there
	rm -rf "$(ROOT)/lib/sqlite-versions" "$(ROOT)/share/sqlite-versions"
	rm -f "$(ROOT)/bin/$(notdir $(COMMAND))" "$(ROOT)/share/man/man1/$(notdir $(MAN_PAGE))"
	rm -f "$(ROOT)/lib/$(notdir $(LIBRARY))" "$(ROOT)/include/sqlite_versions.h"

clean: ## remove all that was built
	rm -rf $(BUILD)

help: ## show this list
	@sed -n 's/^## \(.*\)/\1:/p; s/^\([a-z-]*\):.* ## /  \1|/p' $(filter-out %.d,$(MAKEFILE_LIST)) | awk -F'|' '{ printf "%-17s%s\n", $$1, $$2 }'

# Building

# Starting mkdir for every file would take a twentieth of the build.
MAKE_FOLDER = $(if $(realpath $(@D)),,@mkdir -p $(@D))

$(BUILD)/%.o: %.c
	$(MAKE_FOLDER)
	$(COMPILE) -c -o $@ $<

$(EXTENSION): $(CORE) $(EXT)
	$(LINK) $(SHARED) -o $@ $^ -lyaml $(LDLIBS)

# Debian's sources of the libraries, which all targets share.
$(or $(TOP),$(BUILD))/sources:
	ext/packages/sources.sh $@

$(BUILD)/static/%.o: %.c
	$(MAKE_FOLDER)
	$(COMPILE) -DSQLITE_CORE -c -o $@ $<

# One object with one global name, so that ours cannot clash with an application's.
LIBRARY_PARTS ?= $(CORE) $(LINKED_IN)
$(LIBRARY): $(LIBRARY_PARTS)
	$(CC) -r -nostdlib -o $(BUILD)/static/versions.o $^
	$(HIDE) $(BUILD)/static/versions.o
	$(AR) rcs $@ $(BUILD)/static/versions.o

$(BUILD)/embedded.o: ext/command/embed.sh ext/command/database.h $(EMBEDDED)
	@mkdir -p $(@D)
	$< $(EMBEDDED) >$(@:.o=.c)
	$(COMPILE) -c -o $@ $(@:.o=.c)

$(COMMAND): $(VERBS) $(BUILD)/embedded.o $(CORE) $(LINKED_IN)
	$(LINK) -o $@ $^ -lsqlite3 -lyaml $(LDLIBS) -pthread

include tests/checks.mk tests/fuzz/fuzz.mk $(if $(TOP),ext/packages/targets.mk) tests/platforms/platforms.mk ext/packages/dist.mk

-include $(wildcard $(patsubst %.o,%.d,$(CORE) $(EXT) $(LINKED_IN) $(VERBS)) $(BUILD)/tests/*/*.d)
