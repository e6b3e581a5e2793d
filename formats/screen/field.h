/* A field with its value, and what all kinds of field share. The kinds are in kinds/. */
#ifndef SCREEN_FIELD_H
#define SCREEN_FIELD_H

#include "formats/screen/cells/frame.h"

typedef struct {
    void (*notice)(void *user, const char *message); /* may be NULL */
    void *user;
} NoticeHandler;

typedef struct FieldKind FieldKind;

/* The ends of a bar's or a graph's scale. Each is a string, which is empty if it is not fixed. */
typedef struct {
    int32_t min, max;
} ScaleEnds;

static inline bool scale_is_valid(const ScreenFile *file, ScaleEnds scale)
{
    return screen_has_string(file, scale.min, SCREEN_NAME_MAX) &&
           screen_has_string(file, scale.max, SCREEN_NAME_MAX);
}

/* Notices that each field gives only once. */
enum { NOTICED_LOST_NUMBER = 1, NOTICED_CUT = 2, NOTICED_NO_SPECIAL = 4, NOTICED_GAPS = 8 };

/* Distances are in pixels or cells, or in lines if the text wraps. */
typedef struct {
    int distance; /* 0 if the text fits */
    int position;
    int unit_pixels; /* how many pixels one unit of those is */
    bool is_new;     /* the clock has not moved since its text was set */
} Scroll;

/* Only an interface gives its fields the focus. */
typedef enum { FOCUS_UNUSED, FOCUS_ELSEWHERE, FOCUS_HERE, FOCUS_EDITING } Focus;

typedef struct Field {
    const FieldKind *kind;
    const ScreenFile *file;
    const ScreenField *layout;
    const void *parameters; /* its kind's own struct */
    const NoticeHandler *notice_handler;
    const struct Field *leader; /* the field that it follows, or NULL */
    char value[LIVE_VALUE_MAX + 1];
    uint8_t notices_given; /* a bit for each notice that is given only once */
    uint8_t focus;         /* a Focus */
    uint8_t cursor;        /* while it is edited: the character, or the number of an address */

    Buffer samples; /* earlier values, as doubles, the newest last */
    Buffer items;   /* a list's, each with its NUL */
    int item_count;
    int32_t picture;   /* which of an image's, or a video's frame */
    int64_t played_ms; /* how far a video or scrolling has got */
    int64_t owed_ms;   /* time that has passed while its scrolling was held */
    Scroll scroll;
} Field;

/* What a kind of field does with values, and how it is drawn. The functions that it must have are
 * `version_needed`, `is_valid`, `take` and `draw`.
 */
struct FieldKind {
    const char *name;
    bool shows_readings; /* its value is a number, or NaN for a missing one */
    bool keeps_history;  /* it shows its earlier values too, so a value cannot be taken back */
    bool draws_own_fill; /* otherwise the whole box is filled before draw() */
    /* The size of its own struct of 32-bit numbers. That may grow at its end, where 0 means "as
     * before". */
    size_t parameter_bytes;
    /* The oldest version of the format whose readers draw such a field correctly. A new kind
     * needs 4. */
    unsigned (*version_needed)(const void *parameters);
    const char
        *missing_value; /* what it shows while it follows a missing reading; NULL for nothing */
    /* Checks what the kind needs of a file, beyond what every field does. */
    bool (*is_valid)(const ScreenFile *file, const ScreenField *layout);
    /* Is called once, before the first value. */
    bool (*start)(Field *field, cfa_error *error);
    /* Checks a new value, and takes what it needs from it. */
    bool (*take)(Field *field, const char *value, cfa_error *error);
    /* Is called only with a value that is not empty, or with the focus. The bitmap holds shades
     * from 0 to 31. */
    void (*draw)(const Field *field, Bitmap *shades);
    /* The same on a screen of character cells. NULL if the kind needs pixels. */
    void (*draw_cells)(const Field *field, CellFrame *frame);
    /* How long its motion takes before it repeats, or 0 if it is still at present. */
    int64_t (*cycle_ms)(const Field *field);
    /* Moves it to field->played_ms. Returns whether it now looks different. */
    bool (*move)(Field *field);
    /* Whether its motion is that of scrolling text. */
    bool (*may_scroll)(const Field *field);
};

static inline const char *field_name(const Field *field)
{
    return screen_string(field->file, field->layout->name);
}

static inline Rect field_box(const Field *field)
{
    return (Rect){field->layout->x, field->layout->y, field->layout->width, field->layout->height};
}

static inline uint8_t shade_blend(unsigned below, unsigned above, unsigned alpha)
{
    return (uint8_t)((below * (255 - alpha) + above * alpha + 127) / 255);
}

void field_notice(const Field *field, const char *format, ...) PRINTF_LIKE(2);
bool field_is_first_notice(Field *field, unsigned notice);
void shades_fill(Bitmap *shades, Rect area, int shade);
void shades_invert(Bitmap *shades, Rect area);

#endif
