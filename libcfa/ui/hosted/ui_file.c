#include <cfa/cfa.h>

#include "formats/system/file.h"

cfa_ui *cfa_ui_open(const char *path, cfa_error *error)
{
    Buffer file = {0};
    cfa_ui *ui = NULL;
    if (file_read(path, &file, error)) {
        ui = cfa_ui_load(file.data, file.size, error);
        if (!ui)
            error_prefix(error, "%s", path);
    }
    buffer_free(&file);
    return ui;
}
