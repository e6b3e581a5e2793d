/* The Load part: one module, from opening it to PASS or FAIL. The script supplies its serial port.
 */
#include "formats/protocol/card_name.h"
#include "formats/support/error.h"
#include "libcfa/card/bundle.h"
#include "libcfa/module/exchange.h"
#include "tools/browser/page.h"
#include "tools/showing/status.h"

#include <stdio.h>
#include <stdlib.h>

/* The first three suspend the caller. A negative count or false means that the port is lost. */
PAGE_IMPORT(read) int port_read(uint8_t *bytes, size_t room, double deadline_ms);
PAGE_IMPORT(write) bool port_write(const uint8_t *bytes, size_t size);
PAGE_IMPORT(setBaud) bool port_set_baud(unsigned baud);
PAGE_IMPORT(now) double page_now_ms(void);

/* Each packet passes through the browser's own processes. */
enum { BROWSER_LATENCY_MS = 30 };

typedef struct {
    cfa_module *module;
    cfa_bundle *release, *own;
    Buffer splash;
    bool has_stored_splash;
} Unit;

#define fail_lost(error)                                                                           \
    fail(error, CFA_ERROR_PORT,                                                                    \
         "the module was unplugged, or its port has stopped working; plug it in "                  \
         "again")

static bool link_read(void *user, uint8_t *bytes, size_t *size, int64_t deadline_us,
                      cfa_error *error)
{
    (void)user;
    int count = port_read(bytes, *size, (double)deadline_us / 1000);
    *size = (size_t)MAX_OF(count, 0);
    return count >= 0 || fail_lost(error);
}

static bool link_write(void *user, const uint8_t *bytes, size_t size, cfa_error *error)
{
    (void)user;
    return port_write(bytes, size) || fail_lost(error);
}

static bool link_set_baud(void *user, unsigned baud, cfa_error *error)
{
    (void)user;
    return port_set_baud(baud) || fail_lost(error);
}

static int64_t link_now_us(void *user)
{
    (void)user;
    return (int64_t)(page_now_ms() * 1000);
}

PAGE_EXPORT(unitNew) Unit *unit_new(void)
{
    cfa_error error;
    Unit *unit = calloc(1, sizeof *unit);
    if (unit && (unit->release = cfa_bundle_new(&error)) != NULL &&
        (unit->own = cfa_bundle_new(&error)) != NULL)
        return unit;
    if (unit)
        cfa_bundle_free(unit->release);
    free(unit);
    page_check(fail_memory(&error), &error);
    return NULL;
}

/* As in a folder that the command reads, a desktop's litter and cfa's own records are left out. */
PAGE_EXPORT(unitAddFile)
bool unit_add_file(Unit *unit, const char *name, const uint8_t *data, size_t size, bool is_own)
{
    cfa_error error;
    if (is_own && (name_is_desktop_file(name) || bundle_reserves_name(name)))
        return true;
    return page_check(
        card_name_check(name, &error) &&
            cfa_bundle_add(is_own ? unit->own : unit->release, name, data, size, &error),
        &error);
}

/* Call it after adding the release's files. The splash screen may be empty. */
PAGE_EXPORT(unitSetRelease)
bool unit_set_release(Unit *unit, const char *name, const char *version, const char *digest,
                      const uint8_t *splash, size_t splash_size)
{
    cfa_release release = {.size = sizeof release};
    cfa_error error;
    snprintf(release.name, sizeof release.name, "%s", name);
    snprintf(release.version, sizeof release.version, "%s", version);
    snprintf(release.digest, sizeof release.digest, "%s", digest);
    buffer_add(&unit->splash, splash, splash_size);
    return page_check(buffer_check(&unit->splash, &error) &&
                          cfa_bundle_set_release(unit->release, &release, &error),
                      &error);
}

static void report_module(const cfa_info *info)
{
    page_text("model", info->model);
    page_text("version", info->version);
    page_text("hardware", info->hardware);
    page_text("firmware", info->firmware);
    page_text("serial", info->serial);
    page_number("baud", info->baud);
    page_number("columns", info->columns);
    page_number("rows", info->rows);
    page_number("width", info->width);
    page_number("height", info->height);
    page_number("shades", info->shades);
    page_result("module");
}

/* A card that cannot be read is left for the load to report. */
static void report_old_release(cfa_module *module)
{
    cfa_release old = {.size = sizeof old};
    cfa_error ignored;
    if (!cfa_read_release(module, &old, &ignored))
        return;
    page_text("name", old.name);
    page_text("version", old.version);
    page_number("complete", old.complete);
    page_result("oldRelease");
}

/* The IDs are those of the port's USB device, or 0. */
PAGE_EXPORT(unitOpen)
bool unit_open(Unit *unit, const char *port, unsigned vendor, unsigned product)
{
    cfa_error error;
    const UsbId *usb_id = usb_id_find(vendor, product);
    if (usb_id && usb_id->why_unusable)
        return page_check(fail(&error, CFA_ERROR_UNSUPPORTED, "this is %s", usb_id->why_unusable),
                          &error);
    const cfa_link link = {.size = sizeof link,
                           .write = link_write,
                           .read = link_read,
                           .now_us = link_now_us,
                           .set_baud = link_set_baud,
                           .is_usb = usb_id && usb_id->ignores_baud,
                           .latency_ms = BROWSER_LATENCY_MS};
    unit->module = cfa_open_link(
        &link, port, &(cfa_options){.size = sizeof(cfa_options), .notice = page_notice}, &error);
    if (!page_check(unit->module != NULL, &error))
        return false;
    report_module(cfa_get_info(unit->module));
    display_show_status(unit->module, "Loading...");
    report_old_release(unit->module);
    return true;
}

static void on_progress(void *unused, const char *name, uint64_t done, uint64_t total)
{
    (void)unused;
    page_text("name", name);
    page_number("share", (double)done / (double)MAX_OF(total, 1U));
    page_result("progress");
}

static void on_file(void *unused, const cfa_file_result *file)
{
    (void)unused;
    page_text("name", file->name);
    page_number("size", file->size);
    page_number("crc32", file->crc32);
    page_text("sha256", file->sha256);
    page_text("outcome", outcome_name(file->outcome));
    page_number("written_bytes", file->written_bytes);
    page_number("estimated_seconds", file->estimated_seconds);
    page_result("file");
}

static bool store_splash(void *context, cfa_module *module, cfa_error *error)
{
    Unit *unit = context;
    unit->has_stored_splash =
        unit->splash.size > 0 &&
        cfa_show(module, unit->splash.data, unit->splash.size, 0, 0, CFA_SHOW_STORE, error);
    return unit->has_stored_splash || unit->splash.size == 0;
}

/* The splash screen is checked first, so that the wrong module gets no files either. */
static bool load(Unit *unit, cfa_error *error)
{
    const cfa_deploy_options options = {
        .size = sizeof options, .progress = on_progress, .result = on_file};
    if (unit->splash.size > 0 &&
        !display_check_splash(unit->module, buffer_span(&unit->splash), error))
        return false;
    if (!bundle_add_missing(unit->own, unit->release, error))
        return false;
    Digest digest = bundle_digest(unit->own);
    page_number("crc32", bundle_crc(unit->own));
    page_text("sha256", digest_to_text(&digest).text);
    page_result("content");
    bool has_card = unit->module->model->abilities & CAN_GRAPHICS;
    if (!has_card && bundle_count(unit->own) == 0 && unit->splash.size > 0)
        return store_splash(unit, unit->module, error);
    return deploy_with_last_step(unit->module, unit->own, &options,
                                 (DeployLastStep){store_splash, unit}, error);
}

PAGE_EXPORT(unitLoad) bool unit_load(Unit *unit)
{
    cfa_error error;
    if (!page_check(module_result(unit->module, load(unit, &error), &error), &error))
        return false;
    page_number("splashStored", unit->has_stored_splash);
    page_result("loaded");
    return true;
}

/* The script drops the whole instance afterwards, so nothing else is freed. */
PAGE_EXPORT(unitClose) void unit_close(Unit *unit, bool has_passed)
{
    if (unit->module)
        display_show_status(unit->module, has_passed ? "PASS" : "FAIL");
    cfa_close(unit->module);
}
