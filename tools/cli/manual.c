/* Man pages and shell completions, from the same tables as --help. */
#include "formats/support/utf8.h"
#include "tools/cli/command.h"

#include <cfa/cfa.h>

#include <string.h>

static void roff_text(const char *text, size_t length, Buffer *out)
{
    buffer_printf(out, "\\&");
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '-')
            buffer_printf(out, "\\-");
        else if (text[i] == '\\')
            buffer_printf(out, "\\e");
        else
            buffer_add(out, text + i, 1);
    }
    buffer_printf(out, "\n");
}

static void roff_line(const char *request, const char *text, Buffer *out)
{
    buffer_printf(out, "%s", request);
    roff_text(text, strlen(text), out);
}

static void man_options(const OptionTable *table, Buffer *out)
{
    roff_line(".SS ", table->title, out);
    for (const Option *option = table->options; option < table->options + table->count; option++) {
        Buffer form = {0};
        buffer_printf(&form, "%s--%s ", strcmp(option->name, "output") == 0 ? "-o, " : "",
                      option->name);
        option_describe_value(option, " | ", &form);
        roff_line(".TP\n.B ", buffer_text(&form), out);
        roff_line("", option->help, out);
        buffer_free(&form);
    }
}

static void man_command(const Command *command, Buffer *out)
{
    buffer_printf(
        out, ".TH cfa-%s 1 \"\" \"cfa %s\"\n.SH NAME\ncfa-%s \\- %s\n.SH SYNOPSIS\n.B cfa %s\n",
        command->name, cfa_version(), command->name, command->summary, command->name);
    roff_line("", command->usage, out);
    buffer_printf(out, ".SH DESCRIPTION\n");
    for (const char *line = command->details; *line;) {
        size_t length = strcspn(line, "\n");
        if (length == 0) {
            buffer_printf(out, ".PP\n");
        } else if (*line == ' ') {
            buffer_printf(out, ".nf\n");
            roff_text(line, length, out);
            buffer_printf(out, ".fi\n");
        } else {
            roff_text(line, length, out);
        }
        line = text_after_separator(line, length);
    }
    buffer_printf(out, "%s", command->options->table ? ".SH OPTIONS\n" : "");
    for (const OptionGroup *group = command->options; group->table; group++)
        man_options(group->table, out);
    buffer_printf(out, ".SH SEE ALSO\n.BR cfa (1)\n");
}

static void man_overview(Buffer *out)
{
    buffer_printf(out,
                  ".TH cfa 1 \"\" \"cfa %s\"\n.SH NAME\ncfa \\- fonts, pictures and video for "
                  "Crystalfontz LCD modules\n"
                  ".SH SYNOPSIS\n.B cfa\nCOMMAND [ARGUMENT]... [OPTION]...\n.SH COMMANDS\n",
                  cfa_version());
    for (const Command *const *command = commands; *command; command++)
        buffer_printf(out, ".TP\n.BR cfa-%s (1)\n%s.\n", (*command)->name, (*command)->summary);
    buffer_printf(out, ".SH ENVIRONMENT\n.TP\n.B CFA_PORT\nThe default for \\-\\-port.\n"
                       ".SH EXIT STATUS\n0 when done, 1 when it failed (for any module of a "
                       "batch), 2 for bad usage.\n");
}

static void bash_command(const Command *command, Buffer *out)
{
    Setting setting;
    buffer_printf(out, "    %s)\n        options='--help", command->name);
    for (size_t position = 0; options_next(command->options, NULL, &position, &setting);)
        buffer_printf(out, " --%s", setting.option->name);
    buffer_printf(out, "'\n");
    for (size_t position = 0; options_next(command->options, NULL, &position, &setting);) {
        if (!setting.option->choices)
            continue;
        buffer_printf(out, "        [[ $3 == --%s ]] && words='", setting.option->name);
        option_describe_value(setting.option, " ", out);
        buffer_printf(out, "'\n");
    }
    buffer_printf(out, "        ;;\n");
}

static void bash_completion(Buffer *out)
{
    buffer_printf(out, "# bash completion for cfa\n_cfa() {\n    local options=--help words=\n    "
                       "((COMP_CWORD == 1)) && words='help");
    for (const Command *const *command = commands; *command; command++)
        buffer_printf(out, " %s", (*command)->name);
    buffer_printf(out, "'\n    case ${COMP_WORDS[1]} in\n");
    for (const Command *const *command = commands; *command; command++)
        bash_command(*command, out);
    buffer_printf(out, "    esac\n    [[ $2 == -* ]] && words=$options\n"
                       "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}\ncomplete "
                       "-o default -F _cfa cfa\n");
}

static void zsh_text(const char *text, Buffer *out)
{
    for (; *text; text++) {
        if (*text == '\'')
            buffer_printf(out, "'\\''");
        else
            buffer_printf(out, "%s%c", strchr("[]:", *text) ? "\\" : "", *text);
    }
}

static void zsh_option(const Option *option, Buffer *out)
{
    buffer_printf(out, " \\\n    %s'*--%s[",
                  strcmp(option->name, "output") == 0 ? "'-o:file:_files' " : "", option->name);
    zsh_text(option->help, out);
    if (option->choices) {
        buffer_printf(out, "]:value:(");
        option_describe_value(option, " ", out);
        buffer_printf(out, ")'");
    } else {
        buffer_printf(out, "]%s'", option->value ? ":value:_files" : "");
    }
}

static void zsh_completion(Buffer *out)
{
    buffer_printf(out, "#compdef cfa\nlocal -a cfa_commands=(\n");
    for (const Command *const *command = commands; *command; command++) {
        buffer_printf(out, "  '%s:", (*command)->name);
        zsh_text((*command)->summary, out);
        buffer_printf(out, "'\n");
    }
    buffer_printf(out, ")\nif ((CURRENT == 2)); then\n  _describe command cfa_commands\n  "
                       "return\nfi\nshift words\n((CURRENT--))\ncase $words[1] in\n");
    for (const Command *const *command = commands; *command; command++) {
        Setting setting;
        buffer_printf(out, "%s)\n  _arguments '*:file:_files'", (*command)->name);
        for (size_t position = 0; options_next((*command)->options, NULL, &position, &setting);)
            zsh_option(setting.option, out);
        buffer_printf(out, "\n  ;;\n");
    }
    buffer_printf(out, "esac\n");
}

bool manual_write(const char *what, const Command *command, Buffer *out)
{
    if (strcmp(what, "man") == 0 && command)
        man_command(command, out);
    else if (strcmp(what, "man") == 0)
        man_overview(out);
    else if (strcmp(what, "bash") == 0)
        bash_completion(out);
    else if (strcmp(what, "zsh") == 0)
        zsh_completion(out);
    return out->size > 0;
}
