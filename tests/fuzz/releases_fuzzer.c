/*
 * The project's name, a glob to ignore, a glob for its own tags or nothing, and then tags, each on
 * a line; after a `%`, git's list of commits, with `|` for NUL. A tag's first byte is its date and
 * its commit.
 */
#include "core/history/releases/shipping.h"
#include "tests/fuzz/fuzzer.h"

static void add_tags(Tags *tags, Text lines) {
    for (Text line; text_split(&lines, '\n', &line);) {
        if (line.length == 0)
            continue;
        Text mark = text_slice(line, 0, 1);
        Tag tag = {.name = text_from(line, 1), .commit = mark, .committed_at = mark};
        insist(ARRAY_PUSH(&tags->list, tag), "there is memory");
    }
}

static void check_lines(const Releases *releases) {
    size_t unlisted = 0;
    for (size_t i = 0; i < releases->tags.list.count; i++)
        unlisted += releases->judged[i].skipped == SKIP_NONE;
    for (size_t i = 0; i < releases->lines.count; i++) {
        const ReleaseLine *line = &releases->lines.items[i];
        insist(line->releases.count > 0, "a line has a release");
        insist(releases_line(releases, line->name) == line, "a line's name is its own");
        for (size_t j = 0; j < line->releases.count; j++) {
            const ReleaseTag *tag = line->releases.items[j];
            Version version;
            insist(tag->skipped == SKIP_NONE && tag->line == i, "a line has its own releases");
            insist(scheme_read(&scheme_version, tag->version, &version), "a release has a version");
        }
        unlisted -= line->releases.count;
    }
    insist(unlisted == 0, "each release is on one line");
}

static void ship(const Releases *releases, Text listing) {
    Shipping shipping = {0};
    Error error = {0};
    for (size_t i = 0; i < listing.length; i++)
        buffer_add_char(&shipping.commits.listing,
                        (char)(listing.bytes[i] == '|' ? 0 : listing.bytes[i]));
    bool is_read = commits_parse(&shipping.commits, COMMITS_IN_FULL, NULL, &error);
    if (is_read && releases->lines.count > 0)
        is_read = shipping_assign(&shipping, releases->lines.items[0].releases, &error);
    insist_on_reason(is_read, &error);
    shipping_free(&shipping);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text listing = input_text(data, size);
    Text lines = NO_TEXT;
    text_split(&listing, '%', &lines);
    Text name = next_line(&lines);
    SettingNode glob = {.kind = NODE_SCALAR, .value = next_line(&lines), .size = 1};
    Releases releases = {.rules = {.scheme = &scheme_version, .ignored = &glob}};
    Text pattern = next_line(&lines);
    releases.rules.pattern = pattern.length > 0 ? pattern : NO_TEXT;
    Error error = {0};
    add_tags(&releases.tags, lines);
    insist(project_names_add(&releases.names, name, &error), "there is memory");
    insist(releases_judge(&releases, NULL, NULL, &error), "any tags can be judged");
    check_lines(&releases);
    ship(&releases, listing);
    releases_free(&releases);
    return 0;
}
