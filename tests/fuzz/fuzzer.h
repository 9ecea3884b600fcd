/* What the libFuzzer targets share. */
#ifndef TESTS_FUZZ_FUZZER_H
#define TESTS_FUZZ_FUZZER_H

#include "core/base/error.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline Text input_text(const uint8_t *data, size_t size) {
    return (Text){(const char *)data, size};
}

/* The next line, or empty text after the last. */
static inline Text next_line(Text *rest) {
    Text line = TEXT("");
    text_split(rest, '\n', &line);
    return line;
}

static inline void insist(bool holds, const char *law) {
    if (holds)
        return;
    (void)fprintf(stderr, "This must hold: %s\n", law);
    abort();
}

static inline void insist_on_law(const char *broken_law) {
    insist(!broken_law, broken_law);
}

/* Clears the error. */
static inline void insist_on_reason(bool succeeded, Error *error) {
    insist(succeeded == (error->kind == ERROR_NONE) && succeeded == (error->message.length == 0),
           "a failure, and only a failure, has a message");
    error_clear(error);
}

#endif
