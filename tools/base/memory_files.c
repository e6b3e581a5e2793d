#include "tools/base/memory_files.h"

#include "formats/system/file.h"

#include <string.h>

bool memory_files_add(MemoryFiles *files, const char *path, Span contents, cfa_error *error)
{
    array_add(files, (MemoryFile){0});
    if (!array_check(files, error))
        return false;
    MemoryFile *file = &files->items[files->count - 1];
    buffer_printf(&file->name, "%s", path_basename(path));
    buffer_add(&file->contents, contents.data, contents.size);
    return buffer_check(&file->name, error) && buffer_check(&file->contents, error);
}

const MemoryFile *memory_file_at(const MemoryFiles *files, size_t position)
{
    return array_at(files, position);
}

const MemoryFile *memory_file_find(const MemoryFiles *files, const char *path)
{
    const MemoryFile *file;
    for (size_t i = 0; (file = memory_file_at(files, i)) != NULL; i++)
        if (strcmp(buffer_text(&file->name), path_basename(path)) == 0)
            return file;
    return NULL;
}

void memory_files_free(MemoryFiles *files)
{
    for (size_t i = 0; memory_file_at(files, i); i++) {
        MemoryFile *file = &files->items[i];
        buffer_free(&file->name);
        buffer_free(&file->contents);
    }
    array_free(files);
}
