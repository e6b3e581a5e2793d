/* libcfa facing a module that answers pings, and otherwise says whatever the fuzzer likes. */
#include "libcfa/module/module.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

typedef struct {
    Span script;
    Buffer owed;
    int64_t now_us;
} FakeModule;

/* Each line of the script is a manner, a length, and that many bytes. */
static bool fake_write(void *user, const uint8_t *data, size_t size, cfa_error *error)
{
    Span bytes = {data, size};
    FakeModule *fake = user;
    Packet command;
    if (packet_decode(bytes, &command) != PACKET_WHOLE)
        return true;
    const uint8_t *head = command.type == COMMAND_PING ? NULL : span_take(&fake->script, 2);
    if (!head && command.type != COMMAND_PING)
        return fail(error, CFA_ERROR_PORT, "the script has ended");
    Packet reply = command;
    reply.type |= head && head[0] % 4 == 1 ? TYPE_ERROR : TYPE_REPLY;
    size_t length = head ? MIN_OF((size_t)head[1], fake->script.size) : 0;
    reply.length = head ? command.type >= COMMAND_FONT : command.length;
    packet_add(&reply, span_take(&fake->script, length), length);
    if (head && head[0] % 4 == 2)
        buffer_add(&fake->owed, reply.data, reply.length);
    for (int copies = !head || head[0] % 4 < 2 ? 1 : head[0] % 4 == 3 ? 2 : 0; copies > 0; copies--)
        packet_append_to(&fake->owed, &reply);
    return true;
}

static bool fake_read(void *user, uint8_t *bytes, size_t *size, int64_t deadline_us,
                      cfa_error *error)
{
    FakeModule *fake = user;
    (void)error;
    *size = MIN_OF(*size, fake->owed.size);
    memcpy(bytes, buffer_text(&fake->owed), *size);
    buffer_truncate(&fake->owed, 0);
    fake->now_us = *size ? fake->now_us : MAX_OF(fake->now_us, deadline_us);
    return true;
}

static int64_t fake_now_us(void *user)
{
    return ((FakeModule *)user)->now_us;
}

static void fake_close(void *user)
{
    buffer_free(&((FakeModule *)user)->owed);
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

    if (size < 1)
        return 0;
    FakeModule fake = {{data + 1, size - 1}, {0}, 0};
    const cfa_link link = {sizeof link, &fake,      fake_write, fake_read, fake_now_us,
                           NULL,        fake_close, true,       0};
    cfa_error error;
    cfa_module *module = cfa_open_link(&link, "fake", NULL, &error);
    for (const char *at = module ? module->version : ""; *at; at++)
        require(*at >= ' ' && *at <= '~');
    if (module)
        use(module, data[0] % 6);
    cfa_close(module);
    return 0;
}
