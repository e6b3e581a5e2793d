#include "tools/studio/state/verdicts.h"

#include "tools/project/asset_build.h"
#include "tools/project/recipe.h"
#include "tools/project/targets.h"

#include <stdlib.h>
#include <string.h>

static Digest recipe_digest(const Target *target)
{
    Buffer recipe = {0};
    target_describe_recipe(target, &recipe);
    Digest digest = text_digest(buffer_text(&recipe));
    buffer_free(&recipe);
    return digest;
}

/* The search starts where the target is now, since most targets stay where they were. */
static Verdict take_verdict(Verdicts *old, size_t position, Digest recipe)
{
    for (size_t i = 0; i < old->count; i++) {
        Verdict *each = &old->items[(position + i) % old->count];
        if (!each->is_known || memcmp(&each->recipe, &recipe, sizeof recipe) != 0)
            continue;
        if (!watched_files_are_unchanged(&each->inputs))
            break;
        Verdict taken = *each;
        *each = (Verdict){0};
        return taken;
    }
    return (Verdict){.recipe = recipe};
}

bool verdicts_match(Verdicts *verdicts, const Project *project, cfa_error *error)
{
    size_t count = target_count(project);
    Verdict *items = calloc(count + 1, sizeof *items);
    if (!items)
        return fail_memory(error);
    for (size_t i = 0; i < count; i++)
        items[i] = take_verdict(verdicts, i, recipe_digest(target_at(project, i)));
    verdicts_clear(verdicts);
    verdicts->items = items;
    verdicts->count = count;
    return true;
}

typedef struct {
    Verdict *verdict;
    Observer caller;
} Trial;

static void on_read(void *trial, const char *path)
{
    watched_files_add(&((Trial *)trial)->verdict->inputs, path);
}

static bool on_poll(void *trial)
{
    return observer_is_cancelled(&((Trial *)trial)->caller);
}

void verdict_find(Verdict *verdict, const Project *project, const Target *target, Observer observer)
{
    const Converter *converter = target->recipe.converter;
    Trial trial = {verdict, observer};
    const AssetRequest request = {
        .project = project,
        .target = target,
        .changes = &(OptionChange){"duration", "0.2"},
        .change_count = converter == &video_converter ? 1 : 0,
        .observer = {.context = &trial, .cancelled = on_poll, .reads = on_read}};
    MemoryFiles files = {0};
    if (converter == &file_converter || asset_build(&request, &files, &verdict->failure))
        verdict->failure.status = CFA_OK;
    verdict->is_known = verdict->failure.status != CFA_ERROR_CANCELLED;
    memory_files_free(&files);
}

void verdicts_clear(Verdicts *verdicts)
{
    for (size_t i = 0; i < verdicts->count; i++)
        buffer_free(&verdicts->items[i].inputs.paths);
    free(verdicts->items);
    verdicts->items = NULL;
    verdicts->count = 0;
}
