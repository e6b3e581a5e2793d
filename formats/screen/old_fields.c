#include "formats/screen/old_fields.h"

#include "formats/screen/kinds/bar.h"
#include "formats/screen/kinds/graph.h"
#include "formats/screen/kinds/table.h"
#include "formats/screen/picture_drawing.h"
#include "formats/screen/text/parameters.h"

#include <string.h>

typedef struct {
    int32_t kind, name, value, x, y, width, height, colour, fill; /* as in a ScreenField */
    int32_t style, min, max, font, align, baseline, lines;
    Rows phrases, items, pictures;
    /* The row of extras starts here. */
    int32_t flags, follows, border, radius, origin, decimals, template_text;
    Rows icons;
    int32_t overflow, speed;
    Rows smaller_sizes, translations;
} OldField;

enum {
    COMMON_BYTES = offsetof(OldField, style),
    ROW_BYTES = offsetof(OldField, flags),
    EXTRAS_BYTES = sizeof(OldField) - ROW_BYTES,
};

/* Where one parameter is in an OldField, and in its kind's struct. Lists end with {0}. */
typedef struct {
    uint8_t old_offset, offset, size;
} Member;

#define MEMBER(old, Type, member)                                                                  \
    {                                                                                              \
        offsetof(OldField, old), offsetof(Type, member), sizeof((Type *)0)->member                 \
    }
#define TEXT_MEMBER(name) MEMBER(name, TextParameters, name)

static const Member text_members[] = {TEXT_MEMBER(font),
                                      TEXT_MEMBER(align),
                                      TEXT_MEMBER(baseline),
                                      TEXT_MEMBER(lines),
                                      TEXT_MEMBER(phrases),
                                      TEXT_MEMBER(flags),
                                      TEXT_MEMBER(decimals),
                                      TEXT_MEMBER(template_text),
                                      TEXT_MEMBER(icons),
                                      TEXT_MEMBER(overflow),
                                      TEXT_MEMBER(speed),
                                      TEXT_MEMBER(smaller_sizes),
                                      TEXT_MEMBER(translations),
                                      TEXT_MEMBER(items),
                                      MEMBER(style, TextParameters, takes_keys),
                                      {0}};
static const Member bar_members[] = {MEMBER(style, BarParameters, direction),
                                     MEMBER(min, BarParameters, scale.min),
                                     MEMBER(max, BarParameters, scale.max),
                                     MEMBER(origin, BarParameters, origin),
                                     MEMBER(border, BarParameters, outline.border),
                                     MEMBER(radius, BarParameters, outline.radius),
                                     {0}};
static const Member graph_members[] = {MEMBER(style, GraphParameters, style),
                                       MEMBER(min, GraphParameters, scale.min),
                                       MEMBER(max, GraphParameters, scale.max),
                                       MEMBER(flags, GraphParameters, starts_at_zero),
                                       {0}};
static const Member picture_members[] = {MEMBER(pictures, PictureParameters, pictures), {0}};
static const Member rect_members[] = {
    MEMBER(border, Outline, border), MEMBER(radius, Outline, radius), {0}};

/* By the kind's number. */
static const Member *const members_of[] = {text_members,    bar_members,     graph_members,
                                           picture_members, picture_members, text_members,
                                           rect_members};

/* Without a row of extras, the file is from release 1.1.0. */
static OldField decode(const uint8_t *row, const uint8_t *extras)
{
    int32_t numbers[sizeof(OldField) / sizeof(int32_t)] = {0};
    for (size_t at = 0; at < (extras ? sizeof numbers : ROW_BYTES); at += sizeof(int32_t))
        numbers[at / sizeof(int32_t)] =
            (int32_t)get_u32(at < ROW_BYTES ? row + at : extras + at - ROW_BYTES);
    OldField old;
    memcpy(&old, numbers, sizeof old);
    return old;
}

static bool add_field(OldField old, bool has_extras, ScreenFile *file, cfa_error *error)
{
    const FieldKind *kind = field_kind_find(old.kind, error);
    if (!kind)
        return false;
    if ((size_t)old.kind >= COUNT_OF(members_of))
        return fail_damaged_screen(error, "a field is too new for its version");
    if (!has_extras && members_of[old.kind] == text_members)
        old.flags = TEXT_MAY_HAVE_CUT_NUMBERS;
    ScreenField field = {.follows = old.follows};
    memcpy(&field, &old, COMMON_BYTES);
    uint8_t *parameters = field_kind_add_field(kind, file, &field);
    if (!parameters)
        return fail_memory(error);
    for (const Member *member = members_of[old.kind]; member->size > 0; member++)
        memcpy(parameters + member->offset, (const uint8_t *)&old + member->old_offset,
               member->size);
    return screen_check_size(file, error);
}

bool old_fields_read(Span fields, Span extras, ScreenFile *file, cfa_error *error)
{
    if (fields.size % ROW_BYTES != 0 || extras.size % EXTRAS_BYTES != 0)
        return fail_damaged_screen(error, "a table does not fit");
    for (const uint8_t *row; (row = span_take(&fields, ROW_BYTES)) != NULL;) {
        const uint8_t *own_extras = span_take(&extras, EXTRAS_BYTES);
        if (!add_field(decode(row, own_extras), own_extras != NULL, file, error))
            return false;
    }
    return true;
}

void old_fields_write(const ScreenFile *file, Buffer *fields, Buffer *extras)
{
    for (int32_t i = 0; i < screen_count(file, TABLE_FIELDS); i++) {
        const ScreenField *field = screen_row(file, TABLE_FIELDS, i);
        const uint8_t *parameters = screen_parameters(file, field);
        OldField old = {.follows = field->follows};
        memcpy(&old, field, COMMON_BYTES);
        for (const Member *member = members_of[field->kind]; member->size > 0; member++)
            memcpy((uint8_t *)&old + member->old_offset, parameters + member->offset, member->size);
        buffer_add(fields, &old, ROW_BYTES);
        buffer_add(extras, (const uint8_t *)&old + ROW_BYTES, EXTRAS_BYTES);
    }
}
