/* What `evaluate` adds to a plan's summary: what the edits cost, and what does not work. */
#include "evaluate/stored.h"
#include "export/json.h"
#include "export/report.h"

/* The rest are in the plan. */
enum { MAX_SENTENCES = 40 };

typedef struct {
    size_t units; /* with a value both before and now; the sums are over these */
    hg_accounts before, now;
    double net_change;
} comparison;

static comparison compare(const hg_plan_report *report, size_t first, size_t end) {
    comparison c = {0};
    for (size_t i = first; i < end; i++) {
        const hg_stored_unit *stored = report->evaluated->units[i].stored;
        const hg_unit_summary *now = &report->tally->units.items[i].summary;
        double change = hg_stored_net_change(stored, now);
        if (isnan(change)) continue;
        c.units++;
        c.net_change += change;
        hg_accounts_add(&c.before, &stored->accounts);
        hg_accounts_add(&c.now, &now->accounts);
    }
    return c;
}

static void add_row(hg_text *text, const char *name, const char *unit, bool has_decimals,
                    double before, double now) {
    /* With %.*f, GDAL's printf would leave the decimal sign to the host's locale. */
    if (fabs(now - before) >= (has_decimals ? 0.005 : 0.5))
        hg_text_format(text,
                       has_decimals ? "  %-13s %-4s %12.2f %12.2f %+12.2f\n"
                                    : "  %-13s %-4s %12.0f %12.0f %+12.0f\n",
                       name, unit, before, now, now - before);
}

static void add_changes(hg_text *text, const comparison *c, const char *currency,
                        hg_measure measure) {
    hg_shown_unit area = hg_measure_unit(measure, "ha"), volume = hg_measure_unit(measure, "m3");
    hg_text rows = {0};
    add_row(&rows, "harvested", area.label, true, c->before.area_m2 / HG_HECTARE_M2 * area.factor,
            c->now.area_m2 / HG_HECTARE_M2 * area.factor);
    add_row(&rows, "volume", volume.label, false, c->before.volume_m3 * volume.factor,
            c->now.volume_m3 * volume.factor);
    add_row(&rows, "revenue", currency, false, c->before.revenue, c->now.revenue);
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        add_row(&rows, hg_cost_names[kind], currency, false, c->before.costs[kind],
                c->now.costs[kind]);
    add_row(&rows, "net_value", currency, false, hg_accounts_net_value(&c->before),
            hg_accounts_net_value(&c->now));
    if (rows.count > 0)
        hg_text_format(text, "%20s %12s %12s %12s\n%s", "", "stored", "now", "change",
                       hg_text_get(&rows));
    text->failed |= rows.failed;
    hg_text_free(&rows);
}

/* Starts a sentence, and is true if there is room for it. */
static bool lead_in(hg_text *text, const char *heading, size_t *count, const char *unit_id) {
    if (*count == 0) hg_text_format(text, "\n%s:\n", heading);
    if (*count == MAX_SENTENCES) hg_text_add(text, "... and more in the plan\n");
    if (++*count > MAX_SENTENCES) return false;
    hg_text_format(text, "- unit %s, ", unit_id);
    return true;
}

static void add_findings(hg_text *text, const hg_inputs *inputs) {
    size_t failures = 0, edits = 0;
    for (const hg_unit *unit = inputs->units; unit < inputs->units + inputs->unit_count; unit++)
        for (size_t i = 0; i < unit->stored->infeasible.count; i++) {
            const hg_infeasible *entry = &unit->stored->infeasible.items[i];
            if (lead_in(text, "Infeasible, and not paid for", &failures, unit->id))
                hg_text_format(text, "%s %s: %s\n", entry->line ? "line" : "landing",
                               entry->line ? entry->line->id : entry->landing_id, entry->cause);
        }
    for (const hg_unit *unit = inputs->units; unit < inputs->units + inputs->unit_count; unit++)
        for (size_t i = 0; i < unit->stored->edits.lines.count; i++)
            if (lead_in(text, "Edits", &edits, unit->id))
                hg_text_format(text, "%s\n", unit->stored->edits.lines.items[i]);
    hg_text_add(text, failures + edits > 0 ? "\n" : "");
}

void hg_report_edits(hg_text *text, const hg_plan_report *report, hg_measure measure) {
    const hg_inputs *inputs = report->evaluated;
    const char *plan = inputs->options->values[HG_OPT_PLAN], *currency = inputs->config->currency;
    comparison c = compare(report, 0, inputs->unit_count);
    if (c.units < inputs->unit_count)
        hg_text_format(text, "%zu units lack a value before or now, and are not compared.\n",
                       inputs->unit_count - c.units);
    if (fabs(c.net_change) >= 0.5)
        hg_text_format(text, "Against the value stored in %s, the changes %s %.0f %s.\n", plan,
                       c.net_change < 0 ? "cost" : "gain", fabs(c.net_change), currency);
    else if (c.units > 0)
        hg_text_format(text, "The net value is that stored in %s.\n", plan);
    add_changes(text, &c, currency, measure);
    add_findings(text, inputs);
}

static double difference(double now, double before, double known) {
    return known * rint((now - before) * 1e6) / 1e6 + 0.0;
}

void hg_report_change_json(hg_text *json, const hg_plan_report *report, size_t first, size_t end) {
    comparison c = compare(report, first, end);
    double known = c.units > 0 ? 1 : NAN;
    hg_json_number(json, "previous_net_value", known * hg_accounts_net_value(&c.before));
    hg_json_number(json, "net_change", known * c.net_change);
    hg_json_open(json, "changes", '{');
    hg_json_number(
        json, "harvested_ha",
        difference(c.now.area_m2 / HG_HECTARE_M2, c.before.area_m2 / HG_HECTARE_M2, known));
    hg_json_number(json, "volume_m3", difference(c.now.volume_m3, c.before.volume_m3, known));
    hg_json_number(json, "revenue", difference(c.now.revenue, c.before.revenue, known));
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        hg_json_number(json, hg_cost_names[kind],
                       difference(c.now.costs[kind], c.before.costs[kind], known));
    hg_json_close(json, '}');
}

void hg_report_edits_json(hg_text *json, const hg_plan_report *report, size_t unit) {
    const hg_stored_unit *stored = report->evaluated->units[unit].stored;
    hg_report_change_json(json, report, unit, unit + 1);
    hg_json_notes(json, "edits", &stored->edits);
    hg_json_open(json, "infeasible", '[');
    for (size_t i = 0; i < stored->infeasible.count; i++) {
        const hg_infeasible *entry = &stored->infeasible.items[i];
        hg_json_open(json, NULL, '{');
        hg_json_text(json, "landing_id", entry->landing_id);
        hg_json_text(json, "cableway_id", entry->line ? entry->line->id : NULL);
        hg_json_text(json, "message", entry->cause);
        hg_json_close(json, '}');
    }
    hg_json_close(json, ']');
}
