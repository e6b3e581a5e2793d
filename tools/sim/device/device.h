/* The virtual module's state. It knows nothing of time, or of the cable to the host. */
#ifndef DEVICE_DEVICE_H
#define DEVICE_DEVICE_H

#include "formats/files/cff.h"
#include "formats/files/splash.h"
#include "formats/protocol/card_name.h"
#include "tools/sim/device/storage.h"

enum {
    USER_FLASH_BYTES = 124,
    GPIO_COUNT = 13,
    GPIO_PIN_COUNT = 5 /* the rest are LEDs */,
    SERIAL_BYTES = 24
};

/* The display's settings and text, which command 4 stores as the boot state. */
typedef struct {
    TextScreen text;
    uint8_t cursor[2], cursor_style;
    uint8_t contrast, backlight[2];
    uint8_t key_masks[2];
    union {
        uint8_t legends;           /* whether the CFA631's key legends are on */
        uint8_t contrast_quarters; /* what the CFA533's fine contrast adds to `contrast` */
    };
    uint8_t baud; /* the baud rate, as command 33 encodes it */
    uint8_t gpio[GPIO_COUNT];
} DisplayState;

typedef enum { VIDEO_EMPTY, VIDEO_STOPPED, VIDEO_PLAYING, VIDEO_PAUSED } VideoState;

typedef struct {
    char name[CARD_NAME_MAX + 1];
    uint8_t state; /* a font's flags, or a VideoState */
} LoadedFile;

/*
 * The state that a sim: port keeps between cfa commands. All members are bytes, so the struct has
 * no padding and is written to the file directly.
 */
typedef struct {
    uint8_t model, hardware;
    char serial[SERIAL_BYTES];
    DisplayState now, boot;
    uint8_t flash[USER_FLASH_BYTES];
    uint8_t graphics_options;
    LoadedFile fonts[SLOT_COUNT], videos[SLOT_COUNT];
} SavedState;

/* What command 34 has set for the pins that are no LEDs. It is saved too. */
typedef struct {
    uint8_t now[GPIO_PIN_COUNT], boot[GPIO_PIN_COUNT];
} PinModes;

typedef struct {
    bool running;
    Rect area;
    unsigned flags;
    size_t done;
    uint8_t code[3]; /* the run being received */
    size_t code_size;
} PixelStream;

/* Receives a warning whenever the host relies on behaviour that is unverified on real modules. */
typedef struct {
    void (*warn)(void *context, const char *message);
    void *context;
} SimObserver;

typedef struct {
    const Model *model;
    SimSettings settings;
    SimObserver observer;
    SavedState memory;
    PinModes pin_modes;
    Bitmap buffer, glass; /* what has been drawn, and what has been flushed */
    Storage storage;
    CffFont fonts[SLOT_COUNT];
    PixelStream stream;
    uint8_t keys_held, keys_pressed, keys_released; /* bit masks; command 24 clears the last two */
    uint8_t interface_flags[INTERFACE_COUNT];
    int64_t pixels_received;
    int busy_ms;      /* how long the latest command takes before it replies */
    int deaf_ms;      /* how long the module ignores input after that command */
    bool has_printed; /* command 38.1 has drawn text since the last clear */
    const char *last_warning;
} Device;

static inline bool has_graphics(const Device *device)
{
    return device->model->abilities & CAN_GRAPHICS;
}

/* Warns the observer, skipping an immediate repeat. `message` must be a string literal. */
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

/* Renders what the display currently shows. */
void device_picture(const Device *device, Bitmap *picture);

/* The rate that the module listens at, or BAUD_USB. */
unsigned device_baud(const Device *device);

#endif
