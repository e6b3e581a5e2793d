#include "tools/asset/asset.h"
#include "tools/base/parallel.h"
#include "tools/cli/common.h"
#include "tools/cli/console.h"
#include "tools/convert/video/video.h"
#include "tools/showing/playback.h"

typedef struct {
    int loops, slot;
    Point at;
    bool clear, pause, stop;
} PlaySettings;

typedef struct {
    PlaySettings play;
    VideoSettings video;
    PortSettings port;
} Settings;

static PlaybackPlace place_of(const PlaySettings *play)
{
    return (PlaybackPlace){play->at, (unsigned)play->loops};
}

static bool play_asset(cfa_module *module, Asset *asset, const PlaySettings *play, cfa_error *error)
{
    size_t picture_count = 0;
    cfa_bundle *pictures = cfa_bundle_new(error);
    bool ok = pictures && playback_list_pictures(asset, pictures, &picture_count, error);
    if (ok && picture_count > 0)
        ok = deploy_with_progress_bar(module, pictures, 0, NULL, error);
    cfa_bundle_free(pictures);
    return ok && playback_play_file(module, asset->file, asset->path.text, place_of(play), error);
}

static bool encode_then_loop(cfa_module *module, const Job *job, const VideoInput *input,
                             const PlaySettings *play, cfa_error *error)
{
    FILE *file = disk_temporary_file();
    if (!file)
        return fail_errno(error, "cannot make a temporary file");
    bool ok = video_write_clip(job, input, file, error);
    console_status("");
    ok = ok && playback_play_file(module, file, job->source, place_of(play), error);
    fclose(file);
    return ok;
}

/* Unless --link or --exact is given, measures the module's link and encodes for that speed. */
static bool play_source(cfa_module *module, const char *path, const VideoInput *input,
                        VideoSettings *video, const PlaySettings *play, cfa_error *error)
{
    if (video->motion.link == UNSET && !video->motion.exact &&
        !playback_measure_link(module, &video->motion.link, error))
        return false;
    Job job = {
        .source = path, .settings = video, .threads = core_count(), .observer = console_observer()};
    if (play->loops != 1)
        return encode_then_loop(module, &job, input, play, error);
    job.observer.progress = NULL;
    return playback_play_live(module, &job, input, play->at, error);
}

static bool play_from_card(cfa_module *module, const char *name, const PlaySettings *play,
                           cfa_error *error)
{
    if (play->stop)
        return cfa_video_stop(module, play->slot, error);
    if (play->pause)
        return cfa_video_toggle_pause(module, play->slot, error);
    if (path_has_extension(name, ".flp") || path_has_extension(name, ".clip"))
        return playback_play_from_card(module, name, place_of(play), error);
    return cfa_video_play(module, play->slot, name, play->at.x, play->at.y, (unsigned)play->loops,
                          error);
}

/* What is to be played: something on the card, a finished clip, or else a video to encode. */
typedef struct {
    const char *path, *card_name;
    Asset asset;
    VideoInput input;
} Playable;

static bool open_playable(Playable *playable, cfa_error *error)
{
    const char *path = playable->path;
    if (path_is_folder(path) || asset_kind_of_file(path) != ASSET_NONE ||
        path_has_extension(path, ".clip")) {
        if (!asset_open(&playable->asset, path, (Point){UNSET, UNSET}, error))
            return false;
        return playable->asset.clip ||
               fail_data(error, "%s is not a clip or a video; use cfa show", path);
    }
    if (!video_input_open(&playable->input, path, error))
        return false;
    if (!playable->input.is_clip)
        return true;
    FILE *file = playable->input.file;
    playable->input.file = NULL;
    return asset_take_file(&playable->asset, path, file, error);
}

/* A clip is already encoded, so picture options are an error and motion options a warning. */
static bool check_nothing_to_convert(const char *path, const VideoSettings *video, cfa_error *error)
{
    const Option *option = option_changed(&picture_option_table, &video->picture);
    if (option)
        return fail_usage(error,
                          "%s is a finished clip, which --%s cannot change; give that to cfa "
                          "video, or play the video itself",
                          input_name(path), option->name);
    option = option_changed(&motion_option_table, &video->motion);
    if (option)
        console_print_message(
            "warning: %s is a finished clip, so --%s has no effect; give that to cfa video",
            input_name(path), option->name);
    return true;
}

static bool play_playable(Playable *playable, Settings *settings, cfa_error *error)
{
    const PlaySettings *play = &settings->play;
    bool is_encoded = playable->card_name || playable->asset.clip;
    if (is_encoded && !check_nothing_to_convert(playable->path, &settings->video, error))
        return false;
    cfa_module *module = connect_one(&settings->port, error);
    if (!module)
        return false;
    bool ok = !play->clear || cfa_clear(module, error);
    if (ok && playable->card_name)
        ok = play_from_card(module, playable->card_name, play, error);
    else if (ok && is_encoded)
        ok = play_asset(module, &playable->asset, play, error);
    else if (ok)
        ok = play_source(module, playable->path, &playable->input, &settings->video, play, error);
    cfa_close(module);
    return ok;
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    Settings *settings = context;
    bool pauses_or_stops = settings->play.pause || settings->play.stop;
    Playable playable = {.path = string_list_count(arguments) > 0 ? string_list_at(arguments, 0)
                                                                  : CARD_PREFIX};
    playable.card_name = card_name_in(playable.path);
    if (pauses_or_stops && !playable.card_name)
        return fail_usage(error,
                          "--pause and --stop are for a video that the module plays from its card");
    if (!pauses_or_stops && playable.card_name && !*playable.card_name)
        return fail_usage(error, "name something to play");

    bool ok = playable.card_name || open_playable(&playable, error);
    playable.input.is_live = settings->play.loops == 1;
    if (ok)
        ok = play_playable(&playable, settings, error);
    asset_close(&playable.asset);
    video_input_close(&playable.input);
    return ok;
}

static const PlaySettings defaults = {.loops = 1};

#define AT(field) offsetof(PlaySettings, field)
static const Option options[] = {
    {"loop", OPT_INT, AT(loops), "N", "play it this many times (default 1); 0 is for ever",
     BETWEEN(0, 1e9)},
    {"at", OPT_POINT, AT(at), "X,Y", "the position of its top left corner on the display",
     BETWEEN(0, 65535)},
    {"clear", OPT_FLAG, AT(clear), NULL, "blank the screen first", NO_LIMITS},
    {"slot", OPT_INT, AT(slot), "N", "which of the module's four video slots, for card:NAME",
     BETWEEN(0, SLOT_COUNT - 1)},
    {"pause", OPT_FLAG, AT(pause), NULL, "pause that slot's video, or let it go on", NO_LIMITS},
    {"stop", OPT_FLAG, AT(stop), NULL, "stop that slot's video", NO_LIMITS},
};
static const OptionTable table = OPTION_TABLE("Playing", options, defaults);

static const OptionGroup groups[] = {{&table, offsetof(Settings, play)},
                                     {&motion_option_table, offsetof(Settings, video.motion)},
                                     {&picture_option_table, offsetof(Settings, video.picture)},
                                     {&drawing_port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command play_command = {
    .name = "play",
    .usage = "CLIP|FOLDER|SOURCE|card:NAME [--loop N] [OPTION]...",
    .summary = "Play a clip, a flipbook or a video",
    .details =
        "A clip is streamed in real time; on too slow a link it loses detail or frames, but keeps "
        "time. A flipbook's FOLDER is first put on the card, if it is not there yet. Any other "
        "SOURCE, or - for standard input, is encoded as it plays, and the Motion and Picture "
        "options apply only then.\n\n"
        "card:NAME is a flipbook's .flp, or a file from the vendor's own encoder, which the module "
        "then plays by itself. cfa cannot write such files: their format is undocumented.\n\n"
        "  cfa play intro.clip --loop 0\n"
        "  ffmpeg -i film.mkv -f nut - | cfa play -",
    .options = groups,
    .settings_size = sizeof(Settings),
    .most_arguments = 1,
    .run = run,
};
