#include "tools/studio/api/common/whole_build.h"

#include "formats/support/error.h"

/* The build's own error only counts the failures. */
static bool fail_with_first_reason(const Project *project, const char *verb, cfa_error *error)
{
    const Mistake *mistake = manifest_mistake_at(&project->manifest, 0);
    if (mistake)
        return fail_data(error, "nothing was %s, since line %d of cfa.ini has a mistake: %s", verb,
                         mistake->line, mistake->message);
    for (size_t i = 0; i < target_count(project); i++) {
        const Target *target = target_at(project, i);
        if (target->failed && error->status != CFA_ERROR_CANCELLED)
            return fail_data(error, "nothing was %s, since %s cannot be built: %s", verb,
                             path_basename(target->name), buffer_text(&target->record.error));
    }
    return false;
}

bool build_whole_project(const StudioState *state, Build *build, const char *verb, cfa_error *error)
{
    return build_run(build, state->workspace.manifest.text, error) ||
           fail_with_first_reason(&build->project, verb, error);
}
