#include "formats/screen/action.h"

#include "formats/support/utf8.h"

#include <string.h>

Action action_parse(const char *text)
{
    static const struct {
        const char *name;
        ActionKind kind;
    } commands[] = {{"@screen", ACTION_SHOW},
                    {"@back", ACTION_BACK},
                    {"@popup", ACTION_POPUP},
                    {"@language", ACTION_LANGUAGE}};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        size_t length = strlen(commands[i].name);
        if (strncmp(text, commands[i].name, length) != 0)
            continue;
        const char *rest = text_skip_blanks(text + length);
        if (*rest == '=')
            return (Action){commands[i].kind, text_skip_blanks(rest + 1)};
        if (!*rest && commands[i].kind == ACTION_BACK)
            return (Action){ACTION_BACK, rest};
    }
    return (Action){ACTION_SHOW, text};
}

NameMatch screen_name_match(const char *given, const char *name)
{
    if (strcmp(given, name) == 0)
        return NAME_IS_EXACT;
    const char *start = given;
    for (const char *at = given; *at; at++)
        if (*at == '/' || *at == '\\')
            start = at + 1;
    const char *dot = strrchr(start, '.');
    size_t length = dot && dot > start ? (size_t)(dot - start) : strlen(start);
    return strlen(name) == length && strncmp(start, name, length) == 0 ? NAME_IS_OF_FILE
                                                                       : NAME_DIFFERS;
}

const char *action_screen(const char *text)
{
    Action action = action_parse(text);
    return (action.kind == ACTION_SHOW || action.kind == ACTION_POPUP) && *action.target
               ? action.target
               : NULL;
}
