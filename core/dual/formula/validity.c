#include "core/dual/formula.h"

#include "core/base/choice.h"

static size_t scheme_count(void) {
    size_t count = 0;
    while (scheme_at(count))
        count++;
    return count;
}

static const char *validity_name(size_t index) {
    if (scheme_at(index))
        return scheme_at(index)->name;
    index -= scheme_count();
    return index < STRATEGY_COUNT ? strategies[index].name : NULL;
}

bool validity_named(Text name, Validity *validity, Error *error) {
    *validity = (Validity){name.bytes ? scheme_find(name) : &scheme_version, NULL};
    if (validity->scheme)
        return true;
    size_t index = 0;
    if (!choose_by("scheme or strategy", name, validity_name, &index, error))
        return false;
    *validity = (Validity){&scheme_kanban, &strategies[index - scheme_count()]};
    return true;
}

bool validity_write_fault(Buffer *out, const Validity *validity, Text text) {
    /* A strategy takes whatever version_to_semver does, so a `v` too. */
    Version internal;
    if (validity->strategy && scheme_read(validity->scheme, text, &internal))
        return strategy_write_misfit(out, validity->strategy, &internal);
    return scheme_write_fault(out, validity->scheme, text);
}
