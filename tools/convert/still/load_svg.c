#include "formats/system/file.h"

#include "formats/system/disk.h"
#include "tools/base/path.h"
#include "tools/convert/decode/plugin.h"
#include "tools/convert/decode/svg_plugin.h"
#include "tools/convert/still/loaders.h"
#include "tools/system/files.h"
#include <math.h>
#include <string.h>

static bool render(const SvgPlugin *plugin, Svg *svg, Scaler *scaler, cfa_error *error)
{
    uint8_t pixels[PANEL_PIXELS * LAYOUT_GREY_ALPHA];
    Point size = scaler->placement.scaled;
    if (!plugin->render(svg, scaler->placement.window, size, pixels, error))
        return false;
    if (!scaler_expect(scaler, size, (Window){0, 0, size.x, size.y}, true, error))
        return false;
    for (int y = 0; y < size.y; y++)
        scaler_add_row(scaler, y, pixels + (ptrdiff_t)y * size.x * LAYOUT_GREY_ALPHA,
                       LAYOUT_GREY_ALPHA);
    return true;
}

static int to_pixels(double distance)
{
    return (int)lround(CLAMP(distance, -SOURCE_SIDE_MAX, SOURCE_SIDE_MAX));
}

static Rect to_output(const Placement *placement, Window bounds)
{
    Window window = placement->window;
    Rect content = placement->content;
    double across = content.width / window.width, down = content.height / window.height;
    int left = to_pixels((bounds.x - window.x) * across),
        top = to_pixels((bounds.y - window.y) * down);
    int right = to_pixels((bounds.x + bounds.width - window.x) * across);
    int bottom = to_pixels((bounds.y + bounds.height - window.y) * down);
    return (Rect){content.x + left, content.y + top, MAX_OF(right - left, 1),
                  MAX_OF(bottom - top, 1)};
}

/* All are measured before any is hidden, since one may be inside another. */
static void cut_out(const SvgPlugin *plugin, Svg *svg, const Scaler *scaler)
{
    Cutout *cutouts = scaler->settings->cutouts;
    for (size_t i = 0; i < scaler->settings->cutout_count; i++) {
        Window bounds;
        cutouts[i].outcome =
            plugin->measure(svg, cutouts[i].id, &bounds) ? CUTOUT_FOUND : CUTOUT_MISSING;
        if (cutouts[i].outcome == CUTOUT_FOUND)
            cutouts[i].box = to_output(&scaler->placement, bounds);
    }
    for (size_t i = 0; i < scaler->settings->cutout_count; i++)
        plugin->hide(svg, cutouts[i].id);
}

static bool is_inside(const char *path, const char *folder)
{
    size_t length = strlen(folder);
    if (length > 0 && strchr(disk_separators(), folder[length - 1]))
        length--;
    return strncmp(path, folder, length) == 0 && path[length] &&
           strchr(disk_separators(), path[length]);
}

/* A drawing from a stranger must not bring in what else is on the disk, by a symbolic link either.
 */
static bool read_link(void *context, const char *link, Buffer *contents, cfa_error *refusal)
{
    const Still *still = context;
    if (strcmp(still->path, "-") == 0)
        return fail_data(refusal, "standard input has no folder to look in; embed it");
    Path folder = path_folder(still->path), path = path_join(folder.text, link);
    Path real_folder, real_path;
    if (!disk_resolve(*folder.text ? folder.text : ".", real_folder.text))
        return fail_errno(refusal, "cannot find %s", folder.text);
    bool exists = disk_resolve(path.text, real_path.text);
    bool leads_out = exists ? !is_inside(real_path.text, real_folder.text)
                            : disk_is_absolute(link) || strstr(link, "..");
    if (leads_out)
        return fail_data(refusal, "it is outside the SVG's folder; move it there, or embed it");
    if (!job_reads(still->job, path.text, refusal))
        return false;
    if (disk_look(path.text).kind != DISK_FILE)
        return fail_data(refusal, "there is no such file; put it beside the SVG, or embed it");
    return file_read(path.text, contents, refusal);
}

static void warn(void *context, const char *message)
{
    const Still *still = context;
    job_warn(still->job, "%s: %s", input_name(still->path), message);
}

bool load_svg(const Still *still, Scaler *scaler, cfa_error *error)
{
    const SvgPlugin *plugin = plugin_load(PLUGIN_SVG, error);
    if (!plugin)
        return false;
    Buffer contents = {0};
    SourceShape shape;
    Svg *svg = NULL;
    if (file_read_stream(still->file, "the SVG", &contents, error))
        svg = plugin->open(buffer_span(&contents), &(SvgHost){(void *)still, read_link, warn},
                           &shape, error);
    buffer_free(&contents);
    if (!svg)
        return false;

    bool ok = scaler_plan(scaler, &shape, error);
    if (ok) {
        cut_out(plugin, svg, scaler);
        ok = render(plugin, svg, scaler, error);
    }
    plugin->close(svg);
    return ok;
}

typedef struct {
    const Still *still;
    cfa_error *error;
    bool ok;
} LinkListing;

static bool declare_link(void *context, const char *link, Buffer *contents, cfa_error *refusal)
{
    LinkListing *listing = context;
    Path path = path_join(path_folder(listing->still->path).text, link);
    (void)contents, (void)refusal;
    if (listing->ok && path_exists(path.text))
        listing->ok = job_reads(listing->still->job, path.text, listing->error);
    return true;
}

static void ignore_warning(void *context, const char *message)
{
    (void)context, (void)message;
}

bool svg_declare_links(const Still *still, cfa_error *error)
{
    cfa_error ignored; /* loading the picture will report it */
    LinkListing listing = {still, error, true};
    Buffer contents = {0};
    const SvgPlugin *plugin = plugin_load(PLUGIN_SVG, &ignored);
    if (plugin && file_read_stream(still->file, "the SVG", &contents, &ignored))
        plugin->list_links(buffer_span(&contents),
                           &(SvgHost){&listing, declare_link, ignore_warning});
    buffer_free(&contents);
    return listing.ok;
}
