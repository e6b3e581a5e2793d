#include "tools/showing/playback.h"

#include "formats/protocol/wire.h"
#include "libcfa/card/bundle.h"
#include "libcfa/display/player.h"
#include "libcfa/module/exchange.h"
#include "tools/convert/video/video.h"

#include <stdlib.h>

static bool add_picture(void *context, const char *name, const char *path, cfa_error *error)
{
    cfa_bundle *bundle = context;
    return card_index_find(&bundle->names, name) || bundle_add_path(bundle, name, path, error);
}

bool playback_list_pictures(Asset *asset, cfa_bundle *bundle, size_t *count, cfa_error *error)
{
    bool ok = flipbook_visit(asset, add_picture, bundle, error);
    *count = bundle_count(bundle);
    return ok;
}

bool playback_play_file(cfa_module *module, FILE *file, const char *name, PlaybackPlace place,
                        cfa_error *error)
{
    return player_play_file(module, file, name, (PlayerOptions){.x = place.at.x, .y = place.at.y},
                            place.loops, error);
}

bool playback_play_from_card(cfa_module *module, const char *name, PlaybackPlace place,
                             cfa_error *error)
{
    void *data;
    size_t size;
    if (!cfa_get(module, name, &data, &size, error))
        return false;
    FILE *file = input_spool(NULL, (Span){data, size}, error);
    Path folder = path_with_slashes(name);
    folder.text[path_basename(folder.text) - folder.text] = '\0';
    const PlayerOptions options = {.x = place.at.x, .y = place.at.y, .folder = folder.text};
    bool ok = file && player_play_file(module, file, name, options, place.loops, error);
    if (file)
        fclose(file);
    free(data);
    return ok;
}

/* Ptys and some bridges ignore the baud rate. One long ping tells whether this link does. */
bool playback_measure_link(cfa_module *module, int *link, cfa_error *error)
{
    int64_t time_us;
    size_t bytes;
    if (!module_result(module, exchange_time_ping(module, &time_us, &bytes, error), error))
        return false;
    bool is_slow = time_us >= wire_time_us(module->info.baud, bytes);
    if (is_slow)
        for (int i = 1; i < LINK_COUNT; i++)
            *link = link_bauds[i] == module->info.baud ? i : *link;
    return true;
}

typedef struct {
    cfa_module *module;
    PlayerOptions options;
    Player *player;
} LivePlayback;

static bool play_frame(void *context, const ClipInfo *info, const ClipFrame *frame,
                       cfa_error *error)
{
    LivePlayback *playback = context;
    if (!playback->player)
        playback->player = player_open(playback->module, info, playback->options, error);
    if (!module_result(playback->module, playback->player != NULL, error))
        return false;
    return player_add(playback->player, frame, error);
}

bool playback_play_live(cfa_module *module, const Job *job, const VideoInput *input, Point at,
                        cfa_error *error)
{
    LivePlayback playback = {module, {.x = at.x, .y = at.y, .live = true}, NULL};
    bool ok = video_encode(job, input, (FrameSink){play_frame, &playback}, error);
    return playback.player ? player_close(playback.player, ok, error) : ok;
}
