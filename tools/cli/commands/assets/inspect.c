#include "tools/cli/common.h"
#include "tools/preview/facts.h"
#include "tools/release/open.h"

#include <string.h>

typedef struct {
    bool json;
    Point raw_size;
    const char *text, *strings;
} Settings;

static void print_times(const json_t *facts, const char *key, const char *label)
{
    const json_t *times = json_object_get(facts, key);
    if (times)
        console_print("%-10s %s", label, describe_times(times).text);
}

static void print_picture(const json_t *facts)
{
    console_print("size       %dx%d at %d,%d, in %d shades%s", json_int_of(facts, "width"),
                  json_int_of(facts, "height"), json_int_of(facts, "x"), json_int_of(facts, "y"),
                  json_int_of(facts, "shades"),
                  json_flag_of(facts, "transparent") ? ", transparent" : "");
    console_print("stream     %d bytes%s", json_int_of(facts, "stream_bytes"),
                  json_flag_of(facts, "rle") ? "" : ", without RLE");
}

static void print_font(const json_t *facts)
{
    enum { RANGES_LISTED = 16 };
    const json_t *ranges = json_object_get(facts, "coverage");
    Buffer list = {0};
    for (size_t i = 0; i < MIN_OF(json_array_size(ranges), (size_t)RANGES_LISTED); i++) {
        json_int_t first = json_integer_value(json_array_get(json_array_get(ranges, i), 0)),
                   last = json_integer_value(json_array_get(json_array_get(ranges, i), 1));
        buffer_printf(&list, "%s0x%llx", i ? "," : "", first);
        if (last > first)
            buffer_printf(&list, "-0x%llx", last);
    }
    console_print("made from  %s", json_text_of(facts, "name"));
    console_print("cell       %dx%d, %s, spacing %d,%d, offset %d,%d",
                  json_int_of(facts, "cell_width"), json_int_of(facts, "cell_height"),
                  json_flag_of(facts, "proportional") ? "proportional" : "monospace",
                  json_int_of(facts, "spacing"), json_int_of(facts, "line_spacing"),
                  json_int_of(facts, "offset_x"), json_int_of(facts, "offset_y"));
    console_print("ink        %s, up to %d, %s layout",
                  json_flag_of(facts, "antialiased") ? "anti-aliased" : "one-bit",
                  json_int_of(facts, "ink_max"), json_text_of(facts, "layout"));
    console_print("coverage   %d characters: %s%s", json_int_of(facts, "glyphs"),
                  buffer_text(&list), json_array_size(ranges) > RANGES_LISTED ? ",..." : "");
    buffer_free(&list);
}

static void print_text(const json_t *text)
{
    if (json_flag_of(text, "fits_line"))
        console_print("text       %d pixels wide", json_int_of(text, "width"));
    else
        console_print(
            "text       %d pixels wide, which does not fit the panel's %d; it wraps to %d lines",
            json_int_of(text, "width"), PANEL_WIDTH, json_int_of(text, "lines"));
    if (!json_flag_of(text, "fits_screen"))
        console_print("           %d pixels tall, which does not fit the panel's %d",
                      json_int_of(text, "height"), PANEL_HEIGHT);
    if (*json_text_of(text, "missing"))
        console_print("missing    %s", json_text_of(text, "missing"));
    if (*json_text_of(text, "notice"))
        console_warn(json_text_of(text, "notice"));
}

static void print_clip(const json_t *facts)
{
    const char *link = json_text_of(facts, "slowest_link");
    console_print("size       %dx%d", json_int_of(facts, "width"), json_int_of(facts, "height"));
    console_print("duration   %.2f s, in %d frames", json_number_of(facts, "duration_seconds"),
                  json_int_of(facts, "frames"));
    if (json_object_get(facts, "pictures"))
        console_print("pictures   %d", json_int_of(facts, "pictures"));
    console_print("rate       %d bytes a second on average, %d at the peak",
                  json_int_of(facts, "average_bytes_per_second"),
                  json_int_of(facts, "peak_bytes_per_second"));
    if (!*link)
        console_print("link       none keeps up; make it with --link");
    else if (strcmp(link, "usb") == 0)
        console_print("link       only USB keeps up; cfa video --link makes one for a cable");
    else
        console_print("link       %s baud is the slowest that keeps up", link);
}

static void print_splash(const json_t *facts)
{
    const json_t *lines = json_object_get(facts, "lines");
    console_print("model      %s, %dx%d, with %d special characters", json_text_of(facts, "model"),
                  json_int_of(facts, "columns"), json_int_of(facts, "rows"),
                  json_int_of(facts, "special_characters"));
    for (size_t row = 0; row < json_array_size(lines); row++)
        console_print("           |%s|", json_string_value(json_array_get(lines, row)));
    if (json_is_integer(json_object_get(facts, "contrast")))
        console_print("contrast   %d", json_int_of(facts, "contrast"));
    if (json_is_integer(json_object_get(facts, "backlight")))
        console_print("backlight  %d%%", json_int_of(facts, "backlight"));
}

static void print_choices(const json_t *field, const char *key)
{
    const json_t *choices = json_object_get(field, key);
    Buffer list = {0};
    for (size_t i = 0; i < json_array_size(choices); i++)
        buffer_printf(&list, "%s%s", i ? " | " : "", json_string_value(json_array_get(choices, i)));
    if (list.size > 0)
        console_print("%10s %s: %s", "", key, buffer_text(&list));
    buffer_free(&list);
}

static void print_fields(const json_t *screen)
{
    const json_t *fields = json_object_get(screen, "fields");
    for (size_t i = 0; i < json_array_size(fields); i++) {
        const json_t *field = json_array_get(fields, i);
        Text box = text_format("%d,%d,%d,%d", json_int_of(field, "x"), json_int_of(field, "y"),
                               json_int_of(field, "width"), json_int_of(field, "height"));
        console_print("%-10s %-12s box %-14s \"%s\"", json_text_of(field, "kind"),
                      json_text_of(field, "name"), box.text, json_text_of(field, "value"));
        print_choices(field, "pictures");
        print_choices(field, "items");
    }
}

static void print_screen(const json_t *facts)
{
    console_print("panel      %s", json_text_of(facts, "panel"));
    if (json_object_get(facts, "model"))
        console_print("model      %s, %dx%d characters; %d of its 8 special characters are kept "
                      "for bars, graphs and images",
                      json_text_of(facts, "model"), json_int_of(facts, "columns"),
                      json_int_of(facts, "rows"),
                      json_int_of(facts, "reserved_special_characters"));
    print_fields(facts);
}

static void print_ui(const json_t *facts)
{
    const json_t *screens = json_object_get(facts, "screens");
    console_print("panel      %s", json_text_of(facts, "panel"));
    if (json_object_get(facts, "model"))
        console_print("model      %s, %dx%d characters", json_text_of(facts, "model"),
                      json_int_of(facts, "columns"), json_int_of(facts, "rows"));
    print_choices(facts, "languages");
    for (size_t i = 0; i < json_array_size(screens); i++) {
        const json_t *screen = json_array_get(screens, i);
        console_print("\n%-10s %s", json_flag_of(screen, "popup") ? "popup" : "screen",
                      json_text_of(screen, "name"));
        print_choices(screen, "actions");
        print_fields(screen);
    }
}

static void print_facts(const Asset *asset, const json_t *facts)
{
    console_print("%-10s %s, %.0f bytes", json_text_of(facts, "kind"), input_name(asset->path.text),
                  json_number_of(facts, "bytes"));
    if (asset->kind == ASSET_FONT)
        print_font(facts);
    else if (asset->kind == ASSET_CLIP)
        print_clip(facts);
    else if (asset->kind == ASSET_SCREEN)
        print_screen(facts);
    else if (asset->kind == ASSET_UI)
        print_ui(facts);
    else if (asset->kind == ASSET_SPLASH)
        print_splash(facts);
    else
        print_picture(facts);
    if (asset->kind != ASSET_CLIP && asset->kind != ASSET_UI)
        print_times(facts, "send_seconds", "to send");
    print_times(facts, "upload_seconds", "to upload");
    if (json_object_get(facts, "text"))
        print_text(json_object_get(facts, "text"));
}

static void print_release(const Release *release, const json_t *facts)
{
    console_print("release    %s, %s unpacked", release_title(release).text,
                  format_bytes(json_number_of(facts, "bytes")).text);
    console_print("digest     %s", json_text_of(facts, "digest"));
    if (*json_text_of(facts, "boot_splash"))
        console_print("splash     %s is stored for power-up", json_text_of(facts, "boot_splash"));
    print_times(facts, "upload_seconds", "to upload");
    for (size_t i = 0; i < release->files.count; i++)
        console_print("%10llu %s", (unsigned long long)release->files.items[i].size,
                      release->files.items[i].name);
}

static bool inspect_release(const Settings *settings, const char *path, cfa_error *error)
{
    Release release;
    bool ok = release_open(&release, path, error);
    json_t *facts = ok ? release_facts(&release) : NULL;
    if (ok && settings->json)
        console_json(json_incref(facts));
    else if (ok)
        print_release(&release, facts);
    json_decref(facts);
    release_close(&release);
    return ok;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    if (path_is_release(string_list_at(arguments, 0)))
        return inspect_release(settings, string_list_at(arguments, 0), error);
    ScreenSettings layout = screen_defaults;
    layout.strings = settings->strings;
    Asset asset;
    json_t *facts = asset_open_or_build(&asset, string_list_at(arguments, 0), settings->raw_size,
                                        &layout, console_observer(), error)
                        ? asset_facts(&asset, error)
                        : NULL;
    if (facts && settings->text && asset.kind == ASSET_FONT)
        json_object_set_new(facts, "text", text_facts(&asset.font, settings->text));
    if (facts && settings->json)
        console_json(json_incref(facts));
    else if (facts)
        print_facts(&asset, facts);
    asset_close(&asset);
    json_decref(facts);
    return facts != NULL;
}

static const char *const no_text = NULL;
static const Option text_options[] = {
    {"text", OPT_TEXT, 0, "TEXT", "measure this text, and say whether it fits", NO_LIMITS}};
static const OptionTable text_table = OPTION_TABLE("Fonts", text_options, no_text);

static const OptionGroup groups[] = {{&json_option_table, offsetof(Settings, json)},
                                     {&text_table, offsetof(Settings, text)},
                                     {&layout_option_table, offsetof(Settings, strings)},
                                     {&raw_size_option_table, offsetof(Settings, raw_size)},
                                     {0}};

const Command inspect_command = {
    .name = "inspect",
    .usage = "ASSET [--json] [--text TEXT]",
    .summary = "Describe a converted file, and say how long it takes to send",
    .details = "An ASSET is a file that cfa has made: a .cff, .rle, .bmp, .raw, .h, .clip, .splash "
               "or .screen file, a layout, a flipbook's folder, or a release.\n\n"
               "  cfa inspect title.cff --text \"Hello, world\"",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
