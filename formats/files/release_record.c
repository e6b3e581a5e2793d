#include "formats/files/release_record.h"

#include "formats/support/utf8.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_BYTES = 256 };

static bool copy_label(const char *what, const char *text, char *copy, size_t most,
                       cfa_error *error)
{
    if (!*text || strlen(text) > most)
        return fail_argument(error, "a release's %s needs 1 to %zu bytes, and this one has %zu",
                             what, most, strlen(text));
    memcpy(copy, text, strlen(text) + 1);
    utf8_make_safe(copy);
    if (strcmp(copy, text) != 0)
        return fail_argument(error, "a release's %s must be one line of UTF-8", what);
    return true;
}

bool release_identity_make(const char *name, const char *version, const Digest *digest,
                           ReleaseIdentity *identity, cfa_error *error)
{
    identity->digest = *digest;
    return copy_label("name", name, identity->name, RELEASE_NAME_MAX, error) &&
           copy_label("version", version, identity->version, RELEASE_VERSION_MAX, error);
}

void release_content_add(Hasher *content, const char *name, const Digest *digest)
{
    hasher_add_string(content, name);
    hasher_add(content, (Span){digest->bytes, DIGEST_BYTES});
}

static Digest content_of(const CardIndex *of_release, const CardIndex *on_card)
{
    Hasher content = hasher_start();
    for (size_t i = 0; i < card_index_count(of_release); i++) {
        const char *name = card_index_at(of_release, i)->name;
        release_content_add(&content, name, &card_index_find(on_card, name)->digest);
    }
    return hasher_finish(&content);
}

size_t release_record_write(const ReleaseIdentity *identity, const CardIndex *of_release,
                            const CardIndex *on_card, Buffer *file)
{
    Digest content = content_of(of_release, on_card);
    buffer_printf(file, "format=%d\nname=%s\nversion=%s\ndigest=%s\ncontent=%s\ncomplete=",
                  RELEASE_RECORD_VERSION, identity->name, identity->version,
                  digest_to_text(&identity->digest).text, digest_to_text(&content).text);
    size_t complete_offset = file->size;
    buffer_printf(file, "0\n");
    for (size_t i = 0; i < card_index_count(of_release); i++) {
        const IndexEntry *entry = card_index_at(of_release, i);
        bool is_replaced =
            !digest_equal(&entry->digest, &card_index_find(on_card, entry->name)->digest);
        buffer_printf(file, "%s%u=%s\n", is_replaced ? "overlay" : "file", (unsigned)i + 1,
                      entry->name);
    }
    return complete_offset;
}

static bool is_numbered(const char *key, const char *stem)
{
    if (strncmp(key, stem, strlen(stem)) != 0)
        return false;
    const char *number = key + strlen(stem);
    return *number && number[strspn(number, "0123456789")] == '\0';
}

static void copy_safely(char *copy, size_t most, const char *text)
{
    snprintf(copy, most + 1, "%.*s", (int)most, text);
    utf8_make_safe(copy);
}

static void read_line(char *line, size_t offset, ReleaseRecord *record)
{
    char *value = strchr(line, '=');
    if (!value)
        return;
    *value++ = '\0';
    if (strcmp(line, "format") == 0) {
        record->format = (unsigned)MIN_OF(strtoul(value, NULL, 10), 65535UL);
    } else if (strcmp(line, "name") == 0) {
        copy_safely(record->identity.name, RELEASE_NAME_MAX, value);
    } else if (strcmp(line, "version") == 0) {
        copy_safely(record->identity.version, RELEASE_VERSION_MAX, value);
    } else if (strcmp(line, "digest") == 0) {
        record->identity.digest = digest_from_text(value);
    } else if (strcmp(line, "content") == 0) {
        record->content = digest_from_text(value);
    } else if (strcmp(line, "complete") == 0) {
        record->is_complete = strcmp(value, "1") == 0;
        record->complete_offset = offset + (size_t)(value - line);
    } else if (is_numbered(line, "file") || is_numbered(line, "overlay")) {
        buffer_add_string(&record->files, value);
    }
}

void release_record_read(Span file, ReleaseRecord *record)
{
    *record = (ReleaseRecord){0};
    size_t offset = span_starts_with(file, "\xEF\xBB\xBF") ? 3 : 0;
    /* A line without its end was cut short, and does not count. */
    for (const uint8_t *end; (end = memchr(file.data + offset, '\n', file.size - offset)) != NULL;
         offset = (size_t)(end - file.data) + 1) {
        char line[LINE_BYTES] = "";
        memcpy(line, file.data + offset,
               MIN_OF((size_t)(end - file.data) - offset, sizeof line - 1));
        line[strcspn(line, "\r")] = '\0';
        read_line(line, offset, record);
    }
}
