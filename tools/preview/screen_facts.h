/* A screen's fields, their boxes and their values. */
#ifndef PREVIEW_SCREEN_FACTS_H
#define PREVIEW_SCREEN_FACTS_H

#include "tools/asset/asset.h"
#include "tools/base/json.h"
#include "tools/preview/traffic.h"

json_t *screen_facts(Asset *asset, Traffic *traffic);

#endif
