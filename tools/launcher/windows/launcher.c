/* "cfa studio.exe": starts the cfa.exe beside it without a console, and shows a failure in a
 * window. */
#include "formats/system/windows/wide.h"

#include <shellapi.h>
#include <shlobj.h>
#include <wchar.h>

#define TITLE L"cfa studio"

enum { MESSAGE_BYTES = 4096, COMMAND_CHARACTERS = 2 * WIDE_CHARACTERS + 32 };

static int show_failure(const char *message)
{
    MessageBoxW(NULL, wide_text(message).text, TITLE L" cannot start", MB_OK | MB_ICONERROR);
    return 1;
}

static bool browse_for_folder(Wide *folder)
{
    BROWSEINFOW dialog = {.lpszTitle = L"Choose the folder of a project, or any folder of artwork.",
                          .ulFlags = BIF_RETURNONLYFSDIRS | BIF_USENEWUI};
    CoInitializeEx(NULL, COINIT_APARTMENTTHREADED);
    PIDLIST_ABSOLUTE chosen = SHBrowseForFolderW(&dialog);
    bool ok = chosen && SHGetPathFromIDListW(chosen, folder->text);
    CoTaskMemFree(chosen);
    return ok;
}

/* The studio makes the folder only when something is saved. */
static bool suggest_new_folder(Wide *folder)
{
    wchar_t documents[MAX_PATH];
    if (FAILED(SHGetFolderPathW(NULL, CSIDL_PERSONAL, NULL, SHGFP_TYPE_CURRENT, documents)))
        return false;
    int number = 1;
    do
        swprintf(folder->text, WIDE_CHARACTERS, L"%ls\\cfa project %d", documents, number++);
    while (GetFileAttributesW(folder->text) != INVALID_FILE_ATTRIBUTES);
    return true;
}

/* False if the user cancels. */
static bool ask_for_folder(Wide *folder)
{
    if (!suggest_new_folder(folder))
        return browse_for_folder(folder);
    Wide question;
    swprintf(question.text, WIDE_CHARACTERS,
             L"Start a new project in %ls?\n\nChoose No to open a folder that you already have.",
             folder->text);
    int answer = MessageBoxW(NULL, question.text, TITLE, MB_YESNOCANCEL | MB_ICONQUESTION);
    return answer == IDYES || (answer == IDNO && browse_for_folder(folder));
}

static bool find_dropped_folder(Wide *folder)
{
    int count = 0;
    wchar_t **words = CommandLineToArgvW(GetCommandLineW(), &count);
    bool has_folder = words && count > 1 && *words[1];
    if (has_folder)
        lstrcpynW(folder->text, words[1], WIDE_CHARACTERS);
    LocalFree((void *)words);
    return has_folder;
}

/* `messages` gets the reading end of its standard error. */
static bool start_studio(const wchar_t *folder, PROCESS_INFORMATION *process, HANDLE *messages)
{
    Wide program;
    wchar_t command[COMMAND_CHARACTERS];
    DWORD length = GetModuleFileNameW(NULL, program.text, WIDE_CHARACTERS - 8);
    wchar_t *name = length > 0 ? wcsrchr(program.text, L'\\') : NULL;
    if (!name)
        return false;
    lstrcpynW(name + 1, L"cfa.exe", 8);
    /* A backslash just before a quote would escape it, unless it is doubled. */
    bool ends_in_backslash = folder[wcslen(folder) - 1] == L'\\';
    swprintf(command, COMMAND_CHARACTERS, L"cfa studio \"%ls%ls\"", folder,
             ends_in_backslash ? L"\\" : L"");

    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
    if (!CreatePipe(messages, &startup.hStdError, &inherited, 0))
        return false;
    SetHandleInformation(*messages, HANDLE_FLAG_INHERIT, 0);
    startup.hStdOutput = startup.hStdError;
    bool ok = CreateProcessW(program.text, command, NULL, NULL, TRUE, CREATE_NO_WINDOW, NULL, NULL,
                             &startup, process);
    CloseHandle(startup.hStdError);
    return ok;
}

/* The browser may inherit the pipe and keep it open, so its end is no sign that the studio ended.
 */
static DWORD wait_and_keep_last_message(HANDLE process, HANDLE messages, char last[MESSAGE_BYTES])
{
    for (bool has_ended = false; !has_ended;) {
        has_ended = WaitForSingleObject(process, 500) != WAIT_TIMEOUT;
        DWORD waiting, got;
        while (PeekNamedPipe(messages, NULL, 0, NULL, &waiting, NULL) && waiting > 0 &&
               ReadFile(messages, last, MESSAGE_BYTES - 1, &got, NULL))
            last[got] = '\0';
    }
    DWORD status = 1;
    GetExitCodeProcess(process, &status);
    return status;
}

int main(void)
{
    Wide folder;
    if (!find_dropped_folder(&folder) && !ask_for_folder(&folder))
        return 0;
    PROCESS_INFORMATION process;
    HANDLE messages;
    if (!start_studio(folder.text, &process, &messages))
        return show_failure("cfa.exe is not beside this program, or does not start. Extract the "
                            "whole zip, and start cfa studio from the extracted folder.");
    char last[MESSAGE_BYTES] = "cfa.exe ended without a message. Extract the whole zip again.";
    return wait_and_keep_last_message(process.hProcess, messages, last) == 0 ? 0
                                                                             : show_failure(last);
}
