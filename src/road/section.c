#include "road/section.h"

/* A bank would never meet ground as steep as itself. It is taken to be held by a wall where it
 * would be this many times as wide as on the level. */
static const double WIDEST_CUT = 5, WIDEST_FILL = 10;

/* No more fill than this at its edge, a road still counts as a full bench. */
static const double BENCH_SLACK_M = 0.1;

/* How fast a bank closes in on ground that runs away from it. */
static double cut_closing(const hg_road_rules *rules, double slope) {
    return hg_max(rules->cut_slope - slope, rules->cut_slope / WIDEST_CUT);
}

static double fill_closing(const hg_road_rules *rules, double slope) {
    return hg_max(rules->fill_slope - slope, rules->fill_slope / WIDEST_FILL);
}

/* The earth on one side of the road's surface, from its depths at the deeper and the shallower
 * edge, and how fast the banks there close. */
static double area_m2(double width_m, double deep_m, double shallow_m, double deep_closing,
                      double shallow_closing) {
    if (deep_m <= 0) return 0;
    double bank_m2 = deep_m * deep_m / (2 * deep_closing);
    if (shallow_m < 0) return bank_m2 + width_m * deep_m * deep_m / (2 * (deep_m - shallow_m));
    return bank_m2 + width_m * (deep_m + shallow_m) / 2 +
           shallow_m * shallow_m / (2 * shallow_closing);
}

hg_section hg_section_at(const hg_road_rules *rules, double slope, double height_m) {
    double width_m = rules->width_m;
    double upper_m = slope * width_m / 2 - height_m, lower_m = upper_m - slope * width_m;
    hg_section section = {
        .cut_m3 =
            area_m2(width_m, upper_m, lower_m, cut_closing(rules, slope), rules->cut_slope + slope),
        .fill_m3 = area_m2(width_m, -lower_m, -upper_m, fill_closing(rules, slope),
                           rules->fill_slope + slope),
        .is_full_bench = slope > rules->full_bench_slope + 1e-4 && lower_m > -BENCH_SLACK_M};
    double for_fill_m3 = section.fill_m3 / rules->shrinkage;
    section.cost = rules->earthwork_m3 * hg_max(section.cut_m3, for_fill_m3);
    if (slope > rules->full_bench_slope + 1e-4)
        section.cost += rules->steep_fill_m3 * section.fill_m3;
    if (slope > rules->end_haul_slope + 1e-4)
        section.cost += rules->end_haul_m3 * hg_max(0, section.cut_m3 - for_fill_m3);
    return section;
}

double hg_section_height_m(const hg_road_rules *rules, double slope) {
    double cut_share = 1;
    if (slope <= rules->full_bench_slope + 1e-4)
        cut_share = 1 / (1 + sqrt(rules->shrinkage * (1 + slope / cut_closing(rules, slope)) /
                                  (1 + slope / fill_closing(rules, slope))));
    return (0.5 - cut_share) * rules->width_m * slope;
}
