#include "tools/convert/screen/text/translating.h"

#include "tools/convert/screen/cells/cell_text.h"
#include "tools/convert/screen/text/phrases.h"
#include "tools/text/unicode.h"

#include <string.h>

void text_field_put_icons_in(const TextFieldBuilder *text_field, const char *text,
                             ShownText *result)
{
    const ScreenBuilder *builder = text_field->builder;
    shown_text_make(&builder->file, &(TextParameters){.icons = text_field->parameters->icons}, "",
                    text, result);
}

static bool has_words(const TextFieldBuilder *text_field, const char *text)
{
    ShownText with_icons;
    text_field_put_icons_in(text_field, text, &with_icons);
    return text_has_letter(with_icons.text);
}

static bool needs_translation(const TextFieldBuilder *text_field, const char *original)
{
    bool is_name = text_field->arrangement.items_are_names && !strstr(original, TEMPLATE_SLOT);
    return text_field->settings->text.translates && !is_name && has_words(text_field, original);
}

Translation text_field_find_translation(const TextFieldBuilder *text_field, const char *original)
{
    const char *given = text_field->settings->text.context;
    if (!text_field->settings->text.translates)
        return (Translation){.text = ""};
    return translations_find(text_field->builder->language.translations, original,
                             given ? given : text_field->plan->section->name);
}

static void warn_of_lost_icons(const TextFieldBuilder *text_field, int line, const char *original,
                               const char *translation)
{
    for (size_t i = 0; i < icon_count(&text_field->icons); i++) {
        Text marker = text_format("{%s}", icon_at(&text_field->icons, i)->name);
        if (strstr(original, marker.text) && !strstr(translation, marker.text))
            screen_builder_warn(
                text_field->builder, line,
                "the translation \"%.200s\" lacks the icon %s; leave an icon's name untranslated",
                translation, marker.text);
    }
}

/* An average letter of running text, spaces included, is about as wide as this sample's. */
static Text describe_room(const TextFieldBuilder *text_field)
{
    static const char sample[] = "The quick brown fox";
    const TextParameters *text = text_field->parameters;
    int lines = text_field->arrangement.has_rows ? 1 : text->lines;
    Text end = text_format("%s%s", lines > 1 ? text_format(" on each of %d lines", lines).text : "",
                           text->overflow == OVERFLOW_SCROLL   ? "; longer text scrolls"
                           : text->overflow == OVERFLOW_SHRINK ? "; longer text shrinks"
                                                               : "");
    if (text_field->builder->layout->model)
        return text_format("%d characters%s", cell_text_room(text_field).area.width, end.text);
    Extent extent = phrase_measure(text_field->sizes[0].setter, sample);
    int letters = text_field->width * (int)strlen(sample) / MAX_OF(extent.right, 1);
    return text_format("%d pixels, about %d characters%s", text_field->width, letters, end.text);
}

static void list_string(const TextFieldBuilder *text_field, int line, const char *original,
                        const char *translation)
{
    const ScreenBuilder *builder = text_field->builder;
    IncludedFile file = manifest_file_at(&builder->layout->manifest, line);
    const char *context = text_field->settings->text.context;
    Text room = describe_room(text_field);
    builder->strings.receive(builder->strings.context,
                             &(TranslatableString){.text = original,
                                                   .context = context && *context ? context : NULL,
                                                   .file = file.path,
                                                   .field = text_field->plan->section->name,
                                                   .line = line - file.lines_before,
                                                   .room = room.text,
                                                   .language = builder->language.name,
                                                   .translation = translation});
}

const char *text_field_translate(const TextFieldBuilder *text_field, int line, const char *original)
{
    ScreenBuilder *builder = text_field->builder;
    const char *given = text_field->settings->text.context;
    Translation found = text_field_find_translation(text_field, original);
    builder->has_listed_string =
        builder->strings.receive && needs_translation(text_field, original);
    if (builder->has_listed_string)
        list_string(text_field, line, original, found.text);
    if (builder->language.translations && !*found.text && needs_translation(text_field, original))
        screen_builder_warn(builder, line, "\"%.200s\" has no translation in %s; add one", original,
                            builder->language.path);
    if (found.is_ambiguous || (found.other_context && given))
        screen_builder_warn(builder, line,
                            "%s has no translation of \"%.200s\" for this field's context, so that "
                            "of msgctxt \"%.80s\" is used; choose one with context = MSGCTXT",
                            builder->language.path, original, found.other_context);
    if (found.plural_forms > 2)
        screen_builder_warn(builder, line,
                            "\"%.200s\" has %d plural forms in %s, and always shows the last; give "
                            "it an entry of its own to choose another",
                            original, found.plural_forms, builder->language.path);
    if (*found.text)
        warn_of_lost_icons(text_field, line, original, found.text);
    return *found.text ? found.text : original;
}
