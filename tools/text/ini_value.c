#include "tools/text/ini_value.h"

#include "formats/support/utf8.h"

#include <ctype.h>
#include <string.h>

#define BLANKS " \t"

typedef struct {
    const char *open, *close; /* of equal length */
} Quotes;

static const Quotes all_quotes[] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}};

static Span span_between(const char *start, const char *end)
{
    return (Span){(const uint8_t *)start, (size_t)(end - start)};
}

static const Quotes *quotes_at(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(all_quotes); i++)
        if (strncmp(text, all_quotes[i].open, strlen(all_quotes[i].open)) == 0)
            return &all_quotes[i];
    return NULL;
}

bool ini_is_only_comment(const char *text)
{
    return strchr(";#", *text_skip_blanks(text)) != NULL;
}

/* Counts the closing quotes from `start` to before `end`, apart from apostrophes as in "it's". */
static size_t count_inner_quotes(const Quotes *quotes, const char *start, const char *end,
                                 const char **first)
{
    size_t count = 0, length = strlen(quotes->close);
    for (const char *at = start; (at = strstr(at, quotes->close)) < end; at += length) {
        if (isalnum((unsigned char)at[-1]) && isalnum((unsigned char)at[length]))
            continue;
        if (count++ == 0)
            *first = at;
    }
    return count;
}

/* `end` is the last closing quote. */
static IniValue quoted_value(const Quotes *quotes, const char *text, const char *end)
{
    size_t length = strlen(quotes->open);
    const char *start = text + length, *first = NULL;
    size_t inner = count_inner_quotes(quotes, start, end, &first);
    IniValue value = {span_between(text, end + length), span_between(start, end), inner > 0};

    /* In "Start" or "Stop", the first inner quote closes a word. In "say "hi"", it opens one. */
    bool are_paired = inner % 2 == 0 || strcmp(quotes->open, quotes->close) != 0;
    const char *reopened = strstr(start, quotes->open);
    if (first && are_paired && first > start && !isblank((unsigned char)first[-1]) && reopened &&
        reopened >= first)
        value.meant = value.written;
    return value;
}

/* "#1" and "#fff" are values, so a # starts a comment only between blanks. */
static IniValue unquoted_value(const char *text)
{
    size_t length = 0;
    for (size_t at = 0; text[at]; at++) {
        bool after_blank = at > 0 && isblank((unsigned char)text[at - 1]);
        if (after_blank && (text[at] == ';' || (text[at] == '#' && strchr(BLANKS, text[at + 1]))))
            break;
        length = isblank((unsigned char)text[at]) ? length : at + 1;
    }
    Span value = span_between(text, text + length);
    return (IniValue){value, value, false};
}

IniValue ini_value_parse(const char *text)
{
    text += strspn(text, BLANKS);
    const Quotes *quotes = quotes_at(text);
    if (!quotes)
        return unquoted_value(text);
    size_t length = strlen(quotes->open);
    for (const char *end = text + length; (end = strstr(end, quotes->close)) != NULL; end += length)
        if (ini_is_only_comment(end + length))
            return quoted_value(quotes, text, end);
    return unquoted_value(text);
}

static bool span_contains(Span span, const char *text)
{
    for (; span.size > 0; span_take(&span, 1))
        if (span_starts_with(span, text))
            return true;
    return false;
}

static void add_in_unused_quotes(Span text, Buffer *out)
{
    const Quotes *quotes = all_quotes;
    while (quotes < all_quotes + COUNT_OF(all_quotes) - 1 && span_contains(text, quotes->close))
        quotes++;
    buffer_printf(out, "%s%.*s%s", quotes->open, (int)text.size, (const char *)text.data,
                  quotes->close);
}

void ini_value_explain(const IniValue *value, Buffer *message)
{
    size_t length = strlen(quotes_at((const char *)value->written.data)->open);
    Span inside = {value->written.data + length, value->written.size - 2 * length};
    buffer_printf(
        message,
        "this value has quotes inside it, and its first and last were %s; to keep them write ",
        value->meant.size == value->written.size ? "kept" : "dropped");
    add_in_unused_quotes(value->written, message);
    buffer_printf(message, ", and to drop them write ");
    add_in_unused_quotes(inside, message);
}
