/* The tables of the models that cfa knows, with their sizes, commands and USB IDs. */
#ifndef PROTOCOL_MODEL_H
#define PROTOCOL_MODEL_H

#include "formats/protocol/rom.h"

enum {
    MODEL_COUNT = 6,
    MODEL_INDEX_CFA835 = 4,
    COLUMNS_MAX = 20,
    ROWS_MAX = 4,
    CELL_HEIGHT = 8,
    SPECIAL_COUNT = 8, /* user-defined characters */
    LED_COUNT = 4,
};

/* The lights of the display and the keypad, in percent. Only some models can set the two apart. */
typedef struct {
    int display, keypad;
} Backlight;

/* The bits of Model.abilities. */
enum {
    CAN_GRAPHICS = 1,      /* pixels, fonts, video and a card */
    CAN_SERIAL_NUMBER = 2, /* through command 1 */
    CAN_KEY_LEGENDS = 4,
    CAN_KEYPAD_LIGHT = 8,       /* the keypad's backlight can be set separately */
    CAN_FINE_CONTRAST = 16,     /* command 13 also takes 0 to 200 */
    MAY_LACK_TEXT_COMMAND = 32, /* old firmware takes only whole rows, through commands 7 and 8 */
    CAN_LEDS = 64,
};

typedef struct {
    const char *name; /* the start of the reply to command 1, such as "CFA835" */
    int number;       /* such as 835 */
    int columns, rows;
    int cell_width;
    bool cell_gaps;         /* the panel has gaps between its character cells */
    int data_max, ping_max; /* the most data bytes in any packet, and in a ping */
    unsigned baud;          /* as shipped */
    int contrast_max, contrast_normal;
    Rom rom;
    int row_stride; /* between rows in display memory; 0 when that cannot be read */
    unsigned abilities;
    uint64_t commands; /* bit n is set if it has command n */
} Model;

typedef struct {
    unsigned vendor, product;
    const char *model_name;
    bool ignores_baud;        /* it is the module's own USB port, and no USB-to-serial chip */
    const char *why_unusable; /* NULL, or what it is instead of a model, to follow "it is" */
} UsbId;

/* A simulator's folder stores a position in this table, so new models go at its end. */
extern const Model models[MODEL_COUNT];
extern const char *const model_names[MODEL_COUNT + 1]; /* in lower case, ending with NULL */

/* Each returns NULL when there is no such model. `version` is the reply to command 1. */
const Model *model_by_number(int number);
const Model *model_by_version(const char *version);
const UsbId *usb_id_find(unsigned vendor, unsigned product);

/* NULL stands for a screen of pixels. */
static inline bool models_have_same_display(const Model *a, const Model *b)
{
    return a && b ? a->columns == b->columns && a->rows == b->rows : a == b;
}

static inline bool model_has_command(const Model *model, unsigned command)
{
    return command < 64 && (model->commands >> command & 1);
}

/* Returns the bits that are pixels in one row of a character cell. */
static inline unsigned model_row_mask(const Model *model)
{
    return (1U << model->cell_width) - 1;
}

/* The GPIO pin of an LED's green half, with LED 0 at the top. The next pin is its red half. */
static inline unsigned led_green_pin(int position)
{
    return (unsigned)(11 - 2 * position);
}

#endif
