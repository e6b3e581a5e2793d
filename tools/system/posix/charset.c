#include "tools/system/charset.h"

#include <iconv.h>

enum { GROWTH_MAX = 12 }; /* one byte may stand for several characters */

Charset *charset_open(const char *name)
{
    iconv_t converter = iconv_open("UTF-8", name);
    return (intptr_t)converter == -1 ? NULL : (Charset *)converter;
}

bool charset_decode(Charset *charset, Span bytes, Buffer *text)
{
    iconv_t converter = (iconv_t)charset;
    size_t room = GROWTH_MAX * bytes.size;
    char *in = (char *)bytes.data, *out = (char *)buffer_extend(text, room);
    if (!out)
        return false;
    iconv(converter, NULL, NULL, NULL, NULL);
    bool ok = iconv(converter, &in, &bytes.size, &out, &room) != (size_t)-1;
    /* Flush, because some converters hold a letter back in case an accent follows. */
    iconv(converter, NULL, NULL, &out, &room);
    buffer_truncate(text, text->size - room);
    return ok;
}

void charset_close(Charset *charset)
{
    iconv_close((iconv_t)charset);
}
