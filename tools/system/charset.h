/* Converting text from legacy encodings to UTF-8. */
#ifndef SYSTEM_CHARSET_H
#define SYSTEM_CHARSET_H

#include "formats/support/bytes.h"

typedef struct Charset Charset;

/* Opens an encoding by its iconv name, such as "EUC-JP". NULL if this system does not have it. */
Charset *charset_open(const char *name);
/* Appends the text as UTF-8. False if it is not valid in this encoding. */
bool charset_decode(Charset *charset, Span bytes, Buffer *text);
void charset_close(Charset *charset);

#endif
