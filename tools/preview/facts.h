/* What there is to know about an asset, for cfa inspect and the preview page. */
#ifndef PREVIEW_FACTS_H
#define PREVIEW_FACTS_H

#include "formats/protocol/wire.h"
#include "tools/asset/asset.h"
#include "tools/base/json.h"
#include "tools/preview/traffic.h"

/* A new object, or NULL. docs/scripting.md lists its fields. */
json_t *asset_facts(Asset *asset, cfa_error *error);

/* The same for a file of any other kind. */
json_t *file_facts(size_t bytes);

/* Adds "send_seconds" and "upload_seconds", where they apply. */
void facts_add_times(json_t *facts, const Traffic *traffic);

/* How the text comes out in this font. */
json_t *text_facts(const CffFont *font, const char *text);

#endif
