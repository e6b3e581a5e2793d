/* A field with its value. Each kind is one file behind one small table of functions. */
#ifndef SCREEN_FIELD_H
#define SCREEN_FIELD_H

#include "formats/screen/file.h"

typedef struct {
    void (*notice)(void *user, const char *message); /* may be NULL */
    void *user;
} NoticeHandler;

typedef struct {
    const ScreenFile *file;
    const ScreenField *layout;
    const NoticeHandler *notice_handler;
    char value[SCREEN_VALUE_MAX + 1];

    Buffer samples; /* a graph's, as doubles, the newest last */
    Buffer items;   /* a list's, each with its NUL */
    int item_count;
    int32_t picture;   /* which of an image's, or a video's frame */
    int64_t played_ms; /* how far a video has got */
} Field;

/* While fields are drawn, a Bitmap holds shades and not yet ink. */
typedef struct {
    const char *name;
    /* Checks a new value, and takes what it needs from it. */
    bool (*take)(Field *field, const char *value, cfa_error *error);
    /* Only ever with a value that is not empty. */
    void (*draw)(const Field *field, Bitmap *shades);
} FieldKind;

extern const FieldKind text_kind, bar_kind, graph_kind, image_kind, video_kind, list_kind;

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
void shades_fill(Bitmap *shades, Rect area, int shade);

/* A decimal number, whatever the program's locale is. */
bool number_parse(const char *text, double *number);
bool number_check(const char *text, double *number, cfa_error *error);

/* round(length * (value - min) / (max - min)), from 0 to `length`. */
int number_scale(double value, double min, double max, int length);

/* In text.c, for lists too. */
void text_notice_problems(const Field *field, const char *text);
void text_draw(const Field *field, const char *text, Rect area, int lines, Bitmap *shades);

/* In list.c. */
bool list_set_items(Field *field, const char *const *items, size_t count, cfa_error *error);
int list_selected(const Field *field);

/* In pictures.c. Returns whether another frame is now showing. */
bool video_advance(Field *field, int64_t elapsed_ms);
bool video_is_playing(const Field *field);

#endif
