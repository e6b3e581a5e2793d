/* libcfa facing a module that answers pings, and otherwise says whatever the fuzzer likes. */
#include "libcfa/module/module.h"
#include "libcfa/module/open.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

typedef struct {
    Link link;
    Span script;
    Buffer owed;
    int64_t now_us;
} Liar;

/* Each line of the script is a manner, a length, and that many bytes. */
static bool liar_write(Link *link, Span bytes, cfa_error *error)
{
    Liar *liar = (Liar *)link;
    Packet command;
    if (packet_decode(bytes, &command) != PACKET_WHOLE)
        return true;
    const uint8_t *head = command.type == COMMAND_PING ? NULL : span_take(&liar->script, 2);
    if (!head && command.type != COMMAND_PING)
        return fail(error, CFA_ERROR_PORT, "the script has ended");
    Packet reply = command;
    reply.type |= head && head[0] % 4 == 1 ? TYPE_ERROR : TYPE_REPLY;
    size_t length = head ? MIN_OF((size_t)head[1], liar->script.size) : 0;
    reply.length = head ? command.type >= COMMAND_FONT : command.length;
    packet_add(&reply, span_take(&liar->script, length), length);
    if (head && head[0] % 4 == 2)
        buffer_add(&liar->owed, reply.data, reply.length);
    for (int copies = !head || head[0] % 4 < 2 ? 1 : head[0] % 4 == 3 ? 2 : 0; copies > 0; copies--)
        packet_append_to(&liar->owed, &reply);
    return true;
}

static bool liar_read(Link *link, uint8_t *bytes, size_t *size, int64_t deadline_us,
                      cfa_error *error)
{
    Liar *liar = (Liar *)link;
    (void)error;
    *size = MIN_OF(*size, liar->owed.size);
    memcpy(bytes, buffer_text(&liar->owed), *size);
    buffer_truncate(&liar->owed, 0);
    liar->now_us = *size ? liar->now_us : MAX_OF(liar->now_us, deadline_us);
    return true;
}

static int64_t liar_now_us(Link *link)
{
    return ((Liar *)link)->now_us;
}

static void liar_close(Link *link)
{
    buffer_free(&((Liar *)link)->owed);
}

static void use(cfa_module *module, unsigned choice)
{
    static uint8_t ink[PANEL_PIXELS];
    cfa_error error;
    void *data = NULL;
    size_t size;
    if (choice == 0)
        cfa_get(module, "a", &data, &size, &error);
    else if (choice == 1)
        cfa_put(module, "a", "contents", 8, &error);
    else if (choice == 2)
        cfa_remove(module, "a", &error);
    else if (choice == 3)
        cfa_screenshot(module, ink, sizeof ink, &error);
    else if (choice == 4)
        cfa_show_pixels(module, ink, 0, 0, 2, 2, CFA_SHOW_VERIFY, &error);
    else if (cfa_load_font(module, 1, "a", 0, &error))
        cfa_print(module, 1, "AB é€", 0, 0, CFA_PRINT_RIGHT, &error);
    free(data);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const LinkMethods methods = {liar_write, liar_read, NULL, liar_now_us, liar_close};
    if (size < 1)
        return 0;
    Liar liar = {{.methods = &methods, .is_usb = true}, {data + 1, size - 1}, {0}, 0};
    cfa_error error;
    cfa_module *module = module_open(&liar.link, "liar", NULL, &error);
    for (const char *at = module ? module->version : ""; *at; at++)
        require(*at >= ' ' && *at <= '~');
    if (module)
        use(module, data[0] % 6);
    cfa_close(module);
    return 0;
}
