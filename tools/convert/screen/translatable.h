/* The strings of a layout, as cfa strings gets them. */
#ifndef CONVERT_SCREEN_TRANSLATABLE_H
#define CONVERT_SCREEN_TRANSLATABLE_H

/* A string that a translator is asked for. */
typedef struct {
    const char *text, *context; /* the context is NULL unless the layout gives one */
    const char *file, *field;
    int line;
    const char *room;                   /* in words */
    const char *language, *translation; /* NULL and empty for the original text */
} TranslatableString;

/* `receive` may be NULL, and so may `warn`, which gets each warning about the last string. */
typedef struct {
    void (*receive)(void *context, const TranslatableString *string);
    void *context;
    void (*warn)(void *context, const char *message);
} StringSink;

#endif
