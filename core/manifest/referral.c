#include "core/manifest/referral.h"

#include "core/system/system.h"

enum { MOST_IMPORTS = 4 };

/* `text` with each byte of `from` replaced by the one at the same index of `to`, and `suffix`. */
static Text respelled(ManifestCache *cache, Text text, const char *from, const char *to,
                      const char *suffix) {
    Buffer out = {0};
    for (size_t i = 0; i < text.length; i++) {
        char c = text.bytes[i];
        buffer_add_char(&out, (char)(is_one_of(c, from) ? to[strchr(from, c) - from] : c));
    }
    buffer_add_string(&out, suffix);
    Text kept = arena_take(&cache->arena, &out);
    buffer_free(&out);
    return kept;
}

static bool find_module_in(ManifestCache *cache, Text dir, Text module, Text variable,
                           const Manifest **target) {
    static const char *const endings[] = {"/__init__.py", ".py"};
    for (size_t i = 0; !*target && i < COUNT_OF(endings); i++) {
        Text name = respelled(cache, module, ".-", "/_", endings[i] + (module.length == 0));
        if (!cache_find(cache, &manifest_types[TYPE_PYTHON_MODULE], cache_path(cache, dir, name),
                        variable, target))
            return false;
    }
    return true;
}

/* `package` is the project's manifest, and `importer` that or a module on the way. */
static bool find_module(ManifestCache *cache, const Manifest *package, const Manifest *importer,
                        const Manifest **target) {
    const Referral *referral = &importer->search.referral;
    size_t dots = text_skip_byte(referral->module, 0, '.');
    Text module = text_from(referral->module, dots);
    *target = NULL;
    if (dots > 0) {
        Text dir = path_folder(importer->path);
        for (size_t i = 1; i < dots; i++)
            dir = cache_path(cache, dir, TEXT(".."));
        return find_module_in(cache, dir, module, referral->variable, target);
    }
    const Text sources[] = {package->search.referral.sources, TEXT("src"), TEXT("lib")};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        Text dir = cache_path(cache, path_folder(package->path), sources[i]);
        if (!find_module_in(cache, dir, module, referral->variable, target))
            return false;
    }
    return true;
}

static bool follow_python(ManifestCache *cache, const Manifest *package, const Manifest **target) {
    const Referral *referral = &package->search.referral;
    if (referral->file.bytes) {
        TypeId type = text_ends_with(referral->file, ".py") ? TYPE_PYTHON_MODULE : TYPE_PYTHON_TEXT;
        Text path = cache_path(cache, path_folder(package->path), referral->file);
        if (!cache_find(cache, &manifest_types[type], path, NO_TEXT, target))
            return false;
    } else if (referral->module.bytes && !find_module(cache, package, package, target)) {
        return false;
    }
    for (size_t i = 0; i < MOST_IMPORTS && *target && (*target)->search.referral.module.bytes; i++)
        if (!find_module(cache, package, *target, target))
            return false;
    return true;
}

/* Where Bundler's template puts the gem's version.rb, else the one that the gemspec requires. */
static bool follow_gemspec(ManifestCache *cache, const Manifest *gemspec, const Manifest **target) {
    Text name = gemspec->search.package;
    Text required = gemspec->search.referral.file;
    if (!name.bytes) {
        name = path_name(gemspec->path);
        name.length -= strlen(".gemspec");
    }
    /* File.expand_path("../lib/x/version", __FILE__) starts from the file, and not its folder. */
    while (text_starts_with(required, "../") || text_starts_with(required, "/"))
        required = text_from(required, text_find(required, 0, '/') + 1);
    required = respelled(cache, required, "", "", text_ends_with(required, ".rb") ? "" : ".rb");
    Text dir = path_folder(gemspec->path);
    Text lib = cache_path(cache, dir, TEXT("lib"));
    const Text paths[] = {
        cache_path(cache, lib, respelled(cache, name, "-", "/", "/version.rb")),
        cache_path(cache, lib, respelled(cache, name, "-", "_", "/version.rb")),
        cache_path(cache, lib, respelled(cache, name, "", "", "/version.rb")),
        cache_path(cache, dir, required),
        cache_path(cache, lib, required),
        cache_path(cache, lib, TEXT("version.rb")),
    };
    for (size_t i = 0; !*target && i < COUNT_OF(paths); i++)
        if (!cache_find(cache, &manifest_types[TYPE_VERSION_RB], paths[i], NO_TEXT, target))
            return false;
    return true;
}

bool referral_follow(ManifestCache *cache, const Manifest *manifest, const Manifest **target) {
    *target = NULL;
    if (manifest->problem.bytes)
        return true;
    if (manifest->type == &manifest_types[TYPE_GEMSPEC])
        return follow_gemspec(cache, manifest, target);
    return follow_python(cache, manifest, target);
}
