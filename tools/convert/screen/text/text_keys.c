#include "tools/convert/screen/text/text_keys.h"

#include "formats/screen/text/parameters.h"

enum { ALIGN_MIDDLE_LEFT = 3 };

static const TextKeys defaults = {.font = "sans",
                                  .align = ALIGN_MIDDLE_LEFT,
                                  .speed = UNSET,
                                  .decimals = UNSET,
                                  .baseline = UNSET,
                                  .translates = true};

static const char *const charsets[] = {"latin", "ascii", "digits", "none", NULL};

static const char *const overflows[] = {"ellipsis", "scroll", "shrink", NULL};

static const Option options[] = {
    {"font", OPT_PATH, offsetof(TextKeys, font), "FONT",
     "a font file, an installed font's name, or a .cff", NO_LIMITS,
     .flags = OPTION_NEEDS_PIXELS | OPTION_COMMON | OPTION_FONT, LABEL("Font", FONT)},
    {"align", OPT_CHOICE, offsetof(TextKeys, align), "WHERE", "the text's place in its box",
     ONE_OF(align_names), .flags = OPTION_COMMON, LABEL("Alignment", PLACE)},
    {"overflow", OPT_CHOICE, offsetof(TextKeys, overflow), "HOW",
     "what happens to text that is too long", ONE_OF(overflows), .flags = OPTION_COMMON,
     .pixel_choices = 1 << OVERFLOW_SHRINK, LABEL("If too long", FONT)},
    {"speed", OPT_INT, offsetof(TextKeys, speed), "PX",
     "how fast it scrolls, in pixels a second (default: 25, or with wrap a line in 2 s)",
     BETWEEN(1, SCREEN_SPEED_MAX), LABEL("Scrolling speed", FONT)},
    {"template", OPT_TEXT, offsetof(TextKeys, template_text), "TEXT",
     "the text around the value, which goes in place of {}: {} °C", NO_LIMITS,
     .flags = OPTION_COMMON, LABEL("Text around it", CONTENT)},
    {"decimals", OPT_INT, offsetof(TextKeys, decimals), "N",
     "round a value that is a number to this many places", BETWEEN(0, SCREEN_DECIMALS_MAX),
     LABEL("Decimal places", CONTENT)},
    {"baseline", OPT_INT, offsetof(TextKeys, baseline), "Y",
     "the row of the display on which the first line stands", BETWEEN(1, PANEL_HEIGHT),
     .flags = OPTION_NEEDS_PIXELS, LABEL("Baseline", PLACE)},
    {"phrase", OPT_TEXTS, offsetof(TextKeys, phrases), "TEXT",
     "a value that is known in advance, so that it can be translated, and drawn properly in "
     "scripts such as Arabic; may be repeated",
     NO_LIMITS, LABEL("Known values", CONTENT)},
    {"charset", OPT_CHOICE, offsetof(TextKeys, charset), "SET",
     "the characters that it can show; range and chars add more", ONE_OF(charsets),
     .flags = OPTION_NEEDS_PIXELS, LABEL("Can show", CHARACTERS)},
    {"context", OPT_TEXT, offsetof(TextKeys, context), "MSGCTXT",
     "which msgctxt of a .po file translates it (default: the field's name)", NO_LIMITS,
     LABEL("Context", LANGUAGES)},
    {"translate", OPT_FLAG, offsetof(TextKeys, translates), NULL,
     "translate its text (default: yes)", NO_LIMITS, LABEL("Translate it", LANGUAGES)},
};

const OptionTable text_field_option_table = OPTION_TABLE("Text", options, defaults);
