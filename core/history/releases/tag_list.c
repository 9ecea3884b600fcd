#include "core/history/releases/tag_list.h"

#include "core/base/encoding.h"
#include "core/files/fields.h"
#include "core/history/report.h"

/* Where GitHub, GitLab and `gh` put each fact, the best first. A release's `name` is its title. */
static const char *const name_keys[] = {"tag_name", "tagName", "name", "ref", NULL};
static const char *const date_keys[] = {"released_at", "published_at", "publishedAt",
                                        "created_at",  "createdAt",    NULL};
static const char *const commit_keys[] = {"commit/sha", "commit/id", NULL};
static const char *const commit_date_keys[] = {"commit/committed_date", "commit/created_at", NULL};
static const char *const draft_keys[] = {"draft", "isDraft", NULL};

typedef struct {
    Releases *releases;
    FieldTree json;
    Buffer scratch;
} Reader;

static size_t offset_of(const Reader *reader, const Field *field) {
    return (size_t)(field->value.bytes - reader->json.text.bytes);
}

/* The first that is there and not null. */
static const Field *first_of(const Field *object, const char *const *keys) {
    for (; *keys; keys++) {
        const Field *field = json_member(object, *keys);
        if (field)
            return field;
    }
    return NULL;
}

/* Empty for anything but a string or a number. */
static Text text_in(Reader *reader, const Field *field) {
    if (field)
        write_json_unescaped(&reader->scratch, field->value);
    return arena_take(&reader->releases->arena, &reader->scratch);
}

/* As git would give it; absent if the field is. */
static Text time_in(Reader *reader, const Field *field, Text tag) {
    if (!field || json_is_literal(field, "null") ||
        (field->kind == FIELD_STRING && field->value.length == 0))
        return NO_TEXT;
    Text date = text_in(reader, field);
    int64_t seconds = 0;
    const char *fault = report_read_date(date, &seconds);
    if (fault && !reader->releases->arena.failed)
        fields_fail(&reader->json, offset_of(reader, field),
                    "the date of " QUOTED ", " QUOTED ", %s", QUOTE(tag), QUOTE(date), fault);
    buffer_add_integer(&reader->scratch, seconds);
    return arena_take(&reader->releases->arena, &reader->scratch);
}

static void add_tag(Reader *reader, const Field *element) {
    const Field *object = json_is_object(element) ? element : NULL;
    const Field *name = object ? first_of(object, name_keys) : element;
    const Field *date = first_of(object, date_keys);
    if (json_is_array(element) && element->size == 3) {
        name = element + 1;
        date = element + 2;
    }
    if (!name || name->kind != FIELD_STRING) {
        fields_fail(&reader->json, offset_of(reader, element),
                    "tag %zu is not a string, [name, date], or an object with a name",
                    reader->releases->tags.list.count + 1);
        return;
    }
    Tag tag = {.name = text_in(reader, name),
               .commit = text_in(reader, first_of(object, commit_keys)),
               .is_draft = json_is_literal(first_of(object, draft_keys), "true")};
    if (text_starts_with(tag.name, TAG_PREFIX))
        tag.name = text_from(tag.name, strlen(TAG_PREFIX));
    tag.tagged_at = time_in(reader, date, tag.name);
    tag.committed_at = time_in(reader, first_of(object, commit_date_keys), tag.name);
    if (!tag.committed_at.bytes)
        tag.committed_at = tag.tagged_at;
    if (!ARRAY_PUSH(&reader->releases->tags.list, tag))
        fail_memory(reader->json.error);
}

static void add_tags(Reader *reader, const Field *array) {
    FOR_EACH_FIELD (element, array, "?") {
        if (!fields_go_on(&reader->json))
            return;
        /* `gh api --paginate --slurp` gives an array of pages. */
        if (json_is_array(element) && (element->size == 1 || json_is_object(element + 1)))
            add_tags(reader, element);
        else
            add_tag(reader, element);
    }
}

static int by_name(const void *a, const void *b) {
    int order = text_compare(((const Tag *)a)->name, ((const Tag *)b)->name);
    return order != 0 ? order : digits_compare(tag_time(a), tag_time(b));
}

bool tag_list_read(Releases *releases, Text json, Text project, const Host *host, Error *error) {
    Reader reader = {releases, {.path = "tags", .text = json, .host = host, .error = error}, {0}};
    /* An API's refusal is an object, and says why. */
    if (text_at(text_trim(json), 0) != '[')
        return FAIL(error, ERROR_INPUT, "tags must be a JSON array, and not " QUOTED, QUOTE(json));
    add_tags(&reader, parse_json(&reader.json));
    free(reader.json.list.items);
    buffer_free(&reader.scratch);
    if (!fields_ok(&reader.json))
        return false;
    if (releases->arena.failed)
        return fail_memory(error);
    ARRAY_SORT(&releases->tags.list, by_name);
    releases->rules.scheme = &scheme_version;
    return project_names_add(&releases->names, project, error) &&
           releases_judge(releases, NULL, host, error);
}
