/* A manifest, as far as its list of targets. None may lie outside card/ and host/. */
#include "tests/fuzz/fuzz.h"
#include "tools/project/project.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* A pattern with folders in it would have us search the whole disk. */
    bool has_pattern = memchr(data, '*', size) || memchr(data, '?', size);
    if (has_pattern && (memchr(data, '/', size) || memchr(data, '\\', size)))
        return 0;
    Project project;
    cfa_error error;
    project_read(&project, "no such folder/cfa.ini", (Span){data, size}, &error);
    for (size_t i = 0; i < target_count(&project); i++) {
        const char *name = target_at(&project, i)->name;
        require((strncmp(name, "card/", 5) == 0 || strncmp(name, "host/", 5) == 0) &&
                !strchr(name + 5, '/') && name[5] != '.');
    }
    project_free(&project);
    return 0;
}
