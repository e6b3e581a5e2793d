#include "tools/review/page.h"

#include "formats/support/utf8.h"
#include "tools/base/json.h"
#include "tools/preview/data_uri.h"
#include "tools/preview/glass.h"
#include "tools/review/difference.h"

/* A browser slows down with many more. The text goes on. */
enum { PICTURE_PAIRS_MAX = 400 };

static const char style[] =
    ":root { color-scheme: light dark; }\n"
    "body { max-width: 1600px; margin: 0 auto; padding: 16px 24px; font: 15px/1.45 system-ui, "
    "sans-serif; }\n"
    "h1, h2, p, figcaption { margin: 6px 0; overflow-wrap: anywhere; }\n"
    "h2 { margin-top: 24px; padding-top: 16px; border-top: 1px solid #8886; font: 600 16px "
    "ui-monospace, monospace; }\n"
    "h2 span { margin-left: 8px; padding: 2px 8px; border-radius: 4px; font: 600 13px system-ui, "
    "sans-serif; background: #1b6b35; color: #fff; }\n"
    "h2 .alarming { background: #b3261e; }\n"
    ".pictures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 380px), "
    "1fr)); gap: 8px 16px; }\n"
    "figure { margin: 0; }\n"
    "img { box-sizing: border-box; width: 100%; border: 4px solid #0c0e12; image-rendering: "
    "pixelated; }\n";

void markup_append_text(Buffer *markup, const char *text)
{
    while (*text) {
        uint32_t character = utf8_next(&text);
        if (character == '&' || character == '<' || character == '>' || character == '"')
            buffer_printf(markup, "&#%u;", (unsigned)character);
        else if (character == '\n' || (character < 0xFFFE && unicode_is_printable(character)) ||
                 (character > 0xFFFF && character <= UNICODE_MAX))
            utf8_append(markup, character);
        else
            buffer_add_u8(markup, '?');
    }
}

static void append_element(Buffer *html, const char *tag, const char *text)
{
    buffer_printf(html, "<%s>", tag);
    markup_append_text(html, text);
    buffer_printf(html, "</%s>\n", tag);
}

void review_page_add_section(ReviewPage *page, const char *name, const char *verdict,
                             bool is_alarming)
{
    if (!page)
        return;
    page->section_count++;
    buffer_printf(&page->body, "<h2>");
    markup_append_text(&page->body, name);
    buffer_printf(&page->body, " <span%s>%s</span></h2>\n",
                  is_alarming ? " class=\"alarming\"" : "", verdict);
}

void review_page_add_text(ReviewPage *page, const char *text)
{
    if (page)
        append_element(&page->body, "p", text);
}

static void append_figure(ReviewPage *page, const char *label, const Raster *raster)
{
    Buffer *html = &page->body;
    json_t *last = json_array_get(page->pictures, json_array_size(page->pictures) - 1);
    if (last)
        json_array_append_new(json_object_get(last, "figures"),
                              json_pack("{ss so}", "label", label, "image", data_uri(raster)));
    json_t *uri = data_uri(raster);
    buffer_printf(html, "<figure>");
    append_element(html, "figcaption", label);
    buffer_printf(html, "<img alt=\"");
    markup_append_text(html, label);
    buffer_printf(html, "\" src=\"%s\"></figure>\n", uri ? json_string_value(uri) : "");
    json_decref(uri);
}

static void append_glass(ReviewPage *page, const char *label, const Bitmap *picture, int panel)
{
    Glass glass = {0};
    cfa_error ignored;
    if (glass_render(&glass, &(Look){panel, SHADE_COUNT, 1}, picture, 1, &ignored))
        append_figure(page, label, &glass.raster);
    else
        page->body.failed = true;
    buffer_free(&glass.pixels);
}

void review_page_add_pictures(ReviewPage *page, const char *caption, const PicturePair *pair)
{
    if (!page)
        return;
    page->picture_count++;
    if (page->picture_count == PICTURE_PAIRS_MAX + 1)
        review_page_add_text(page, "There are too many pictures, so the rest are left out.");
    if (page->picture_count > PICTURE_PAIRS_MAX)
        return;

    Buffer *html = &page->body;
    if (page->pictures)
        json_array_append_new(page->pictures,
                              json_pack("{so s[]}", "caption", json_safe(caption), "figures"));
    if (*caption)
        append_element(html, "p", caption);
    buffer_printf(html, "<div class=\"pictures\">\n");
    if (pair->old)
        append_glass(page, page->old_label, pair->old, pair->old_panel);
    if (pair->new)
        append_glass(page, page->new_label, pair->new, pair->new_panel);
    if (pair->old && pair->new) {
        Difference difference = difference_between(pair->old, pair->new);
        DifferencePicture picture;
        difference_draw(pair->old, pair->new, &picture);
        append_figure(page,
                      text_format("Difference: %s", difference_describe(&difference).text).text,
                      &picture.raster);
    }
    buffer_printf(html, "</div>\n");
}

void review_page_write(const ReviewPage *page, const char *title, const char *summary, Buffer *html)
{
    buffer_printf(
        html,
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta "
        "charset=\"utf-8\">\n" REVIEW_PAGE_SIGNATURE
        "\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
        "style-src 'unsafe-inline'\">\n<style>\n%s</style>\n",
        style);
    append_element(html, "title", title);
    buffer_printf(html, "</head>\n<body>\n<main>\n");
    append_element(html, "h1", title);
    append_element(html, "p", summary);
    buffer_add(html, page->body.data, page->body.size);
    buffer_printf(html, "</main>\n</body>\n</html>\n");
    html->failed |= page->body.failed;
}
