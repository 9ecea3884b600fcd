/*
 * Which of a project's files is its changelog. The places are tried in the order that
 * docs/changelogs.md gives, until one has releases. Case means nothing in a name.
 */
#include "core/base/hash.h"
#include "core/files/settings.h"
#include "core/history/changelog/file.h"
#include "core/history/changelog/words.h"
#include "core/system/system.h"

enum { RANKS_OF_A_NAME = 100, DEEPEST_SITE_FOLDER = 4, FEWEST_PACKAGE_ENTRIES = 3 };

typedef enum {
    QUALITY_NONE,
    QUALITY_EMPTY,
    QUALITY_UNRECOGNIZED,
    QUALITY_COMMIT_LOG,
    QUALITY_RELEASES, /* or an unreleased section */
} Quality;

typedef struct {
    Workspace *workspace;
    Text root;
    Text project;       /* the name of its folder */
    ChangelogFile best; /* after a failure, the file that caused it */
    Error *error;
} Search;

/* A kind of changelog. */
typedef struct {
    size_t (*rank)(const FolderEntry *entry); /* the best first; NOT_FOUND for another kind */
    bool (*is_better)(const ChangelogFile *file, const ChangelogFile *best);
} Kind;

/* Both are in the order of preference. */
static const char *const usual_folders[] = {
    "",         "docs/",   "doc/",        "docs/source/", "doc/source/", "docs/src/", "doc/src/",
    "docs/en/", "doc/en/", "docs/build/", "doc/build/",   "docs/about/", "inst/"};
static const char *const usual_names[] = {"changelog",       "change-log",      "change_log",
                                          "changes",         "history",         "news",
                                          "releases",        "release-notes",   "release_notes",
                                          "releasenotes",    "whatsnew",        "whats-new",
                                          "whats_new",       "release-history", "release_history",
                                          "version-history", "version_history", "versionhistory",
                                          "versions",        "relnotes",        NULL};

/* `CHANGELOG.md`, `NEWS`. */
static size_t rank_usual(const FolderEntry *entry) {
    FileName name = file_name_read(entry->name);
    for (size_t i = 0; !entry->is_folder && name.rank != NOT_FOUND && usual_names[i]; i++)
        if (text_is_word(name.base, usual_names[i]))
            return i * RANKS_OF_A_NAME + name.rank;
    return NOT_FOUND;
}

/* Those, and after them `changes.html`. */
static size_t rank_page(const FolderEntry *entry) {
    Text base = file_name_read(entry->name).base;
    size_t rank = rank_usual(&(FolderEntry){base, entry->is_folder});
    bool is_html = rank != NOT_FOUND && text_is_word(text_from(entry->name, base.length), ".html");
    return is_html ? COUNT_OF(usual_names) * RANKS_OF_A_NAME + rank : rank_usual(entry);
}

static bool name_has_word(Text name, const char *const *words) {
    for (size_t at = 0, end = 0; at < name.length; at = end + 1) {
        end = text_skip(name, at, is_letter);
        if (text_is_any_word(text_slice(name, at, end), words))
            return true;
    }
    return false;
}

/* An old or a made-up changelog would give a wrong release as the latest. */
static size_t rank_by_start(const FolderEntry *entry, const char *const *starts) {
    const char *const *not_current =
        WORDS("old", "older", "archive", "archived", "historic", "historical", "legacy", "pre",
              "before", "template", "example", "sample", "guide", "format");
    FileName name = file_name_read(entry->name);
    for (; !entry->is_folder && name.rank != NOT_FOUND && *starts; starts++) {
        size_t end = strlen(*starts);
        if (end <= name.base.length && text_is_word(text_slice(name.base, 0, end), *starts) &&
            !is_alphanumeric(text_at(name.base, end)) && !name_has_word(name.base, not_current))
            return 0;
    }
    return NOT_FOUND;
}

/* `CHANGELOG-2.x.md`, `CHANGES_AND_PLANS.txt`. */
static size_t rank_longer(const FolderEntry *entry) {
    return rank_by_start(
        entry, WORDS("changelog", "changes", "release-notes", "release_notes", "releasenotes"));
}

/* Those, and `VERSION-2.x`, in a folder that holds only release notes. */
static size_t rank_series(const FolderEntry *entry) {
    return rank_longer(entry) == 0 ? 0 : rank_by_start(entry, WORDS("version"));
}

static bool names_release_notes(Text word) {
    return text_is_any_word(word, usual_names) ||
           text_is_any_word(word, WORDS("changelogs", "release"));
}

static size_t rank_notes_folder(const FolderEntry *entry) {
    return entry->is_folder && names_release_notes(entry->name) ? 0 : NOT_FOUND;
}

static size_t rank_readme(const FolderEntry *entry) {
    FileName name = file_name_read(entry->name);
    return !entry->is_folder && text_is_word(name.base, "readme") ? name.rank : NOT_FOUND;
}

static Quality quality_of(const ChangelogFile *file) {
    const Changelog *changelog = &file->changelog;
    if (file->path.length == 0)
        return QUALITY_NONE;
    if (changelog->is_unrecognized)
        return QUALITY_UNRECOGNIZED;
    if (changelog->entries.count == 0 && changelog->unreleased.line == 0)
        return QUALITY_EMPTY;
    return changelog->is_commit_log ? QUALITY_COMMIT_LOG : QUALITY_RELEASES;
}

static bool is_found(const ChangelogFile *file) {
    return quality_of(file) == QUALITY_RELEASES;
}

static bool has_higher_quality(const ChangelogFile *file, const ChangelogFile *best) {
    return quality_of(file) > quality_of(best);
}

static bool has_section(const ChangelogFile *file, const ChangelogFile *best) {
    (void)best;
    return file->changelog.is_section;
}

/* Absent if it has only an unreleased section. */
static Text highest_version(const ChangelogFile *file) {
    Text highest = NO_TEXT;
    for (size_t i = 0; i < file->changelog.entries.count; i++) {
        Text version = file->changelog.entries.items[i].version;
        if (!highest.bytes || compare_releases(version, highest) > 0)
            highest = version;
    }
    return highest;
}

/* One with only an unreleased section opens the next series. Of translations, English wins. */
static bool is_newer(const ChangelogFile *file, const ChangelogFile *best) {
    if (!is_found(file) || !is_found(best))
        return is_found(file);
    Text version = highest_version(file);
    Text other = highest_version(best);
    if (!version.bytes || !other.bytes)
        return !version.bytes;
    int order = compare_releases(version, other);
    Text name = path_name(buffer_text(&file->path));
    return order > 0 || (order == 0 && name_has_word(name, WORDS("en", "english")));
}

static const Kind usual_file = {rank_usual, has_higher_quality};
static const Kind site_page = {rank_page, has_higher_quality};
static const Kind longer_name = {rank_longer, is_newer};
static const Kind series_file = {rank_series, is_newer};
static const Kind notes_folder = {rank_notes_folder, is_newer};
static const Kind readme = {rank_readme, has_section};

/* Takes `file` over, or frees it. */
static void keep_if(bool is_better, Search *search, ChangelogFile *file) {
    changelog_file_free(is_better ? &search->best : file);
    if (is_better)
        search->best = *file;
}

static bool try_file(Search *search, Text folder, Text name, const Kind *kind) {
    ChangelogFile file = {0};
    bool was_read = changelog_file_read(&file, search->workspace, folder, name, search->error);
    keep_if(!was_read || kind->is_better(&file, &search->best), search, &file);
    return was_read;
}

/* In the order of their ranks. Only to find the newest must all be read. */
static bool try_entries(Search *search, Text path, const Folder *folder, const Kind *kind) {
    for (size_t rank = 0, next = NOT_FOUND; rank != NOT_FOUND; rank = next) {
        next = NOT_FOUND;
        for (size_t i = 0; i < folder->entries.count; i++) {
            if (is_found(&search->best) && kind->is_better != is_newer)
                return true;
            size_t own = kind->rank(&folder->entries.items[i]);
            next = own > rank && own < next ? own : next;
            if (own == rank && !try_file(search, path, folder->entries.items[i].name, kind))
                return false;
        }
    }
    return true;
}

/* Whether most of the files that are named for a version are so as `ReleaseNotes1.2.md` is. */
static bool holds_release_notes(const Folder *folder) {
    size_t versioned = 0;
    size_t labelled = 0;
    for (size_t i = 0; i < folder->entries.count; i++) {
        FileName name = file_name_read(folder->entries.items[i].name);
        versioned += name.version.bytes != NULL;
        labelled += names_release_notes(name.label);
    }
    return labelled * 2 > versioned;
}

/* `path` is empty for the working directory. */
static bool list_folder(const Search *search, Text parent, Text name, Buffer *path,
                        Folder *folder) {
    if (parent.length == 0 && name.length == 0)
        return disk_list(".", folder, search->error);
    return path_join(path, parent, name, search->error) &&
           disk_list(path->bytes, folder, search->error);
}

static bool try_folder(Search *search, Text name, const Kind *kind) {
    if (is_found(&search->best))
        return true;
    Buffer path = {0};
    Folder folder = {0};
    bool tried = list_folder(search, search->root, name, &path, &folder) &&
                 try_entries(search, buffer_text(&path), &folder, kind);
    if (tried && kind == &notes_folder && name.length > 0 && !is_found(&search->best) &&
        holds_release_notes(&folder))
        tried =
            try_file(search, NO_TEXT, text_trim_end(buffer_text(&path), path_is_separator), kind);
    folder_free(&folder);
    buffer_free(&path);
    return tried;
}

static bool try_usual_folders(Search *search, const Kind *kind) {
    for (size_t i = 0; i < COUNT_OF(usual_folders); i++)
        if (!try_folder(search, text_of(usual_folders[i]), kind))
            return false;
    return true;
}

static bool search_longer_names(Search *search) {
    return try_folder(search, TEXT(""), &longer_name) &&
           try_folder(search, TEXT("release-notes/"), &series_file);
}

/* The `gadget` of `rust-gadget`, `gadget.js` and `libgadget`. */
static Text without_language(Text project) {
    const char *const *languages = WORDS("dart", "go", "haskell", "java", "js", "node", "ocaml",
                                         "perl", "php", "py", "python", "rb", "rs", "ruby", "rust");
    size_t end = text_skip(project, 0, is_alphanumeric);
    size_t start = text_skip_back(project, project.length, is_alphanumeric);
    if (end + 1 < project.length && text_is_any_word(text_slice(project, 0, end), languages))
        return text_from(project, end + 1);
    if (text_starts_with(project, "lib") && is_letter(text_at(project, strlen("lib"))))
        return text_from(project, strlen("lib"));
    bool ends_so = start > 1 && text_is_any_word(text_from(project, start), languages);
    return ends_so ? text_slice(project, 0, start - 1) : project;
}

static bool try_package(Search *search, Text package) {
    static const char *const parents[] = {"",      "packages/", "crates/", "pkgs/",
                                          "libs/", "modules/",  "src/"};
    Buffer name = {0};
    bool tried = true;
    for (size_t i = 0; tried && i < COUNT_OF(parents); i++) {
        name.length = 0;
        buffer_add_string(&name, parents[i]);
        buffer_add(&name, package);
        tried = buffer_check(&name, search->error) &&
                try_folder(search, buffer_text(&name), &usual_file);
    }
    buffer_free(&name);
    return tried;
}

/* In a monorepo, the package that has the project's name stands for it, as its tags do. */
static bool search_main_package(Search *search) {
    Text plain = without_language(search->project);
    return try_package(search, search->project) &&
           (text_equal(plain, search->project) || try_package(search, plain));
}

static bool search_notes_folders(Search *search) {
    return try_usual_folders(search, &notes_folder);
}

/* Only known names are entered: any other may be a package, a fixture or someone else's library. */
static bool is_site_folder(Text name, Text project, size_t depth) {
    const char *const *sites =
        WORDS("doc", "docs", "documentation", "site", "sites", "website", "www");
    const char *const *inner =
        WORDS("src", "source", "content", "pages", "en", "about", "markdown", "apt", "community",
              "project", "development", "reference", "topics", "misc");
    if (depth > 0 || text_at(name, project.length) != '-')
        return text_is_any_word(name, sites) || (depth > 0 && text_is_any_word(name, inner));
    Text role = text_from(name, project.length + 1);
    return text_equal(text_slice(name, 0, project.length), project) &&
           (text_is_any_word(role, sites) || text_is_word(role, "distribution"));
}

static bool has_manifest(const Folder *folder) {
    const char *const *manifests = WORDS("package.json", "cargo.toml", "pyproject.toml", "setup.py",
                                         "composer.json", "pom.xml", "go.mod");
    for (size_t i = 0; i < folder->entries.count; i++)
        if (text_is_any_word(folder->entries.items[i].name, manifests))
            return true;
    return false;
}

/* Counts the folders with a page of releases. One beside a manifest is that package's own. */
static bool walk_site(Search *search, Text parent, Text name, size_t depth, size_t *count) {
    Buffer path = {0};
    Folder folder = {0};
    bool walked = list_folder(search, parent, name, &path, &folder);
    if (walked && depth > 0 && !has_manifest(&folder)) {
        Search page = {search->workspace, .error = search->error};
        walked = try_entries(&page, buffer_text(&path), &folder, &site_page);
        bool has_releases = is_found(&page.best) && page.best.changelog.entries.count > 0;
        *count += has_releases;
        keep_if(!walked || has_releases, search, &page.best);
    }
    for (size_t i = 0; walked && depth < DEEPEST_SITE_FOLDER && i < folder.entries.count; i++) {
        const FolderEntry *entry = &folder.entries.items[i];
        if (entry->is_folder && is_site_folder(entry->name, search->project, depth))
            walked = walk_site(search, buffer_text(&path), entry->name, depth + 1, count);
    }
    folder_free(&folder);
    buffer_free(&path);
    return walked;
}

/* Of two pages neither is surely the project's, and a wrong file is worse than none. */
static bool search_sites(Search *search) {
    size_t count = 0;
    bool searched = walk_site(search, search->root, TEXT(""), 0, &count) &&
                    walk_site(search, search->root, TEXT("src/site"), 1, &count);
    if (searched && count > 1)
        changelog_file_free(&search->best);
    return searched;
}

/* Most READMEs are no changelog, so one that cannot be read is no fault. */
static bool search_readme(Search *search) {
    if (try_folder(search, TEXT(""), &readme))
        return true;
    if (search->best.changelog.is_section || error_kind(search->error) != ERROR_INPUT)
        return false;
    error_clear(search->error);
    return true;
}

/* An entry or two with a Debian revision, as in `1.2-1`, are packaging that nobody kept up. */
static bool search_debian(Search *search) {
    if (!try_folder(search, TEXT("debian/"), &usual_file))
        return false;
    search->best.is_debian_fallback = true;
    if (search->best.changelog.entries.count < FEWEST_PACKAGE_ENTRIES &&
        text_has(highest_version(&search->best), '-'))
        changelog_file_free(&search->best);
    return true;
}

/* What is found outside the usual places counts only if it has releases. */
static bool search_other_places(Search *search) {
    static bool (*const places[])(Search *) = {search_longer_names,  search_main_package,
                                               search_notes_folders, search_sites,
                                               search_readme,        search_debian};
    /* `root` may be `.`, but the full path of a file in it has its name. */
    Buffer file = {0};
    Buffer resolved = {0};
    bool searched = path_join(&file, search->root, TEXT("CHANGELOG"), search->error) &&
                    path_resolve(&resolved, file.bytes, search->error);
    Text project = path_name(text_trim_end(path_folder(buffer_text(&resolved)), path_is_separator));
    for (size_t i = 0; searched && i < COUNT_OF(places) && !is_found(&search->best); i++) {
        Search other = {search->workspace, search->root, project, .error = search->error};
        searched = places[i](&other);
        keep_if(searched ? is_found(&other.best) : other.best.path.length > 0, search, &other.best);
    }
    buffer_free(&resolved);
    buffer_free(&file);
    return searched;
}

static bool search_project(Search *search) {
    if (!try_usual_folders(search, &usual_file))
        return false;
    /* It may be only the table of contents of such a folder. */
    if (quality_of(&search->best) == QUALITY_UNRECOGNIZED)
        return search_notes_folders(search);
    return quality_of(&search->best) > QUALITY_EMPTY || search_other_places(search);
}

bool changelog_find(ChangelogFile *file, Workspace *workspace, Text folder, Error *error) {
    Settings *settings = settings_in_folder(workspace, folder, error);
    if (!settings)
        return false;
    Search search = {workspace, folder, .error = error};
    Text name = NO_TEXT;
    bool was_read =
        settings_text(settings, "main_changelog", &name, error) &&
        (name.length > 0 ? changelog_file_read(&search.best, workspace, folder, name, error)
                         : search_project(&search));
    settings_unref(settings);
    *file = search.best;
    return was_read && changelog_file_is_recognized(file, error);
}
