#include "tools/live/listener.h"

#include "formats/support/utf8.h"
#include "tools/live/feed.h"
#include "tools/system/local_socket.h"

#include <stdlib.h>
#include <string.h>

enum { TURN_BYTES = 512, QUEUE_BYTES_MAX = 16384 };

typedef struct {
    LocalConnection *connection;
    LineReader lines;
    Buffer queue; /* what it has not taken yet */
    bool wants_answers;
    bool has_finished; /* it has closed its end, at least for writing */
} Writer;

struct Listener {
    ScreenSet *screens;
    LocalServer *server;
    Writer writers[LOCAL_CONNECTIONS_MAX]; /* the oldest first, so that lines keep their order */
    size_t count;
};

Listener *listener_open(const char *name, ScreenSet *screens, cfa_error *error)
{
    Listener *listener = calloc(1, sizeof *listener);
    if (!listener)
        return null_memory(error);
    listener->screens = screens;
    listener->server = local_listen(name, error);
    if (listener->server)
        return listener;
    free(listener);
    return NULL;
}

static void send_queue(Writer *writer)
{
    Buffer *queue = &writer->queue;
    if (queue->size == 0)
        return;
    int64_t count = local_write(writer->connection, buffer_span(queue));
    /* One that has gone is kept until all that it wrote has been read. */
    size_t sent = count == LOCAL_CLOSED ? queue->size : (size_t)count;
    memmove(queue->data, queue->data + sent, queue->size - sent);
    buffer_truncate(queue, queue->size - sent);
}

static void close_writer(Writer *writer)
{
    send_queue(writer);
    local_close(writer->connection);
    line_reader_free(&writer->lines);
    buffer_free(&writer->queue);
}

void listener_close(Listener *listener)
{
    if (!listener)
        return;
    local_server_close(listener->server);
    for (size_t i = 0; i < listener->count; i++)
        close_writer(&listener->writers[i]);
    free(listener);
}

/* Answers are never dropped, so a writer that does not read them has to wait. */
static bool may_read(const Writer *writer)
{
    return !writer->has_finished &&
           !(writer->wants_answers && writer->queue.size >= QUEUE_BYTES_MAX);
}

void listener_wait(Listener *listener, FILE *file, int64_t wait_us)
{
    LocalWait wait = {.server = listener->server, .file = file};
    for (size_t i = 0; i < listener->count; i++)
        if (may_read(&listener->writers[i]))
            wait.connections[wait.count++] = listener->writers[i].connection;
    local_wait(&wait, wait_us);
}

static void take_line(Listener *listener, Writer *writer)
{
    Buffer *line = &writer->lines.line;
    bool is_empty = line->size == 0;
    cfa_error refusal;
    if (strcmp(buffer_text(line), LISTENER_CONFIRM) == 0) {
        writer->wants_answers = true;
    } else if (!feed_apply_line(listener->screens, line, &refusal)) {
        utf8_make_safe(refusal.message);
        if (writer->wants_answers)
            buffer_printf(&writer->queue, LISTENER_REFUSED "%s\n", refusal.message);
    } else if (writer->wants_answers && !is_empty) {
        buffer_printf(&writer->queue, LISTENER_ACCEPTED "\n");
    }
}

/* Returns whether the writer sent anything, or finished. */
static bool give_turn(Listener *listener, Writer *writer)
{
    uint8_t bytes[TURN_BYTES];
    int64_t count = may_read(writer) ? local_read(writer->connection, bytes, sizeof bytes) : 0;
    Span rest = {bytes, (size_t)MAX_OF(count, 0)};
    while (line_reader_take(&writer->lines, &rest))
        take_line(listener, writer);
    send_queue(writer);
    if (count != LOCAL_CLOSED)
        return count > 0;
    writer->has_finished = true;
    if (line_reader_finish(&writer->lines))
        observer_warn(&listener->screens->observer, "a writer left in the middle of a line, which "
                                                    "is ignored; end each line with a newline");
    return true;
}

static void turn_away(Listener *listener, LocalConnection *connection)
{
    Text message =
        text_format("there are %d writers already, which is the limit", LOCAL_CONNECTIONS_MAX);
    Writer writer = {.connection = connection};
    observer_warn(&listener->screens->observer, "%s", message.text);
    buffer_printf(&writer.queue, LISTENER_REFUSED "%s\n", message.text);
    close_writer(&writer);
}

bool listener_serve(Listener *listener)
{
    bool is_busy = false;
    size_t kept = 0;
    for (size_t i = 0; i < listener->count; i++) {
        Writer *writer = &listener->writers[i];
        if (give_turn(listener, writer))
            is_busy = true;
        if (writer->has_finished && !(writer->wants_answers && writer->queue.size > 0))
            close_writer(writer);
        else
            listener->writers[kept++] = *writer;
    }
    listener->count = kept;

    /* While writers are busy, some may be about to leave, so a newcomer is left waiting. */
    LocalConnection *connection;
    if (kept == LOCAL_CONNECTIONS_MAX && !is_busy &&
        (connection = local_accept(listener->server)) != NULL)
        turn_away(listener, connection);
    while (listener->count < LOCAL_CONNECTIONS_MAX &&
           (connection = local_accept(listener->server)) != NULL)
        listener->writers[listener->count++] = (Writer){.connection = connection};
    return is_busy || listener->count > kept;
}

void listener_send_event(Listener *listener, const char *line)
{
    for (Writer *writer = listener->writers; writer < listener->writers + listener->count;
         writer++) {
        if (!writer->wants_answers && writer->queue.size + strlen(line) < QUEUE_BYTES_MAX)
            buffer_printf(&writer->queue, "%s\n", line);
        send_queue(writer);
    }
}
