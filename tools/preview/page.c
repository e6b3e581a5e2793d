/* Assets are decoded here, into grey PNGs of their ink. The page's script colours those. */
#include "tools/preview/page.h"

#include "formats/support/utf8.h"
#include "libcfa/ui/languages.h"
#include "tools/asset/panel.h"
#include "tools/base/embedded.h"
#include "tools/preview/data_uri.h"
#include "tools/preview/facts.h"
#include "tools/preview/specimen.h"
#include "tools/preview/still.h"

#include <string.h>

extern const EmbeddedFile preview_page_files[];

/* The start of the one line that has what belongs to this build alone, and to no release. */
#define BUILD_LINE "<script type=\"application/json\" id=\"build\">"

enum { FRAMES_MAX = 600, FRAMES_A_STRIP = 100, GLYPHS_A_ROW = 64 };

static json_t *still_view(const Asset *asset)
{
    Bitmap screen;
    still_render(asset, &screen);
    return json_pack("{s[o]}", "images",
                     data_uri(&(Raster){screen.width, screen.height, screen.pixels, NULL, 0}));
}

static json_t *clip_view(Asset *asset, cfa_error *error)
{
    const ClipInfo *info = clip_reader_info(asset->clip);
    uint32_t count = MIN_OF(info->frame_count, FRAMES_MAX);
    json_t *images = json_array(), *durations = json_array();
    json_t *view = json_pack("{so so si}", "images", images, "durations", durations,
                             "framesPerImage", FRAMES_A_STRIP);
    Buffer strip = {0};
    Bitmap picture;
    ClipFrame frame;
    bitmap_blank(&picture, info->width, info->height);
    for (uint32_t done = 1; done <= count && asset_next_frame(asset, &picture, &frame, error);
         done++) {
        json_array_append_new(durations, json_integer(frame.duration_ms));
        buffer_add(&strip, picture.pixels, bitmap_size(&picture));
        if (done % FRAMES_A_STRIP == 0 || done == count) {
            json_array_append_new(images,
                                  data_uri(&(Raster){info->width, (int)strip.size / info->width,
                                                     strip.data, NULL, 0}));
            buffer_truncate(&strip, 0);
        }
    }
    buffer_free(&strip);
    if (json_array_size(durations) == count)
        return view;
    json_decref(view);
    return NULL;
}

static void paint_glyph(const CffFont *font, const uint8_t *glyph, unsigned full_ink,
                        uint8_t *corner)
{
    Bitmap cell;
    bitmap_blank(&cell, MIN_OF(font->cell_width, PANEL_WIDTH),
                 MIN_OF(font->cell_height, PANEL_HEIGHT));
    cff_draw_glyph(font, glyph, full_ink,
                   (Rect){0, 0, cff_advance(font, glyph) - font->spacing_x, cell.height}, &cell);
    for (int y = 0; y < cell.height; y++)
        bitmap_copy_out(&cell, (Rect){0, y, cell.width, 1},
                        corner + (ptrdiff_t)y * GLYPHS_A_ROW * font->cell_width);
}

/* The character behind each code; and the codes that stand in for others, as cfa print has them. */
static void add_spellings(const CffFont *font, json_t *view)
{
    json_t *mapped = json_array(), *stand_ins = json_object();
    for (size_t i = 0; i < cff_map_count(font); i++)
        json_array_append_new(mapped, json_pack("[ii]", (int)cff_map_at(font, i)->character,
                                                (int)cff_map_at(font, i)->code));
    for (const Lookalike *each = lookalikes; each->text; each++) {
        char character[UTF8_MAX + 1];
        utf8_encode(each->character, character);
        CffEncodedText spelling = specimen_encode_text(font, character);
        json_object_set_new(stand_ins, character, json_string(buffer_text(&spelling.codes)));
        cff_encoded_text_free(&spelling);
    }
    json_object_update_new(view, json_pack("{so so si}", "mapped", mapped, "standIns", stand_ins,
                                           "boxAdvance", cff_stand_in_advance(font, CFF_CODE_BOX)));
}

static json_t *font_view(const CffFont *font)
{
    json_t *codes = json_array(), *advances = json_array();
    size_t width = GLYPHS_A_ROW * (size_t)font->cell_width,
           row_bytes = width * (size_t)font->cell_height;
    unsigned full_ink = cff_full_ink(font);
    Buffer sheet = {0};
    for (uint32_t code = font->first; code < font->end; code++) {
        const uint8_t *glyph = cff_glyph(font, code);
        size_t column = json_array_size(codes) % GLYPHS_A_ROW;
        if (!glyph || (column == 0 && !buffer_extend(&sheet, row_bytes)))
            continue;
        paint_glyph(font, glyph, full_ink,
                    sheet.data + sheet.size - row_bytes + column * (size_t)font->cell_width);
        json_array_append_new(codes, json_integer(code));
        json_array_append_new(advances, json_integer(cff_advance(font, glyph)));
    }
    json_t *image = data_uri(&(Raster){(int)width, (int)(sheet.size / width), sheet.data, NULL, 0});
    buffer_free(&sheet);
    json_t *view = json_pack("{s[o] so so si}", "images", image, "codes", codes, "advances",
                             advances, "glyphsPerRow", GLYPHS_A_ROW);
    add_spellings(font, view);
    return view;
}

/* Each screen in each language, as far as FRAMES_MAX allows. */
static json_t *ui_view(Asset *asset)
{
    cfa_ui *ui = asset->ui;
    json_t *images = json_array();
    int count = ui_screen_count(ui);
    for (int i = 0; i < count * MIN_OF(ui_language_count(ui), MAX_OF(FRAMES_MAX / count, 1)); i++) {
        const Bitmap *picture =
            asset_draw_screen(asset, i % count, ui_language_name(ui, i / count));
        json_array_append_new(
            images, data_uri(&(Raster){picture->width, picture->height, picture->pixels, NULL, 0}));
    }
    return json_pack("{so}", "images", images);
}

static json_t *view_of(Asset *asset)
{
    cfa_error ignored;
    switch (asset->kind) {
    case ASSET_FONT:
        return font_view(&asset->font);
    case ASSET_UI:
        return ui_view(asset);
    case ASSET_CLIP:
        return clip_view(asset, &ignored);
    default:
        return still_view(asset);
    }
}

json_t *page_entry(const char *path, const char *label, Point raw_size)
{
    Asset asset;
    cfa_error ignored;

    json_t *facts =
        asset_open(&asset, path, raw_size, &ignored) ? asset_facts(&asset, &ignored) : NULL;
    json_t *view = facts ? view_of(&asset) : NULL;
    asset_close(&asset);

    return json_pack("{so so so*}", "name", json_safe(label), "facts",
                     facts ? facts : file_facts((size_t)disk_stat(path).size), "view", view);
}

void page_entry_add_snapshot(json_t *entry, const char *name, const Bitmap *picture)
{
    if (!json_object_get(entry, "snapshots"))
        json_object_set_new(entry, "snapshots", json_array());
    const Raster raster = {picture->width, picture->height, picture->pixels, NULL, 0};
    json_array_append_new(
        json_object_get(entry, "snapshots"),
        json_pack("{so so}", "name", json_safe(name), "image", data_uri(&raster)));
}

static json_t *describe_panels(void)
{
    json_t *panels = json_object();
    for (size_t i = 0; i < PANEL_KINDS; i++) {
        Colour blank = panel_colours[i].blank, ink = panel_colours[i].ink;
        json_object_set_new(panels, panel_names[i],
                            json_pack("{s[iii] s[iii]}", "blank", blank.red, blank.green,
                                      blank.blue, "ink", ink.red, ink.green, ink.blue));
    }
    return panels;
}

/* '<' occurs only inside JSON's strings. Escaped there, no name can end the script element. */
static void append_data(json_t *data, Buffer *html)
{
    Buffer json = {0};
    json_append(data, false, &json);
    buffer_truncate(&json, strcspn(buffer_text(&json), "\n"));
    for (const char *at = buffer_text(&json); *at;) {
        size_t length = strcspn(at, "<");
        buffer_add(html, at, length);
        if (at[length])
            buffer_printf(html, "\\u003c");
        at = text_after_separator(at, length);
    }
    html->failed |= json.failed;
    buffer_free(&json);
}

const char *page_part(const char *name)
{
    return embedded_text(preview_page_files, name);
}

Span page_find_data(const char *html)
{
    static const char opening[] = "id=\"project\">";
    const char *start = strstr(html, opening);
    start = start ? start + strlen(opening) : "";
    return (Span){(const uint8_t *)start, strcspn(start, "<")};
}

const char *page_append_up_to(const char *template, const char *marker, Buffer *html)
{
    const char *found = strstr(template, marker);
    buffer_add(html, template, (size_t)(found - template));
    return found + strlen(marker);
}

void page_write_watch_script(const char *edition, Buffer *script)
{
    buffer_printf(script, "document.body.dataset.edition = \"%s\";\n", edition);
}

void page_write(const PageContents *contents, Buffer *html)
{
    json_t *data = json_pack("{so ss so sO}", "title", json_safe(contents->title), "panel",
                             panel_names[contents->panel], "panels", describe_panels(), "assets",
                             contents->entries);
    const char *rest = page_append_up_to(page_part("page.html"), "/* page.css */", html);
    buffer_printf(html, "%s", page_part("page.css"));
    rest = page_append_up_to(rest, "\"data\"", html);
    append_data(data, html);
    rest = page_append_up_to(rest, "<!-- build -->\n", html);

    Buffer end = {0};
    rest = page_append_up_to(rest, "/* page.js */", &end);
    buffer_printf(&end, "%s%s", page_part("page.js"), rest);
    Hasher hasher = hasher_start();
    hasher_add(&hasher, buffer_span(html));
    hasher_add(&hasher, buffer_span(&end));
    Digest digest = hasher_finish(&hasher);

    json_t *build = json_pack("{so ss* sO}", "sha256", json_digest(&digest), "edition",
                              contents->edition, "warnings", contents->warnings);
    buffer_printf(html, BUILD_LINE);
    append_data(build, html);
    buffer_printf(html, "</script>\n%s", buffer_text(&end));
    html->failed |= end.failed;
    buffer_free(&end);
    json_decref(build);
    json_decref(data);
}

bool page_remove_build_facts(Buffer *html)
{
    char *start = html->size > 0 ? strstr((char *)html->data, "\n" BUILD_LINE) : NULL;
    char *end = start ? strchr(start + 1, '\n') : NULL;
    if (!end)
        return false;
    const char *text = start + strlen("\n" BUILD_LINE);
    json_t *build = json_loadb(text, (size_t)(end - text), JSON_DISABLE_EOF_CHECK, NULL);
    Digest expected = digest_from_text(json_text_of(build, "sha256"));
    json_decref(build);
    memmove(start, end, html->size - (size_t)(end - (char *)html->data));
    buffer_truncate(html, html->size - (size_t)(end - start));
    Digest found = span_digest(buffer_span(html));
    return digest_equal(&found, &expected);
}
