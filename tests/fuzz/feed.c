/* The input of cfa run. */
#include "tools/live/feed.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Deck deck = {0};
    Feed feed = {.deck = &deck};
    cfa_error error;
    uint8_t ink[PANEL_PIXELS];
    require(deck_open(&deck, TEST_DATA "/v1.1/panel.screen", &error));
    feed_take(&feed, (Span){data, size});
    feed_end(&feed);
    deck_press(&deck, CFA_KEY_UP);
    require(cfa_screen_draw(deck_screen(&deck), 0, ink, sizeof ink, &error));
    deck_free(&deck);
    return 0;
}
