/* What cfa build and cfa test share: finding the manifest, and printing a build's problems. */
#ifndef CLI_BUILDING_H
#define CLI_BUILDING_H

#include "tools/project/build_state.h"

/* The argument may name a manifest or its folder. Without one it is cfa.ini. */
bool find_manifest(const StringList *arguments, Path *manifest, cfa_error *error);

/* Prints mistakes, warnings and failures and, unless `is_quiet`, each asset that was built. */
void print_build_messages(const Build *build, bool is_quiet);

#endif
