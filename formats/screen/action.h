/* What a key, an item or a timer may do, as layouts write it: NAME, @back, @popup=NAME or
 * @language=de. */
#ifndef SCREEN_ACTION_H
#define SCREEN_ACTION_H

typedef enum { ACTION_SHOW, ACTION_BACK, ACTION_POPUP, ACTION_LANGUAGE } ActionKind;

typedef struct {
    ActionKind kind;
    const char *target; /* the end of the text: a screen or a language, which may be empty */
} Action;

/* Any text that is no other action is a screen's name. */
Action action_parse(const char *text);

/* The end of the text that names the screen or the popup that it shows, or NULL if there is none.
 */
const char *action_screen(const char *text);

typedef enum { NAME_DIFFERS, NAME_IS_OF_FILE, NAME_IS_EXACT } NameMatch;

/* A screen may also be named by its file, as in pages/menu.screen. An exact name wins over that. */
NameMatch screen_name_match(const char *given, const char *name);

#endif
