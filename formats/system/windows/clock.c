#include "formats/system/clock.h"

#include <windows.h>

enum { HIGH_RESOLUTION_TIMER = 2 }; /* from Windows 10 of 2018; older headers lack its name */

int64_t monotonic_us(void)
{
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return ticks.QuadPart / rate.QuadPart * 1000000 +
           ticks.QuadPart % rate.QuadPart * 1000000 / rate.QuadPart;
}

/* Uses a timer, because Sleep() rounds up to 16 ms, which would make a clip play unevenly. */
void sleep_us(int64_t time_us)
{
    if (time_us <= 0)
        return;
    HANDLE timer = CreateWaitableTimerExW(NULL, NULL, HIGH_RESOLUTION_TIMER, TIMER_ALL_ACCESS);
    if (timer &&
        SetWaitableTimer(timer, &(LARGE_INTEGER){.QuadPart = -10 * time_us}, 0, NULL, NULL, FALSE))
        WaitForSingleObject(timer, INFINITE);
    else
        Sleep((DWORD)((time_us + 999) / 1000));
    if (timer)
        CloseHandle(timer);
}
