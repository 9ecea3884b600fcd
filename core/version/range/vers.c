/*
 * The package URL project's `vers:SCHEME/constraint|constraint...`, which goes by order alone.
 * Once sorted, each lower bound opens an interval and the next upper bound closes it.
 */
#include "core/base/encoding.h"
#include "core/version/range/notation.h"

typedef struct {
    Cut cut;
    bool is_lower;
    size_t position; /* as written, for a tie at the start: `<2|>=2` is all, and `>=2|<2` nothing */
} Bound;

typedef struct {
    ARRAY(Bound) bounds;
    Intervals included;
    Intervals excluded;
} Constraints;

static bool accept_prefix(RangeReader *reader) {
    size_t start = text_skip(reader->text, reader->at, is_space);
    size_t end = start + strlen("vers:");
    if (end > reader->text.length || !text_is_word(text_slice(reader->text, start, end), "vers:"))
        return false;
    reader->at = end;
    return true;
}

/* Reads what follows the prefix, up to the first constraint. NULL for an error. */
static const Scheme *read_scheme(RangeReader *reader) {
    size_t start = reader->at;
    reader->at = text_find(reader->text, start, '/');
    Text name = text_trim(text_slice(reader->text, start, reader->at));
    if (reader_accept(reader, "/"))
        return scheme_named(name, reader->error);
    reader_fail(reader, "'/' after the scheme");
    return NULL;
}

/* Steps over `all/` or `none/`, which are of every scheme. */
static VersType accept_type(RangeReader *reader) {
    size_t slash = text_find(reader->text, reader->at, '/');
    Text name = text_trim(text_slice(reader->text, reader->at, slash));
    bool is_all = text_is_word(name, "all");
    if (slash == reader->text.length || (!is_all && !text_is_word(name, "none")))
        return VERS_OF_A_SCHEME;
    reader->at = slash + 1;
    return is_all ? VERS_ALL : VERS_NONE;
}

VersType vers_type(Text range) {
    RangeReader reader = {.text = range};
    return accept_prefix(&reader) ? accept_type(&reader) : NOT_VERS;
}

bool vers_find_scheme(Text range, const Scheme **scheme, Error *error) {
    RangeReader reader = {.text = range, .error = error};
    if (!accept_prefix(&reader) || accept_type(&reader) != VERS_OF_A_SCHEME)
        return true;
    *scheme = read_scheme(&reader);
    return *scheme != NULL;
}

static bool is_version_byte(char c) {
    return !is_space(c) && !is_one_of(c, "|<>=*,");
}

static bool read_encoded_version(RangeReader *reader, RangeBuilder *builder, Cut *before) {
    const Scheme *scheme = builder->range->scheme;
    reader_skip_space(reader);
    size_t end = text_skip(reader->text, reader->at, is_version_byte);
    write_percent_decoded(&builder->scratch, text_slice(reader->text, reader->at, end));
    *before = builder_cut(builder);
    /* Advisories for npm and Go have bounds such as `1.2` and `v1.2.3`, which order well. */
    bool is_valid = scheme_accepts(scheme->ecosystem ? scheme : &scheme_version, before->version);
    if (end == reader->at || !is_valid)
        return reader_fail(reader, "a version");
    reader->at = end;
    return true;
}

static bool read_constraint(RangeReader *reader, RangeBuilder *builder, Constraints *all) {
    reader_skip_space(reader);
    Operator comparison = reader_operator(reader, comparison_operators);
    Cut cut;
    if (!read_encoded_version(reader, builder, &cut))
        return false;
    reader_skip_space(reader);
    bool is_added = false;
    if (comparison == OPERATOR_EQUAL || comparison == OPERATOR_NOT_EQUAL) {
        is_added = intervals_add(comparison == OPERATOR_EQUAL ? &all->included : &all->excluded,
                                 only(cut));
    } else {
        cut.is_after = comparison == OPERATOR_GREATER || comparison == OPERATOR_AT_MOST;
        Bound bound = {cut, comparison == OPERATOR_GREATER || comparison == OPERATOR_AT_LEAST,
                       all->bounds.count};
        is_added = ARRAY_PUSH(&all->bounds, bound);
    }
    builder->failed |= !is_added;
    return true;
}

static int by_cut(const void *first, const void *second) {
    const Bound *a = first;
    const Bound *b = second;
    int order = cuts_compare(&a->cut, &b->cut);
    return order != 0 ? order : (a->position > b->position) - (a->position < b->position);
}

/* Where a lower and an upper bound tie, the one that differs from the bound before goes first. */
static void alternate_ties(Bound *bounds, size_t count) {
    for (size_t i = 1; i + 1 < count; i++) {
        Bound bound = bounds[i];
        if (bound.is_lower == bounds[i - 1].is_lower &&
            cuts_compare(&bound.cut, &bounds[i + 1].cut) == 0) {
            bounds[i] = bounds[i + 1];
            bounds[i + 1] = bound;
        }
    }
}

/* Of several lower bounds in a row the first counts, and of several upper ones the last. */
static bool pair_bounds(Constraints *all, Interval open) {
    ARRAY_SORT(&all->bounds, by_cut);
    alternate_ties(all->bounds.items, all->bounds.count);
    const Bound *bounds = all->bounds.items;
    size_t count = all->bounds.count;
    if (count == 0 && all->included.count == 0)
        return intervals_add(&all->included, open);
    Cut low = open.low;
    for (size_t i = 0; i < count; i++) {
        if (bounds[i].is_lower && (i == 0 || !bounds[i - 1].is_lower))
            low = bounds[i].cut;
        if (bounds[i].is_lower && i + 1 < count)
            continue;
        if (!intervals_add(&all->included,
                           (Interval){low, bounds[i].is_lower ? open.high : bounds[i].cut}))
            return false;
    }
    return true;
}

/* One span, with the gaps between the intervals and the excluded versions as its holes. */
static void apply(RangeBuilder *builder, Constraints *all) {
    builder->failed |= !pair_bounds(all, builder->all);
    intervals_merge(&all->included);
    builder->failed |= !intervals_add_without(&all->excluded, builder->all, &all->included);
    for (size_t i = 0; i < all->excluded.count; i++)
        builder_exclude(builder, all->excluded.items[i]);
}

static bool read_constraints(RangeReader *reader, RangeBuilder *builder, Constraints *all) {
    reader_skip_space(reader);
    if (reader_accept(reader, "*")) {
        reader_skip_space(reader);
        if (!reader_ends_alternative(reader))
            return reader_fail(reader, "'||' or the end");
        return true;
    }
    for (;;) {
        if (!read_constraint(reader, builder, all))
            return false;
        if (reader_ends_alternative(reader))
            return true;
        if (!reader_accept(reader, "|"))
            return reader_fail(reader, "'|' or the end");
    }
}

/* After `||` the prefix may be left out. */
static bool read_alternative(RangeReader *reader, RangeBuilder *builder) {
    VersType type = accept_prefix(reader) ? accept_type(reader) : NOT_VERS;
    if (type == VERS_ALL || type == VERS_NONE) {
        reader_skip_space(reader);
        if (reader_peek(reader) != '*')
            return reader_fail(reader, "'*'");
        if (type == VERS_NONE)
            builder_exclude(builder, builder->all);
    } else if (type == VERS_OF_A_SCHEME) {
        size_t start = reader->at;
        const Scheme *scheme = read_scheme(reader);
        if (!scheme)
            return false;
        if (scheme->order != builder->range->order)
            return reader_fail_at(reader, start, builder->range->scheme->name);
    }
    Constraints all = {0};
    bool is_read = read_constraints(reader, builder, &all);
    apply(builder, &all);
    free(all.bounds.items);
    free(all.included.items);
    free(all.excluded.items);
    return is_read;
}

const Notation notation_vers = {.read_alternative = read_alternative};
