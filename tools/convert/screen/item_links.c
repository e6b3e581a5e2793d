#include "tools/convert/screen/item_links.h"

#include "formats/screen/text/parameters.h"
#include "formats/support/utf8.h"
#include "tools/text/unicode.h"

#include <string.h>

#define ARROW "->"

/* An item that ends in a space is written in quotes, which may be repeated here. */
static Text trimmed(const char *start, const char *end)
{
    start = text_skip_blanks(start);
    while (end > start && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    bool is_quoted = end - start >= 2 && (*start == '"' || *start == '\'') && end[-1] == *start;
    return is_quoted ? text_format("%.*s", (int)(end - start - 2), start + 1)
                     : text_format("%.*s", (int)MAX_OF(end - start, 0), start);
}

bool item_link_parse(const char *text, ItemLink *link)
{
    Buffer composed = {0};
    text_compose(text, &composed);
    const char *whole = buffer_text(&composed), *arrow = NULL;
    for (const char *at = whole; (at = strstr(at, ARROW)) != NULL; at++)
        arrow = at;
    link->item = arrow ? trimmed(whole, arrow) : text_format("%s", whole);
    link->action = arrow ? trimmed(arrow + strlen(ARROW), whole + composed.size) : (Text){""};
    buffer_free(&composed);
    return arrow != NULL;
}

void item_link_add(ScreenBuilder *builder, const ItemLink *link)
{
    TextParameters *text = builder->parameters;
    if (text->links.count == 0)
        text->links.first = screen_count(&builder->file, TABLE_LINKS);
    ScreenLink row = {.item = screen_builder_add_string(builder, link->item.text)};
    row.action = screen_builder_add_string(builder, link->action.text);
    screen_add(&builder->file, TABLE_LINKS, &row, 1);
    text->links.count++;
}
