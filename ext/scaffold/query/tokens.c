#include "ext/scaffold/query/tokens.h"

static bool is_name_byte(char c) {
    return is_alphanumeric(c) || c == '_' || (unsigned char)c > 0x7F;
}

static Text after(Text sql, size_t start, const char *closer) {
    size_t end = text_search(sql, start, closer);
    return text_from(sql, end < sql.length ? end + strlen(closer) : end);
}

static Text skip_space_and_comments(Text sql) {
    for (;;) {
        sql = text_from(sql, text_skip(sql, 0, is_space));
        if (text_starts_with(sql, "--"))
            sql = after(sql, 2, "\n");
        else if (text_starts_with(sql, "/*"))
            sql = after(sql, 2, "*/");
        else
            return sql;
    }
}

Text token_take(Text *sql) {
    Text rest = skip_space_and_comments(*sql);
    char first = text_at(rest, 0);
    if (is_one_of(first, "'\"`["))
        *sql = after(rest, 1, (const char[]){(char)(first == '[' ? ']' : first), '\0'});
    else if (is_name_byte(first) || is_one_of(first, ":@$"))
        *sql = text_from(rest, text_skip(rest, 1, is_name_byte));
    else
        *sql = text_from(rest, rest.length > 0);
    return text_slice(rest, 0, rest.length - sql->length);
}

static Text without_quotes(Text token) {
    bool is_quoted = token.length > 2 && is_one_of(token.bytes[0], "\"`[");
    return is_quoted ? text_slice(token, 1, token.length - 1) : token;
}

bool token_names(Text token, Text name) {
    token = without_quotes(token);
    name = without_quotes(name);
    for (size_t i = 0; i < token.length; i++)
        if (to_lower(token.bytes[i]) != to_lower(text_at(name, i)))
            return false;
    return token.length == name.length;
}
