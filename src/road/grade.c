/* The grade line of a run of pieces. Each end of a piece would like the level of its usual section.
 * Of the lines within the limits on grade, one is the highest that stays under all those levels,
 * and one the lowest that stays over them. The road takes their mean: it is on the usual section
 * where it can be, and elsewhere cuts as deep as it fills high. */
#include "road/spur.h"

static const hg_spur_end *start_of(const hg_spur_run *run, size_t piece) {
    return piece == 0 ? run->start : &run->pieces[piece - 1].end;
}

static void read_ground(const hg_spur_run *run, size_t index, hg_graded *graded) {
    const hg_spur_end *from = start_of(run, index), *to = &run->pieces[index].end;
    for (int i = 0; i <= HG_SPUR_STATIONS; i++) {
        hg_point at = hg_point_between(from->at, to->at, (double)i / HG_SPUR_STATIONS);
        double slope = fabs(hg_spur_cross_slope(run->site, at, to->heading));
        graded->ground_m[i] = hg_site_ground_m(run->site, at);
        graded->side_slope[i] = isnan(slope) ? run->pieces[index].side_slope : slope;
    }
}

/* How far the ground along a piece lies under and over the straight line between its ends. */
static hg_levels roughness(const hg_graded *graded) {
    const double *ground_m = graded->ground_m, rise_m = ground_m[HG_SPUR_STATIONS] - ground_m[0];
    hg_levels rough = {0, 0};
    for (int i = 1; i < HG_SPUR_STATIONS; i++) {
        double hump_m = ground_m[i] - ground_m[0] - rise_m * i / HG_SPUR_STATIONS;
        if (isnan(hump_m)) return (hg_levels){-INFINITY, INFINITY};
        rough = (hg_levels){hg_min(rough.low_m, hump_m), hg_max(rough.high_m, hump_m)};
    }
    return rough;
}

/* The levels at one end of a piece that keep all of it within the limits on cut and fill, if the
 * other end has such a level too. */
static hg_levels within_limits(const hg_road_rules *rules, const hg_graded *graded, int station) {
    hg_levels rough = roughness(graded);
    return (hg_levels){graded->ground_m[station] + rough.high_m - rules->max_cut_m,
                       graded->ground_m[station] + rough.low_m + rules->max_fill_m};
}

static bool first_piece_fits(const hg_spur_run *run, const hg_graded *graded, hg_levels *levels) {
    for (int i = 1; i <= HG_SPUR_STATIONS; i++) {
        double ground_m = graded->ground_m[i], start_m = run->start_level_m,
               far = (double)HG_SPUR_STATIONS / i;
        if (isnan(ground_m)) return false;
        *levels = hg_levels_common(
            *levels, (hg_levels){start_m + far * (ground_m - run->rules->max_cut_m - start_m),
                                 start_m + far * (ground_m + run->rules->max_fill_m - start_m)});
    }
    return true;
}

/* Fills `possible` with the levels that each piece's end can have on the way to the last. */
static size_t find_possible(const hg_spur_run *run, const hg_graded *graded, hg_levels *possible) {
    hg_levels levels = {run->start_level_m, run->start_level_m};
    for (size_t i = 0; i < run->count; i++) {
        levels = hg_levels_after(levels, &run->pieces[i]);
        if (i == 0 && !first_piece_fits(run, graded, &levels)) return 0;
        if (i > 0)
            levels =
                hg_levels_common(levels, within_limits(run->rules, &graded[i], HG_SPUR_STATIONS));
        if (i + 1 < run->count)
            levels = hg_levels_common(levels, within_limits(run->rules, &graded[i + 1], 0));
        else if (run->ends_at_landing)
            levels = hg_levels_common(
                levels, hg_levels_at_landing(run->rules, run->pieces[i].end.ground_m));
        if (hg_levels_are_none(levels)) return i;
        possible[i] = levels;
    }
    for (size_t i = run->count; i-- > 1;) {
        const hg_spur_piece *piece = &run->pieces[i];
        hg_levels before = {possible[i].low_m - piece->most_rise_m,
                            possible[i].high_m + piece->most_fall_m};
        possible[i - 1] = hg_levels_common(possible[i - 1], before);
    }
    return run->count;
}

static double usual_level_m(const hg_spur_run *run, size_t i) {
    double slope = run->pieces[i].side_slope;
    if (i + 1 < run->count) slope = hg_max(slope, run->pieces[i + 1].side_slope);
    return run->pieces[i].end.ground_m + hg_section_height_m(run->rules, slope);
}

/* Sets each level to the mean of the two lines, which are worked out in `lines`. */
static void take_mean(const hg_spur_run *run, hg_levels *lines, hg_graded *graded) {
    for (size_t i = 0; i < run->count; i++) {
        const hg_spur_piece *piece = &run->pieces[i];
        lines[i].low_m = lines[i].high_m = usual_level_m(run, i);
        if (i == 0) continue;
        lines[i].low_m = hg_min(lines[i].low_m, lines[i - 1].low_m + piece->most_rise_m);
        lines[i].high_m = hg_max(lines[i].high_m, lines[i - 1].high_m - piece->most_fall_m);
    }
    for (size_t i = run->count; i-- > 1;) {
        const hg_spur_piece *piece = &run->pieces[i];
        lines[i - 1].low_m = hg_min(lines[i - 1].low_m, lines[i].low_m + piece->most_fall_m);
        lines[i - 1].high_m = hg_max(lines[i - 1].high_m, lines[i].high_m - piece->most_rise_m);
    }
    for (size_t i = 0; i < run->count; i++)
        graded[i].level_m = (lines[i].low_m + lines[i].high_m) / 2;
}

/* By the mean of the sections at both ends of each step. */
static void price(const hg_road_rules *rules, double piece_m, double start_m, hg_graded *graded) {
    graded->cut_m3 = graded->fill_m3 = graded->full_bench_m = graded->cost = 0;
    for (int i = 0; i <= HG_SPUR_STATIONS; i++) {
        double level_m = start_m + (graded->level_m - start_m) * i / HG_SPUR_STATIONS;
        double length_m = piece_m / HG_SPUR_STATIONS / (i % HG_SPUR_STATIONS == 0 ? 2 : 1);
        hg_section section =
            hg_section_at(rules, graded->side_slope[i], level_m - graded->ground_m[i]);
        graded->cut_m3 += length_m * section.cut_m3;
        graded->fill_m3 += length_m * section.fill_m3;
        graded->full_bench_m += section.is_full_bench ? length_m : 0;
        graded->cost += length_m * section.cost;
    }
}

/* Whether levels that were given keep to the limits. */
static bool keeps_limits(const hg_spur_run *run, const hg_graded *graded) {
    const double slack_m = 1e-6;
    for (size_t i = 0; i < run->count; i++) {
        double before_m = i > 0 ? run->levels_m[i - 1] : run->start_level_m;
        double rise_m = run->levels_m[i] - before_m;
        if (!(rise_m <= run->pieces[i].most_rise_m + slack_m &&
              -rise_m <= run->pieces[i].most_fall_m + slack_m))
            return false;
        for (int k = 1; k <= HG_SPUR_STATIONS; k++) {
            double height_m = before_m + rise_m * k / HG_SPUR_STATIONS - graded[i].ground_m[k];
            if (!(height_m <= run->rules->max_fill_m + slack_m &&
                  -height_m <= run->rules->max_cut_m + slack_m))
                return false;
        }
    }
    return true;
}

size_t hg_spur_grade(const hg_spur_run *run, hg_graded *graded, hg_levels *scratch) {
    for (size_t i = 0; i < run->count; i++)
        read_ground(run, i, &graded[i]);
    if (run->levels_m && keeps_limits(run, graded)) {
        for (size_t i = 0; i < run->count; i++)
            graded[i].level_m = run->levels_m[i];
    } else {
        take_mean(run, scratch, graded);
        size_t count = find_possible(run, graded, scratch);
        if (count < run->count) return count;
        for (size_t i = 0; i < run->count; i++)
            graded[i].level_m =
                hg_min(hg_max(graded[i].level_m, scratch[i].low_m), scratch[i].high_m);
    }
    for (size_t i = 0; i < run->count; i++)
        price(run->rules, run->pieces[i].end.piece_m,
              i > 0 ? graded[i - 1].level_m : run->start_level_m, &graded[i]);
    return run->count;
}
