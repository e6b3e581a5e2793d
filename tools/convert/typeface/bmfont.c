#include "tools/convert/typeface/bmfont.h"

#include "formats/support/utf8.h"
#include "tools/base/path.h"
#include "tools/convert/still/load.h"
#include "tools/text/text_file.h"

enum { PAGES_MAX = 64, CHARACTERS_MAX = 65535, DISTANCE_MAX = 1024, BDF_MB_MAX = 64 };

typedef struct {
    WholePicture picture;
    bool has_alpha;
    bool is_on_white; /* otherwise, without alpha, it is light on black */
} FontPage;

typedef struct {
    const Job *job;
    const char *path;
    int size, line_height, base;
    bool is_packed; /* each glyph is in one colour channel */
    FontPage pages[PAGES_MAX];
    Buffer glyphs; /* as BDF has them */
    size_t count;
} BmFont;

bool bmfont_is(Span file)
{
    Text head =
        text_format("%.*s", (int)MIN_OF(file.size, (size_t)TEXT_BYTES), (const char *)file.data);
    const char *start = head.text + strspn(head.text, "\xEF\xBB\xBF \t\r\n");
    return span_starts_with(file, "BMF\3") || strncmp(start, "info ", 5) == 0 ||
           strncmp(start, "common ", 7) == 0 || (*start == '<' && strstr(start, "<common "));
}

/* Both forms have KEY=VALUE, with or without quotes. Gives "" for a key that the record lacks. */
static Text text_of_key(const char *record, const char *key)
{
    for (const char *at = record + strcspn(record, " \t\n"); *(at += strspn(at, " \t\n"));) {
        size_t key_length = strcspn(at, "= \t\n");
        const char *value = at + key_length + (at[key_length] == '=');
        bool is_quoted = *value == '"' || *value == '\'';
        size_t length =
            is_quoted ? strcspn(value + 1, *value == '"' ? "\"" : "'") : strcspn(value, " \t\n");
        if (key_length == strlen(key) && strncmp(at, key, key_length) == 0)
            return text_format("%.*s", (int)length, value + is_quoted);
        at = is_quoted ? text_after_separator(value + 1, length) : value + length;
    }
    return (Text){""};
}

static int number_of_key(const char *record, const char *key)
{
    long number = strtol(text_of_key(record, key).text, NULL, 10);
    return (int)CLAMP(number, -2L * UNICODE_MAX, 2L * UNICODE_MAX);
}

static bool read_page(BmFont *font, const char *record, cfa_error *error)
{
    int id = number_of_key(record, "id");
    if (id < 0 || id >= PAGES_MAX || font->pages[id].picture.layout != 0)
        return fail_data(error, "its pages must have different numbers, from 0 to %d",
                         PAGES_MAX - 1);
    FontPage *page = &font->pages[id];
    Path name = path_with_slashes(text_of_key(record, "file").text);
    Path path = path_join(path_folder(font->path).text, path_basename(name.text));
    if (!picture_load_whole(font->job, path.text, &picture_defaults, &page->picture, error))
        return false;
    const Buffer *pixels = &page->picture.pixels;
    size_t light_count = 0, step = page->picture.layout;
    for (size_t at = 0; at < pixels->size; at += step) {
        page->has_alpha |= pixels->data[at + step - 1] < UINT8_MAX;
        light_count += pixels->data[at] > UINT8_MAX / 2;
    }
    page->is_on_white = 2 * light_count > pixels->size / step;
    return true;
}

static unsigned coverage_at(const FontPage *page, int channel, int x, int y)
{
    enum { BLUE = 1, GREEN = 2, RED = 4 };
    Frame frame = whole_picture_frame(&page->picture);
    const uint8_t *pixel = frame.pixels + y * frame.stride + (ptrdiff_t)x * (int)frame.layout;
    if (frame.layout == LAYOUT_RGBA && (channel == BLUE || channel == GREEN || channel == RED))
        return pixel[channel == RED ? 0 : 3 - channel];
    if (page->has_alpha)
        return pixel[frame.layout - 1];
    unsigned light = frame.layout == LAYOUT_RGBA ? luma(pixel[0], pixel[1], pixel[2]) : pixel[0];
    return page->is_on_white ? UINT8_MAX - light : light;
}

static bool read_character(BmFont *font, const char *record, cfa_error *error)
{
    int id = number_of_key(record, "id"), page = number_of_key(record, "page"),
        advance = number_of_key(record, "xadvance");
    Rect area = {number_of_key(record, "x"), number_of_key(record, "y"),
                 number_of_key(record, "width"), number_of_key(record, "height")};
    Point offset = {number_of_key(record, "xoffset"), number_of_key(record, "yoffset")};
    if (id < 0 || id > UNICODE_MAX) /* -1 is the picture for a missing character */
        return true;
    bool is_blank = area.width == 0 || area.height == 0;
    if (is_blank)
        area = (Rect){0};
    else if (page < 0 || page >= PAGES_MAX ||
             !rect_fits(area, font->pages[page].picture.size.x, font->pages[page].picture.size.y))
        return fail_data(error, "the character %d lies outside its page; export the font again",
                         id);
    if (MAX_OF(MAX_OF(abs(offset.x), abs(offset.y)),
               MAX_OF(MAX_OF(area.width, area.height), abs(advance))) > DISTANCE_MAX ||
        font->count == CHARACTERS_MAX || font->glyphs.size > (size_t)BDF_MB_MAX << 20)
        return fail_data(
            error, "it is over the limit of %d characters, of %d pixels a side, and %d MB in all",
            CHARACTERS_MAX, DISTANCE_MAX, BDF_MB_MAX);

    font->count++;
    buffer_printf(&font->glyphs,
                  "STARTCHAR c\nENCODING %d\nSWIDTH 500 0\nDWIDTH %d 0\nBBX %d %d %d %d\nBITMAP\n",
                  id, MAX_OF(advance, 0), area.width, area.height, offset.x,
                  font->base - offset.y - area.height);
    int channel = font->is_packed ? number_of_key(record, "chnl") : 0;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++)
            buffer_printf(&font->glyphs, "%02X", coverage_at(&font->pages[page], channel, x, y));
        buffer_add_u8(&font->glyphs, '\n');
    }
    buffer_printf(&font->glyphs, "ENDCHAR\n");
    return true;
}

static bool read_record(BmFont *font, const char *record, cfa_error *error)
{
    Text name = text_format("%.*s", (int)strcspn(record, " \t\n"), record);
    if (strcmp(name.text, "info") == 0)
        font->size = abs(number_of_key(record, "size"));
    if (strcmp(name.text, "common") == 0) {
        font->line_height = number_of_key(record, "lineHeight");
        font->base = number_of_key(record, "base");
        font->is_packed = number_of_key(record, "packed") != 0;
    }
    if (strcmp(name.text, "page") == 0)
        return read_page(font, record, error);
    return strcmp(name.text, "char") != 0 || read_character(font, record, error);
}

/* A record is a line, or in XML what follows a "<". */
static bool read_records(BmFont *font, const char *text, cfa_error *error)
{
    const char *separator = text[strspn(text, " \t\n")] == '<' ? "<" : "\n";
    while (*text) {
        text += strspn(text, " \t\n");
        size_t length = strcspn(text, separator);
        if (!read_record(font,
                         text_format("%.*s", (int)MIN_OF(length, (size_t)TEXT_BYTES), text).text,
                         error))
            return false;
        text = text_after_separator(text, length);
    }
    if (font->count == 0 || font->line_height < 1 || font->line_height > DISTANCE_MAX ||
        abs(font->base) > DISTANCE_MAX)
        return fail_data(error,
                         "this BMFont has no characters, or no usable lineHeight; export it again");
    return true;
}

static void write_bdf(const BmFont *font, Buffer *file)
{
    int size = font->size > 0 && font->size <= DISTANCE_MAX ? font->size : font->line_height;
    buffer_truncate(file, 0);
    buffer_printf(file,
                  "STARTFONT 2.1\nFONT bmfont\nSIZE %d 72 72 8\nFONTBOUNDINGBOX %d %d 0 "
                  "%d\nSTARTPROPERTIES 6\nFAMILY_NAME \"BMFont\"\n"
                  "PIXEL_SIZE %d\nFONT_ASCENT %d\nFONT_DESCENT %d\nCHARSET_REGISTRY "
                  "\"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS %zu\n",
                  size, size, font->line_height, font->base - font->line_height, size, font->base,
                  font->line_height - font->base, font->count);
    buffer_add(file, font->glyphs.data, font->glyphs.size);
    buffer_printf(file, "ENDFONT\n");
}

bool bmfont_to_bdf(const Job *job, const char *path, Buffer *file, cfa_error *error)
{
    if (span_starts_with(buffer_span(file), "BMF"))
        return fail_data(error, "%s is a binary BMFont; export it as text or XML", path);
    BmFont font = {.job = job, .path = path};
    Buffer text = {0};
    int guessed_line;
    bool ok = text_decode(buffer_span(file), &text, &guessed_line, error) &&
              read_records(&font, buffer_text(&text), error) && buffer_check(&font.glyphs, error);
    if (ok)
        write_bdf(&font, file);
    for (size_t i = 0; i < PAGES_MAX; i++)
        buffer_free(&font.pages[i].picture.pixels);
    buffer_free(&font.glyphs);
    buffer_free(&text);
    return ok ? buffer_check(file, error) : fail_in(error, "%s", path);
}
