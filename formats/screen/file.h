/*
 * A .screen: finished pixels, glyphs and boxes, as a few tables. A row is nothing but 32-bit
 * numbers, and names what it needs by its place in another table. docs/formats.md has the layout.
 */
#ifndef SCREEN_FILE_H
#define SCREEN_FILE_H

#include "formats/draw/bitmap.h"
#include "formats/protocol/model.h"

#define SCREEN_MAGIC "CFASCREN"

#ifndef CFA_VALUE_BYTES
#define CFA_VALUE_BYTES SCREEN_VALUE_MAX
#endif

enum {
    SCREEN_MB_MAX = 32, /* unpacked */
    SCREEN_FIELDS_MAX = 128,
    SCREEN_GLYPHS_MAX = 65535,
    SCREEN_NAME_MAX = 63,
    SCREEN_VALUE_MAX = 1024,          /* bytes */
    LIVE_VALUE_MAX = CFA_VALUE_BYTES, /* of the value that a field holds; firmware has less room */
    SCREEN_TEMPLATE_MAX = 256,        /* bytes */
    SCREEN_DECIMALS_MAX = 15,
    SCREEN_SPEED_MAX = 1000,
    SCREEN_SIZES_MAX = 5, /* of one field's font */
    SCREEN_ITEMS_MAX = 256,
    SCREEN_REACH_MAX = 1 << 20, /* of any distance in pixels; a value's worth of them fits an int */
    SCREEN_NONE = -1,
};

typedef struct {
    int32_t first, count;
} Rows;

typedef struct {
    int32_t kind;        /* a position in the table of kinds/table.c */
    int32_t name, value; /* strings */
    int32_t x, y, width, height;
    int32_t colour, fill; /* shades; the fill may be SCREEN_NONE */
    int32_t follows;      /* a string: the name of the field whose values it also gets */
    Rows parameters;      /* the numbers of its kind's own struct */
} ScreenField;

typedef struct {
    Rows characters, pairs; /* both in order of code */
    int32_t line_height;
} ScreenFont;

/* Every font has the ellipsis, and first of all code 0: the box for what it lacks. */
enum { CHARACTER_MISSING = 0, CHARACTER_ELLIPSIS = 0x2026 };

typedef struct {
    int32_t code, glyph, advance;
    int32_t is_lookalike;
} ScreenCharacter;

typedef struct {
    int32_t first, second, kerning;
} ScreenPair;

typedef struct {
    int32_t left, top; /* from the pen on the baseline; top counts upwards */
    int32_t width, height;
    int32_t coverage; /* pixels, 0 to 255 */
} ScreenGlyph;

/* A font, and a field's `baseline` and `lines` for it. */
typedef struct {
    int32_t font, baseline, lines;
} ScreenSize;

/* In a field's text, {NAME} stands for this character. */
typedef struct {
    int32_t name; /* a string */
    int32_t code;
} ScreenIcon;

/* A string that was known at build time, translated, shaped and broken into lines. A list that
 * scrolls has each twice: first cut to fit, and then whole. */
typedef struct {
    int32_t original; /* a string */
    Rows lines;
} ScreenPhrase;

typedef struct {
    Rows marks;
    int32_t advance;
} ScreenLine;

/* A glyph in its place, from the line's start on the baseline; y counts upwards. */
typedef struct {
    int32_t glyph, x, y;
} ScreenMark;

/* An image's picture or a video's frame, the size of the field's box. On a screen of cells, its
 * shades are each cell's rows of bits. */
typedef struct {
    int32_t name;          /* a string */
    int32_t end_ms;        /* of a frame, from the video's start */
    int32_t shades, alpha; /* pixels; the alpha may be SCREEN_NONE */
} ScreenPicture;

typedef struct {
    int32_t model; /* its number, such as 635 */
    int32_t
        reserved; /* the most special characters that its bars, graphs and images need at once */
} ScreenGrid;

typedef struct {
    int32_t character;
    int32_t rom_code; /* SCREEN_NONE if it needs a special character */
    int32_t stand_in; /* a glyph that is in the ROM, for when no special character is free */
    int32_t pixels;   /* a byte for each of a cell's rows */
} ScreenCellGlyph;

typedef struct {
    int32_t original, translation; /* strings */
} ScreenTranslation;

typedef struct {
    int32_t item, action; /* strings */
} ScreenLink;

enum { PAGE_KEY_COUNT = 6 };

/* Each is a string: a screen's name or another action, or empty if nothing happens. */
typedef struct {
    int32_t on_key[PAGE_KEY_COUNT]; /* up, down, left, right, enter and exit */
    int32_t next, next_after_ms;
} ScreenPage;

/* What is behind the fields. A screen without this row has the one that screen_backdrop() gives. */
typedef struct {
    int32_t shade_map;     /* pixels: see AT_PANEL and AT_SHADE_MAP */
    int32_t shades, alpha; /* pixels, for the whole panel; either may be SCREEN_NONE */
    int32_t shade;         /* in place of `shades`; if this is SCREEN_NONE too, it is transparent */
    int32_t is_popup;
} ScreenBackdrop;

/* One of an interface's screens in one language. */
typedef struct {
    int32_t name; /* a string */
    Rows fields;
} ScreenInUi;

/* The numbers are part of the format, so a new table goes at the end. */
typedef enum {
    TABLE_FIELDS,
    TABLE_FONTS,
    TABLE_CHARACTERS,
    TABLE_PAIRS,
    TABLE_GLYPHS,
    TABLE_PHRASES,
    TABLE_LINES,
    TABLE_MARKS,
    TABLE_PICTURES,
    TABLE_ITEMS,      /* a string each */
    TABLE_STRINGS,    /* bytes: UTF-8, each with its NUL */
    TABLE_PIXELS,     /* bytes */
    TABLE_OLD_EXTRAS, /* only in files before version 4; see old_fields.h */
    TABLE_ICONS,
    TABLE_SIZES,
    TABLE_PAGE, /* one row, if the screen turns pages */
    TABLE_GRID, /* one row, if the screen is for character cells; boxes and text are then measured
                   in cells */
    TABLE_CELL_GLYPHS, /* a row for each of TABLE_GLYPHS */
    TABLE_TRANSLATIONS,
    TABLE_PARAMETERS, /* a number each */
    TABLE_BACKDROP,   /* one row, or none */
    TABLE_LINKS,
    TABLE_LANGUAGES, /* these two are only in a .ui; see interface.h. A string each */
    TABLE_SCREENS,
    TABLE_COUNT,
} TableId;

/* The pixels open with the panel that it was made for, what to show for each shade, and the
 * background. */
enum { AT_PANEL = 0, AT_SHADE_MAP = 1, AT_BACKGROUND = AT_SHADE_MAP + SHADE_COUNT };

/* Starts zeroed. */
typedef struct {
    bool is_ui; /* it has the rows of many screens */
    Buffer tables[TABLE_COUNT];
    bool
        is_borrowed[TABLE_COUNT]; /* it points into the bytes that were read, and must not change */
} ScreenFile;

int32_t screen_count(const ScreenFile *file, TableId table);
const void *screen_row(const ScreenFile *file, TableId table, int32_t position);

size_t screen_row_bytes(TableId table);

static inline const void *screen_parameters(const ScreenFile *file, const ScreenField *field)
{
    return screen_row(file, TABLE_PARAMETERS, field->parameters.first);
}

ScreenBackdrop screen_backdrop(const ScreenFile *file);

/* The model whose character cells the screen is for, or NULL if it is for pixels. */
const Model *screen_model(const ScreenFile *file);

/* Whether these rows are all in their table, and whether a distance is within SCREEN_REACH_MAX. */
bool screen_has_rows(const ScreenFile *file, TableId table, Rows rows);
bool screen_is_distance(int32_t value);
/* Whether there is a string of UTF-8 at that place, of at most `longest` bytes. */
bool screen_has_string(const ScreenFile *file, int32_t place, size_t longest);

static inline bool is_between(int32_t value, int32_t low, int32_t high)
{
    return value >= low && value <= high;
}

/* These return the place of what they add. */
int32_t screen_add(ScreenFile *file, TableId table, const void *rows, size_t count);
int32_t screen_add_string(ScreenFile *file, const char *text);

static inline const char *screen_string(const ScreenFile *file, int32_t place)
{
    return screen_row(file, TABLE_STRINGS, place);
}

/* False once memory has run out, or a limit is passed. */
bool screen_check_size(const ScreenFile *file, cfa_error *error);

void screen_free(ScreenFile *file);

/* Version 3 is only a way to store version 2, so nothing needs it. */
enum { SCREEN_VERSION_1 = 1, SCREEN_VERSION_2 = 2, SCREEN_VERSION_4 = 4 };

#define fail_newer_screen(error, what)                                                             \
    fail_data(error, "this screen has %s that this cfa does not know; upgrade cfa", what)

#define fail_damaged_screen(error, why)                                                            \
    fail_data(error,                                                                               \
              "the screen is cut off or damaged (%s); make it again with cfa screen or cfa ui",    \
              why)

#endif
