#include "ext/command/report/picture/picture.h"

#include "ext/command/command.h"
#include "ext/command/report/formats.h"

void escape_markup(Buffer *out, Text text) {
    for (size_t i = 0; i < text.length; i++) {
        if (is_one_of(text.bytes[i], "&<>\"'"))
            buffer_format(out, "&#%d;", text.bytes[i]);
        else
            buffer_add_char(out, text.bytes[i]);
    }
}

bool picture_lay_out(const Page *page, bool *can_draw) {
    if (!database_read(page->database, "ext/command/report/sections.sql", page->error))
        return false;
    if (!database_read(page->database, "ext/command/report/picture/axis.sql", page->error))
        return false;
    if (!database_read(page->database, "ext/command/report/picture/timeline.sql", page->error))
        return false;
    Rows frames = {0};
    bool succeeded = database_query(page->database, "SELECT 1 FROM picture_frame", NO_BINDINGS,
                                    &frames, page->error);
    *can_draw = frames.count > 0;
    rows_free(&frames);
    return succeeded;
}

bool picture_write_legend(const Page *page) {
    static const Piece pieces[] = {
        {NULL,
         "<defs><circle id='release' r='5.5'/><circle id='patch' r='3'/>"
         "<circle id='pre' r='2.75'/><path id='backport' d='M0-5.5 5.5 0 0 5.5-5.5 0z'/>"
         "<path id='long' d='M-1-7h2v14h-2z'/><path id='short' d='M-.6-3h1.2v6h-1.2z'/></defs>\n"},
        {"SELECT * FROM picture_legend", "<use href='#{kind}' class='{kind}' x='{x}' y='10'/>"
                                         "<text x='{x}' dx='10' y='10' dy='4'>{label}</text>\n"},
    };
    return PAGE_WRITE(page, pieces);
}

bool picture_write_timeline(const Page *page) {
    static const Piece pieces[] = {
        {"SELECT * FROM picture_ticks, picture_frame",
         "<line class='grid' x1='{x}%' x2='{x}%' y1='22' y2='{height}'/>"
         "<text class='tick {class}' x='{x}%' y='16'>{label}</text>\n"},
        {"SELECT *, y - 7 AS raised FROM picture_rows",
         "<line class='guide' x2='{stable_x}%' y1='{y}' y2='{y}'/>"
         "<line class='preview' x1='{first_x}%' x2='{stable_x}%' y1='{raised}' y2='{raised}'/>"
         "<text class='label {class}' x='-12' y='{y}' dy='4'>{label}</text>"
         "<text class='latest wide' x='{last_x}%' dx='12' y='{y}' dy='4'>{latest}</text>\n"},
        {"SELECT * FROM picture_rows WHERE stable_x < last_x",
         "<line class='support' x1='{stable_x}%' x2='{last_x}%' y1='{y}' y2='{y}'/>\n"},
        {"SELECT * FROM picture_shapes",
         "<use href='#{shape}' class='{kind}' x='{x}%' y='{y}'><title>{tip}</title></use>\n"},
    };
    return PAGE_WRITE(page, pieces);
}

bool picture_write_cadence(const Page *page) {
    static const Piece pieces[] = {
        {"SELECT * FROM picture_ticks",
         "<line class='grid' x1='{x}%' x2='{x}%' y1='110' y2='115'/>"
         "<text class='tick {class}' x='{x}%' y='128'>{label}</text>\n"},
        {"SELECT DISTINCT top * column1 / 2 AS count, 110 - 50 * column1 AS y "
         "FROM picture_bars, (VALUES (0), (1), (2))",
         "<line class='grid' x2='100%' y1='{y}' y2='{y}'/>"
         "<text class='count' x='-8' y='{y}' dy='4'>{count}</text>\n"},
        {"SELECT * FROM picture_bars",
         "<rect class='period' x='{x}%' width='{width}%' y='{y}' height='{height}'>"
         "<title>{tip}</title></rect>\n"},
    };
    return PAGE_WRITE(page, pieces);
}

bool report_as_svg(Database *database, Buffer *out, Error *error) {
    static const Piece opening[] = {
        {"SELECT *, height + 84 AS total, height + 83 AS inside FROM picture_frame, headline",
         "<svg xmlns='http://www.w3.org/2000/svg' width='860' height='{total}' "
         "viewBox='0 0 860 {total}' role='img'>\n<title>{name}: {summary}</title>\n"
         "<rect class='paper' x='.5' y='.5' width='859' height='{inside}' rx='8'/>\n"
         "<text x='20' y='32'><tspan class='title'>{name}</tspan>"
         "<tspan dx='10'>{summary}</tspan></text>\n<style>\n"},
    };
    static const Piece between[] = {
        {"SELECT *, left + 18 AS x, 830 - left - right AS width FROM picture_frame",
         "</svg>\n<svg x='{x}' y='72' width='{width}' height='{height}' overflow='visible'>\n"},
    };
    Page page = {database, out, error, escape_markup};
    bool can_draw = false;
    if (!picture_lay_out(&page, &can_draw))
        return false;
    if (!can_draw)
        return FAIL(error, ERROR_INPUT, "no release has a date, so there is no timeline");
    if (!PAGE_WRITE(&page, opening))
        return false;
    buffer_add_string(out, embedded_file("ext/command/report/picture/picture.css"));
    buffer_add_string(out, "</style>\n<svg x='20' y='44'>\n");
    if (!picture_write_legend(&page))
        return false;
    if (!PAGE_WRITE(&page, between))
        return false;
    if (!picture_write_timeline(&page))
        return false;
    buffer_add_string(out, "</svg>\n</svg>\n");
    return true;
}
