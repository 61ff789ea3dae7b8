/* What the search never lays out but a planner may: landings side by side, a line over a landing,
 * and one line rigged twice. */
#include "pipeline/finish/finisher.h"

typedef struct {
    hg_finisher *f;
    hg_box_tree landings; /* a leaf for each row; empty for those that the rules leave out */
} clash_finder;

static hg_point place_of(const hg_plan *plan, const hg_landing_row *landing) {
    return hg_plan_point_m(plan, landing->shape.points[0]);
}

/* The next landing of a unit's sale in a box, or NULL. Start with `node` at 0. */
static hg_landing_row *next_landing(const clash_finder *c, const char *unit_id, hg_box box,
                                    size_t *node) {
    const hg_box_tree *tree = &c->landings;
    for (*node = *node > 0 ? hg_box_tree_skip(*node) : hg_box_tree_root(tree);
         (*node = hg_box_tree_find(tree, box, *node)) > 0; *node = hg_box_tree_skip(*node)) {
        hg_landing_row *landing = &c->f->plan->landings.items[*node - tree->first_leaf];
        if (hg_finisher_unit(c->f, landing->unit_id)->sale == hg_finisher_unit(c->f, unit_id)->sale)
            return landing;
    }
    return NULL;
}

static void tell(const clash_finder *c, const char *unit_id, const char *noun, const char *id,
                 const char **message, const char *words) {
    hg_plan_note(c->f->plan, HG_NOTE_WARNING, hg_finisher_unit(c->f, unit_id), "%s %s: %s", noun,
                 id, words);
    hg_plan_remark(c->f->plan, message, words);
}

/* Two on one spot have a warning of their own. */
static void check_landing(const clash_finder *c, hg_landing_row *landing) {
    double spacing_m = c->f->tract->inputs->config->landing.min_spacing_m;
    hg_point at = place_of(c->f->plan, landing);
    hg_box box = hg_box_grow(hg_box_of(at, at), spacing_m);
    size_t node = 0;
    for (const hg_landing_row *other; (other = next_landing(c, landing->unit_id, box, &node));) {
        double apart_m = hg_point_distance(at, place_of(c->f->plan, other));
        if (other >= landing || apart_m < HG_SAME_SPOT_M || apart_m >= spacing_m - 1e-3) continue;
        hg_error words;
        hg_error_set(&words, HG_OK,
                     "it is %.0f m from landing %s, under the %.0f m of landings.min_spacing",
                     floor(apart_m + 1e-3), other->landing_id, spacing_m);
        tell(c, landing->unit_id, "landing", landing->landing_id, &landing->message, words.message);
    }
}

static void check_passage(const clash_finder *c, hg_cableway_row *line) {
    const hg_plan *plan = c->f->plan;
    hg_point spar = hg_plan_point_m(plan, line->shape.points[0]);
    hg_edge yarded = {spar, hg_point_along(spar, hg_point_heading(line->azimuth_deg * HG_PI / 180),
                                           line->yarding_m)};
    hg_box box = hg_box_grow(hg_box_of(yarded.a, yarded.b), HG_LANDING_BERTH_M);
    size_t node = 0;
    for (const hg_landing_row *other; (other = next_landing(c, line->unit_id, box, &node));) {
        hg_point at = place_of(plan, other);
        if (hg_point_distance(at, spar) < HG_SAME_SPOT_M) continue;
        if (hg_point_distance(at, hg_edge_nearest(yarded, at)) >= HG_LANDING_BERTH_M) continue;
        hg_error words;
        hg_error_set(&words, HG_OK, "it yards over landing %s", other->landing_id);
        tell(c, line->unit_id, "line", line->cableway_id, &line->message, words.message);
    }
}

/* A landing's lines follow each other. */
static void check_twins(const clash_finder *c, hg_cableway_row *line) {
    const hg_cableway_row *lines = c->f->plan->cableways.items;
    for (size_t i = (size_t)(line - lines); i-- > 0;) {
        const hg_cableway_row *other = &lines[i];
        if (!hg_id_same(other->landing_id, line->landing_id)) return;
        if (cos((other->azimuth_deg - line->azimuth_deg) * HG_PI / 180) <= HG_SAME_LINE) continue;
        hg_error words;
        hg_error_set(&words, HG_OK,
                     "it runs within 3.5 degrees of line %s, so one line is rigged twice",
                     other->cableway_id);
        tell(c, line->unit_id, "line", line->cableway_id, &line->message, words.message);
    }
}

static bool is_ruled(const hg_landing_row *landing) {
    return landing->status != HG_ROW_INFEASIBLE && landing->stand != 1;
}

bool hg_finish_clashes(hg_finisher *f) {
    hg_plan *plan = f->plan;
    clash_finder c = {.f = f};
    hg_box *boxes;
    if (!HG_POOL_ARRAY(&f->scratch, boxes, plan->landings.count, f->error)) return false;
    for (size_t i = 0; i < plan->landings.count; i++) {
        hg_point at = place_of(plan, &plan->landings.items[i]);
        boxes[i] = is_ruled(&plan->landings.items[i]) ? hg_box_of(at, at) : HG_NO_BOX;
    }
    if (!hg_box_tree_build(&c.landings, boxes, plan->landings.count, &f->scratch, f->error))
        return false;
    for (size_t i = 0; i < plan->landings.count; i++)
        if (is_ruled(&plan->landings.items[i])) check_landing(&c, &plan->landings.items[i]);
    for (size_t i = 0; i < plan->cableways.count; i++) {
        if (plan->cableways.items[i].status == HG_ROW_INFEASIBLE) continue;
        check_passage(&c, &plan->cableways.items[i]);
        check_twins(&c, &plan->cableways.items[i]);
    }
    return hg_plan_check(plan, f->error);
}
