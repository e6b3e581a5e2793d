#include "tools/project/starting/templates.h"

#include "tools/base/output.h"
#include "tools/base/path.h"

#include <string.h>

extern const EmbeddedFile template_files[];

const char *const template_names[] = {
    "dashboard",       "now-playing",     "menu", "appliance", "appliance-20x4",
    "characters-20x4", "characters-16x2", NULL};

bool template_file_at(const char *name, size_t position, EmbeddedFile *file)
{
    for (const EmbeddedFile *each = template_files; each->name; each++) {
        if (strcmp(path_folder(each->name).text, name) == 0 && position-- == 0) {
            *file = (EmbeddedFile){path_basename(each->name), each->contents};
            return true;
        }
    }
    return false;
}

bool template_find_file(const char *name, const char *file_name, EmbeddedFile *file)
{
    for (size_t i = 0; template_file_at(name, i, file); i++)
        if (strcmp(file->name, file_name) == 0)
            return true;
    return false;
}

static bool template_check_fits(const char *name, const char *folder, cfa_error *error)
{
    EmbeddedFile file;
    if (!template_file_at(name, 0, &file))
        return fail_argument(error, "there is no template %s", name);
    for (size_t i = 0; template_file_at(name, i, &file); i++) {
        Path path = path_join(folder, file.name);
        if (path_exists(path.text) || disk_is_link(path.text))
            return fail_argument(error,
                                 "%s exists already, and the template has a file of that name; "
                                 "move it away, or choose another folder",
                                 path.text);
    }
    return true;
}

bool template_write(const char *name, const char *folder, cfa_error *error)
{
    bool ok = template_check_fits(name, folder, error) && path_make_folder(folder, error);
    EmbeddedFile file;
    for (size_t i = 0; ok && template_file_at(name, i, &file); i++) {
        Buffer contents = {0};
        buffer_add(&contents, file.contents.data, file.contents.size);
        ok = output_write(path_join(folder, file.name).text, &contents, error);
        buffer_free(&contents);
    }
    return ok;
}
