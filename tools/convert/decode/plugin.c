#include "tools/convert/decode/plugin.h"

#include "tools/base/path.h"
#include "tools/system/program.h"

#include <stdlib.h>

const void *plugin_load(const char *name, cfa_error *error)
{
    /* Found relative to the program, so that an installation can be moved. */
    Path program = {""};
    Path folder = path_folder(program_path(program.text) ? program.text : CFA_INSTALLED_PROGRAM);
    Path path = path_format("%s/cfa-%s.so", folder.text, name);
    if (!path_exists(path.text))
        path = path_format("%s/%s/cfa-%s.so", folder.text, CFA_PLUGIN_DIR, name);

    const char *reason = NULL;
    const void *table =
        program_load_symbol(path.text, path_format("cfa_%s_plugin", name).text, &reason);
    if (!table)
        error_set(
            error, CFA_ERROR_SYSTEM,
            "this kind of file needs cfa's %s plugin, which does not load (%s); reinstall cfa",
            name, reason);
    return table;
}
