/* Lines that cross, whether they are of one block or of two. */
#include "pipeline/finish/finisher.h"

/* One that does not work is never rigged. */
static hg_box box_of(const hg_cableway_row *line) {
    if (line->status == HG_ROW_INFEASIBLE) return HG_NO_BOX;
    return hg_box_of(line->shape.points[0], line->shape.points[1]);
}

/* The tree's leaves are the lines in their order, which is by block and landing. */
static void mark_line(const hg_finisher *f, const hg_box_tree *tree, hg_cableway_row *line) {
    uint32_t sale = hg_finisher_unit(f, line->unit_id)->sale;
    hg_text words = {0};
    line->crossings = 0;
    for (size_t node = hg_box_tree_root(tree);
         (node = hg_box_tree_find(tree, box_of(line), node)) > 0; node = hg_box_tree_skip(node)) {
        const hg_cableway_row *other = &f->plan->cableways.items[node - tree->first_leaf];
        if (!hg_cableway_rows_cross(line, other)) continue;
        if (hg_finisher_unit(f, other->unit_id)->sale != sale) continue;
        hg_text_format(&words, words.count ? ", %s" : "crosses %s", other->cableway_id);
        line->crossings++;
    }
    if (words.count > 0 && line->message) hg_text_format(&words, "; %s", line->message);
    if (words.count > 0) line->message = hg_plan_text(f->plan, hg_text_get(&words));
    f->plan->failed |= words.failed;
    hg_text_free(&words);
}

bool hg_finish_crossings(hg_finisher *f) {
    hg_cableway_row *lines = f->plan->cableways.items;
    size_t count = f->plan->cableways.count;
    hg_box *boxes;
    hg_box_tree tree;
    if (!HG_POOL_ARRAY(&f->scratch, boxes, count, f->error)) return false;
    for (size_t i = 0; i < count; i++)
        boxes[i] = box_of(&lines[i]);
    if (!hg_box_tree_build(&tree, boxes, count, &f->scratch, f->error)) return false;
    for (size_t i = 0; i < count; i++)
        if (lines[i].status != HG_ROW_INFEASIBLE) mark_line(f, &tree, &lines[i]);
    return hg_plan_check(f->plan, f->error);
}
