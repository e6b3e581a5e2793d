/* The devices of the class "Ports", through SetupAPI. */
#include "libcfa/link/discover.h"

#include "formats/system/windows/wide.h"
#include "libcfa/link/instance_id.h"

#include <cfgmgr32.h>
#include <setupapi.h>
#include <string.h>

enum { PORT_NAME_MAX = 32 };

static bool read_port_name(HDEVINFO devices, SP_DEVINFO_DATA *device, char name[PORT_NAME_MAX])
{
    HKEY key =
        SetupDiOpenDevRegKey(devices, device, DICS_FLAG_GLOBAL, 0, DIREG_DEV, KEY_QUERY_VALUE);
    if (key == INVALID_HANDLE_VALUE)
        return false;
    DWORD size = PORT_NAME_MAX;
    bool ok =
        RegGetValueA(key, NULL, "PortName", RRF_RT_REG_SZ, NULL, name, &size) == ERROR_SUCCESS;
    RegCloseKey(key);
    return ok;
}

static const UsbId *identify(DEVINST device, char serial[INSTANCE_ID_BYTES])
{
    char id[INSTANCE_ID_BYTES] = "";
    CM_Get_Device_IDA(device, id, sizeof id - 1, 0);
    /* One interface of a device that has several: the number is the whole device's. */
    if (strstr(id, "&MI_") && CM_Get_Parent(&device, device, 0) == CR_SUCCESS) {
        memset(id, 0, sizeof id);
        CM_Get_Device_IDA(device, id, sizeof id - 1, 0);
    }
    return instance_id_parse(id, serial);
}

bool discover(PortTree tree, PortVisitor *found, void *user, cfa_error *error)
{
    static const GUID ports_class = {
        0x4D36E978, 0xE325, 0x11CE, {0xBF, 0xC1, 0x08, 0x00, 0x2B, 0xE1, 0x03, 0x18}};
    (void)tree;
    HDEVINFO devices = SetupDiGetClassDevsW(&ports_class, NULL, NULL, DIGCF_PRESENT);
    if (devices == INVALID_HANDLE_VALUE)
        return fail(
            error, CFA_ERROR_SYSTEM,
            "cannot list the COM ports; find the module in Device Manager, and give --port");
    SP_DEVINFO_DATA device = {.cbSize = sizeof device};
    for (DWORD i = 0; SetupDiEnumDeviceInfo(devices, i, &device); i++) {
        char port[PORT_NAME_MAX], serial[INSTANCE_ID_BYTES];
        const UsbId *usb_id = identify(device.DevInst, serial);
        if (usb_id && read_port_name(devices, &device, port))
            found(user, port, usb_id, serial);
    }
    SetupDiDestroyDeviceInfoList(devices);
    return true;
}

/* Windows lets only one process open a port. */
bool discover_other_user(const char *path, PortUser *user)
{
    (void)path, (void)user;
    return false;
}
