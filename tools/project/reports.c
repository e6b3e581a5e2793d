#include "tools/project/reports.h"

#include "tools/asset/asset.h"
#include "tools/asset/panel.h"
#include "tools/asset/screen_header.h"
#include "tools/base/output.h"
#include "tools/base/parallel.h"
#include "tools/preview/page.h"
#include "tools/project/depfile.h"
#include "tools/project/record_file.h"
#include "tools/project/replacing.h"
#include "tools/project/targets.h"
#include "tools/text/c_source.h"

#include <cfa/cfa.h>

#include <stdlib.h>
#include <string.h>

#define HEADER_SIGNATURE "/* Made by cfa build:"

static const FileRecord *main_output(const Target *target)
{
    return file_record_find(&target->record.outputs, target->name);
}

static bool open_asset(const void *context, const char *name, Asset *asset, cfa_error *error)
{
    const Build *build = context;
    const Target *target = project_find_target(&build->project, name);
    *asset = (Asset){0};
    if (!target)
        return fail_data(error, "the manifest makes no %s", name);
    return asset_open(asset, path_join(build->settings->folder, name).text, target_raw_size(target),
                      error);
}

AssetOpener build_assets(const Build *build)
{
    return (AssetOpener){open_asset, build};
}

typedef struct {
    const Build *build;
    json_t **entries;
} PageWork;

static void make_entry(void *context, size_t index)
{
    const PageWork *work = context;
    const Target *target = target_at(&work->build->project, index);

    if (main_output(target))
        work->entries[index] =
            page_entry(path_join(work->build->settings->folder, target->name).text, target->name,
                       target_raw_size(target));
}

/* The project's own if it names one, or else that of its first screen. */
static int choose_panel(const Project *project, const json_t *entries)
{
    if (section_find(&project->manifest, project->shared, "panel"))
        return project->panel;
    for (size_t i = 0; i < json_array_size(entries); i++)
        for (int panel = 0; panel < PANEL_KINDS; panel++)
            if (strcmp(json_text_of(json_object_get(json_array_get(entries, i), "facts"), "panel"),
                       panel_names[panel]) == 0)
                return panel;
    return project->panel;
}

static void write_watch_script(const Build *build, Buffer *script)
{
    page_write_watch_script(build->edition, script);
}

/* One that cannot be drawn is left out, and cfa test says why. */
static void add_snapshots(const Build *build, json_t **entries)
{
    const Project *project = &build->project;
    for (size_t i = 0; i < project->snapshots.count; i++) {
        const Snapshot *snapshot = &project->snapshots.items[i];
        json_t *entry =
            entries[project_find_target(project, snapshot->source) - target_at(project, 0)];
        SnapshotDrawing drawing = {0};
        cfa_error ignored;
        if (entry && snapshot_draw(snapshot, build_assets(build), &drawing, &ignored))
            page_entry_add_snapshot(entry, snapshot->name, &drawing.picture);
        buffer_free(&drawing.notices);
    }
}

static void write_page(const Build *build, Buffer *html)
{
    size_t count = target_count(&build->project);
    PageWork work = {build, (json_t **)calloc(count + 1, sizeof(json_t *))};
    if (!work.entries) {
        html->failed = true;
        return;
    }
    parallel_for(count, core_count(), make_entry, &work);
    add_snapshots(build, work.entries);

    PageContents page = {.title = build->project.name,
                         .entries = json_array(),
                         .warnings = json_object(),
                         .edition = build->settings->watch ? build->edition : NULL};
    for (size_t i = 0; i < count; i++) {
        const Target *target = target_at(&build->project, i);
        json_array_append_new(page.entries, work.entries[i]);
        if (target->record.warnings.size > 0)
            json_object_set_new(page.warnings, target->name,
                                json_strings(&target->record.warnings));
    }
    page.panel = choose_panel(&build->project, page.entries);
    page_write(&page, html);
    json_decref(page.entries);
    json_decref(page.warnings);
    free((void *)work.entries);
}

static void name_icons(const Build *build, const Target *target, const char *id, Buffer *out)
{
    Path name = path_format("host/%s.map.json", path_stem(target->name).text);
    if (!file_record_find(&target->record.outputs, name.text))
        return;
    json_t *map = json_read_file(path_join(build->settings->folder, name.text).text);
    c_write_icons(out, id, json_object_get(map, "icons"));
    json_decref(map);
}

/* An initialiser, so that the header takes no room in a program that does not play the flipbook. */
static void list_flipbook_frames(Asset *asset, const char *id, Buffer *out)
{
    uint32_t count = clip_reader_info(asset->clip)->frame_count;
    buffer_printf(out,
                  "#define %s_FRAME_COUNT %u\n/* Each frame's file on the card, and its "
                  "milliseconds. */\n#define %s_FRAMES { \\\n",
                  id, (unsigned)count, id);
    ClipFrame frame;
    cfa_error ignored;
    for (uint32_t i = 0; i < count && clip_reader_next(asset->clip, &frame, &ignored); i++) {
        if (frame.commands.size > 0 && !drawing_read(&frame.commands, &asset->picture, &ignored))
            break;
        buffer_printf(out, "    {");
        c_write_string(out, asset->picture.card_name);
        buffer_printf(out, ", %u}, \\\n", (unsigned)frame.duration_ms);
    }
    buffer_printf(out, "}\n");
}

/* In pixels: of a font, its cell; of a splash screen, in characters. */
static Point size_of(const Asset *asset)
{
    switch (asset->kind) {
    case ASSET_FONT:
        return (Point){asset->font.cell_width, asset->font.cell_height};
    case ASSET_CLIP:
        return (Point){clip_reader_info(asset->clip)->width, clip_reader_info(asset->clip)->height};
    case ASSET_SPLASH:
        return (Point){asset->splash.model->columns, asset->splash.model->rows};
    case ASSET_SCREEN:
    case ASSET_UI:
        return (Point){PANEL_WIDTH, PANEL_HEIGHT};
    default:
        return (Point){asset->picture.bitmap.width, asset->picture.bitmap.height};
    }
}

static void describe_asset(const Build *build, const Target *target, const char *id, Buffer *out)
{
    Asset asset;
    cfa_error ignored;
    Path path = path_join(build->settings->folder, target->name);
    if (asset_kind_of_file(path.text) == ASSET_NONE)
        return;
    if (asset_open(&asset, path.text, target_raw_size(target), &ignored)) {
        Point size = size_of(&asset);
        buffer_printf(out, "#define %s_WIDTH %d\n#define %s_HEIGHT %d\n", id, size.x, id, size.y);
        if (asset.kind == ASSET_FONT)
            buffer_printf(out, "#define %s_LINE_HEIGHT %d\n", id, cff_line_height(&asset.font));
        if (asset.clip && clip_reader_info(asset.clip)->flags & CLIP_FLIPBOOK)
            list_flipbook_frames(&asset, id, out);
        screen_header_write_names(out, id, &asset);
        name_icons(build, target, id, out);
    }
    asset_close(&asset);
}

static void write_header(const Build *build, Buffer *out)
{
    StringMap taken = {0};
    buffer_printf(out, HEADER_SIGNATURE " each asset's name, bytes and dimensions. */\n#ifndef "
                                        "CFA_ASSETS_H\n#define CFA_ASSETS_H\n");
    for (size_t i = 0; i < target_count(&build->project); i++) {
        const Target *target = target_at(&build->project, i);
        const char *name = path_basename(target->name);
        CName id = c_unique_name(&taken, text_format("asset_%s", name).text);
        buffer_printf(out, "\n#define %s_NAME ", id.upper);
        c_write_string(out, name);
        buffer_printf(out, "\n#define %s_SIZE %lld\n", id.upper,
                      main_output(target) ? (long long)main_output(target)->bytes : 0);
        describe_asset(build, target, id.upper, out);
    }
    buffer_printf(out, "\n#endif\n");
    string_map_free(&taken);
}

static void write_depfile(const Build *build, Buffer *out)
{
    const char *folder = build->settings->folder;
    depfile_write(&build->project, folder, path_join(folder, PAGE_NAME).text, out);
}

static json_t *describe_target(const Target *target)
{
    const FileRecord *file = main_output(target);
    const Buffer *error = &target->record.error;
    return json_pack(
        "{so ss so? so? so? so? sb so so?}", "name", json_safe(target->name), "kind",
        target->recipe.converter->name, "source", target->source ? json_safe(target->source) : NULL,
        "bytes", file ? json_integer(file->bytes) : NULL, "crc32",
        file ? json_crc(file->crc32) : NULL, "sha256", file ? json_digest(&file->digest) : NULL,
        "rebuilt", target->rebuilt, "warnings", json_strings(&target->record.warnings), "error",
        error->size > 0 ? json_safe(buffer_text(error)) : NULL);
}

json_t *build_report(const Build *build)
{
    json_t *assets = json_array();
    for (size_t i = 0; i < target_count(&build->project); i++)
        json_array_append_new(assets, describe_target(target_at(&build->project, i)));
    return json_pack("{ss sb sI so so}", "cfa", cfa_version(), "ok", build->succeeded, "bytes",
                     (json_int_t)build->bytes, "assets", assets, "removed",
                     json_strings(&build->removed));
}

static void write_report(const Build *build, Buffer *out)
{
    json_t *report = build_report(build);
    json_append(report, true, out);
    json_decref(report);
}

static bool write_if_named(const Build *build, const char *path,
                           void (*write)(const Build *, Buffer *), cfa_error *error)
{
    Buffer contents = {0};
    if (path)
        write(build, &contents);
    bool ok = !path || (file_guard_check_write(build->guard, path, error) &&
                        output_update(path, &contents, error));
    buffer_free(&contents);
    return ok;
}

static bool write_own_file(const Build *build, const char *name, const char *signature,
                           void (*write)(const Build *, Buffer *), cfa_error *error)
{
    return replacing_prepare_own_file(build, name, signature, error) &&
           write_if_named(build, path_join(build->settings->folder, name).text, write, error);
}

static bool is_newer(const char *path, const char *other)
{
    DiskEntry a = disk_stat(path), b = disk_stat(other);
    if (a.kind == DISK_MISSING || b.kind == DISK_MISSING)
        return false;
    if (a.modified.seconds != b.modified.seconds)
        return a.modified.seconds > b.modified.seconds;
    return a.modified.nanoseconds > b.modified.nanoseconds;
}

bool build_declare_reports(const Build *build, cfa_error *error)
{
    const BuildSettings *settings = build->settings;
    const struct {
        const char *folder, *name, *purpose;
    } files[] = {
        {settings->folder, PAGE_NAME, "the preview page"},
        {settings->folder, PAGE_WATCH_NAME, "the preview page"},
        {settings->folder, RECORDS_FILE_NAME, "the build's records"},
        {settings->folder, JOURNAL_FILE_NAME, "the build's records"},
        {settings->folder, build->project.header, "the header"},
        {"", settings->header, "the header"},
        {"", settings->depfile, "the depfile"},
        {"", settings->report, "the report"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        if (files[i].name &&
            !file_guard_add_output(build->guard, path_join(files[i].folder, files[i].name).text,
                                   files[i].purpose, error))
            return false;
    return true;
}

bool build_write_reports(const Build *build, cfa_error *error)
{
    bool changed = build->rebuilt > 0 || build->removed.size > 0;
    const BuildSettings *settings = build->settings;
    Path page = path_join(settings->folder, PAGE_NAME);
    bool page_is_stale = changed || !is_newer(page.text, build->project.manifest.path) ||
                         is_newer(path_join(settings->folder, RECORDS_FILE_NAME).text, page.text);
    Path script = path_join(settings->folder, PAGE_WATCH_NAME);
    if (path_exists(script.text) != settings->watch)
        page_is_stale = true;
    if (page_is_stale) {
        if (!write_own_file(build, PAGE_NAME, PAGE_SIGNATURE, write_page, error))
            return false;
        if (!settings->watch)
            disk_remove(script.text);
        else if (!write_if_named(build, script.text, write_watch_script, error))
            return false;
    }
    /* Make goes by the page's date: new even if it did not change, and ancient after a failure. */

    if (page_is_stale || settings->depfile)
        disk_set_date(page.text, build->succeeded || build->trusts_failures);
    const char *header = build->project.header;
    if (header && !write_own_file(build, header, HEADER_SIGNATURE, write_header, error))
        return false;
    if (!write_if_named(build, settings->header, write_header, error))
        return false;
    if (!write_if_named(build, settings->depfile, write_depfile, error))
        return false;
    return write_if_named(build, settings->report, write_report, error);
}
