#include "formats/protocol/rom.h"

#include <string.h>

typedef struct {
    uint32_t character;
    uint8_t code;
} RomEntry;

typedef struct {
    const char *displaced_ascii; /* printable ASCII whose own code shows something else */
    const RomEntry *entries;     /* where several share a code, decoding gives the first */
    size_t count;
} RomTable;

// clang-format off
static const RomEntry entries_533[] = {
    {U'¥', 0x5C}, {U'→', 0x7E}, {U'←', 0x7F}, {U'ä', 0xE1}, {U'ñ', 0xEE}, {U'ö', 0xEF},
    {U'ü', 0xF5}, {U'β', 0xE2}, {U'ß', 0xE2}, {U'¢', 0xEC}, {U'£', 0xED}, {U'°', 0xDF},
    {U'µ', 0xE4}, {U'μ', 0xE4}, {U'·', 0xA5}, {U'÷', 0xFD}, {U'█', 0xFF},
};

static const RomEntry entries_635[] = {
    {'$', 0xA2}, {'@', 0xA0}, {'[', 0xFA}, {'\\', 0xFB}, {']', 0xFC}, {'^', 0x1D}, {'_', 0xC4},
    {'{', 0xFD}, {'|', 0xFE}, {'}', 0xFF}, {'~', 0xCE},
    {U'Á', 0xE2}, {U'Ä', 0x5B}, {U'Å', 0xAE}, {U'Æ', 0xBC}, {U'Ç', 0xA9}, {U'È', 0xC5},
    {U'É', 0xBF}, {U'Ê', 0xC6}, {U'Í', 0xE3}, {U'Ñ', 0x5D}, {U'Ó', 0xE4}, {U'Ô', 0xEC},
    {U'Ö', 0x5C}, {U'Ø', 0xAB}, {U'Ú', 0xE5}, {U'Ü', 0x5E}, {U'Ý', 0xE6},
    {U'ß', 0xBE}, {U'à', 0x7F}, {U'á', 0xE7}, {U'ä', 0x7B}, {U'å', 0xAF}, {U'æ', 0xBD},
    {U'ç', 0xC8}, {U'è', 0xA4}, {U'é', 0xA5}, {U'ê', 0xC7}, {U'ì', 0xA7}, {U'í', 0xE8},
    {U'ñ', 0x7D}, {U'ò', 0xA8}, {U'ó', 0xE9}, {U'ô', 0xED}, {U'ö', 0x7C}, {U'ø', 0xAC},
    {U'ù', 0xA6}, {U'ú', 0xEA}, {U'ü', 0x7E}, {U'ý', 0xEB},
    {U'¡', 0x40}, {U'¢', 0xB1}, {U'£', 0xA1}, {U'¤', 0x24}, {U'¥', 0xA3}, {U'§', 0x5F},
    {U'«', 0x14}, {U'°', 0x80}, {U'⁰', 0x80}, {U'±', 0x8C}, {U'²', 0x82}, {U'³', 0x83},
    {U'µ', 0x8F}, {U'μ', 0x8F}, {U'·', 0xDD}, {U'¹', 0x81}, {U'»', 0x15}, {U'¼', 0x8B},
    {U'½', 0x8A}, {U'¿', 0x60}, {U'█', ROM_635_BLOCK}, {U'█', 0xD6},
    {U'α', 0x9C}, {U'ε', 0x9D}, {U'δ', 0x9E}, {U'Δ', 0xB0}, {U'Φ', 0xB2}, {U'τ', 0xB3},
    {U'λ', 0xB4}, {U'Ω', 0xB5}, {U'π', 0xB6}, {U'Ψ', 0xB7}, {U'Σ', 0xB8}, {U'Θ', 0xB9},
    {U'Ξ', 0xBA}, {U'Γ', 0xC0}, {U'Λ', 0xC1}, {U'Π', 0xC2}, {U'Υ', 0xC3}, {0x2126, 0xB5},
    {U'Ů', 0xEE}, {U'ů', 0xEF}, {U'Č', 0xF0}, {U'Ě', 0xF1}, {U'Ř', 0xF2}, {U'Š', 0xF3},
    {U'Ž', 0xF4}, {U'č', 0xF5}, {U'ě', 0xF6}, {U'ř', 0xF7}, {U'š', 0xF8}, {U'ž', 0xF9},
    {U'ğ', 0xC9}, {U'ş', 0xCB}, {U'İ', 0xCC}, {U'ı', 0xCD},
    {U'▶', 0x10}, {U'◀', 0x11}, {U'↖', 0x16}, {U'↗', 0x17}, {U'↙', 0x18}, {U'↘', 0x19},
    {U'▲', 0x1A}, {U'▼', 0x1B}, {U'↵', 0x1C}, {U'↑', 0xDE}, {U'→', 0xDF}, {U'↓', 0xE0},
    {U'←', 0xE1}, {U'►', 0x10}, {U'◄', 0x11},
    {U'⁴', 0x84}, {U'⁵', 0x85}, {U'⁶', 0x86}, {U'⁷', 0x87}, {U'⁸', 0x88}, {U'⁹', 0x89},
    {U'≥', 0x8D}, {U'≤', 0x8E}, {U'♪', 0x90}, {U'♥', 0x93}, {U'♦', 0x94}, {U'“', 0x98},
    {U'”', 0x99}, {U'∞', 0x9F}, {U'●', 0xBB},
};
// clang-format on

/* These Greek letters have the shapes of the Latin ones. */
static const uint32_t greek_twins[] = U"ΑΒΕΖΗΙΚΜΝΟΡΤΧο";
static const char latin_twins[] = "ABEZHIKMNOPTXo";

static const RomTable tables[] = {
    [ROM_533] = {"\\~", entries_533, COUNT_OF(entries_533)},
    [ROM_635] = {"$@[\\]^_`{|}~", entries_635, COUNT_OF(entries_635)},
};

static bool has_ascii_code(const RomTable *table, uint32_t ascii)
{
    return ascii >= ' ' && ascii <= '~' && !strchr(table->displaced_ascii, (int)ascii);
}

int rom_encode(Rom rom, uint32_t character)
{
    const RomTable *table = &tables[rom];
    if (has_ascii_code(table, character))
        return (int)character;
    for (size_t i = 0; i < table->count; i++)
        if (table->entries[i].character == character)
            return table->entries[i].code;
    for (size_t i = 0; latin_twins[i]; i++)
        if (greek_twins[i] == character)
            return latin_twins[i];
    return character == 0xA0 ? ' ' : -1; /* a no-break space */
}

uint32_t rom_decode(Rom rom, unsigned code)
{
    const RomTable *table = &tables[rom];
    for (size_t i = 0; i < table->count; i++)
        if (table->entries[i].code == code)
            return table->entries[i].character;
    return has_ascii_code(table, code) ? code : 0;
}
