/* Converting between Unicode and the modules' character ROMs, which only partly follow ASCII. */
#ifndef PROTOCOL_ROM_H
#define PROTOCOL_ROM_H

#include "formats/support/bytes.h"

typedef enum { ROM_533, ROM_635 } Rom;

enum { FULL_BLOCK = 0x2588 };

/* No code of ROM_635 fills a cell. This one comes nearest: it leaves the rightmost column blank. */
enum { ROM_635_BLOCK = 0x1F, ROM_635_BLOCK_ROW = 0x3E };

/* The ROM's code for a character, or -1. */
int rom_encode(Rom rom, uint32_t character);

/* The character at a code, or 0 when we do not know it. */
uint32_t rom_decode(Rom rom, unsigned code);

#endif
