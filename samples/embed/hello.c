/* hello PORT: greets on any model, and echoes its keys for a second. */
#include <cfa/cfa.h>

#include <stdio.h>

static void on_report(void *user, unsigned type, const uint8_t *data, size_t size)
{
    (void)user;
    if (type == 0x80 && size == 1)
        printf("key %d\n", data[0]);
}

int main(int argc, char **argv)
{
    const cfa_options options = {.size = sizeof options, .report = on_report};
    cfa_error error;
    cfa_module *module = cfa_open(argc > 1 ? argv[1] : "/dev/ttyACM0", &options, &error);
    bool ok = module && cfa_clear(module, &error) &&
              cfa_print(module, CFA_ROM_FONT, "Hello!", 0, 0, CFA_PRINT_CENTRE, &error) &&
              cfa_wait(module, 1000, &error);
    if (ok)
        printf("greeted a %s\n", cfa_get_info(module)->model);
    else
        fprintf(stderr, "%s\n", error.message);
    cfa_close(module);
    return ok ? 0 : 1;
}
