# This test links the extension in, to see which settings it looks for.
$(BUILD)/tests/manual/reference_test: $(LINKED_IN)
$(BUILD)/tests/manual/reference_test: TEST_LIBRARIES = -lyaml -Wl,--wrap=key_match
