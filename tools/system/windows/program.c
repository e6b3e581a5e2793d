#include "tools/system/program.h"

#include "formats/system/windows/wide.h"

#include <bcrypt.h>
#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#include <stdlib.h>

static UINT found_code_page;

static void restore_console(void)
{
    fflush(NULL);
    SetConsoleOutputCP(found_code_page);
}

static void prepare_streams(void)
{
    FILE *streams[] = {stdin, stdout, stderr};
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        _setmode(_fileno(streams[i]), _O_BINARY);
        HANDLE handle = handle_of(streams[i]);
        DWORD mode;
        if (streams[i] != stdin && GetConsoleMode(handle, &mode))
            SetConsoleMode(handle, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    }
    found_code_page = GetConsoleOutputCP();
    if (found_code_page != 0 && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);
}

static char *copy_as_utf8(const wchar_t *wide)
{
    size_t room = 3 * wcslen(wide) + 1;
    char *text = malloc(room);
    if (text)
        wide_to_utf8(wide, text, room);
    return text;
}

char **program_start(char **argv)
{
    prepare_streams();

    int count;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    char **recoded = wide ? calloc((size_t)count + 1, sizeof *recoded) : NULL;
    if (recoded)
        for (int i = 0; i < count; i++)
            recoded[i] = copy_as_utf8(wide[i]);
    LocalFree(wide);
    return recoded ? recoded : argv;
}

void program_set_variable(const char *name, const char *value)
{
    _putenv_s(name, value);
}

bool program_random_bytes(uint8_t *bytes, size_t size)
{
    return BCRYPT_SUCCESS(
        BCryptGenRandom(NULL, bytes, (ULONG)size, BCRYPT_USE_SYSTEM_PREFERRED_RNG));
}

bool program_open_browser(const char *address)
{
    enum { LAST_ERROR_CODE = 32 };
    return (INT_PTR)ShellExecuteW(NULL, L"open", wide_text(address).text, NULL, NULL,
                                  SW_SHOWNORMAL) > LAST_ERROR_CODE;
}

bool program_path(char path[PATH_BYTES])
{
    Wide wide;
    DWORD length = GetModuleFileNameW(NULL, wide.text, WIDE_CHARACTERS);
    return length > 0 && length < WIDE_CHARACTERS && wide_to_utf8(wide.text, path, PATH_BYTES);
}

long program_id(void)
{
    return (long)GetCurrentProcessId();
}

bool program_is_running(long id)
{
    HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, (DWORD)id);
    if (!process)
        return GetLastError() == ERROR_ACCESS_DENIED;
    bool is_running = WaitForSingleObject(process, 0) == WAIT_TIMEOUT;
    CloseHandle(process);
    return is_running;
}

/* The DLLs that the library needs are looked for beside it, and never in the current folder. */
const void *program_load_symbol(const char *library, const char *name, char reason[REASON_BYTES])
{
    HMODULE module =
        LoadLibraryExW(wide_path(library).text, NULL,
                       LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR | LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    const void *symbol = module ? (const void *)GetProcAddress(module, name) : NULL;
    if (!symbol)
        describe_last_error(reason, REASON_BYTES);
    return symbol;
}
