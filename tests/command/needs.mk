# What the command's checks need.

$(BUILD)/tests/fuzz/records_fuzzer: $(BUILD)/ext/command/records.o
$(BUILD)/tests/command/database_test$(EXE): $(BUILD)/ext/command/database.o $(BUILD)/embedded.o $(LINKED_IN)
