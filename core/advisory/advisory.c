/*
 * Reading an advisory by the rules of OSV's schema. What cannot be understood becomes a problem of
 * the smallest part that holds it, and the rest still counts.
 */
#include "core/advisory/advisory.h"
#include "core/files/fields.h"
#include "core/version/range.h"

/* In this order at one version. */
typedef enum { INTRODUCED, FIXED, LAST_AFFECTED, LIMIT, EVENT_KINDS } EventKind;

static const char *const event_names[] = {"introduced", "fixed", "last_affected", "limit"};

typedef struct {
    EventKind kind;
    Text version; /* absent at an open end */
    Text key;
} Event;

typedef struct {
    Advisory *advisory;
    size_t package;      /* the one being read */
    ARRAY(Event) events; /* of the range being read, but for its limits */
    Event limit;         /* its highest */
    Buffer scratch;
    bool failed; /* memory ran out */
} Reader;

static Text take_scratch(Reader *reader) {
    return arena_take(&reader->advisory->arena, &reader->scratch);
}

static const PackageId *current_package(const Reader *reader) {
    return &reader->advisory->packages.items[reader->package];
}

static void add_row(Reader *reader, Affected row) {
    row.package = reader->package;
    reader->failed |= !ARRAY_PUSH(&reader->advisory->affected, row);
}

/* Its text is what the scratch holds, and then `words`. False, for the caller to return. */
static bool add_problem(Reader *reader, const char *words) {
    buffer_add_string(&reader->scratch, words);
    add_row(reader, (Affected){.problem = take_scratch(reader)});
    return false;
}

/* JSON */

static Text string_of(Reader *reader, const Field *field) {
    return json_string(field, &reader->advisory->arena);
}

static void read_each(Reader *reader, const Field *object, const char *key,
                      void (*read)(Reader *reader, const Field *element)) {
    const Field *array = json_member(object, key);
    if (!array)
        return;
    if (!json_is_array(array)) {
        buffer_format(&reader->scratch, "'%s'", key);
        add_problem(reader, " is not an array");
        return;
    }
    FOR_EACH_FIELD (element, array, "?")
        read(reader, element);
}

/* Ranges */

static bool read_event(Reader *reader, const Field *field) {
    Event event = {INTRODUCED, .version = string_of(reader, field)};
    while (event.kind < EVENT_KINDS && !text_is(field->key, event_names[event.kind]))
        event.kind++;
    if (event.kind == EVENT_KINDS) {
        buffer_format(&reader->scratch, "unknown event " QUOTED, QUOTE(field->key));
        return add_problem(reader, "");
    }
    if (!event.version.bytes) {
        buffer_format(&reader->scratch, "'%s'", event_names[event.kind]);
        return add_problem(reader, " is not a string");
    }
    if (event.kind == INTRODUCED && text_is(event.version, "0"))
        event = (Event){INTRODUCED, .key = all_versions.low.key};
    else if (event.kind == LIMIT && text_has(event.version, '*'))
        event = (Event){LIMIT, .key = all_versions.high.key};
    else
        event.key =
            package_bound_key(current_package(reader), event.version, &reader->advisory->arena);
    if (!event.key.bytes) {
        buffer_format(&reader->scratch, "%s ", event_names[event.kind]);
        write_version_problem(&reader->scratch, current_package(reader), event.version);
        return add_problem(reader, "");
    }
    if (event.kind != LIMIT)
        reader->failed |= !ARRAY_PUSH(&reader->events, event);
    else if (text_compare(event.key, reader->limit.key) > 0)
        reader->limit = event;
    return true;
}

static bool read_events(Reader *reader, const Field *events) {
    reader->events.count = 0;
    reader->limit = (Event){0};
    if (!json_is_array(events))
        return add_problem(reader, "a range has no array of events");
    FOR_EACH_FIELD (event, events, "?") {
        if (!json_is_object(event))
            return add_problem(reader, "an event is not an object");
        FOR_EACH_FIELD (field, event, "?") {
            if (!read_event(reader, field))
                return false;
        }
    }
    if (!reader->limit.key.bytes)
        reader->limit = (Event){LIMIT, .key = all_versions.high.key};
    for (size_t i = 0; i < reader->events.count; i++)
        if (reader->events.items[i].kind == INTRODUCED)
            return true;
    return add_problem(reader, "a range has no event 'introduced'");
}

/* Below `key`, and above every other key that is. Keys are printable, so DEL is above them all. */
static Text key_before(Reader *reader, Text key) {
    buffer_add(&reader->scratch, text_slice(key, 0, key.length - (key.length > 0)));
    buffer_add_char(&reader->scratch, (char)(text_at(key, key.length - 1) - 1));
    buffer_add_char(&reader->scratch, '\x7F');
    return take_scratch(reader);
}

static void add_interval(Reader *reader, const Event *start, const Event *end) {
    int to_limit = text_compare(end->key, reader->limit.key);
    if (to_limit > 0 || (to_limit == 0 && end->kind == LAST_AFFECTED))
        end = &reader->limit;
    bool is_inclusive = end->kind == LAST_AFFECTED || !end->version.bytes;
    Affected row = {.min = start->version,
                    .max = end->version,
                    .min_key = start->key,
                    .max_key = is_inclusive ? end->key : key_before(reader, end->key),
                    .fixed = end->kind == FIXED ? end->version : NO_TEXT};
    if (text_compare(row.min_key, row.max_key) <= 0)
        add_row(reader, row);
}

static int by_version(const void *first, const void *second) {
    const Event *a = first;
    const Event *b = second;
    int order = text_compare(a->key, b->key);
    return order != 0 ? order : (int)a->kind - (int)b->kind;
}

/* The events at one version take turns: first a closing one if an interval is open, else not. */
static void add_intervals(Reader *reader) {
    ARRAY_SORT(&reader->events, by_version);
    const Event *events = reader->events.items;
    const Event *start = NULL;
    for (size_t first = 0, end = 0; first < reader->events.count; first = end) {
        size_t openers_end = first;
        for (; end < reader->events.count && text_equal(events[end].key, events[first].key); end++)
            openers_end += events[end].kind == INTRODUCED;
        for (size_t opener = first, closer = openers_end;
             start ? closer < end : opener < openers_end;) {
            if (start)
                add_interval(reader, start, &events[closer++]);
            start = start ? NULL : &events[opener++];
        }
    }
    if (start)
        add_interval(reader, start, &reader->limit);
}

/* A `SEMVER` range too goes by its ecosystem's order, which in Julia's case orders builds. */
static void read_range(Reader *reader, const Field *range) {
    Text type = string_of(reader, json_member(range, "type"));
    if (text_is(type, "GIT"))
        return;
    if (!text_is(type, "ECOSYSTEM") && !text_is(type, "SEMVER")) {
        buffer_format(&reader->scratch, "a range has the unknown type " QUOTED, QUOTE(type));
        add_problem(reader, "");
    } else if (!current_package(reader)->scheme) {
        write_version_problem(&reader->scratch, current_package(reader), NO_TEXT);
        add_problem(reader, "");
    } else if (read_events(reader, json_member(range, "events"))) {
        add_intervals(reader);
    }
}

/* Packages, and the whole */

static void read_listed_version(Reader *reader, const Field *field) {
    Text version = string_of(reader, field);
    if (!version.bytes) {
        add_problem(reader, "a listed version is not a string");
        return;
    }
    Text key;
    package_version_key(current_package(reader), version, &key, &reader->advisory->arena);
    add_row(reader,
            (Affected){
                .min = version, .max = version, .min_key = key, .max_key = key, .is_listed = true});
}

static void read_entry(Reader *reader, const Field *entry) {
    Advisory *advisory = reader->advisory;
    reader->package = 0;
    if (!json_is_object(entry)) {
        add_problem(reader, "an entry of 'affected' is not an object");
        return;
    }
    const Field *package = json_member(entry, "package");
    if (!package)
        return;
    Text ecosystem = string_of(reader, json_member(package, "ecosystem"));
    Text name = string_of(reader, json_member(package, "name"));
    if (!ARRAY_PUSH(&advisory->packages, package_identify(ecosystem, name, &advisory->arena))) {
        reader->failed = true;
        return;
    }
    reader->package = advisory->packages.count - 1;
    if (ecosystem.length == 0 || name.length == 0) {
        add_problem(reader, "a package lacks its ecosystem or its name");
        return;
    }
    read_each(reader, entry, "ranges", read_range);
    read_each(reader, entry, "versions", read_listed_version);
}

static void read_root(Reader *reader, const Field *root, Text json) {
    reader->advisory->id = string_of(reader, json_member(root, "id"));
    if (json_is_array(root) || (!reader->advisory->id.bytes && field_find(root, "vulns"))) {
        add_problem(reader, "this is a list of advisories; make a row of each with json_each");
    } else if (reader->advisory->id.length == 0) {
        buffer_format(&reader->scratch, "no id in " QUOTED, QUOTE(json));
        add_problem(reader, "");
    } else if (string_of(reader, json_member(root, "withdrawn")).length == 0) {
        read_each(reader, root, "affected", read_entry);
    }
}

/* Names the advisory by its id, if that came before the fault, or else by how it starts. */
static void add_broken(Reader *reader, const FieldTree *parsed) {
    for (size_t i = 1; i < parsed->list.count; i++) {
        const Field *field = &parsed->list.items[i];
        if (field->up == i && text_is(field->key, "id"))
            reader->advisory->id = string_of(reader, field);
    }
    buffer_add(&reader->scratch, buffer_text(&parsed->error->message));
    if (!reader->advisory->id.bytes)
        buffer_format(&reader->scratch, ", in " QUOTED, QUOTE(parsed->text));
    add_problem(reader, "");
}

bool advisory_read(Advisory *advisory, Text json, Error *error) {
    if (!ARRAY_PUSH(&advisory->packages, (PackageId){0}))
        return fail_memory(error);
    Reader reader = {.advisory = advisory};
    FieldTree parsed = {"advisory", json_in_utf8(json, &advisory->arena), .error = error};
    bool is_list = text_at(text_trim(parsed.text), 0) == '[';
    const Field *root = is_list ? parse_json(&parsed) : parse_json_object(&parsed);
    if (root) {
        read_root(&reader, root, parsed.text);
    } else if (error_kind(error) == ERROR_INPUT) {
        add_broken(&reader, &parsed);
        error_clear(error);
    }
    free(parsed.list.items);
    free(reader.events.items);
    buffer_free(&reader.scratch);
    if (reader.failed || advisory->arena.failed)
        return fail_memory(error);
    return error->kind == ERROR_NONE;
}

void advisory_free(Advisory *advisory) {
    free(advisory->packages.items);
    free(advisory->affected.items);
    arena_free(&advisory->arena);
}
