#include "core/history/changelog/finding/search.h"

#include "core/files/settings.h"
#include "core/history/changelog/finding/choice.h"
#include "core/history/changelog/finding/names.h"
#include "core/history/changelog/finding/sites.h"
#include "core/system/system.h"

typedef struct {
    Workspace *workspace;
    Text root;
    Text project; /* the name of its folder, once the usual places have failed */
} Search;

static const char *const usual_folders[] = {
    "",         "docs/",   "doc/",        "docs/source/", "doc/source/", "docs/src/", "doc/src/",
    "docs/en/", "doc/en/", "docs/build/", "doc/build/",   "docs/about/", "inst/"};

static bool search_folder(const Search *search, Text name, Chooser *choose, ChangelogFile *file,
                          Error *error) {
    Buffer path = {0};
    Folder folder = {0};
    bool is_here = search->root.length == 0 && name.length == 0;
    bool searched = is_here || path_join(&path, search->root, name, error);
    searched = searched && disk_list(is_here ? "." : path.bytes, &folder, error);
    searched =
        searched && choose(&(Listing){search->workspace, buffer_text(&path), &folder}, file, error);
    folder_free(&folder);
    buffer_free(&path);
    return searched;
}

/* From the one at `start`. */
static bool search_usual_folders(const Search *search, size_t start, Chooser *choose,
                                 ChangelogFile *file, Error *error) {
    for (size_t i = start; i < COUNT_OF(usual_folders) && worth_of(file) < WORTH_RELEASES; i++)
        if (!search_folder(search, text_of(usual_folders[i]), choose, file, error))
            return false;
    return true;
}

static bool search_package(const Search *search, Text package, ChangelogFile *file, Error *error) {
    static const char *const shelves[] = {"",      "packages/", "crates/", "pkgs/",
                                          "libs/", "modules/",  "src/"};
    Buffer name = {0};
    bool searched = true;
    for (size_t i = 0; searched && i < COUNT_OF(shelves) && worth_of(file) < WORTH_RELEASES; i++) {
        name.length = 0;
        buffer_add_string(&name, shelves[i]);
        buffer_add(&name, package);
        searched = buffer_check(&name, error) &&
                   search_folder(search, buffer_text(&name), choose_usual_file, file, error);
    }
    buffer_free(&name);
    return searched;
}

/* In a monorepo, the package that has the project's name stands for it, as its tags do. */
static bool search_namesake(const Search *search, ChangelogFile *file, Error *error) {
    Text plain = plain_project_name(search->project);
    return search_package(search, search->project, file, error) &&
           (text_equal(plain, search->project) || search_package(search, plain, file, error));
}

static bool search_qualified_names(const Search *search, ChangelogFile *file, Error *error) {
    if (!search_folder(search, TEXT(""), choose_qualified_file, file, error))
        return false;
    return worth_of(file) == WORTH_RELEASES ||
           search_folder(search, TEXT("release-notes/"), choose_series_file, file, error);
}

static bool search_notes_folders(const Search *search, ChangelogFile *file, Error *error) {
    enum { FIRST_BELOW_THE_ROOT = 1 };
    return search_usual_folders(search, 0, choose_notes_folder, file, error) &&
           search_usual_folders(search, FIRST_BELOW_THE_ROOT, choose_own_notes, file, error);
}

typedef struct {
    Workspace *workspace;
    ChangelogFile *first;
    size_t count; /* of the folders that have a list of releases */
} Pages;

static bool search_pages(void *context, Text path, const Folder *folder, Error *error) {
    Pages *pages = context;
    ChangelogFile file = {0};
    bool searched = choose_page(&(Listing){pages->workspace, path, folder}, &file, error);
    bool is_found = searched && lists_releases(&file);
    pages->count += is_found;
    keep_if(is_found && pages->count == 1, pages->first, &file);
    return searched;
}

/* Of two pages neither is surely the project's, and a wrong file is worse than none. */
static bool search_sites(const Search *search, ChangelogFile *file, Error *error) {
    Pages pages = {search->workspace, file, 0};
    bool searched = sites_visit(search->root, search->project, search_pages, &pages, error);
    if (pages.count > 1)
        keep_if(true, file, &(ChangelogFile){0});
    return searched;
}

static bool search_readme(const Search *search, ChangelogFile *file, Error *error) {
    return search_folder(search, TEXT(""), choose_readme, file, error);
}

/* `root` may be `.`, but the full path of a file in it has its name. */
static bool name_project(Search *search, Buffer *resolved, Error *error) {
    Buffer file = {0};
    bool is_named = path_join(&file, search->root, TEXT("CHANGELOG"), error) &&
                    path_resolve(resolved, file.bytes, error);
    buffer_free(&file);
    search->project =
        path_name(text_trim_end(path_folder(buffer_text(resolved)), path_is_separator));
    return is_named;
}

static bool search_other_places(Search *search, ChangelogFile *file, Error *error) {
    static bool (*const resorts[])(const Search *, ChangelogFile *, Error *) = {
        search_qualified_names, search_namesake, search_notes_folders, search_sites, search_readme};
    Buffer resolved = {0};
    bool searched = name_project(search, &resolved, error);
    for (size_t i = 0; searched && i < COUNT_OF(resorts) && worth_of(file) < WORTH_RELEASES; i++) {
        ChangelogFile other = {0};
        searched = resorts[i](search, &other, error);
        keep_if(searched ? worth_of(&other) == WORTH_RELEASES : other.path.length > 0, file,
                &other);
    }
    buffer_free(&resolved);
    return searched;
}

static bool find_with(ChangelogFile *file, Workspace *workspace, Text folder,
                      const Settings *settings, Error *error) {
    Text name = NO_TEXT;
    if (!settings_text(settings, "main_changelog", &name, error))
        return false;
    if (name.length > 0)
        return changelog_file_read(file, workspace, folder, name, error);
    Search search = {workspace, folder, NO_TEXT};
    if (!search_usual_folders(&search, 0, choose_usual_file, file, error))
        return false;
    if (worth_of(file) != WORTH_UNRECOGNIZED)
        return worth_of(file) > WORTH_EMPTY || search_other_places(&search, file, error);
    /* It may be only the table of contents of such a folder. */
    return search_notes_folders(&search, file, error);
}

bool changelog_find(ChangelogFile *file, Workspace *workspace, Text folder, Error *error) {
    Settings *settings = settings_in_folder(workspace, folder, error);
    if (!settings)
        return false;
    bool was_read = find_with(file, workspace, folder, settings, error);
    settings_release(settings);
    return was_read && changelog_file_is_recognized(file, error);
}
