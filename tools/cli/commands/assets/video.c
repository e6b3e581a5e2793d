#include "tools/convert/video/video.h"
#include "tools/cli/common.h"

typedef struct {
    const char *output;
    VideoSettings video;
} Settings;

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    const Settings *settings = context;
    return convert_one(&video_converter, string_list_at(arguments, 0), settings->output,
                       &settings->video, error);
}

static const OptionGroup groups[] = {{&output_option_table, offsetof(Settings, output)},
                                     {&flipbook_option_table, offsetof(Settings, video.flipbook)},
                                     {&motion_option_table, offsetof(Settings, video.motion)},
                                     {&picture_option_table, offsetof(Settings, video.picture)},
                                     {0}};

const Command video_command = {
    .name = "video",
    .usage = "SOURCE -o F.clip|F.h|F.avi [OPTION]..., or SOURCE --flipbook -o FOLDER",
    .summary = "Convert a video for a CFA835",
    .details = "SOURCE is anything that FFmpeg decodes, a GIF, numbered pictures such as "
               "frame%03d.png, or - for standard input. The result is a clip, which cfa play sends "
               "from this computer; give --link to make it fit a serial cable. With --flipbook it "
               "is a folder of pictures instead, which go on the module's card and are shown in "
               "turn. cfa does not write the vendor's video format, which is undocumented; F.avi "
               "is the input for the vendor's encoder.\n\n"
               "  cfa video intro.mp4 --size 244x68 --fit cover --link 115200 -o intro.clip\n"
               "  cfa video spinner.gif --flipbook -o spinner",
    .options = groups,
    .settings_size = sizeof(Settings),
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
