/*
 * The fields of versions 1 to 3, where all kinds share one row and one row of extras. These rows
 * are frozen: whatever is added to a kind needs version 4.
 */
#ifndef SCREEN_OLD_FIELDS_H
#define SCREEN_OLD_FIELDS_H

#include "formats/screen/file.h"

/* Adds the fields to `file`, each with its kind's own parameters. The tables are as in the file. */
bool old_fields_read(Span fields, Span extras, ScreenFile *file, cfa_error *error);

/* Appends the rows of both tables, in the host's byte order. */
void old_fields_write(const ScreenFile *file, Buffer *fields, Buffer *extras);

#endif
