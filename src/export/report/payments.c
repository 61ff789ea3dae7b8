/* The tables that say who pays what of the costs that are shared. */
#include "export/report/report.h"

#include "plan/sharing.h"

static const hg_stored_sale *sale_of(const hg_page *page, uint32_t unit) {
    return &page->file->sales.items[page->file->roles[unit].sale];
}

/* With its sale, unless that is the sheet's. */
static void add_unit_name(hg_page *page, const hg_scene *scene, uint32_t unit) {
    hg_page_add_unit_link(page, unit);
    if (sale_of(page, unit) != scene->sale)
        hg_page_say(page, " (sale %s)", hg_page_escape(page, sale_of(page, unit)->row->sale_id));
}

static void add_road(hg_page *page, const hg_scene *scene, const hg_item *item) {
    const hg_road_row *road = item->row;
    double paid = 0;
    for (size_t i = 0; i < item->payers.count; i++)
        if (sale_of(page, item->payers.items[i].unit) == scene->sale)
            paid += item->payers.items[i].share->cost;
    hg_page_add_text(page, "\n<tr><td class=t>", road->road_id, "");
    hg_page_add_text(page, "<td class=t>", road->parent_id, "");
    hg_page_add_figure_cell(page, HG_AS_DISTANCE, road->length_m);
    hg_page_add_figure_cell(page, HG_AS_VOLUME, road->volume_m3);
    hg_page_add_figure_cell(page, HG_AS_WHOLE, road->road_cost);
    hg_page_add_figure_cell(page, HG_AS_WHOLE, paid);
    hg_text_add(&page->out, "<td class=w>");
    for (size_t i = 0; i < item->payers.count; i++) {
        hg_payer payer = item->payers.items[i];
        if (i > 0) hg_text_add(&page->out, "; ");
        add_unit_name(page, scene, payer.unit);
        hg_text_format(&page->out, ": %s",
                       hg_figure_of(page->measure, HG_AS_WHOLE, payer.share->cost).text);
    }
}

static void add_headings(hg_page *page, const hg_column *columns, size_t count) {
    for (size_t i = 0; i < count; i++)
        hg_page_add_heading_cell(page, columns[i].heading, columns[i].showing);
    hg_text_add(&page->out, "<tbody>");
}

void hg_page_add_sale_roads(hg_page *page, const hg_scene *scene) {
    static const hg_column COLUMNS[] = {
        {NULL, N_("spur"), HG_AS_TEXT},
        {NULL, N_("leaves spur"), HG_AS_TEXT},
        {NULL, N_("length"), HG_AS_DISTANCE},
        {NULL, N_("volume hauled"), HG_AS_VOLUME},
        {NULL, N_("cost less timber"), HG_AS_WHOLE},
        {NULL, N_("this sale pays"), HG_AS_WHOLE},
        {NULL, N_("who pays what"), HG_AS_TEXT},
    };
    if (scene->rows.roads.count == 0) return;
    hg_page_start_table(page, N_("Roads"), HG_COUNT(COLUMNS), N_("sale"), scene->sale->row->sale_id,
                        false);
    add_headings(page, COLUMNS, HG_COUNT(COLUMNS));
    for (size_t i = 0; i < scene->items.count; i++) {
        const hg_item *item = &page->file->ledger.items.items[scene->items.items[i]];
        if (item->kind == HG_ROAD_SHARE) add_road(page, scene, item);
    }
    hg_text_format(&page->out, "\n<tr class=sum><td class=t>%s<td>", hg_tr(page->measure, "total"));
    hg_page_add_figure_cell(page, HG_AS_DISTANCE,
                            hg_plan_sum(&scene->rows, HG_LAYER_ROADS, "length_m"));
    hg_text_add(&page->out, "<td>");
    hg_page_add_figure_cell(page, HG_AS_WHOLE,
                            hg_plan_sum(&scene->rows, HG_LAYER_ROADS, "road_cost"));
    hg_page_add_figure_cell(page, HG_AS_WHOLE, scene->total.road_cost);
    hg_text_add(&page->out, "<td></table>\n");
    hg_page_add_paragraph(page, "note",
                          N_("Each spur is paid for once, by the "
                             "volume that each unit sends over it."));
}

static bool is_shared(const hg_item *item, uint32_t unit) {
    return item->payers.count > 1 || item->owner != unit;
}

static void add_share(hg_page *page, const hg_scene *scene, const hg_share_row *share,
                      const hg_item *item) {
    static const char *const KINDS[HG_SHARE_KINDS] = {[HG_ROAD_SHARE] = N_("spur "),
                                                      [HG_LANDING_SHARE] = N_("landing "),
                                                      [HG_SETUP_SHARE] = N_("setting up at "),
                                                      [HG_RIGGING_SHARE] = N_("rigging line "),
                                                      [HG_MOVE_IN_SHARE] = N_("moving in ")};
    hg_text_add(&page->out, "\n<tr><td class=w>");
    hg_page_add_text(page, hg_tr(page->measure, KINDS[share->kind]), share->item_id,
                     "<td class=w>");
    if (item->row) add_unit_name(page, scene, item->owner);
    hg_page_add_figure_cell(page, HG_AS_WHOLE, (double)item->payers.count);
    hg_page_add_figure_cell(page, HG_AS_WHOLE, item->cost);
    hg_page_add_figure_cell(page, HG_AS_VOLUME, share->volume_m3);
    hg_page_add_figure_cell(page, HG_AS_PERCENT,
                            100 * hg_share_part(share->volume_m3, item->volume_m3));
    hg_page_add_figure_cell(page, HG_AS_WHOLE, share->cost);
}

void hg_page_add_unit_shares(hg_page *page, const hg_scene *scene) {
    static const hg_column COLUMNS[] = {
        {NULL, N_("for"), HG_AS_TEXT},
        {NULL, N_("on the sheet of"), HG_AS_TEXT},
        {NULL, N_("units"), HG_AS_WHOLE},
        {NULL, N_("whole cost"), HG_AS_WHOLE},
        {NULL, N_("this unit sends"), HG_AS_VOLUME},
        {NULL, N_("its share"), HG_AS_PERCENT},
        {NULL, N_("it pays"), HG_AS_WHOLE},
    };
    uint32_t index = scene->units.items[0];
    const hg_plan *unit = &page->file->units.items[index];
    size_t shown = 0;
    for (size_t i = 0; i < unit->shares.count; i++) {
        const hg_item *item = hg_ledger_item(&page->file->ledger, index, i);
        if (!is_shared(item, index)) continue;
        if (shown++ == 0) {
            hg_page_start_table(page, N_("Shared costs"), HG_COUNT(COLUMNS), N_("unit"),
                                unit->unit_id, false);
            add_headings(page, COLUMNS, HG_COUNT(COLUMNS));
        }
        add_share(page, scene, &unit->shares.items[i], item);
    }
    if (shown == 0) return;
    hg_text_add(&page->out, "</table>\n");
    hg_page_add_paragraph(
        page, "note",
        N_("The accounts hold these shares, and the whole cost of "
           "what only this unit uses. A landing, line or spur is listed, with all its volume, "
           "on the sheet of the unit that sends most over it."));
}
