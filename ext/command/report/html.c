/* The report as one HTML file, which has no script and loads nothing. */
#include "ext/command/command.h"
#include "ext/command/report/formats.h"
#include "ext/command/report/picture/picture.h"

static const char *const class_of[] = {
    [HOLDS_TEXT] = "", [HOLDS_NUMBERS] = " class='number'", [HOLDS_BAR] = " class='bar'"};

static void write_row(const Page *page, const Section *section, size_t row) {
    const Rows *table = &section->table;
    buffer_add_string(page->out, row < section->shown ? "<tr>" : "<tr class='more'>");
    for (size_t i = 0; i < table->names.count; i++) {
        Cell cell = rows_cell(table, row, i);
        if (text_is(table->names.items[i], "bar")) {
            buffer_format(page->out, "<td class='bar'><i style='width:%zu%%'></i>",
                          cell.text.length * 100 / 40);
        } else {
            buffer_format(page->out, "<td%s>",
                          class_of[cell.is_number ? HOLDS_NUMBERS : HOLDS_TEXT]);
            page_write_text(page, cell.text);
        }
    }
    buffer_add_char(page->out, '\n');
}

static void write_section(const Page *page, const Section *section) {
    const Rows *table = &section->table;
    buffer_format(page->out, "<section id='%s'>\n<h2>%s</h2>\n", section->name.bytes,
                  section->title.bytes);
    if (section->lead.bytes)
        buffer_format(page->out, "<p>%s</p>\n", section->lead.bytes);
    buffer_add_string(page->out, "<div class='table'><table>\n<thead><tr>");
    for (size_t i = 0; i < table->names.count; i++) {
        ColumnContent content = column_content(table, i);
        buffer_format(page->out, "<th%s>%s", class_of[content],
                      content == HOLDS_BAR ? "" : table->names.items[i].bytes);
    }
    buffer_add_string(page->out, "\n<tbody>\n");
    for (size_t row = 0; row < table->count; row++)
        write_row(page, section, row);
    buffer_add_string(page->out, "</table></div>\n");
    if (section->shown < table->count)
        buffer_format(page->out, "<label><input type='checkbox'> Show %zu more</label>\n",
                      table->count - section->shown);
    buffer_add_string(page->out, "</section>\n");
}

#define PLOT "<div class='plot' style='--left:{left}px;--narrow:{narrow_left}px;--right:{right}px'>"

static bool write_pictures(const Page *page) {
    static const Piece before_legend[] = {
        {NULL, "<section id='timeline'>\n<h2>Timeline</h2>\n"
               "<p>A bar runs from the first release of a line to its last."},
        {"SELECT 1 FROM picture_shapes WHERE shape <> kind LIMIT 1",
         " In crowded rows, each release is a stroke."},
        {"SELECT hidden FROM picture_frame WHERE hidden > 0",
         " Components that were released less recently ({hidden}) are in the tables only."},
        {NULL, "</p>\n<svg height='20' aria-hidden='true'>"},
    };
    static const Piece before_timeline[] = {
        {"SELECT * FROM picture_frame, headline",
         "</svg>\n" PLOT
         "<svg height='{height}' role='img' aria-label='A timeline of {summary}'>\n"},
    };
    static const Piece before_cadence[] = {
        {"SELECT * FROM picture_frame, picture_scale",
         "</svg></div>\n</section>\n<section id='cadence'>\n<h2>Cadence</h2>\n"
         "<p>Releases in each {period_name}.</p>\n" PLOT
         "<svg height='130' role='img' aria-label='Releases in each {period_name}'>\n"},
    };
    if (!PAGE_WRITE(page, before_legend))
        return false;
    if (!picture_write_legend(page))
        return false;
    if (!PAGE_WRITE(page, before_timeline))
        return false;
    if (!picture_write_timeline(page))
        return false;
    if (!PAGE_WRITE(page, before_cadence))
        return false;
    if (!picture_write_cadence(page))
        return false;
    buffer_add_string(page->out, "</svg></div>\n</section>\n");
    return true;
}

static const Piece head[] = {
    {"SELECT name FROM source",
     "<!doctype html>\n<html lang='en'>\n<meta charset='utf-8'>\n"
     "<meta http-equiv='Content-Security-Policy' "
     "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
     "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
     "<title>{name} releases</title>\n<style>\n"},
};

static const Piece headline[] = {
    {"SELECT * FROM headline",
     "</style>\n<main>\n<header>\n<h1>{name} <span>releases</span></h1>\n<p>{summary}</p>\n"},
    {"SELECT * FROM headline_notes", "<p class='note'>{note}</p>\n"},
    {NULL, "<dl>\n"},
    {"SELECT * FROM headline_figures", "<div><dt>{label}<dd><b>{figure}</b> {detail}</div>\n"},
    {NULL, "</dl>\n</header>\n"},
};

/* The cadence is a picture here, and lead time follows it. */
static const char sections_sql[] = "SELECT name, title, lead, shown FROM sections "
                                   "WHERE name <> 'cadence' ORDER BY name <> 'lead_time', rowid";

bool report_as_html(Database *database, Buffer *out, Error *error) {
    Page page = {database, out, error, escape_markup};
    bool can_draw = false;
    if (!picture_lay_out(&page, &can_draw))
        return false;
    if (!PAGE_WRITE(&page, head))
        return false;
    buffer_add_string(out, embedded_file("ext/command/report/picture/picture.css"));
    buffer_add_string(out, embedded_file("ext/command/report/page.css"));
    if (!PAGE_WRITE(&page, headline))
        return false;
    if (can_draw && !write_pictures(&page))
        return false;
    if (!page_write_sections(&page, sections_sql, write_section))
        return false;
    buffer_add_string(out, "<footer>Made with " PROGRAM ".</footer>\n</main>\n");
    return true;
}
