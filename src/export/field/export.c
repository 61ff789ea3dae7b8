#include "export/field/field.h"

#include "export/report/map_canvas.h"

#include <cpl_conv.h>

/* The lettering of a drawing is sized for this. */
static const double DRAWING_SCALE = 2000;

static bool add_content(hg_export *e, hg_pool *pool, hg_error *error) {
    if (e->outlet.format == HG_PDF) return hg_export_add_sheet_map(e, pool, error);
    if (e->outlet.format == HG_XLSX) {
        hg_export_add_workbook(e);
        return true;
    }
    for (size_t i = 0; i < hg_theme_count; i++)
        hg_export_add_theme(e, &hg_themes[i]);
    if (e->outlet.format != HG_DXF) return true;
    hg_export_add_labels(e);
    hg_box box = hg_units_box(&e->scene.rows);
    if (!hg_box_is_empty(box))
        hg_outlet_add_label(&e->outlet, (hg_label){hg_tr(e->measure, hg_plan_alarm(e->file)),
                                                   {box.left, box.top},
                                                   0xDD0000,
                                                   .size_mm = 4});
    return true;
}

static bool make(hg_export *e, hg_pool *pool, hg_text *bytes, hg_error *error) {
    const hg_plan_file *file = e->file;
    e->outlet.title = hg_pool_format(pool, error, "%s %s", hg_tr(e->measure, "Harvest plan"),
                                     CPLGetFilename(file->path));
    if (!e->outlet.title || !hg_outlet_start(&e->outlet, file->path, error)) return false;
    if (!hg_scene_make(&e->scene, file, (hg_group){file->chosen.items, file->chosen.count}, error))
        return false;
    if (!add_content(e, pool, error)) return false;
    if (e->words.failed) return HG_NO_MEMORY(error);
    return hg_outlet_finish(&e->outlet, bytes, error);
}

bool hg_export_make(hg_export *e, hg_outlet_format format, hg_text *bytes, hg_error *error) {
    hg_pool pool = {0};
    e->outlet = (hg_outlet){format, &e->file->frame, .scale = DRAWING_SCALE};
    e->compass = hg_compass_open(&e->file->frame);
    bool is_made = make(e, &pool, bytes, error);
    hg_compass_free(&e->compass);
    hg_scene_free(&e->scene);
    hg_outlet_free(&e->outlet);
    hg_text_free(&e->words);
    hg_pool_free(&pool);
    return is_made;
}
