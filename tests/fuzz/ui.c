/* An uncompressed .ui without its checksum. Whatever loads must take keys and values, and draw. */
#include "libcfa/ui/languages.h"
#include "tests/fuzz/fuzz.h"

static void exercise(cfa_ui *ui, int screen)
{
    static const char *const values[] = {"1", "Fan 22 failed", "1.2.3.4"};
    static const cfa_key keys[] = {CFA_KEY_DOWN, CFA_KEY_ENTER, CFA_KEY_RIGHT, CFA_KEY_UP,
                                   CFA_KEY_NONE, CFA_KEY_ENTER, CFA_KEY_EXIT};
    static uint8_t ink[PANEL_PIXELS];
    cfa_error error;
    cfa_ui_set(ui, "@screen", ui_screen_at(ui, screen)->name, &error);
    cfa_ui_set(ui, "@language", ui_language_name(ui, screen % ui_language_count(ui)), &error);
    const char *name;
    for (size_t i = 0; (name = cfa_screen_field(ui_screen_at(ui, screen)->screen, i)) != NULL; i++)
        cfa_ui_set(ui, name, values[i % COUNT_OF(values)], &error);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        cfa_ui_key(ui, keys[i], true, ui->last_given_ms + 900);
        while (cfa_ui_next_event(ui))
            continue;
        require(cfa_ui_draw(ui, ink, sizeof ink, &error));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer file = sealed(data, size);
    cfa_error error;
    cfa_ui *ui = cfa_ui_load_in_place(file.data, file.size, &error);
    for (int i = 0; ui && i < MIN_OF(ui_screen_count(ui), 10); i++)
        exercise(ui, i);
    cfa_ui_free(ui);
    buffer_free(&file);
    return 0;
}
