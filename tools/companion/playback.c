#include "tools/companion/playback.h"

#include "formats/protocol/wire.h"
#include "libcfa/card/bundle.h"
#include "libcfa/display/player.h"
#include "libcfa/module/exchange.h"
#include "tools/base/parallel.h"
#include "tools/cli/common.h"
#include "tools/convert/video/video.h"

#include <stdlib.h>

static bool play_file(cfa_module *module, FILE *file, const char *name, const char *card_folder,
                      const PlaySettings *play, cfa_error *error)
{
    return player_play_file(
        module, file, name,
        (PlayerOptions){.x = play->at.x, .y = play->at.y, .folder = card_folder},
        (unsigned)play->loops, error);
}

static bool add_picture(void *context, const char *name, const char *path, cfa_error *error)
{
    cfa_bundle *bundle = context;
    return card_index_find(&bundle->names, name) || bundle_add_path(bundle, name, path, error);
}

bool play_asset(cfa_module *module, Asset *asset, const PlaySettings *play, cfa_error *error)
{
    cfa_bundle *bundle = cfa_bundle_new(error);
    bool ok = bundle;
    if (ok)
        ok = flipbook_visit(asset, add_picture, bundle, error);
    if (ok && bundle_count(bundle) != 0)
        ok = deploy_with_progress_bar(module, bundle, 0, NULL, error);
    cfa_bundle_free(bundle);
    return ok && play_file(module, asset->file, asset->path.text, NULL, play, error);
}

bool play_card_playlist(cfa_module *module, const char *name, const PlaySettings *play,
                        cfa_error *error)
{
    void *data;
    size_t size;
    if (!cfa_get(module, name, &data, &size, error))
        return false;
    FILE *file = input_spool(NULL, (Span){data, size}, error);
    Path folder = path_with_slashes(name);
    folder.text[path_basename(folder.text) - folder.text] = '\0';
    bool ok = file && play_file(module, file, name, folder.text, play, error);
    if (file)
        fclose(file);
    free(data);
    return ok;
}

/* Ptys and some bridges ignore the baud rate. One long ping tells whether this link does. */
static bool find_link(cfa_module *module, int *link, cfa_error *error)
{
    int64_t time_us;
    size_t bytes;
    if (!module_result(module, exchange_time_ping(module, &time_us, &bytes, error), error))
        return false;
    bool is_slow = time_us >= wire_time_us(module->info.baud, bytes);
    for (int i = 1; is_slow && i < LINK_COUNT; i++)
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

static bool record_and_loop(cfa_module *module, const Job *job, const VideoInput *input,
                            const PlaySettings *play, cfa_error *error)
{
    FILE *file = disk_temporary_file();
    if (!file)
        return fail_errno(error, "cannot make a temporary file");
    bool ok = video_write_clip(job, input, file, error);
    console_status("");
    ok = ok && play_file(module, file, job->source, NULL, play, error);
    fclose(file);
    return ok;
}

bool play_source(cfa_module *module, const char *path, const VideoInput *input,
                 VideoSettings *video, const PlaySettings *play, cfa_error *error)
{
    if (video->motion.link == UNSET && !video->motion.exact &&
        !find_link(module, &video->motion.link, error))
        return false;
    Job job = {
        .source = path, .settings = video, .threads = core_count(), .observer = console_observer()};
    if (play->loops != 1)
        return record_and_loop(module, &job, input, play, error);
    job.observer.progress = NULL;
    LivePlayback playback = {module, {.x = play->at.x, .y = play->at.y, .live = true}, NULL};
    bool ok = video_encode(&job, input, (FrameSink){play_frame, &playback}, error);
    return playback.player ? player_close(playback.player, ok, error) : ok;
}
