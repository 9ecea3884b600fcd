#include "core/history/git/tags.h"

#include "core/history/git/run.h"
#include "core/history/git/tags/refs.h"

/* No field can hold a NUL, so one ends each. A new line follows each record. */
enum {
    NAME,
    TYPE,
    OBJECT,
    DATE,
    TARGET_TYPE,
    TARGET,
    TARGET_DATE,
    TAGGER,
    SIGNATURE,
    CONTENTS,
    FIELD_COUNT
};

static const char format[] =
    "--format=%(refname)%00%(objecttype)%00%(objectname)%00%(creatordate:unix)%00"
    "%(*objecttype)%00%(*objectname)%00%(*committerdate:unix)%00"
    "%(taggername)%00%(contents:signature)%00%(contents)%00";

static const char *const list_tags[] = {AS_STORED, "for-each-ref", format, TAG_PREFIX, NULL};

/* Before git 2.45 the `*` above goes through one tag only. */
static const char *const list_peeled[] = {AS_STORED, "show-ref", "--tags", "--dereference", NULL};
static const char *const list_commits[] = {AS_STORED, "rev-list", "--no-walk", "--timestamp",
                                           "--tags",  "--",       NULL};

static Text unless_empty(Text text) {
    return text.length > 0 ? text : NO_TEXT;
}

static Tag tag_from(const Text *fields) {
    Tag tag = {.name = text_from(fields[NAME], strlen(TAG_PREFIX)),
               .tagged_at = unless_empty(fields[DATE])};
    tag.is_annotated = text_is(fields[TYPE], "tag");
    tag.is_nested = text_is(fields[TARGET_TYPE], "tag");
    if (text_is(fields[tag.is_annotated ? TARGET_TYPE : TYPE], "commit")) {
        tag.commit = fields[tag.is_annotated ? TARGET : OBJECT];
        tag.committed_at = unless_empty(fields[tag.is_annotated ? TARGET_DATE : DATE]);
    }
    if (tag.is_annotated) {
        tag.tagger = unless_empty(fields[TAGGER]);
        tag.message = fields[CONTENTS];
        tag.message.length -=
            fields[SIGNATURE].length <= tag.message.length ? fields[SIGNATURE].length : 0;
        tag.message = text_trim_end(tag.message, is_space);
    }
    return tag;
}

bool tags_parse(Tags *tags, Error *error) {
    for (Text rest = buffer_text(&tags->listing); rest.length > 0; rest = text_from(rest, 1)) {
        Text fields[FIELD_COUNT];
        size_t count = 0;
        while (count < FIELD_COUNT && text_split(&rest, '\0', &fields[count]))
            count++;
        if (count < FIELD_COUNT || text_at(rest, 0) != '\n' ||
            !text_starts_with(fields[NAME], TAG_PREFIX))
            return FAIL(error, ERROR_INPUT,
                        "git's list of tags is cut short or garbled after %zu of them",
                        tags->list.count);
        if (!ARRAY_PUSH(&tags->list, tag_from(fields)))
            return fail_memory(error);
    }
    return true;
}

static bool follow_nested(Tags *tags, const char *repository, const Host *host, Error *error) {
    if (!git_run(repository, list_peeled, host, &tags->peeled, error))
        return false;
    if (!git_run(repository, list_commits, host, &tags->commits, error))
        return false;
    return tags_peel(tags, error);
}

bool tags_list(Tags *tags, const char *repository, const Host *host, Error *error) {
    if (!git_list_tags(repository, list_tags, host, &tags->listing, error))
        return false;
    if (!tags_parse(tags, error))
        return false;
    for (size_t i = 0; i < tags->list.count; i++)
        if (tags->list.items[i].is_nested)
            return follow_nested(tags, repository, host, error);
    return true;
}

void tags_free(Tags *tags) {
    free(tags->list.items);
    buffer_free(&tags->listing);
    buffer_free(&tags->peeled);
    buffer_free(&tags->commits);
}
