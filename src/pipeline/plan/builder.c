#include "pipeline/plan/builder.h"

bool hg_draw_outline(hg_plan_builder *b, size_t first, hg_row_shape *shape) {
    const hg_shape *joined =
        hg_mosaic_join(&b->bench, b->pieces.items + first, b->pieces.count - first);
    return hg_shape_write(&b->bench, joined, b->plan->unit_m, &b->plan->pool, &shape->outline,
                          b->error);
}

void hg_plan_remark(hg_plan *plan, const char **message, const char *words) {
    if (!words) return;
    *message = hg_pool_format(&plan->pool, NULL, "%s%s%s", *message ? *message : "",
                              *message ? "; " : "", words);
    if (!*message) plan->failed = true;
}
