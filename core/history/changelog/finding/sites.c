#include "core/history/changelog/finding/sites.h"

#include "core/system/system.h"

enum { DEEPEST_FOLDER = 4 };

typedef struct {
    Text project; /* the name of its folder */
    SiteVisitor *visit;
    void *context;
} Walk;

/* Only known names are entered: any other may be a package, a fixture or someone else's library. */
static const char *const site_names[] = {"doc",   "docs",    "documentation", "site",
                                         "sites", "website", "www",           NULL};
static const char *const inner_names[] = {
    "src",       "source",  "content",     "pages",     "en",     "about", "markdown", "apt",
    "community", "project", "development", "reference", "topics", "misc",  NULL};
static const char *const manifests[] = {"package.json",  "cargo.toml", "pyproject.toml", "setup.py",
                                        "composer.json", "pom.xml",    "go.mod",         NULL};

/* `gadget-docs` or `gadget-distribution`, in the project `gadget`. */
static bool is_site_module(Text name, Text project) {
    Text role = text_from(name, text_skip_back(name, name.length, is_letter));
    return name.length == project.length + 1 + role.length &&
           text_equal(text_slice(name, 0, project.length), project) &&
           text_at(name, project.length) == '-' &&
           (text_is_any_word(role, site_names) || text_is_word(role, "distribution"));
}

static bool leads_to_pages(const Walk *walk, const FolderEntry *entry, size_t depth) {
    if (!entry->is_folder || depth == DEEPEST_FOLDER)
        return false;
    return text_is_any_word(entry->name, site_names) ||
           (depth == 0 ? is_site_module(entry->name, walk->project)
                       : text_is_any_word(entry->name, inner_names));
}

/* A changelog beside a manifest is that package's own. */
static bool is_package(const Folder *folder) {
    for (size_t i = 0; i < folder->entries.count; i++)
        if (text_is_any_word(folder->entries.items[i].name, manifests))
            return true;
    return false;
}

static bool walk_folder(const Walk *walk, Text path, size_t depth, Error *error) {
    Folder folder = {0};
    bool walked = disk_list(path.length > 0 ? path.bytes : ".", &folder, error);
    if (walked && depth > 0 && !is_package(&folder))
        walked = walk->visit(walk->context, path, &folder, error);
    for (size_t i = 0; walked && i < folder.entries.count; i++) {
        const FolderEntry *entry = &folder.entries.items[i];
        if (!leads_to_pages(walk, entry, depth))
            continue;
        Buffer inner = {0};
        walked = path_join(&inner, path, entry->name, error);
        walked = walked && walk_folder(walk, buffer_text(&inner), depth + 1, error);
        buffer_free(&inner);
    }
    folder_free(&folder);
    return walked;
}

bool sites_visit(Text root, Text project, SiteVisitor *visit, void *context, Error *error) {
    Buffer start = {0};
    Buffer maven = {0};
    Walk walk = {project, visit, context};
    bool walked = root.length == 0 || path_copy(&start, root, error);
    walked = walked && walk_folder(&walk, buffer_text(&start), 0, error);
    walked = walked && path_join(&maven, root, TEXT("src/site"), error);
    walked = walked && walk_folder(&walk, buffer_text(&maven), 1, error);
    buffer_free(&maven);
    buffer_free(&start);
    return walked;
}
