/* cfa_open_link(), as a program uses it: through the public header alone, with literal packets. */
#include <cfa/cfa.h>

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

typedef struct {
    uint8_t reply[64], last_request[64];
    size_t reply_size;
    int64_t now_us;
    bool is_broken;
    int closings;
} Fake635;

static void set_reply(Fake635 *fake, unsigned type, const void *data, size_t size)
{
    fake->reply[0] = (uint8_t)(0x40 | type);
    fake->reply[1] = (uint8_t)size;
    memcpy(fake->reply + 2, data, size);
    unsigned crc = 0xFFFF;
    for (size_t bit = 0; bit < 8 * (size + 2); bit++)
        crc = (crc >> 1) ^ ((crc ^ (unsigned)fake->reply[bit / 8] >> bit % 8) & 1 ? 0x8408 : 0);
    fake->reply[size + 2] = (uint8_t)~crc;
    fake->reply[size + 3] = (uint8_t)(~crc >> 8);
    fake->reply_size = size + 4;
}

static bool fake_write(void *user, const uint8_t *bytes, size_t size, cfa_error *error)
{
    Fake635 *fake = user;
    (void)error;
    memcpy(fake->last_request, bytes, size);
    if (bytes[0] == 1)
        set_reply(fake, 1, "CFA635:h1.1,v1.6", 16);
    else
        set_reply(fake, bytes[0], bytes + 2, bytes[0] == 0 ? bytes[1] : 0);
    return !fake->is_broken;
}

static bool fake_read(void *user, uint8_t *bytes, size_t *size, int64_t deadline_us,
                      cfa_error *error)
{
    Fake635 *fake = user;
    (void)error;
    if (fake->reply_size == 0)
        fake->now_us = deadline_us;
    memcpy(bytes, fake->reply, fake->reply_size);
    *size = fake->reply_size;
    fake->reply_size = 0;
    return true;
}

static int64_t fake_now_us(void *user)
{
    return ((Fake635 *)user)->now_us;
}

static void fake_close(void *user)
{
    ((Fake635 *)user)->closings++;
}

static void a_program_brings_its_own_link(void **state)
{
    Fake635 fake = {0};
    const cfa_link link = {.size = sizeof link,
                           .user = &fake,
                           .write = fake_write,
                           .read = fake_read,
                           .now_us = fake_now_us,
                           .close = fake_close};
    cfa_error error;
    (void)state;
    cfa_module *module = cfa_open_link(&link, "uart", NULL, &error);
    assert_non_null(module);
    assert_string_equal(cfa_get_info(module)->model, "CFA635");
    assert_int_equal(cfa_get_info(module)->baud, 115200);
    assert_true(cfa_print(module, CFA_ROM_FONT, "Hi", 3, 1, 0, &error));
    assert_memory_equal(fake.last_request, "\x1f\x04\x03\x01Hi", 6);

    fake.is_broken = true;
    assert_false(cfa_clear(module, &error));
    assert_int_equal(error.status, CFA_ERROR_PORT);
    assert_string_equal(error.message, "uart: the link to the module failed");
    cfa_close(module);
    assert_int_equal(fake.closings, 1);
}

static void a_link_that_cannot_be_opened_is_closed(void **state)
{
    Fake635 fake = {.is_broken = true};
    cfa_link link = {.size = sizeof link,
                     .user = &fake,
                     .write = fake_write,
                     .read = fake_read,
                     .now_us = fake_now_us,
                     .close = fake_close};
    cfa_error error;
    (void)state;
    assert_null(cfa_open_link(&link, "uart", NULL, &error));
    link.read = NULL;
    assert_null(cfa_open_link(&link, "uart", NULL, &error));
    assert_int_equal(error.status, CFA_ERROR_ARGUMENT);
    assert_int_equal(fake.closings, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_program_brings_its_own_link),
                                       cmocka_unit_test(a_link_that_cannot_be_opened_is_closed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
