/* Written against release 1.0.0, and never to be changed: every function of its header. */
#include <cfa/cfa.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static cfa_error error;
static int failures, packets, results;

#define EXPECT(condition) expect(condition, #condition)

static void expect(bool holds, const char *what)
{
    if (holds)
        return;
    fprintf(stderr, "not so: %s (the last error was: %s)\n", what, error.message);
    failures++;
}

static size_t read_sample(const char *folder, const char *name, uint8_t bytes[4096])
{
    char path[4096];
    snprintf(path, sizeof path, "%s/v1/%s", folder, name);
    FILE *file = fopen(path, "rb");
    if (!file)
        return 0;
    size_t size = fread(bytes, 1, 4096, file);
    fclose(file);
    return size;
}

static void on_port(void *user, const cfa_port *port)
{
    EXPECT(!user && port->path && port->model && port->usb_serial);
}

static void on_trace(void *user, bool sent, const uint8_t *bytes, size_t size)
{
    if (user == &packets && sent && bytes && size > 0)
        packets++;
}

static void on_result(void *user, const cfa_file_result *result)
{
    if (strcmp(result->name, "digits.txt") != 0)
        return;
    EXPECT(user == &results && result->outcome == CFA_FILE_WRITTEN);
    EXPECT(result->size == 9 && result->crc32 == 0xCBF43926);
    results++;
}

static void use_settings(cfa_module *module)
{
    const cfa_info *info = cfa_get_info(module);
    uint8_t reply[CFA_REPLY_MAX];
    size_t size = 0;
    EXPECT(strcmp(info->model, "CFA835") == 0 && info->width == 244 && info->shades == 32);
    EXPECT(cfa_set_contrast(module, 99, &error) && cfa_set_backlight(module, 50, &error));
    EXPECT(cfa_send(module, 13, NULL, 0, reply, &size, &error) && size == 1 && reply[0] == 99);
    EXPECT(!cfa_set_backlight(module, 101, &error) && error.status == CFA_ERROR_ARGUMENT);
    EXPECT(cfa_wait(module, 1, &error));
}

static void use_card(cfa_module *module, const char *samples)
{
    const cfa_deploy_options options = {sizeof options, CFA_DEPLOY_PRUNE, &results, NULL,
                                        on_result};
    char folder[4096];
    snprintf(folder, sizeof folder, "%s/v1/module/card", samples);
    cfa_bundle *bundle = cfa_bundle_new(&error);
    EXPECT(cfa_bundle_add(bundle, "digits.txt", "123456789", 9, &error));
    EXPECT(cfa_bundle_add_folder(bundle, folder, &error));
    EXPECT(cfa_deploy(module, bundle, &options, &error) && results == 1);
    cfa_bundle_free(bundle);

    void *data = NULL;
    size_t size = 0;
    EXPECT(cfa_get(module, "DIGITS.TXT", &data, &size, &error) && size == 9);
    free(data);
    EXPECT(cfa_video_play(module, 0, "digits.txt", 0, 0, 1, &error));
    EXPECT(cfa_video_toggle_pause(module, 0, &error) && cfa_video_stop(module, 0, &error));
    EXPECT(cfa_remove(module, "digits.txt", &error));
    EXPECT(!cfa_get(module, "digits.txt", &data, &size, &error) && error.module_code == 10);
}

static void use_display(cfa_module *module, const char *samples)
{
    static const uint8_t dot[] = {0x80};
    static uint8_t bytes[4096], ink[244 * 68];
    char clip[4096];
    snprintf(clip, sizeof clip, "%s/v1/move.clip", samples);
    EXPECT(cfa_clear(module, &error) && cfa_play(module, clip, 0, 0, 1, &error));
    size_t size = read_sample(samples, "mark.rle", bytes);
    EXPECT(cfa_show(module, bytes, size, CFA_AS_STORED, CFA_AS_STORED, CFA_SHOW_VERIFY, &error));
    size = read_sample(samples, "mark.bmp", bytes);
    EXPECT(cfa_put(module, "mark.bmp", bytes, size, &error));
    EXPECT(cfa_show_card(module, "mark.bmp", 20, 0, CFA_SHOW_TRANSPARENT, &error));
    EXPECT(cfa_load_font(module, 1, "tiny.cff", 0, &error));
    EXPECT(cfa_print(module, 1, "AB", 0, 20, CFA_PRINT_CENTRE, &error));
    EXPECT(cfa_print(module, CFA_ROM_FONT, "Hello", 0, 3, 0, &error));
    EXPECT(cfa_show_pixels(module, dot, 243, 67, 1, 1, 0, &error));
    EXPECT(cfa_screenshot(module, ink, sizeof ink, &error) && ink[sizeof ink - 1] == 0x80);
}

int main(int count, char **words)
{
    const cfa_options options = {sizeof options, 115200, &packets, NULL, NULL, NULL, on_trace};
    if (count != 3)
        return 2;
    EXPECT(*cfa_version() && cfa_list(on_port, NULL, &error));
    EXPECT(!cfa_open("no such port", NULL, &error) && error.status == CFA_ERROR_PORT);
    cfa_module *module = cfa_open(words[1], &options, &error);
    EXPECT(module && packets > 0);
    if (module) {
        use_settings(module);
        use_card(module, words[2]);
        use_display(module, words[2]);
    }
    cfa_close(module);
    return failures > 0;
}
