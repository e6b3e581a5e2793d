/* Command 41. The vendor's video format is undocumented, so only the slots' state is kept. */
#include "tools/sim/commands/handlers.h"

#include <string.h>

static ModuleCode load_video(Device *device, LoadedFile *slot, const Packet *command)
{
    char name[PACKET_DATA_MAX + 1];
    packet_get_name(command, 2, name);
    ModuleCode code = strlen(name) > CARD_NAME_MAX
                          ? CODE_NOT_FOUND
                          : storage_open(&device->storage, name, OPEN_READ);
    if (code != CODE_OK)
        return code;
    storage_close(&device->storage);
    *slot = (LoadedFile){.state = VIDEO_STOPPED};
    memcpy(slot->name, name, strlen(name));
    return CODE_OK;
}

static ModuleCode control_video(Device *device, LoadedFile *slot, const Packet *command)
{
    unsigned action = command->data[2];
    if (action > VIDEO_TOGGLE_PAUSE || command->length != (action == VIDEO_PLAY ? 6 : 3))
        return CODE_BAD_ARGUMENT;
    if (slot->state == VIDEO_EMPTY)
        return CODE_NO_VIDEO;
    if (action == VIDEO_PLAY) {
        if (command->data[4] >= PANEL_WIDTH || command->data[5] >= PANEL_HEIGHT)
            return CODE_OFF_DISPLAY;
        device_warn(
            device,
            "the vendor's video format is undocumented, so the video is neither checked nor drawn");
        slot->state = VIDEO_PLAYING;
    } else if (action == VIDEO_STOP) {
        slot->state = VIDEO_STOPPED;
    } else if (slot->state != VIDEO_STOPPED) {
        slot->state = slot->state == VIDEO_PLAYING ? VIDEO_PAUSED : VIDEO_PLAYING;
    }
    return CODE_OK;
}

ModuleCode execute_video(Device *device, const Packet *command, Packet *reply)
{
    (void)reply;
    if (command->length < 3 || command->data[0] > VIDEO_CONTROL || command->data[1] >= SLOT_COUNT)
        return CODE_BAD_ARGUMENT;
    LoadedFile *slot = &device->memory.videos[command->data[1]];
    if (command->data[0] == VIDEO_LOAD)
        return load_video(device, slot, command);
    return control_video(device, slot, command);
}
