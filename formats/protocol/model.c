#include "formats/protocol/model.h"

#include "formats/support/bytes.h"

#include <string.h>

#define ONLY(command) (UINT64_C(1) << (command))
#define FROM_TO(first, last) (ONLY((last) + 1) - ONLY(first))

#define COMMON                                                                                     \
    (FROM_TO(0, 6) | ONLY(9) | FROM_TO(11, 14) | FROM_TO(23, 24) | FROM_TO(28, 29) | ONLY(31) |    \
     FROM_TO(33, 34))
#define CHARACTER_MODULE (COMMON | ONLY(10) | FROM_TO(18, 20) | ONLY(30) | ONLY(35))
#define TWO_ROWS (FROM_TO(7, 8) | FROM_TO(21, 22))
#define FANS (FROM_TO(16, 17) | FROM_TO(25, 27))

enum { FTDI = 0x0403, CRYSTALFONTZ = 0x223B };

/* The CFA735's datasheet allows 255 bytes in a packet, but the vendor's own code keeps to 124. */
// clang-format off
const Model models[MODEL_COUNT] = {
    /*               cells  width gaps  data ping  baud    contrast  ROM          stride */
    {"CFA533", 533,  16, 2, 5,    true,  18,  16,  19200,   50,  16, ROM_533,     0x40,
     CAN_KEYPAD_LIGHT | CAN_FINE_CONTRAST, CHARACTER_MODULE | TWO_ROWS},
    {"CFA631", 631,  20, 2, 6,    false, 22,  16,  115200, 255,  90, ROM_635,     0x40,
     CAN_KEY_LEGENDS, CHARACTER_MODULE | TWO_ROWS | FANS | ONLY(32)},
    {"CFA635", 635,  20, 4, 6,    false, 22,  16,  115200, 254, 120, ROM_635,     0x20,
     CAN_LEDS, CHARACTER_MODULE | FANS | ONLY(22)},
    {"CFA735", 735,  20, 4, 6,    false, 124, 124, 115200, 254,  95, ROM_635,     0x20,
     CAN_SERIAL_NUMBER | CAN_KEYPAD_LIGHT | CAN_LEDS, CHARACTER_MODULE | FANS},
    {"CFA835", 835,  20, 4, 6,    false, 124, 124, 115200, 255, 127, ROM_635,     0,
     CAN_GRAPHICS | CAN_SERIAL_NUMBER | CAN_KEYPAD_LIGHT | CAN_LEDS, COMMON | ONLY(32) | FROM_TO(36, 41)},
    {"CFA633", 633,  16, 2, 5,    true,  18,  16,  19200,   50,  16, ROM_533,     0x40,
     MAY_LACK_TEXT_COMMAND, CHARACTER_MODULE | TWO_ROWS | FANS},
};
// clang-format on

#define IN_BOOTLOADER                                                                              \
    "a Crystalfontz module in its bootloader, which takes only new firmware; unplug it and plug "  \
    "it in again, or finish its firmware update"
#define TAKES_NO_PACKETS(model)                                                                    \
    "a " model ", which takes plain text and no packets; cfa works with the CFA533, 631, 633, "    \
    "635, 735 and 835"

/*
 * From Crystalfontz's list of 2019-12-18, which does not say whether the baud rate matters. Unless
 * we know that it does not, the rate is searched for, which works either way.
 * packaging/60-cfa.rules has the IDs of the modules that cfa can use.
 */
static const UsbId usb_ids[] = {
    {FTDI, 0xFC0B, .model_name = "CFA633"},
    {FTDI, 0xFC0C, .model_name = "CFA631"},
    {FTDI, 0xFC0D, .model_name = "CFA635"},
    {FTDI, 0xFC0E, .model_name = "CFA533"},
    {CRYSTALFONTZ, 0x0004, .model_name = "CFA735", .ignores_baud = true},
    {CRYSTALFONTZ, 0x0005, .model_name = "CFA835", .ignores_baud = true},
    {CRYSTALFONTZ, 0x0006, .model_name = "CFA533"},
    {CRYSTALFONTZ, 0x0007, .model_name = "CFA631"},
    {CRYSTALFONTZ, 0x0009, .model_name = "CFA633"},
    {CRYSTALFONTZ, 0x000B, .model_name = "CFA635", .ignores_baud = true},
    {FTDI, 0xFC08, .why_unusable = TAKES_NO_PACKETS("CFA632")},
    {FTDI, 0xFC09, .why_unusable = TAKES_NO_PACKETS("CFA634")},
    {CRYSTALFONTZ, 0x0008, .why_unusable = TAKES_NO_PACKETS("CFA632")},
    {CRYSTALFONTZ, 0x000A, .why_unusable = TAKES_NO_PACKETS("CFA634")},
};

enum { FIRST_BOOTLOADER = 0x0014, LAST_BOOTLOADER = 0x001B };

const char *const model_names[MODEL_COUNT + 1] = {"cfa533", "cfa631", "cfa635", "cfa735",
                                                  "cfa835", "cfa633", NULL};

const Model *model_by_number(int number)
{
    for (size_t i = 0; i < MODEL_COUNT; i++)
        if (models[i].number == number)
            return &models[i];
    return NULL;
}

const Model *model_by_version(const char *version)
{
    /* A CFA635 in an enclosure calls itself XES635. */
    if (strncmp(version, "CFA", 3) != 0 && strncmp(version, "XES", 3) != 0)
        return NULL;
    const char *digits = version + (version[3] == '-' ? 4 : 3); /* one datasheet has "CFA-631" */
    for (size_t i = 0; i < MODEL_COUNT; i++)
        if (strncmp(digits, models[i].name + 3, 3) == 0)
            return &models[i];
    return NULL;
}

const UsbId *usb_id_find(unsigned vendor, unsigned product)
{
    for (size_t i = 0; i < COUNT_OF(usb_ids); i++)
        if (usb_ids[i].vendor == vendor && usb_ids[i].product == product)
            return &usb_ids[i];
    static const UsbId bootloader = {CRYSTALFONTZ, FIRST_BOOTLOADER, .why_unusable = IN_BOOTLOADER};
    bool is_bootloader =
        vendor == CRYSTALFONTZ && product >= FIRST_BOOTLOADER && product <= LAST_BOOTLOADER;
    return is_bootloader ? &bootloader : NULL;
}
