#include "tools/asset/screen_header.h"

#include "formats/screen/storage.h"
#include "libcfa/live/screen.h"
#include "libcfa/ui/languages.h"
#include "tools/base/path.h"
#include "tools/text/c_source.h"

/* `taken` has the C names so far, and `names` what they stand for. */
typedef struct {
    Buffer *out;
    const char *prefix;
    StringMap taken, names;
} MacroList;

static void add_macro(MacroList *list, const char *kind, const char *name)
{
    Text whole = text_format("%.70s_%s_%s", list->prefix, kind, name);
    if (!string_map_add(&list->names, whole.text))
        return;
    buffer_printf(list->out, "#define %s ", c_unique_name(&list->taken, whole.text).upper);
    c_write_string(list->out, name);
    buffer_printf(list->out, "\n");
}

static void add_fields(MacroList *list, const cfa_screen *screen)
{
    const char *name;
    for (size_t i = 0; (name = cfa_screen_field(screen, i)) != NULL; i++)
        add_macro(list, "field", name);
}

void screen_header_write_names(Buffer *out, const char *prefix, const Asset *asset)
{
    MacroList list = {.out = out, .prefix = prefix};
    const cfa_ui *ui = asset->ui;
    if (asset->screen)
        add_fields(&list, asset->screen);
    for (int i = 0; ui && i < ui_screen_count(ui); i++)
        add_macro(&list, "screen", ui_screen_at(ui, i)->name);
    for (int i = 1; ui && i < ui_language_count(ui); i++)
        add_macro(&list, "language", ui_language_name(ui, i));
    for (int i = 0; ui && i < ui_screen_count(ui); i++)
        add_fields(&list, ui_screen_at(ui, i)->screen);
    string_map_free(&list.taken);
    string_map_free(&list.names);
}

static void write_header(Buffer *out, const char *name, const Asset *asset, Span array)
{
    CName id = c_name(name);
    const char *kind = asset_kind_name(asset->kind);
    buffer_printf(out, "%s Give the array to cfa_%s_load_in_place(). */\n",
                  asset->ui ? C_UI_BANNER : C_SCREEN_BANNER, kind);
    c_begin_guard(out, name, c_name(kind).upper);
    screen_header_write_names(out, id.upper, asset);
    buffer_printf(out, "\n#if defined(__GNUC__)\n__attribute__((aligned(4)))\n#elif "
                       "defined(_MSC_VER)\n__declspec(align(4))\n#endif\n");
    c_write_array(out, text_format("%s_%s", id.lower, kind).text, array);
    buffer_printf(out, "\n#endif\n");
}

bool screen_header_write(Buffer *out, const char *name, Span file, cfa_error *error)
{
    Asset asset = {0};
    Buffer array = {0};
    bool ok =
        asset_take_screen(&asset, file, error) &&
        screen_write(asset.ui ? &asset.ui->file : &asset.screen->scene.file, false, &array, error);
    if (ok)
        write_header(out, name, &asset, buffer_span(&array));
    buffer_free(&array);
    asset_close(&asset);
    return ok;
}
