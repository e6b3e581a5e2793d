/* Bringing a screen or an interface to the state that the user's trial has led to. */
#ifndef STUDIO_API_COMMON_REPLAY_H
#define STUDIO_API_COMMON_REPLAY_H

#include "tools/live/screen_set.h"
#include "tools/studio/state/built_assets.h"

/*
 * Loads the asset afresh, so that one request does not reach the next. It then gives it the
 * request's "language" and "screen"; its "values", each [name, value]; and its "keys", each [name,
 * milliseconds], with timers running up to "clock". `details` gets what happened. Free the set even
 * on failure.
 */
bool replay_trial(const BuiltAsset *built, const json_t *request, ScreenSet *screens,
                  json_t *details, cfa_error *error);

#endif
