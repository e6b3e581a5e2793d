#include "tools/base/memory_files.h"

#include "formats/system/file.h"

#include <string.h>

bool memory_files_add(MemoryFiles *files, const char *path, Span contents, cfa_error *error)
{
    MemoryFile *file = (MemoryFile *)buffer_extend(&files->items, sizeof *file);
    if (!file)
        return fail_memory(error);
    buffer_printf(&file->name, "%s", path_basename(path));
    buffer_add(&file->contents, contents.data, contents.size);
    return buffer_check(&file->name, error) && buffer_check(&file->contents, error);
}

const MemoryFile *memory_file_at(const MemoryFiles *files, size_t position)
{
    return position < files->items.size / sizeof(MemoryFile)
               ? (const MemoryFile *)files->items.data + position
               : NULL;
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
        MemoryFile *file = (MemoryFile *)files->items.data + i;
        buffer_free(&file->name);
        buffer_free(&file->contents);
    }
    buffer_free(&files->items);
}
