/* The link over a COM port, with overlapped I/O so that every wait has a deadline. */
#include "libcfa/link/serial.h"
#include "formats/protocol/card_name.h"
#include "formats/system/windows/wide.h"
#include "libcfa/link/failures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEVICE_PREFIX "\\\\.\\"

enum { QUEUE_BYTES = 32768, REASON_BYTES = 256, READ_MS_MAX = 250, READ_GRACE_MS = 1000 };

typedef struct {
    HANDLE port, event;
    DCB found, raw;
    COMMTIMEOUTS found_timeouts;
} Serial;

static int64_t serial_now_us(void *user)
{
    (void)user;
    return monotonic_us();
}

/* Returns 0 or an error code. By then the system has let go of the buffer, whatever happened. */
static DWORD finish(const Serial *serial, OVERLAPPED *transfer, BOOL was_done, DWORD wait_ms,
                    DWORD *count)
{
    if (!was_done && GetLastError() != ERROR_IO_PENDING)
        return GetLastError();
    bool is_late = !was_done && WaitForSingleObject(serial->event, wait_ms) != WAIT_OBJECT_0;
    if (is_late)
        CancelIoEx(serial->port, transfer);
    if (GetOverlappedResult(serial->port, transfer, count, TRUE))
        return 0;
    return is_late || GetLastError() == ERROR_SEM_TIMEOUT ? ERROR_TIMEOUT : GetLastError();
}

static bool serial_write(void *user, const uint8_t *data, size_t size, cfa_error *error)
{
    Span bytes = {data, size};
    const Serial *serial = user;
    while (bytes.size > 0) {
        /* A piece that even 9600 baud carries well within the time. */
        DWORD part = (DWORD)MIN_OF(bytes.size, (size_t)2048), count = 0;
        OVERLAPPED transfer = {.hEvent = serial->event};
        DWORD code =
            finish(serial, &transfer, WriteFile(serial->port, bytes.data, part, NULL, &transfer),
                   WRITE_STALL_MS, &count);
        if (code == ERROR_TIMEOUT || (code == 0 && count == 0))
            return fail_stalled(error);
        if (code != 0)
            return fail_unplugged(error);
        span_take(&bytes, count);
    }
    return true;
}

/*
 * Waits this long for all the bytes, or with 0 takes what has come. The driver times it, since a
 * read that is cancelled may lose what it had just taken.
 */
static bool read_within(const Serial *serial, uint8_t *bytes, size_t room, DWORD wait_ms,
                        DWORD *count)
{
    COMMTIMEOUTS timeouts = {.ReadIntervalTimeout = wait_ms ? 0 : MAXDWORD,
                             .ReadTotalTimeoutConstant = wait_ms};
    if (!SetCommTimeouts(serial->port, &timeouts))
        return false;
    OVERLAPPED transfer = {.hEvent = serial->event};
    DWORD code =
        finish(serial, &transfer, ReadFile(serial->port, bytes, (DWORD)room, NULL, &transfer),
               wait_ms + READ_GRACE_MS, count);
    return code == 0 || code == ERROR_TIMEOUT;
}

/* One byte, then the rest: not every driver has the mode that returns with the first to come. */
static bool serial_read(void *user, uint8_t *bytes, size_t *size, int64_t deadline_us,
                        cfa_error *error)
{
    const Serial *serial = user;
    size_t room = *size;
    DWORD first = 0, rest = 0;
    *size = 0;
    DWORD wait_ms = (DWORD)CLAMP((deadline_us - monotonic_us() + 999) / 1000, 0, READ_MS_MAX);
    if (wait_ms > 0 && !read_within(serial, bytes, 1, wait_ms, &first))
        return fail_unplugged(error);
    if (room > first && !read_within(serial, bytes + first, room - first, 0, &rest))
        return fail_unplugged(error);
    *size = first + rest;
    return true;
}

/* Some drivers refuse the modem lines, which no module uses, and set the rest all the same. */
static bool serial_set_baud(void *user, unsigned baud, cfa_error *error)
{
    Serial *serial = user;
    serial->raw.BaudRate = baud;
    if (SetCommState(serial->port, &serial->raw))
        return true;
    char reason[REASON_BYTES];
    describe_last_error(reason, sizeof reason);
    DCB now = {.DCBlength = sizeof now};
    if (!GetCommState(serial->port, &now) || now.BaudRate == baud)
        return true;
    return fail_settings(error, reason);
}

static void release(Serial *serial)
{
    if (serial->event)
        CloseHandle(serial->event);
    if (serial->port != INVALID_HANDLE_VALUE)
        CloseHandle(serial->port);
    free(serial);
}

static void serial_close(void *user)
{
    Serial *serial = user;
    PurgeComm(serial->port,
              PURGE_TXCLEAR | PURGE_RXCLEAR); /* else closing waits for a stalled module */
    if (serial->found.BaudRate != 0)
        SetCommState(serial->port, &serial->found);
    SetCommTimeouts(serial->port, &serial->found_timeouts);
    release(serial);
}

static const char *bare_name(const char *port)
{
    return strncmp(port, DEVICE_PREFIX, strlen(DEVICE_PREFIX)) == 0 ? port + strlen(DEVICE_PREFIX)
                                                                    : port;
}

static bool explain_open_failure(cfa_error *error)
{
    DWORD code = GetLastError();
    if (code == ERROR_ACCESS_DENIED || code == ERROR_SHARING_VIOLATION || code == ERROR_BUSY)
        return fail_busy(error);
    if (code == ERROR_FILE_NOT_FOUND || code == ERROR_PATH_NOT_FOUND || code == ERROR_INVALID_NAME)
        return fail_no_port(error);
    char reason[REASON_BYTES];
    describe_last_error(reason, sizeof reason);
    return fail_port(error, "cannot open the port: %s", reason);
}

static bool claim(Serial *serial, const char *port, cfa_error *error)
{
    /* From COM10 on, a port has only this form of its name. But so has a whole drive, "C:". */
    char device[MAX_PATH];
    if (strpbrk(bare_name(port), ":/\\"))
        return fail_not_serial(error);
    snprintf(device, sizeof device, DEVICE_PREFIX "%s", bare_name(port));
    serial->port = CreateFileW(wide_text(device).text, GENERIC_READ | GENERIC_WRITE, 0, NULL,
                               OPEN_EXISTING, FILE_FLAG_OVERLAPPED, NULL);
    if (serial->port == INVALID_HANDLE_VALUE)
        return explain_open_failure(error);
    if (!GetCommTimeouts(serial->port, &serial->found_timeouts))
        return fail_not_serial(error);
    serial->found.DCBlength = sizeof serial->found;
    GetCommState(serial->port, &serial->found);
    serial->event = CreateEventW(NULL, TRUE, FALSE, NULL);
    return serial->event || fail_memory(error);
}

bool serial_is_same(const char *a, const char *b)
{
    return !strchr(a, ':') && card_name_compare(bare_name(a), bare_name(b)) == 0;
}

bool serial_open(const char *path, PortTree tree, cfa_link *link, cfa_error *error)
{
    (void)tree;
    Serial *serial = calloc(1, sizeof *serial);
    if (!serial)
        return fail_memory(error);

    serial->port = INVALID_HANDLE_VALUE;
    if (!claim(serial, path, error)) {
        release(serial);
        return false;
    }
    /* Every field is set afresh, so that nothing survives of the state that the port was left in.
     */
    serial->raw = (DCB){.DCBlength = sizeof(DCB),
                        .fBinary = TRUE,
                        .fDtrControl = DTR_CONTROL_ENABLE,
                        .fRtsControl = RTS_CONTROL_ENABLE,
                        .ByteSize = 8,
                        .Parity = NOPARITY,
                        .StopBits = ONESTOPBIT,
                        .XonChar = 0x11,
                        .XoffChar = 0x13};
    SetupComm(serial->port, QUEUE_BYTES, QUEUE_BYTES);
    SetCommTimeouts(serial->port, &(COMMTIMEOUTS){.ReadIntervalTimeout = MAXDWORD});
    if (!serial_set_baud(serial, 115200, error)) {
        serial_close(serial);
        return false;
    }
    PurgeComm(serial->port, PURGE_TXCLEAR | PURGE_RXCLEAR);
    *link = (cfa_link){.size = sizeof *link,
                       .user = serial,
                       .write = serial_write,
                       .read = serial_read,
                       .now_us = serial_now_us,
                       .set_baud = serial_set_baud,
                       .close = serial_close};
    return true;
}
