#include "tools/cli/building.h"

#include "tools/cli/console.h"
#include "tools/project/links.h"
#include "tools/system/interrupt.h"

bool find_manifest(const StringList *arguments, Path *manifest, cfa_error *error)
{
    const char *named = string_list_count(arguments) > 0 ? string_list_at(arguments, 0) : "cfa.ini";
    *manifest = path_is_folder(named) ? path_join(named, "cfa.ini") : path_format("%s", named);
    return path_exists(manifest->text) ||
           fail_argument(error, "there is no manifest %s; cfa init writes one", manifest->text);
}

static void print_target(const Build *build, const Target *target, bool is_quiet)
{
    const char *path = build->project.manifest.path;
    const Record *record = &target->record;
    int line = target->recipe.section->line;
    if (!target->rebuilt && !build->settings->strict)
        return;
    for (const char *text = NULL; (text = buffer_next_string(&record->warnings, text)) != NULL;)
        console_print_message("%s:%d: warning: %s", path, line, text);
    for (const char *text = NULL; (text = buffer_next_string(&record->complaints, text)) != NULL;)
        console_print_message("%s", text);
    if (target->failed && !interrupted(NULL))
        console_print_message("%s:%d: %s: %s", path, line, path_basename(target->name),
                              buffer_text(&record->error));
    else if (target->rebuilt && !target->failed && !is_quiet)
        console_print("built %s", target->name);
}

static void print_link_warning(void *unused, const Diagnostic *warning)
{
    (void)unused;
    console_print_message("%s:%d: warning: %s", warning->file, warning->line, warning->message);
}

void print_build_messages(const Build *build, bool is_quiet)
{
    const Project *project = &build->project;
    const Mistake *mistake;
    for (size_t i = 0; (mistake = manifest_mistake_at(&project->manifest, i)) != NULL; i++)
        console_print_message("%s:%d: %s", project->manifest.path, mistake->line, mistake->message);
    for (size_t i = 0; (mistake = manifest_warning_at(&project->manifest, i)) != NULL; i++)
        console_print_message("%s:%d: warning: %s", project->manifest.path, mistake->line,
                              mistake->message);
    if (!build->has_started)
        return;
    for (size_t i = 0; i < target_count(project); i++)
        print_target(build, target_at(project, i), is_quiet);
    links_check(project, (DiagnosticSink){.receive = print_link_warning});
    for (const char *name = NULL; (name = buffer_next_string(&build->kept, name)) != NULL;)
        console_print_message(
            "cfa: warning: %s is no longer built, but it stays because it was edited or "
            "is an input; move or delete it yourself",
            name);
}
