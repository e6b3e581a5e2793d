/* Instance IDs in the forms that Windows' Device Manager shows. */
#include "libcfa/link/instance_id.h"
#include "tests/unit/rig.h"

static void modules_are_told_by_their_ids(void **state)
{
    static const char *const cases[][3] = {
        {"USB\\VID_223B&PID_0005\\1148835TFK0123", "CFA835", "1148835TFK0123"},
        {"USB\\VID_223B&PID_0005\\5&2A3B4C&0&2", "CFA835", ""},
        {"FTDIBUS\\VID_0403+PID_FC0D+CF012345A\\0000", "CFA635", "CF012345"},
    };
    char serial[INSTANCE_ID_BYTES];
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const UsbId *usb_id = instance_id_parse(cases[i][0], serial);
        assert_string_equal(usb_id ? usb_id->model_name : "", cases[i][1]);
        assert_string_equal(serial, cases[i][2]);
    }
    assert_null(instance_id_parse("USB\\VID_2341&PID_0043\\7573", serial));
    assert_null(instance_id_parse("ACPI\\PNP0501\\1", serial));
    assert_null(instance_id_parse("VID_PID_", serial));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(modules_are_told_by_their_ids)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
