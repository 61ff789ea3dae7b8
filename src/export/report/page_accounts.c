/* A unit's accounts, its bound, and what it leaves standing. */
#include "export/report/page.h"

#include "pipeline/unit_plan.h"

const hg_reason hg_reasons[HG_HARVESTED] = {
    {"not to be cut", "a rule, a stream buffer, the ownership or the planner says so"},
    {"no data", "it has no elevation or no volume, or is off the vegetation map"},
    {"no timber", "nothing grows there, or it is water or a road"},
    {"unreachable", "no line or skid path that was tried can yard it"},
    {"uneconomic", "it could be yarded, but not at a profit"},
};

/* Without a volume, the figure for each unit of it stays blank. */
static void add_entry(hg_page *page, const char *name, double value, double volume_m3,
                      bool is_sum) {
    double volume = volume_m3 * hg_figure_unit(page->measure, HG_AS_VOLUME).factor;
    if (isnan(value)) return;
    hg_text_format(&page->out, "\n<tr%s><td class=t>%s", is_sum ? " class=sum" : "", name);
    hg_page_add_figure_cell(page, HG_AS_WHOLE, value);
    if (volume > 0)
        hg_text_format(&page->out, "<td>%.2f", value / volume);
    else
        hg_text_add(&page->out, "<td>");
}

static void add_money(hg_page *page, const hg_saved_unit *saved) {
    static const char *const COSTS[][2] = {{"felling_cost", "Felling and loading"},
                                           {"yarding_cost", "Yarding"},
                                           {"haul_cost", "Haul"},
                                           {"rigging_cost", "Rigging"},
                                           {"setup_cost", "Moving in"},
                                           {"landing_cost", "Landings"},
                                           {"road_cost", "Spurs"},
                                           {"other_cost", "Overheads"}};
    _Static_assert(HG_COUNT(COSTS) == HG_COST_KINDS, "every cost has a row");
    hg_text_add(&page->out, "<h3>Accounts</h3><table><thead><tr><th class=t>");
    hg_page_add_money(page);
    hg_text_format(&page->out, "<th>in all<th>per %s<tbody>",
                   hg_figure_unit(page->measure, HG_AS_VOLUME).label);
    const hg_feature *unit = saved->feature;
    const hg_saved_rows *spurs = &saved->rows[HG_SAVED_SPURS];
    double volume_m3 = hg_record_number(unit, "volume_m3"),
           credit = hg_saved_sum(spurs, "timber_credit");
    add_entry(page, "Revenue", hg_record_number(unit, "revenue"), volume_m3, true);
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++) {
        double cost = hg_record_number(unit, COSTS[kind][0]);
        bool has_credit = kind == HG_ROAD_COST && spurs->count > 0;
        add_entry(page, COSTS[kind][1], has_credit ? cost + credit : cost, volume_m3, false);
        if (has_credit) add_entry(page, "Credit for their timber", 0 - credit, volume_m3, false);
    }
    add_entry(page, "Net value", hg_record_number(unit, "net_value"), volume_m3, true);
    add_entry(page, "Before the edits", hg_record_number(unit, "previous_net_value"), 0, false);
    add_entry(page, "Change", hg_record_number(unit, "net_change"), 0, false);
    hg_text_add(&page->out, "</table>\n");
}

static void add_bound(hg_page *page, const hg_feature *unit) {
    hg_measure measure = page->measure;
    double bound = hg_record_number(unit, "bound"), gap_pct = hg_record_number(unit, "gap_pct");
    const char *harvest = hg_saved_fact(page->plan, "option.harvest");
    hg_text_add(&page->out, "<h3>Bound and gap</h3><p>");
    if (isnan(bound)) {
        hg_text_add(&page->out, hg_saved_fact(page->plan, "option.plan")
                                    ? "This layout was checked and priced as drawn, so no bound "
                                      "is known.</p>\n"
                                    : "No bound was proven for this layout.</p>\n");
        return;
    }
    hg_text_format(
        &page->out,
        "Of the %s landings and %s lines that were tried, no choice%s has a net value "
        "over <b>%s</b>.",
        hg_figure_of(measure, HG_AS_WHOLE, hg_record_number(unit, "landings_tried")).text,
        hg_figure_of(measure, HG_AS_WHOLE, hg_record_number(unit, "lines_tried")).text,
        harvest && hg_word_same(harvest, "all") ? " that leaves no more standing" : "",
        hg_figure_of(measure, HG_AS_BOUND, bound).text);
    if (!isnan(gap_pct))
        hg_text_format(&page->out, " The gap to this plan is <b>%s</b> of the logging cost.",
                       hg_amount_of(measure, HG_AS_PERCENT, gap_pct).text);
    hg_text_add(&page->out, "</p>\n");
}

static void add_standing(hg_page *page, const hg_saved_rows *rows) {
    hg_text_add(&page->out, "<h3>Left standing</h3>");
    if (rows->count == 0) {
        hg_text_add(&page->out, "<p>No ground is left out.</p>\n");
        return;
    }
    hg_text_add(&page->out, "<table><thead><tr><th class=t>why");
    hg_page_add_heading_cell(page, &(hg_column){NULL, "area", HG_AS_AREA});
    hg_page_add_heading_cell(page, &(hg_column){NULL, "forgone", HG_AS_VOLUME});
    hg_text_add(&page->out, "<tbody>");
    for (size_t i = 0; i < rows->count; i++) {
        const hg_saved_row *row = &rows->items[i];
        hg_text_add(&page->out, "\n<tr><td class=w>");
        for (hg_fate fate = 0; fate < HG_HARVESTED; fate++)
            if (hg_saved_is(row, "reason", hg_fate_names[fate]))
                hg_text_format(&page->out, "<b>%s</b>: %s", hg_reasons[fate].name,
                               hg_reasons[fate].cause);
        hg_page_add_figure_cell(page, HG_AS_AREA, hg_record_number(row->feature, "area_ha"));
        hg_page_add_figure_cell(page, HG_AS_VOLUME, hg_record_number(row->feature, "volume_m3"));
    }
    hg_text_add(&page->out, "</table>\n");
}

void hg_page_add_accounts(hg_page *page, const hg_saved_unit *unit) {
    hg_text_add(&page->out, "<div class=\"pair\"><div>");
    add_money(page, unit);
    hg_text_add(&page->out, "</div><div>");
    add_standing(page, &unit->rows[HG_SAVED_UNHARVESTED]);
    add_bound(page, unit->feature);
    hg_text_add(&page->out, "</div></div>\n");
}
