/* A subcommand of cfa. Each is in a file of its own, under commands/. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "tools/base/options.h"

/* No failure, but cfa diff's answer. It gives the exit status 3, and no message. */
#define STATUS_DIFFERENT ((cfa_status)14)

enum { ANY_NUMBER = 1 << 30 };

typedef struct {
    const char *name;
    const char *usage;   /* what follows the name */
    const char *summary; /* one line */
    const char *details; /* paragraphs; a line that starts with two spaces is an example */
    const OptionGroup *options;
    size_t settings_size;
    size_t least_arguments, most_arguments;
    bool (*run)(void *settings, const StringList *arguments, cfa_error *error);
} Command;

extern const Command font_command, image_command, video_command, splash_command, inspect_command,
    preview_command, build_command, init_command, list_command, info_command, doctor_command,
    studio_command, put_command, get_command, rm_command, show_command, print_command, play_command,
    screenshot_command, deploy_command, set_command, send_command, sim_command, screen_command,
    ui_command, strings_command, run_command, tell_command, keys_command, verify_command,
    ls_command, test_command, diff_command, pack_command;

/* In the order of the help. Ends with NULL. */
extern const Command *const commands[];

/* Fills in the settings, and lists the other arguments. */
bool arguments_parse(const Command *command, char **words, void *settings, StringList *arguments,
                     bool *wants_help, cfa_error *error);

void help_overview(Buffer *out);
void help_command(const Command *command, Buffer *out);

/* `what` is "man", "bash" or "zsh". The man page is the command's, or with NULL the overview. */
bool manual_write(const char *what, const Command *command, Buffer *out);

#endif
