#include "tools/project/asset_build.h"

#include "tools/base/parallel.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const AssetRequest *request;
    bool has_sent_error;
} AssetRun;

static bool is_changed(const AssetRequest *request, const char *key)
{
    for (size_t i = 0; i < request->change_count; i++)
        if (strcmp(request->changes[i].key, key) == 0)
            return true;
    return false;
}

/* Gives the copy lists of its own, and empties each repeatable option that is about to be set. */
static void copy_settings(const AssetRequest *request, void *settings)
{
    const Recipe *recipe = &request->target->recipe;
    memcpy(settings, recipe->settings, recipe->converter->settings_size);
    Setting setting;
    for (size_t at = 0; options_next(recipe->converter->options, settings, &at, &setting);) {
        bool will_be_set = is_changed(request, setting.option->name);
        if (setting.option->kind == OPT_CHOICES && will_be_set)
            *(unsigned *)setting.field = 0;
        if (setting.option->kind != OPT_TEXTS && setting.option->kind != OPT_PATHS)
            continue;
        StringList *list = setting.field, original = *list;
        *list = (StringList){0};
        if (will_be_set)
            continue;
        for (size_t i = 0; i < original.count; i++)
            array_add(list, original.items[i]);
    }
}

static bool apply_changes(const AssetRequest *request, void *settings, cfa_error *error)
{
    const Converter *converter = request->target->recipe.converter;
    for (size_t i = 0; i < request->change_count; i++) {
        const OptionChange *change = &request->changes[i];
        Setting setting;
        if (!options_find(converter->options, settings, change->key, &setting))
            return fail_usage(error, "[%s] has no key \"%s\"", converter->name, change->key);
        if (setting.option->kind == OPT_PATH && !*change->value)
            *(const char **)setting.field = NULL;
        else if (!setting_parse(setting, change->value, error))
            return fail_in(error, OPTION("%s"), change->key);
    }
    return true;
}

/* Gives a diagnostic the line of the key that it is about, or else that of the source. */
static void locate(const AssetRequest *request, Diagnostic *diagnostic)
{
    const Manifest *manifest = &request->project->manifest;
    const Recipe *recipe = &request->target->recipe;
    Setting setting;
    diagnostic->key = recipe->source ? "source" : "";
    if (options_find(recipe->converter->options, NULL, message_option(diagnostic->message).text,
                     &setting))
        diagnostic->key = setting.option->name;
    const Entry *entry = section_find(manifest, recipe->section, diagnostic->key);
    diagnostic->file = manifest->path;
    diagnostic->line = entry ? entry->line : recipe->section->line;
    diagnostic->section = recipe->section->name;
}

static void pass_on(void *context, const Diagnostic *diagnostic)
{
    AssetRun *run = context;
    Diagnostic located = *diagnostic;
    if (!located.file)
        locate(run->request, &located);
    run->has_sent_error |= located.is_returned;
    diagnostic_send(run->request->observer.diagnostics, &located);
}

static void on_progress(void *run, double done, double total)
{
    const Observer *observer = &((AssetRun *)run)->request->observer;
    if (observer->progress)
        observer->progress(observer->context, done, total);
}

static bool on_poll(void *run)
{
    return observer_is_cancelled(&((AssetRun *)run)->request->observer);
}

static void on_read(void *run, const char *path)
{
    const Observer *observer = &((AssetRun *)run)->request->observer;
    if (observer->reads)
        observer->reads(observer->context, path);
}

bool asset_build(const AssetRequest *request, MemoryFiles *files, cfa_error *error)
{
    const Converter *converter = request->target->recipe.converter;
    void *settings = malloc(converter->settings_size);
    if (!settings)
        return fail_memory(error);
    copy_settings(request, settings);

    AssetRun run = {.request = request};
    const Job job = {.source = request->target->source,
                     .output = request->target->name,
                     .side_folder = "host",
                     .settings = settings,
                     .threads = core_count(),
                     .observer = {.context = &run,
                                  .diagnostics = {pass_on, &run},
                                  .progress = on_progress,
                                  .cancelled = on_poll,
                                  .reads = on_read},
                     .memory = files};
    bool ok = apply_changes(request, settings, error) && job_check_not_cancelled(&job, error) &&
              converter->run(&job, error);
    if (!ok && !run.has_sent_error && error->status != CFA_ERROR_CANCELLED)
        pass_on(&run, &(Diagnostic){.severity = SEVERITY_ERROR,
                                    .message = error->message,
                                    .is_returned = true});
    options_free(converter->options, settings);
    free(settings);
    return ok;
}
