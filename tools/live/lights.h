/* A panel's backlight and LEDs: what they should show, dimming and blinking, and keeping a module
 * to that. */
#ifndef LIVE_LIGHTS_H
#define LIVE_LIGHTS_H

#include "formats/protocol/model.h"
#include "formats/support/error.h"
#include "tools/base/suggest.h"

#include <cfa/cfa.h>

typedef struct {
    bool is_set; /* if not, it is left as the module has it */
    cfa_led_colour colour;
    bool blinks;
} Led;

/* Starts zeroed. Times are those of monotonic_us(). */
typedef struct {
    int64_t dim_after_us; /* 0 never dims */
    int dim_to;
    int64_t refresh_us; /* how often all is sent again, in case the module has restarted; 0 never */

    Led leds[LED_COUNT];
    bool has_backlight;
    Backlight backlight; /* while it is not dimmed */
    bool is_as_found;    /* it was read from the module, and has not been changed since */
    int64_t awake_since_us;
    const char *model_without_leds; /* the module's name, once it is known to have none */

    int64_t sent_us; /* when all was last sent; 0 makes that happen next */
    Backlight sent_backlight;
    int sent_leds[LED_COUNT];
} Lights;

/* Takes "red" or "red blink". */
bool led_parse(const char *text, Led *led, cfa_error *error);

void lights_set_backlight(Lights *lights, Backlight level);

/* Takes a command such as @led1, and its value. */
bool lights_command(Lights *lights, const char *name, const char *value, cfa_error *error);

/* Call it for a key press. Returns whether the display was dark, so that the key should do no more.
 */
bool lights_wake(Lights *lights);

/* Sends what has changed. A module without LEDs is no failure. */
bool lights_update(Lights *lights, cfa_module *module, cfa_error *error);

/* Call it when the module may have lost its settings. */
void lights_forget_module(Lights *lights);

/* Ends dimming and blinking, for the last update before the module is closed. */
void lights_hold_steady(Lights *lights);
bool lights_use_leds(const Lights *lights);

/* Offers each of these commands as a candidate for "did you mean". */
void lights_suggest(Suggestion *nearest);

#endif
