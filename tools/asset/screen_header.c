#include "tools/asset/screen_header.h"

#include "formats/screen/storage.h"
#include "libcfa/live/screen.h"
#include "tools/base/path.h"
#include "tools/text/c_source.h"

void screen_header_name_fields(Buffer *out, const char *prefix, const cfa_screen *screen)
{
    StringMap taken = {0};
    const char *name;
    for (size_t i = 0; (name = cfa_screen_field(screen, i)) != NULL; i++) {
        CName id = c_unique_name(&taken, text_format("%.70s_field_%s", prefix, name).text);
        buffer_printf(out, "#define %s ", id.upper);
        c_write_string(out, name);
        buffer_printf(out, "\n");
    }
    string_map_free(&taken);
}

bool screen_header_write(Buffer *out, const char *name, Span file, cfa_error *error)
{
    cfa_screen *screen = cfa_screen_load(file.data, file.size, error);
    if (!screen)
        return false;
    Buffer array = {0};
    bool ok = screen_write(&screen->scene.file, false, &array, error);
    CName id = c_name(name);
    buffer_printf(out, C_SCREEN_BANNER " Give the array to cfa_screen_load_in_place(). */\n");
    c_begin_guard(out, name, "SCREEN");
    screen_header_name_fields(out, id.upper, screen);
    buffer_printf(out, "\n#if defined(__GNUC__)\n__attribute__((aligned(4)))\n#elif "
                       "defined(_MSC_VER)\n__declspec(align(4))\n#endif\n");
    c_write_array(out, text_format("%s_screen", id.lower).text, buffer_span(&array));
    buffer_printf(out, "\n#endif\n");
    buffer_free(&array);
    cfa_screen_free(screen);
    return ok;
}
