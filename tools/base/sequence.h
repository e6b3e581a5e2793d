/* Numbered pictures, named by a pattern such as frame%03d.png. */
#ifndef BASE_SEQUENCE_H
#define BASE_SEQUENCE_H

#include "tools/base/path.h"

/* A file of that very name is no sequence. */
bool path_is_sequence(const char *path);

bool sequence_visit(const char *pattern, FolderVisitor *visit, void *context, cfa_error *error);

/* There must be some pictures, and no gap in their numbers. Gives the first number. */
bool sequence_check(const char *pattern, long *first, long *count, cfa_error *error);
Path sequence_member(const char *pattern, long number);

/* The pattern of the sequence that this file is part of, if that has so many and no gap; or empty.
 */
Path sequence_around(const char *path, long least);

/* The same two for an input that stands for several files in either way: by number or by wildcard.
 */
bool path_is_pattern(const char *path);
bool pattern_visit(const char *pattern, FolderVisitor *visit, void *context, cfa_error *error);

/* The deepest folder that all of its files are in or below. */
Path pattern_folder(const char *pattern);

#endif
