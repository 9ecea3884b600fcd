#include "core/base/flag.h"

bool flag_read(const char *what, Text text, bool *flag, Error *error) {
    static const char *const no_then_yes[] = {"0",   "1",   "false", "true", "no",
                                              "yes", "off", "on",    NULL};
    size_t index = 0;
    if (!text.bytes)
        return true;
    if (!choose(what, text, listed_name, no_then_yes, &index, error))
        return false;
    *flag = index % 2 == 1;
    return true;
}
