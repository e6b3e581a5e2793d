/* Warnings and errors as data, and how each part of cfa words them. */
#ifndef BASE_DIAGNOSTIC_H
#define BASE_DIAGNOSTIC_H

#include "tools/base/text.h"

typedef enum {
    SEVERITY_ADVICE,  /* the result may well be right, so a strict conversion goes on */
    SEVERITY_WARNING, /* a strict conversion makes it an error */
    SEVERITY_ERROR,
} Severity;

typedef struct {
    Severity severity;
    const char *message; /* it may have an OPTION() in it */
    const char *file;    /* a manifest or a layout; if NULL, so are `section` and `key` */
    int line;
    const char *section; /* its name; empty for one such as [screen] */
    const char *key;     /* empty if the whole section is meant */
    bool is_returned;    /* the failing function also returns it, as its error */
} Diagnostic;

/* `receive` may be NULL. Work that runs on several threads calls it from each. */
typedef struct {
    void (*receive)(void *context, const Diagnostic *diagnostic);
    void *context;
} DiagnosticSink;

void diagnostic_send(DiagnosticSink sink, const Diagnostic *diagnostic);

typedef enum {
    SPELL_AS_FLAG,  /* --size, for a command */
    SPELL_AS_KEY,   /* "size", for a manifest or a layout */
    SPELL_AS_LABEL, /* size, beside a form */
} OptionSpelling;

Text message_spell(const char *message, OptionSpelling spelling);

/* The first OPTION() in the message: the one that caused it, or would help. Empty if it has none.
 */
Text message_option(const char *message);

/* Gives "FILE:LINE: MESSAGE", with keys, if it has a place. Otherwise it is the message itself. */
Text diagnostic_format(const Diagnostic *diagnostic);

#endif
