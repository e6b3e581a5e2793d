/*
 * Two writers on the socket of cfa run --listen. The byte 0xfe turns to the other writer, and 0xfd
 * has the present one leave and come back. Whatever they get back must be lines of UTF-8.
 */
#include "tools/live/listener.h"
#include "formats/support/utf8.h"
#include "libcfa/ui/ui.h"
#include "tests/fuzz/fuzz.h"
#include "tools/studio/state/scratch.h"
#include "tools/system/local_socket.h"

#include <signal.h>
#include <string.h>

enum { OTHER_WRITER = 0xfe, RECONNECT = 0xfd, ANSWER_BYTES = 1 << 16 };

static void serve(Listener *listener, LocalConnection *writer)
{
    static char answer[ANSWER_BYTES + 1];
    listener_send_event(listener, "pressed up");
    while (listener_serve(listener))
        continue;
    int64_t size = local_read(writer, answer, ANSWER_BYTES);
    require(size >= 0);
    answer[size] = '\0';
    if (size > 0 && answer[size - 1] == '\n')
        require(strlen(answer) == (size_t)size && utf8_is_valid(answer));
}

static void talk(Listener *listener, const char *name, const uint8_t *data, size_t size)
{
    cfa_error error;
    LocalConnection *writers[2] = {local_connect(name, &error), local_connect(name, &error)};
    for (size_t start = 0, end = 0, turn = 0; start < size; start = ++end) {
        while (end < size && data[end] != OTHER_WRITER && data[end] != RECONNECT)
            end++;
        require(writers[turn] != NULL);
        local_write(writers[turn], (Span){data + start, end - start});
        serve(listener, writers[turn]);
        if (end < size && data[end] == RECONNECT) {
            local_close(writers[turn]);
            writers[turn] = local_connect(name, &error);
        } else {
            turn = 1 - turn;
        }
    }
    local_close(writers[0]);
    local_close(writers[1]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ScreenSet screens = {0};
    Path folder;
    cfa_error error;
    signal(SIGPIPE, SIG_IGN);
    require(scratch_make(&folder, &error) &&
            screen_set_open(&screens, TEST_DATA "/v1.2/gauge.screen", &error) &&
            screen_set_open(&screens, TEST_DATA "/v1.2/cells.screen", &error));
    screens.ui->drops_bad_readings = true;
    Path name = path_join(folder.text, "socket");
    Listener *listener = listener_open(name.text, &screens, &error);
    require(listener != NULL);
    talk(listener, name.text, data, size);
    listener_close(listener);
    screen_set_free(&screens);
    scratch_remove(folder.text);
    return 0;
}
