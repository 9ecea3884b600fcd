/* A package URL on the first line, and then an advisory or a bill of materials. */
#include "core/advisory/advisory.h"
#include "core/advisory/cyclonedx.h"
#include "tests/fuzz/fuzzer.h"

static void check_purl(Text text) {
    Purl purl = {0};
    InventoryRow row = {0};
    Error error = {0};
    insist_on_reason(purl_read(&purl, text, &error), &error);
    insist(inventory_row_read(&row, purl.ecosystem, purl.package, purl.version, &error),
           "any row can be read");
    insist(row.problem.bytes || (row.key.bytes && purl.scheme), "a row is placed or listed");
    arena_free(&row.arena);
    arena_free(&purl.arena);
}

static bool holds(const Affected *row, Text key) {
    return text_compare(row->min_key, key) <= 0 && text_compare(key, row->max_key) <= 0;
}

static void check_row(Advisory *advisory, const Affected *row) {
    const PackageId *package = &advisory->packages.items[row->package];
    insist(!row->problem.bytes != !row->min_key.bytes, "a row has keys or a problem");
    if (!row->min_key.bytes)
        return;
    insist(holds(row, row->min_key), "no interval is empty");
    Text key;
    if (row->min.bytes && package_version_key(package, row->min, &key, &advisory->arena))
        insist(holds(row, key), "the lowest version is affected");
    if (row->fixed.bytes)
        insist(!holds(row, package_bound_key(package, row->fixed, &advisory->arena)),
               "the fix is not affected");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text rest = input_text(data, size);
    Text first = next_line(&rest);
    check_purl(first);
    Advisory advisory = {0};
    insist(advisory_read(&advisory, rest.bytes ? rest : first, &(Error){0}),
           "any text can be read");
    for (size_t i = 0; i < advisory.affected.count; i++)
        check_row(&advisory, &advisory.affected.items[i]);
    advisory_free(&advisory);
    Bom bom = {0};
    Error error = {0};
    insist_on_reason(bom_read(&bom, rest.bytes ? rest : first, NULL, &error), &error);
    bom_free(&bom);
    return 0;
}
