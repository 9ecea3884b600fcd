/* For tests that call Windows themselves. */
#ifndef TESTS_PLATFORMS_WINDOWS_WIN32_H
#define TESTS_PLATFORMS_WINDOWS_WIN32_H

#include "tests/support/test.h"

#include "core/system/windows/internal.h"

enum { LONGEST_WIDE = 8192 };

static inline wchar_t *widen(wchar_t *room, const char *text) {
    REQUIRE(MultiByteToWideChar(CP_UTF8, 0, text, -1, room, LONGEST_WIDE), "too long: %s", text);
    return room;
}

/* UTF-8 as UTF-16, until the end of the block. */
#define WIDE(text) widen((wchar_t[LONGEST_WIDE]){0}, text)

#endif
