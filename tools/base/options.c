#include "tools/base/options.h"

#include "formats/screen/file.h"
#include "formats/screen/number.h"
#include "formats/support/utf8.h"
#include "tools/base/suggest.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

void string_list_add(StringList *list, const char *item)
{
    array_add(list, item);
}

void options_init(const OptionGroup *groups, void *settings)
{
    for (; groups->table; groups++)
        memcpy((char *)settings + groups->offset, groups->table->defaults, groups->table->size);
}

bool options_next(const OptionGroup *groups, void *settings, size_t *position, Setting *setting)
{
    size_t skip = (*position)++;
    for (; groups->table && skip >= groups->table->count; groups++)
        skip -= groups->table->count;
    if (!groups->table)
        return false;
    setting->option = &groups->table->options[skip];
    setting->field = settings ? (char *)settings + groups->offset + setting->option->offset : NULL;
    return true;
}

void options_free(const OptionGroup *groups, void *settings)
{
    Setting setting;
    if (settings)
        for (size_t position = 0; options_next(groups, settings, &position, &setting);)
            if (setting.option->kind == OPT_TEXTS || setting.option->kind == OPT_PATHS)
                array_free(((StringList *)setting.field));
}

bool options_find(const OptionGroup *groups, void *settings, const char *name, Setting *setting)
{
    for (size_t position = 0; options_next(groups, settings, &position, setting);)
        if (strcmp(setting->option->name, name) == 0)
            return true;
    return false;
}

static size_t field_size(OptionKind kind)
{
    static const size_t sizes[] = {
        [OPT_FLAG] = sizeof(bool),        [OPT_INT] = sizeof(int),
        [OPT_REAL] = sizeof(double),      [OPT_CHOICE] = sizeof(int),
        [OPT_CHOICES] = sizeof(unsigned), [OPT_POINT] = sizeof(Point),
        [OPT_SIZE] = sizeof(Point),       [OPT_RECT] = sizeof(Rect),
        [OPT_TEXT] = sizeof(char *),      [OPT_PATH] = sizeof(char *),
        [OPT_BOX] = sizeof(char *),       [OPT_COLOUR] = sizeof(char *),
        [OPT_DECIMAL] = sizeof(char *),   [OPT_TEXTS] = sizeof(char *),
        [OPT_PATHS] = sizeof(char *),
    };
    return sizes[kind];
}

const Option *option_changed(const OptionTable *table, const void *values)
{
    for (const Option *option = table->options; option < table->options + table->count; option++)
        if (memcmp((const char *)values + option->offset,
                   (const char *)table->defaults + option->offset, field_size(option->kind)) != 0)
            return option;
    return NULL;
}

const char *options_nearest(const OptionGroup *groups, const char *name)
{
    Suggestion suggestion = {.typed = name};
    Setting setting;
    for (size_t position = 0; options_next(groups, NULL, &position, &setting);)
        suggestion_consider(&suggestion, setting.option->name);
    return suggestion.best;
}

void option_describe_value(const Option *option, const char *separator, Buffer *text)
{
    if (option->choices)
        for (size_t i = 0; option->choices[i]; i++)
            buffer_printf(text, "%s%s", i ? separator : "", option->choices[i]);
    if (!option->choices && option->value)
        buffer_printf(text, "%s", option->value);
}

bool take_integer(const char **text, long *value)
{
    const char *start = text_skip_blanks(*text);
    char *end;
    errno = 0;
    *value = strtol(start, &end, strncasecmp(start, "0x", 2) == 0 ? 16 : 10);
    *text = text_skip_blanks(end);
    return end != start && errno == 0;
}

static bool parse_integers(const Option *option, const char *text, int *values, int count,
                           cfa_error *error)
{
    const char *at = text;
    for (int i = 0; i < count; i++) {
        long value;
        bool separated = i == 0 || (*at && strchr(",xX", *at++));
        if (!separated || !take_integer(&at, &value) || (i == count - 1 && *at))
            return fail_argument(error, "needs %s%s, not \"%s\"",
                                 count == 1 ? "a whole number" : "the form ",
                                 count == 1 ? "" : option->value, text);
        if ((double)value < option->low || (double)value > option->high)
            return fail_argument(error, "takes %.0f to %.0f, not %ld", option->low, option->high,
                                 value);
        values[i] = (int)value;
    }
    return true;
}

/* "Semi Bold" and "semi-bold" both match "semibold". */
static bool is_same_name(const char *name, const char *text)
{
    for (; *text; text++)
        if (*text != ' ' && *text != '-' && tolower((unsigned char)*text) != *name++)
            return false;
    return !*name;
}

static bool parse_integer(Setting setting, const char *text, cfa_error *error)
{
    const NamedNumber *names = setting.option->names;
    Suggestion nearest = {.typed = text};
    for (; names && names->name; names++) {
        suggestion_consider(&nearest, names->name);
        if (is_same_name(names->name, text)) {
            *(int *)setting.field = names->number;
            return true;
        }
    }
    if (names && isalpha((unsigned char)*text)) {
        Text example = text_format("one such name is %s", nearest.best);
        return fail_argument(error, "needs a whole number or a name, not \"%s\"; %s", text,
                             suggestion_advice(text, nearest.best, example.text).text);
    }
    return parse_integers(setting.option, text, setting.field, 1, error);
}

static bool parse_geometry(Setting setting, const char *text, cfa_error *error)
{
    int values[4] = {0};
    bool is_rect = setting.option->kind == OPT_RECT;
    if (!parse_integers(setting.option, text, values, is_rect ? 4 : 2, error))
        return false;
    if (is_rect)
        *(Rect *)setting.field = (Rect){values[0], values[1], values[2], values[3]};
    else
        *(Point *)setting.field = (Point){values[0], values[1]};
    if (is_rect && (values[2] == 0 || values[3] == 0))
        return fail_argument(error, "needs a width and a height above 0");
    if (setting.option->kind == OPT_SIZE && (values[0] > PANEL_WIDTH || values[1] > PANEL_HEIGHT))
        return fail_argument(error, "is at most the panel's %dx%d, not %s", PANEL_WIDTH,
                             PANEL_HEIGHT, text);
    return true;
}

/* Also takes a ratio such as 30000/1001, and a decimal comma. */
static bool parse_real(const Option *option, const char *text, double *value, cfa_error *error)
{
    char copy[64], *end;
    snprintf(copy, sizeof copy, "%s", text_skip_blanks(text));
    if ((end = strchr(copy, ',')) != NULL)
        *end = '.';
    *value = strtod(copy, &end);
    if (end != copy && *end == '/')
        *value /= strtod(end + 1, &end);
    if (end == copy || *text_skip_blanks(end) || strlen(text) >= sizeof copy)
        return fail_argument(error, "needs a number, not \"%s\"", text);
    if (*value >= option->low && *value <= option->high)
        return true;
    return fail_argument(error, "takes %g to %g, not %s", option->low, option->high, text);
}

static int find_word(const char *const *words, const char *text)
{
    for (int i = 0; words[i]; i++)
        if (strcasecmp(words[i], text) == 0)
            return i;
    return UNSET;
}

static bool parse_flag(const char *text, bool *value, cfa_error *error)
{
    static const char *const words[] = {"no", "yes", "false", "true", "off", "on", "0", "1", NULL};
    int word = text ? find_word(words, text) : 1;
    *value = word % 2 == 1;
    return word != UNSET || fail_argument(error, "is yes or no, not \"%s\"", text);
}

static bool parse_choice(Setting setting, const char *text, cfa_error *error)
{
    int choice =
        find_word(setting.option->choices, strcasecmp(text, "center") == 0 ? "centre" : text);
    if (choice == UNSET) {
        Buffer choices = {0};
        option_describe_value(setting.option, ", ", &choices);
        error_set(error, CFA_ERROR_ARGUMENT, "is one of %s; not \"%s\"", buffer_text(&choices),
                  text);
        buffer_free(&choices);
    } else if (setting.option->kind == OPT_CHOICES) {
        *(unsigned *)setting.field |= 1U << choice;
    } else {
        *(int *)setting.field = choice;
    }
    return choice != UNSET;
}

static bool parse_decimal(const char *text, const char **value, cfa_error *error)
{
    double number;
    if (*text && (strlen(text) > SCREEN_NAME_MAX || !number_parse(text, &number)))
        return fail_argument(error, "needs a number such as 42 or -0.5, not \"%s\"", text);
    if (*text)
        *value = text;
    return true;
}

bool setting_parse(Setting setting, const char *value, cfa_error *error)
{
    const Option *option = setting.option;
    if (!value && option->kind != OPT_FLAG)
        return fail_argument(error, "needs a value");
    switch (option->kind) {
    case OPT_FLAG:
        return parse_flag(value, setting.field, error);
    case OPT_INT:
        return parse_integer(setting, value, error);
    case OPT_REAL:
        return parse_real(option, value, setting.field, error);
    case OPT_CHOICE:
    case OPT_CHOICES:
        return parse_choice(setting, value, error);
    case OPT_POINT:
    case OPT_SIZE:
    case OPT_RECT:
        return parse_geometry(setting, value, error);
    case OPT_DECIMAL:
        return parse_decimal(value, setting.field, error);
    case OPT_TEXT:
    case OPT_BOX:
    case OPT_COLOUR:
    case OPT_PATH:
        *(const char **)setting.field = value;
        return *value || option->kind != OPT_PATH || fail_argument(error, "needs a name");
    default:
        string_list_add(setting.field, value);
        return array_check(((StringList *)setting.field), error);
    }
}

static bool is_in_range(const Option *option, double value)
{
    return value >= option->low && value <= option->high;
}

void setting_format(Setting setting, Buffer *text)
{
    const Option *option = setting.option;
    const int *numbers = setting.field;
    switch (option->kind) {
    case OPT_FLAG:
        buffer_printf(text, "%s", *(const bool *)setting.field ? "yes" : "no");
        break;
    case OPT_INT:
        if (is_in_range(option, numbers[0]))
            buffer_printf(text, "%d", numbers[0]);
        break;
    case OPT_REAL:
        if (is_in_range(option, *(const double *)setting.field))
            buffer_printf(text, "%g", *(const double *)setting.field);
        break;
    case OPT_CHOICE:
        if (numbers[0] != UNSET)
            buffer_printf(text, "%s", option->choices[numbers[0]]);
        break;
    case OPT_TEXT:
    case OPT_BOX:
    case OPT_COLOUR:
    case OPT_DECIMAL:
    case OPT_PATH:
        if (*(const char **)setting.field)
            buffer_printf(text, "%s", *(const char **)setting.field);
        break;
    default: /* points, sizes, rectangles and lists have no default */
        break;
    }
}

size_t named_path_prefix(const char *value)
{
    size_t length = strcspn(value, "=/\\");
    return value[length] == '=' ? length + 1 : 0;
}
