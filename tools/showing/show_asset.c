#include "tools/showing/show_asset.h"

static bool show_screen(cfa_module *module, const char *path, cfa_error *error)
{
    Asset asset;
    bool ok = asset_open(&asset, path, (Point){UNSET, UNSET}, error);
    if (ok)
        ok = asset.ui ? cfa_ui_update(module, asset.ui, NULL, error)
                      : cfa_update(module, asset.screen, NULL, error);
    asset_close(&asset);
    return ok;
}

bool show_asset(cfa_module *module, const char *path, cfa_error *error)
{
    AssetKind kind = asset_kind_of_file(path);
    if (kind == ASSET_FONT) {
        if (!cfa_load_font(module, SLOT_COUNT - 1, path_basename(path), 0, error))
            return false;
        return cfa_clear(module, error) &&
               cfa_print(module, SLOT_COUNT - 1, "Aa 123", 0, 0, 0, error);
    }
    if (kind == ASSET_SCREEN || kind == ASSET_UI)
        return show_screen(module, path, error);
    if (kind == ASSET_CLIP)
        return cfa_clear(module, error) && cfa_play(module, path, 0, 0, 1, error);
    if (kind != ASSET_RLE && kind != ASSET_BMP && kind != ASSET_SPLASH)
        return true;
    Buffer file = {0};
    bool ok = file_read(path, &file, error) && cfa_clear(module, error);
    if (ok)
        ok = cfa_show(module, file.data, file.size, CFA_AS_STORED, CFA_AS_STORED, 0, error);
    buffer_free(&file);
    return ok;
}
