/* A clip's or a flipbook's rates, found by following it on every link as a player would. */
#ifndef PREVIEW_CLIP_FACTS_H
#define PREVIEW_CLIP_FACTS_H

#include "tools/asset/asset.h"
#include "tools/base/json.h"
#include "tools/preview/traffic.h"

json_t *clip_facts(Asset *asset, Traffic *traffic, cfa_error *error);

#endif
