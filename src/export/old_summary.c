#include "export/json.h"
#include "export/report.h"

#include <string.h>

/* A district's table is in its `units` layer. */
enum { MAX_ROWS = 30, MAX_ID_WIDTH = 24 };

static size_t letters_in(const char *word) {
    size_t count = 0;
    for (; *word; word++)
        count += (*word & 0xC0) != 0x80;
    return count;
}

static void add_id(hg_text *text, const char *id, size_t width) {
    for (const char *c = id; *c; c++)
        hg_text_bytes(text, (unsigned char)*c < ' ' ? " " : c, 1);
    for (size_t i = letters_in(id); i < width; i++)
        hg_text_add(text, " ");
}

static void add_row(hg_text *text, const hg_tallied_unit *tallied, const char *status, size_t width,
                    hg_measure measure) {
    const hg_unit_summary *unit = &tallied->summary;
    const hg_accounts *accounts = &unit->accounts;
    add_id(text, unit->id, width);
    if (unit->status == HG_UNIT_FAILED) {
        hg_text_format(text, "  %s\n", status);
        return;
    }
    hg_text_format(text, "  %-7s %9.1f %6.0f %11.0f %9lu %6lu %14.0f", status,
                   unit->area_m2 / HG_HECTARE_M2 * hg_measure_unit(measure, "ha").factor,
                   100 * accounts->area_m2 / unit->area_m2,
                   accounts->volume_m3 * hg_measure_unit(measure, "m3").factor,
                   (unsigned long)tallied->landings, (unsigned long)tallied->lines,
                   hg_accounts_net_value(accounts));
    if (!isnan(hg_unit_gap_pct(unit))) hg_text_format(text, " %6.1f", hg_unit_gap_pct(unit));
    hg_text_add(text, "\n");
}

static void add_table(hg_text *text, const hg_plan_report *report, const hg_tallied_unit *total,
                      hg_measure measure) {
    const hg_tallied_unit *units = report->tally->units.items;
    size_t count = report->tally->units.count, shown = count < MAX_ROWS ? count : MAX_ROWS,
           width = strlen(total->summary.id);
    for (size_t i = 0; i < shown; i++) {
        size_t letters = letters_in(units[i].summary.id);
        width = letters > width && letters <= MAX_ID_WIDTH ? letters : width;
    }
    add_id(text, "unit", width);
    hg_text_format(text, "  status    area %s  cut %%  %s %s  landings  lines  net value %s%s\n",
                   hg_measure_unit(measure, "ha").label, measure.imperial ? "volume" : " volume",
                   hg_measure_unit(measure, "m3").label, report->config->currency,
                   isnan(total->summary.bound) ? "" : "  gap %");
    for (size_t i = 0; i < shown; i++)
        add_row(text, &units[i], hg_unit_status_names[units[i].summary.status], width, measure);
    if (shown < count)
        hg_text_format(text, "... and %zu more in the layer 'units'\n", count - shown);
    if (count > 1) add_row(text, total, "", width, measure);
}

static double spur_building_cost(const hg_tallied_unit *unit) {
    return unit->summary.accounts.costs[HG_ROAD_COST] + unit->timber_credit;
}

static void add_spurs(hg_text *text, const hg_tallied_unit *total, const char *currency,
                      hg_measure measure) {
    hg_shown_unit length = hg_measure_unit(measure, "m");
    if (total->spur_m > 0)
        hg_text_format(text,
                       "New spurs: %.0f %s, which cost %.0f %s to build, less a credit of %.0f %s "
                       "for the timber on their right of way.\n",
                       total->spur_m * length.factor, length.label, spur_building_cost(total),
                       currency, total->timber_credit, currency);
}

static void add_standing(hg_text *text, const hg_tallied_unit *total, hg_measure measure) {
    hg_shown_unit area = hg_measure_unit(measure, "ha");
    const char *lead = "Left standing: ";
    for (size_t fate = 0; fate < HG_HARVESTED; fate++) {
        double shown = total->standing_m2[fate] / HG_HECTARE_M2 * area.factor;
        if (shown >= 0.005) {
            hg_text_format(text, "%s%.2f %s %s", lead, shown, area.label, hg_fate_names[fate]);
            lead = ", ";
        }
    }
    hg_text_add(text, *lead == ',' ? ".\n" : "");
}

static void add_proof(hg_text *text, const hg_unit_summary *total, const char *currency) {
    hg_text_format(text, "Chosen from %zu landings and %zu lines", total->landings_tried,
                   total->lines_tried);
    if (isnan(total->bound)) {
        hg_text_add(text, " by the CASCADE heuristic, which proves no bound.\n");
        return;
    }
    hg_text_format(text, ". No other choice among them adds more than %.0f %s",
                   ceil(total->bound - hg_accounts_net_value(&total->accounts) - 0.01) + 0.0,
                   currency);
    if (!isnan(hg_unit_gap_pct(total)))
        hg_text_format(text, ", a gap of %.1f %% of the logging cost", hg_unit_gap_pct(total));
    hg_text_add(text, ".\n");
}

/* PROJ calls a system that is given only by its parameters "unknown". */
static const char *system_phrase(const hg_crs *crs) {
    const char *name = hg_crs_name(crs);
    return !*name || hg_word_same(name, "unknown") || hg_word_same(name, "unnamed")
               ? "an unnamed coordinate system"
               : name;
}

static void add_outcome(hg_text *text, const hg_plan_report *report) {
    if (report->resumed > 0 && !report->was_finished)
        hg_text_format(text, "Resumed with %zu of %zu units finished.\n", report->resumed,
                       report->tally->units.count);
    if (report->was_finished)
        hg_text_format(text, "%s was finished already, and is left as it is.\n", report->path);
    else
        hg_text_format(text, "Wrote %s in %s.\n", report->path, system_phrase(report->crs));
    if (report->shard)
        hg_text_format(text,
                       "This is shard %s; 'harvest-gis merge' joins the shards, and checks "
                       "neighbours against each other.\n",
                       report->shard);
}

void hg_report_plan(hg_text *text, const hg_plan_report *report, hg_measure measure) {
    const hg_notes *assumptions = &report->tally->assumptions;
    hg_tallied_unit total = hg_tally_total(report->tally);
    add_table(text, report, &total, measure);
    hg_text_add(text, "\n");
    hg_shown_unit area = hg_measure_unit(measure, "ha");
    if (total.skidded_m2 > 0)
        hg_text_format(text, "Ground machines take %.1f %s and yarders %.1f %s.\n",
                       total.skidded_m2 / HG_HECTARE_M2 * area.factor, area.label,
                       fabs(total.summary.accounts.area_m2 - total.skidded_m2) / HG_HECTARE_M2 *
                           area.factor,
                       area.label);
    add_spurs(text, &total, report->config->currency, measure);
    add_standing(text, &total, measure);
    if (total.crossing_lines > 0)
        hg_text_format(text,
                       "%zu lines cross one from another landing; their messages name them.\n",
                       total.crossing_lines);
    if (report->evaluated)
        hg_report_edits(text, report, measure);
    else
        add_proof(text, &total.summary, report->config->currency);
    add_outcome(text, report);
    hg_text_add(text, "\nAssumed:\n");
    for (size_t i = 0; i < assumptions->lines.count; i++)
        hg_text_format(text, "- %s\n", assumptions->lines.items[i]);
}

static void add_figures(hg_text *json, const hg_tallied_unit *tallied) {
    const hg_unit_summary *unit = &tallied->summary;
    const hg_accounts *accounts = &unit->accounts;
    double known = unit->status == HG_UNIT_FAILED ? NAN : 1;
    hg_json_number(json, "area_ha", unit->area_m2 / HG_HECTARE_M2);
    hg_json_number(json, "harvested_ha", known * accounts->area_m2 / HG_HECTARE_M2);
    hg_json_number(json, "volume_m3", known * accounts->volume_m3);
    hg_json_number(json, "revenue", known * accounts->revenue);
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        hg_json_number(json, hg_cost_names[kind], known * accounts->costs[kind]);
    hg_json_number(json, "net_value", known * hg_accounts_net_value(accounts));
    hg_json_number(json, "bound", known * unit->bound);
    hg_json_number(json, "gap_pct", known * hg_unit_gap_pct(unit));
    hg_json_number(json, "landings", known * (double)tallied->landings);
    hg_json_number(json, "cableways", known * (double)tallied->lines);
    hg_json_number(json, "spur_m", known * tallied->spur_m);
    hg_json_number(json, "road_cost_before_credit", known * spur_building_cost(tallied));
    hg_json_number(json, "timber_credit", known * tallied->timber_credit);
    hg_json_open(json, "unharvested_ha", '{');
    for (size_t fate = 0; fate < HG_HARVESTED; fate++)
        hg_json_number(json, hg_fate_names[fate],
                       known * tallied->standing_m2[fate] / HG_HECTARE_M2);
    hg_json_close(json, '}');
    hg_json_number(json, "landings_tried", known * (double)unit->landings_tried);
    hg_json_number(json, "lines_tried", known * (double)unit->lines_tried);
}

void hg_report_plan_json(hg_text *json, const hg_plan_report *report) {
    const hg_tally *tally = report->tally;
    hg_tallied_unit total = hg_tally_total(tally);
    hg_json_open(json, NULL, '{');
    hg_json_text(json, "output", report->path);
    hg_json_text(json, "crs", hg_crs_name(report->crs));
    hg_json_text(json, "currency", report->config->currency);
    hg_json_switch(json, "illustrative", report->config->illustrative);
    hg_json_text(json, "shard", report->shard);
    hg_json_number(json, "resumed_units", (double)report->resumed);
    hg_json_open(json, "units", '[');
    for (size_t i = 0; i < tally->units.count; i++) {
        const hg_unit_summary *unit = &tally->units.items[i].summary;
        hg_json_open(json, NULL, '{');
        hg_json_text(json, "unit_id", unit->id);
        hg_json_text(json, "status", hg_unit_status_names[unit->status]);
        hg_json_text(json, "message", unit->message);
        add_figures(json, &tally->units.items[i]);
        if (report->evaluated) hg_report_edits_json(json, report, i);
        hg_json_notes(json, "warnings", &tally->units.items[i].warnings);
        hg_json_close(json, '}');
    }
    hg_json_close(json, ']');
    hg_json_open(json, "total", '{');
    add_figures(json, &total);
    if (report->evaluated) hg_report_change_json(json, report, 0, tally->units.count);
    hg_json_close(json, '}');
    hg_json_notes(json, "assumptions", &tally->assumptions);
    hg_json_notes(json, "warnings", &tally->warnings);
    hg_text_add(json, "}\n");
}
