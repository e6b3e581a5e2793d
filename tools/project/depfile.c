#include "tools/project/depfile.h"

#include "tools/base/json.h"
#include "tools/base/sequence.h"

#include <ctype.h>
#include <string.h>

#define LINKS_FOLDER_NAME ".cfa-inputs"

static bool add_prerequisite(void *names, const char *name, const char *path, cfa_error *error)
{
    Path absolute;
    (void)name, (void)error;
    if (disk_resolve(*path ? path : ".", absolute.text))
        json_object_set_new(names, absolute.text, json_true());
    return true;
}

static json_t *prerequisites(const Project *project)
{
    json_t *names = json_object();
    cfa_error ignored;
    add_prerequisite(names, NULL, project->manifest.path, NULL);
    for (size_t i = 0; i < string_list_count(&project->scanned); i++)
        add_prerequisite(names, NULL, string_list_at(&project->scanned, i), NULL);
    for (size_t i = 0; i < target_count(project); i++) {
        const FileRecords *inputs = &target_at(project, i)->record.inputs;
        for (size_t j = 0; file_record_at(inputs, j); j++) {
            const char *input = file_record_at(inputs, j)->name;
            bool is_pattern = path_is_pattern(input);
            if (is_pattern)
                pattern_visit(input, add_prerequisite, names, &ignored);
            add_prerequisite(names, NULL, is_pattern ? pattern_folder(input).text : input, NULL);
        }
    }
    return names;
}

/* Make and Ninja have no common way to write ; % = | and some other characters. */
static bool can_be_written(const char *path)
{
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        if (*at < 0x80 && !isalnum(*at) && !strchr("/._-+,@!~()[]{} #$:", *at))
            return false;
    return !strchr(":) ", path[strlen(path) - 1]);
}

/*
 * Gives the file a plain name, through a symbolic link. Where no link can be made, that name is
 * missing, so Make and Ninja run cfa every time, and it finds out for itself what has changed.
 */
static Path link_with_plain_name(const char *links_folder, const char *path)
{
    Digest digest = text_digest(path);
    Path link = path_join(links_folder, digest_to_text(&digest).text);
    disk_make_folder(links_folder);
    disk_make_link(path, link.text);
    return link;
}

static void add_escaped(const char *path, Buffer *names)
{
    for (const char *at = path; *at; at++) {
        bool is_drive_colon = at == path + 1 && disk_is_absolute(path);
        if (*at == '$')
            buffer_add_u8(names, '$');
        else if (*at == ' ' || *at == '#' || (*at == ':' && !is_drive_colon))
            buffer_add_u8(names, '\\');
        buffer_add(names, at, 1);
    }
}

/* Appends each name as the depfile spells it, and its NUL. */
static void list_prerequisites(const Project *project, const char *folder, Buffer *names)
{
    Path links_folder = path_join(folder, LINKS_FOLDER_NAME);
    if (!disk_is_link(links_folder.text))
        path_remove_flat_folder(links_folder.text);

    json_t *paths = prerequisites(project);
    for (void *at = json_object_iter(paths); at; at = json_object_iter_next(paths, at)) {
        const char *path = json_object_iter_key(at);
        if (can_be_written(path))
            add_escaped(path, names);
        else
            add_escaped(link_with_plain_name(links_folder.text, path).text, names);
        buffer_add_u8(names, 0);
    }
    json_decref(paths);
}

void depfile_write(const Project *project, const char *folder, const char *target, Buffer *out)
{
    Buffer names = {0};
    list_prerequisites(project, folder, &names);

    add_escaped(target, out);
    buffer_printf(out, ":");
    for (const char *name = NULL; (name = buffer_next_string(&names, name)) != NULL;)
        buffer_printf(out, " \\\n  %s", name);
    buffer_printf(out, "\n");
    /* An empty rule for each keeps Make going after that file has been deleted. */
    for (const char *name = NULL; (name = buffer_next_string(&names, name)) != NULL;)
        buffer_printf(out, "\n%s:", name);
    buffer_printf(out, "\n");
    out->failed |= names.failed;
    buffer_free(&names);
}
