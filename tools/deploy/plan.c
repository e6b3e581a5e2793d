#include "tools/deploy/plan.h"

#include "formats/system/file.h"
#include "libcfa/card/bundle.h"
#include "tools/base/path.h"
#include "tools/ports/port_files.h"

#include <string.h>

static void warn_of_empty_folder(const DeployPlan *plan, const char *folder)
{
    if (plan->only_verifies)
        observer_warn(&plan->observer,
                      "%s has no files for the card, so there is nothing to verify", folder);
    else if (plan->flags & CFA_DEPLOY_PRUNE)
        observer_warn(&plan->observer,
                      "%s has no files for the card, so --prune deletes all that cfa "
                      "has put there",
                      folder);
}

static Path with_serial(const char *pattern, const char *serial)
{
    Path path = {""};
    for (const char *mark; (mark = strstr(pattern, SERIAL_MARK)) != NULL;
         pattern = mark + strlen(SERIAL_MARK))
        path = path_format("%s%.*s%s", path.text, (int)(mark - pattern), pattern, serial);
    return path_format("%s%s", path.text, pattern);
}

/* No serial number is known yet, so this takes every one that has a folder. */
static bool declare_overlays(FileGuard *guard, const char *pattern, cfa_error *error)
{
    const char *mark = strstr(pattern, SERIAL_MARK);
    if (!mark)
        return card_files_declare(guard, pattern, error);
    Path start = path_format("%.*s", (int)(mark - pattern), pattern),
         parent = path_folder(start.text);
    size_t before = strlen(path_basename(start.text));
    size_t after = strcspn(mark + strlen(SERIAL_MARK), disk_separators());

    Buffer names = {0};
    disk_list(*parent.text ? parent.text : ".", &names);
    bool ok = true;
    for (const char *name = NULL; ok && (name = buffer_next_string(&names, name)) != NULL;) {
        if (name_is_desktop_file(name) || strlen(name) <= before + after)
            continue;
        Text serial = text_format("%.*s", (int)(strlen(name) - before - after), name + before);
        ok = card_files_declare(guard, with_serial(pattern, serial.text).text, error) ||
             !file_guard_refused(error);
    }
    buffer_free(&names);
    return ok;
}

static bool declare_files(const DeployPlan *plan, const char *folder, FileGuard *guard,
                          cfa_error *error)
{
    if (folder && !card_files_declare(guard, folder, error))
        return false;
    if (plan->splash_path && !file_guard_add_input(guard, plan->splash_path, error))
        return false;
    if (plan->overlay && !declare_overlays(guard, plan->overlay, error))
        return false;
    if (!file_guard_add_output(guard, plan->log_path, "the log", error))
        return false;
    if (plan->only_verifies)
        return port_declare_reading(plan->port, guard, NULL, error);
    return port_declare_writing(plan->port, guard, plan->common.bundle, error);
}

static bool check_no_input_is_written(const DeployPlan *plan, const char *folder, cfa_error *error)
{
    FileGuard *guard = file_guard_new(error);
    bool ok = guard && declare_files(plan, folder, guard, error);
    file_guard_free(guard);
    return ok;
}

bool deploy_plan_open(DeployPlan *plan, cfa_error *error)
{
    const char *folder = plan->folder;
    plan->common.keep = plan->keep;
    if (folder && !card_files_read(&plan->common, folder, &plan->observer, error))
        return false;
    if (!card_files_check_undamaged(&plan->common, error))
        return false;
    if (!check_no_input_is_written(plan, folder, error))
        return false;
    if (folder && !plan->overlay && bundle_count(plan->common.bundle) == 0)
        warn_of_empty_folder(plan, folder);
    if (!plan->log_path)
        return true;
    plan->log = log_open(plan->log_path, error);
    return plan->log != NULL;
}

void deploy_plan_close(DeployPlan *plan)
{
    card_files_free(&plan->common);
    log_close(plan->log);
}

/* The number comes from the device. As a name that FAT could hold, it has no slash and is no "..".
 */
static bool find_overlay(const char *pattern, const char *serial, Path *folder, cfa_error *error)
{
    cfa_error ignored;
    if (strstr(pattern, SERIAL_MARK) && !*serial)
        return fail_argument(error, "it has no serial number, so it is left untouched; load it by "
                                    "itself, and give --overlay its folder without {serial}");
    if (strstr(pattern, SERIAL_MARK) && !card_name_check(serial, &ignored))
        return fail_data(error,
                         "its serial number \"%s\" cannot name a folder, so it is left untouched; "
                         "load it by itself, and give --overlay its folder without {serial}",
                         serial);

    if (!strstr(pattern, SERIAL_MARK) &&
        (strchr(pattern, '{') || (*serial && path_is_folder(path_join(pattern, serial).text))))
        return fail_argument(error,
                             "--overlay %s is the same for every module; put " SERIAL_MARK
                             " where each one's number goes, as in 'units/" SERIAL_MARK "'",
                             pattern);

    *folder = with_serial(pattern, serial);
    return path_is_folder(folder->text) ||
           fail_data(error,
                     "there is no folder %s, so the module is left untouched; put its own files "
                     "there (an empty folder means that it needs none)",
                     folder->text);
}

bool deploy_plan_read_unit(const DeployPlan *plan, const char *serial, CardFiles *files,
                           cfa_error *error)
{
    Path folder;
    *files = (CardFiles){.keep = plan->keep};
    if (!find_overlay(plan->overlay, serial, &folder, error) ||
        !card_files_read(files, folder.text, &plan->observer, error) ||
        !card_files_check_undamaged(files, error))
        return false;
    if (plan->common.bundle && !card_files_add_missing(files, &plan->common, error))
        return false;
    if (bundle_count(files->bundle) == 0)
        warn_of_empty_folder(plan, folder.text);
    return true;
}

void deploy_plan_warn_of_shared_overlay(const DeployPlan *plan)
{
    const char *overlay = plan->overlay;
    if (overlay && !strstr(overlay, SERIAL_MARK))
        observer_warn(&plan->observer,
                      "--overlay %s has no " SERIAL_MARK
                      ", so every module gets the same files from it; "
                      "for each one's own, write it as in 'units/" SERIAL_MARK "'",
                      overlay);
}

void deploy_plan_warn_of_shared_serial(const DeployPlan *plan, const ModuleFacts *one,
                                       const ModuleFacts *other)
{
    if (plan->overlay && strstr(plan->overlay, SERIAL_MARK) &&
        strcmp(one->serial, other->serial) == 0)
        observer_warn(&plan->observer,
                      "%s and %s both report the serial number %s, so both have the files of %s; "
                      "if they are two modules, load one again with a folder of its own",
                      one->port.text, other->port.text, one->serial,
                      with_serial(plan->overlay, one->serial).text);
}
