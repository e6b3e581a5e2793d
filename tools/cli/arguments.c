/* Parses the command line: --name VALUE, --name=VALUE, -o VALUE, and -- to end the options. */
#include "tools/base/suggest.h"
#include "tools/cli/command.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] && !isdigit((unsigned char)word[1]);
}

/* Takes the option at **words, and its value. */
static bool take_option(const Command *command, char ***words, void *settings, cfa_error *error)
{
    const char *word = **words, *value = strchr(word, '=');
    char name[64];
    if (word[1] == 'o') {
        value = word[2] ? word + 2 : NULL;
        word = "--output";
    } else if (value) {
        value++;
    }
    word += strspn(word, "-");
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);

    Setting setting;
    if (!options_find(command->options, settings, name, &setting)) {
        const char *nearest = options_nearest(command->options, name);
        Text advice =
            suggestion_advice(text_format("--%s", name).text,
                              text_format("--%s", nearest ? nearest : "help").text, "leave it out");
        return fail_usage(error, "%s has no option %s; %s", command->name, **words, advice.text);
    }
    if (!value && setting.option->kind != OPT_FLAG && (*words)[1])
        value = *++*words;
    cfa_error reason;
    if (!setting_parse(setting, value, &reason))
        return fail_usage(error, "--%s %s", name, reason.message);
    return true;
}

bool arguments_parse(const Command *command, char **words, void *settings, StringList *arguments,
                     bool *wants_help, cfa_error *error)
{
    options_init(command->options, settings);
    for (bool more_options = true; *words && !*wants_help; words++) {
        if (!more_options || !is_option(*words))
            string_list_add(arguments, *words);
        else if (strcmp(*words, "--") == 0)
            more_options = false;
        else if (strcmp(*words, "--help") == 0 || strcmp(*words, "-h") == 0)
            *wants_help = true;
        else if (!take_option(command, &words, settings, error))
            return false;
    }
    size_t count = string_list_count(arguments);
    if (!*wants_help && count > command->most_arguments)
        return fail_usage(error, "\"%s\" is one argument too many for: cfa %s %s",
                          string_list_at(arguments, command->most_arguments), command->name,
                          command->usage);
    if (*wants_help || count >= command->least_arguments)
        return true;
    return fail_usage(error, "an argument is missing from: cfa %s %s", command->name,
                      command->usage);
}
