#include "tools/cli/common.h"

#include "formats/files/splash.h"
#include "formats/protocol/card_name.h"
#include "formats/protocol/wire.h"
#include "tools/base/parallel.h"
#include "tools/ports/ports.h"

#include <stdlib.h>
#include <string.h>

static const char *const no_output = NULL;
static const Option output_options[] = {
    {"output", OPT_PATH, 0, "FILE", "where to write; - is standard output", NO_LIMITS}};
const OptionTable output_option_table = OPTION_TABLE("Output", output_options, no_output);

static const bool no_json = false;
static const Option json_options[] = {
    {"json", OPT_FLAG, 0, NULL, "print JSON, for scripts", NO_LIMITS}};
const OptionTable json_option_table = OPTION_TABLE("Output", json_options, no_json);

static const Point no_size = {UNSET, UNSET};
static const Option size_options[] = {{"size", OPT_SIZE, 0, "WxH",
                                       "the size of a .raw picture, which the file does not record",
                                       BETWEEN(1, 65535)}};
const OptionTable raw_size_option_table = OPTION_TABLE("Input", size_options, no_size);

static const Look default_look = {UNSET, SHADE_COUNT, 4};
static const Option look_options[] = {
    {"panel", OPT_CHOICE, offsetof(Look, panel), "PANEL",
     "the display's colours: dark on white, dark on yellow, or white on blue (default: a screen's "
     "own, else tfk)",
     ONE_OF(panel_names)},
    {"shades", OPT_INT, offsetof(Look, shades), "32|16",
     "how many greys the display has: 32, or 16 for hardware 2.0", BETWEEN(16, SHADE_COUNT)},
    {"zoom", OPT_INT, offsetof(Look, zoom), "N",
     "draw each of the display's pixels this many times as large (default 4)", BETWEEN(1, 16)},
};
const OptionTable look_option_table = OPTION_TABLE("Look", look_options, default_look);

static const TrialSettings no_trial = {.keys = NULL};
static const Option trial_options[] = {
    {"set", OPT_TEXTS, offsetof(TrialSettings, values), "NAME=VALUE",
     "give a field a value; may be repeated", NO_LIMITS},
    {"keys", OPT_TEXT, offsetof(TrialSettings, keys), "KEYS",
     "then press these keys, such as down+enter", NO_LIMITS},
};
const OptionTable trial_option_table = OPTION_TABLE("Screens", trial_options, no_trial);
/* Only the first of those. */
const OptionTable value_option_table = {"Screens", trial_options, 1, &no_trial.values,
                                        sizeof(StringList)};

static const char *const no_strings = NULL;
static const Option layout_options[] = {
    {"strings", OPT_PATH, 0, "FILE", "translate it with this .po or JSON file", NO_LIMITS}};
const OptionTable layout_option_table = OPTION_TABLE("Layouts", layout_options, no_strings);

bool check_takes_strings(const char *strings, const char *path, cfa_error *error)
{
    if (strings && !path_is_layout(path))
        return fail_usage(error,
                          "--strings works only with a layout (.ini), not with %s; to translate a "
                          "screen, give --strings to cfa screen",
                          path);
    return true;
}

bool apply_values(ScreenSet *screens, const StringList *values, cfa_error *error)
{
    for (size_t i = 0; i < string_list_count(values); i++)
        if (!screen_set_assign(screens, string_list_at(values, i), error))
            return fail_in(error, "--set");
    return true;
}

bool take_screen_with_values(Asset *asset, const TrialSettings *trial, ScreenSet *screens,
                             cfa_error *error)
{
    if (!screen_set_take(screens, asset, error) || !apply_values(screens, &trial->values, error))
        return false;
    return !trial->keys || screen_set_press(screens, trial->keys, error) ||
           fail_in(error, "--keys");
}

bool check_takes_trial(const TrialSettings *trial, bool is_screen, const char *path,
                       cfa_error *error)
{
    if (is_screen || (string_list_count(&trial->values) == 0 && !trial->keys))
        return true;
    return fail_usage(error, "%s works only with a screen or a layout, and %s is neither",
                      trial->keys ? "--keys" : "--set", path);
}

const char *card_name_in(const char *argument)
{
    return strncmp(argument, CARD_PREFIX, strlen(CARD_PREFIX)) == 0 ? argument + strlen(CARD_PREFIX)
                                                                    : NULL;
}

cfa_module *connect_one(const PortSettings *settings, cfa_error *error)
{
    return port_open_chosen(settings, console_observer(), error);
}

bool require_output(const char *output, cfa_error *error)
{
    return output || fail_usage(error, "say where to write, with -o");
}

bool read_splash(const char *path, Buffer *file, cfa_error *error)
{
    Splash splash;
    if (!file_read(path, file, error))
        return false;
    return splash_read(buffer_span(file), &splash, error) || fail_in(error, "%s", path);
}

/* The tests set $CFA_THREADS, to show that the number of threads does not change a result. */
static size_t thread_count(void)
{
    const char *text = getenv("CFA_THREADS");
    long count;
    return text && take_integer(&text, &count) && count > 0 ? (size_t)count : core_count();
}

bool convert_one(const Converter *converter, const char *source, const char *output,
                 const void *settings, cfa_error *error)
{
    if (!require_output(output, error))
        return false;
    const Job job = {.source = source,
                     .output = output,
                     .settings = settings,
                     .threads = thread_count(),
                     .observer = console_observer(),
                     .guard = file_guard_new(error)};
    bool ok = job.guard && job_declare_files(&job, converter, error) && converter->run(&job, error);
    file_guard_free(job.guard);
    console_status("");
    return ok;
}

bool load_card_font(cfa_module *module, int slot, const char *argument, unsigned flags,
                    cfa_error *error)
{
    const char *name = card_name_in(argument) ? card_name_in(argument) : path_basename(argument);
    /* Without card:, a path that the host lacks may be one on the card. */
    bool may_be_on_card =
        !card_name_in(argument) && card_path_has_folder(argument) && !path_exists(argument);
    if (may_be_on_card && cfa_load_font(module, slot, argument, flags, error))
        return true;
    if (cfa_load_font(module, slot, name, flags, error))
        return true;
    if (error->module_code == CODE_NOT_FOUND)
        return fail(error, error->status, "%s; send it first, with cfa put", error->message);
    return false;
}

void progress_bar(const char *label, const char *detail, uint64_t done, uint64_t total, Buffer *out)
{
    static const char filled[] = "########################";
    int width = (int)strlen(filled), percent = total ? (int)(100 * done / total) : 0;
    buffer_printf(out, "%-16s [%-*.*s] %3d%% %s\n", label, width, width * percent / 100, filled,
                  percent, detail);
}

typedef struct {
    const char *port;
    int64_t shown_us;
} ProgressBar;

static void on_progress(void *context, const char *name, uint64_t done, uint64_t total)
{
    ProgressBar *bar = context;
    if (monotonic_us() - bar->shown_us < 100000)
        return;
    Buffer line = {0};
    progress_bar(bar->port, name, done, total, &line);
    console_status(buffer_text(&line));
    buffer_free(&line);
    bar->shown_us = monotonic_us();
}

bool deploy_with_progress_bar(cfa_module *module, const cfa_bundle *bundle, unsigned flags,
                              void (*result)(void *, const cfa_file_result *), cfa_error *error)
{
    ProgressBar bar = {cfa_get_info(module)->port, monotonic_us()};
    bool ok = cfa_deploy(
        module, bundle,
        &(cfa_deploy_options){sizeof(cfa_deploy_options), flags, &bar, on_progress, result}, error);
    console_status("");
    return ok;
}

Text describe_times(const json_t *times)
{
    Text line = {""};
    for (size_t link = 0; link < LINK_COUNT; link++)
        line = text_format("%s%s%s on %s", line.text, link ? ", " : "",
                           format_seconds(json_number_of(times, link_names[link])).text,
                           format_link(link_bauds[link]).text);
    return text_format("%s (estimated)", line.text);
}
