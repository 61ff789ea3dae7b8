#include "district/tally.h"

#include "plan/plan_rows.h"

#include <string.h>

static size_t count_in(const hg_row *row, const char *field) {
    double count = hg_row_number(row, field);
    return count > 0 && count < 1e15 ? (size_t)count : 0;
}

static bool add_unit(hg_tally *tally, const hg_row *row, hg_error *error) {
    const char *id = hg_row_text(row, "unit_id"), *message = hg_row_text(row, "message");
    hg_unit_summary unit = {
        .id = hg_pool_text(&tally->pool, id ? id : "", error),
        .message = message ? hg_pool_text(&tally->pool, message, error) : NULL,
        .area_m2 = hg_row_number(row, "area_ha") * HG_HECTARE_M2,
        .accounts = {.area_m2 = hg_row_number(row, "harvested_ha") * HG_HECTARE_M2,
                     .volume_m3 = hg_row_number(row, "volume_m3"),
                     .revenue = hg_row_number(row, "revenue")},
        .bound = hg_row_number(row, "bound"),
        .landings_tried = count_in(row, "landings_tried"),
        .lines_tried = count_in(row, "lines_tried")};
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        unit.accounts.costs[kind] = hg_row_number(row, hg_cost_names[kind]);
    while (unit.status < HG_UNIT_FAILED &&
           !hg_row_says(row, "status", hg_unit_status_names[unit.status]))
        unit.status++;
    tally->failed += unit.status == HG_UNIT_FAILED;
    return unit.id && (!message || unit.message) &&
           HG_APPEND(&tally->units, (hg_tallied_unit){.summary = unit}, error);
}

static void count_feature(hg_tallied_unit *unit, const hg_row *row) {
    if (hg_row_is(row, "landings")) unit->landings += !hg_row_says(row, "status", "infeasible");
    if (hg_row_is(row, "cableways") && !hg_row_says(row, "status", "infeasible")) {
        const char *message = hg_row_text(row, "message");
        unit->lines++;
        unit->crossing_lines += message && strstr(message, HG_CROSSES) == message;
    }
    if (hg_row_is(row, "roads")) {
        unit->spur_m += hg_row_number(row, "length_m");
        unit->timber_credit += hg_row_number(row, "timber_credit");
    }
    if (hg_row_is(row, "cutting_units") && hg_row_says(row, "system", hg_system_names[HG_GROUND]))
        unit->skidded_m2 += hg_row_number(row, "area_ha") * HG_HECTARE_M2;
    for (size_t fate = 0; fate < HG_HARVESTED && hg_row_is(row, "unharvested"); fate++)
        if (hg_row_says(row, "reason", hg_fate_names[fate]))
            unit->standing_m2[fate] += hg_row_number(row, "area_ha") * HG_HECTARE_M2;
}

static bool add_note(hg_tally *tally, hg_tallied_unit *unit, const hg_row *row, hg_error *error) {
    const char *message = hg_row_text(row, "message");
    if (!message || hg_row_says(row, "kind", HG_KIND_EDIT)) return true;
    hg_notes *notes = unit && hg_row_text(row, "unit_id")            ? &unit->warnings
                      : hg_row_says(row, "kind", HG_KIND_ASSUMPTION) ? &tally->assumptions
                                                                     : &tally->warnings;
    hg_notes_add(notes, "%s", message);
    return !notes->failed || HG_NO_MEMORY(error);
}

bool hg_tally_add(hg_tally *tally, const hg_rows *rows, hg_error *error) {
    bool ok = !rows->bytes.failed || HG_NO_MEMORY(error);
    for (hg_row row = {0}; ok && hg_rows_next(rows, &row);) {
        hg_tallied_unit *unit =
            tally->units.count ? &tally->units.items[tally->units.count - 1] : NULL;
        if (hg_row_is(&row, "units"))
            ok = add_unit(tally, &row, error);
        else if (hg_row_is(&row, "warnings"))
            ok = add_note(tally, unit, &row, error);
        else if (unit)
            count_feature(unit, &row);
    }
    return ok;
}

void hg_tally_sort_warnings(hg_tally *tally) {
    hg_sort(tally->warnings.lines.items, tally->warnings.lines.count, sizeof(const char *),
            hg_word_order);
}

hg_tallied_unit hg_tally_total(const hg_tally *tally) {
    hg_tallied_unit total = {.summary = {.id = "total"}};
    for (size_t i = 0; i < tally->units.count; i++) {
        const hg_tallied_unit *unit = &tally->units.items[i];
        if (unit->summary.status == HG_UNIT_FAILED) continue;
        total.summary.area_m2 += unit->summary.area_m2;
        hg_accounts_add(&total.summary.accounts, &unit->summary.accounts);
        total.summary.bound += unit->summary.bound;
        total.summary.landings_tried += unit->summary.landings_tried;
        total.summary.lines_tried += unit->summary.lines_tried;
        for (size_t fate = 0; fate < HG_HARVESTED; fate++)
            total.standing_m2[fate] += unit->standing_m2[fate];
        total.landings += unit->landings;
        total.lines += unit->lines;
        total.crossing_lines += unit->crossing_lines;
        total.skidded_m2 += unit->skidded_m2;
        total.spur_m += unit->spur_m;
        total.timber_credit += unit->timber_credit;
    }
    return total;
}

void hg_tally_free(hg_tally *tally) {
    for (size_t i = 0; i < tally->units.count; i++)
        hg_notes_free(&tally->units.items[i].warnings);
    free(tally->units.items);
    hg_notes_free(&tally->assumptions);
    hg_notes_free(&tally->warnings);
    hg_pool_free(&tally->pool);
    *tally = (hg_tally){0};
}
