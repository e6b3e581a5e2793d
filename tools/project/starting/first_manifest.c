#include "tools/project/starting/first_manifest.h"

#include "formats/protocol/card_name.h"
#include "formats/support/utf8.h"
#include "tools/base/sequence.h"
#include "tools/convert/font/glyph_renderer.h"
#include "tools/convert/screen/screen.h"
#include "tools/convert/typeface/icon_names.h"
#include "tools/project/asset_build.h"
#include "tools/project/project.h"
#include "tools/project/recipe.h"
#include "tools/project/starting/source_kind.h"
#include "tools/text/ini_line.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { FRAMES_LEAST = 3, ICONS_LISTED = 4 };

typedef struct {
    const char *folder;
    Job job; /* only for its observer */
    Buffer *manifest;
    StringMap taken;   /* the outputs' names, and the sequences that have been seen */
    StringMap artwork; /* the identities of the files that layouts use */
    size_t count;
} FolderScan;

static Path name_output(FolderScan *scan, const SourceKind *kind, const char *source)
{
    const char *extension = kind->extension ? kind->extension : path_extension(source);
    Text stem = source_plain_stem(source, kind);
    Path name = path_format("%s%s", stem.text, extension);
    for (int twin = 2; !string_map_add(&scan->taken, name.text); twin++)
        name = path_format("%s-%d%s", stem.text, twin, extension);
    return name;
}

static bool has_letters(Rasteriser *face)
{
    Buffer store = {0};
    cfa_error ignored;
    Glyph glyph = {.character = 'H'};
    bool has_ink = rasteriser_draw(face, &glyph, &store, &ignored) && glyph.width > 0;
    buffer_free(&store);
    return has_ink;
}

static void choose_characters(const Rasteriser *face, Buffer *keys)
{
    json_t *names = icon_names(face, ICON_NAMES_TO_OFFER);
    int listed = 0;
    for (void *at = json_object_iter(names); at && listed < ICONS_LISTED;
         at = json_object_iter_next(names, at)) {
        const char *name = json_object_iter_key(at);
        bool is_plain = !name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-")];
        if (is_plain &&
            character_is_private((uint32_t)json_integer_value(json_object_iter_value(at))))
            buffer_printf(keys, "icon = %s%s\n", name,
                          listed++ ? "" : " ; a line for each icon that you want");
    }
    json_decref(names);
    buffer_printf(keys, "%scompact = yes\n", listed ? "" : "range = all\n");
}

static void choose_font_keys(const char *path, Buffer *keys)
{
    GlyphRenderer *renderer = calloc(1, sizeof *renderer);
    const Job job = {.source = path, .settings = &font_defaults};
    cfa_error ignored;
    if (renderer && glyph_renderer_open_faces(renderer, &job, &ignored) &&
        glyph_renderer_main(renderer)->face) {
        Rasteriser *face = &renderer->workers[0].rasterisers[0];
        double size = face->pixel_grid > 0 ? face->pixel_grid : 16;
        if (!rasteriser_can_scale(face))
            size = rasteriser_natural_size(face, PANEL_HEIGHT);
        if (rasteriser_can_scale(face) || face->face->num_fixed_sizes > 1)
            buffer_printf(keys, "size = %.4g\n", size);
        if (rasteriser_set_size(face, size, &ignored) && !has_letters(face))
            choose_characters(face, keys);
    }
    if (renderer)
        glyph_renderer_close(renderer);
    free(renderer);
}

static bool convert_target(const FolderScan *scan, const Project *project, cfa_error *error)
{
    const AssetRequest request = {.project = project,
                                  .target = target_at(project, 0),
                                  .observer = {.context = scan->job.observer.context,
                                               .cancelled = scan->job.observer.cancelled}};
    if (request.target->recipe.converter == &file_converter)
        return true;
    MemoryFiles files = {0};
    bool ok = asset_build(&request, &files, error);
    memory_files_free(&files);
    return ok;
}

/* Of a video, only the start. */
static bool try_section(const FolderScan *scan, const SourceKind *kind, const char *section,
                        cfa_error *error)
{
    Path path = path_join(scan->folder, "cfa.ini");
    Buffer text = {0};
    Project project;
    buffer_printf(&text, "%s%s", section, kind == &video_source ? "duration = 0.2\n" : "");
    bool ok = project_read(&project, path.text, buffer_span(&text), error);
    const Mistake *mistake = manifest_mistake_at(&project.manifest, 0);
    if (ok && mistake)
        ok = fail_data(error, "%s", mistake->message);
    if (ok)
        ok = convert_target(scan, &project, error);
    project_free(&project);
    buffer_free(&text);
    return ok;
}

static void add_as_comment(const FolderScan *scan, const char *section, cfa_error *reason)
{
    error_set(reason, reason->status, "%s", message_spell(reason->message, SPELL_AS_KEY).text);
    utf8_make_safe(reason->message);
    job_warn(&scan->job, "left out of the manifest: %s", reason->message);
    buffer_printf(scan->manifest, "\n; %s\n", reason->message);
    for (const char *line = section; *line; line = text_after_separator(line, strcspn(line, "\n")))
        buffer_printf(scan->manifest, "; %.*s\n", (int)strcspn(line, "\n"), line);
}

/* Writes the section even if its file does not convert, and then returns false with the reason. */
static bool write_section(FolderScan *scan, const SourceKind *kind, const char *name,
                          const char *path, Buffer *section, cfa_error *error)
{
    const char *source = path + strlen(path_join(scan->folder, "").text);
    buffer_printf(section, "[%s %s]\n", kind->kind, name_output(scan, kind, name).text);
    if (!ini_line_entry("source = ", source, "", section, error))
        return fail_in(error, "%s", path);
    if (kind == &font_source)
        choose_font_keys(path, section);
    if (kind == &video_source)
        buffer_printf(section, "link = 115200\n");
    return try_section(scan, kind, buffer_text(section), error);
}

static void add_section(FolderScan *scan, const SourceKind *kind, const char *name,
                        const char *path)
{
    Buffer section = {0};
    cfa_error reason;
    if (write_section(scan, kind, name, path, &section, &reason)) {
        buffer_printf(scan->manifest, "\n%s", buffer_text(&section));
        scan->count++;
    } else if (kind != &screen_source) { /* an .ini may be anything */
        add_as_comment(scan, buffer_text(&section), &reason);
    }
    buffer_free(&section);
}

/* Adds the whole sequence at its first picture. False if the picture is not part of one. */
static bool add_if_frame(FolderScan *scan, const char *path)
{
    Path pattern = sequence_around(path, FRAMES_LEAST);
    if (!*pattern.text || path_has_extension(path, ".svg"))
        return false;
    if (!string_map_add(&scan->taken, pattern.text))
        return true;
    const char *name = path_basename(pattern.text);
    int length = (int)strcspn(name, "%");
    while (length > 0 && !isalnum((unsigned char)name[length - 1]))
        length--;
    add_section(scan, &video_source, length ? path_format("%.*s.png", length, name).text : "frames",
                pattern.text);
    return true;
}

static bool is_ignored(const char *name, const char *path)
{
    if (name_is_desktop_file(name) || strcmp(name, "CMakeLists.txt") == 0)
        return true;
    return path_is_folder(path) &&
           (disk_is_link(path) || path_exists(path_join(path, ".cfa-build").text));
}

static bool note_artwork(void *artwork, const char *name, const char *path, cfa_error *error)
{
    (void)name, (void)error;
    string_map_add(artwork, path_identity(path).text);
    return true;
}

static void on_layout_reads(void *artwork, const char *path)
{
    cfa_error ignored;
    if (path_is_pattern(path))
        pattern_visit(path, note_artwork, artwork, &ignored);
    else
        note_artwork(artwork, NULL, path, &ignored);
}

static bool find_layouts_artwork(void *artwork, const char *name, const char *path,
                                 cfa_error *error)
{
    if (is_ignored(name, path))
        return true;
    if (path_is_folder(path))
        return folder_visit(path, find_layouts_artwork, artwork, error);
    cfa_error ignored;
    const Job job = {.source = path,
                     .settings = &screen_defaults,
                     .observer = {.context = artwork, .reads = on_layout_reads}};
    if (path_has_extension(name, ".ini"))
        screen_converter.declare_more_files(&job, &ignored);
    return true;
}

static bool scan_entry(void *context, const char *name, const char *path, cfa_error *error)
{
    FolderScan *scan = context;
    if (is_ignored(name, path))
        return true;
    if (path_is_folder(path))
        return folder_visit(path, scan_entry, context, error);
    const SourceKind *kind = source_kind_of(path);
    /* A screen carries its own pictures and videos, so they need no second copy. */
    if ((kind == &image_source || kind == &video_source) &&
        string_map_has(&scan->artwork, path_identity(path).text))
        return true;
    if (kind && !(kind == &image_source && add_if_frame(scan, path)))
        add_section(scan, kind, name, path);
    return job_check_not_cancelled(&scan->job, error);
}

bool first_manifest_section(const Manifest *manifest, const char *path, Buffer *section,
                            cfa_error *error)
{
    const SourceKind *kind = source_kind_by_decoding(path);
    if (!kind)
        return fail_data(error,
                         "%s is not a font, a picture, a video or a layout that cfa can read",
                         path_basename(path));
    Path folder = path_folder(manifest->path);
    FolderScan scan = {.folder = folder.text};
    for (size_t i = 0; manifest_section(manifest, i); i++)
        string_map_add(&scan.taken, manifest_section(manifest, i)->name);
    bool ok = write_section(&scan, kind, path_basename(path), path, section, error);
    string_map_free(&scan.taken);
    return ok;
}

void first_manifest_start(Buffer *manifest)
{
    buffer_printf(
        manifest,
        "; Build this with: cfa build -o out\n"
        "; A section's keys are its command's options: see cfa font --help, and so on.\n\n"
        "[project]\nformat = %d\npanel = tfk ; or yyk, or tml\n",
        MANIFEST_VERSION);
}

bool first_manifest_write(const char *folder, Observer observer, Buffer *manifest, size_t *count,
                          cfa_error *error)
{
    FolderScan scan = {.folder = folder, .job = {.observer = observer}, .manifest = manifest};
    first_manifest_start(manifest);
    bool ok = folder_visit(folder, find_layouts_artwork, &scan.artwork, error) &&
              folder_visit(folder, scan_entry, &scan, error);
    *count = scan.count;
    string_map_free(&scan.taken);
    string_map_free(&scan.artwork);
    if (ok && scan.count == 0)
        return fail_data(error,
                         "there are no fonts, pictures or videos that convert in %s; put some "
                         "there first, or start from a --template",
                         folder);
    return ok;
}
