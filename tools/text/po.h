/* gettext's .po files. Its own library is not used, because that prints and exits. */
#ifndef TEXT_PO_H
#define TEXT_PO_H

#include "formats/support/bytes.h"

typedef struct {
    const char *context, *original, *plural; /* the first and last may be empty */
    const char *translation; /* empty if there is none; each plural form comes by itself */
    int form;                /* which plural form it is, from 0 */
    bool is_fuzzy;           /* a guess that nobody has checked */
    const char *comments, *statement, *end; /* in the file: its entry's start, and its own msgstr */
} PoMessage;

typedef void PoVisitor(void *context, const PoMessage *message);

bool po_detect(const char *text);

/* Visits all but the header. A mistake is reported as "NAME:LINE: ...". */
bool po_read(const char *name, const char *text, PoVisitor *visit, void *context, cfa_error *error);

/* Appends a line such as: msgid "Open". */
void po_write_string(Buffer *out, const char *keyword, const char *text);

/* Appends the entry that a file starts with. `language` is empty in a template. */
void po_write_header(Buffer *out, const char *language);

#endif
