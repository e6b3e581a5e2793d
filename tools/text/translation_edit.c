#include "tools/text/translation_edit.h"

#include "formats/support/error.h"
#include "formats/support/utf8.h"
#include "tools/base/json.h"
#include "tools/base/path.h"
#include "tools/text/line_edit.h"
#include "tools/text/po.h"
#include "tools/text/text_file.h"
#include "tools/text/translations.h"
#include "tools/text/unicode.h"

#include <string.h>

typedef struct {
    const TranslationEdit *edit;
    PoMessage found; /* only its places in the file last */
    int rank;        /* 0 until one is found */
} EntrySearch;

static bool is_text(const char *written, const char *composed)
{
    Buffer own = {0};
    text_compose(written, &own);
    bool is_same = strcmp(buffer_text(&own), composed) == 0;
    buffer_free(&own);
    return is_same;
}

/* As in translations_find(), a singular has the first form, and a plural the last. */
static void consider(void *context, const PoMessage *message)
{
    EntrySearch *search = context;
    const TranslationEdit *edit = search->edit;
    bool is_singular = message->form == 0 && is_text(message->original, edit->original);
    bool has_own_context =
        strcmp(message->context, *edit->context ? edit->context : edit->field) == 0;
    if (!is_singular && !is_text(message->plural, edit->original))
        return;
    if (!has_own_context && (*message->context || *edit->context))
        return;
    int rank = 1 + is_singular + 2 * has_own_context;
    if (rank >= search->rank) {
        search->found = *message;
        search->rank = rank;
    }
}

static const char *start_of_line(const char *text, const char *at)
{
    while (at > text && at[-1] != '\n')
        at--;
    return at;
}

static int line_number(const char *text, const char *at)
{
    int line = 1;
    for (; text < at; text++)
        line += *text == '\n';
    return line;
}

/* Somebody has now checked the entry. Its other flags stay. */
static void remove_fuzzy_flag(const char *text, const PoMessage *message, LineEdits *edits)
{
    for (const char *at = message->comments; at < message->statement; at += strcspn(at, "\n") + 1) {
        const char *end = at + strcspn(at, "\n"), *flag = strstr(at, "fuzzy");
        if (strncmp(at, "#,", 2) != 0 || !flag || flag > end)
            continue;
        const char *after = flag + strlen("fuzzy");
        after += strspn(after, ", ");
        while (after == end && flag > at && strchr("#, ", flag[-1]))
            flag--;
        Buffer line = {0};
        if (flag > at)
            buffer_printf(&line, "%.*s%.*s\n", (int)(flag - at), at, (int)(end - after), after);
        line_edits_add(edits, (LineRange){line_number(text, at), 1}, buffer_text(&line));
        buffer_free(&line);
    }
}

static void replace_entry(const char *text, const PoMessage *message, const char *translation,
                          LineEdits *edits)
{
    const char *start = start_of_line(text, message->statement);
    Buffer keyword = {0}, lines = {0};
    buffer_printf(&keyword, "%.*s",
                  (int)(message->statement - start) + (int)strcspn(message->statement, " \t\n\""),
                  start);
    po_write_string(&lines, buffer_text(&keyword), translation);
    buffer_truncate(&lines, lines.size - (lines.size > 0));
    buffer_printf(&lines, "%.*s\n", (int)strcspn(message->end, "\n"), message->end);
    if (message->is_fuzzy)
        remove_fuzzy_flag(text, message, edits);
    int first = line_number(text, start);
    line_edits_add(edits, (LineRange){first, line_number(text, message->end) - first + 1},
                   buffer_text(&lines));
    buffer_free(&keyword);
    buffer_free(&lines);
}

/* msgfmt refuses a string that is also there as an obsolete entry, so that one goes. */
static void remove_obsolete(const char *text, const TranslationEdit *edit, LineEdits *edits)
{
    Buffer wanted = {0};
    buffer_printf(&wanted, "\n");
    if (*edit->context)
        po_write_string(&wanted, "#~ msgctxt", edit->context);
    po_write_string(&wanted, "#~ msgid", edit->original);
    const char *found = strstr(text, buffer_text(&wanted));
    if (found && strncmp(start_of_line(text, found), "#~ msgctxt", strlen("#~ msgctxt")) != 0) {
        const char *end = found + wanted.size;
        while (strncmp(end, "#~ msgstr", strlen("#~ msgstr")) == 0 || strncmp(end, "#~ \"", 4) == 0)
            end = text_after_separator(end, strcspn(end, "\n"));
        int first = line_number(text, found + 1);
        line_edits_add(edits, (LineRange){first, line_number(text, end - 1) - first + 1}, "");
    }
    buffer_free(&wanted);
}

static void append_entry(const char *text, const TranslationEdit *edit, LineEdits *edits)
{
    Buffer lines = {0};
    buffer_printf(&lines, "\n");
    if (*edit->context)
        po_write_string(&lines, "msgctxt", edit->context);
    po_write_string(&lines, "msgid", edit->original);
    po_write_string(&lines, "msgstr", edit->text);
    remove_obsolete(text, edit, edits);
    line_edits_add(edits, (LineRange){lines_count(text) + 1, 0}, buffer_text(&lines));
    buffer_free(&lines);
}

static bool edit_po(const char *name, const char *text, Buffer *file, const TranslationEdit *edit,
                    cfa_error *error)
{
    EntrySearch search = {.edit = edit};
    if (!po_read(name, text, consider, &search, error))
        return false;
    LineEdits edits = {0};
    if (search.rank > 0)
        replace_entry(text, &search.found, edit->text, &edits);
    else
        append_entry(text, edit, &edits);
    bool ok = line_edits_apply(&edits, file, error);
    line_edits_free(&edits);
    return ok;
}

static bool edit_json(const char *text, Buffer *file, const TranslationEdit *edit, cfa_error *error)
{
    json_t *all = json_loads(text, JSON_DECODE_INT_AS_REAL, NULL);
    bool ok = json_object_set_new(all, edit->original, json_string(edit->text)) == 0;
    buffer_truncate(file, 0);
    json_append(all, true, file);
    json_decref(all);
    return ok ? buffer_check(file, error)
              : fail_data(error, "the file is no JSON object; correct it in a text editor");
}

bool translation_edit(const char *name, Buffer *file, const TranslationEdit *edit, Buffer *old,
                      cfa_error *error)
{
    Buffer decoded = {0};
    int guessed_line;
    json_t *table = text_decode(buffer_span(file), &decoded, &guessed_line, error)
                        ? translations_parse(name, buffer_text(&decoded), error)
                        : NULL;
    const char *text = buffer_text(&decoded);
    buffer_printf(
        old, "%s",
        translations_find(table, edit->original, *edit->context ? edit->context : edit->field)
            .text);
    bool is_json = path_has_extension(name, ".json") && !po_detect(text);
    bool ok = table && (is_json ? edit_json(text, file, edit, error)
                                : edit_po(name, text, file, edit, error));
    json_decref(table);
    buffer_free(&decoded);
    return ok;
}
