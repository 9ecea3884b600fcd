#include "core/release/facts/edits.h"

#include "core/files/document.h"
#include "core/history/git/run.h"
#include "core/release/ask.h"
#include "core/system/system.h"

static bool is_in_version(char c) {
    return is_alphanumeric(c) || is_one_of(c, ".+-_");
}

static bool is_not_alphanumeric(char c) {
    return !is_alphanumeric(c);
}

/* A version, or else one byte. Empty at the end. */
static Text take_token(Text *rest) {
    *rest = text_from(*rest, text_skip_byte(*rest, 0, '\r'));
    size_t end = rest->length > 0;
    if (is_digit(text_at(*rest, 0)))
        end = text_skip_back(*rest, text_skip(*rest, 0, is_in_version), is_not_alphanumeric);
    Text token = text_slice(*rest, 0, end);
    *rest = text_from(*rest, end);
    return token;
}

bool version_edits_between(Facts *facts, Text old, Text fresh, Error *error) {
    while (old.length > 0 || fresh.length > 0) {
        Text before = take_token(&old);
        Text after = take_token(&fresh);
        if (text_equal(before, after))
            continue;
        if (!is_digit(text_at(before, 0)) || !is_digit(text_at(after, 0)))
            return facts_add(facts, (FactRow){0}, error);
        if (!facts_add(facts, (FactRow){{before, after}}, error))
            return false;
    }
    return true;
}

static bool compare_files(Facts *facts, Text old_bytes, Text new_bytes, Error *error) {
    Document old = {0};
    Document fresh = {0};
    bool compared = document_open(&old, old_bytes, error);
    if (compared)
        compared = document_open(&fresh, new_bytes, error);
    if (compared)
        compared = version_edits_between(facts, old.text, fresh.text, error);
    document_close(&old);
    document_close(&fresh);
    return compared;
}

/* As a checkout would write it. Git prints nothing for a file that HEAD lacks. */
static bool read_committed(const char *path, const Host *host, ProgramResult *result,
                           Error *error) {
    Buffer name = {0};
    buffer_format(&name, "HEAD:./%s", path);
    GitCall call = {.arguments = WORDS("cat-file", "--filters", name.bytes)};
    bool was_read = buffer_check(&name, error);
    if (was_read)
        was_read = git_try(&call, host, result, error);
    buffer_free(&name);
    return was_read;
}

bool version_edits_since_head(Facts *facts, Text path, const Host *host, Error *error) {
    Buffer name = {0};
    Buffer on_disk = {0};
    FileState state;
    ProgramResult committed = {0};
    bool compared = path_copy(&name, path, error);
    if (compared)
        compared = disk_read(name.bytes, name.bytes, &on_disk, &state, error);
    if (compared)
        compared = read_committed(name.bytes, host, &committed, error);
    if (compared)
        compared =
            compare_files(facts, buffer_text(&committed.output), buffer_text(&on_disk), error);
    program_result_free(&committed);
    buffer_free(&on_disk);
    buffer_free(&name);
    return compared;
}
