/* The strings of a layout, as cfa strings gets them. */
#ifndef CONVERT_SCREEN_TRANSLATABLE_H
#define CONVERT_SCREEN_TRANSLATABLE_H

/* A string that a translator is asked for. */
typedef struct {
    const char *text, *context; /* the context is NULL unless the layout gives one */
    const char *file, *field;
    int line;
    const char *room; /* in words */
} TranslatableString;

/* `receive` may be NULL. */
typedef struct {
    void (*receive)(void *context, const TranslatableString *string);
    void *context;
} StringSink;

#endif
