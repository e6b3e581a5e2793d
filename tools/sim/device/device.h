/* The virtual module's state. It knows nothing of time, or of the cable to the host. */
#ifndef DEVICE_DEVICE_H
#define DEVICE_DEVICE_H

#include "formats/files/cff.h"
#include "formats/files/splash.h"
#include "formats/protocol/card_name.h"
#include "tools/sim/device/storage.h"

enum { USER_FLASH_BYTES = 124, GPIO_COUNT = 13, SERIAL_BYTES = 24 };

/* What command 4 stores. */
typedef struct {
    TextScreen text;
    uint8_t cursor[2], cursor_style;
    uint8_t contrast, backlight[2];
    uint8_t key_masks[2];
    union {
        uint8_t legends;           /* the CFA631's are on */
        uint8_t contrast_quarters; /* what the CFA533's fine contrast adds to `contrast` */
    };
    uint8_t baud; /* command 33's code */
    uint8_t gpio[GPIO_COUNT];
} DisplayState;

typedef enum { VIDEO_EMPTY, VIDEO_STOPPED, VIDEO_PLAYING, VIDEO_PAUSED } VideoState;

typedef struct {
    char name[CARD_NAME_MAX + 1];
    uint8_t state; /* a font's flags, or a VideoState */
} LoadedFile;

/* What a sim: port keeps from one cfa command to the next. It is made of bytes alone, and is saved
 * as it is. */
typedef struct {
    uint8_t model, hardware;
    char serial[SERIAL_BYTES];
    DisplayState now, boot;
    uint8_t flash[USER_FLASH_BYTES];
    uint8_t graphics_options;
    LoadedFile fonts[SLOT_COUNT], videos[SLOT_COUNT];
} SavedState;

typedef struct {
    bool running;
    Rect area;
    unsigned flags;
    size_t done;
    uint8_t code[3]; /* the run being received */
    size_t code_size;
} PixelStream;

/* Told whenever the host relies on something that is not known of real modules. */
typedef struct {
    void (*warn)(void *context, const char *message);
    void *context;
} SimObserver;

typedef struct {
    const Model *model;
    SimSettings settings;
    SimObserver observer;
    SavedState memory;
    Bitmap buffer, glass; /* what has been drawn, and what has been flushed */
    Storage storage;
    CffFont fonts[SLOT_COUNT];
    PixelStream stream;
    uint8_t keys_held, keys_pressed, keys_released; /* masks; the last two since command 24 */
    uint8_t interface_flags[INTERFACE_COUNT];
    int64_t pixels_received;
    int busy_ms, deaf_ms; /* because of the latest command: before its reply, and after */
    bool has_printed;     /* with command 38.1, since the screen was cleared */
    const char *last_warning;
} Device;

static inline bool has_graphics(const Device *device)
{
    return device->model->abilities & CAN_GRAPHICS;
}

/* Tells the observer. `message` must be a literal; the same one is not told twice in a row. */
void device_warn(Device *device, const char *message);

DisplayState factory_state(const Device *device);

/* Presses or releases a key. True, with the report, if the module sends one. */
bool device_use_key(Device *device, int key, bool is_pressed, Packet *report);

static inline bool has_quirk(const Device *device, Quirk quirk)
{
    return device->settings.quirks >> quirk & 1;
}

/* Which interface the host is on: INTERFACE_USB or INTERFACE_SERIAL. */
int device_interface(const Device *device);

/* What a person would see. */
void device_picture(const Device *device, Bitmap *picture);

/* The rate that the module listens at, or BAUD_USB. */
unsigned device_baud(const Device *device);

#endif
