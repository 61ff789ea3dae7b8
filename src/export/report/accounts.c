#include "export/report/report.h"

const char *const hg_cost_titles[HG_COST_KINDS] = {[HG_FELLING_COST] = N_("Felling and loading"),
                                                   [HG_YARDING_COST] = N_("Yarding"),
                                                   [HG_HAUL_COST] = N_("Haul"),
                                                   [HG_RIGGING_COST] = N_("Rigging"),
                                                   [HG_SETUP_COST] = N_("Setting up"),
                                                   [HG_LANDING_COST] = N_("Landings"),
                                                   [HG_ROAD_COST] = N_("Spurs"),
                                                   [HG_OTHER_COST] = N_("Overheads")};

/* Without a volume, the figure for each unit of it stays blank. */
static void add_entry(hg_page *page, const char *name, double value, double volume_m3,
                      bool is_sum) {
    double volume = volume_m3 * hg_figure_unit(page->measure, HG_AS_VOLUME).factor;
    if (isnan(value)) return;
    hg_text_format(&page->out, "\n<tr%s><td class=t>%s", is_sum ? " class=sum" : "",
                   hg_tr(page->measure, name));
    hg_page_add_figure_cell(page, HG_AS_WHOLE, value);
    hg_text_add(&page->out, "<td>");
    if (volume > 0)
        hg_text_add(&page->out, hg_figure_of(page->measure, HG_AS_RATIO, value / volume).text);
}

static void add_money(hg_page *page, const hg_scene *scene) {
    hg_text_format(&page->out, "<h3>%s</h3><table><thead><tr><th class=t>",
                   hg_tr(page->measure, "Accounts"));
    hg_page_add_money(page);
    hg_page_say(page, "<th>in all<th>per %s", hg_figure_unit(page->measure, HG_AS_VOLUME).label);
    hg_text_add(&page->out, "<tbody>");
    const hg_unit_row *unit = &scene->total;

    double volume_m3 = unit->volume_m3, credit = scene->timber_credit;
    add_entry(page, N_("Revenue"), unit->revenue, volume_m3, true);
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++) {
        double cost = hg_unit_row_number(unit, hg_cost_names[kind]);
        bool has_credit = kind == HG_ROAD_COST && scene->rows.roads.count > 0;
        if (kind == HG_SETUP_COST && scene->move_in_cost > 0) {
            add_entry(page, N_("Moving in"), scene->move_in_cost, volume_m3, false);
            cost -= scene->move_in_cost;
        }
        add_entry(page, hg_cost_titles[kind], has_credit ? cost + credit : cost, volume_m3, false);
        if (has_credit)
            add_entry(page, N_("Credit for their timber"), 0 - credit, volume_m3, false);
    }
    add_entry(page, N_("Net value"), unit->net_value, volume_m3, true);
    add_entry(page, N_("Before the edits"), unit->previous_net_value, 0, false);
    add_entry(page, N_("Change"), unit->net_change, 0, false);
    hg_text_add(&page->out, "</table>\n");
    if (!(volume_m3 > 0) || isnan(unit->machine_days)) return;
    hg_text_add(&page->out, "<p>");
    hg_page_say(
        page,
        "All costs come to <b>%s</b>, in <b>%s</b> machine days and <b>%s</b> truck "
        "loads.",
        hg_amount_of(page->measure, HG_AS_PRICE, (unit->revenue - unit->net_value) / volume_m3)
            .text,
        hg_figure_of(page->measure, HG_AS_DAYS, unit->machine_days).text,
        hg_figure_of(page->measure, HG_AS_BOUND, unit->truck_loads).text);
    hg_text_add(&page->out, "</p>\n");
}

/* The units and sales that were planned together, and so have one bound. */
typedef struct {
    size_t sales, units;
    double bound, landings_tried, lines_tried;
} tract_sum;

static tract_sum sum_tract(const hg_plan_file *file, const char *tract_id) {
    tract_sum sum = {0};
    for (size_t i = 0; i < file->sales.count; i++) {
        const hg_stored_sale *sale = &file->sales.items[i];
        if (!hg_id_same(sale->row->tract_id, tract_id) || isnan(sale->row->net_value)) continue;
        hg_unit_row total = hg_units_total(file, hg_sale_units(sale));
        sum.sales++;
        sum.units += sale->units.count;
        sum.bound += sale->row->bound;
        sum.landings_tried += total.landings_tried;
        sum.lines_tried += total.lines_tried;
    }
    return sum;
}

static void add_bound(hg_page *page, const hg_scene *scene) {
    hg_measure measure = page->measure;
    tract_sum tract = sum_tract(page->file, scene->sale->row->tract_id);
    double bound = tract.sales > 0 ? tract.bound : NAN, gap_pct = scene->sale->row->gap_pct;
    const char *harvest = hg_page_fact(page, "option.harvest");
    hg_text_format(&page->out, "<h3>%s</h3>", hg_tr(measure, "Bound and gap"));
    if (isnan(bound)) {
        hg_page_add_paragraph(
            page, "",
            hg_page_fact(page, "option.plan") && !hg_page_fact(page, "option.replan")
                ? N_("This layout was checked and priced as drawn, so no bound is known.")
                : N_("No bound was proven for this layout."));
        return;
    }
    hg_text_add(&page->out, "<p>");
    bool cuts_all = harvest && hg_word_same(harvest, "all");
    const char *limit = cuts_all ? hg_tr(measure, " that cuts at least this ground") : "";
    if (tract.sales > 1)
        hg_page_say(page,
                    "These figures are for the %zu sales that were planned together, as they "
                    "may share a road. ",
                    tract.sales);
    else if (tract.units > scene->units.count)
        hg_page_say(page, "These figures are for all of sale %s. ",
                    hg_page_escape(page, scene->sale->row->sale_id));
    hg_page_say(page,
                "Of the %s landings and %s lines that were tried, no choice%s has a net value "
                "over <b>%s</b>.",
                hg_figure_of(measure, HG_AS_WHOLE, tract.landings_tried).text,
                hg_figure_of(measure, HG_AS_WHOLE, tract.lines_tried).text, limit,
                hg_figure_of(measure, HG_AS_BOUND, bound).text);
    if (!isnan(gap_pct))
        hg_page_say(page, " The gap to this plan is <b>%s</b> of the logging cost.",
                    hg_amount_of(measure, HG_AS_PERCENT, gap_pct).text);
    hg_text_add(&page->out, "</p>\n");
}

static void add_reason(hg_page *page, const hg_plan *rows, hg_fate reason) {
    double area_ha = 0, volume_m3 = 0;
    size_t count = 0;
    for (size_t i = 0; i < rows->unharvested.count; i++) {
        const hg_unharvested_row *row = &rows->unharvested.items[i];
        if (row->reason != reason) continue;
        count++;
        area_ha += row->area_ha;
        volume_m3 += row->volume_m3;
    }
    if (count == 0) return;
    hg_text_format(&page->out, "\n<tr><td class=w><b>%s</b>: %s",
                   hg_tr(page->measure, hg_reasons[reason].name),
                   hg_tr(page->measure, hg_reasons[reason].cause));
    hg_page_add_figure_cell(page, HG_AS_AREA, area_ha);
    hg_page_add_figure_cell(page, HG_AS_VOLUME, volume_m3);
}

static void add_standing(hg_page *page, const hg_plan *rows) {
    hg_text_format(&page->out, "<h3>%s</h3>", hg_tr(page->measure, "Left standing"));
    if (rows->unharvested.count == 0) {
        hg_page_add_paragraph(page, "", N_("No ground is left out."));
        return;
    }
    hg_text_format(&page->out, "<table><thead><tr><th class=t>%s", hg_tr(page->measure, "why"));
    hg_page_add_heading_cell(page, N_("area"), HG_AS_AREA);
    hg_page_add_heading_cell(page, N_("forgone"), HG_AS_VOLUME);
    hg_text_add(&page->out, "<tbody>");
    for (hg_fate reason = 0; reason < HG_HARVESTED; reason++)
        add_reason(page, rows, reason);
    hg_text_add(&page->out, "</table>\n");
}

void hg_page_add_accounts(hg_page *page, const hg_scene *scene) {
    hg_text_add(&page->out, "<div class=\"pair\"><div>");
    add_money(page, scene);
    hg_text_add(&page->out, "</div><div>");
    add_standing(page, &scene->rows);
    add_bound(page, scene);
    hg_text_add(&page->out, "</div></div>\n");
}
