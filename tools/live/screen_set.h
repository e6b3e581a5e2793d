/* Several screens that share their values, of which one is showing. */
#ifndef LIVE_SCREEN_SET_H
#define LIVE_SCREEN_SET_H

#include "tools/asset/asset.h"
#include "tools/base/json.h"
#include "tools/convert/job.h"
#include "tools/convert/screen/screen.h"

enum { DECK_MAX = 64 };

/* Starts zeroed, but for its observer, which hears of warnings and notices. */
typedef struct {
    Observer observer;
    cfa_screen *screens[DECK_MAX];
    json_t *names; /* of those, as an array */
    size_t count, showing;
} Deck;

bool path_is_layout(const char *path);

/* Opens any asset; a layout is built on the way, into a screen. Close it even on failure. */
bool asset_open_or_build(Asset *asset, const char *path, Point raw_size,
                         const ScreenSettings *settings, Observer observer, cfa_error *error);

/* Adds a screen or a layout. The first is the one showing. */
bool deck_open(Deck *deck, const char *path, cfa_error *error);

/* Takes over the screen, even on failure. */
bool deck_add(Deck *deck, const char *name, cfa_screen *screen, cfa_error *error);
void deck_free(Deck *deck);

/* A field's value on every screen that has it; or "screen"; or "LIST.items", with | between them.
 */
bool deck_set(Deck *deck, const char *name, const char *value, cfa_error *error);
bool deck_set_items(Deck *deck, const char *list, const StringList *items, cfa_error *error);

/* The same from NAME=VALUE. */
bool deck_assign(Deck *deck, const char *assignment, cfa_error *error);

/* Offers a key to the screen that is showing. Returns the list that took it, or NULL. */
const char *deck_press(Deck *deck, cfa_key key);

static inline cfa_screen *deck_screen(const Deck *deck)
{
    return deck->screens[deck->showing];
}

#endif
