/* Changing one translation in a file of strings. In a .po, every other line stays as it is. */
#ifndef TEXT_TRANSLATION_EDIT_H
#define TEXT_TRANSLATION_EDIT_H

#include "tools/base/array.h"

typedef struct {
    const char *original; /* composed */
    const char *context;  /* empty unless the layout gives one */
    const char *field;    /* without a context, an entry with this as its msgctxt comes first */
    const char *text;
} TranslationEdit;

/* `old` gets the translation that the field showed before. `name` is for messages. */
bool translation_edit(const char *name, Buffer *file, const TranslationEdit *edit, Buffer *old,
                      cfa_error *error);

#endif
