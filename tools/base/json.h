/* Small helpers over Jansson. */
#ifndef BASE_JSON_H
#define BASE_JSON_H

#include "formats/support/digest.h"

#include <jansson.h>

/* Makes a JSON string from any bytes, cleaned of invalid UTF-8 and control characters. */
json_t *json_safe(const char *text);

/* An array of the strings in a buffer, each of which has its NUL. */
json_t *json_strings(const Buffer *strings);

/* Rounds to four decimal places. */
json_t *json_rounded(double value);
json_t *json_crc(uint32_t crc);
/* Gives JSON's null for an unknown digest. */
json_t *json_digest(const Digest *digest);

/* A missing field reads as "", 0 or false. */
const char *json_text_of(const json_t *object, const char *key);
double json_number_of(const json_t *object, const char *key);
int json_int_of(const json_t *object, const char *key);
bool json_flag_of(const json_t *object, const char *key);

/* Appends the document and a newline. Without `indented`, the document takes one line. */
void json_append(const json_t *json, bool indented, Buffer *out);

/* A new string that spells the number as JSON does: 12.0 keeps its ".0". */
json_t *json_number_as_text(const json_t *number);

/* Returns NULL if the file is missing or is not valid JSON. */
json_t *json_read_file(const char *path);

#endif
