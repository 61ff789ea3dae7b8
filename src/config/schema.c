#include "config/schema.h"

#include "base/plane.h"

#include <string.h>

#define RANGE(dimension, per, low, high)                                                           \
    .quantity = {dimension, per}, .least = (low), .most = (high)
#define PLAIN(low, high) RANGE(HG_PLAIN, HG_PLAIN, low, high)
#define METRES(low, high) RANGE(HG_LENGTH, HG_PLAIN, low, high)
#define SLOPE(low, high) RANGE(HG_SLOPE, HG_PLAIN, low, high)
#define SECONDS(low, high) RANGE(HG_TIME, HG_PLAIN, low, high)
#define SECONDS_PER(per, low, high) RANGE(HG_TIME, per, low, high)
#define MONEY_PER(per) RANGE(HG_MONEY, per, 0, 1e9)
#define ROPE RANGE(HG_MASS, HG_LENGTH, 0.01, 50)
#define TENSION RANGE(HG_FORCE, HG_PLAIN, 1e3, 1e7)
#define DAY_S 86400.0

#define AT(member) offsetof(hg_config, member)
// clang-format off
/* The first two come first because other keys' units depend on them. */
static const hg_key GENERAL[] = {
    {"currency", AT(currency), "USD",
     "a label for all money; nothing is converted", .kind = HG_KEY_WORD},
    {"volume_per_mbf", AT(mbf_m3), "4.53 m3",
     "the volume of a thousand board feet", RANGE(HG_VOLUME, HG_PLAIN, 1, 20)},
    {"illustrative", AT(illustrative), "false",
     "true marks the prices as examples wherever they show", .kind = HG_KEY_SWITCH},
    {"fleet", AT(fleet), "all",
     "the machines to plan with: all, or a list of names", .kind = HG_KEY_WORD},
    {"costs.felling", AT(felling_m3), "0 /m3",
     "felling, processing and loading", MONEY_PER(HG_VOLUME)},
    {"costs.haul", AT(haul_m3), "auto",
     "landing to mill, per volume; auto works it out from 'truck'", MONEY_PER(HG_VOLUME)},
    {"costs.other", AT(other_m3), "0 /m3",
     "overheads", MONEY_PER(HG_VOLUME)},
    {"truck.load", AT(truck.load_m3), "28 m3",
     "timber on one truck", RANGE(HG_VOLUME, HG_PLAIN, 1, 500)},
    {"truck.driving_time", AT(truck.driving_s), "120 min",
     "of a round trip from an existing road, if there is no --mill", SECONDS(60, 5 * DAY_S)},
    {"truck.past_mill_time", AT(truck.past_mill_s), "0 min",
     "of a round trip: the driving beyond --mill", SECONDS(0, 5 * DAY_S)},
    {"truck.road_speed", AT(truck.road_m_s), "35 km/h",
     "on the existing roads to --mill", RANGE(HG_LENGTH, HG_TIME, 0.25, 40)},
    {"truck.spur_speed", AT(truck.spur_m_s), "15 km/h",
     "on new spurs", RANGE(HG_LENGTH, HG_TIME, 0.25, 40)},
    {"truck.waiting_time", AT(truck.waiting_s), "70 min",
     "of a round trip: loading, scaling, unloading and queues", SECONDS(0, DAY_S)},
    {"truck.regular.time", AT(truck.regular.length_s), "8 h",
     "of a day", SECONDS(3600, DAY_S)},
    {"truck.regular.driving_cost", AT(truck.regular.driving_per_s), "135 /h",
     "truck and driver, moving", MONEY_PER(HG_TIME)},
    {"truck.regular.waiting_cost", AT(truck.regular.waiting_per_s), "85 /h",
     "truck and driver, standing", MONEY_PER(HG_TIME)},
    {"truck.overtime.time", AT(truck.overtime.length_s), "2 h",
     "of a day", SECONDS(0, DAY_S)},
    {"truck.overtime.driving_cost", AT(truck.overtime.driving_per_s), "155 /h",
     "truck and driver, moving", MONEY_PER(HG_TIME)},
    {"truck.overtime.waiting_cost", AT(truck.overtime.waiting_per_s), "105 /h",
     "truck and driver, standing", MONEY_PER(HG_TIME)},
    {"landings.cost", AT(landing.cost), NULL,
     "of one landing on level ground", MONEY_PER(HG_PLAIN)},
    {"landings.width", AT(landing.width_m), "20 m",
     "the side of the level pad", METRES(2, 100)},
    {"landings.earthwork_cost", AT(landing.earthwork_m3), "0 /m3",
     "of the earth dug to level the pad", MONEY_PER(HG_VOLUME)},
    {"landings.cut_slope", AT(landing.cut_slope), "150 %",
     "of the bank behind the pad", SLOPE(0.5, 10)},
    {"roads.cost", AT(roads.cost_m), "45 /m",
     "of a spur on level ground, cleared and surfaced", MONEY_PER(HG_LENGTH)},
    {"roads.earthwork_cost", AT(roads.earthwork_m3), "9 /m3",
     "of the earth dug to bench a spur into a slope", MONEY_PER(HG_VOLUME)},
    {"roads.cut_slope", AT(roads.cut_slope), "100 %",
     "of the bank above a spur", SLOPE(0.5, 10)},
    {"roads.width", AT(roads.width_m), "6 m",
     "of a spur's bench, and of the ground without timber on an existing road", METRES(1, 50)},
    {"roads.clearing", AT(roads.clearing_m), "10 m",
     "the width of a spur's right of way", METRES(0, 50)},
    {"roads.max_favourable", AT(roads.max_favourable), "15 %",
     "the steepest grade that loaded trucks go down", SLOPE(0, 0.5)},
    {"roads.max_adverse", AT(roads.max_adverse), "10 %",
     "and up", SLOPE(0, 0.5)},
    {"roads.max_side_slope", AT(roads.max_side_slope), "70 %",
     "of the ground across a spur", SLOPE(0, 3)},
    {"roads.min_radius", AT(roads.min_radius_m), "15 m",
     "of a spur's turns", METRES(5, 200)},
    {"roads.max_length", AT(roads.max_length_m), "2000 m",
     "from an existing road to a landing", METRES(0, 10000)},
    {"roads.detour", AT(roads.detour_m), "400 m",
     "spurs are first sought this much farther out than the nearest road", METRES(0, 10000)},
    {"roads.max_gap", AT(roads.max_gap_m), "10 m",
     "a road that ends this near another joins it", METRES(0, 200)},
    {"yarding.max_outside", AT(yarding.max_outside_m), "60 m",
     "the farthest that logs travel over ground outside the unit", METRES(0, 2000)},
    {"yarding.max_pull_in_zone", AT(yarding.max_pull_in_zone_m), "10 m",
     "the farthest that logs move sideways in the suspension zone where they grew", METRES(0, 200)},
    {"yarding.over_no_cut", AT(yarding.over_no_cut), "false",
     "true lets skylines fly logs across the no_cut zones of --restrictions", .kind = HG_KEY_SWITCH},
    {"yarding.canopy_height", AT(yarding.canopy_height_m), "30 m",
     "of the trees that such logs must clear", METRES(0, 120)},
    {"yarding.profile_step", AT(yarding.profile_step_m), "5 m",
     "between the points where a line is checked", METRES(1, 5)},
    {"streams.default_class", AT(streams.default_class), "default",
     "of streams and water that name no class", .kind = HG_KEY_WORD},
    {"streams.crossing_class", AT(streams.crossing_class), "crossing",
     "features of this class are no streams, but skidders' crossings", .kind = HG_KEY_WORD},
    {"streams.crossing_width", AT(streams.crossing_width_m), "6 m",
     "of the way along such a line", METRES(4, 50)},
    {"candidates.landing_spacing", AT(candidates.landing_spacing_m), "70 m",
     "one landing is tried in each square of this side", METRES(5, 2000)},
    {"candidates.road_spacing", AT(candidates.road_spacing_m), "30 m",
     "between the landings tried along existing roads", METRES(5, 2000)},
    {"candidates.azimuth_step", AT(candidates.azimuth_step_rad), "6 deg",
     "the most between neighbouring lines", RANGE(HG_ANGLE, HG_PLAIN, HG_PI / 720, HG_PI / 2)},
    {"candidates.tailhold_spacing", AT(candidates.tailhold_spacing_m), "10 m",
     "between the tailholds tried along a line", METRES(1, 200)},
    {"candidates.length_step", AT(candidates.length_step_m), "60 m",
     "the best tailhold is kept for each multiple of this yarding distance", METRES(5, 2000)},
    {"candidates.tail_beyond", AT(candidates.tail_beyond_m), "200 m",
     "the farthest that a tailhold is sought past a line's last timber", METRES(10, 2000)},
    {"parallel.spacing", AT(parallel_spacing_m), "30 m",
     "between the lines of --pattern parallel", METRES(8, 300)},
    {"limits.landings", AT(max_landings), "none",
     "the most landings in a unit", PLAIN(1, 1e6), .kind = HG_KEY_COUNT},
    {"timber.default_type", AT(default_code), "1",
     "of all ground, if there is no vegetation map", .kind = HG_KEY_WORD},
};
#undef AT

#define AT(member) offsetof(hg_machine, member)
static const hg_key MACHINE[] = {
    {"system", AT(system), NULL, NULL /* see hg_key_help */, .kind = HG_KEY_SYSTEM},
    {"reach", AT(reach_m), NULL,
     "rope for the way along the ground, and twice the spar and the tail height", METRES(20, 3000),
     .traits = HG_RIGS_LINES},
    {"lateral_reach", AT(lateral_reach_m), NULL,
     "slope distance to either side of the line", METRES(1, 150), .traits = HG_HAS_LATERAL_REACH},
    {"spar_height", AT(spar_height_m), NULL,
     "of the rope at the landing", METRES(1, 100), .traits = HG_RIGS_LINES},
    {"max_tail_height", AT(max_tail_height_m), "0 m",
     "the highest that the rope is hung in a tailtree", METRES(0, 100), .traits = HG_RIGS_LINES},
    {"tail_height_step", AT(tail_height_step_m), "5 m",
     "between the tail heights tried", METRES(0.5, 100), .traits = HG_RIGS_LINES},
    {"skyline_weight", AT(skyline_kg_m), NULL,
     "per length", ROPE, .traits = HG_HAS_SKYLINE},
    {"skyline_stiffness", AT(stiffness_n), "auto",
     "modulus times steel area; auto is 11,500 kN for each kg/m", RANGE(HG_FORCE, HG_PLAIN, 1e5, 1e9),
     .traits = HG_TAKES_SUPPORTS},
    {"haulback", AT(has_haulback), "false",
     "true if a rope as heavy as the mainline pulls the carriage out; else gravity moves it",
     .kind = HG_KEY_SWITCH, .traits = HG_TAKES_SUPPORTS},
    {"supports.max_count", AT(supports.max_count), "3",
     "intermediate supports on a line", PLAIN(0, HG_MAX_SUPPORTS), .kind = HG_KEY_COUNT,
     .traits = HG_TAKES_SUPPORTS},
    {"supports.min_height", AT(supports.min_height_m), "8 m",
     "of the rope on a saddle", METRES(1, 60), .traits = HG_TAKES_SUPPORTS},
    {"supports.max_height", AT(supports.max_height_m), "16 m",
     "and the highest that the trees allow", METRES(1, 60), .traits = HG_TAKES_SUPPORTS},
    {"supports.max_break_angle", AT(supports.max_break_rad), "30 deg",
     "of the loaded rope over a saddle", RANGE(HG_ANGLE, HG_PLAIN, HG_PI / 180, HG_PI / 3),
     .traits = HG_TAKES_SUPPORTS},
    {"mainline_weight", AT(mainline_kg_m), NULL,
     "per length, with any slack-pulling line", ROPE, .traits = HG_RIGS_LINES},
    {"haulback_weight", AT(haulback_kg_m), NULL,
     "per length", ROPE, .traits = HG_HAS_BUTT_RIGGING},
    {"max_tension", AT(max_tension_n), NULL,
     "safe working tension of the skyline, or of a highlead's mainline", TENSION,
     .traits = HG_RIGS_LINES},
    {"mainline_tension", AT(mainline_tension_n), "auto",
     "safe working tension; auto is 18,500 ft of its weight", TENSION, .traits = HG_HAS_SKYLINE},
    {"max_load", AT(max_load_kg), NULL,
     "the heaviest turn", RANGE(HG_MASS, HG_PLAIN, 10, 1e6)},
    {"carriage_weight", AT(carriage_kg), NULL,
     "of the carriage or butt rigging", RANGE(HG_MASS, HG_PLAIN, 0, 2e4), .traits = HG_RIGS_LINES},
    {"clearance.none", AT(clearance_m[HG_SUSPEND_NONE]), "5 ft",
     "the carriage's least height; see landing_zone", METRES(0, 100), .traits = HG_HAS_SKYLINE},
    {"clearance.partial", AT(clearance_m[HG_SUSPEND_PARTIAL]), "20 ft",
     "its height to lift one end of the logs", METRES(0, 100), .traits = HG_HAS_SKYLINE},
    {"clearance.full", AT(clearance_m[HG_SUSPEND_FULL]), "50 ft",
     "its height to lift them clear", METRES(0, 100), .traits = HG_HAS_SKYLINE},
    {"drag_factor", AT(drag_factor), "1.5",
     "payload of dragging logs over that of flying ones", PLAIN(1, 3),
     .traits = HG_PAYS_OUT_SKYLINE},
    {"min_chord_slope", AT(min_chord_slope), "15 %",
     "the fall that takes the empty carriage out", SLOPE(0, 2),
     .traits = HG_NEEDS_FALL | HG_TAKES_SUPPORTS},
    {"landing_zone", AT(landing_zone_m), "30 m",
     "timber this near the spar does not slow rigging, and logs may cross roads; a standing skyline needs only 1 m of clearance this near either end", METRES(0, 200),
     .traits = HG_RIGS_LINES},
    {"max_landing_slope", AT(max_landing_slope), "45 %",
     "the steepest ground on which a landing is sought for it", SLOPE(0, 2)},
    {"max_side_slope", AT(max_side_slope), "70 %",
     "yarding ends where the ground falls more across the line", SLOPE(0, 10),
     .traits = HG_RIGS_LINES},
    {"downhill.max_slope", AT(downhill.max_slope), "60 %",
     "over any 30 m of ground above the spar's top", SLOPE(0, 10), .traits = HG_RIGS_LINES},
    {"downhill.max_distance", AT(downhill.max_distance_m), "250 m",
     "out to ground above the spar's top", METRES(0, 3000), .traits = HG_RIGS_LINES},
    {"downhill.time_factor", AT(downhill.time_factor), "1.25",
     "on a turn that starts above the spar's top", PLAIN(0.1, 10), .traits = HG_RIGS_LINES},
    {"driving.max_distance", AT(reach_m), "1000 m",
     "the longest path to a landing", METRES(10, 5000), .traits = HG_DRIVES},
    {"driving.max_climb", AT(driving.max_climb), "20 %",
     "loaded", SLOPE(0, 1.5), .traits = HG_DRIVES},
    {"driving.max_descent", AT(driving.max_descent), "30 %",
     "loaded, and so also the steepest climb empty", SLOPE(0, 1.5), .traits = HG_DRIVES},
    {"driving.max_side_slope", AT(driving.max_side_slope), "25 %",
     "across the way", SLOPE(0.01, 1.5), .traits = HG_DRIVES},
    {"driving.wander", AT(driving.wander), "1",
     "the way driven around stumps and trees, over the path", PLAIN(1, 3), .traits = HG_DRIVES},
    {"driving.friction", AT(driving.friction), "0.6",
     "a metre climbed loaded counts as 1 / this on the level", PLAIN(0.01, 10),
     .traits = HG_DRIVES},
    {"winch.uphill", AT(winch.uphill_m), "0 m",
     "slope distance over which logs are pulled up to it", METRES(0, 150), .traits = HG_HAS_WINCH},
    {"winch.downhill", AT(winch.downhill_m), "0 m",
     "and down to it", METRES(0, 150), .traits = HG_HAS_WINCH},
    {"min_turn", AT(min_turn_m3), "0 m3",
     "yarding ends where the payload falls under this", RANGE(HG_VOLUME, HG_PLAIN, 0, 100)},
    {"max_logs", AT(max_logs), NULL,
     "logs hooked in a turn, unless the timber type says", PLAIN(1, 100)},
    {"hourly_cost", AT(cost_per_s), NULL,
     "machine and crew", MONEY_PER(HG_TIME)},
    {"setup_cost", AT(setup_cost), NULL,
     "to move to a landing, rig up and rig down", MONEY_PER(HG_PLAIN)},
    {"shift_time", AT(shift_s), "45 min",
     "to move along a road to the next parallel line", SECONDS(0, DAY_S), .traits = HG_RIGS_LINES},
    {"rigging.fixed", AT(rigging.fixed_s), NULL,
     "to change to a new line", SECONDS(0, 10 * DAY_S), .traits = HG_RIGS_LINES},
    {"rigging.per_length", AT(rigging.per_length_m), "0 min/m",
     "of the chord", SECONDS_PER(HG_LENGTH, 0, 3600), .traits = HG_RIGS_LINES},
    {"rigging.per_tail_height", AT(rigging.per_tail_height_m), "0 min/m",
     "of the tailtree", SECONDS_PER(HG_LENGTH, 0, 36000), .traits = HG_RIGS_LINES},
    {"rigging.per_support", AT(rigging.per_support_s), "60 min",
     "to rig and unrig one", SECONDS(0, DAY_S), .traits = HG_TAKES_SUPPORTS},
    {"rigging.per_support_height", AT(rigging.per_support_height_m), "3 min/m",
     "of each", SECONDS_PER(HG_LENGTH, 0, 36000), .traits = HG_TAKES_SUPPORTS},
    {"rigging.through_timber", AT(rigging.through_timber_s), "0 min",
     "more if the line passes standing timber", SECONDS(0, DAY_S), .traits = HG_RIGS_LINES},
    {"cycle.fixed", AT(cycle.fixed_s), NULL,
     "of every turn", SECONDS(-3600, 3600)},
    {"cycle.per_turn_volume", AT(cycle.per_turn_m3), "0 min/m3",
     "of the whole turn", SECONDS_PER(HG_VOLUME, -3600, 3600)},
    {"cycle.per_log_volume", AT(cycle.per_log_m3), "0 min/m3",
     "of one log", SECONDS_PER(HG_VOLUME, -3600, 3600)},
    {"cycle.per_distance", AT(cycle.per_distance_m), NULL,
     "slope distance along the line, for the way out and back", SECONDS_PER(HG_LENGTH, 0, 600),
     .traits = HG_RIGS_LINES},
    {"cycle.per_lateral", AT(cycle.per_lateral_m), "0 min/m",
     "slope distance to the side", SECONDS_PER(HG_LENGTH, 0, 600), .traits = HG_RIGS_LINES},
    {"cycle.per_distance_empty", AT(driving.empty_s_m), NULL,
     "on the way out", SECONDS_PER(HG_LENGTH, 0.01, 600), .traits = HG_DRIVES},
    {"cycle.per_distance_loaded", AT(driving.loaded_s_m), NULL,
     "on the way back", SECONDS_PER(HG_LENGTH, 0.01, 600), .traits = HG_DRIVES},
    {"cycle.per_distance_squared", AT(driving.square_s_m2), "0 min/m2",
     "of the way in one direction", SECONDS_PER(HG_AREA, 0, 10), .traits = HG_DRIVES},
    {"cycle.per_winch", AT(cycle.per_lateral_m), "0.08 min/m",
     "to pull the line out and the logs in", SECONDS_PER(HG_LENGTH, 0, 600),
     .traits = HG_HAS_WINCH},
    {"cycle.per_log", AT(cycle.per_log), "0 min/log",
     "in the turn", SECONDS_PER(HG_LOG, -3600, 3600)},
    {"cycle.per_chord_slope", AT(cycle.per_chord_slope), "0 min/%",
     "the slope is negative to a lower tailhold", SECONDS_PER(HG_SLOPE, -36000, 36000),
     .traits = HG_RIGS_LINES},
    {"cycle.delay_factor", AT(cycle.delay_factor), "1",
     "on the sum of these", PLAIN(1, 10)},
    {"cycle.least", AT(cycle.least_s), "1 min",
     "no turn is quicker, whatever the sum", SECONDS(0, 3600)},
};
#undef AT

#define AT(member) offsetof(hg_timber, member)
static const hg_key TIMBER[] = {
    {"volume", AT(volume_m3_m2), NULL,
     "standing, per area", RANGE(HG_VOLUME, HG_AREA, 0, HG_MAX_VOLUME_M3_M2)},
    {"log", AT(log_m3), NULL,
     "the mean piece as it is yarded", RANGE(HG_VOLUME, HG_PLAIN, 0.005, 50)},
    {"density", AT(density_kg_m3), NULL,
     "green, with bark", RANGE(HG_MASS, HG_VOLUME, 100, 3000)},
    {"price", AT(price_m3), NULL,
     "delivered to the mill", MONEY_PER(HG_VOLUME)},
    {"max_logs", AT(max_logs), "auto",
     "hooked in a turn; auto is each machine's own; or max_logs_MACHINE", PLAIN(1, 100)},
};
#undef AT

/* Two keys are needed, so that a misspelt name does not pass for a new class. */
#define AT(member) offsetof(hg_stream_class, member)
static const hg_key STREAM[] = {
    {"buffer", AT(buffer_m), NULL,
     "nothing is cut this far to each side, or from the shore", METRES(0, 500)},
    {"suspension", AT(suspension), NULL,
     "none, partial or full", .kind = HG_KEY_SUSPENSION},
    {"suspension_width", AT(suspension_m), "0 m",
     "to each side, also from the stream; 0 is the channel alone", METRES(0, 500)},
    {"yard_across", AT(yard_across), "false",
     "true lets logs cross by cable; over a buffer, only above its canopy", .kind = HG_KEY_SWITCH},
    {"skid_across", AT(skid_across), "false",
     "true lets skidders cross at the crossings that you draw", .kind = HG_KEY_SWITCH},
    {"spur_crossing_cost", AT(spur_crossing_cost), "none",
     "of a culvert or bridge; none lets no spur cross", MONEY_PER(HG_PLAIN)},
};
// clang-format on

const hg_schema hg_general_schema = {GENERAL, HG_COUNT(GENERAL), ""};
const hg_schema hg_machine_schema = {MACHINE, HG_COUNT(MACHINE), HG_MACHINES_PREFIX};
const hg_schema hg_timber_schema = {TIMBER, HG_COUNT(TIMBER), HG_TYPES_PREFIX};
const hg_schema hg_stream_schema = {STREAM, HG_COUNT(STREAM), HG_STREAMS_PREFIX};

const hg_key *hg_schema_find(const hg_schema *schema, const char *name) {
    for (size_t i = 0; i < schema->count; i++)
        if (strcmp(schema->keys[i].name, name) == 0) return &schema->keys[i];
    return NULL;
}

const char *hg_key_help(const hg_key *key, hg_text *scratch) {
    if (key->kind != HG_KEY_SYSTEM) return key->help;
    hg_text_clear(scratch);
    for (int i = 0; i < HG_SYSTEM_COUNT - 1; i++)
        hg_text_list(scratch, hg_system_names[i]);
    hg_text_format(scratch, " or %s", hg_system_names[HG_SYSTEM_COUNT - 1]);
    return hg_text_get(scratch);
}

bool hg_key_check(const hg_key *key, double si, const char *written, hg_error *error) {
    double slack = 1e-12 * fabs(si);
    if (!isfinite(si) || si < key->least - slack || si > key->most + slack)
        return HG_REFUSE(error, "'%s' is out of range; give from %s to %s", written,
                         hg_quantity_format(key->least, key->quantity).text,
                         hg_quantity_format(key->most, key->quantity).text);
    if (key->kind == HG_KEY_COUNT && si != floor(si))
        return HG_REFUSE(error, "'%s' is not a whole number", written);
    return true;
}

static bool is_either(const char *text, const char *one, const char *other) {
    return hg_word_same(text, one) || hg_word_same(text, other);
}

static bool read_number(const hg_key *key, const char *text, hg_measures measures, double *si,
                        hg_error *error) {
    if (key->fallback && is_either(text, "none", "auto") && hg_word_same(text, key->fallback)) {
        *si = NAN;
        return true;
    }
    if (!hg_quantity_parse(text, key->quantity, measures, si, error)) return false;
    return hg_key_check(key, *si, text, error);
}

static bool read_switch(const char *text, bool *on, hg_error *error) {
    *on = is_either(text, "true", "yes");
    if (*on || is_either(text, "false", "no")) return true;
    return HG_REFUSE(error, "'%s' is neither true nor false", text);
}

static bool read_system(const hg_key *key, const char *text, hg_system *system, hg_error *error) {
    for (*system = 0; *system < HG_SYSTEM_COUNT; ++*system)
        if (hg_word_same(text, hg_system_names[*system])) return true;
    hg_text choices = {0};
    hg_error_set(error, HG_BAD_INPUT, "'%s' is not a system; choose %s", text,
                 hg_key_help(key, &choices));
    hg_text_free(&choices);
    return false;
}

static bool read_suspension(const hg_key *key, const char *text, hg_suspension *need,
                            hg_error *error) {
    for (*need = HG_SUSPEND_NONE; *need < HG_SUSPENSION_COUNT; ++*need)
        if (hg_word_same(text, hg_suspension_names[*need])) return true;
    return HG_REFUSE(error, "'%s' is not a suspension; choose %s", text, key->help);
}

bool hg_key_read(const hg_key *key, const char *text, hg_measures measures, void *record,
                 hg_error *error) {
    void *member = (char *)record + key->offset;
    switch (key->kind) {
    case HG_KEY_SWITCH:
        return read_switch(text, member, error);
    case HG_KEY_SYSTEM:
        return read_system(key, text, member, error);
    case HG_KEY_SUSPENSION:
        return read_suspension(key, text, member, error);
    case HG_KEY_WORD:
        *(const char **)member = text;
        return true;
    default:
        return read_number(key, text, measures, member, error);
    }
}
