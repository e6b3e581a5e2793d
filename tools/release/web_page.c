#include "tools/release/web_page.h"

#include "formats/screen/storage.h"
#include "formats/support/deflate.h"
#include "formats/support/error.h"
#include "libcfa/ui/ui.h"
#include "tools/base/embedded.h"
#include "tools/base/json.h"
#include "tools/preview/data_uri.h"
#include "tools/preview/page.h"
#include "tools/release/pack.h"

#include <string.h>

extern const EmbeddedFile release_page_files[], webassembly_files[];

/* What the page's script unpacks: a line of JSON, and then the bytes that it gives the sizes of. */
typedef struct {
    json_t *parts;
    Buffer bytes;
} Payload;

static void add_part(Payload *payload, const char *name, const char *use, Span bytes)
{
    json_array_append_new(payload->parts, json_pack("{ss ss sI}", "name", name, "use", use, "size",
                                                    (json_int_t)bytes.size));
    buffer_add(&payload->bytes, bytes.data, bytes.size);
}

/* The page's libcfa has no zlib. The browser unpacks the whole payload instead. */
static bool add_screen(Payload *payload, const char *name, Span file, cfa_error *error)
{
    Asset asset = {0};
    Buffer unpacked = {0};
    bool ok = asset_take_screen(&asset, file, error) &&
              screen_write(asset.ui ? &asset.ui->file : &asset.screen->scene.file, false, &unpacked,
                           error);
    add_part(payload, name, asset_kind_name(asset.kind), buffer_span(&unpacked));
    buffer_free(&unpacked);
    asset_close(&asset);
    return ok || fail_in(error, "%s", name);
}

/* The preview's data shows the other files of host/. */
static bool add_file(Payload *payload, const Release *release, const ReleaseFile *file,
                     cfa_error *error)
{
    Buffer contents = {0};
    bool ok = release_read(release, file, &contents, error);
    AssetKind kind = asset_kind(buffer_span(&contents), file->name);
    if (strncmp(file->name, "card/", strlen("card/")) == 0)
        add_part(payload, file->name, "card", buffer_span(&contents));
    else if (strcmp(file->name, json_text_of(release->facts, "boot_splash")) == 0)
        add_part(payload, file->name, "splash", buffer_span(&contents));
    else if (ok && (kind == ASSET_SCREEN || kind == ASSET_UI))
        ok = add_screen(payload, file->name, buffer_span(&contents), error);
    buffer_free(&contents);
    return ok &&
           (payload->bytes.size <= (size_t)WEB_PAGE_MB_MAX << 20 ||
            fail_data(error,
                      "the release is over the limit of %d MB for a web page; pack it as a zip",
                      WEB_PAGE_MB_MAX));
}

static bool write_payload(const Release *release, Buffer *text, cfa_error *error)
{
    Payload payload = {.parts = json_array()};
    add_part(&payload, "libcfa", "code", webassembly_files[0].contents);
    bool ok = true;
    for (size_t i = 0; ok && i < release->files.count; i++)
        ok = add_file(&payload, release, &release->files.items[i], error);
    json_t *index = json_pack(
        "{ss ss ss so sO so}", "cfa", cfa_version(), "name", json_text_of(release->facts, "name"),
        "version", json_text_of(release->facts, "version"), "digest", json_digest(&release->digest),
        "snapshots", json_object_get(release->facts, "snapshots"), "parts", payload.parts);
    Buffer whole = {0}, packed = {0};
    json_append(index, false, &whole);
    buffer_add(&whole, payload.bytes.data, payload.bytes.size);
    deflate_append(&packed, buffer_span(&whole));
    base64_append(text, buffer_span(&packed));
    text->failed |= !index || payload.bytes.failed || whole.failed || packed.failed;
    json_decref(index);
    buffer_free(&payload.bytes);
    buffer_free(&whole);
    buffer_free(&packed);
    return ok;
}

static bool copy_preview_data(const Release *release, Buffer *data, cfa_error *error)
{
    Buffer html = {0};
    bool ok = release_read(release, release_find(release, PAGE_NAME), &html, error);
    Span found = page_find_data(buffer_text(&html));
    buffer_add(data, found.data, found.size);
    buffer_free(&html);
    return ok;
}

static void write_script(Buffer *script)
{
    static const char *const names[] = {"libcfa.js", "serial.js", "try.js", "load.js", "main.js"};
    buffer_printf(script, "%s", page_part("page.js"));
    for (size_t i = 0; i < COUNT_OF(names); i++)
        buffer_printf(script, "%s", embedded_text(release_page_files, names[i]));
}

/* The browser runs the script only if it has this digest, and the script checks the data's. */
static void write_html(const Buffer *preview, const Buffer *payload, Buffer *html)
{
    Buffer script = {0}, script_digest = {0};
    write_script(&script);
    Digest digest = span_digest(buffer_span(&script));
    base64_append(&script_digest, (Span){digest.bytes, sizeof digest.bytes});
    Hasher hasher = hasher_start();
    hasher_add(&hasher, buffer_span(preview));
    hasher_add(&hasher, buffer_span(payload));
    digest = hasher_finish(&hasher);
    DigestText data_digest = digest_to_text(&digest);
    const char *const replacements[][2] = {
        {"SCRIPT_DIGEST", buffer_text(&script_digest)},
        {"/* page.css */", page_part("page.css")},
        {"/* release.css */", embedded_text(release_page_files, "release.css")},
        {"\"data\"", buffer_text(preview)},
        {"DATA_DIGEST", data_digest.text},
        {"PAYLOAD", buffer_text(payload)},
        {"/* script */", buffer_text(&script)},
    };
    const char *rest = embedded_text(release_page_files, "release.html");
    for (size_t i = 0; i < COUNT_OF(replacements); i++) {
        rest = page_append_up_to(rest, replacements[i][0], html);
        buffer_add(html, replacements[i][1], strlen(replacements[i][1]));
    }
    buffer_printf(html, "%s", rest);
    html->failed |= script.failed || script_digest.failed || preview->failed || payload->failed;
    buffer_free(&script);
    buffer_free(&script_digest);
}

static bool write_web_page(const Release *release, FILE *file, cfa_error *error)
{
    if (!webassembly_files[0].name)
        return fail(error, CFA_ERROR_UNSUPPORTED,
                    "this cfa was built without WebAssembly, so it cannot make a web page; install "
                    "clang, lld, "
                    "wasi-libc and libclang-rt-dev-wasm32, and build it again in a new folder");
    Buffer preview = {0}, payload = {0}, html = {0};
    bool ok =
        copy_preview_data(release, &preview, error) && write_payload(release, &payload, error);
    if (ok)
        write_html(&preview, &payload, &html);
    ok = ok && buffer_check(&html, error) &&
         (fwrite(html.data, 1, html.size, file) == html.size ||
          fail_errno(error, "cannot write the page"));
    buffer_free(&preview);
    buffer_free(&payload);
    buffer_free(&html);
    return ok;
}

bool release_write(const Release *release, const char *name, FILE *file, cfa_error *error)
{
    return path_has_extension(name, ".html") ? write_web_page(release, file, error)
                                             : release_write_zip(release, file, error);
}
