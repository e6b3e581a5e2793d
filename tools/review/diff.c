#include "tools/review/diff.h"

#include "tools/asset/panel.h"
#include "tools/base/string_map.h"
#include "tools/base/units.h"
#include "tools/preview/still.h"
#include "tools/project/build_folder.h"
#include "tools/release/open.h"
#include "tools/release/pack.h"
#include "tools/review/change.h"
#include "tools/review/update_time.h"

#include <string.h>

/* One of the two that are compared. A lone asset is a build of that one file. */
typedef struct {
    Release release;
    bool is_asset;
    Buffer contents; /* of the current file */
} Side;

typedef struct {
    Side old, new;
    ReviewPage *page;
    json_t *files;
    StringMap frames; /* the flipbooks' pictures, which are reported as their flipbooks' frames */
    UpdateTime time;
} Diff;

static bool open_lone_asset(Side *side, const char *path, cfa_error *error)
{
    *side = (Side){
        .release = {.path = path_format("%s", path), .folder = path_folder(path), .is_build = true},
        .is_asset = true};
    FILE *file = file_open(path, error);
    if (!file)
        return false;
    fclose(file);
    return release_files_add(&side->release.files, path_basename(path), 0) || fail_memory(error);
}

static bool open_side(Side *side, const char *path, FileGuard *guard, cfa_error *error)
{
    if (path_is_release(path))
        return release_open(&side->release, path, error) &&
               release_declare_files(&side->release, guard, error);
    if (!path_is_folder(path))
        return open_lone_asset(side, path, error) && file_guard_add_input(guard, path, error);
    if (!path_is_build_folder(path))
        return fail_data(
            error,
            "%s is neither a build's folder nor a release; name the folder that cfa build -o wrote",
            path);
    return release_open_build(&side->release, path, error) &&
           release_declare_files(&side->release, guard, error);
}

static int panel_of(const Side *side, const Asset *asset)
{
    if (asset_is_live(asset))
        return asset_panel(asset);
    for (int panel = 0; panel < PANEL_KINDS; panel++)
        if (strcmp(json_text_of(side->release.facts, "panel"), panel_names[panel]) == 0)
            return panel;
    return PANEL_TFK;
}

/* False if there is no such file, or it is no asset. Close the asset in any case. */
static bool open_asset(const Side *side, const ReleaseFile *file, Asset *asset)
{
    AssetOpener assets = release_assets(&side->release);
    cfa_error ignored;
    *asset = (Asset){0};
    return file && assets.open(assets.context, file->name, asset, &ignored);
}

static void describe_settings(const Splash *old, const Splash *new, FileChangeReport *report)
{
    if (old->model != new->model)
        change_say(report, "its model goes from %s to %s", old->model->name, new->model->name);
    if (old->contrast != new->contrast || old->backlight != new->backlight)
        change_say(report, "its contrast or backlight changes");
}

static bool describe_assets(Asset *old, Asset *new, FileChangeReport *report, cfa_error *error)
{
    if (old->kind == ASSET_FONT && new->kind == ASSET_FONT) {
        font_describe_change(&old->font, &new->font, report);
        return true;
    }
    if (old->clip && new->clip)
        return clip_describe_change(old, new, report, error);
    if (old->screen && new->screen) {
        screen_describe_change(asset_scene(old), asset_scene(new), "", report);
        return true;
    }
    if (old->ui && new->ui) {
        ui_describe_change(old->ui, new->ui, report);
        return true;
    }
    if (old->kind == ASSET_SPLASH && new->kind == ASSET_SPLASH)
        describe_settings(&old->splash, &new->splash, report);
    Bitmap before, after;
    if (!still_render_any(old, &before, error) || !still_render_any(new, &after, error))
        return false;
    change_show(report, "", &before, &after);
    return true;
}

static bool show_only_version(Asset *asset, bool is_new, FileChangeReport *report, cfa_error *error)
{
    Bitmap picture;
    if (!still_render_any(asset, &picture, error))
        return false;
    review_page_add_pictures(report->page, "",
                             &(PicturePair){is_new ? NULL : &picture, is_new ? &picture : NULL,
                                            report->old_panel, report->new_panel});
    return true;
}

static bool describe_file(Diff *diff, const ReleaseFile *old_file, const ReleaseFile *new_file,
                          FileChangeReport *report, cfa_error *error)
{
    Asset old, new;
    bool has_old = open_asset(&diff->old, old_file, &old),
         has_new = open_asset(&diff->new, new_file, &new);
    report->old_panel = panel_of(&diff->old, &old);
    report->new_panel = panel_of(&diff->new, &new);
    AssetKind kind = has_new ? new.kind : old.kind;
    json_object_set_new(report->facts, "kind",
                        json_string(asset_kind_name(has_old || has_new ? kind : ASSET_NONE)));
    bool ok = true;
    if (has_old && has_new)
        ok = describe_assets(&old, &new, report, error);
    else if (has_old || has_new)
        ok = show_only_version(has_new ? &new : &old, has_new, report, error);
    asset_close(&old);
    asset_close(&new);
    if (!old_file || !new_file)
        return ok;

    if (path_has_extension(new_file->name, ".h"))
        macros_describe_change(buffer_text(&diff->old.contents), buffer_text(&diff->new.contents),
                               report);
    if (json_array_size(json_object_get(report->facts, "details")) == 0)
        change_say(report, "%sits bytes differ; it goes from %s to %s",
                   has_new ? "it looks the same, but " : "",
                   format_bytes((double)diff->old.contents.size).text,
                   format_bytes((double)diff->new.contents.size).text);
    return ok;
}

static FileChangeReport start_report(Diff *diff, const char *name, const char *change)
{
    FileChangeReport report = {
        .facts = json_pack("{so ss s[]}", "name", json_safe(name), "change", change, "details"),
        .page = diff->page};
    json_array_append_new(diff->files, report.facts);
    review_page_add_section(diff->page, name, change, strcmp(change, "added") != 0);
    return report;
}

/* The span's data is NULL if there is no such file. */
static bool read_contents(Side *side, const ReleaseFile *file, Span *contents, cfa_error *error)
{
    buffer_truncate(&side->contents, 0);
    if (file && !release_read(&side->release, file, &side->contents, error))
        return false;
    *contents = file ? buffer_span(&side->contents) : (Span){0};
    return true;
}

static bool is_for_card(const Diff *diff, const char *name)
{
    if (diff->new.is_asset)
        return path_has_extension(name, ".cff") || path_has_extension(name, ".bmp");
    return strncmp(name, "card/", strlen("card/")) == 0;
}

/* Either file may be NULL. */
static bool compare_files(Diff *diff, const ReleaseFile *old_file, const ReleaseFile *new_file,
                          cfa_error *error)
{
    const char *name = new_file ? new_file->name : old_file->name;
    Span old, new;
    if (!diff->new.is_asset && release_is_about_itself(name))
        return true;
    if (!read_contents(&diff->old, old_file, &old, error) ||
        !read_contents(&diff->new, new_file, &new, error))
        return false;
    if (is_for_card(diff, name))
        update_time_add_file(&diff->time, path_basename(name), old, new);
    bool is_in_both = old_file && new_file;
    if (is_in_both && old.size == new.size &&memcmp(old.data, new.data, new.size) == 0)
        return true;
    if (!is_in_both && string_map_has(&diff->frames, name))
        return true;

    const char *change = old_file ? "removed" : "added";
    FileChangeReport report = start_report(diff, name, is_in_both ? "changed" : change);
    json_object_update_new(
        report.facts,
        json_pack("{so? so?}", "old_bytes", old_file ? json_integer((json_int_t)old.size) : NULL,
                  "new_bytes", new_file ? json_integer((json_int_t) new.size) : NULL));
    return describe_file(diff, old_file, new_file, &report, error);
}

static bool note_frame(void *frames, const char *name, const char *path, cfa_error *error)
{
    (void)path, (void)error;
    string_map_add(frames, text_format("card/%s", name).text);
    return true;
}

/* Only of flipbooks that have changed. A picture that an unchanged one lacks is damage, and is
 * named. */
static void note_frames(Diff *diff, const Side *side, const Side *other)
{
    const ReleaseFiles *files = &side->release.files;
    for (size_t i = 0; i < files->count; i++) {
        const ReleaseFile *file = &files->items[i],
                          *twin = release_find(&other->release, file->name);
        if (!path_has_extension(file->name, ".flp"))
            continue;
        Buffer own = {0}, others = {0};
        Asset asset = {0};
        cfa_error ignored;
        bool is_same = twin && release_read(&side->release, file, &own, &ignored) &&
                       release_read(&other->release, twin, &others, &ignored) &&
                       own.size == others.size &&
                       memcmp(buffer_text(&own), buffer_text(&others), own.size) == 0;
        if (!is_same && open_asset(side, file, &asset) && asset.clip)
            flipbook_visit(&asset, note_frame, &diff->frames, &ignored);
        asset_close(&asset);
        buffer_free(&own);
        buffer_free(&others);
    }
}

static bool compare_all_files(Diff *diff, cfa_error *error)
{
    const Release *old = &diff->old.release, *new = &diff->new.release;
    if (diff->new.is_asset)
        return compare_files(diff, &old->files.items[0], &new->files.items[0], error);
    note_frames(diff, &diff->old, &diff->new);
    note_frames(diff, &diff->new, &diff->old);
    for (size_t i = 0; i < new->files.count; i++)
        if (!compare_files(diff, release_find(old, new->files.items[i].name), &new->files.items[i],
                           error))
            return false;
    for (size_t i = 0; i < old->files.count; i++)
        if (!release_find(new, old->files.items[i].name) &&
            !compare_files(diff, &old->files.items[i], NULL, error))
            return false;
    return true;
}

static bool has_changed(const Diff *diff, const char *name)
{
    for (size_t i = 0; i < json_array_size(diff->files); i++)
        if (strcmp(json_text_of(json_array_get(diff->files, i), "name"), name) == 0)
            return true;
    return false;
}

/* The new build's snapshots show its screens with values, so both builds are drawn with those. */
static void compare_snapshot(Diff *diff, const Snapshot *snapshot)
{
    SnapshotDrawing old = {0}, new = {0};
    cfa_error ignored;
    bool has_input = snapshot->lines.count + snapshot->keys.count > 0;
    if (has_input && (snapshot->keys.count > 0 || has_changed(diff, snapshot->source)) &&
        snapshot_draw(snapshot, release_assets(&diff->old.release), &old, &ignored) &&
        snapshot_draw(snapshot, release_assets(&diff->new.release), &new, &ignored) &&
        !bitmap_equal(&old.picture, &new.picture)) {
        FileChangeReport report =
            start_report(diff, text_format("snapshot %s", snapshot->name).text, "changed");
        json_object_set_new(report.facts, "kind", json_string("snapshot"));
        report.old_panel = old.panel;
        report.new_panel = new.panel;
        change_show(&report, "", &old.picture, &new.picture);
    }
    buffer_free(&old.notices);
    buffer_free(&new.notices);
}

static void compare_projects(Diff *diff)
{
    const json_t *snapshots = json_object_get(diff->new.release.facts, "snapshots");
    for (size_t i = 0; i < json_array_size(snapshots) && json_array_size(diff->files) > 0; i++) {
        Snapshot snapshot = snapshot_from_json(json_array_get(snapshots, i));
        compare_snapshot(diff, &snapshot);
        snapshot_free(&snapshot);
    }
    const char *was = json_text_of(diff->old.release.facts, "boot_splash");
    const char *is = json_text_of(diff->new.release.facts, "boot_splash");
    if (strcmp(was, is) != 0) {
        FileChangeReport report = start_report(diff, "boot-splash", "changed");
        json_object_set_new(report.facts, "kind", json_string("setting"));
        change_say(&report, "it goes from %s to %s", *was ? was : "none", *is ? is : "none");
    }
}

static json_t *describe_side(const Side *side)
{
    const json_t *facts = side->release.facts;
    return json_pack("{so sO? sO?}", "path", json_safe(side->release.path.text), "name",
                     json_object_get(facts, "name"), "version", json_object_get(facts, "version"));
}

static json_t *describe_diff(Diff *diff)
{
    json_t *seconds = json_object();
    update_time_finish(&diff->time);
    for (size_t link = 0; link < LINK_COUNT; link++)
        json_object_set_new(seconds, link_names[link], json_rounded(diff->time.seconds[link]));
    return json_pack("{ss sb so so sO sI so}", "cfa", cfa_version(), "changed",
                     json_array_size(diff->files) > 0, "old", describe_side(&diff->old), "new",
                     describe_side(&diff->new), "changes", diff->files, "update_bytes",
                     (json_int_t)diff->time.bytes_to_write, "update_seconds", seconds);
}

json_t *diff_run(const DiffRequest *request, cfa_error *error)
{
    Diff diff = {.page = request->page, .files = json_array()};
    bool ok = open_side(&diff.old, request->old, request->guard, error) &&
              open_side(&diff.new, request->new, request->guard, error);
    if (ok && diff.old.is_asset != diff.new.is_asset)
        ok = fail_argument(
            error,
            "%s is a single file, and %s is not; compare two builds, two releases or two assets",
            diff.old.is_asset ? request->old : request->new,
            diff.old.is_asset ? request->new : request->old);
    if (ok)
        ok = compare_all_files(&diff, error);
    if (ok)
        compare_projects(&diff);
    json_t *result = ok ? describe_diff(&diff) : NULL;

    Side *sides[] = {&diff.old, &diff.new};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        release_close(&sides[i]->release);
        buffer_free(&sides[i]->contents);
    }
    string_map_free(&diff.frames);
    json_decref(diff.files);
    return result;
}
