/* What both the report and the crew's sheets show of one line. */
#include "export/report/report.h"

#include <string.h>

const hg_column hg_support_columns[] = {
    {"cableway_id", N_("line"), HG_AS_TEXT},
    {"distance_m", N_("from the spar"), HG_AS_LENGTH},
    {"height_m", N_("height"), HG_AS_LENGTH},
    {"saddle_force_kn", N_("greatest saddle force"), HG_AS_TENSION},
    {"break_angle_deg", N_("greatest break angle"), HG_AS_ANGLE},
    {0},
};

const hg_column hg_anchor_columns[] = {
    {"anchor_id", N_("anchor"), HG_AS_TEXT},
    {"kind", N_("kind"), HG_AS_TEXT},
    {"type", N_("type"), HG_AS_TEXT},
    {"azimuth_deg", N_("grid azimuth"), HG_AS_AZIMUTH},
    {"distance_m", N_("from the spar"), HG_AS_DISTANCE},
    {"height_m", N_("rope at"), HG_AS_LENGTH},
    {"force_kn", N_("force"), HG_AS_TENSION},
    {"trees", N_("trees"), HG_AS_WHOLE},
    {"needed_dbh_cm", N_("dbh needed"), HG_AS_NEEDED_DBH},
    {"available_dbh_cm", N_("dbh there"), HG_AS_DBH},
    {"basis", N_("known by"), HG_AS_TEXT},
    {0},
};

void hg_page_add_profile(hg_page *page, const hg_plan *unit, const hg_cableway_row *line) {
    hg_profile_points profile = hg_plan_profile(unit, line->cableway_id);
    hg_line_view view = {line, hg_plan_machine(&page->file->plan, line->machine), profile.items,
                         profile.count,
                         .true_azimuth_deg = hg_cableway_true_azimuth_deg(page, line)};
    for (size_t i = 0; i < unit->supports.count && view.support_count < HG_MAX_SUPPORTS; i++)
        if (hg_id_same(unit->supports.items[i].cableway_id, line->cableway_id))
            view.supports[view.support_count++] = unit->supports.items[i];
    hg_line_drawing(&page->out, &view, page->measure, false);
}

/* Whether it is the line's own, or a guyline of its tower within 60 degrees of its back. */
static bool holds(const hg_anchor_row *anchor, const hg_cableway_row *line) {
    if (anchor->kind != HG_GUYLINE) return hg_id_same(anchor->cableway_id, line->cableway_id);
    return hg_id_same(anchor->landing_id, line->landing_id) &&
           fabs(remainder(anchor->azimuth_deg - line->azimuth_deg, 360)) > 120;
}

static int rank_of(const hg_anchor_row *anchor) {
    static const int RANKS[HG_ANCHOR_KINDS] = {
        [HG_SUPPORT] = 0, [HG_TAILTREE] = 1, [HG_TAILHOLD] = 2, [HG_GUYLINE] = 3};
    return anchor->kind < HG_ANCHOR_KINDS ? RANKS[anchor->kind] : HG_ANCHOR_KINDS;
}

/* Ids of one kind differ only in their numbers, so the shorter is the lower. */
static int by_kind_and_number(const void *first, const void *second) {
    const hg_anchor_row *a = first, *b = second;
    const char *a_id = a->anchor_id ? a->anchor_id : "", *b_id = b->anchor_id ? b->anchor_id : "";
    int order = HG_ORDER(rank_of(a), rank_of(b));
    if (order == 0) order = HG_ORDER(strlen(a_id), strlen(b_id));
    if (order == 0) order = strcmp(a_id, b_id);
    return order != 0 ? order : HG_ORDER(a->shape.feature->id, b->shape.feature->id);
}

void hg_anchors_sort(hg_plan *rows) {
    hg_sort(rows->anchors.items, rows->anchors.count, sizeof(hg_anchor_row), by_kind_and_number);
}

void hg_page_add_anchors(hg_page *page, const hg_plan *rows, const hg_cableway_row *line) {
    hg_plan own = {0};
    for (size_t i = 0; i < rows->anchors.count; i++)
        if (holds(&rows->anchors.items[i], line))
            hg_plan_borrow(&own, HG_LAYER_ANCHORS, &rows->anchors.items[i]);
    hg_anchors_sort(&own);
    hg_text heading = {0};
    hg_text_format(&heading, hg_tr(page->measure, "Anchors of line %s"),
                   hg_page_escape(page, line->cableway_id));
    hg_page_add_table(page, hg_text_get(&heading), &own, HG_LAYER_ANCHORS, HG_FEASIBLE_ROWS,
                      hg_anchor_columns);
    page->out.failed |= own.failed || heading.failed;
    hg_text_free(&heading);
    hg_plan_free(&own);
}
