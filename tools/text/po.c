#include "tools/text/po.h"

#include "formats/support/utf8.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *at;
    const char *comments; /* where the last entry ended */
    PoMessage message;
    bool next_is_fuzzy, next_has_context;
    Buffer context, original, plural, string;
} PoReader;

static bool take_word(const char **text, const char *word)
{
    if (strncasecmp(*text, word, strlen(word)) != 0)
        return false;
    *text += strlen(word);
    return true;
}

static void skip_blanks(const char **text)
{
    while (isspace((unsigned char)**text) || strncmp(*text, "\xC2\xA0", 2) == 0)
        utf8_next(text);
}

/* Returns whether one of them said "fuzzy". */
static bool skip_comments(const char **text)
{
    bool is_fuzzy = false;
    for (skip_blanks(text); **text == '#'; skip_blanks(text)) {
        const char *end = *text + strcspn(*text, "\n");
        for (const char *at = *text; (*text)[1] == ',' && at < end; at++)
            if (strncmp(at, "fuzzy", 5) == 0)
                is_fuzzy = true;
        if ((*text)[1] == '~') /* the flag was an obsolete message's */
            is_fuzzy = false;
        *text = end;
    }
    return is_fuzzy;
}

bool po_detect(const char *text)
{
    skip_comments(&text);
    if (!take_word(&text, "msgid") && !take_word(&text, "msgctxt"))
        return false;
    skip_blanks(&text);
    return *text == '"';
}

/* After the backslash. Returns 0 for one that means nothing. */
static unsigned take_escape(const char **text)
{
    static const char letters[] = "ntrabfv\"'\\?", meanings[] = "\n\t\r\a\b\f\v\"'\\?";
    const char *letter = **text ? strchr(letters, **text) : NULL;
    if (letter) {
        ++*text;
        return (unsigned char)meanings[letter - letters];
    }
    bool is_hex = take_word(text, "x");
    char digits[4] = "";
    size_t count = strspn(*text, is_hex ? "0123456789abcdefABCDEF" : "01234567");
    count = MIN_OF(count, is_hex ? 2U : 3U);
    memcpy(digits, *text, count);
    *text += count;
    return (unsigned)strtoul(digits, NULL, is_hex ? 16 : 8) & 0xFF;
}

/* Pieces in quotes, one after another, make one string. */
static bool take_string(PoReader *reader, cfa_error *error)
{
    buffer_truncate(&reader->string, 0);
    skip_blanks(&reader->at);
    if (*reader->at != '"')
        return fail_data(error, "a string in straight double quotes is missing");
    while (take_word(&reader->at, "\"")) {
        while (!take_word(&reader->at, "\"")) {
            if (!*reader->at || *reader->at == '\n')
                return fail_data(error, "a string lacks its closing quote");
            unsigned byte = (unsigned char)*reader->at++;
            if (byte == '\\')
                byte = take_escape(&reader->at);
            if (byte == 0)
                return fail_data(error, "a backslash is followed by an unknown character; for a "
                                        "backslash itself, write \\\\");
            buffer_add_u8(&reader->string, byte);
        }
        skip_blanks(&reader->at);
    }
    if (!utf8_is_valid(buffer_text(&reader->string)))
        return fail_data(error, "a string's escapes are not UTF-8");
    return buffer_check(&reader->string, error);
}

static bool take_string_into(PoReader *reader, Buffer *copy, cfa_error *error)
{
    if (!take_string(reader, error))
        return false;
    buffer_truncate(copy, 0);
    buffer_add(copy, reader->string.data, reader->string.size);
    return buffer_check(copy, error);
}

static bool start_message(PoReader *reader, cfa_error *error)
{
    if (!reader->next_has_context)
        buffer_truncate(&reader->context, 0);
    buffer_truncate(&reader->plural, 0);
    bool ok = take_string_into(reader, &reader->original, error);
    reader->message = (PoMessage){.original = buffer_text(&reader->original),
                                  .is_fuzzy = reader->next_is_fuzzy,
                                  .comments = reader->comments};
    reader->next_is_fuzzy = reader->next_has_context = false;
    return ok;
}

static bool read_statement(PoReader *reader, PoVisitor *visit, void *context, cfa_error *error)
{
    if (take_word(&reader->at, "msgctxt")) {
        reader->next_has_context = true;
        return take_string_into(reader, &reader->context, error);
    }
    if (take_word(&reader->at, "msgid_plural"))
        return take_string_into(reader, &reader->plural, error);
    if (take_word(&reader->at, "msgid"))
        return start_message(reader, error);
    reader->message.statement = reader->at;
    if (!reader->message.original || !take_word(&reader->at, "msgstr"))
        return fail_data(error, "expected msgid and then msgstr; is this a .po file?");
    reader->at += strspn(reader->at, "[0123456789] ");
    if (!take_string(reader, error))
        return false;
    reader->message.end = reader->at;
    while (reader->message.end[-1] != '"')
        reader->message.end--;
    reader->comments = reader->message.end;
    reader->message.translation = buffer_text(&reader->string);
    reader->message.context = buffer_text(&reader->context);
    reader->message.plural = buffer_text(&reader->plural);
    if (*reader->message.original)
        visit(context, &reader->message);
    reader->message.form++;
    return true;
}

bool po_read(const char *name, const char *text, PoVisitor *visit, void *context, cfa_error *error)
{
    PoReader reader = {.at = text, .comments = text};
    bool ok = true;
    while (ok) {
        if (skip_comments(&reader.at))
            reader.next_is_fuzzy = true;
        if (!*reader.at)
            break;
        ok = read_statement(&reader, visit, context, error);
    }
    buffer_free(&reader.context);
    buffer_free(&reader.original);
    buffer_free(&reader.plural);
    buffer_free(&reader.string);

    int line = 1;
    for (; !ok && text < reader.at; text++)
        if (*text == '\n')
            line++;
    return ok || fail_in(error, "%s:%d", name, line);
}

void po_write_string(Buffer *out, const char *keyword, const char *text)
{
    static const char special[] = "\"\\\n\t\r", letters[] = "\"\\ntr";
    buffer_printf(out, "%s \"", keyword);
    for (; *text; text++) {
        const char *found = strchr(special, *text);
        if (found)
            buffer_printf(out, "\\%c", letters[found - special]);
        else if ((uint8_t)*text < ' ')
            buffer_printf(out, "\\%03o", (unsigned)*text);
        else
            buffer_add(out, text, 1);
    }
    buffer_printf(out, "\"\n");
}

void po_write_header(Buffer *out, const char *language)
{
    buffer_printf(out,
                  "msgid \"\"\nmsgstr \"\"\n"
                  "\"Project-Id-Version: \\n\"\n"
                  "\"PO-Revision-Date: \\n\"\n"
                  "\"Last-Translator: \\n\"\n"
                  "\"Language-Team: \\n\"\n"
                  "\"Language: %s\\n\"\n"
                  "\"MIME-Version: 1.0\\n\"\n"
                  "\"Content-Type: text/plain; charset=UTF-8\\n\"\n"
                  "\"Content-Transfer-Encoding: 8bit\\n\"\n",
                  language);
}
