/*
 * The constants of the Crystalfontz packet protocol. docs/formats.md says how certain each of them
 * is.
 */
#ifndef PROTOCOL_PROTOCOL_H
#define PROTOCOL_PROTOCOL_H

enum { TYPE_REPLY = 0x40, TYPE_REPORT = 0x80, TYPE_ERROR = 0xC0, TYPE_COMMAND_MASK = 0x3F };
enum { REPORT_KEY = 0x80, REPORT_FAN = 0x81, REPORT_TEMPERATURE = 0x82 };

enum {
    COMMAND_PING = 0,
    COMMAND_VERSION = 1,
    COMMAND_WRITE_FLASH = 2,
    COMMAND_READ_FLASH = 3,
    COMMAND_STORE_BOOT_STATE = 4,
    COMMAND_RESTART = 5,
    COMMAND_CLEAR = 6,
    COMMAND_TOP_ROW = 7,
    COMMAND_BOTTOM_ROW = 8,
    COMMAND_SPECIAL_CHARACTER = 9,
    COMMAND_READ_MEMORY = 10,
    COMMAND_CURSOR_POSITION = 11,
    COMMAND_CURSOR_STYLE = 12,
    COMMAND_CONTRAST = 13,
    COMMAND_BACKLIGHT = 14,
    COMMAND_CONTROLLER = 22,
    COMMAND_KEY_MASKS = 23,
    COMMAND_POLL_KEYS = 24,
    COMMAND_ATX = 28,
    COMMAND_WATCHDOG = 29,
    COMMAND_STATUS = 30,
    COMMAND_TEXT = 31,
    COMMAND_KEY_LEGENDS = 32, /* CFA631 */
    COMMAND_READ_TEXT = 32,   /* CFA835 */
    COMMAND_INTERFACE = 33,
    COMMAND_GPIO = 34,
    COMMAND_READ_GPIO = 35,
    COMMAND_FAN_BOARD = 37, /* from here on, the first data byte is a subcommand */
    COMMAND_FONT = 38,
    COMMAND_FILE = 39,
    COMMAND_GRAPHICS = 40,
    COMMAND_VIDEO = 41,
};

/* A CFA835's two interfaces, and the flags that command 33 gives each. */
enum { INTERFACE_SERIAL, INTERFACE_USB, INTERFACE_COUNT };
enum { SENDS_REPORTS = 4, SENDS_OWN_ERRORS = 8, SENDS_ALL_ERRORS = 16 };

/* The subcommands and arguments of COMMAND_FONT. */
enum { FONT_LOAD, FONT_PRINT };
enum { FONT_FORCE_MONOSPACE = 1, FONT_FOR_TEXT = 2, FONT_UTF16 = 4 };
enum { PLACE_IN_CELLS, PLACE_IN_PIXELS };

/* The subcommands of COMMAND_FILE, and the modes of FILE_OPEN. */
enum { FILE_OPEN, FILE_SEEK, FILE_READ, FILE_WRITE, FILE_DELETE };
enum { OPEN_CLOSE, OPEN_READ, OPEN_TRUNCATE, OPEN_APPEND };

/* The subcommands and flags of COMMAND_GRAPHICS. */
enum {
    GRAPHICS_OPTIONS,
    GRAPHICS_FLUSH,
    GRAPHICS_STREAM,
    GRAPHICS_BMP,
    GRAPHICS_SCREENSHOT,
    GRAPHICS_PIXEL,
    GRAPHICS_LINE,
    GRAPHICS_RECTANGLE,
    GRAPHICS_CIRCLE,
};
enum { OPTION_MANUAL_FLUSH = 1, OPTION_GAMMA = 2 };
enum { DRAW_TRANSPARENT = 1, DRAW_INVERT = 2, DRAW_RLE = 4 };

/* The subcommands of COMMAND_VIDEO, and the actions of VIDEO_CONTROL. */
enum { VIDEO_LOAD, VIDEO_CONTROL };
enum { VIDEO_PLAY, VIDEO_STOP, VIDEO_TOGGLE_PAUSE };

enum {
    SLOT_COUNT = 4,   /* for fonts, and again for videos */
    FILE_CHUNK = 123, /* the most that one read or write carries */
    USB_PACKET_BYTES = 64,
    CGRAM_ADDRESS = 0x40,
    DDRAM_ADDRESS = 0x80,
    STREAM_DEADLINE_USB_MS = 500, /* how long a module waits for a stream's pixels */
    STREAM_DEADLINE_SERIAL_MS = 2000,
};

/* The last byte of a CFA835's error reply. */
typedef enum {
    CODE_OK = 0,
    CODE_UNKNOWN_COMMAND = 2,
    CODE_BAD_ARGUMENT = 3,
    CODE_NO_FAN_BOARD = 6,
    CODE_NO_CARD = 8,
    CODE_UNFORMATTED = 9,
    CODE_NOT_FOUND = 10,
    CODE_CARD_ERROR = 11,
    CODE_READ_FAILED = 12,
    CODE_WRITE_FAILED = 13,
    CODE_BAD_HEADER = 14,
    CODE_ALREADY_OPEN = 15,
    CODE_FILE_FAILED = 16,
    CODE_NOT_OPEN = 17,
    CODE_STREAM_RUNNING = 18,
    CODE_OFF_DISPLAY = 19,
    CODE_NO_VIDEO = 20,
    CODE_STREAM_TIMEOUT = 21,
} ModuleCode;

#endif
