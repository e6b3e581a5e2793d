/*
 * Ports and their USB IDs from IOKit's registry. Its few functions are looked up when they are
 * needed, so that libcfa builds with the C headers alone, and its users link no framework.
 */
#include "libcfa/link/discover.h"

#include "formats/protocol/model.h"
#include "formats/support/utf8.h"

#include <dlfcn.h>
#include <string.h>

#define IOKIT "/System/Library/Frameworks/IOKit.framework/IOKit"

enum { UTF8 = 0x08000100, NUMBER_AS_INT = 9, SEARCH_PARENTS = 3, TEXT_BYTES = 256 };

typedef unsigned RegistryEntry; /* a Mach port */
typedef const void *Object;

typedef struct {
    void *(*IOServiceMatching)(const char *class_name);
    int (*IOServiceGetMatchingServices)(RegistryEntry main_port, void *matching,
                                        RegistryEntry *iterator);
    RegistryEntry (*IOIteratorNext)(RegistryEntry iterator);
    int (*IOObjectRelease)(RegistryEntry entry);
    Object (*IORegistryEntrySearchCFProperty)(RegistryEntry entry, const char *plane, Object key,
                                              Object allocator, uint32_t options);
    Object (*CFStringCreateWithCString)(Object allocator, const char *text, uint32_t encoding);
    unsigned char (*CFStringGetCString)(Object string, char *text, long room, uint32_t encoding);
    unsigned char (*CFNumberGetValue)(Object number, long type, void *value);
    void (*CFRelease)(Object object);
} IoKit;

static bool load_kit(void *library, IoKit *kit)
{
    static const char *const names[] = {"IOServiceMatching",
                                        "IOServiceGetMatchingServices",
                                        "IOIteratorNext",
                                        "IOObjectRelease",
                                        "IORegistryEntrySearchCFProperty",
                                        "CFStringCreateWithCString",
                                        "CFStringGetCString",
                                        "CFNumberGetValue",
                                        "CFRelease"};
    void *functions[COUNT_OF(names)]; /* in the order of the struct */
    _Static_assert(sizeof functions == sizeof *kit, "a name for each function");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        functions[i] = dlsym(library, names[i]);
        if (!functions[i])
            return false;
    }
    memcpy(kit, functions, sizeof *kit);
    return true;
}

/* From the port's own entry, or the nearest above it: the USB device's. */
static Object find_property(const IoKit *kit, RegistryEntry port, const char *name)
{
    Object key = kit->CFStringCreateWithCString(NULL, name, UTF8);
    if (!key)
        return NULL;
    Object value =
        kit->IORegistryEntrySearchCFProperty(port, "IOService", key, NULL, SEARCH_PARENTS);
    kit->CFRelease(key);
    return value;
}

static unsigned read_number(const IoKit *kit, RegistryEntry port, const char *name)
{
    int number = 0;
    Object value = find_property(kit, port, name);
    if (value) {
        kit->CFNumberGetValue(value, NUMBER_AS_INT, &number);
        kit->CFRelease(value);
    }
    return (unsigned)number;
}

static void read_text(const IoKit *kit, RegistryEntry port, const char *name, char text[TEXT_BYTES])
{
    Object value = find_property(kit, port, name);
    if (!value || !kit->CFStringGetCString(value, text, TEXT_BYTES, UTF8))
        text[0] = '\0';
    if (value)
        kit->CFRelease(value);
    utf8_make_safe(text);
}

static void visit_port(const IoKit *kit, RegistryEntry port, PortVisitor *found, void *user)
{
    const UsbId *usb_id =
        usb_id_find(read_number(kit, port, "idVendor"), read_number(kit, port, "idProduct"));
    char path[TEXT_BYTES], serial[TEXT_BYTES];
    read_text(kit, port, "IOCalloutDevice", path);
    read_text(kit, port, "USB Serial Number", serial);
    if (usb_id && *path)
        found(user, path, usb_id, serial);
}

bool discover(PortTree tree, PortVisitor *found, void *user, cfa_error *error)
{
    (void)tree;
    IoKit kit;
    RegistryEntry ports;
    void *library = dlopen(IOKIT, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    bool ok = library && load_kit(library, &kit);
    if (ok) /* which takes over the dictionary */
        ok = kit.IOServiceGetMatchingServices(0, kit.IOServiceMatching("IOSerialBSDClient"),
                                              &ports) == 0;
    if (ok) {
        for (RegistryEntry port = kit.IOIteratorNext(ports); port;
             port = kit.IOIteratorNext(ports)) {
            visit_port(&kit, port, found, user);
            kit.IOObjectRelease(port);
        }
        kit.IOObjectRelease(ports);
    }
    if (library)
        dlclose(library);
    return ok || fail(error, CFA_ERROR_SYSTEM,
                      "cannot list the serial ports; give --port /dev/cu.usbmodem and the rest of "
                      "its name");
}

/* macOS has no /proc. docs/troubleshooting.md says how to look with lsof. */
bool discover_other_user(const char *path, PortUser *user)
{
    (void)path, (void)user;
    return false;
}
