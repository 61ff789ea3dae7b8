#include "report/json.h"
#include "report/report.h"

#include <string.h>

/* A district's table is in its `units` layer. */
enum { MAX_ROWS = 30, MAX_ID_WIDTH = 24 };

static hg_unit_summary total_of(const hg_plan_report *report) {
    hg_unit_summary total = {.id = "total"};
    for (const hg_unit_summary *unit = report->units;
         unit < report->units + report->inputs->unit_count; unit++) {
        if (unit->status == HG_UNIT_FAILED)
            continue;
        total.area_m2 += unit->area_m2;
        hg_accounts_add(&total.accounts, &unit->accounts);
        for (size_t fate = 0; fate < HG_HARVESTED; fate++)
            total.standing_m2[fate] += unit->standing_m2[fate];
        total.bound += unit->bound;
        total.landings += unit->landings;
        total.lines += unit->lines;
        total.crossing_lines += unit->crossing_lines;
        total.skidded_m2 += unit->skidded_m2;
        total.spur_m += unit->spur_m;
        total.landings_tried += unit->landings_tried;
        total.lines_tried += unit->lines_tried;
    }
    return total;
}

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

static void add_row(hg_text *text, const hg_unit_summary *unit, const char *status, size_t width,
                    hg_measure measure) {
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
                   (unsigned long)unit->landings, (unsigned long)unit->lines,
                   hg_accounts_net_value(accounts));
    if (!isnan(hg_unit_gap_pct(unit)))
        hg_text_format(text, " %6.1f", hg_unit_gap_pct(unit));
    hg_text_add(text, "\n");
}

static void add_table(hg_text *text, const hg_plan_report *report, const hg_unit_summary *total,
                      hg_measure measure) {
    size_t count = report->inputs->unit_count, shown = count < MAX_ROWS ? count : MAX_ROWS,
           width = strlen(total->id);
    for (size_t i = 0; i < shown; i++)
        if (letters_in(report->units[i].id) > width &&
            letters_in(report->units[i].id) <= MAX_ID_WIDTH)
            width = letters_in(report->units[i].id);
    add_id(text, "unit", width);
    hg_text_format(text, "  status    area %s  cut %%  %s %s  landings  lines  net value %s%s\n",
                   hg_measure_unit(measure, "ha").label, measure.imperial ? "volume" : " volume",
                   hg_measure_unit(measure, "m3").label, report->inputs->config->currency,
                   isnan(total->bound) ? "" : "  gap %");
    for (size_t i = 0; i < shown; i++)
        add_row(text, &report->units[i], hg_unit_status_names[report->units[i].status], width,
                measure);
    if (shown < count)
        hg_text_format(text, "... and %zu more in the layer 'units'\n", count - shown);
    if (count > 1)
        add_row(text, total, "", width, measure);
}

static void add_standing(hg_text *text, const hg_unit_summary *total, hg_measure measure) {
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

void hg_report_plan(hg_text *text, const hg_plan_report *report, hg_measure measure) {
    const hg_inputs *inputs = report->inputs;
    hg_unit_summary total = total_of(report);
    add_table(text, report, &total, measure);
    hg_text_add(text, "\n");
    hg_shown_unit area = hg_measure_unit(measure, "ha");
    if (total.skidded_m2 > 0)
        hg_text_format(text, "Ground machines take %.1f %s and yarders %.1f %s.\n",
                       total.skidded_m2 / HG_HECTARE_M2 * area.factor, area.label,
                       fabs(total.accounts.area_m2 - total.skidded_m2) / HG_HECTARE_M2 *
                           area.factor,
                       area.label);
    if (total.spur_m > 0)
        hg_text_format(text, "New spurs: %.0f %s, for %.0f %s after their timber.\n",
                       total.spur_m * hg_measure_unit(measure, "m").factor,
                       hg_measure_unit(measure, "m").label, total.accounts.costs[HG_ROAD_COST],
                       inputs->config->currency);
    add_standing(text, &total, measure);
    if (total.crossing_lines > 0)
        hg_text_format(text,
                       "%zu lines cross one from another landing; their messages name them.\n",
                       total.crossing_lines);
    if (inputs->options->values[HG_OPT_PLAN])
        hg_report_edits(text, report, measure);
    else
        add_proof(text, &total, inputs->config->currency);
    hg_text_format(text, "Wrote %s in %s.\n\nAssumed:\n", report->path,
                   system_phrase(inputs->frame.crs));
    for (size_t i = 0; i < inputs->assumptions.lines.count; i++)
        hg_text_format(text, "- %s\n", inputs->assumptions.lines.items[i]);
}

static void add_figures(hg_text *json, const hg_unit_summary *unit) {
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
    hg_json_number(json, "landings", known * (double)unit->landings);
    hg_json_number(json, "cableways", known * (double)unit->lines);
    hg_json_number(json, "spur_m", known * unit->spur_m);
    hg_json_number(json, "landings_tried", known * (double)unit->landings_tried);
    hg_json_number(json, "lines_tried", known * (double)unit->lines_tried);
}

void hg_report_plan_json(hg_text *json, const hg_plan_report *report) {
    const hg_inputs *inputs = report->inputs;
    hg_unit_summary total = total_of(report);
    hg_json_open(json, NULL, '{');
    hg_json_text(json, "output", report->path);
    hg_json_text(json, "crs", hg_crs_name(inputs->frame.crs));
    hg_json_text(json, "currency", inputs->config->currency);
    hg_json_switch(json, "illustrative", inputs->config->illustrative);
    hg_json_open(json, "units", '[');
    for (size_t i = 0; i < inputs->unit_count; i++) {
        const hg_unit_summary *unit = &report->units[i];
        hg_json_open(json, NULL, '{');
        hg_json_text(json, "unit_id", unit->id);
        hg_json_text(json, "status", hg_unit_status_names[unit->status]);
        hg_json_text(json, "message", unit->message);
        add_figures(json, unit);
        if (inputs->options->values[HG_OPT_PLAN])
            hg_report_edits_json(json, report, i);
        hg_json_notes(json, "warnings", &inputs->units[i].warnings);
        hg_json_close(json, '}');
    }
    hg_json_close(json, ']');
    hg_json_open(json, "total", '{');
    add_figures(json, &total);
    if (inputs->options->values[HG_OPT_PLAN])
        hg_report_change_json(json, report, 0, inputs->unit_count);
    hg_json_close(json, '}');
    hg_json_notes(json, "assumptions", &inputs->assumptions);
    hg_json_notes(json, "warnings", &inputs->warnings);
    hg_text_add(json, "}\n");
}
