/* The inside of a cfa_module, for the library and the project's own tools. */
#ifndef MODULE_MODULE_H
#define MODULE_MODULE_H

#include <cfa/cfa.h>

#include "formats/files/cff.h"
#include "formats/protocol/card_name.h"
#include "formats/protocol/model.h"
#include "libcfa/link/serial.h"
#include "libcfa/module/inbox.h"

enum {
    IDENTITY_MAX = 48,
    TILE_MS =
        STREAM_DEADLINE_SERIAL_MS * 3 / 4, /* the most of its deadline that a stream may take */
};

typedef struct {
    char name[CARD_NAME_MAX + 1]; /* empty until cfa_load_font() */
    CffFont header;
    Buffer advances; /* of the characters printed so far; see fonts.c */
    bool replaces_rom;
    bool is_stale; /* its file has been written since */
} LoadedFont;

enum { INTERFACE_UNKNOWN = -1 };
enum { KEY_QUEUE_MAX = 64, UNDO_MAX = 2 };

typedef struct {
    uint8_t reports[KEY_QUEUE_MAX];
    size_t count;
    bool is_listening;
    Packet undo[UNDO_MAX]; /* what puts the module's settings back */
    size_t undo_count;
} Keypad;

/* See live/update.c and live/update_cells.c. */
typedef struct Live Live;
typedef struct LiveCells LiveCells;

struct cfa_module {
    cfa_link link;
    const struct CardAccess *card_access; /* NULL, but for a card that is in no module */
    cfa_options options;
    void *owned_user; /* if set, cfa_close() frees it */
    const Model *model;
    cfa_info info;
    char *port;
    char version[IDENTITY_MAX], hardware[IDENTITY_MAX], firmware[IDENTITY_MAX],
        serial[IDENTITY_MAX];

    Inbox inbox;
    bool in_sync;           /* no reply is outstanding */
    unsigned lost_in_a_row; /* in a row; each doubles the time allowed for a reply */
    unsigned lost;          /* in all */
    unsigned late;          /* answers that came only after we had sent a ping */
    int interface;          /* the one that we are on */
    unsigned stray_replies; /* replies that answered nothing we had asked */
    uint32_t nonce;

    size_t tile_bytes; /* the longest pixel stream that is safe on this link */
    Buffer tile;       /* the stream that is being sent; its memory is kept for the next */
    bool link_timed;
    LoadedFont fonts[SLOT_COUNT];
    Keypad keypad;

    Live *live;
    void (*free_live)(Live *live);
    LiveCells *live_cells; /* one block of memory */
    void (*finish_drawing)(
        cfa_module *module); /* if set, it comes before other drawing and closing */
    unsigned drawings;       /* commands so far that may have changed the screen */
    bool has_met_ui;         /* an interface has read its levels, or sent its own */
    bool must_finish;        /* stopping now would leave a picture half drawn */
};

static inline int64_t module_now_us(const cfa_module *module)
{
    return module->link.now_us(module->link.user);
}

/* How much longer than usual to wait for any reply on this link. */
static inline int64_t module_delay_us(const cfa_module *module)
{
    return (int64_t)module->link.latency_ms * 2000;
}

/* The link's functions, with a complete error when one fails. */
bool module_link_write(cfa_module *module, Span bytes, cfa_error *error);
bool module_link_read(cfa_module *module, uint8_t *bytes, size_t *size, int64_t deadline_us,
                      cfa_error *error);
bool module_link_set_baud(cfa_module *module, unsigned baud, cfa_error *error);

/* False, with the error set, once the application has asked to stop. */
bool module_check_not_cancelled(const cfa_module *module, cfa_error *error);
void module_notice(const cfa_module *module, const char *format, ...) PRINTF_LIKE(2);

/* cfa_close() will free `user`, which the module's callbacks need until then. */
void module_free_on_close(cfa_module *module, void *user);
/* While it is on, requests are made even though the application has asked to stop. */
void module_ignore_cancelling(cfa_module *module, bool is_on);

/* Call it before a file on the card changes. */
void module_file_changes(cfa_module *module, const char *name);

/* Ends a public function: names the port in the error, if `ok` is false. */
bool module_result(const cfa_module *module, bool ok, cfa_error *error);

/* Reads a struct that starts with its size, as any release's header may have declared it. */
void read_sized_struct(void *ours, size_t our_size, const void *theirs);

#endif
