#include "libcfa/ui/languages.h"

#include "formats/screen/interface.h"

#include <string.h>

int ui_language_count(const cfa_ui *ui)
{
    return ui->file.is_ui ? screen_count(&ui->file, TABLE_LANGUAGES) : 1;
}

const char *ui_language_name(const cfa_ui *ui, int language)
{
    if (!ui->file.is_ui)
        return "";
    return screen_string(&ui->file,
                         *(const int32_t *)screen_row(&ui->file, TABLE_LANGUAGES, language));
}

int ui_find_language(const cfa_ui *ui, const char *name)
{
    for (int i = 0; i < ui_language_count(ui); i++)
        if (strcmp(ui_language_name(ui, i), name) == 0)
            return i;
    return UI_NONE;
}

void ui_switch_language(cfa_ui *ui, int language)
{
    if (language == ui->language)
        return;
    ui->language = language;
    for (int32_t i = 0; i < interface_screen_count(&ui->file); i++) {
        Scene *scene = ui_scene(ui, i);
        scene->file = interface_view(&ui->file, i, language);
        scene_reread_fields(scene);
    }
}
