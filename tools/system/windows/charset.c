/* Converting legacy encodings through Windows' code pages. */
#include "tools/system/charset.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { ISO_8859_BASE = 28590 };

struct Charset {
    UINT code_page;
};

static UINT code_page_of(const char *name)
{
    static const struct {
        const char *name;
        UINT code_page;
    } pages[] = {{"shiftjis", 932},   {"eucjp", 20932}, {"gb2312", 936}, {"gbk", 936},
                 {"gb18030", 54936},  {"euckr", 949},   {"johab", 1361}, {"big5", 950},
                 {"koi8r", 20866},    {"koi8u", 21866}, {"tis620", 874}, {"iso885911", 874},
                 {"macintosh", 10000}};
    char plain[32] = "";
    for (size_t length = 0; *name && length < sizeof plain - 1; name++)
        if (isalnum((unsigned char)*name))
            plain[length++] = (char)tolower((unsigned char)*name);

    for (size_t i = 0; i < COUNT_OF(pages); i++)
        if (strcmp(plain, pages[i].name) == 0)
            return pages[i].code_page;
    if (strncmp(plain, "iso8859", 7) == 0)
        return ISO_8859_BASE + (UINT)strtoul(plain + 7, NULL, 10);
    if (strncmp(plain, "windows", 7) == 0)
        return (UINT)strtoul(plain + 7, NULL, 10);
    return strncmp(plain, "cp", 2) == 0 ? (UINT)strtoul(plain + 2, NULL, 10) : 0;
}

Charset *charset_open(const char *name)
{
    UINT code_page = code_page_of(name);
    Charset *charset =
        code_page > CP_THREAD_ACP && IsValidCodePage(code_page) ? malloc(sizeof *charset) : NULL;
    if (charset)
        charset->code_page = code_page;
    return charset;
}

bool charset_decode(Charset *charset, Span bytes, Buffer *text)
{
    wchar_t *wide = calloc(bytes.size + 1, sizeof *wide);
    if (!wide)
        return false;
    int count =
        MultiByteToWideChar(charset->code_page, MB_ERR_INVALID_CHARS, (const char *)bytes.data,
                            (int)bytes.size, wide, (int)bytes.size);
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, count, NULL, 0, NULL, NULL);
    char *out = (char *)buffer_extend(text, (size_t)size);
    bool ok = out && WideCharToMultiByte(CP_UTF8, 0, wide, count, out, size, NULL, NULL) > 0;
    free(wide);
    return ok;
}

void charset_close(Charset *charset)
{
    free(charset);
}
