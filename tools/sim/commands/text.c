/* Commands for the character display: text, special characters and key legends. */
#include "tools/sim/commands/handlers.h"
#include "tools/sim/device/cells.h"
#include "tools/sim/device/fonts.h"

#include <string.h>

enum { LEGACY_ROW_COLUMNS = 16, LEGEND_FIRST_SPECIAL = 2, LEGEND_COLUMNS = 3 };

/* `text` holds ROM character codes, or UTF-8 once a font has replaced the built-in one. */
static ModuleCode write_text(Device *device, int column, int row, Span text)
{
    uint32_t codes[PACKET_DATA_MAX];
    size_t count = text.size;
    for (size_t i = 0; i < count; i++)
        codes[i] = text.data[i];
    if (text.size > COLUMNS_MAX ||
        (text_font(device) && !decode_text(device, text, false, codes, &count)))
        return CODE_BAD_ARGUMENT;
    if (count == 0 || row >= device->model->rows || column + (int)count > device->model->columns)
        return CODE_BAD_ARGUMENT;
    for (size_t i = 0; i < count; i++, column++) {
        device->memory.now.text.codes[row][column] =
            codes[i] <= UINT8_MAX ? (uint8_t)codes[i] : '?';
        draw_character(device, column, row, codes[i]);
    }
    return CODE_OK;
}

static ModuleCode write_legacy_row(Device *device, const Packet *command)
{
    int row = command->type == COMMAND_BOTTOM_ROW;
    if (command->length != LEGACY_ROW_COLUMNS)
        return CODE_BAD_ARGUMENT;
    memset(device->memory.now.text.codes[row], ' ', COLUMNS_MAX);
    return write_text(device, (device->model->columns - LEGACY_ROW_COLUMNS) / 2, row,
                      (Span){command->data, command->length});
}

static ModuleCode read_or_write_special_character(Device *device, const Packet *command,
                                                  Packet *reply)
{
    TextScreen *text = &device->memory.now.text;
    unsigned index = command->data[0];
    bool reading = has_graphics(device) && command->length == 1;
    if (index >= SPECIAL_COUNT || (!reading && command->length != 1 + CELL_HEIGHT))
        return CODE_BAD_ARGUMENT;
    if (reading) {
        packet_add(reply, command->data, 1);
        packet_add(reply, text->specials[index].rows, CELL_HEIGHT);
        return CODE_OK;
    }
    for (int row = 1; row <= CELL_HEIGHT; row++)
        if (device->model->rom == ROM_533 && command->data[row] > 63)
            return CODE_BAD_ARGUMENT;
    memcpy(text->specials[index].rows, command->data + 1, CELL_HEIGHT);
    for (int cell = 0; cell < ROWS_MAX * COLUMNS_MAX; cell++)
        if (text->codes[cell / COLUMNS_MAX][cell % COLUMNS_MAX] == index)
            draw_text_cell(device, cell % COLUMNS_MAX, cell / COLUMNS_MAX);
    return CODE_OK;
}

/* Memory past a row's end is undefined on real modules, so it reads as 0xA5, not as text. */
static uint8_t memory_at(const Device *device, int address)
{
    const Model *model = device->model;
    const DisplayState *panel = &device->memory.now;
    if (address < DDRAM_ADDRESS)
        return panel->text.specials[(address - CGRAM_ADDRESS) / CELL_HEIGHT]
            .rows[address % CELL_HEIGHT];
    int row = (address - DDRAM_ADDRESS) / model->row_stride, column = address % model->row_stride;
    if (row >= model->rows || column >= model->columns)
        return 0xA5;
    int legend = column - (model->columns - LEGEND_COLUMNS);
    return model->abilities & CAN_KEY_LEGENDS && panel->legends && legend >= 0
               ? (uint8_t)(LEGEND_FIRST_SPECIAL + row * LEGEND_COLUMNS + legend)
               : panel->text.codes[row][column];
}

static ModuleCode read_memory(const Device *device, const Packet *command, Packet *reply)
{
    if (command->length != 1 || command->data[0] < CGRAM_ADDRESS)
        return CODE_BAD_ARGUMENT;
    packet_add(reply, command->data, 1);
    for (int i = 0; i < 8; i++)
        reply->data[reply->length++] = memory_at(device, command->data[0] + i);
    return CODE_OK;
}

static ModuleCode read_text(const Device *device, const Packet *command, Packet *reply)
{
    int column = command->data[0], row = command->data[1], count = command->data[2];
    if (command->length != 3 || row >= ROWS_MAX || count == 0 || column + count > COLUMNS_MAX)
        return CODE_BAD_ARGUMENT;
    packet_add(reply, &device->memory.now.text.codes[row][column], (size_t)count);
    return CODE_OK;
}

static ModuleCode set_legends(Device *device, const Packet *command)
{
    if (command->data[0] > 1 || command->length != (command->data[0] ? 5 : 1))
        return CODE_BAD_ARGUMENT;
    device->memory.now.legends = command->data[0];
    return CODE_OK;
}

ModuleCode execute_text(Device *device, const Packet *command, Packet *reply)
{
    switch (command->type) {
    case COMMAND_CLEAR:
        if (command->length == 0)
            clear_screen(device);
        return valid_if(command->length == 0);
    case COMMAND_TOP_ROW:
    case COMMAND_BOTTOM_ROW:
        return write_legacy_row(device, command);
    case COMMAND_SPECIAL_CHARACTER:
        return read_or_write_special_character(device, command, reply);
    case COMMAND_READ_MEMORY:
        return read_memory(device, command, reply);
    case COMMAND_TEXT:
        return write_text(device, command->data[0], command->data[1],
                          (Span){command->data + 2, (size_t)MAX_OF(command->length - 2, 0)});
    default:
        return has_graphics(device) ? read_text(device, command, reply)
                                    : set_legends(device, command);
    }
}
