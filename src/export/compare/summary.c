/* A comparison in words, as a table and as JSON. */
#include "export/compare/compare.h"

#include "export/summary.h"

enum { MOST_MOVES = 20 };

static void tell_landings(hg_text *text, const hg_difference *d, hg_measure measure) {
    hg_text_format(
        text, hg_tr(measure, "Landings: %zu kept, %zu moved, %zu dropped, %zu new."),
        hg_difference_count_landings(d, HG_KEPT), hg_difference_count_landings(d, HG_MOVED),
        hg_difference_count_landings(d, HG_DROPPED), hg_difference_count_landings(d, HG_NEW));
    hg_text_add(text, "\n");
    for (size_t i = 0, told = 0; i < d->landings.count && told < MOST_MOVES; i++) {
        const hg_landing_change *move = &d->landings.items[i];
        if (move->change != HG_MOVED) continue;
        hg_text_format(text, hg_tr(measure, "Landing %s has moved %s, and is now %s."),
                       move->before->landing_id,
                       hg_amount_of(measure, HG_AS_DISTANCE, move->distance_m).text,
                       move->now->landing_id);
        hg_text_add(text, "\n");
        told++;
    }
}

static hg_figure area_of(const hg_difference *d, hg_ground_change change, hg_measure measure) {
    return hg_amount_of(measure, HG_AS_AREA, d->ground[change].area_m2 / HG_HECTARE_M2);
}

static hg_figure spurs_of(const hg_difference *d, hg_change change, hg_measure measure) {
    return hg_amount_of(measure, HG_AS_DISTANCE, hg_difference_spur_m(d, change));
}

void hg_comparison_tell(hg_text *text, const hg_comparison *c, size_t index, hg_measure measure) {
    const hg_compared *plan = &c->plans[index];
    const hg_difference *d = &plan->difference;
    const char *currency = hg_plan_fact(&plan->file.plan, "currency");
    double change = plan->scene.total.net_value - c->plans->scene.total.net_value;
    if (fabs(change) < 0.5)
        hg_text_format(text, hg_tr(measure, "%s earns the same as %s."), plan->file.path,
                       c->plans->file.path);
    else
        hg_text_format(text,
                       hg_tr(measure, change < 0 ? "%s earns %.0f %s less than %s."
                                                 : "%s earns %.0f %s more than %s."),
                       plan->file.path, fabs(change), currency, c->plans->file.path);
    hg_text_add(text, "\n");
    if (!plan->has_difference) return;
    tell_landings(text, d, measure);
    hg_text_format(text, hg_tr(measure, "Lines: %zu kept, %zu dropped, %zu new."),
                   d->lines[HG_KEPT].count, d->lines[HG_DROPPED].count, d->lines[HG_NEW].count);
    hg_text_add(text, "\n");
    if (d->spurs[HG_KEPT].count + d->spurs[HG_DROPPED].count + d->spurs[HG_NEW].count > 0) {
        hg_text_format(text, hg_tr(measure, "Spurs: %s kept, %s dropped, %s new."),
                       spurs_of(d, HG_KEPT, measure).text, spurs_of(d, HG_DROPPED, measure).text,
                       spurs_of(d, HG_NEW, measure).text);
        hg_text_add(text, "\n");
    }
    hg_text_format(
        text, hg_tr(measure, "Ground: %s no longer cut, %s newly cut, %s by another machine."),
        area_of(d, HG_NO_LONGER_CUT, measure).text, area_of(d, HG_NEWLY_CUT, measure).text,
        area_of(d, HG_OTHER_MACHINE, measure).text);
    hg_text_add(text, "\n");
}

static void add_cell(hg_text *text, hg_showing showing, double value, bool is_change) {
    bool is_whole = showing != HG_AS_AREA && showing != HG_AS_PRICE && showing != HG_AS_DAYS;
    if (fabs(value) < (is_whole ? 0.5 : 0.005)) value = 0;
    if (isnan(value))
        hg_text_format(text, " %12s", "-");
    else if (is_change && value != 0)
        hg_text_format(text, is_whole ? " %+12.0f" : " %+12.2f", value);
    else
        hg_text_format(text, is_whole ? " %12.0f" : " %12.2f", value);
}

static void add_row(hg_text *text, const hg_comparison *c, size_t row, hg_measure measure) {
    static const char *const UNITS[] = {[HG_AS_AREA] = "ha",
                                        [HG_AS_VOLUME] = "m3",
                                        [HG_AS_DISTANCE] = "m",
                                        [HG_AS_PRICE] = "/m3",
                                        [HG_AS_TENSION] = NULL};
    hg_entry_figure first[HG_ENTRY_FIGURES], own[HG_ENTRY_FIGURES];
    hg_compared_figures(c->plans, first);
    hg_showing showing = first[row].showing;
    hg_shown_unit unit = hg_measure_unit(measure, UNITS[showing] ? UNITS[showing] : "");
    hg_text_format(text, "%-20s %-4s", first[row].title, unit.label);
    for (size_t i = 0; i < c->count; i++) {
        hg_compared_figures(&c->plans[i], own);
        add_cell(text, showing, own[row].value * unit.factor, false);
        if (i > 0) add_cell(text, showing, (own[row].value - first[row].value) * unit.factor, true);
    }
    hg_text_add(text, "\n");
}

void hg_comparison_summary(hg_text *text, const hg_comparison *c, hg_measure measure) {
    for (size_t i = 0; i < c->count; i++)
        hg_text_format(text, "plan %zu: %s\n", i + 1, c->plans[i].file.path);
    hg_text_format(text, "\nmoney in %-16s", hg_plan_fact(&c->plans->file.plan, "currency"));
    for (size_t i = 0; i < c->count; i++)
        hg_text_format(text, "      plan %2zu%s", i + 1, i > 0 ? "       change" : "");
    hg_text_add(text, "\n");
    for (size_t row = 0; row < HG_ENTRY_FIGURES; row++)
        add_row(text, c, row, measure);
    for (size_t i = 1; i < c->count; i++) {
        hg_text_add(text, "\n");
        hg_comparison_tell(text, c, i, measure);
    }
}

static void add_difference(hg_text *json, const hg_difference *d) {
    static const char *const CHANGES[HG_CHANGES] = {"kept", "moved", "dropped", "new"};
    static const char *const GROUND[HG_GROUND_CHANGES] = {"no_longer_cut_ha", "newly_cut_ha",
                                                          "other_machine_ha"};
    hg_json_open(json, "difference", '{');
    hg_json_open(json, "landings", '[');
    for (const hg_landing_change *at = d->landings.items;
         at < d->landings.items + d->landings.count; at++) {
        hg_json_open(json, NULL, '{');
        hg_json_text(json, "change", CHANGES[at->change]);
        hg_json_text(json, "before", at->before ? at->before->landing_id : NULL);
        hg_json_text(json, "now", at->now ? at->now->landing_id : NULL);
        hg_json_number(json, "distance_m", at->distance_m);
        hg_text_add(json, "}");
    }
    hg_text_add(json, "]");
    for (int of_spurs = 0; of_spurs < 2; of_spurs++) {
        hg_json_open(json, of_spurs ? "spur_m" : "cableways", '{');
        for (hg_change change = 0; change < HG_CHANGES; change++)
            if (change != HG_MOVED)
                hg_json_number(json, CHANGES[change],
                               of_spurs ? hg_difference_spur_m(d, change)
                                        : (double)d->lines[change].count);
        hg_text_add(json, "}");
    }
    for (size_t i = 0; i < HG_GROUND_CHANGES; i++)
        hg_json_number(json, GROUND[i], d->ground[i].area_m2 / HG_HECTARE_M2);
    hg_text_add(json, "}");
}

static void add_plan(hg_text *json, const hg_compared *plan, const hg_compared *first) {
    hg_entry_figure figures[HG_ENTRY_FIGURES];
    hg_compared_figures(plan, figures);
    hg_json_open(json, NULL, '{');
    hg_json_text(json, "path", plan->file.path);
    for (size_t i = 0; i < HG_ENTRY_FIGURES; i++)
        hg_json_number(json, figures[i].key, figures[i].value);
    hg_json_number(json, "net_change", plan->scene.total.net_value - first->scene.total.net_value);
    hg_json_open(json, "units", '[');
    for (size_t i = 0; i < plan->scene.rows.units.count; i++) {
        const hg_unit_row *unit = &plan->scene.rows.units.items[i];
        hg_json_open(json, NULL, '{');
        hg_json_text(json, "unit_id", unit->unit_id);
        hg_json_number(json, "net_value", unit->net_value);
        hg_json_number(json, "net_change",
                       unit->net_value - hg_compared_net_value(first, unit->unit_id));
        hg_text_add(json, "}");
    }
    hg_text_add(json, "]");
    if (plan->has_difference)
        add_difference(json, &plan->difference);
    else
        hg_json_text(json, "difference", NULL);
    hg_text_add(json, "}");
}

void hg_comparison_json(hg_text *json, const hg_comparison *c) {
    hg_json_open(json, NULL, '{');
    hg_json_text(json, "currency", hg_plan_fact(&c->plans->file.plan, "currency"));
    hg_json_open(json, "plans", '[');
    for (size_t i = 0; i < c->count; i++)
        add_plan(json, &c->plans[i], c->plans);
    hg_text_add(json, "]");
    hg_json_notes(json, "warnings", &c->cautions);
    hg_text_add(json, "}\n");
}
