/* Random keys, values, popups, languages and time, on random interfaces. */
#include "libcfa/ui/ui.h"
#include "tests/unit/rig.h"
#include "tools/base/output.h"
#include "tools/base/string_map.h"
#include "tools/base/text.h"
#include "tools/convert/ui/ui.h"

#include <stdlib.h>
#include <string.h>

enum { SCREEN_COUNT = 5, FIRST_POPUP = 3, ROWS = 4, KIND_COUNT = 6, GUARD_MS = 500 };
enum { NUMBER, CHOICE, ADDRESS, WORD, LIST };

/* A field's name is its kind, its screen and its row, so an event says where it came from. */
static const char *const kinds[KIND_COUNT] = {
    "[input %s]\nmin = -2.5\nmax = 40\nstep = 1.5\n",
    "[input %s]\nitem = On\nitem = Off\nitem = Auto\n",
    "[input %s]\ntype = ipv4\n",
    "[input %s]\ntype = text\nchars = a-cé\nlength = 3\n",
    "[list %s]\nitem = On\nitem = Off\nkeys = yes\n",
    "[text %s]\nvalue = On\n",
};
static const char *const actions[] = {"s0",      "s1",    "s2",           "s3",        "@popup=s4",
                                      "@popup=", "@back", "@language=de", "@language="};
static const char *const values[] = {"7",         "1e9", "-3",    "Off", "1.2.3.4",
                                     "256.1.1.1", "abc", "xyzzy", "1",   ""};

#define PICK(seed, array) (array)[random_below(seed, COUNT_OF(array))]

static void write_layout(uint32_t *seed, int screen, bool has_cells, Buffer *text)
{
    static const char *const keys[] = {"on-enter", "on-exit", "on-left", "on-right"};
    buffer_printf(text, "[screen]\n%s\npopup = %s\n",
                  has_cells ? "model = cfa635" : "charset = none",
                  screen >= FIRST_POPUP ? "yes" : "no");
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        buffer_printf(text, "%s = %s\n", keys[i], PICK(seed, actions));
    if (random_below(seed, 2))
        buffer_printf(text, "next = %s\nnext-after = 5\n", PICK(seed, actions));
    for (int row = (int)random_below(seed, ROWS); row < ROWS; row++) {
        unsigned kind = random_below(seed, KIND_COUNT);
        const char *slot = strstr(kinds[kind], "%s");
        buffer_printf(text, "%.*s%u%d%d%s", (int)(slot - kinds[kind]), kinds[kind], kind, screen,
                      row, slot + 2);
        buffer_printf(text, has_cells ? "box = 0,%d,20,1\n" : "box = 0,%d,244,17\n",
                      has_cells ? row : row * 17);
        if (kind == LIST)
            buffer_printf(text, "on-item = Off -> %s\n", PICK(seed, actions));
    }
}

static cfa_ui *make_ui(Rig *rig, uint32_t *seed, bool has_cells)
{
    Buffer text = {0}, file = {0};
    for (int i = 0; i < SCREEN_COUNT; i++) {
        buffer_truncate(&text, 0);
        write_layout(seed, i, has_cells, &text);
        assert_true(
            output_write(path_format("%s/s%d.ini", rig->card.text, i).text, &text, &rig->error));
    }
    Path layouts = path_join(rig->card.text, "s*.ini"),
         strings = path_join(rig->card.text, "de.json");
    buffer_printf(&file, "{\"On\": \"An\", \"Off\": \"Aus\"}");
    assert_true(output_write(strings.text, &file, &rig->error));
    buffer_truncate(&file, 0);
    UiSettings settings = {.sources = {.items = (const char *[]){layouts.text}, .count = 1},
                           .strings = {.items = (const char *[]){strings.text}, .count = 1},
                           .screen = screen_defaults};
    if (!ui_convert(&(Job){.settings = &settings, .threads = 1}, &file, &rig->error))
        fail_msg("%s", rig->error.message);
    cfa_ui *ui = cfa_ui_load(file.data, file.size, &rig->error);
    buffer_free(&file);
    buffer_free(&text);
    return ui;
}

static bool is_address(const char *text)
{
    for (int part = 0; part < 4; part++) {
        char *end;
        long number = strtol(text, &end, 10);
        if (end == text || number < 0 || number > 255 || *end != (part < 3 ? '.' : '\0'))
            return false;
        text = end + 1;
    }
    return true;
}

static bool is_valid(const char *name, const char *value)
{
    char *end;
    double number = strtod(value, &end);
    size_t letters = 0;
    switch (name[0] - '0') {
    case NUMBER:
        return *value && !*end && number >= -2.5 && number <= 40;
    case CHOICE:
        return strstr(" On Off Auto ", text_format(" %s ", value).text) != NULL;
    case ADDRESS:
        return is_address(value);
    default:
        for (const char *at = value; *at; at++)
            letters += *at != '\xC3';
        return letters <= 3 && strspn(value, "abcé") == strlen(value);
    }
}

/* What the program believes that each input holds, from what it set and what it was told. */
typedef struct {
    cfa_ui *ui;
    StringMap inputs;
    uint32_t now_ms, opened_ms;
    int changed, chose;
} Program;

static void check_inputs(Program *program)
{
    for (int code = 0; code < LIST * 100; code += code % 10 == ROWS - 1 ? 11 - ROWS : 1) {
        Text name = text_format("%03d", code);
        const char *value = cfa_ui_get(program->ui, name.text),
                   *known = string_map_text(&program->inputs, name.text);
        if (value && known)
            assert_string_equal(value, known);
        else if (value)
            string_map_put_text(&program->inputs, name.text, value);
    }
}

static void give_key(Program *program, cfa_key key, bool pressed)
{
    const char *popup = cfa_ui_get(program->ui, "@popup");
    char in_front = (*popup ? popup : cfa_ui_get(program->ui, "@screen"))[1];
    bool is_unseen = *popup && program->now_ms - program->opened_ms < GUARD_MS;
    cfa_ui_key(program->ui, key, pressed, program->now_ms);
    for (const cfa_ui_event *event; (event = cfa_ui_next_event(program->ui)) != NULL;) {
        if (event->kind == CFA_UI_SHOWING)
            program->opened_ms = program->now_ms - GUARD_MS;
        if (event->kind != CFA_UI_CHOSE && event->kind != CFA_UI_CHANGED)
            continue;
        assert_true(key == CFA_KEY_ENTER && pressed && !is_unseen);
        assert_int_equal(event->name[1], in_front);
        program->chose += event->kind == CFA_UI_CHOSE;
        program->changed += event->kind == CFA_UI_CHANGED;
        if (event->kind == CFA_UI_CHANGED && !is_valid(event->name, event->value))
            fail_msg("changed %s %s", event->name, event->value);
        if (event->kind == CFA_UI_CHANGED)
            string_map_put_text(&program->inputs, event->name, event->value);
    }
}

static void give_line(Program *program, uint32_t *seed)
{
    static const char *const lines[][2] = {{"@popup", "s3"}, {"@popup", "s4"},  {"@popup", ""},
                                           {"@back", ""},    {"@screen", "s1"}, {"@language", "de"},
                                           {"@language", ""}};
    cfa_error refusal;
    const char *const *line = PICK(seed, lines);
    if (strcmp(line[0], "@popup") == 0 && strcmp(cfa_ui_get(program->ui, "@popup"), line[1]) != 0)
        program->opened_ms = program->now_ms;
    assert_true(cfa_ui_set(program->ui, line[0], line[1], &refusal));
    give_key(program, CFA_KEY_NONE, false);
}

static void give_value(Program *program, uint32_t *seed)
{
    cfa_error refusal;
    unsigned kind = random_below(seed, KIND_COUNT), screen = random_below(seed, SCREEN_COUNT);
    Text name = text_format("%u%u%u", kind, screen, random_below(seed, ROWS));
    const char *value = PICK(seed, values);
    if (cfa_ui_set(program->ui, name.text, value, &refusal))
        string_map_put_text(&program->inputs, name.text, value);
}

static void take_a_step(Program *program, uint32_t *seed)
{
    static const uint32_t waits_ms[] = {10, 10, 100, 100, 300, 600, 6000, 70000};
    static uint8_t ink[PANEL_PIXELS];
    cfa_error error;
    unsigned choice = random_below(seed, 40);
    cfa_key key = (cfa_key)(CFA_KEY_UP + random_below(seed, PAGE_KEY_COUNT));
    if (choice < 22)
        give_key(program, choice < 5 ? CFA_KEY_ENTER : key, choice < 19);
    else if (choice < 24)
        give_line(program, seed);
    else if (choice < 32)
        give_value(program, seed);
    else if (choice == 32)
        assert_true(cfa_ui_draw(program->ui, ink, sizeof ink, &error));
    if (choice > 32) {
        program->now_ms += PICK(seed, waits_ms);
        give_key(program, CFA_KEY_NONE, false);
    }
    check_inputs(program);
}

static void only_an_accepted_edit_in_front_changes_a_value(void **state)
{
    uint32_t seed = 1;
    int changed = 0, chose = 0;
    for (int round = 0; round < 30; round++) {
        Program program = {.ui = make_ui(*state, &seed, round % 3 > 0),
                           .now_ms = UINT32_MAX - 100000};
        check_inputs(&program);
        for (int step = 0; step < 800; step++)
            take_a_step(&program, &seed);
        changed += program.changed;
        chose += program.chose;
        string_map_free(&program.inputs);
        cfa_ui_free(program.ui);
    }
    assert_true(changed > 100 && chose > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {RIG_TEST(only_an_accepted_edit_in_front_changes_a_value)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
