#include "formats/screen/storage.h"

#include "formats/screen/check.h"
#include "formats/screen/interface.h"
#include "formats/screen/kinds/table.h"
#include "formats/screen/old_fields.h"
#include "formats/support/deflate.h"

#include <string.h>

/* Versions 1 and 2 end their header before the flags. */
enum { AT_VERSION = 8, AT_BODY_SIZE = 10, AT_FLAGS = 14, HEADER_BYTES = 16 };
enum { VERSION_2_NOT_COMPRESSED = 3, VERSION_LATEST = SCREEN_VERSION_4 };
enum { FLAG_COMPRESSED = 1 };
enum { ALIGNMENT = 4 };

/* In a table's number: a reader that does not know the table may do without it. */
#define TABLE_IS_OPTIONAL 0x80000000U

/* Between the host's byte order and the file's; it is its own inverse. */
static void swap_numbers(uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < size; at += sizeof(uint32_t)) {
        uint32_t number = get_u32(bytes + at);
        memcpy(bytes + at, &number, sizeof number);
    }
}

/* The zeros that bring a table to a multiple of four bytes. There is at least one, to end its last
 * string. */
static size_t padding_after(size_t size)
{
    return ALIGNMENT - size % ALIGNMENT;
}

static void write_table(TableId id, const Buffer *table, bool pads, Buffer *body)
{
    buffer_add_u32(body, (uint32_t)table->size);
    buffer_add(body, table->data, table->size);
    body->failed |= table->failed;
    if (screen_row_bytes(id) > 1 && !body->failed)
        swap_numbers(body->data + body->size - table->size, table->size);
    buffer_extend(body, pads ? padding_after(table->size) : 0);
}

static void write_numbered_tables(const ScreenFile *file, Buffer *body)
{
    for (TableId id = 0; id < TABLE_COUNT; id++) {
        if (file->tables[id].size == 0)
            continue;
        buffer_add_u32(body, id);
        write_table(id, &file->tables[id], true, body);
    }
}

static void write_old_tables(const ScreenFile *file, bool pads, Buffer *body)
{
    Buffer fields = {0}, extras = {0};
    old_fields_write(file, &fields, &extras);
    for (TableId id = 0; id < TABLE_PARAMETERS; id++) {
        const Buffer *table = id == TABLE_OLD_EXTRAS ? &extras : &file->tables[id];
        write_table(id, id == TABLE_FIELDS ? &fields : table, pads, body);
    }
    buffer_free(&fields);
    buffer_free(&extras);
}

bool screen_write(const ScreenFile *file, bool is_compressed, Buffer *out, cfa_error *error)
{
    if (!screen_check_size(file, error))
        return false;
    unsigned version = file->is_ui ? SCREEN_VERSION_4 : screen_version_needed(file);
    if (!is_compressed)
        version = MAX_OF(version, (unsigned)VERSION_2_NOT_COMPRESSED);
    Buffer body = {0};
    if (version >= SCREEN_VERSION_4)
        write_numbered_tables(file, &body);
    else
        write_old_tables(file, !is_compressed, &body);

    buffer_add(out, file->is_ui ? UI_MAGIC : SCREEN_MAGIC, strlen(SCREEN_MAGIC));
    buffer_add_u16(out, file->is_ui ? UI_VERSION : version);
    buffer_add_u32(out, (uint32_t)body.size);
    if (version >= VERSION_2_NOT_COMPRESSED)
        buffer_add_u16(out, is_compressed ? FLAG_COMPRESSED : 0);
    if (is_compressed)
        deflate_append(out, buffer_span(&body));
    else
        buffer_add(out, body.data, body.size);
    out->failed |= body.failed;
    buffer_append_crc(out);
    buffer_free(&body);
    return buffer_check(out, error);
}

typedef struct {
    unsigned version;
    bool borrows;
    Span tables[TABLE_COUNT]; /* as they are in the file */
} StoredScreen;

static bool take_table(Span *body, bool is_padded, Span *table, cfa_error *error)
{
    const uint8_t *head = span_take(body, sizeof(uint32_t));
    size_t size = head ? get_u32(head) : 0;
    const uint8_t *rows = span_take(body, size);
    const uint8_t *padding = is_padded ? span_take(body, padding_after(size)) : (const uint8_t *)"";
    *table = (Span){rows, size};
    return (head && rows && padding && *padding == 0) ||
           fail_damaged_screen(error, "a table does not fit");
}

static bool find_old_tables(StoredScreen *stored, Span body, cfa_error *error)
{
    for (TableId id = 0; id < TABLE_PARAMETERS; id++) {
        if (id == TABLE_OLD_EXTRAS && body.size == 0) /* as in release 1.1.0 */
            break;
        if (!take_table(&body, stored->version == VERSION_2_NOT_COMPRESSED, &stored->tables[id],
                        error))
            return false;
    }
    return true;
}

static bool find_numbered_tables(StoredScreen *stored, Span body, cfa_error *error)
{
    for (const uint8_t *head; (head = span_take(&body, sizeof(uint32_t))) != NULL;) {
        uint32_t id = get_u32(head) & ~TABLE_IS_OPTIONAL;
        Span table;
        if (!take_table(&body, true, &table, error))
            return false;
        if (id < TABLE_COUNT)
            stored->tables[id] = table;
        else if (!(get_u32(head) & TABLE_IS_OPTIONAL))
            return fail_newer_screen(error, "a table");
    }
    return true;
}

static void copy_numbers(Span numbers, void *to)
{
    memcpy(to, numbers.data, numbers.size);
    swap_numbers(to, numbers.size);
}

/* Parameters that an older writer did not have are 0. Those of a newer one must be 0 too. */
static bool read_field(Span row, Span parameters, ScreenFile *file, cfa_error *error)
{
    ScreenField field;
    copy_numbers(row, &field);
    const FieldKind *kind = field_kind_find(field.kind, error);
    if (!kind)
        return false;
    Rows own = field.parameters;
    int32_t count = (int32_t)(parameters.size / sizeof(int32_t));
    if (own.first < 0 || own.count < 0 || own.count > count - own.first)
        return fail_damaged_screen(error, "its tables do not agree");
    /* A screen whose fields have no parameters may lack the table. */
    const uint8_t *given =
        parameters.data ? parameters.data + (size_t)own.first * sizeof(int32_t) : NULL;
    size_t size = given ? (size_t)own.count * sizeof(int32_t) : 0;
    for (size_t at = kind->parameter_bytes; at < size; at++)
        if (given[at] != 0)
            return fail_newer_screen(error, "a setting");
    void *copy = field_kind_add_field(kind, file, &field);
    if (copy && size > 0)
        copy_numbers((Span){given, MIN_OF(size, kind->parameter_bytes)}, copy);
    return copy || fail_memory(error);
}

static bool read_fields(const StoredScreen *stored, ScreenFile *file, cfa_error *error)
{
    Span rows = stored->tables[TABLE_FIELDS];
    if (stored->version < SCREEN_VERSION_4)
        return old_fields_read(rows, stored->tables[TABLE_OLD_EXTRAS], file, error);
    for (const uint8_t *row; (row = span_take(&rows, sizeof(ScreenField))) != NULL;)
        if (!read_field((Span){row, sizeof(ScreenField)}, stored->tables[TABLE_PARAMETERS], file,
                        error) ||
            !screen_check_size(file, error))
            return false;
    return rows.size == 0 || fail_damaged_screen(error, "a table does not fit");
}

/* Whether each field has just the parameters that this release's kind has. */
static bool fields_are_current(const StoredScreen *stored)
{
    Span rows = stored->tables[TABLE_FIELDS];
    size_t count = stored->tables[TABLE_PARAMETERS].size / sizeof(int32_t);
    for (const uint8_t *row; (row = span_take(&rows, sizeof(ScreenField))) != NULL;) {
        ScreenField field;
        copy_numbers((Span){row, sizeof field}, &field);
        const FieldKind *kind = field_kind_at(field.kind);
        if (!kind || field.parameters.first < 0 ||
            (size_t)field.parameters.count != kind->parameter_bytes / sizeof(int32_t) ||
            (size_t)field.parameters.first + (size_t)field.parameters.count > count)
            return false;
    }
    return stored->version >= SCREEN_VERSION_4;
}

/* Fields of other versions are copied, so that all look alike. */
static bool read_body(StoredScreen *stored, Span body, ScreenFile *file, cfa_error *error)
{
    bool is_found = stored->version >= SCREEN_VERSION_4 ? find_numbered_tables(stored, body, error)
                                                        : find_old_tables(stored, body, error);
    bool converts_fields = is_found && !fields_are_current(stored);
    if (!is_found || (converts_fields && !read_fields(stored, file, error)))
        return false;
    for (TableId id = 0; id < TABLE_COUNT; id++) {
        Span table = stored->tables[id];
        bool is_converted = converts_fields && (id == TABLE_FIELDS || id == TABLE_PARAMETERS);
        if (is_converted || id == TABLE_OLD_EXTRAS || table.size == 0)
            continue;
        if (table.size % screen_row_bytes(id) != 0)
            return fail_damaged_screen(error, "a table does not fit");
        file->is_borrowed[id] = stored->borrows;
        if (stored->borrows)
            file->tables[id] = (Buffer){.data = (uint8_t *)table.data, .size = table.size};
        else
            buffer_add(&file->tables[id], table.data, table.size);
        if (!stored->borrows && screen_row_bytes(id) > 1)
            swap_numbers(file->tables[id].data, file->tables[id].size);
    }
    return screen_check_size(file, error);
}

static bool read_compressed(StoredScreen *stored, Span stream, size_t size, ScreenFile *file,
                            cfa_error *error)
{
    Buffer body = {0};
    InflateResult result = inflate_append(&body, stream, size);
    bool ok = result == INFLATED && read_body(stored, buffer_span(&body), file, error);
    buffer_free(&body);
    if (result == INFLATE_UNAVAILABLE)
        return fail(
            error, CFA_ERROR_UNSUPPORTED,
            "this build cannot unpack a .screen or a .ui; use the array that -o NAME.h writes");
    if (result == INFLATE_NO_MEMORY)
        return fail_memory(error);
    return result == INFLATED ? ok : fail_damaged_screen(error, "it cannot be decompressed");
}

static bool can_use_in_place(const uint8_t *tables)
{
    const uint32_t one = 1;
    return (uintptr_t)tables % ALIGNMENT == 0 && get_u32((const uint8_t *)&one) == 1;
}

/* A .ui of version 1 is stored as a .screen of version 4 is. */
static bool read_version(Span bytes, bool is_ui, unsigned *version, cfa_error *error)
{
    if (!is_ui && span_starts_with(bytes, UI_MAGIC))
        return fail_data(error, "it is an interface of several screens, so open it as a cfa_ui");
    if (!span_starts_with(bytes, is_ui ? UI_MAGIC : SCREEN_MAGIC))
        return fail_data(error, "not a screen; make one with cfa screen");
    unsigned stated = bytes.size >= AT_FLAGS ? get_u16(bytes.data + AT_VERSION) : 1;
    if (stated < 1 || stated > (is_ui ? (unsigned)UI_VERSION : VERSION_LATEST))
        return fail_newer(error, is_ui ? "interface" : "screen", stated);
    *version = is_ui ? SCREEN_VERSION_4 : stated;
    return true;
}

bool screen_read(Span bytes, bool may_borrow, ScreenFile *file, cfa_error *error)
{
    unsigned version;
    if (!read_version(bytes, file->is_ui, &version, error))
        return false;
    bool has_flags = version >= VERSION_2_NOT_COMPRESSED;
    const uint8_t *header = span_check_and_strip_crc(&bytes)
                                ? span_take(&bytes, has_flags ? HEADER_BYTES : AT_FLAGS)
                                : NULL;
    if (!header)
        return fail_damaged_screen(error, "it fails its checksum");
    size_t size = get_u32(header + AT_BODY_SIZE);
    if (size > (size_t)SCREEN_MB_MAX << 20)
        return fail_data(error, "the screen is over the limit of %d MB unpacked", SCREEN_MB_MAX);
    unsigned flags = has_flags ? get_u16(header + AT_FLAGS) : FLAG_COMPRESSED;
    if (flags & ~(unsigned)FLAG_COMPRESSED)
        return fail_newer_screen(error, "a flag");

    StoredScreen stored = {.version = version};
    if (flags & FLAG_COMPRESSED)
        return read_compressed(&stored, bytes, size, file, error);
    stored.borrows = may_borrow && can_use_in_place(bytes.data);
    return read_body(&stored, bytes, file, error);
}
