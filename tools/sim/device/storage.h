/* The virtual microSD card: a folder on the host, with case-insensitive names as on FAT. */
#ifndef DEVICE_STORAGE_H
#define DEVICE_STORAGE_H

#include "formats/protocol/protocol.h"
#include "tools/base/path.h"
#include "tools/sim/device/settings.h"

typedef struct {
    Path folder;
    const SimSettings *settings;
    bool is_open, writable;
    FILE *file; /* NULL while `is_open` only simulates --left-open */
    int64_t position, size;
    int64_t room;   /* the size at which the open file would fill the card */
    unsigned uses;  /* counts the operations that --card-delay slows down */
    int64_t stored; /* bytes written so far, to any file */
} Storage;

void storage_start(Storage *storage, const char *folder, const SimSettings *settings);

ModuleCode storage_open(Storage *storage, const char *name, unsigned mode);
ModuleCode storage_close(Storage *storage);
ModuleCode storage_seek(Storage *storage, uint32_t offset);
ModuleCode storage_read(Storage *storage, uint8_t *out, size_t *size);
ModuleCode storage_write(Storage *storage, Span bytes);
ModuleCode storage_delete(Storage *storage, const char *name);

/* These read or write a whole file. They fail if another is open, as there is only one handle. */
ModuleCode storage_load(Storage *storage, const char *name, Buffer *contents);
ModuleCode storage_save(Storage *storage, const char *name, Span contents);

/* Simulates a power cut: a file that is being written loses its unfinished sector. */
void storage_lose_power(Storage *storage);

#endif
