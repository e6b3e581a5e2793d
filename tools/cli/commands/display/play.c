#include "tools/asset/asset.h"
#include "tools/cli/common.h"
#include "tools/cli/playback.h"

typedef struct {
    PlaySettings play;
    VideoSettings video;
    PortSettings port;
} Settings;

static bool play_from_card(cfa_module *module, const char *name, const PlaySettings *play,
                           cfa_error *error)
{
    if (play->stop)
        return cfa_video_stop(module, play->slot, error);
    if (play->pause)
        return cfa_video_toggle_pause(module, play->slot, error);
    if (path_has_extension(name, ".flp") || path_has_extension(name, ".clip"))
        return play_card_playlist(module, name, play, error);
    return cfa_video_play(module, play->slot, name, play->at.x, play->at.y, (unsigned)play->loops,
                          error);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    Settings *settings = context;
    const PlaySettings *play = &settings->play;
    bool controls = play->pause || play->stop;
    const char *path =
                   string_list_count(arguments) > 0 ? string_list_at(arguments, 0) : CARD_PREFIX,
               *name = card_name_in(path);
    if (controls ? !name : name && !*name)
        return fail_usage(
            error, controls
                       ? "--pause and --stop are for a video that the module plays from its card"
                       : "name something to play");

    Asset asset = {0};
    bool is_asset = !name && (path_is_folder(path) || asset_kind_of_file(path) != ASSET_NONE ||
                              path_has_extension(path, ".clip"));
    bool ready =
        !is_asset ||
        (asset_open(&asset, path, (Point){UNSET, UNSET}, error) &&
         (asset.clip || fail_data(error, "%s is not a clip or a video; use cfa show", path)));
    cfa_module *module = ready ? connect_one(&settings->port, error) : NULL;
    bool ok = module;
    if (ok && play->clear)
        ok = cfa_clear(module, error);
    if (ok && name)
        ok = play_from_card(module, name, play, error);
    else if (ok && is_asset)
        ok = play_asset(module, &asset, play, error);
    else if (ok)
        ok = play_source(module, path, &settings->video, play, error);
    cfa_close(module);
    asset_close(&asset);
    return ok;
}

static const PlaySettings defaults = {.loops = 1};

#define AT(field) offsetof(PlaySettings, field)
static const Option options[] = {
    {"loop", OPT_INT, AT(loops), "N", "play it this many times (default 1); 0 is for ever",
     BETWEEN(0, 1e9)},
    {"at", OPT_POINT, AT(at), "X,Y", "where its top left corner goes", BETWEEN(0, 65535)},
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
    "play",
    "CLIP|FOLDER|SOURCE|card:NAME [--loop N] [OPTION]...",
    "Play a clip, a flipbook or a video",
    "A clip is streamed in real time; on too slow a link it loses detail or frames, but keeps "
    "time. "
    "A flipbook's FOLDER is first put on the card, if it is not there yet. Any other SOURCE, or - "
    "for standard input, is encoded as it plays, "
    "and only then do the Motion and Picture options count.\n\n"
    "card:NAME is a flipbook's .flp, or a file from the vendor's own encoder, which the module "
    "then plays by itself. "
    "cfa cannot write such files: their format is undocumented.\n\n"
    "  cfa play intro.clip --loop 0\n  ffmpeg -i film.mkv -f nut - | cfa play -",
    groups,
    sizeof(Settings),
    0,
    1,
    run,
};
