/* The input of cfa run. */
#include "tools/live/feed.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ScreenSet screens = {0};
    Feed feed = {.screens = &screens};
    cfa_error error;
    uint8_t ink[PANEL_PIXELS];
    require(screen_set_open(&screens, TEST_DATA "/v1.1/panel.screen", &error));
    feed_take(&feed, (Span){data, size});
    feed_end(&feed);
    feed_free(&feed);
    screen_set_press(&screens, "up", &error);
    require(cfa_screen_draw(screen_set_showing(&screens), 0, ink, sizeof ink, &error));
    screen_set_free(&screens);
    return 0;
}
