#include "formats/protocol/packet.h"
#include "formats/protocol/protocol.h"
#include "tools/cli/common.h"

#include <string.h>

typedef struct {
    bool force, json;
    PortSettings port;
} Settings;

static bool parse_packet(const StringList *arguments, Packet *packet, cfa_error *error)
{
    for (size_t i = 0; i < string_list_count(arguments); i++) {
        const char *word = string_list_at(arguments, i), *end = word;
        long value;
        bool is_number = take_integer(&end, &value) && !*end;
        if (i == 0 && (!is_number || value < 0 || value > TYPE_COMMAND_MASK))
            return fail_usage(error, "a command is a number from 0 to 63, not %s", word);
        if (is_number && (value < 0 || value > UINT8_MAX))
            return fail_usage(error, "a byte is 0 to 255, not %s", word);
        if (packet->length + (is_number ? 1 : strlen(word)) > PACKET_DATA_MAX)
            return fail_usage(error, "no packet holds more than %d bytes", PACKET_DATA_MAX);
        if (i == 0)
            packet->type = (uint8_t)value;
        else
            packet_add(packet, is_number ? &(char){(char)value} : word,
                       is_number ? 1 : strlen(word));
    }
    return true;
}

static bool has_data(const Packet *packet, const char data[3])
{
    return packet->length >= 3 && memcmp(packet->data, data, 3) == 0;
}

/* What harm the command could do, or NULL. */
static const char *danger_of(const cfa_info *info, const Packet *packet)
{
    enum { LAST_HOST_PIN = 4 };
    const char *const host_power = "could reset or power off the host";
    switch (packet->type) {
    case COMMAND_RESTART:
        if (has_data(packet, "\x0C\x1C\x61"))
            return "resets the host";
        if (has_data(packet, "\x03\x0B\x5F"))
            return "powers off the host";
        if (has_data(packet, "\x0A\x08\x62"))
            return "erases the boot screen and the stored settings";
        return NULL;
    case COMMAND_ATX:
        return packet->length > 0 ? host_power : NULL;
    case COMMAND_WATCHDOG:
        return packet->data[0] > 0 ? host_power : NULL;
    case COMMAND_GPIO:
        return packet->length > 1 && packet->data[0] <= LAST_HOST_PIN ? host_power : NULL;
    case COMMAND_INTERFACE: /* on a CFA835, one data byte only reads the settings */
        return packet->length > (info->width > 0 ? 1 : 0) ? "could lock you out of the port" : NULL;
    default:
        return NULL;
    }
}

/* Appends a readable description of the reply, for the commands whose replies it can decode. */
static void describe_reply(const Packet *command, const uint8_t *reply, size_t size,
                           Buffer *meaning)
{
    if (command->type == COMMAND_STATUS && size >= 15)
        buffer_printf(meaning,
                      "contrast %d, backlight %d%%, key masks 0x%02x 0x%02x, ATX flags 0x%02x",
                      reply[13], reply[14], reply[5], reply[6], reply[7]);
    else if (command->type == COMMAND_POLL_KEYS && size == 3)
        buffer_printf(meaning, "keys held 0x%02x, pressed 0x%02x, released 0x%02x", reply[0],
                      reply[1], reply[2]);
    else if (command->type == COMMAND_CONTRAST && size == 1)
        buffer_printf(meaning, "contrast %d", reply[0]);
    else if (command->type == COMMAND_BACKLIGHT && size == 2)
        buffer_printf(meaning, "display %d%%, keypad %d%%", reply[0], reply[1]);
    else if (command->type == COMMAND_FILE && command->data[0] == FILE_OPEN && size == 5)
        buffer_printf(meaning, "the file has %u bytes", (unsigned)get_u32(reply + 1));
}

static void print_reply(const Settings *settings, const Packet *command, const uint8_t *reply,
                        size_t size)
{
    Buffer hex = {0}, text = {0}, meaning = {0};
    json_t *bytes = json_array();
    for (size_t i = 0; i < size; i++) {
        buffer_printf(&hex, " %02x", reply[i]);
        buffer_add_u8(&text, reply[i] >= ' ' && reply[i] <= '~' ? reply[i] : '.');
        json_array_append_new(bytes, json_integer(reply[i]));
    }
    describe_reply(command, reply, size, &meaning);
    if (settings->json)
        console_json(json_pack("{si sO ss}", "command", command->type, "data", bytes, "text",
                               buffer_text(&text)));
    else if (size == 0)
        console_print("ok");
    else
        console_print("ok:%s  %s", buffer_text(&hex),
                      meaning.size ? buffer_text(&meaning)
                                   : text_format("\"%s\"", buffer_text(&text)).text);
    json_decref(bytes);
    buffer_free(&hex);
    buffer_free(&text);
    buffer_free(&meaning);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    Packet command = {0};
    uint8_t reply[CFA_REPLY_MAX];
    size_t size;
    cfa_module *module =
        parse_packet(arguments, &command, error) ? connect_one(&settings->port, error) : NULL;
    const char *danger =
        module && !settings->force ? danger_of(cfa_get_info(module), &command) : NULL;
    bool ok = module;
    if (ok && danger)
        ok = fail_argument(error, "this command %s; add --force if you mean it", danger);
    if (ok)
        ok = cfa_send(module, command.type, command.data, command.length, reply, &size, error);
    if (ok)
        print_reply(settings, &command, reply, size);
    cfa_close(module);
    return ok;
}

static const Settings defaults = {.force = false};
static const Option options[] = {
    {"force", OPT_FLAG, offsetof(Settings, force), NULL,
     "send it even if it could reset or power off the host, or lock the port", NO_LIMITS},
    {"json", OPT_FLAG, offsetof(Settings, json), NULL, "print the reply as JSON", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Sending", options, defaults);
static const OptionGroup groups[] = {
    {&table, 0}, {&port_option_table, offsetof(Settings, port)}, {0}};

const Command send_command = {
    .name = "send",
    .usage = "COMMAND [BYTE]... [--force]",
    .summary = "Send one raw command from the datasheet, and print the reply",
    .details = "Numbers are decimal, or hexadecimal after 0x. Any other word is sent as its own "
               "bytes. The module's datasheet lists the commands.\n\n"
               "  cfa send 34 11 100     # the top LED, green\n  cfa send 31 0 1 Hello",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
