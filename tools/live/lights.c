#include "tools/live/lights.h"

#include "formats/protocol/protocol.h"
#include "formats/screen/number.h"
#include "formats/support/utf8.h"
#include "formats/system/clock.h"
#include "libcfa/module/levels.h"
#include "tools/base/options.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const char *const led_names[LED_COUNT] = {"@led1", "@led2", "@led3", "@led4"};

enum { BLINK_HALF_US = 500000, FULL_BACKLIGHT = 100 };

static bool take_word(const char **text, const char *word)
{
    size_t length = strcspn(*text, " \t");
    if (length != strlen(word) || strncasecmp(*text, word, length) != 0)
        return false;
    *text = text_skip_blanks(*text + length);
    return true;
}

bool led_parse(const char *text, Led *led, cfa_error *error)
{
    static const char *const colours[] = {"off", "green", "red", "amber"};
    const char *at = text_skip_blanks(text);
    size_t colour = 0;
    while (colour < COUNT_OF(colours) && !take_word(&at, colours[colour]))
        colour++;
    bool blinks = take_word(&at, "blink");
    if (colour == COUNT_OF(colours) || *at)
        return fail_argument(
            error, "an LED is off, green, red or amber, which blink may follow; not \"%.60s\"",
            text);
    *led = (Led){true, (cfa_led_colour)colour, blinks};
    return true;
}

void lights_set_backlight(Lights *lights, Backlight level)
{
    lights->backlight = level;
    lights->is_as_found = false;
    lights->has_backlight = true;
}

/* A new level also ends dimming, since the program wants it to be seen. */
static bool set_backlight(Lights *lights, const char *value, cfa_error *error)
{
    double percent;
    if (reading_parse(value, &percent) != READING_NUMBER || percent < 0 || percent > FULL_BACKLIGHT)
        return fail_argument(error, "@backlight is 0 to 100, not \"%.60s\"", value);
    if (!lights->has_backlight || lights->backlight.display != lround(percent))
        lights_wake(lights);
    lights_set_backlight(lights, (Backlight){(int)lround(percent), (int)lround(percent)});
    return true;
}

bool lights_command(Lights *lights, const char *name, const char *value, cfa_error *error)
{
    if (strcmp(name, "@backlight") == 0)
        return set_backlight(lights, value, error);
    for (size_t i = 0; i < LED_COUNT; i++) {
        if (strcmp(name, led_names[i]) != 0)
            continue;
        if (lights->model_without_leds)
            return fail_argument(error, "the %s has no LEDs", lights->model_without_leds);
        return led_parse(value, &lights->leds[i], error) || fail_in(error, "%s", name);
    }
    return fail_argument(error,
                         "there is no command \"%.60s\"; there are @backlight, @contrast, @led1 to "
                         "@led4, @screen, @back, @popup and @language",
                         name);
}

static bool is_dimmed(const Lights *lights)
{
    return lights->dim_after_us > 0 &&
           monotonic_us() - lights->awake_since_us >= lights->dim_after_us;
}

bool lights_wake(Lights *lights)
{
    bool was_dark = is_dimmed(lights) && lights->dim_to == 0 && lights->backlight.display > 0;
    lights->awake_since_us = monotonic_us();
    return was_dark;
}

/* Finds the levels to wake to. A run that was killed may have left the module dimmed. */
static bool read_backlight(Lights *lights, cfa_module *module, cfa_error *error)
{
    Backlight found;
    if (!module_read_backlight(module, &found, error))
        return false;
    lights->is_as_found = found.display > lights->dim_to && found.display <= FULL_BACKLIGHT;
    if (!lights->is_as_found)
        found = (Backlight){FULL_BACKLIGHT,
                            found.keypad == found.display ? FULL_BACKLIGHT : found.keypad};
    found.keypad = MIN_OF(found.keypad, FULL_BACKLIGHT);
    lights->backlight = found;
    lights->has_backlight = true;
    return true;
}

static bool update_backlight(Lights *lights, cfa_module *module, cfa_error *error)
{
    if (!lights->has_backlight && lights->dim_after_us > 0 &&
        !read_backlight(lights, module, error))
        return false;
    Backlight level = lights->backlight, sent = lights->sent_backlight;
    if (is_dimmed(lights)) {
        level = (Backlight){MIN_OF(lights->dim_to, level.display),
                            MIN_OF(lights->dim_to, level.keypad)};
        lights->is_as_found = false;
    }
    bool is_sent = level.display == sent.display && level.keypad == sent.keypad;
    if (!lights->has_backlight || lights->is_as_found || is_sent)
        return true;
    lights->sent_backlight = level;
    return module_set_backlight(module, level, error);
}

static bool update_leds(Lights *lights, cfa_module *module, cfa_error *error)
{
    bool is_blinked_off = monotonic_us() / BLINK_HALF_US % 2 == 1;
    for (int i = 0; i < cfa_get_info(module)->leds; i++) {
        const Led *led = &lights->leds[i];
        cfa_led_colour colour = led->blinks && is_blinked_off ? CFA_LED_OFF : led->colour;
        if (led->is_set && (int)colour != lights->sent_leds[i] &&
            !cfa_set_led(module, i + 1, colour, error))
            return false;
        lights->sent_leds[i] = led->is_set ? (int)colour : UNSET;
    }
    return true;
}

bool lights_update(Lights *lights, cfa_module *module, cfa_error *error)
{
    const cfa_info *info = cfa_get_info(module);
    lights->model_without_leds = info->leds == 0 ? model_by_version(info->model)->name : NULL;
    if (lights->sent_us == 0 ||
        (lights->refresh_us > 0 && monotonic_us() - lights->sent_us > lights->refresh_us)) {
        lights->sent_us = monotonic_us();
        lights->sent_backlight = (Backlight){UNSET, UNSET};
        for (size_t i = 0; i < LED_COUNT; i++)
            lights->sent_leds[i] = UNSET;
    }
    return update_backlight(lights, module, error) && update_leds(lights, module, error);
}

void lights_forget_module(Lights *lights)
{
    lights->sent_us = 0;
    lights->model_without_leds = NULL;
}

void lights_hold_steady(Lights *lights)
{
    lights->dim_after_us = 0;
    for (size_t i = 0; i < LED_COUNT; i++)
        lights->leds[i].blinks = false;
}

bool lights_use_leds(const Lights *lights)
{
    for (size_t i = 0; i < LED_COUNT; i++)
        if (lights->leds[i].is_set)
            return true;
    return false;
}

void lights_suggest(Suggestion *nearest)
{
    suggestion_consider(nearest, "@backlight");
    for (size_t i = 0; i < LED_COUNT; i++)
        suggestion_consider(nearest, led_names[i]);
}
