/* Pictures as JSON strings that a page can show. */
#ifndef PREVIEW_DATA_URI_H
#define PREVIEW_DATA_URI_H

#include "tools/asset/png_file.h"
#include "tools/base/json.h"

void base64_append(Buffer *text, Span bytes);

json_t *data_uri_of_png(Span png);
json_t *data_uri(const Raster *raster);

#endif
