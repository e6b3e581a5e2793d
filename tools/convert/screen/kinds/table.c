#include "tools/convert/screen/kinds/table.h"

#define EACH_TYPE(ROW)                                                                             \
    ROW(text_type)                                                                                 \
    ROW(bar_type)                                                                                  \
    ROW(graph_type)                                                                                \
    ROW(image_type)                                                                                \
    ROW(video_type)                                                                                \
    ROW(list_type)                                                                                 \
    ROW(rect_type)                                                                                 \
    ROW(input_type)

#define DECLARATION(type) extern const FieldType type;
#define ADDRESS(type) &(type),

EACH_TYPE(DECLARATION)
const FieldType *const field_types[] = {EACH_TYPE(ADDRESS) NULL};

const FieldType *field_type_of(const FieldKind *kind)
{
    const FieldType *const *type = field_types;
    while ((*type)->kind != kind)
        type++;
    return *type;
}
