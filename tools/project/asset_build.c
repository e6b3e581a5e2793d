#include "tools/project/asset_build.h"

#include "tools/base/parallel.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const AssetRequest *request;
    bool has_located_mistake;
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
        if (!will_be_set)
            buffer_add(&list->items, original.items.data, original.items.size);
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
        if (!setting_parse(setting, change->value, error))
            return fail_in(error, "--%s", change->key);
    }
    return true;
}

/* A converter's message names the option that caused it, or that would help, as --NAME. */
static const char *key_named_in(const Converter *converter, const char *message)
{
    for (const char *at = message; (at = strstr(at, "--")) != NULL; at += 2) {
        char name[40] = "";
        Setting setting;
        if (sscanf(at, "--%39[a-z0-9-]", name) == 1 &&
            options_find(converter->options, NULL, name, &setting))
            return setting.option->name;
    }
    return NULL;
}

static void pass_on(void *context, const Diagnostic *diagnostic)
{
    AssetRun *run = context;
    const Observer *observer = &run->request->observer;
    run->has_located_mistake |= diagnostic->is_mistake;
    if (observer->diagnose)
        observer->diagnose(observer->context, diagnostic);
}

static void locate_and_pass_on(AssetRun *run, const char *message, bool is_mistake)
{
    const Manifest *manifest = &run->request->project->manifest;
    const Recipe *recipe = &run->request->target->recipe;
    const char *key = key_named_in(recipe->converter, message);
    if (!key)
        key = recipe->source ? "source" : "";
    const Entry *entry = section_find(manifest, recipe->section, key);
    pass_on(run, &(Diagnostic){manifest->path, entry ? entry->line : recipe->section->line,
                               recipe->section->name, key, message, is_mistake});
}

static void on_warning(void *run, const char *message)
{
    locate_and_pass_on(run, message, false);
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
                                  .warn = on_warning,
                                  .diagnose = pass_on,
                                  .progress = on_progress,
                                  .cancelled = on_poll,
                                  .reads = on_read},
                     .memory = files};
    bool ok = apply_changes(request, settings, error) && job_check_not_cancelled(&job, error) &&
              converter->run(&job, error);
    if (!ok && !run.has_located_mistake && error->status != CFA_ERROR_CANCELLED)
        locate_and_pass_on(&run, error->message, true);
    options_free(converter->options, settings);
    free(settings);
    return ok;
}
