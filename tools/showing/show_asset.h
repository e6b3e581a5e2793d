/* Showing any built asset on a module, so that a designer sees it on the real display. */
#ifndef SHOWING_SHOW_ASSET_H
#define SHOWING_SHOW_ASSET_H

#include "tools/asset/asset.h"

/* A font must be on the card already. A clip plays once. Other files are ignored. */
bool show_asset(cfa_module *module, const char *path, cfa_error *error);

#endif
