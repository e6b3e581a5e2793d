#include "tools/studio/routes.h"

#include "tools/base/embedded.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"
#include "tools/studio/upload.h"

#include <stdlib.h>
#include <string.h>

enum { JSON_LIMIT_BYTES = 4 << 20 };
enum {
    HTTP_OK = 200,
    HTTP_BAD_REQUEST = 400,
    HTTP_FORBIDDEN = 403,
    HTTP_NOT_FOUND = 404,
    HTTP_TOO_LARGE = 413
};

extern const EmbeddedFile studio_page_files[];

static json_t *api_quit(StudioState *state, const json_t *request, cfa_error *error)
{
    (void)request, (void)error;
    tasks_close(&state->tasks);
    return json_object();
}

static const struct {
    const char *path;
    ApiFunction *function;
} api_routes[] = {
    {"api/schema", api_schema},
    {"api/project", api_project},
    {"api/layout", api_layout},
    {"api/files", api_files},
    {"api/changes", api_changes},
    {"api/edit", api_edit},
    {"api/undo", api_undo},
    {"api/redo", api_redo},
    {"api/add-file", api_add_file},
    {"api/use-folder", api_use_folder},
    {"api/use-template", api_use_template},
    {"api/template-picture", api_template_picture},
    {"api/build", api_build},
    {"api/cancel", api_cancel},
    {"api/failures", api_failures},
    {"api/picture", api_picture},
    {"api/source-picture", api_source_picture},
    {"api/export-avi", api_export_avi},
    {"api/families", api_families},
    {"api/characters", api_characters},
    {"api/glyph", api_glyph},
    {"api/retouch", api_retouch},
    {"api/modules", api_modules},
    {"api/mirror", api_mirror},
    {"api/doctor", api_doctor},
    {"api/deploy", api_deploy},
    {"api/strings", api_strings},
    {"api/edit-interface", api_edit_interface},
    {"api/screen-pictures", api_screen_pictures},
    {"api/pack", api_pack},
    {"api/release-changes", api_release_changes},
    {"api/replace-file", api_replace_file},
    {"api/video-length", api_video_length},
    {"api/quit", api_quit},
};

/* A request that has been let in. It is for a file, a function, or else an upload. */
typedef struct {
    const EmbeddedFile *file;
    ApiFunction *function;
    Buffer body;
    IncomingFile upload;
    bool has_failed;
    cfa_error error;
} Visit;

static bool refuse(HttpResponse *response, unsigned status, const char *text)
{
    *response = (HttpResponse){.status = status, .type = "text/plain; charset=utf-8"};
    buffer_printf(&response->body, "%s\n", text);
    return false;
}

/* Takes over `json`. */
static void answer_with(HttpResponse *response, unsigned status, json_t *json)
{
    *response = (HttpResponse){.status = status, .type = "application/json"};
    json_append(json, false, &response->body);
    json_decref(json);
}

/* Work that was overtaken by newer work is no failure of the request. */
static bool answer_with_error(const Router *router, HttpResponse *response, unsigned status,
                              const cfa_error *error)
{
    bool is_cancelled = error->status == CFA_ERROR_CANCELLED;
    answer_with(response, is_cancelled ? HTTP_OK : status,
                json_pack("{so sb}", "failure",
                          describe_message(&router->state.workspace, error->message), "isCancelled",
                          is_cancelled));
    return false;
}

static bool begin_upload(Router *router, const HttpRequest *request, Visit *visit,
                         HttpResponse *refusal)
{
    const char *length = request->header(request, "Content-Length");
    if (length && !upload_check_size(strtoll(length, NULL, 10), &visit->error))
        return answer_with_error(router, refusal, HTTP_TOO_LARGE, &visit->error);
    visit->has_failed = !upload_begin(&visit->upload, &router->state,
                                      request->query(request, "name"), &visit->error);
    return true;
}

static bool on_begin(void *context, HttpRequest *request, HttpResponse *refusal)
{
    Router *router = context;
    const char *path = access_check(&router->access, request);
    if (!path)
        return refuse(refusal, HTTP_FORBIDDEN,
                      "Open the whole address that cfa studio printed when it started.");
    Visit *visit = request->state = calloc(1, sizeof *visit);
    if (!visit)
        return refuse(refusal, HTTP_TOO_LARGE, "The studio is out of memory.");

    bool is_post = strcmp(request->method, "POST") == 0;
    if (is_post && strcmp(path, "api/upload") == 0)
        return begin_upload(router, request, visit, refusal);
    if (is_post) {
        for (size_t i = 0; i < COUNT_OF(api_routes); i++)
            if (strcmp(api_routes[i].path, path) == 0)
                visit->function = api_routes[i].function;
    } else {
        for (const EmbeddedFile *file = studio_page_files; file->name; file++)
            if (strcmp(file->name, *path ? path : "index.html") == 0)
                visit->file = file;
    }
    return visit->function || visit->file ||
           refuse(refusal, HTTP_NOT_FOUND, "The studio has no such page.");
}

/* After a failure the rest is read and dropped, since a browser takes no answer before that. */
static void on_receive(void *context, HttpRequest *request, Span part)
{
    Visit *visit = request->state;
    (void)context;
    if (visit->has_failed || visit->file)
        return;
    if (!visit->function)
        visit->has_failed = !upload_receive(&visit->upload, part, &visit->error);
    else if (visit->body.size + part.size > JSON_LIMIT_BYTES)
        visit->has_failed = !fail_argument(&visit->error, "the request is over the limit of %d MB",
                                           JSON_LIMIT_BYTES >> 20);
    else
        buffer_add(&visit->body, part.data, part.size);
    if (visit->has_failed)
        upload_close(&visit->upload);
}

static const char *type_of(const char *name)
{
    if (path_has_extension(name, ".js"))
        return "text/javascript; charset=utf-8";
    if (path_has_extension(name, ".css"))
        return "text/css; charset=utf-8";
    return path_has_extension(name, ".svg") ? "image/svg+xml" : "text/html; charset=utf-8";
}

static json_t *call_function(Router *router, Visit *visit)
{
    json_t *request = json_loadb(buffer_text(&visit->body), visit->body.size, 0, NULL),
           *answer = NULL;
    error_set(&visit->error, CFA_ERROR_SYSTEM, "out of memory");
    if (json_is_object(request))
        answer = visit->function(&router->state, request, &visit->error);
    else
        error_set(&visit->error, CFA_ERROR_ARGUMENT, "the request is not a JSON object");
    json_decref(request);
    return answer;
}

static json_t *finish_upload(Router *router, Visit *visit)
{
    if (!upload_finish(&visit->upload, &router->state, &visit->error))
        return NULL;
    upload_close(&visit->upload);
    return json_pack("{so}", "path", describe_text(path_basename(visit->upload.path.text)));
}

static void on_respond(void *context, HttpRequest *request, HttpResponse *response)
{
    Router *router = context;
    Visit *visit = request->state;
    if (visit->file) {
        *response = (HttpResponse){.status = HTTP_OK, .type = type_of(visit->file->name)};
        buffer_add(&response->body, visit->file->contents.data, visit->file->contents.size);
        return;
    }
    json_t *answer = NULL;
    if (!visit->has_failed)
        answer = visit->function ? call_function(router, visit) : finish_upload(router, visit);
    if (answer)
        answer_with(response, HTTP_OK, answer);
    else
        answer_with_error(router, response, HTTP_BAD_REQUEST, &visit->error);
}

static void on_end(void *context, HttpRequest *request)
{
    Visit *visit = request->state;
    (void)context;
    if (!visit)
        return;
    upload_close(&visit->upload);
    buffer_free(&visit->body);
    free(visit);
}

HttpHandler router_handler(Router *router)
{
    return (HttpHandler){router, access_headers, on_begin, on_receive, on_respond, on_end};
}
