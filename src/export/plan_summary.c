#include "export/summary.h"

#include <cpl_string.h>

/* Further units and sentences are only in the plan. */
enum { MAX_ROWS = 30, MAX_SENTENCES = 40, MAX_ID_WIDTH = 24, MAX_CAUSES = 3 };

static void add_id(hg_text *text, const char *id, int width) {
    for (const char *c = id; *c; c++)
        hg_text_bytes(text, (unsigned char)*c < ' ' ? " " : c, 1);
    for (int i = CPLStrlenUTF8(id); i < width; i++)
        hg_text_add(text, " ");
}

static void add_unit(hg_text *text, const hg_unit_totals *unit, const char *status, int width,
                     hg_measure measure) {
    const hg_unit_row *row = &unit->row;
    add_id(text, row->unit_id, width);
    if (row->status == HG_UNIT_FAILED) {
        hg_text_format(text, "  %s\n", status);
        return;
    }
    hg_text_format(text, "  %-7s %9.1f %6.0f %11.0f %9lu %6lu %14.0f", status,
                   row->area_ha * hg_measure_unit(measure, "ha").factor,
                   100 * (row->harvested_ha * HG_HECTARE_M2) / (row->area_ha * HG_HECTARE_M2),
                   row->volume_m3 * hg_measure_unit(measure, "m3").factor,
                   (unsigned long)unit->landings, (unsigned long)unit->cableways, row->net_value);
    if (!isnan(row->gap_pct)) hg_text_format(text, " %6.1f", row->gap_pct);
    hg_text_add(text, "\n");
}

static int widen(int width, const char *id) {
    int letters = CPLStrlenUTF8(id);
    return letters > width && letters <= MAX_ID_WIDTH ? letters : width;
}

/* The two tables have their columns in line. */
static int id_width(const hg_plan_totals *totals, bool has_sales) {
    int width = widen(0, "total");
    for (size_t i = 0; i < totals->units.count && i < MAX_ROWS; i++)
        width = widen(width, totals->units.items[i].row.unit_id);
    for (size_t i = 0; has_sales && i < totals->sales.count && i < MAX_ROWS; i++)
        width = widen(width, totals->sales.items[i].row.sale_id);
    return width;
}

typedef struct {
    const char *currency;
    hg_measure measure;
    int width; /* of the ids */
    bool has_gaps;
} table_form;

static void add_heading(hg_text *text, const char *first, const char *second, table_form form) {
    add_id(text, first, form.width);
    hg_text_format(
        text, "  %-7s   area %s  cut %%  %s %s  landings  lines  net value %s%s\n", second,
        hg_measure_unit(form.measure, "ha").label, form.measure.imperial ? "volume" : " volume",
        hg_measure_unit(form.measure, "m3").label, form.currency, form.has_gaps ? "  gap %" : "");
}

static void add_sales(hg_text *text, const hg_plan_totals *totals, table_form form) {
    size_t count = totals->sales.count, shown = count < MAX_ROWS ? count : MAX_ROWS;
    add_heading(text, "sale", "units", form);
    for (size_t i = 0; i < shown; i++) {
        hg_unit_totals sum = hg_sale_totals_sum(totals, &totals->sales.items[i]);
        char units[24];
        CPLsnprintf(units, sizeof units, "%zu", totals->sales.items[i].units.count);
        add_unit(text, &sum, sum.row.status == HG_UNIT_FAILED ? "failed" : units, form.width,
                 form.measure);
    }
    if (shown < count)
        hg_text_format(text, "... and %zu more in the layer 'sales'\n", count - shown);
    hg_text_add(text, "\n");
}

/* Sales of one unit each would only repeat the units. */
static void add_tables(hg_text *text, const hg_plan_totals *totals, const hg_unit_totals *total,
                       const char *currency, hg_measure measure) {
    const hg_unit_totals *units = totals->units.items;
    size_t count = totals->units.count, shown = count < MAX_ROWS ? count : MAX_ROWS;
    bool has_sales = totals->sales.count < count;
    int width = id_width(totals, has_sales);
    table_form form = {currency, measure, width, !isnan(total->row.bound)};
    if (has_sales) add_sales(text, totals, form);
    add_heading(text, "unit", "status", form);
    for (size_t i = 0; i < shown; i++)
        add_unit(text, &units[i], hg_unit_status_names[units[i].row.status], width, measure);
    if (shown < count)
        hg_text_format(text, "... and %zu more in the layer 'units'\n", count - shown);
    if (count > 1) add_unit(text, total, "", width, measure);
    hg_text_add(text, "\n");
}

static void add_move_in(hg_text *text, const hg_plan_totals *totals, const char *currency) {
    double cost = 0;
    for (size_t i = 0; i < totals->sales.count; i++)
        if (totals->sales.items[i].row.move_in_cost > 0)
            cost += totals->sales.items[i].row.move_in_cost;
    if (cost > 0)
        hg_text_format(text, "Moving the machines in, once a sale, costs %.0f %s.\n", cost,
                       currency);
}

static void add_layout(hg_text *text, const hg_plan_totals *totals, const hg_unit_totals *total,
                       const char *currency, hg_measure measure) {
    hg_shown_unit area = hg_measure_unit(measure, "ha"), length = hg_measure_unit(measure, "m");
    double credit = hg_plan_totals_credit(totals, 0, totals->units.count);
    if (total->skidded_ha > 0)
        hg_text_format(text, "Ground machines take %.1f %s and yarders %.1f %s.\n",
                       total->skidded_ha * area.factor, area.label,
                       fabs(total->row.harvested_ha - total->skidded_ha) * area.factor, area.label);
    if (total->spur_m > 0)
        hg_text_format(text,
                       "New spurs: %.0f %s, which cost %.0f %s to build, less a credit of %.0f %s "
                       "for the timber on their right of way.\n",
                       total->spur_m * length.factor, length.label, total->row.road_cost + credit,
                       currency, credit, currency);
    add_move_in(text, totals, currency);
    size_t reasons = 0;
    for (size_t fate = 0; fate < HG_HARVESTED; fate++) {
        double shown = total->standing_ha[fate] * area.factor;
        if (shown >= 0.005)
            hg_text_format(text, "%s%.2f %s %s", reasons++ ? ", " : "Left standing: ", shown,
                           area.label, hg_fate_names[fate]);
    }
    if (reasons > 0) hg_text_add(text, ".\n");
    if (total->crossing_lines > 0)
        hg_text_format(text,
                       "%zu lines cross one from another landing; their messages name them.\n",
                       total->crossing_lines);
}

static void add_bound(hg_text *text, const hg_unit_row *total, const char *currency) {
    hg_text_format(text, "Chosen from %.0f landings and %.0f lines", total->landings_tried,
                   total->lines_tried);
    if (isnan(total->bound)) {
        hg_text_add(text, " by the CASCADE heuristic, which proves no bound.\n");
        return;
    }
    hg_text_format(text, ". No other choice among them adds more than %.0f %s",
                   ceil(total->bound - total->net_value - 0.01) + 0.0, currency);
    if (!isnan(total->gap_pct))
        hg_text_format(text, ", a gap of %.1f %% of the logging cost", total->gap_pct);
    hg_text_add(text, ".\n");
}

hg_account_change hg_account_change_of(const hg_plan_totals *totals, const hg_edited_plan *edited,
                                       size_t first, size_t end) {
    hg_account_change change = {0};
    for (size_t i = first; i < end; i++) {
        const hg_unit_row *unit = &totals->units.items[i].row;
        if (isnan(unit->net_change)) continue;
        hg_accounts now = hg_unit_row_accounts(unit);
        change.units++;
        change.net_change += unit->net_change;
        hg_accounts_add(&change.before, &edited->units[i].accounts);
        hg_accounts_add(&change.now, &now);
    }
    return change;
}

/* A row of the table of changes, unless the figure is the same. The first brings the heading. */
static void add_change(hg_text *text, size_t *rows, const char *name, const char *unit,
                       bool has_decimals, double before, double now) {
    if (!(fabs(now - before) >= (has_decimals ? 0.005 : 0.5))) return;
    if (++*rows == 1) hg_text_format(text, "%20s %12s %12s %12s\n", "", "stored", "now", "change");
    /* With %.*f, GDAL's printf would leave the decimal sign to the host's locale. */
    hg_text_format(text,
                   has_decimals ? "  %-13s %-4s %12.2f %12.2f %+12.2f\n"
                                : "  %-13s %-4s %12.0f %12.0f %+12.0f\n",
                   name, unit, before, now, now - before);
}

static void add_changes(hg_text *text, const hg_plan_totals *totals, const hg_edited_plan *edited,
                        const char *currency, hg_measure measure) {
    hg_account_change c = hg_account_change_of(totals, edited, 0, totals->units.count);
    if (c.units < totals->units.count)
        hg_text_format(text, "%zu units lack a value before or now, and are not compared.\n",
                       totals->units.count - c.units);
    if (fabs(c.net_change) >= 0.5)
        hg_text_format(text, "Against the value stored in %s, the changes %s %.0f %s.\n",
                       edited->path, c.net_change < 0 ? "cost" : "gain", fabs(c.net_change),
                       currency);
    else if (c.units > 0)
        hg_text_format(text, "The net value %sis that stored in %s.\n",
                       c.units < totals->units.count ? "of the others " : "", edited->path);
    hg_shown_unit area = hg_measure_unit(measure, "ha"), volume = hg_measure_unit(measure, "m3");
    size_t rows = 0;
    add_change(text, &rows, "harvested", area.label, true,
               c.before.area_m2 / HG_HECTARE_M2 * area.factor,
               c.now.area_m2 / HG_HECTARE_M2 * area.factor);
    add_change(text, &rows, "volume", volume.label, false, c.before.volume_m3 * volume.factor,
               c.now.volume_m3 * volume.factor);
    add_change(text, &rows, "revenue", currency, false, c.before.revenue, c.now.revenue);
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        add_change(text, &rows, hg_cost_names[kind], currency, false, c.before.costs[kind],
                   c.now.costs[kind]);
    add_change(text, &rows, "net_value", currency, false, hg_accounts_net_value(&c.before),
               hg_accounts_net_value(&c.now));
}

/* Starts a sentence of a list, and is true if there is room for it. */
static bool start_sentence(hg_text *text, const char *heading, size_t *count,
                           const hg_unit_totals *unit) {
    if (*count == 0) hg_text_format(text, "\n%s:\n", heading);
    if (*count == MAX_SENTENCES) hg_text_add(text, "... and more in the plan\n");
    if (++*count > MAX_SENTENCES) return false;
    hg_text_format(text, "- unit %s, ", unit->row.unit_id);
    return true;
}

static void add_line(hg_text *text, hg_measure measure, const char *sentence, const char *end) {
    hg_reword(text, measure, sentence);
    hg_text_add(text, end);
}

static void add_findings(hg_text *text, const hg_plan_totals *totals, hg_measure measure) {
    const hg_unit_totals *first = totals->units.items, *end = first + totals->units.count;
    size_t failures = 0, edits = 0;
    for (const hg_unit_totals *unit = first; unit < end; unit++)
        for (size_t i = 0; i < unit->infeasible.count; i++) {
            const hg_infeasible_item *item = &unit->infeasible.items[i];
            if (!start_sentence(text, "Infeasible, and not paid for", &failures, unit)) continue;
            hg_text_format(text, "%s %s: ", item->cableway_id ? "line" : "landing",
                           item->cableway_id ? item->cableway_id : item->landing_id);
            add_line(text, measure, item->message, "\n");
        }
    for (const hg_unit_totals *unit = first; unit < end; unit++)
        for (size_t i = 0; i < unit->edits.lines.count; i++)
            if (start_sentence(text, "Edits", &edits, unit))
                add_line(text, measure, unit->edits.lines.items[i], "\n");
    if (failures + edits > 0) hg_text_add(text, "\n");
}

/* PROJ calls a system that is given only by its parameters "unknown". */
static const char *system_phrase(const hg_crs *crs) {
    const char *name = hg_crs_name(crs);
    bool is_unnamed = !*name || hg_word_same(name, "unknown") || hg_word_same(name, "unnamed");
    return is_unnamed ? "an unnamed coordinate system" : name;
}

static void add_outcome(hg_text *text, const hg_run_outcome *outcome, size_t unit_count) {
    if (outcome->was_finished) {
        hg_text_format(text, "%s was finished already, and is left as it is.\n", outcome->path);
    } else {
        hg_resumed resumed = outcome->resumed;
        if (resumed.blocks > 0)
            hg_text_format(
                text, "Resumed with %zu of %zu units finished, and %zu blocks of the others.\n",
                resumed.units, unit_count, resumed.blocks);
        else if (resumed.units > 0)
            hg_text_format(text, "Resumed with %zu of %zu units finished.\n", resumed.units,
                           unit_count);
        hg_text_format(text, "Wrote %s in %s.\n", outcome->path, system_phrase(outcome->crs));
    }
    if (outcome->shard)
        hg_text_format(text,
                       "This is shard %s; 'harvest-gis merge' joins the shards, and checks "
                       "neighbours against each other.\n",
                       outcome->shard);
}

/* For a plan that cuts nothing: the causes of its first few units, each once. */
static void add_why_empty(hg_text *text, const hg_plan_totals *totals, hg_measure measure) {
    const char *told[MAX_CAUSES];
    size_t count = 0;
    for (size_t i = 0; i < totals->units.count && count < MAX_CAUSES; i++) {
        const hg_unit_row *row = &totals->units.items[i].row;
        bool is_new = row->status == HG_UNIT_EMPTY && row->message;
        for (size_t k = 0; is_new && k < count; k++)
            is_new = !hg_id_same(told[k], row->message);
        if (!is_new) continue;
        hg_text_add(text, count == 0 ? "Nothing is cut. Unit " : "Unit ");
        add_id(text, row->unit_id, 0);
        hg_text_add(text, ": ");
        add_line(text, measure, row->message, ".\n");
        told[count++] = row->message;
    }
    if (count > 0) hg_text_add(text, "\n");
}

static void add_budget(hg_text *text, const hg_unit_row *total, const char *currency,
                       hg_measure measure) {
    hg_shown_unit volume = hg_measure_unit(measure, "m3");
    if (isnan(total->cost_m3)) return;
    hg_text_format(text, "Delivered, the timber costs %.2f %s/%s", total->cost_m3 / volume.factor,
                   currency, volume.label);
    if (!isnan(total->machine_days))
        hg_text_format(text, ", in %.1f machine days and %.0f truck loads", total->machine_days,
                       ceil(total->truck_loads));
    hg_text_add(text, ".\n");
}

static void add_results(hg_text *text, const hg_plan_totals *totals, const hg_run_outcome *outcome,
                        hg_measure measure) {
    const char *currency = outcome->config->currency;
    hg_unit_totals total = hg_plan_totals_sum(totals);
    if (total.row.harvested_ha == 0) add_why_empty(text, totals, measure);
    add_tables(text, totals, &total, currency, measure);
    add_budget(text, &total.row, currency, measure);
    add_layout(text, totals, &total, currency, measure);
    if (outcome->edited) {
        add_changes(text, totals, outcome->edited, currency, measure);
        add_findings(text, totals, measure);
    }
    if (!outcome->edited || outcome->edited->is_replanned) add_bound(text, &total.row, currency);
}

void hg_plan_summary(hg_text *text, const hg_plan_totals *totals, const hg_run_outcome *outcome,
                     hg_measure measure) {
    if (totals->units.count > 0)
        add_results(text, totals, outcome, measure);
    else
        hg_text_add(text, "No units fall to this shard, so its plan is empty.\n");
    add_outcome(text, outcome, totals->units.count);
    if (totals->assumptions.lines.count > 0) hg_text_add(text, "\nAssumed:\n");
    for (size_t i = 0; i < totals->assumptions.lines.count; i++) {
        hg_text_add(text, "- ");
        add_line(text, measure, totals->assumptions.lines.items[i], "\n");
    }
}
