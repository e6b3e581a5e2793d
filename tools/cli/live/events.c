#include "tools/cli/live/events.h"

#include "formats/system/clock.h"
#include "tools/cli/console.h"

#include <stdlib.h>
#include <string.h>

enum { WARNING_COST_US = 60000000, WARNINGS_AT_ONCE = 20 };

static bool check_written(cfa_error *error)
{
    return !ferror(stdout) || fail_errno(error, "cannot write to standard output");
}

static void print_json(json_t *event)
{
    Buffer line = {0};
    json_append(event, false, &line);
    fputs(buffer_text(&line), stdout);
    fflush(stdout);
    buffer_free(&line);
    json_decref(event);
}

bool event_key(bool as_json, cfa_key key, bool pressed, cfa_error *error)
{
    const char *event = pressed ? "pressed" : "released";
    if (as_json)
        print_json(json_pack("{ss ss}", "event", event, "key", cfa_key_name(key)));
    else
        console_print("%s %s", event, cfa_key_name(key));
    return check_written(error);
}

bool event_choice(bool as_json, const char *list, const char *row, cfa_error *error)
{
    if (as_json)
        print_json(json_pack("{ss so si}", "event", "chose", "list", json_safe(list), "row",
                             (int)strtol(row, NULL, 10)));
    else
        console_print("chose %s %s", list, row);
    return check_written(error);
}

void warn_rate_limited(void *context, const char *message)
{
    WarningLimiter *warnings = context;
    uint32_t checksum = span_crc32((Span){(const uint8_t *)message, strlen(message)});
    for (size_t i = 0; i < MIN_OF(warnings->count, (size_t)WARNINGS_REMEMBERED); i++)
        if (warnings->recent[i] == checksum)
            return;

    int64_t now_us = monotonic_us();
    if (warnings->bucket_full_us - now_us > (int64_t)WARNINGS_AT_ONCE * WARNING_COST_US) {
        if (!warnings->is_holding_back)
            console_warn(NULL,
                         "there are more warnings; from now on, at most one a minute is shown");
        warnings->is_holding_back = true;
        return;
    }
    warnings->bucket_full_us = MAX_OF(warnings->bucket_full_us, now_us) + WARNING_COST_US;
    warnings->recent[warnings->count++ % WARNINGS_REMEMBERED] = checksum;
    console_warn(NULL, message);
}
