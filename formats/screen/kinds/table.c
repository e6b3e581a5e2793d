#include "formats/screen/kinds/table.h"

/* The order is part of the file format, so a new kind goes at the end. */
#define EACH_KIND(ROW)                                                                             \
    ROW(text_kind)                                                                                 \
    ROW(bar_kind)                                                                                  \
    ROW(graph_kind)                                                                                \
    ROW(image_kind)                                                                                \
    ROW(video_kind)                                                                                \
    ROW(list_kind)                                                                                 \
    ROW(rect_kind)                                                                                 \
    ROW(input_kind)

#define DECLARATION(kind) extern const FieldKind kind;
#define ADDRESS(kind) &(kind),

EACH_KIND(DECLARATION)
static const FieldKind *const kinds[] = {EACH_KIND(ADDRESS)};

const FieldKind *field_kind_at(int32_t number)
{
    return number >= 0 && (size_t)number < COUNT_OF(kinds) ? kinds[number] : NULL;
}

int32_t field_kind_number(const FieldKind *kind)
{
    int32_t number = 0;
    while (kinds[number] != kind)
        number++;
    return number;
}

const FieldKind *field_kind_find(int32_t number, cfa_error *error)
{
    const FieldKind *kind = field_kind_at(number);
    if (!kind)
        (void)fail_newer_screen(error, "a kind of field");
    return kind;
}

void *field_kind_add_field(const FieldKind *kind, ScreenFile *file, ScreenField *field)
{
    field->parameters = (Rows){screen_count(file, TABLE_PARAMETERS),
                               (int32_t)(kind->parameter_bytes / sizeof(int32_t))};
    screen_add(file, TABLE_FIELDS, field, 1);
    return buffer_extend(&file->tables[TABLE_PARAMETERS], kind->parameter_bytes);
}
