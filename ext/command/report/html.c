/*
 * The report as one HTML file, which loads nothing, and its timeline alone as SVG. The pictures
 * stretch with the page, while their text and marks keep their size. Only a portfolio has a script.
 */
#include "ext/command/report/report.h"

/* For text and for quoted attributes. */
static void escape(Buffer *out, Text text) {
    for (size_t i = 0; i < text.length; i++) {
        if (is_one_of(text.bytes[i], "&<>\"'"))
            buffer_format(out, "&#%d;", text.bytes[i]);
        else
            buffer_add_char(out, text.bytes[i]);
    }
}

/* False if no release has a date, so that there is nothing to draw. */
static bool lay_out(Page *page) {
    page->escape = escape;
    page_run(page, "ext/command/report/sections.sql");
    page_run(page, "ext/command/report/pictures.sql");
    Rows frames = page_query(page, "SELECT 1 FROM picture_frame");
    bool can_draw = frames.count > 0;
    rows_free(&frames);
    return can_draw;
}

/* These three write the inside of an <svg>. The legend defines the marks that the timeline uses. */
static void write_legend(const Page *page) {
    buffer_add_string(
        page->out,
        "<defs><circle id='release' r='5.5'/><circle id='patch' r='3'/>"
        "<circle id='pre' r='2.75'/><path id='backport' d='M0-5.5 5.5 0 0 5.5-5.5 0z'/>"
        "<path id='long' d='M-1-7h2v14h-2z'/><path id='short' d='M-.6-3h1.2v6h-1.2z'/></defs>\n");
    page_write(page, "SELECT * FROM picture_legend",
               "<use href='#{kind}' class='{kind}' x='{x}' y='10'/>"
               "<text x='{x}' dx='10' y='10' dy='4'>{label}</text>\n");
}

static void write_timeline(const Page *page) {
    page_write(page, "SELECT * FROM picture_ticks, picture_frame",
               "<line class='grid' x1='{x}%' x2='{x}%' y1='22' y2='{height}'/>"
               "<text class='tick {class}' x='{x}%' y='16'>{label}</text>\n");
    page_write(
        page, "SELECT *, y - 7 AS raised FROM picture_rows",
        "<line class='guide' x2='{stable_x}%' y1='{y}' y2='{y}'/>"
        "<line class='preview' x1='{first_x}%' x2='{stable_x}%' y1='{raised}' y2='{raised}'/>"
        "<text class='label {class}' x='-12' y='{y}' dy='4'>{label}</text>"
        "<text class='latest wide' x='{last_x}%' dx='12' y='{y}' dy='4'>{latest}</text>\n");
    page_write(page, "SELECT * FROM picture_rows WHERE stable_x < last_x",
               "<line class='support' x1='{stable_x}%' x2='{last_x}%' y1='{y}' y2='{y}'/>\n");
    page_write(page, "SELECT * FROM picture_shapes",
               "<use href='#{shape}' class='{kind}' x='{x}%' y='{y}'><title>{tip}</title></use>\n");
}

static void write_cadence(const Page *page) {
    page_write(page, "SELECT * FROM picture_ticks",
               "<line class='grid' x1='{x}%' x2='{x}%' y1='110' y2='115'/>"
               "<text class='tick {class}' x='{x}%' y='128'>{label}</text>\n");
    page_write(page,
               "SELECT DISTINCT top * column1 / 2 AS count, 110 - 50 * column1 AS y "
               "FROM picture_bars, (VALUES (0), (1), (2))",
               "<line class='grid' x2='100%' y1='{y}' y2='{y}'/>"
               "<text class='count' x='-8' y='{y}' dy='4'>{count}</text>\n");
    page_write(page, "SELECT * FROM picture_bars",
               "<rect class='period' x='{x}%' width='{width}%' y='{y}' height='{height}'>"
               "<title>{tip}</title></rect>\n");
}

void report_as_svg(Page *page) {
    if (!lay_out(page) && page_ok(page))
        error_set(page->error, ERROR_INPUT, "no release has a date, so there is no timeline");
    page_write(page,
               "SELECT *, height + 84 AS total, height + 83 AS inside FROM picture_frame, headline",
               "<svg xmlns='http://www.w3.org/2000/svg' width='860' height='{total}' "
               "viewBox='0 0 860 {total}' role='img'>\n<title>{name}: {summary}</title>\n"
               "<rect class='paper' x='.5' y='.5' width='859' height='{inside}' rx='8'/>\n"
               "<text x='20' y='32'><tspan class='title'>{name}</tspan>"
               "<tspan dx='10'>{summary}</tspan></text>\n<style>\n");
    buffer_add_string(page->out, embedded_file("ext/command/report/picture.css"));
    buffer_add_string(page->out, "</style>\n<svg x='20' y='44'>\n");
    write_legend(page);
    page_write(
        page, "SELECT *, left + 18 AS x, 830 - left - right AS width FROM picture_frame",
        "</svg>\n<svg x='{x}' y='72' width='{width}' height='{height}' overflow='visible'>\n");
    write_timeline(page);
    buffer_add_string(page->out, "</svg>\n</svg>\n");
}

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

static void write_table(const Page *page, const Section *section) {
    const Rows *table = &section->table;
    buffer_add_string(page->out, "<table>\n<thead><tr>");
    for (size_t i = 0; i < table->names.count; i++) {
        ColumnContent content = column_content(table, i);
        buffer_format(page->out, "<th%s>%s", class_of[content],
                      content == HOLDS_BAR ? "" : table->names.items[i].bytes);
    }
    buffer_add_string(page->out, "\n<tbody>\n");
    for (size_t row = 0; row < table->count; row++)
        write_row(page, section, row);
}

static void write_portfolio(const Page *page) {
    page_write(page, "SELECT iif(EXISTS (SELECT 1 FROM report_lag), 'pinned', '') AS class",
               "<table class='portfolio {class}'>\n<thead><tr><th>component<th>latest"
               "<th class='number'>age<th class='number detail'>releases"
               "<th class='number'>last year<th class='number detail'>gap"
               "<th class='number lag'>lag<th class='timeline'><div>");
    page_write(page, "SELECT * FROM portfolio_years", "<span style='left:{x}%'>{year}</span>");
    buffer_add_string(page->out, "</div>\n<tbody>\n");
    page_write(page, "SELECT * FROM portfolio_rows",
               "<tr class='{class}'><td>{name}<td data-sort='{latest_rank}'>{latest}"
               "<td class='number' data-sort='{age}' title='{date}'>{age_in_words}"
               "<td class='number detail'>{releases}<td class='number'>{last_year}"
               "<td class='number detail'>{gap}<td class='number lag'>{libyears}"
               "<td class='timeline'><svg viewBox='0 0 400 20' preserveAspectRatio='none'>"
               "<path class='pre' d='{pre_path}'/><path class='patch' d='{patch_path}'/>"
               "<path class='release' d='{release_path}'/></svg>\n");
}

static void write_section(const Page *page, const Section *section) {
    const Rows *table = &section->table;
    bool is_portfolio = text_is(section->name, "portfolio");
    buffer_format(page->out, "<section id='%s'>\n<h2>%s</h2>\n", section->name.bytes,
                  section->title.bytes);
    if (section->lead.bytes)
        buffer_format(page->out, "<p>%s</p>\n", section->lead.bytes);
    if (is_portfolio)
        page_write(page, "SELECT * FROM portfolio_legend", "<p>{legend}</p>\n");
    buffer_add_string(page->out, "<div class='table'>");
    if (is_portfolio)
        write_portfolio(page);
    else
        write_table(page, section);
    buffer_add_string(page->out, "</table></div>\n");
    if (section->shown < table->count)
        buffer_format(page->out, "<label><input type='checkbox'> Show %zu more</label>\n",
                      table->count - section->shown);
    buffer_add_string(page->out, "</section>\n");
}

#define PLOT "<div class='plot' style='--left:{left}px;--narrow:{narrow_left}px;--right:{right}px'>"

static void write_pictures(const Page *page) {
    buffer_add_string(page->out, "<section id='timeline'>\n<h2>Timeline</h2>\n"
                                 "<p>A bar runs from the first release of a line to its last.");
    page_write(page, "SELECT 1 FROM picture_shapes WHERE shape <> kind LIMIT 1",
               " In crowded rows, each release is a stroke.");
    page_write(page, "SELECT hidden FROM picture_frame WHERE hidden > 0",
               " Components that were released less recently ({hidden}) are in the tables only.");
    buffer_add_string(page->out, "</p>\n<svg height='20' aria-hidden='true'>");
    write_legend(page);
    page_write(page, "SELECT * FROM picture_frame, headline",
               "</svg>\n" PLOT
               "<svg height='{height}' role='img' aria-label='A timeline of {summary}'>\n");
    write_timeline(page);
    page_write(page, "SELECT * FROM picture_frame, picture_scale",
               "</svg></div>\n</section>\n<section id='cadence'>\n<h2>Cadence</h2>\n"
               "<p>Releases in each {period_name}.</p>\n" PLOT
               "<svg height='130' role='img' aria-label='Releases in each {period_name}'>\n");
    write_cadence(page);
    buffer_add_string(page->out, "</svg></div>\n</section>\n");
}

static void write_header(const Page *page, bool is_portfolio) {
    buffer_format(page->out,
                  "<!doctype html>\n<html lang='en'>\n<meta charset='utf-8'>\n"
                  "<meta http-equiv='Content-Security-Policy' "
                  "content=\"default-src 'none'; style-src 'unsafe-inline'%s\">\n"
                  "<meta name='viewport' content='width=device-width, initial-scale=1'>\n",
                  is_portfolio ? "; script-src 'unsafe-inline'" : "");
    page_write(page, "SELECT name FROM source", "<title>{name} releases</title>\n<style>\n");
    buffer_add_string(page->out, embedded_file("ext/command/report/picture.css"));
    buffer_add_string(page->out, embedded_file("ext/command/report/page.css"));
    if (is_portfolio)
        buffer_add_string(page->out, embedded_file("ext/command/report/portfolio.css"));
    page_write(
        page, "SELECT * FROM headline",
        "</style>\n<main>\n<header>\n<h1>{name} <span>releases</span></h1>\n<p>{summary}</p>\n");
    page_write(page, "SELECT * FROM headline_notes", "<p class='note'>{note}</p>\n");
    buffer_add_string(page->out, "<dl>\n");
    page_write(page, "SELECT * FROM headline_figures",
               "<div><dt>{label}<dd><b>{figure}</b> {detail}</div>\n");
    buffer_add_string(page->out, "</dl>\n</header>\n");
}

#define FOOTER "<footer>Made with " PROGRAM ".</footer>\n</main>\n"

void report_as_html(Page *page) {
    bool can_draw = lay_out(page);
    write_header(page, false);
    if (can_draw)
        write_pictures(page);
    /* The cadence is a picture here, and lead time follows it. */
    page_write_sections(page,
                        "SELECT name, title, lead, shown FROM sections "
                        "WHERE name <> 'cadence' ORDER BY name <> 'lead_time', rowid",
                        write_section);
    buffer_add_string(page->out, FOOTER);
}

void portfolio_as_html(Page *page) {
    page->escape = escape;
    page_run(page, "ext/command/report/portfolio.sql");
    write_header(page, true);
    buffer_add_string(page->out, "<div class='filter'></div>\n");
    page_write_sections(page, "SELECT name, title, lead, shown FROM sections", write_section);
    buffer_format(page->out, FOOTER "<script>\n%s</script>\n",
                  embedded_file("ext/command/report/portfolio.js"));
}
