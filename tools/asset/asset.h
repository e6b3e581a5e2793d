/* Telling finished assets apart, and reading them. */
#ifndef ASSET_ASSET_H
#define ASSET_ASSET_H

#include "formats/files/cff.h"
#include "formats/files/clip.h"
#include "formats/files/splash.h"
#include "formats/screen/scene.h"
#include "tools/base/memory_files.h"
#include "tools/base/options.h"
#include "tools/base/path.h"

#include <cfa/cfa.h>

typedef enum {
    ASSET_NONE,
    ASSET_RLE,
    ASSET_BMP,
    ASSET_RAW,
    ASSET_HEADER,
    ASSET_FONT,
    ASSET_CLIP,
    ASSET_SPLASH,
    ASSET_SCREEN,
    ASSET_UI
} AssetKind;

/* By content, but for a .raw, which has no signature. A BMP counts only if cfa made it. */
AssetKind asset_kind(Span head, const char *path);

/* The same for a file on disk. It leaves a pipe unread, as ASSET_NONE. */
AssetKind asset_kind_of_file(const char *path);
const char *asset_kind_name(AssetKind kind);

static inline bool asset_is_picture(AssetKind kind)
{
    return kind >= ASSET_RLE && kind <= ASSET_HEADER;
}

/* A .raw smaller than the panel needs `raw_size`. */
bool asset_read_picture(AssetKind kind, Span file, Point raw_size, Drawing *drawing,
                        cfa_error *error);

typedef struct {
    AssetKind kind;
    Path path;
    size_t bytes;
    Drawing picture;
    CffFont font;
    Splash splash;
    cfa_screen *screen;
    cfa_ui *ui;
    Buffer screen_file; /* the bytes of either */
    FILE *file;
    ClipReader *clip;
    const MemoryFiles *neighbours; /* if set, a flipbook's pictures are among these */
} Asset;

/* Opens any asset, any BMP that the module takes, or a flipbook's folder. Close it even on failure.
 */
bool asset_open(Asset *asset, const char *path, Point raw_size, cfa_error *error);
/* The same for a file that is open and can seek, and that the asset takes over. */
bool asset_take_file(Asset *asset, const char *path, FILE *file, cfa_error *error);
/* The same for one of these files, which must outlive the asset. */
bool asset_open_in_memory(Asset *asset, const MemoryFiles *files, const char *name, Point raw_size,
                          cfa_error *error);
/* The same for a screen or an interface that has just been made. */
bool asset_take_screen(Asset *asset, Span file, cfa_error *error);
void asset_close(Asset *asset);

static inline bool asset_is_live(const Asset *asset)
{
    return asset->screen || asset->ui;
}

/* The inside of a screen, or of the one that an interface shows. */
Scene *asset_scene(const Asset *asset);

/* Makes an interface show one of its screens, a popup over the first, and draws it. */
const Bitmap *asset_draw_screen(const Asset *asset, int position, const char *language);

/* The glass that it was made for, if it says; else the usual one. */
int asset_panel(const Asset *asset);

/* Draws a clip's next frame on `screen`. A flipbook's pictures are read from beside it. */
bool asset_next_frame(Asset *asset, Bitmap *screen, ClipFrame *frame, cfa_error *error);

/* Calls `visit` for each picture that a flipbook shows, once for each showing. */
bool flipbook_visit(Asset *asset, FolderVisitor *visit, void *context, cfa_error *error);

/* Appends what a screen of cells now shows, as a splash screen. False for a screen of pixels. */
bool screen_write_as_splash(cfa_screen *screen, Buffer *file);

/* What it now shows, at the size of its model's display. It lasts until the screen changes. */
const Bitmap *screen_picture(cfa_screen *screen);

#endif
