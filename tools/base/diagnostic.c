#include "tools/base/diagnostic.h"

#include "tools/base/path.h"

#include <string.h>

void diagnostic_send(DiagnosticSink sink, const Diagnostic *diagnostic)
{
    if (sink.receive)
        sink.receive(sink.context, diagnostic);
}

Text message_spell(const char *message, OptionSpelling spelling)
{
    static const struct {
        const char *before, *after;
    } marks[] = {
        [SPELL_AS_FLAG] = {"--", ""}, [SPELL_AS_KEY] = {"\"", "\""}, [SPELL_AS_LABEL] = {"", ""}};
    Buffer spelled = {0};
    for (const char *at = message; *at; at++) {
        if (*at == *OPTION_START)
            buffer_printf(&spelled, "%s", marks[spelling].before);
        else if (*at == *OPTION_END)
            buffer_printf(&spelled, "%s", marks[spelling].after);
        else
            buffer_add(&spelled, at, 1);
    }
    Text text = text_format("%s", spelled.failed ? message : buffer_text(&spelled));
    buffer_free(&spelled);
    return text;
}

Text message_option(const char *message)
{
    const char *start = strstr(message, OPTION_START);
    if (!start)
        return (Text){""};
    return text_format("%.*s", (int)strcspn(start + 1, OPTION_END), start + 1);
}

Text diagnostic_format(const Diagnostic *diagnostic)
{
    if (!diagnostic->file)
        return text_format("%s", diagnostic->message);
    return text_format("%s:%d: %s", input_name(diagnostic->file), diagnostic->line,
                       message_spell(diagnostic->message, SPELL_AS_KEY).text);
}
