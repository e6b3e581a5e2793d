#include "tools/project/starting/source_kind.h"

#include "formats/draw/characters.h"
#include "formats/files/cff.h"
#include "formats/support/utf8.h"
#include "tools/convert/decode/frame_source.h"
#include "tools/text/unicode.h"

#include <ctype.h>
#include <string.h>
#include <zlib.h>

enum { HEAD_BYTES = 1024, STEM_MAX = 60 };

const SourceKind font_source = {"font", ".cff",
                                " .ttf .otf .ttc .woff .woff2 .otb .bdf .pcf .cff .fnt "};
const SourceKind image_source = {
    "image", ".bmp", " .png .jpg .jpeg .bmp .svg .svgz .webp .tif .tiff .tga .heic .heif .avif "};
const SourceKind video_source = {"video", ".clip",
                                 " .mp4 .m4v .mov .mkv .webm .avi .mpg .mpeg .gif .apng "};
const SourceKind screen_source = {"screen", ".screen", " .ini "};
const SourceKind file_source = {"file", NULL, " .txt .csv .dat .bin .vid "};

#define MAGIC(offset, bytes) (offset), (bytes), sizeof(bytes) - 1

/* The first that matches counts. */
static const struct {
    size_t offset;
    const char *bytes;
    size_t size;
    const SourceKind *kind;
    bool may_move; /* it is a video if it has a second frame */
} signatures[] = {
    {MAGIC(0, "\0\1\0\0\0"), &font_source, false},
    {MAGIC(0, "OTTO\0"), &font_source, false},
    {MAGIC(0, "true\0"), &font_source, false},
    {MAGIC(0, "ttcf\0"), &font_source, false},
    {MAGIC(0, "wOFF"), &font_source, false},
    {MAGIC(0, "wOF2"), &font_source, false},
    {MAGIC(0, "STARTFONT "), &font_source, false},
    {MAGIC(0, "\1fcp"), &font_source, false},
    {MAGIC(0, CFF_MAGIC), &font_source, false},
    {MAGIC(0, "GIF8"), &image_source, true},
    {MAGIC(8, "WEBPVP8X"), &image_source, true},
    {MAGIC(8, "WEBP"), &image_source, false},
    {MAGIC(0, "\xFF\xD8\xFF"), &image_source, false},
    {MAGIC(0, "II*\0"), &image_source, false},
    {MAGIC(0, "MM\0*"), &image_source, false},
    {MAGIC(4, "ftyphei"), &image_source, false},
    {MAGIC(4, "ftypmif"), &image_source, false},
    {MAGIC(4, "ftypavif"), &image_source, false},
    {MAGIC(4, "ftypM4A"), NULL, false},
    {MAGIC(4, "ftyp"), &video_source, false},
    {MAGIC(8, "AVI LIST"), &video_source, false},
    {MAGIC(0, "\x1A\x45\xDF\xA3"), &video_source, false},
    {MAGIC(0, "\0\0\1\xBA"), &video_source, false},
    {MAGIC(0, "\x30\x26\xB2\x75"), &video_source, false},
    {MAGIC(0, "FLV\1"), &video_source, false},
    {MAGIC(0, "YUV4MPEG2"), &video_source, false},
};

static const SourceKind *kind_by_extension(const char *path)
{
    static const SourceKind *const kinds[] = {&font_source, &image_source, &video_source,
                                              &screen_source, &file_source};
    Text extension = text_format(" %s ", path_extension(path));
    for (char *at = extension.text; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (strstr(kinds[i]->sources, extension.text))
            return kinds[i];
    return NULL;
}

/* Gives the file's first bytes, unpacked if it is gzip data. */
static Span read_head(FILE *file, uint8_t bytes[HEAD_BYTES])
{
    uint8_t packed[HEAD_BYTES];
    Span head = {bytes, fread(bytes, 1, HEAD_BYTES, file)};
    rewind(file);
    if (!span_starts_with(head, "\x1F\x8B"))
        return head;
    memcpy(packed, bytes, head.size);
    z_stream zlib = {
        .next_in = packed, .avail_in = (uInt)head.size, .next_out = bytes, .avail_out = HEAD_BYTES};
    if (inflateInit2(&zlib, 16 + MAX_WBITS) == Z_OK)
        inflate(&zlib, Z_NO_FLUSH);
    inflateEnd(&zlib);
    return (Span){bytes, zlib.total_out};
}

/* NULL if no decoder takes the file. */
static const SourceKind *kind_by_frames(FILE *file, const char *path)
{
    cfa_error ignored;
    FrameTime time;
    FrameSource *source =
        frame_source_open(&(SourceRequest){.file = file, .path = path, .threads = 1}, &ignored);
    if (!source)
        return NULL;
    bool has_frame = source->next(source, &time, &ignored);
    source->close(source);
    if (!has_frame)
        return NULL;
    return time.is_last ? &image_source : &video_source;
}

static const SourceKind *kind_by_contents(FILE *file, const char *path)
{
    uint8_t bytes[HEAD_BYTES];
    Span head = read_head(file, bytes);
    if (span_starts_with(head, "\x89PNG"))
        return apng_is_animated(file) ? &video_source : &image_source;
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        size_t offset = signatures[i].offset, size = signatures[i].size;
        if (offset + size > head.size || memcmp(head.data + offset, signatures[i].bytes, size) != 0)
            continue;
        return signatures[i].may_move ? kind_by_frames(file, path) : signatures[i].kind;
    }
    return NULL;
}

static const SourceKind *find_kind(const char *path, bool asks_decoders)
{
    const SourceKind *named = kind_by_extension(path);
    if (named == &screen_source || named == &file_source || disk_stat(path).kind != DISK_FILE)
        return named;
    FILE *file = disk_open(path, "rb");
    if (!file)
        return named;
    const SourceKind *kind = kind_by_contents(file, path);
    rewind(file);
    if (!kind && !named && asks_decoders)
        kind = kind_by_frames(file, path);
    fclose(file);
    return kind ? kind : named;
}

const SourceKind *source_kind_of(const char *path)
{
    return find_kind(path, false);
}

const SourceKind *source_kind_by_decoding(const char *path)
{
    return find_kind(path, true);
}

/* For a small letter. NULL if it has no spelling in ASCII. */
static const char *spell_in_ascii(uint32_t letter)
{
    static const char *const cyrillic[] = {
        "a", "b", "v", "g", "d", "e",  "zh", "z",  "i",  "y",    "k", "l", "m", "n", "o",  "p",
        "r", "s", "t", "u", "f", "kh", "ts", "ch", "sh", "shch", "",  "y", "",  "e", "yu", "ya"};
    static const char *const greek[] = {"a", "v", "g", "d", "e",  "z",  "i", "th", "i",
                                        "k", "l", "m", "n", "x",  "o",  "p", "r",  "s",
                                        "s", "t", "y", "f", "ch", "ps", "o"};
    enum { FIRST_CYRILLIC = 0x430, FIRST_GREEK = 0x3B1, SHARP_S = 0xDF };
    if (letter - FIRST_CYRILLIC < COUNT_OF(cyrillic))
        return cyrillic[letter - FIRST_CYRILLIC];
    if (letter - FIRST_GREEK < COUNT_OF(greek))
        return greek[letter - FIRST_GREEK];
    return letter == SHARP_S ? "ss" : NULL;
}

static void append_plain(uint32_t character, Buffer *stem)
{
    uint32_t base = character_base_letter(character);
    uint32_t letter = character_to_lower(base ? base : character);
    if (letter < 0x80)
        buffer_add_u8(stem, isalnum((int)letter) || letter == '-' ? letter : '_');
    else if (spell_in_ascii(letter))
        buffer_printf(stem, "%s", spell_in_ascii(letter));
}

Text source_plain_stem(const char *path, const SourceKind *kind)
{
    Path name = path_stem(path);
    if (path_has_extension(path, ".gz"))
        name = path_stem(name.text);
    Buffer plain = {0};
    for (const char *at = name.text; *at;)
        append_plain(utf8_next(&at), &plain);
    const char *text = buffer_text(&plain);
    Text stem = text_format("%.*s", STEM_MAX, text[strspn(text, "_-")] ? text : kind->kind);
    buffer_free(&plain);
    return stem;
}
