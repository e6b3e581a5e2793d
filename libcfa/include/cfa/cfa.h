/*
 * libcfa: files, pictures, text and clips on Crystalfontz CFA533, 631, 633, 635, 735 and 835
 * modules.
 *
 * Ownership. What you pass in is borrowed for the call alone; only opening keeps a copy, of the
 * options and the link. A module is yours until cfa_close(), a bundle until cfa_bundle_free(), and
 * the bytes from cfa_get() until free(). What a callback is given lasts until it returns.
 *
 * Errors. A function that can fail returns false or NULL and fills in `error`, which must not be
 * NULL. The module stays usable afterwards, unless the status is CFA_ERROR_PORT. Lost and damaged
 * packets are retried before anything is reported. The library never prints or exits.
 *
 * Threads. There is no global state. Use a module from one thread at a time; different modules
 * work in parallel, and may share a bundle that nobody is changing. Callbacks run on the calling
 * thread, and must not call into the same module.
 *
 * Growth. Structs that you fill in start with their size, and zero means the default for every
 * other field. Structs that you are given may gain fields at the end.
 */
#ifndef CFA_CFA_H
#define CFA_CFA_H

#include <cfa/error.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef CFA_EXPORT /* only while the library itself is built */
#define CFA_API CFA_EXPORT
#elif defined(__GNUC__) && !defined(_WIN32)
#define CFA_API __attribute__((visibility("default")))
#else
#define CFA_API
#endif

CFA_API const char *cfa_version(void);

/* ---- Finding and opening modules ---- */

typedef struct cfa_port {
    const char *path;       /* "/dev/ttyACM0", "COM12" */
    const char *model;      /* "CFA835", going by the USB ID */
    const char *usb_serial; /* may be empty */
} cfa_port;

/* Calls `found` for each Crystalfontz module on USB. Opens no port. */
CFA_API bool cfa_list(void (*found)(void *user, const cfa_port *port), void *user,
                      cfa_error *error);

typedef struct cfa_module cfa_module;

typedef struct cfa_options {
    size_t size;   /* sizeof(cfa_options) */
    unsigned baud; /* 0 tries each rate; any other also says that the port is no module's own USB */
    void *user;    /* passed to each callback */
    /* A key (type 0x80), fan (0x81) or temperature (0x82) report arrived. */
    void (*report)(void *user, unsigned type, const uint8_t *data, size_t size);
    /* Something that did not stop the call, but that a person should hear of. */
    void (*notice)(void *user, const char *message);
    /* Polled during long calls: true ends them, tidily, with CFA_ERROR_CANCELLED. */
    bool (*cancelled)(void *user);
    /* Each packet, and each pixel stream's bytes, as they travel. */
    void (*trace)(void *user, bool sent, const uint8_t *bytes, size_t size);

    /* Drawing has to set the CFA835's gamma correction, which cannot be read: on if this is true.
     */
    bool module_gamma;
} cfa_options;

typedef struct cfa_info {
    const char *port;
    const char *model;   /* "CFA835" */
    const char *version; /* the module's whole answer, "CFA835:h1.0,f0.6" */
    const char *hardware, *firmware;
    const char *serial; /* empty when the model does not tell */
    unsigned baud;      /* 0 on USB */
    int columns, rows;
    int width, height, shades; /* all 0 on a character module */
    int leds;
} cfa_info;

/* Takes the port for this program alone, and identifies the module. `options` may be NULL. The port
 * may be tcp://HOST:PORT, a serial server's raw port, whose cable runs at options->baud or 115200.
 */
CFA_API cfa_module *cfa_open(const char *port, const cfa_options *options, cfa_error *error);

/*
 * A connection of your own to a module: a UART, a socket, or a fake module in a test. A function
 * that fails returns false, and may put a message in `error`; the status becomes CFA_ERROR_PORT.
 */
typedef struct cfa_link {
    size_t size; /* sizeof(cfa_link) */
    void *user;  /* passed to each function */
    /* Sends all of the bytes. */
    bool (*write)(void *user, const uint8_t *bytes, size_t size, cfa_error *error);
    /*
     * Waits until some bytes have arrived, or now_us() reaches the deadline. `*size` is the room
     * on entry, and the number of bytes on return. No bytes is not a failure.
     */
    bool (*read)(void *user, uint8_t *bytes, size_t *size, int64_t deadline_us, cfa_error *error);
    /* Microseconds from any start. libcfa waits only in read(), so a test's clock may jump. */
    int64_t (*now_us)(void *user);
    /* May be NULL if the rate is fixed. It is then taken to be cfa_options.baud, or 115200. */
    bool (*set_baud)(void *user, unsigned baud, cfa_error *error);
    /* May be NULL. It is called once: by cfa_close(), or when opening fails. */
    void (*close)(void *user);
    bool is_usb;         /* it leads to the module's own USB port, which has no baud rate */
    unsigned latency_ms; /* how long it holds replies back, if known; timeouts allow for it */
} cfa_link;

/* Like cfa_open(), over your own link, which is copied. Messages call the module `name`. */
CFA_API cfa_module *cfa_open_link(const cfa_link *link, const char *name,
                                  const cfa_options *options, cfa_error *error);

/* Gives the port back with its earlier settings. Accepts NULL. */
CFA_API void cfa_close(cfa_module *module);

/* Lasts as long as the module. Its text is printable ASCII. */
CFA_API const cfa_info *cfa_get_info(const cfa_module *module);

/* ---- Any model ---- */

enum { CFA_REPLY_MAX = 255 };

/* Sends any command, once, and gives the reply's data. Nothing is checked or guarded. */
CFA_API bool cfa_send(cfa_module *module, unsigned command, const void *data, size_t size,
                      uint8_t reply[CFA_REPLY_MAX], size_t *reply_size, cfa_error *error);

/* Waits, passing on any reports. */
CFA_API bool cfa_wait(cfa_module *module, unsigned milliseconds, cfa_error *error);

CFA_API bool cfa_clear(cfa_module *module, cfa_error *error);
CFA_API bool cfa_set_contrast(cfa_module *module, int contrast, cfa_error *error);
CFA_API bool cfa_set_backlight(cfa_module *module, int percent, cfa_error *error);

typedef enum cfa_led_colour {
    CFA_LED_OFF = 0,
    CFA_LED_GREEN = 1,
    CFA_LED_RED = 2,
    CFA_LED_AMBER = 3
} cfa_led_colour;

/* `led` is 1 (the top one) to 4. Only the CFA635, CFA735 and CFA835 have LEDs. */
CFA_API bool cfa_set_led(cfa_module *module, int led, cfa_led_colour colour, cfa_error *error);

/* ---- Pictures and splash screens ---- */

enum { CFA_AS_STORED = -1 }; /* for x and y: where the asset itself says */

enum {
    CFA_SHOW_TRANSPARENT = 1, /* blank pixels leave the screen as it is */
    CFA_SHOW_VERIFY = 2,      /* read a picture back; a splash screen always is */
    CFA_SHOW_NO_RLE = 4,
    CFA_SHOW_STORE = 8 /* make a splash screen the boot screen */
};

/* Shows the contents of an .rle, .bmp or .splash file that cfa made. */
CFA_API bool cfa_show(cfa_module *module, const void *asset, size_t size, int x, int y,
                      unsigned flags, cfa_error *error);

/* Shows rows of ink, a byte a pixel from 0 (blank) to 255. */
CFA_API bool cfa_show_pixels(cfa_module *module, const uint8_t *ink, int x, int y, int width,
                             int height, unsigned flags, cfa_error *error);

/* Shows a BMP that is on the card. */
CFA_API bool cfa_show_card(cfa_module *module, const char *name, int x, int y, unsigned flags,
                           cfa_error *error);

/* Reads the screen's ink into `size` bytes, which must be at least its width times its height. */
CFA_API bool cfa_screenshot(cfa_module *module, uint8_t *ink, size_t size, cfa_error *error);

/* ---- Text ---- */

enum { CFA_ROM_FONT = -1 };     /* as a slot: the built-in font, placed by column and row */
enum { CFA_FONT_FOR_TEXT = 1 }; /* also replace the built-in font; slot 0 and monospace only */
enum { CFA_PRINT_CENTRE = 1, CFA_PRINT_RIGHT = 2 }; /* between x and the right edge */

/* Loads a .cff from the card into slot 0 to 3. If you then replace the file, it is loaded again. */
CFA_API bool cfa_load_font(cfa_module *module, int slot, const char *name, unsigned flags,
                           cfa_error *error);

/* Prints UTF-8, wrapped at the right edge. A missing character gets a stand-in, and a notice. */
CFA_API bool cfa_print(cfa_module *module, int slot, const char *text, int x, int y, unsigned flags,
                       cfa_error *error);

/* ---- Motion ---- */

/* Plays a .clip, or a flipbook's .flp, in real time. 0 loops is until cancelled. */
CFA_API bool cfa_play(cfa_module *module, const char *path, int x, int y, unsigned loops,
                      cfa_error *error);

/*
 * Shows one frame of a header from cfa video, with the clip's corner at x, y. A frame holds only
 * what has changed, so show them in order, and start again from the first after a failure.
 */
CFA_API bool cfa_show_frame(cfa_module *module, const void *frame, size_t size, int x, int y,
                            cfa_error *error);

/* These control a video from the vendor's encoder, which the module plays from its card. */
CFA_API bool cfa_video_play(cfa_module *module, int slot, const char *name, int x, int y,
                            unsigned loops, cfa_error *error);
CFA_API bool cfa_video_toggle_pause(cfa_module *module, int slot, cfa_error *error);
CFA_API bool cfa_video_stop(cfa_module *module, int slot, cfa_error *error);

/* ---- Keys, on any model ---- */

typedef enum cfa_key {
    CFA_KEY_NONE = 0,
    CFA_KEY_UP = 1,
    CFA_KEY_DOWN = 2,
    CFA_KEY_LEFT = 3,
    CFA_KEY_RIGHT = 4,
    CFA_KEY_ENTER = 5,
    CFA_KEY_EXIT = 6,
    CFA_KEY_UPPER_LEFT = 7, /* a CFA631 has these four instead */
    CFA_KEY_UPPER_RIGHT = 8,
    CFA_KEY_LOWER_LEFT = 9,
    CFA_KEY_LOWER_RIGHT = 10
} cfa_key;

/*
 * Gives the next press or release, or CFA_KEY_NONE once the time is up. The first call turns key
 * reports on where they are off, and cfa_close() puts that back. The latest 64 are kept meanwhile.
 */
CFA_API bool cfa_next_key(cfa_module *module, unsigned milliseconds, cfa_key *key, bool *pressed,
                          cfa_error *error);

/* "up", "upper-left" and so on. */
CFA_API const char *cfa_key_name(cfa_key key);

/* ---- Screens ---- */

/* A .screen with its fields' values. Use it from one thread at a time. */
typedef struct cfa_screen cfa_screen;

CFA_API cfa_screen *cfa_screen_open(const char *path, cfa_error *error);
CFA_API cfa_screen *cfa_screen_load(const void *data, size_t size, cfa_error *error);
/* Uses the array of `cfa screen -o x.h` where it lies, with no copy. It must outlive the screen. */
CFA_API cfa_screen *cfa_screen_load_in_place(const void *data, size_t size, cfa_error *error);
CFA_API void cfa_screen_free(cfa_screen *screen);

/* To hear of values that are drawn, but not as they should be: a missing character, say. */
CFA_API void cfa_screen_on_notice(cfa_screen *screen,
                                  void (*notice)(void *user, const char *message), void *user);

/* The name of each field in turn, and NULL after the last. */
CFA_API const char *cfa_screen_field(const cfa_screen *screen, size_t position);

/* Values are UTF-8. One that is refused leaves the field as it was. A bar or a graph takes "NaN"
 * for a missing reading. */
CFA_API bool cfa_screen_set(cfa_screen *screen, const char *field, const char *value,
                            cfa_error *error);
CFA_API bool cfa_screen_set_items(cfa_screen *screen, const char *list, const char *const *items,
                                  size_t count, cfa_error *error);

/* NULL if there is no such field. It lasts until the field is set. */
CFA_API const char *cfa_screen_get(const cfa_screen *screen, const char *field);

/*
 * Offers a key press to the first list that takes keys. Up and Down move its selection, and Enter
 * leaves it; for those three this returns the list's name, and otherwise NULL. On a CFA631 they are
 * the upper left, lower left and upper right keys.
 */
CFA_API const char *cfa_screen_press(cfa_screen *screen, cfa_key key);

/*
 * The name of the screen that this key leads to, by the layout's on-left and so on; or NULL. A list
 * that takes keys keeps Up, Down and Enter.
 */
CFA_API const char *cfa_screen_page_for_key(const cfa_screen *screen, cfa_key key);

/* The name of the screen that follows after so many milliseconds without a key; or NULL. */
CFA_API const char *cfa_screen_next_page(const cfa_screen *screen, uint32_t *milliseconds);

/*
 * Draws the screen as it looks `milliseconds` after its videos and scrolling began, into 244x68
 * bytes of ink. A screen of characters is drawn as a CFA835 shows text.
 */
CFA_API bool cfa_screen_draw(cfa_screen *screen, uint32_t milliseconds, uint8_t *ink, size_t size,
                             cfa_error *error);

enum {
    CFA_UPDATE_NO_REFRESH = 1,
    CFA_UPDATE_NO_RLE = 2, /* these two are for a module on which cfa doctor asks for them */
    CFA_UPDATE_NO_TRANSPARENCY = 4
};

typedef struct cfa_update_options {
    size_t size; /* sizeof(cfa_update_options) */
    unsigned flags;
    unsigned refresh_ms; /* repaints it all in this time, a few rows a call; 0 is 10 s */
} cfa_update_options;

/*
 * Makes the module show the screen, by sending only what differs, and never half drawn. Call it
 * after setting values, and every 20 to 50 ms while a video plays or text scrolls. `options` may be
 * NULL.
 */
CFA_API bool cfa_update(cfa_module *module, cfa_screen *screen, const cfa_update_options *options,
                        cfa_error *error);

/* ---- Interfaces ---- */

/*
 * A .ui: screens in several languages that share their values, with the way between them, popups
 * and editing. Give it values, keys and the time, and take its events. Use it from one thread at a
 * time. After the first cfa_ui_update(), only cfa_ui_set_items() may allocate.
 */
typedef struct cfa_ui cfa_ui;

/* Each also takes a single screen. The last uses the array of `cfa ui -o x.h` where it lies. */
CFA_API cfa_ui *cfa_ui_open(const char *path, cfa_error *error);
CFA_API cfa_ui *cfa_ui_load(const void *data, size_t size, cfa_error *error);
CFA_API cfa_ui *cfa_ui_load_in_place(const void *data, size_t size, cfa_error *error);
CFA_API void cfa_ui_free(cfa_ui *ui);

CFA_API void cfa_ui_on_notice(cfa_ui *ui, void (*notice)(void *user, const char *message),
                              void *user);

/*
 * Sets every field of that name, as cfa_screen_set() does. The name may also be "@screen", "@back",
 * "@popup", "@language", "@contrast" or "@backlight". An edit of the field goes on undisturbed.
 */
CFA_API bool cfa_ui_set(cfa_ui *ui, const char *name, const char *value, cfa_error *error);
CFA_API bool cfa_ui_set_items(cfa_ui *ui, const char *list, const char *const *items, size_t count,
                              cfa_error *error);

/*
 * A field's value, which during an edit is the one before it; or that of "@screen", "@popup" or
 * "@language". NULL if there is no such name. It lasts until the interface is next changed.
 */
CFA_API const char *cfa_ui_get(const cfa_ui *ui, const char *name);

/*
 * Gives it what cfa_next_key() gave, CFA_KEY_NONE too, and the time in milliseconds, which may
 * start anywhere and wrap. Timers and held keys move on only in this call, so make it every 20 to
 * 50 ms.
 */
CFA_API void cfa_ui_key(cfa_ui *ui, cfa_key key, bool pressed, uint32_t now_ms);

typedef enum cfa_ui_event_kind {
    CFA_UI_CHOSE = 0,   /* Enter on the list `name`, whose row is `value` */
    CFA_UI_CHANGED = 1, /* an edit of the input `name` was accepted */
    CFA_UI_SHOWING = 2, /* a key, a timer or "@back" has led to the screen or popup `name` */
    CFA_UI_LANGUAGE = 3 /* the language is now `value`, which is empty for the original text */
} cfa_ui_event_kind;

typedef struct cfa_ui_event {
    cfa_ui_event_kind kind; /* ignore one that you do not know */
    const char *name, *value;
} cfa_ui_event;

/* The oldest event, which lasts until the next call of this function; or NULL. Take all after each
 * key. */
CFA_API const cfa_ui_event *cfa_ui_next_event(cfa_ui *ui);

/* Like cfa_screen_draw(), at the time of the last cfa_ui_key(). */
CFA_API bool cfa_ui_draw(cfa_ui *ui, uint8_t *ink, size_t size, cfa_error *error);

/* Like cfa_update(). It also sends the contrast and the backlight, and checks that a held key still
 * is. */
CFA_API bool cfa_ui_update(cfa_module *module, cfa_ui *ui, const cfa_update_options *options,
                           cfa_error *error);

/* ---- The card ---- */

/* A name may lead into a folder that a computer made: "ui/logo.bmp". Such a file is not indexed. */

/* Writes a file, reads it back, and records it in the card's index. */
CFA_API bool cfa_put(cfa_module *module, const char *name, const void *data, size_t size,
                     cfa_error *error);
CFA_API bool cfa_get(cfa_module *module, const char *name, void **data, size_t *size,
                     cfa_error *error);
CFA_API bool cfa_remove(cfa_module *module, const char *name, cfa_error *error);

/* Files for a card, held in memory. A name that the card cannot take is refused as it is added. */
typedef struct cfa_bundle cfa_bundle;

CFA_API cfa_bundle *cfa_bundle_new(cfa_error *error);
CFA_API bool cfa_bundle_add(cfa_bundle *bundle, const char *name, const void *data, size_t size,
                            cfa_error *error);
/* Adds a folder's files, without desktop litter such as .DS_Store. */
CFA_API bool cfa_bundle_add_folder(cfa_bundle *bundle, const char *folder, cfa_error *error);
CFA_API void cfa_bundle_free(cfa_bundle *bundle);

typedef enum cfa_outcome {
    CFA_FILE_UNCHANGED = 0, /* the index vouches for it, and its size is right */
    CFA_FILE_CHECKED = 1,   /* read back, and found equal */
    CFA_FILE_WRITTEN = 2,   /* written, whole or where it had changed, and read back */
    CFA_FILE_RESUMED = 3,   /* likewise, from where an earlier deploy had stopped */
    CFA_FILE_PRUNED = 4,
    CFA_FILE_FAILED = 5,
    CFA_FILE_NOT_REACHED = 6, /* the deploy ended before it */
    CFA_FILE_MISSING = 7,     /* only cfa_verify() gives these two */
    CFA_FILE_DIFFERS = 8
} cfa_outcome;

typedef struct cfa_file_result {
    const char *name;
    uint32_t size, crc32;
    cfa_outcome outcome;
    double estimated_seconds; /* what writing it takes on this link */
    uint32_t written_bytes;   /* fewer than `size` if it was patched or resumed */
    /* In hexadecimal; may be empty for a pruned file. Unlike `crc32`, it tells files apart. */
    const char *sha256;
} cfa_file_result;

enum {
    CFA_DEPLOY_CHECK = 1,  /* read every file back, whatever the index says */
    CFA_DEPLOY_PRUNE = 2,  /* delete what the bundle lacks, if it is still as cfa wrote it */
    CFA_DEPLOY_DRY_RUN = 4 /* change nothing, and report what would happen */
};

typedef struct cfa_deploy_options {
    size_t size; /* sizeof(cfa_deploy_options) */
    unsigned flags;
    void *user;
    /* `done` of `total` bytes have crossed the link. The total grows as work is found. */
    void (*progress)(void *user, const char *name, uint64_t done, uint64_t total);
    /* Called once for each file, even when the deploy fails. */
    void (*result)(void *user, const cfa_file_result *result);
} cfa_deploy_options;

/* Makes the card match the bundle. Safe to interrupt at any moment. `options` may be NULL. */
CFA_API bool cfa_deploy(cfa_module *module, const cfa_bundle *bundle,
                        const cfa_deploy_options *options, cfa_error *error);

/*
 * Reads the bundle's files back, and writes nothing. If any is missing or differs, it fails with
 * CFA_ERROR_VERIFY, after the last. `options` may be NULL, and its flags count for nothing.
 */
CFA_API bool cfa_verify(cfa_module *module, const cfa_bundle *bundle,
                        const cfa_deploy_options *options, cfa_error *error);

typedef struct cfa_card_entry {
    const char *name;
    uint32_t size, crc32;
    bool verified; /* else its writing was begun, and it may hold anything */
    /* In hexadecimal. Empty after a release before 1.3 wrote the index, until the next deploy. */
    const char *sha256;
} cfa_card_entry;

/* Calls `found` for each file in the card's index. The card cannot list what others put there. */
CFA_API bool cfa_list_card(cfa_module *module,
                           void (*found)(void *user, const cfa_card_entry *entry), void *user,
                           cfa_error *error);

/* ---- Releases ---- */

typedef struct cfa_release {
    size_t size;      /* sizeof(cfa_release) */
    char name[128];   /* UTF-8 */
    char version[64]; /* empty if the card has no release */
    char digest[65];  /* a SHA-256 in hexadecimal; cfa pack gives that of release.json */
    bool complete;    /* each of its files is there, or was replaced by one of the unit's own */
} cfa_release;

/*
 * Makes the files that the bundle has so far a release, which cfa_deploy() records on the card.
 * Files that are added afterwards are the unit's own. `complete` is ignored.
 */
CFA_API bool cfa_bundle_set_release(cfa_bundle *bundle, const cfa_release *release,
                                    cfa_error *error);

/*
 * Tells which release the card holds; set `size` first. It checks the record against the card's
 * index, and reads the files that the index cannot vouch for. A module without a card has none.
 */
CFA_API bool cfa_read_release(cfa_module *module, cfa_release *release, cfa_error *error);

#ifdef __cplusplus
}
#endif

#endif
