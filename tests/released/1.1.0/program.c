/* Written against release 1.1.0, and never to be changed: every function that its header added. */
#include <cfa/cfa.h>

#include <stdio.h>
#include <string.h>

static cfa_error error;
static int failures, entries;
static cfa_outcome outcome;

#define EXPECT(condition) expect(condition, #condition)

static void expect(bool holds, const char *what)
{
    if (holds)
        return;
    fprintf(stderr, "not so: %s (the last error was: %s)\n", what, error.message);
    failures++;
}

static void on_notice(void *user, const char *message)
{
    EXPECT(!user && *message);
}

static void use_screen(cfa_module *module, cfa_screen *screen)
{
    static uint8_t drawn[244 * 68], shown[244 * 68];
    const char *const items[] = {"One", "Two"};
    const cfa_update_options options = {
        .size = sizeof options, .flags = CFA_UPDATE_NO_REFRESH, .refresh_ms = 0};
    cfa_screen_on_notice(screen, on_notice, NULL);
    EXPECT(cfa_screen_field(screen, 0) && !cfa_screen_field(screen, 99));
    EXPECT(cfa_screen_set(screen, "trend", "8", &error) &&
           !cfa_screen_set(screen, "none", "", &error));
    EXPECT(cfa_screen_set_items(screen, "menu", items, 2, &error));
    EXPECT(cfa_screen_press(screen, CFA_KEY_DOWN) && !cfa_screen_press(screen, CFA_KEY_LEFT));
    EXPECT(cfa_screen_get(screen, "menu") && !cfa_screen_get(screen, "none"));
    EXPECT(cfa_screen_draw(screen, 0, drawn, sizeof drawn, &error));
    EXPECT(cfa_update(module, screen, &options, &error));
    EXPECT(cfa_screenshot(module, shown, sizeof shown, &error) && memcmp(shown, drawn, 244) == 0);
}

static void on_entry(void *user, const cfa_card_entry *entry)
{
    EXPECT(!user && strcmp(entry->name, "a.txt") == 0 && entry->size == 9 && entry->verified);
    EXPECT(entry->crc32 == 0xCBF43926);
    entries++;
}

static void on_result(void *user, const cfa_file_result *result)
{
    EXPECT(!user && result->written_bytes == (result->outcome == CFA_FILE_WRITTEN ? 9 : 0));
    outcome = result->outcome;
}

static void use_card(cfa_module *module)
{
    const cfa_deploy_options options = {.size = sizeof options, .result = on_result};
    cfa_bundle *bundle = cfa_bundle_new(&error);
    EXPECT(cfa_bundle_add(bundle, "a.txt", "123456789", 9, &error));
    EXPECT(!cfa_verify(module, bundle, &options, &error) && outcome == CFA_FILE_MISSING);
    EXPECT(cfa_deploy(module, bundle, &options, &error) &&
           cfa_verify(module, bundle, NULL, &error));
    EXPECT(cfa_list_card(module, on_entry, NULL, &error) && entries == 1);
    EXPECT(cfa_put(module, "a.txt", "other", 5, &error));
    EXPECT(!cfa_verify(module, bundle, &options, &error) && outcome == CFA_FILE_DIFFERS);
    cfa_bundle_free(bundle);
}

int main(int count, char **words)
{
    if (count != 3)
        return 2;
    char path[4096];
    snprintf(path, sizeof path, "%s/v1.1/panel.screen", words[2]);
    const cfa_options options = {.size = sizeof options, .module_gamma = true};
    cfa_module *module = cfa_open(words[1], &options, &error);
    cfa_screen *screen = cfa_screen_open(path, &error);
    EXPECT(module && screen && !cfa_screen_load("none", 4, &error));
    if (module && screen) {
        cfa_key key;
        bool pressed;
        EXPECT(cfa_next_key(module, 0, &key, &pressed, &error) && key == CFA_KEY_NONE);
        EXPECT(strcmp(cfa_key_name(CFA_KEY_UPPER_LEFT), "upper-left") == 0);
        use_screen(module, screen);
        use_card(module);
    }
    cfa_screen_free(screen);
    cfa_close(module);
    return failures > 0;
}
