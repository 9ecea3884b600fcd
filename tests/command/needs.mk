# What the command's checks need.

$(BUILD)/tests/fuzz/records_fuzzer: $(BUILD)/ext/command/sort/records.o
