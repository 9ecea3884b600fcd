#include "core/history/releases/prefixes/names.h"

#include "core/history/git/location.h"
#include "core/history/git/run.h"
#include "core/system/system.h"

bool project_names_add(ProjectNames *names, Text name, Error *error) {
    if (name.length == 0)
        return true;
    Text copy = arena_copy(&names->arena, name);
    if (names->arena.failed || !ARRAY_PUSH(&names->list, copy))
        return fail_memory(error);
    return true;
}

static bool is_separator(char c) {
    return is_one_of(c, "/\\:@");
}

static bool is_not_separator(char c) {
    return !is_separator(c);
}

/* The last `count` parts of a URL or a path, without `.git`. */
static Text last_parts(Text address, size_t count) {
    address = text_trim_end(address, is_separator);
    if (text_ends_with(address, ".git"))
        address =
            text_trim_end(text_slice(address, 0, address.length - strlen(".git")), is_separator);
    size_t start = text_skip_back(address, address.length, is_not_separator);
    for (; count > 1 && start > 0 && address.bytes[start - 1] == '/'; count--)
        start = text_skip_back(address, start - 1, is_not_separator);
    return text_from(address, start);
}

/* Each entry reads "remote.NAME.url\nURL". */
static bool add_remote(ProjectNames *names, Text entries, const char *start, Error *error) {
    for (Text entry; text_split(&entries, '\0', &entry);)
        if (text_starts_with(entry, start))
            return project_names_add(names, last_parts(text_from(entry, strlen(start)), 2), error);
    return true;
}

static bool add_remotes(ProjectNames *names, const char *repository, const Host *host,
                        Error *error) {
    enum { FOUND_NONE = 1 };
    static const char *const arguments[] = {"config", "-z", "--get-regexp", "^remote\\..*\\.url$",
                                            NULL};
    /* Any further remote may be some other project's, which this one merges from. */
    static const char *const wanted[] = {"remote.origin.url\n", "remote.upstream.url\n"};
    GitCall call = {.repository = repository, .arguments = arguments};
    ProgramResult result = {0};
    bool added = git_try(&call, host, &result, error);
    if (added && result.status > FOUND_NONE)
        added = git_fail(&call, &result, error);
    for (size_t i = 0; added && i < COUNT_OF(wanted); i++)
        added = add_remote(names, buffer_text(&result.output), wanted[i], error);
    program_result_free(&result);
    return added;
}

static bool find_top(Buffer *top, const char *repository, Error *error) {
    GitLocation location = {0};
    Buffer inside = {0};
    bool found = git_locate(&location, repository, error);
    Text folder = location.top.length > 0 ? buffer_text(&location.top) : text_of(repository);
    if (found)
        found = path_join(&inside, folder, TEXT("."), error);
    if (found)
        found = path_resolve(top, inside.bytes, error);
    buffer_free(&inside);
    git_location_free(&location);
    return found;
}

bool project_names_read(ProjectNames *names, Workspace *workspace, const char *repository,
                        PackageNamer *name_package, Error *error) {
    if (!add_remotes(names, repository, workspace_host(workspace), error))
        return false;
    Buffer top = {0};
    Buffer package = {0};
    bool is_read = find_top(&top, repository, error);
    Text folder = path_folder(buffer_text(&top));
    if (is_read)
        is_read = name_package(&package, workspace, folder, error);
    if (is_read)
        is_read = project_names_add(names, buffer_text(&package), error);
    if (is_read)
        is_read = project_names_add(names, last_parts(folder, 1), error);
    buffer_free(&package);
    buffer_free(&top);
    return is_read;
}

void project_names_free(ProjectNames *names) {
    free(names->list.items);
    arena_free(&names->arena);
}

NameMatch project_names_match(const ProjectNames *names, Text prefix) {
    NameMatch best = NAME_OTHER;
    for (size_t i = 0; i < names->list.count; i++) {
        NameMatch match = words_match_name(prefix, names->list.items[i]);
        best = match > best ? match : best;
    }
    return best;
}

Text project_names_title(const ProjectNames *names) {
    static const char *const placeholders[] = {
        "repo",   "repository", "src",      "source",    "code",     "project", "trunk",
        "mirror", "origin",     "upstream", "workspace", "monorepo", "root",    NULL};
    for (size_t i = 0; i < names->list.count; i++) {
        Text name = path_name(names->list.items[i]);
        if (!text_is_any_word(name, placeholders))
            return name;
    }
    return names->list.count > 0 ? path_name(names->list.items[0]) : NO_TEXT;
}
