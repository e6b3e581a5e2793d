#include "libcfa/display/fonts.h"

#include "formats/files/cff_text.h"
#include "libcfa/card/card.h"

#include <stdio.h>

/* LoadedFont.advances has one of these for each code in the font's range. */
typedef int16_t Advance;
enum { ADVANCE_UNKNOWN = 0, ADVANCE_ABSENT = -1 }; /* any other is one more than the advance */

/* Reads advances from the font's file on the card, which it opens when it is first needed. */
typedef struct {
    cfa_module *module;
    LoadedFont *font;
    bool is_open, ok;
    cfa_error *error;
} AdvanceReader;

static Advance *advance_entry(const LoadedFont *font, uint32_t code)
{
    bool in_range = code > 0 && code >= font->header.first && code < font->header.end;
    return in_range ? (Advance *)font->advances.data + (code - font->header.first) : NULL;
}

int font_advance(const LoadedFont *font, uint32_t code)
{
    const Advance *entry = advance_entry(font, code);
    return entry ? *entry - 1 : -1;
}

static bool read_header_and_map(cfa_module *module, uint32_t size, CffFont *header,
                                cfa_error *error)
{
    uint8_t bytes[CFF_HEADER_BYTES];
    Span start = {bytes, MIN_OF(size, sizeof bytes)};
    if (!card_read_at(module, 0, bytes, start.size, error) ||
        !cff_read_header(start, size, header, error))
        return false;

    Buffer records = {0};
    buffer_extend(&records, cff_map_records(header) * cff_record_size(header));
    bool ok = buffer_check(&records, error);
    if (ok && records.size > 0)
        ok = card_read_at(module, size - (uint32_t)records.size, records.data, records.size, error);
    if (ok)
        ok = cff_map_load(header, records.data, error);
    buffer_free(&records);
    return ok;
}

bool font_load(cfa_module *module, int slot, const char *name, bool replaces_rom, cfa_error *error)
{
    LoadedFont *font = &module->fonts[slot];
    uint32_t size;
    font->is_stale = true;
    cff_free(&font->header);
    if (!card_open(module, name, OPEN_READ, &size, error))
        return false;
    if (!card_close(module, read_header_and_map(module, size, &font->header, error), error))
        return false;
    if (replaces_rom && (slot != 0 || font->header.flags & CFF_PROPORTIONAL))
        return fail_argument(error, "only a monospace font, in slot 0, can replace the built-in "
                                    "one; make it with --preset text");

    Packet load = PACKET(COMMAND_FONT, FONT_LOAD, (uint8_t)slot, replaces_rom ? FONT_FOR_TEXT : 0);
    packet_add_name(&load, name);
    buffer_truncate(&font->advances, 0);
    buffer_extend(&font->advances, (font->header.end - font->header.first) * sizeof(Advance));
    if (!buffer_check(&font->advances, error) || !request(module, &load, NULL, error))
        return false;
    if (name != font->name)
        snprintf(font->name, sizeof font->name, "%s", card_path_from_root(name));
    font->replaces_rom = replaces_rom;
    font->is_stale = false;
    return true;
}

bool cfa_load_font(cfa_module *module, int slot, const char *name, unsigned flags, cfa_error *error)
{
    if (slot < 0 || slot >= SLOT_COUNT)
        error_set(error, CFA_ERROR_ARGUMENT, "a font slot is 0 to %d, not %d", SLOT_COUNT - 1,
                  slot);
    else if (font_load(module, slot, name, flags & CFA_FONT_FOR_TEXT, error))
        return true;
    return module_result(module, fail_in(error, "cannot load the font %s", name), error);
}

static bool read_advance(AdvanceReader *reader, uint32_t code, Advance *advance)
{
    const CffFont *header = &reader->font->header;
    uint8_t record[CFF_RECORD_HEAD];
    uint32_t size;
    if (!reader->is_open &&
        !card_open(reader->module, reader->font->name, OPEN_READ, &size, reader->error))
        return false;
    reader->is_open = true;
    size_t offset = CFF_HEADER_BYTES + cff_record_size(header) * (code - header->first);
    if (!card_read_at(reader->module, (uint32_t)offset, record, sizeof record, reader->error))
        return false;
    *advance =
        (Advance)(record[0] & GLYPH_PRESENT ? cff_advance(header, record) + 1 : ADVANCE_ABSENT);
    return true;
}

static bool has_code(const void *context, uint32_t code)
{
    AdvanceReader *reader = (AdvanceReader *)context;
    Advance *advance = advance_entry(reader->font, code);
    if (reader->ok && advance && *advance == ADVANCE_UNKNOWN)
        reader->ok = read_advance(reader, code, advance);
    return font_advance(reader->font, code) >= 0;
}

bool font_encode_text(cfa_module *module, int slot, const char *text, Buffer *codes,
                      cfa_error *error)
{
    LoadedFont *font = &module->fonts[slot];
    if (font->is_stale && !font_load(module, slot, font->name, font->replaces_rom, error))
        return fail_in(error, "cannot load the font %s again", font->name);

    AdvanceReader reader = {module, font, false, true, error};
    CffEncodedText spelling = cff_encode_text(&font->header, font->name, text, has_code, &reader);

    bool ok = reader.is_open ? card_close(module, reader.ok, error) : reader.ok;
    if (ok && spelling.notice.size > 0)
        module_notice(module, "%s", buffer_text(&spelling.notice));
    buffer_add(codes, spelling.codes.data, spelling.codes.size);
    codes->failed |= spelling.codes.failed;
    cff_encoded_text_free(&spelling);
    return ok && buffer_check(codes, error);
}
