# The command once more, with mortal.c between it and the system.
MORTAL := $(BUILD)/tests/release/mortal

$(MORTAL): $(MORTAL).o $(VERBS) $(BUILD)/embedded.o $(CORE) $(LINKED_IN)
	$(LINK) -o $@ $^ -lsqlite3 -lyaml -Wl,--wrap=renameat,--wrap=unlinkat,--wrap=process_run

$(BUILD)/tests/release/cut_short_test: | $(MORTAL)
