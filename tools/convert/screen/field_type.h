/* A kind of field as layouts know it. Each is one file in kinds/, and one row in kinds/table.c. */
#ifndef SCREEN_FIELD_TYPE_H
#define SCREEN_FIELD_TYPE_H

#include "formats/screen/field.h"
#include "tools/base/json.h"
#include "tools/base/string_map.h"
#include "tools/convert/picture/settings.h"
#include "tools/text/keys.h"

/* The keys of every field. A kind's struct of settings starts with them. NULL is "not given". */
typedef struct {
    const char *box, *value, *colour, *fill, *follows;
} FieldKeys;

extern const OptionTable field_option_table;

typedef struct FieldType FieldType;
typedef struct ScreenBuilder ScreenBuilder;

/* One section of a layout, with its keys read. */
typedef struct FieldPlan {
    const Section *section;
    const Section *defaults; /* the [screen] of an included file; it may be NULL */
    const FieldType *type;
    const struct FieldPlan *leader; /* the field that it follows, or NULL */
    union {
        void *settings; /* the kind's own struct */
        const FieldKeys *keys;
    };
} FieldPlan;

/* Fields of one family draw from the same few patterns. The first four are in the order of a bar's
 * directions. */
typedef enum {
    FAMILY_RIGHT,
    FAMILY_LEFT,
    FAMILY_UP,
    FAMILY_DOWN,
    FAMILY_LINES,
    FAMILY_IMAGES,
    FAMILY_OTHER,
    FAMILY_COUNT
} SpecialFamily;

typedef struct {
    SpecialFamily family;
    int count; /* of patterns that the field can show at once; those of images also go into a set */
    bool can_be_solid; /* one of its cells can have every pixel on */
} SpecialNeed;

/* What a new field has in the studio, so that it shows at once. */
typedef struct {
    int width, height;
    const char *entries[4][2]; /* each a key and its value */
} FieldStart;

struct FieldType {
    const FieldKind *kind; /* its name, and how it is drawn */
    const char *help;      /* what it shows, and what its value means */
    const OptionGroup *options;
    size_t settings_size;
    const char *default_value; /* NULL for none */
    bool has_own_colours;      /* it draws pictures, and ignores `colour` */
    bool plots_earlier_values;
    FieldStart start, start_in_cells;
    bool value_is_phrase;  /* its value is translated and shaped */
    bool checks_own_value; /* in build(); trying it would need a font that is not finished yet */

    /* Changes defaults that differ from the option tables'. It may be NULL. */
    void (*set_defaults)(void *settings, const PictureSettings *background);
    /* Fills in the rest of a field that has its box. False after listing a mistake. */
    bool (*build)(ScreenBuilder *builder, const FieldPlan *plan, ScreenField *field);
    /* The strings that can be its value, for a text field that follows it. It may be NULL. */
    const StringList *(*list_choices)(const FieldPlan *plan);
    /* Readies a field, which was never started, to try its first value. It may be NULL. */
    void (*prepare_trial)(Field *field);
    /* On a screen of cells: the special characters that it can need. NULL if it needs none. */
    SpecialNeed (*count_specials)(const ScreenFile *file, const ScreenField *field,
                                  StringMap *patterns);
    /* Adds the kind's own members to a field's JSON, as cfa inspect gives it. It may be NULL. */
    void (*add_facts)(const Field *field, json_t *facts);
};

KeySet field_type_keys(const FieldType *type);

/* A new struct of settings with the kind's defaults, or NULL. */
void *field_type_new_settings(const FieldType *type, const PictureSettings *background);
void field_type_free_settings(const FieldType *type, void *settings);

/* For add_facts(): a JSON array of the strings with which these rows start. */
json_t *field_strings(const Field *field, TableId table, Rows rows);

#endif
