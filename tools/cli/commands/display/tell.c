#include "formats/support/utf8.h"
#include "formats/system/clock.h"
#include "tools/cli/command.h"
#include "tools/cli/console.h"
#include "tools/live/line_reader.h"
#include "tools/live/listener.h"
#include "tools/system/interrupt.h"
#include "tools/system/local_socket.h"

#include <string.h>

enum { SILENCE_MAX_US = 30000000, WAIT_US = 10000 };

typedef struct {
    LocalConnection *connection;
    Span unsent;
    LineReader answers;
    size_t unanswered;
    bool was_refused;
} Conversation;

/* A value goes as JSON, so that a line break in it cannot start another line. */
static bool add_line(const char *argument, Buffer *lines, cfa_error *error)
{
    const char *start = text_skip_blanks(argument), *equals = strchr(start, '=');
    if (!utf8_is_valid(argument))
        return fail_usage(error, "an argument is not UTF-8; convert it first");
    if (*start == '{') {
        for (; *start; start++)
            buffer_add_u8(lines, strchr("\r\n", *start) ? ' ' : (uint8_t)*start);
        buffer_add_u8(lines, '\n');
        return true;
    }
    if (!equals)
        return fail_usage(
            error,
            "\"%.60s\" is not of the form FIELD=VALUE; put quotes around a value that has spaces",
            argument);
    size_t length = (size_t)(equals - start);
    while (length > 0 && start[length - 1] == ' ')
        length--;
    json_t *line = json_pack("{s%s}", start, length, equals + 1);
    json_append(line, false, lines);
    json_decref(line);
    return true;
}

/* The last refusal is the error. Any other line is an event, from before the run read our first. */
static void take_answer(Conversation *conversation, cfa_error *error)
{
    const char *answer = buffer_text(&conversation->answers.line);
    bool is_refusal = strncmp(answer, LISTENER_REFUSED, strlen(LISTENER_REFUSED)) == 0;
    if (conversation->unanswered > 0 && (is_refusal || strcmp(answer, LISTENER_ACCEPTED) == 0))
        conversation->unanswered--;
    if (!is_refusal)
        return;
    if (conversation->was_refused)
        console_error(error->message);
    error_set(error, CFA_ERROR_DATA, "%s", answer + strlen(LISTENER_REFUSED));
    conversation->was_refused = true;
}

static bool converse(Conversation *conversation, const char *name, cfa_error *error)
{
    const LocalWait wait = {.connections = {conversation->connection}, .count = 1};
    for (int64_t heard_us = monotonic_us(); conversation->unanswered > 0;) {
        int64_t sent = conversation->unsent.size > 0
                           ? local_write(conversation->connection, conversation->unsent)
                           : 0;
        span_take(&conversation->unsent, (size_t)MAX_OF(sent, 0));
        local_wait(&wait, sent > 0 && conversation->unsent.size > 0 ? 0 : WAIT_US);
        uint8_t bytes[4096];
        int64_t got = local_read(conversation->connection, bytes, sizeof bytes);
        if (got == LOCAL_CLOSED)
            return conversation->was_refused
                       ? false
                       : fail(error, CFA_ERROR_SYSTEM,
                              "the cfa run that listened on %s ended before it answered", name);
        for (Span rest = {bytes, (size_t)got}; line_reader_take(&conversation->answers, &rest);)
            take_answer(conversation, error);
        if (got > 0)
            heard_us = monotonic_us();
        if (interrupted(NULL))
            return fail_cancelled(error);
        if (monotonic_us() - heard_us > SILENCE_MAX_US)
            return fail(error, CFA_ERROR_TIMEOUT,
                        "the program on %s does not answer; is it cfa run?", name);
    }
    return !conversation->was_refused;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    (void)context;
    const char *name = string_list_at(arguments, 0);
    Buffer lines = {0};
    buffer_printf(&lines, LISTENER_CONFIRM "\n");
    bool ok = true;
    for (size_t i = 1; ok && i < string_list_count(arguments); i++)
        ok = add_line(string_list_at(arguments, i), &lines, error);

    Conversation conversation = {.unsent = buffer_span(&lines),
                                 .unanswered = string_list_count(arguments) - 1};
    conversation.connection = ok && buffer_check(&lines, error) ? local_connect(name, error) : NULL;
    ok = conversation.connection && converse(&conversation, name, error);
    if (conversation.connection)
        local_close(conversation.connection);
    line_reader_free(&conversation.answers);
    buffer_free(&lines);
    return ok;
}

static const OptionGroup no_options[] = {{0}};

const Command tell_command = {
    .name = "tell",
    .usage = "NAME FIELD=VALUE...",
    .summary = "Send values to a cfa run that is listening",
    .details =
        "NAME is the name that was given to cfa run --listen. Each argument is sent as one line of "
        "input. If one is refused, or nobody is listening, cfa tell says why and exits with 1.\n\n"
        "  cfa tell /run/cfa-panel/socket tank=70 @led1=green",
    .options = no_options,
    .settings_size = 1,
    .least_arguments = 2,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
