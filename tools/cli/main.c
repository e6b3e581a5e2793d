#include "tools/base/suggest.h"
#include "tools/base/wildcard.h"
#include "tools/cli/command.h"
#include "tools/cli/console.h"
#include "tools/system/interrupt.h"
#include "tools/system/program.h"

#include <cfa/cfa.h>

#include <stdlib.h>
#include <string.h>

enum { EXIT_USAGE = 2, EXIT_DIFFERENT = 3 };

const Command *const commands[] = {
    &studio_command, &font_command,  &image_command,   &video_command,      &splash_command,
    &screen_command, &ui_command,    &strings_command, &inspect_command,    &preview_command,
    &init_command,   &build_command, &test_command,    &diff_command,       &pack_command,
    &list_command,   &info_command,  &show_command,    &print_command,      &play_command,
    &run_command,    &tell_command,  &keys_command,    &screenshot_command, &put_command,
    &get_command,    &rm_command,    &ls_command,      &deploy_command,     &verify_command,
    &set_command,    &send_command,  &doctor_command,  &sim_command,        NULL,
};

static bool find_command(const char *name, const Command **found, cfa_error *error)
{
    Suggestion nearest = {.typed = name};
    for (const Command *const *command = commands; *command; command++) {
        *found = *command;
        if (strcmp((*command)->name, name) == 0)
            return true;
        suggestion_consider(&nearest, (*command)->name);
    }
    *found = NULL;
    if (name[0] == '-')
        return fail_usage(error, "the command comes first, and %s after it", name);
    return fail_usage(error, "there is no command \"%s\"; %s", name,
                      suggestion_advice(name, nearest.best, "cfa --help lists them").text);
}

/* `cfa help [COMMAND]`, and `cfa manual man|bash|zsh [COMMAND]` for the build to install. */
static bool print_help(const char *form, const char *topic, cfa_error *error)
{
    const Command *command = NULL;
    Buffer text = {0};
    if (topic && !find_command(topic, &command, error))
        return false;
    if (form && !manual_write(form, command, &text))
        return fail_usage(error, "the format must be man, bash or zsh");
    if (!form && command)
        help_command(command, &text);
    else if (!form)
        help_overview(&text);
    fputs(buffer_text(&text), stdout);
    buffer_free(&text);
    return true;
}

/* A shell has expanded wildcards already, but cmd and PowerShell leave that to the program. */
static bool run_on_files(const Command *command, void *settings, const StringList *arguments,
                         cfa_error *error)
{
    Buffer store = {0};
    StringList paths = {0};
    bool ok =
        wildcard_expand(arguments, &store, &paths, error) && command->run(settings, &paths, error);
    array_free(&paths);
    buffer_free(&store);
    return ok;
}

static bool run_command_line(const Command *command, char **words, cfa_error *error)
{
    void *settings = calloc(1, command->settings_size + 1);
    StringList arguments = {0};
    bool wants_help = false;
    bool ok = settings || fail_memory(error);
    if (ok)
        ok = arguments_parse(command, words, settings, &arguments, &wants_help, error);
    if (ok && wants_help)
        ok = print_help(NULL, command->name, error);
    else if (ok &&
             (command == &image_command || command == &put_command || command == &run_command))
        ok = run_on_files(command, settings, &arguments, error);
    else if (ok)
        ok = command->run(settings, &arguments, error);
    options_free(command->options, settings);
    array_free(&arguments);
    free(settings);
    return ok;
}

static bool dispatch(char **words, const Command **command, cfa_error *error)
{
    const char *first = words[0];
    if (!first) {
        Buffer text = {0};
        help_overview(&text);
        fputs(buffer_text(&text), stderr);
        buffer_free(&text);
        return fail_usage(error, "name a command");
    }
    if (strcmp(first, "--version") == 0)
        return printf("cfa %s\n", cfa_version()) > 0;
    if (strcmp(first, "help") == 0 || strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0)
        return print_help(NULL, words[1], error);
    if (strcmp(first, "manual") == 0)
        return print_help(words[1] ? words[1] : "", words[1] ? words[2] : NULL, error);
    return find_command(first, command, error) && run_command_line(*command, words + 1, error);
}

/*
 * Fontconfig, Pango and librsvg choose fonts and text by the user's language. They all get English,
 * so that a build gives the same bytes for everyone.
 */
static void ignore_users_language(void)
{
    program_set_variable("FC_LANG", "en");
    program_set_variable("PANGO_LANGUAGE", "en");
    program_set_variable("LANGUAGE", "en");
    program_set_variable("LC_ALL", "en_US.UTF-8");
}

int main(int count, char **words)
{
    const Command *command = NULL;
    cfa_error error = {0};
    interrupt_install();
    ignore_users_language();
    bool ok = dispatch(program_start(words) + (count > 0), &command, &error);
    bool has_answer = ok || error.status == STATUS_DIFFERENT;
    if ((fflush(stdout) != 0 || ferror(stdout)) && has_answer)
        ok = fail_errno(&error, "cannot write to standard output");
    if (ok)
        return EXIT_SUCCESS;
    if (error.status == STATUS_DIFFERENT)
        return EXIT_DIFFERENT;
    if (!interrupted(NULL))
        console_error(error.message);
    interrupt_reraise();
    if (error.status == STATUS_USAGE)
        fprintf(stderr, "See cfa %s%s--help.\n", command ? command->name : "", command ? " " : "");
    return error.status == STATUS_USAGE ? EXIT_USAGE : EXIT_FAILURE;
}
