#include "tools/plugins/svg/boxes.h"

#include "tools/plugins/svg/names.h"
#include "tools/plugins/svg/probes.h"

#include <math.h>

/*
 * A level or upright line has no size without its stroke. librsvg stretches such a line's ink to
 * the origin, so the stroke is measured on the side where the ink reaches less far.
 */
static Window line_with_stroke(Window line, Window ink)
{
    if (line.height == 0) {
        double half = fmin(line.y - ink.y, ink.y + ink.height - line.y);
        return (Window){line.x, line.y - half, line.width, 2 * half};
    }
    double half = fmin(line.x - ink.x, ink.x + ink.width - line.x);
    return (Window){line.x - half, line.y, 2 * half, line.height};
}

/* For text, renderers agree only on the ink. */
static bool measure(Rendering *rendering, Window page, const char *id, bool is_text, Window *bounds)
{
    Window outline, ink;
    if (!renderer_measure(rendering, page, id, &outline, &ink))
        return false;
    if (is_text && ink.width > 0)
        *bounds = ink;
    else
        *bounds =
            outline.width > 0 && outline.height > 0 ? outline : line_with_stroke(outline, ink);
    return bounds->width > 0 && bounds->height > 0;
}

static bool covers_page(Window clip, Window page)
{
    return clip.width > page.width - 1 && clip.height > page.height - 1;
}

static void measure_box(Rendering *rendering, Window page, size_t position, SvgBox *box)
{
    Window other;
    box->has_bounds = measure(rendering, page, probe_id(position, PROBE_ELEMENT).text, box->is_text,
                              &box->bounds);
    /* Some exporters clip every group to the page, which says nothing about a group inside it. */
    if (measure(rendering, page, probe_id(position, PROBE_CLIP).text, false, &other) &&
        (!covers_page(other, page) || !box->has_bounds || covers_page(box->bounds, page))) {
        box->bounds = other;
        box->has_bounds = true;
    }
    box->has_baseline =
        measure(rendering, page, probe_id(position, PROBE_BASELINE).text, false, &other);
    box->baseline = box->has_baseline ? other.y : 0;
}

/* Copies in a <use> have the same id. */
static void hide(xmlNode *root, xmlNode *target)
{
    const char *id = element_get(target, "id");
    for (xmlNode *element = root; element; element = element_next(element, root))
        if (element == target || (id && g_strcmp0(element_get(element, "id"), id) == 0))
            element_add_style(element, "display:none!important;opacity:0!important");
}

void boxes_cut_out(Document *document, Window page, SvgBox *boxes, size_t count)
{
    Probes probes = probes_begin(document);
    GPtrArray *elements = g_ptr_array_new();
    for (size_t i = 0; i < count; i++)
        g_ptr_array_add(elements, names_find(document, boxes[i].name, &boxes[i].match_count));
    for (size_t i = 0; i < count; i++)
        if (elements->pdata[i])
            probes_add(&probes, elements->pdata[i], i, &boxes[i]);

    cfa_error ignored; /* drawing will report it */
    Rendering *rendering = renderer_load(probes.root, &ignored);
    if (rendering)
        for (size_t i = 0; i < count; i++) {
            measure_box(rendering, page, i, &boxes[i]);
            if (elements->pdata[i] == probes.root)
                boxes[i].has_bounds = measure(rendering, page, NULL, false, &boxes[i].bounds);
        }
    renderer_close(rendering);

    probes_remove(&probes);
    for (size_t i = 0; i < count; i++)
        if (elements->pdata[i])
            hide(probes.root, elements->pdata[i]);
    g_ptr_array_unref(elements);
}
