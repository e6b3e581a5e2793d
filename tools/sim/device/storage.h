/* The virtual microSD card: a folder of the host, with FAT's case-blind names. */
#ifndef DEVICE_STORAGE_H
#define DEVICE_STORAGE_H

#include "formats/protocol/protocol.h"
#include "tools/base/path.h"
#include "tools/sim/device/settings.h"

typedef struct {
    Path folder;
    const SimSettings *settings;
    bool is_open, writable;
    FILE *file; /* NULL for the file that a dead program left open */
    int64_t position, size;
    int64_t room;   /* the size at which the open file would fill the card */
    unsigned uses;  /* goes up whenever the card has work to do */
    int64_t stored; /* bytes written so far, to any file */
} Storage;

void storage_start(Storage *storage, const char *folder, const SimSettings *settings);

ModuleCode storage_open(Storage *storage, const char *name, unsigned mode);
ModuleCode storage_close(Storage *storage);
ModuleCode storage_seek(Storage *storage, uint32_t offset);
ModuleCode storage_read(Storage *storage, uint8_t *out, size_t *size);
ModuleCode storage_write(Storage *storage, Span bytes);
ModuleCode storage_delete(Storage *storage, const char *name);

/* Whole files. They need the one file handle too. */
ModuleCode storage_load(Storage *storage, const char *name, Buffer *contents);
ModuleCode storage_save(Storage *storage, const char *name, Span contents);

/* A file that is being written loses its unfinished sector. */
void storage_lose_power(Storage *storage);

#endif
