#include "core/history/git/tags.h"

#include "core/history/git/commits.h"
#include "core/history/git/repository.h"
#include "core/history/git/run.h"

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

static Text unless_empty(Text text) {
    return text.length > 0 ? text : NO_TEXT;
}

static Tag tag_from(const Text *fields) {
    Tag tag = {.name = text_from(fields[NAME], strlen(TAG_PREFIX)),
               .tagged_at = unless_empty(fields[DATE])};
    tag.is_annotated = text_is(fields[TYPE], "tag");
    tag.is_nested = text_is(fields[TARGET_TYPE], "tag");
    if (tag.is_nested || text_is(fields[tag.is_annotated ? TARGET_TYPE : TYPE], "commit")) {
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

/* The header reads "committer NAME <ADDRESS> SECONDS ZONE". */
static Text commit_time(Text commit) {
    Text rest = text_from(commit, text_search(commit, 0, "\ncommitter "));
    rest = text_slice(rest, 0, text_find(rest, rest.length > 0, '\n'));
    size_t start = text_skip(rest, text_find(rest, 0, '>'), is_not_digit);
    return unless_empty(text_slice(rest, start, text_skip(rest, start, is_digit)));
}

bool tags_peel(Tags *tags, Error *error) {
    Text rest = buffer_text(&tags->peeled);
    for (size_t i = 0; i < tags->list.count; i++) {
        Tag *tag = &tags->list.items[i];
        GitObject object;
        if (!tag->is_nested)
            continue;
        if (!git_take_object(&rest, &object) || !object.id.bytes)
            return FAIL(error, ERROR_INPUT, "git cannot find what the tag " QUOTED " points at",
                        QUOTE(tag->name));
        bool is_commit = text_is(object.type, "commit");
        tag->commit = is_commit ? object.id : NO_TEXT;
        tag->committed_at = is_commit ? commit_time(object.content) : NO_TEXT;
    }
    return true;
}

/* Before git 2.45 the format's `*` goes through one tag only, and leaves that in `commit`. */
static bool follow_nested(Tags *tags, const char *repository, const Host *host, Error *error) {
    Buffer names = {0};
    for (size_t i = 0; i < tags->list.count; i++) {
        if (tags->list.items[i].is_nested) {
            buffer_add(&names, tags->list.items[i].commit);
            buffer_add_string(&names, "^{}\n");
        }
    }
    GitCall call = {repository, PRINT_OBJECTS, buffer_text(&names)};
    bool followed = buffer_check(&names, error);
    if (followed && names.length > 0)
        followed = git_call(&call, host, &tags->peeled, error) && tags_peel(tags, error);
    buffer_free(&names);
    return followed;
}

/* Of a broken ref for-each-ref only warns, as it does of harmless things. This command fails. */
static bool require_sound_refs(const GitCall *listing, const ProgramResult *warned,
                               const Host *host, Error *error) {
    static const char *const arguments[] = {"rev-list", "--no-walk", "--quiet",
                                            "--tags",   "--",        NULL};
    GitCall call = {.repository = listing->repository, .arguments = arguments};
    ProgramResult result = {0};
    bool is_sound = git_try(&call, host, &result, error);
    if (is_sound && result.status != 0)
        is_sound = git_fail(listing, warned, error);
    program_result_free(&result);
    return is_sound;
}

bool tags_list(Tags *tags, const char *repository, const Host *host, Error *error) {
    static const char *const arguments[] = {AS_STORED, "for-each-ref", format, TAG_PREFIX, NULL};
    GitCall call = {.repository = repository, .arguments = arguments};
    ProgramResult result = {0};
    bool listed = git_try(&call, host, &result, error);
    if (listed && result.status != 0)
        listed = git_fail(&call, &result, error);
    if (listed && result.messages.length > 0)
        listed = require_sound_refs(&call, &result, host, error);
    tags->listing = result.output;
    buffer_free(&result.messages);
    return listed && repository_check_tags(repository, host, error) && tags_parse(tags, error) &&
           follow_nested(tags, repository, host, error);
}

/* `--merged` would be shorter, but it trusts the commits' clocks. */
bool tags_find_reach(Tags *tags, const char *repository, const Host *host, Error *error) {
    Repository kind;
    Commits contained = {0};
    bool listed = repository_inspect(&kind, repository, host, error);
    if (listed)
        listed = commits_list(&contained, repository, NO_TEXT, COMMITS_IDS_ONLY, host, error);
    for (size_t i = 0; listed && i < tags->list.count; i++) {
        Tag *tag = &tags->list.items[i];
        if (commits_find(&contained, tag->commit) != NOT_FOUND)
            tag->reach = REACH_YES;
        else if (!kind.is_shallow || !tag->commit.bytes)
            tag->reach = REACH_NO;
    }
    commits_free(&contained);
    repository_free(&kind);
    return listed;
}

void tags_free(Tags *tags) {
    free(tags->list.items);
    buffer_free(&tags->listing);
    buffer_free(&tags->peeled);
}
