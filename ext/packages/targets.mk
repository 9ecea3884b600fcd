# For `make TARGET=NAME`: libyaml, SQLite and cmocka, built from Debian's sources with that target's compiler.
# targets/NAME.mk names the compiler, and as EMULATOR what runs its programs here.

SOURCES := $(TOP)/sources
BUNDLED := $(BUILD)/bundled
INCLUDES := yaml/include sqlite cmocka/include

override CPPFLAGS += $(INCLUDES:%=-isystem $(SOURCES)/%) -DYAML_DECLARE_STATIC
override LDFLAGS  += -L$(BUNDLED)

# A target whose SQLite is only for tests lowers this, since it takes minutes to optimize.
SQLITE_FLAGS ?= -O2
COMPILE_BUNDLED = $(CC) -w -fPIC -fvisibility=hidden $(CPPFLAGS) $(CFLAGS)

# The names that libyaml's and cmocka's own configuration would define.
YAML_DEFINES := -DYAML_VERSION_MAJOR=0 -DYAML_VERSION_MINOR=2 -DYAML_VERSION_PATCH=5 -DYAML_VERSION_STRING='"0.2.5"'
CMOCKA_DEFINES := -DHAVE_SIGNAL_H -DHAVE_INTTYPES_H -DHAVE_SNPRINTF -DHAVE_VSNPRINTF -DHAVE_GCC_THREAD_LOCAL_STORAGE

$(BUNDLED)/yaml-%.o: | $(SOURCES)
	@mkdir -p $(@D)
	$(COMPILE_BUNDLED) $(YAML_DEFINES) -c -o $@ $(SOURCES)/yaml/src/$*.c

$(BUNDLED)/cmocka.o: | $(SOURCES)
	@mkdir -p $(@D)
	$(COMPILE_BUNDLED) $(CMOCKA_DEFINES) -c -o $@ $(SOURCES)/cmocka/src/cmocka.c

$(BUNDLED)/sqlite3.o $(BUNDLED)/shell.o: | $(SOURCES)
	@mkdir -p $(@D)
	$(COMPILE_BUNDLED) $(SQLITE_FLAGS) -c -o $@ $(SOURCES)/sqlite/$(@F:.o=.c)

$(BUNDLED)/shell.o: SQLITE_FLAGS = -O0

YAML_PARSER := $(patsubst %,$(BUNDLED)/yaml-%.o,api reader scanner parser)

$(BUNDLED)/libyaml.a $(LIBRARY): $(YAML_PARSER)
$(BUNDLED)/libsqlite3.a: $(BUNDLED)/sqlite3.o
$(BUNDLED)/libcmocka.a: $(BUNDLED)/cmocka.o
$(BUNDLED)/%.a:
	$(AR) rcs $@ $^

$(BUILD)/sqlite3$(EXE): $(BUNDLED)/shell.o $(BUNDLED)/sqlite3.o
	$(LINK) -o $@ $^ $(LDLIBS)

# The static library's sources in one run of a compiler, for a target that names this as LIBRARY_PARTS.
LIBRARY_SOURCES := $(patsubst $(BUILD)/%.o,%.c,$(CORE) $(EXT))
$(BUILD)/static/at_once.o: $(LIBRARY_SOURCES) $(shell find core ext -name '*.h') | $(SOURCES)
	@mkdir -p $(@D)
	$(filter-out -MMD -MP,$(COMPILE)) -DSQLITE_CORE -r -nostdlib -o $@ $(LIBRARY_SOURCES)

$(CORE) $(EXT) $(LINKED_IN) $(VERBS) $(SUPPORT) $(TESTS:%$(EXE)=%.o): | $(SOURCES)
$(EXTENSION): | $(BUNDLED)/libyaml.a
$(COMMAND) $(TESTS): | $(BUNDLED)/libyaml.a $(BUNDLED)/libsqlite3.a
$(TESTS): | $(BUNDLED)/libcmocka.a
