#include "tools/cli/live/events.h"

#include "formats/support/utf8.h"
#include "formats/system/clock.h"
#include "tools/cli/console.h"
#include "tools/system/files.h"

#include <stdlib.h>
#include <string.h>

enum { WARNING_COST_US = 60000000, WARNINGS_AT_ONCE = 20 };

/* Prints one of an event's two forms, and releases the JSON. */
static bool print_event(EventOutput output, json_t *json, Text words, cfa_error *error)
{
    Buffer line = {0};
    utf8_make_safe(words.text);
    if (output.as_json)
        json_append(json, false, &line);
    else
        buffer_printf(&line, "%s", words.text);
    buffer_truncate(&line, strcspn(buffer_text(&line), "\n"));
    if (output.listener)
        listener_send_event(output.listener, buffer_text(&line));
    /* Standard output is then one reader among others, and must not hold the panel up either. */
    if (!output.listener || !raw_is_full(stdout)) {
        puts(buffer_text(&line));
        fflush(stdout);
    }
    buffer_free(&line);
    json_decref(json);
    return !ferror(stdout) || fail_errno(error, "cannot write to standard output");
}

bool event_key(EventOutput output, cfa_key key, bool pressed, cfa_error *error)
{
    const char *event = pressed ? "pressed" : "released", *name = cfa_key_name(key);
    return print_event(output, json_pack("{ss ss}", "event", event, "key", name),
                       text_format("%s %s", event, name), error);
}

bool event_from_ui(EventOutput output, const cfa_ui_event *event, cfa_error *error)
{
    const char *name = event->name, *value = event->value;
    switch (event->kind) {
    case CFA_UI_CHOSE:
        return print_event(output,
                           json_pack("{ss so si}", "event", "chose", "list", json_safe(name), "row",
                                     (int)strtol(value, NULL, 10)),
                           text_format("chose %s %s", name, value), error);
    case CFA_UI_CHANGED:
        return print_event(output,
                           json_pack("{ss so so}", "event", "changed", "name", json_safe(name),
                                     "value", json_safe(value)),
                           text_format("changed %s %s", name, value), error);
    case CFA_UI_SHOWING:
        return print_event(output,
                           json_pack("{ss so}", "event", "showing", "screen", json_safe(name)),
                           text_format("showing %s", name), error);
    default:
        return print_event(output,
                           json_pack("{ss so}", "event", "language", "language", json_safe(value)),
                           text_format("language %s", value), error);
    }
}

void warn_rate_limited(void *context, const Diagnostic *diagnostic)
{
    if (diagnostic->severity == SEVERITY_ERROR) {
        diagnostic_send(console_observer().diagnostics, diagnostic);
        return;
    }
    Text message = diagnostic_format(diagnostic);
    WarningLimiter *warnings = context;
    Digest digest = text_digest(message.text);
    for (size_t i = 0; i < MIN_OF(warnings->count, (size_t)WARNINGS_REMEMBERED); i++)
        if (digest_equal(&warnings->recent[i], &digest))
            return;

    int64_t now_us = monotonic_us();
    if (warnings->bucket_full_us - now_us > (int64_t)WARNINGS_AT_ONCE * WARNING_COST_US) {
        if (!warnings->is_holding_back)
            console_warn("there are more warnings; from now on, at most one a minute is shown");
        warnings->is_holding_back = true;
        return;
    }
    warnings->bucket_full_us = MAX_OF(warnings->bucket_full_us, now_us) + WARNING_COST_US;
    warnings->recent[warnings->count++ % WARNINGS_REMEMBERED] = digest;
    console_warn(message.text);
}
