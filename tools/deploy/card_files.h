/* The files that a folder or a release holds for a card, and what its build could not make. */
#ifndef DEPLOY_CARD_FILES_H
#define DEPLOY_CARD_FILES_H

#include "tools/base/file_guard.h"
#include "tools/base/observer.h"
#include "tools/base/options.h"

#include <cfa/cfa.h>

/* Starts zeroed, but for `keep`, and must stay where it is. */
typedef struct {
    const StringList *keep; /* patterns of names that are never pruned; may be NULL */
    cfa_bundle *bundle;
    Buffer failed;   /* the names of assets whose last build failed, each with its NUL */
    bool is_damaged; /* it is a build's folder, but its files are not those that were built */
    cfa_error damage;
    Buffer boot_splash; /* the project's, or empty */
} CardFiles;

/* A build's folder or a release stands for its card/. Free the files even on failure. */
bool card_files_read(CardFiles *files, const char *folder, const Observer *observer,
                     cfa_error *error);
bool card_files_check_undamaged(const CardFiles *files, cfa_error *error);
void card_files_free(CardFiles *files);

/* Tells the guard of the files that card_files_read() reads. */
bool card_files_declare(FileGuard *guard, const char *folder, cfa_error *error);

/* Adds those of `below`'s files whose names are not taken yet. */
bool card_files_add_missing(CardFiles *files, const CardFiles *below, cfa_error *error);

/* Fails, and names them, if any of the failed assets has no file at all. */
bool card_files_check_complete(const CardFiles *files, cfa_error *error);

#endif
