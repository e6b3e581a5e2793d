/* Option tables. One table gives a command its flags, its help, and its keys in a manifest. */
#ifndef BASE_OPTIONS_H
#define BASE_OPTIONS_H

#include "formats/draw/bitmap.h"
#include "tools/base/array.h"

enum { UNSET = -1 };

/* A status that only the tools use: the command's options are wrong, not its input files. */
#define STATUS_USAGE ((cfa_status)15)
#define fail_usage(error, ...) fail(error, STATUS_USAGE, __VA_ARGS__)

typedef struct {
    int x, y;
} Point;

/* A list of string pointers. It does not own the strings. */
typedef ARRAY_OF(const char *) StringList;

/* What a value looks like, and the type of the field that receives it. */
typedef enum {
    OPT_FLAG,    /* bool */
    OPT_INT,     /* int */
    OPT_REAL,    /* double */
    OPT_CHOICE,  /* int: the position among the choices */
    OPT_CHOICES, /* unsigned: a bit for each choice given; may be repeated */
    OPT_POINT,   /* Point, from X,Y */
    OPT_SIZE,    /* Point, from WxH */
    OPT_RECT,    /* Rect, from X,Y,W,H */
    OPT_TEXT,    /* const char * */
    OPT_BOX,     /* const char *: X,Y,W,H or #ID */
    OPT_COLOUR,  /* const char * */
    OPT_DECIMAL, /* const char *: a number that is kept as it was written */
    OPT_PATH,    /* const char *; in a manifest, it is relative to that file */
    OPT_TEXTS,   /* StringList; may be repeated */
    OPT_PATHS,   /* StringList of paths; may be repeated */
} OptionKind;

enum {
    OPTION_COMMON = 1,              /* a form shows it first */
    OPTION_FONT = 2,                /* a path that may also be the name of an installed font */
    OPTION_SOURCE = 4,              /* the pictures of a field: a path, which may be a pattern */
    OPTION_NOT_IN_LAYOUT = 8,       /* it has no meaning for a screen's fields */
    OPTION_NOT_FOR_BACKGROUND = 16, /* in [screen], it is only a default for the fields */
    OPTION_NOT_SHARED = 32,         /* it takes no default from [project] */
    OPTION_NEEDS_PIXELS = 64,       /* a screen of character cells refuses it */
    OPTION_NAMES_SCREEN = 128,      /* its value is the name of another screen */
    OPTION_NAMES_FIELD = 256,       /* its value is the name of another field of the layout */
    OPTION_NAMED_PATH = 512,        /* a path that may have NAME= before it */
    OPTION_NOT_INHERITED = 1024,    /* a field takes no default for it from [screen] */
    OPTION_LINKS_ITEM = 2048,       /* its value is an item, "->", and an action */
    OPTION_NAMES_ICON = 4096,       /* its value is the name of an icon of the font */
    OPTION_NAMES_RANGE = 8192,      /* its value may be the name of a set of characters */
};

/* The heading that an option has in a form. They are shown in this order. */
typedef enum {
    TOPIC_CONTENT,
    TOPIC_PLACE,
    TOPIC_LOOK,
    TOPIC_FONT,
    TOPIC_CHARACTERS,
    TOPIC_LINKS,
    TOPIC_LANGUAGES,
    TOPIC_SPRITES,
    TOPIC_TIME,
    TOPIC_TECHNICAL,
} OptionTopic;

typedef struct {
    const char *name;
    int number;
} NamedNumber;

/* The members are in the order that reads best in a table's rows. */
typedef struct { // NOLINT(clang-analyzer-optin.performance.Padding)
    const char *name;
    OptionKind kind;
    size_t offset;
    const char *value; /* the value's placeholder in the help, such as "FILE" */
    const char *help;
    double low, high;           /* for numbers */
    const char *const *choices; /* ends with NULL */
    unsigned flags;
    const NamedNumber *names; /* words that an OPT_INT also takes; ends with {0} */
    const char *label;        /* in plain words, for a form */
    OptionTopic topic;
    unsigned pixel_choices; /* a bit for each choice that a screen of character cells refuses */
} Option;

/* Each row of an option table ends with one of these three macros, then any flags. */
#define NO_LIMITS .choices = NULL
#define BETWEEN(least, most) .low = (least), .high = (most)
#define ONE_OF(words) .choices = (words)

typedef struct {
    const char *title;
    const Option *options;
    size_t count;
    const void *defaults; /* the struct that the offsets are in */
    size_t size;
} OptionTable;

#define LABEL(words, heading) .label = (words), .topic = TOPIC_##heading

#define OPTION_TABLE(title, options, defaults)                                                     \
    {                                                                                              \
        title, options, COUNT_OF(options), &(defaults), sizeof(defaults)                           \
    }

/* A table, and where its struct lies within a command's settings. Lists end with {0}. */
typedef struct {
    const OptionTable *table;
    size_t offset;
} OptionGroup;

/* An option, and the field that it sets. */
typedef struct {
    const Option *option;
    void *field;
} Setting;

void options_init(const OptionGroup *groups, void *settings);
void options_free(const OptionGroup *groups, void *settings);

/* Steps through every option; start `position` at 0. `settings` may be NULL. */
bool options_next(const OptionGroup *groups, void *settings, size_t *position, Setting *setting);
bool options_find(const OptionGroup *groups, void *settings, const char *name, Setting *setting);
/* Returns the first option whose value in `values` is not the default, or NULL. */
const Option *option_changed(const OptionTable *table, const void *values);
const char *options_nearest(const OptionGroup *groups, const char *name);

/* `value` must outlive the settings. The caller adds the option's name to an error message. */
bool setting_parse(Setting setting, const char *value, cfa_error *error);

/* Appends the value as setting_parse() would take it; nothing if it is unset, or a list. */
void setting_format(Setting setting, Buffer *text);
/* Appends the choices, or else the value's name. */
void option_describe_value(const Option *option, const char *separator, Buffer *text);

/* The length of the NAME= that an OPTION_NAMED_PATH starts with, or 0. */
size_t named_path_prefix(const char *value);

/* Parses a decimal or 0x number at the start of `*text`, and advances `*text` past it. */
bool take_integer(const char **text, long *value);

void string_list_add(StringList *list, const char *item);

static inline size_t string_list_count(const StringList *list)
{
    return list->count;
}

static inline const char *string_list_at(const StringList *list, size_t position)
{
    return list->items[position];
}

#endif
