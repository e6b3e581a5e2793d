/* A screen's tables as the bytes of a file. docs/formats.md has the layout of each version. */
#ifndef SCREEN_STORAGE_H
#define SCREEN_STORAGE_H

#include "formats/screen/file.h"

/*
 * Writes the oldest version whose readers draw the screen correctly. A file that is not compressed
 * can be used where it lies.
 */
bool screen_write(const ScreenFile *file, bool is_compressed, Buffer *out, cfa_error *error);

/*
 * Reads the tables of any version, which are safe to use only after screen_is_valid(). Free them
 * even on failure. file->is_ui says which kind of file to expect. With `may_borrow`, the bytes must
 * outlive the tables.
 */
bool screen_read(Span bytes, bool may_borrow, ScreenFile *file, cfa_error *error);

#endif
