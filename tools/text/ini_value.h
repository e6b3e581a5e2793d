/* A value as it is written in a manifest or a layout: its quotes, and the comment after it. */
#ifndef TEXT_INI_VALUE_H
#define TEXT_INI_VALUE_H

#include "formats/support/bytes.h"

typedef struct {
    Span written; /* with its quotes, but no blanks or comment around it */
    Span meant;
    bool is_ambiguous; /* inner quotes leave it unclear whether the outer ones belong to the text */
} IniValue;

/* `text` is the rest of a line, after the = sign. */
IniValue ini_value_parse(const char *text);

/* Whether nothing but blanks and a comment is left of the line. */
bool ini_is_only_comment(const char *text);

/* Appends a warning that shows how to write each meaning of an ambiguous value. */
void ini_value_explain(const IniValue *value, Buffer *message);

#endif
