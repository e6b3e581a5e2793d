/* The events of cfa run --listen, for a writer that does not read them. */
#include "tools/live/listener.h"
#include "tools/system/files.h"
#include "tools/system/local_socket.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define EVENT "pressed up"

static size_t read_all(Listener *listener, LocalConnection *writer)
{
    char bytes[sizeof EVENT * 100];
    size_t total = 0;
    for (int64_t count = 1; count > 0; total += (size_t)count) {
        listener_serve(listener);
        count = local_read(writer, bytes, sizeof bytes);
        assert_true(count >= 0);
    }
    return total;
}

static void unread_events_are_dropped_whole(void **state)
{
    enum { SENT = 200000, SYSTEM_BUFFER_MAX = 1 << 20, QUEUE_BYTES = 16384 };
    ScreenSet screens = {0};
    Path folder;
    cfa_error error;
    (void)state;
    assert_true(disk_temporary_folder(folder.text));
    Path name = path_join(folder.text, "socket");
    assert_true(screen_set_open(&screens, TEST_DATA "/v1.2/gauge.screen", &error));
    Listener *listener = listener_open(name.text, &screens, &error);
    LocalConnection *writer = local_connect(name.text, &error);
    assert_true(listener && writer && listener_serve(listener));

    for (int i = 0; i < SENT; i++)
        listener_send_event(listener, EVENT);
    size_t received = read_all(listener, writer);
    assert_in_range(received, QUEUE_BYTES - sizeof EVENT, QUEUE_BYTES + SYSTEM_BUFFER_MAX);
    assert_int_equal(received % sizeof EVENT, 0);

    listener_send_event(listener, EVENT);
    assert_int_equal(read_all(listener, writer), sizeof EVENT);
    local_close(writer);
    listener_close(listener);
    screen_set_free(&screens);
    assert_true(disk_remove_folder(folder.text));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(unread_events_are_dropped_whole)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
