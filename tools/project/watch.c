#include "tools/project/watch.h"

/* Sums up what is wrong, so that a watch can tell when that changes. */
static Digest digest_problems(const Build *build, bool ok, const cfa_error *error)
{
    Buffer text = {0};
    const Mistake *mistake;
    for (size_t i = 0; (mistake = manifest_mistake_at(&build->project.manifest, i)) != NULL; i++)
        buffer_printf(&text, "%d %s", mistake->line, mistake->message);
    buffer_printf(&text, "%s", ok ? "" : error->message);
    Digest digest = span_digest(buffer_span(&text));
    buffer_free(&text);
    return digest;
}

bool watch_build(Watch *watch, WatchRound *round)
{
    Build *build = &round->build;
    round->is_first = watch->rounds++ == 0;
    if (!round->is_first)
        watch->settings.force = false;
    *build = (Build){.settings = &watch->settings,
                     .observer = watch->observer,
                     .trusts_failures = !round->is_first};
    round->ok = build_run(build, watch->manifest, &round->error);

    Digest problems = digest_problems(build, round->ok, &round->error);
    bool has_news =
        round->is_first || build->removed.size > 0 || !digest_equal(&problems, &watch->problems);
    if (build->has_started)
        for (size_t i = 0; i < target_count(&build->project); i++)
            has_news |= target_at(&build->project, i)->rebuilt;
    watch->problems = problems;
    return has_news;
}
