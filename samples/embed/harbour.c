/* harbour PORT FOLDER: brings the card up to date with a built FOLDER, then draws a screen. */
#include "assets.h" /* made by cfa_add_assets() */

#include <cfa/cfa.h>

#include <stdio.h>

static bool update_card(cfa_module *module, const char *folder, cfa_error *error)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/card", folder);
    cfa_bundle *bundle = cfa_bundle_new(error);
    bool ok = bundle && cfa_bundle_add_folder(bundle, path, error) &&
              cfa_deploy(module, bundle, NULL, error);
    cfa_bundle_free(bundle);
    return ok;
}

static bool draw(cfa_module *module, const char *folder, cfa_error *error)
{
    char clip[4096];
    snprintf(clip, sizeof clip, "%s/host/%s", folder, ASSET_TIDE_CLIP_NAME);
    return cfa_clear(module, error) &&
           cfa_show_card(module, ASSET_TOWER_BMP_NAME, 2, 0, 0, error) &&
           cfa_load_font(module, 1, ASSET_TITLE_CFF_NAME, 0, error) &&
           cfa_print(module, 1, "Harbour Light", 72, 12, 0, error) &&
           cfa_play(module, clip, 0, 48, 1, error);
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fprintf(stderr, "usage: harbour PORT FOLDER\n");
        return 2;
    }
    cfa_error error;
    cfa_module *module = cfa_open(argv[1], NULL, &error);
    bool ok = module && update_card(module, argv[2], &error) && draw(module, argv[2], &error);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    cfa_close(module);
    return ok ? 0 : 1;
}
