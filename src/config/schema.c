#include "config/schema.h"

#include <cpl_string.h>
#include <string.h>

#define RANGE(dimension, per, low, high)                                                           \
    .quantity = {dimension, per}, .least = (low), .most = (high)
#define PLAIN(low, high) RANGE(HG_PLAIN, HG_PLAIN, low, high)
#define METRES(low, high) RANGE(HG_LENGTH, HG_PLAIN, low, high)
#define SLOPE(low, high) RANGE(HG_SLOPE, HG_PLAIN, low, high)
#define SHARE(low, high) RANGE(HG_SHARE, HG_PLAIN, low, high)
#define SECONDS(low, high) RANGE(HG_TIME, HG_PLAIN, low, high)
#define SECONDS_PER(per, low, high) RANGE(HG_TIME, per, low, high)
#define MONEY_PER(per) RANGE(HG_MONEY, per, 0, 1e9)
#define ROPE RANGE(HG_MASS, HG_LENGTH, 0.01, 50)
#define TENSION RANGE(HG_FORCE, HG_PLAIN, 1e3, 1e7)
#define CHOICE(words) .kind = HG_KEY_CHOICE, .choices = (words), .choice_count = HG_COUNT(words)
#define DAY_S 86400.0

#define AT(member) offsetof(hg_config, member)
// clang-format off
#define FELLING_LIMITS(word, way, slope)                                                           \
    {"felling." word ".max_slope", AT(felling[way].max_slope), slope, SLOPE(0, 1.5),               \
     .help = "of the ground, over 30 m; 0 % for no such machine"},                                 \
    {"felling." word ".max_dbh", AT(felling[way].max_dbh_m), "70 cm", METRES(0.01, 5),             \
     .help = "of the stand's dominant trees"}
#define FELLING(word, way, fixed, per_volume, slope, factor, cost, share)                          \
    {"felling." word ".per_tree", AT(felling[way].fixed_s), fixed, SECONDS(0, 3600),               \
     .help = "to fell, delimb and buck one"},                                                      \
    {"felling." word ".per_volume", AT(felling[way].per_m3_s), per_volume,                         \
     SECONDS_PER(HG_VOLUME, 0, 36000), .help = "and more for its size"},                           \
    {"felling." word ".easy_slope", AT(felling[way].easy_slope), slope, SLOPE(0, 3),               \
     .help = "steeper ground slows the work"},                                                     \
    {"felling." word ".slope_factor", AT(felling[way].slope_factor), factor, PLAIN(0, 100),        \
     .help = "by so many % for each % of slope"},                                                  \
    {"felling." word ".hourly_cost", AT(felling[way].cost_per_s), cost, MONEY_PER(HG_TIME),        \
     .help = "of a scheduled hour"},                                                               \
    {"felling." word ".utilisation", AT(felling[way].utilisation), share, SHARE(0.01, 1),          \
     .help = "the part of that hour spent on trees"}

/* The first two come first because other keys' units depend on them. */
static const hg_key GENERAL[] = {
    {"currency", AT(currency), "USD", .kind = HG_KEY_WORD,
     .help = "a label for all money; nothing is converted"},
    {"volume_per_mbf", AT(mbf_m3), "4.53 m3", RANGE(HG_VOLUME, HG_PLAIN, 1, 20),
     .help = "the volume of a thousand board feet"},
    {"illustrative", AT(illustrative), "false", .kind = HG_KEY_SWITCH,
     .help = "true marks the prices as examples wherever they show"},
    {"fleet", AT(fleet), "all", .kind = HG_KEY_WORD,
     .help = "the machines to plan with: all, or a list of names"},
    {"work_day", AT(work_day_s), "8 h", SECONDS(3600, DAY_S),
     .help = "the hours that a machine works in a day, short delays included"},
    {"costs.felling", AT(felling_m3), "0 /m3", .may_be_auto = true, MONEY_PER(HG_VOLUME),
     .help = "felling, processing and loading; auto works it out from 'felling'"},
    {"costs.haul", AT(haul_m3), "auto", MONEY_PER(HG_VOLUME),
     .help = "landing to mill, per volume; auto works it out from 'truck'"},
    {"costs.other", AT(other_m3), "0 /m3", MONEY_PER(HG_VOLUME), .help = "overheads"},
    {"felling.loading_cost", AT(loading_m3), "4 /m3", MONEY_PER(HG_VOLUME),
     .help = "to sort and load at the landing"},
    FELLING_LIMITS("machine", HG_BY_MACHINE, "40 %"),
    FELLING("machine", HG_BY_MACHINE, "28 s", "40 s/m3", "30 %", "1.15", "193 /h", "77 %"),
    FELLING_LIMITS("tethered", HG_BY_TETHERED_MACHINE, "75 %"),
    FELLING("tethered", HG_BY_TETHERED_MACHINE, "28 s", "43 s/m3", "45 %", "1", "297 /h", "77 %"),
    FELLING("hand", HG_BY_HAND, "65 s", "105 s/m3", "50 %", "1.25", "150 /h", "50 %"),
    {"truck.load", AT(truck.load_m3), "28 m3", RANGE(HG_VOLUME, HG_PLAIN, 1, 500),
     .help = "timber on one truck"},
    {"truck.driving_time", AT(truck.driving_s), "120 min", SECONDS(60, 5 * DAY_S),
     .help = "of a round trip from an existing road, if there is no --mill"},
    {"truck.past_mill_time", AT(truck.past_mill_s), "0 min", SECONDS(0, 5 * DAY_S),
     .help = "of a round trip: the driving beyond --mill"},
    {"truck.road_speed", AT(truck.road_m_s), "35 km/h", RANGE(HG_LENGTH, HG_TIME, 0.25, 40),
     .help = "on the existing roads to --mill"},
    {"truck.spur_speed", AT(truck.spur_m_s), "15 km/h", RANGE(HG_LENGTH, HG_TIME, 0.25, 40),
     .help = "on new spurs"},
    {"truck.waiting_time", AT(truck.waiting_s), "70 min", SECONDS(0, DAY_S),
     .help = "of a round trip: loading, scaling, unloading and queues"},
    {"truck.regular.time", AT(truck.regular.length_s), "8 h", SECONDS(3600, DAY_S),
     .help = "of a day"},
    {"truck.regular.driving_cost", AT(truck.regular.driving_per_s), "135 /h", MONEY_PER(HG_TIME),
     .help = "truck and driver, moving"},
    {"truck.regular.waiting_cost", AT(truck.regular.waiting_per_s), "85 /h", MONEY_PER(HG_TIME),
     .help = "truck and driver, standing"},
    {"truck.overtime.time", AT(truck.overtime.length_s), "2 h", SECONDS(0, DAY_S),
     .help = "of a day"},
    {"truck.overtime.driving_cost", AT(truck.overtime.driving_per_s), "155 /h", MONEY_PER(HG_TIME),
     .help = "truck and driver, moving"},
    {"truck.overtime.waiting_cost", AT(truck.overtime.waiting_per_s), "105 /h", MONEY_PER(HG_TIME),
     .help = "truck and driver, standing"},
    {"landings.cost", AT(landing.cost), NULL, MONEY_PER(HG_PLAIN),
     .help = "of one pad on level ground"},
    {"landings.roadside_cost", AT(landing.roadside_cost), "auto", MONEY_PER(HG_PLAIN),
     .help = "of a landing on an existing road, without a pad; auto is a fifth of that"},
    {"landings.min_spacing", AT(landing.min_spacing_m), "40 m", METRES(0, 1000),
     .help = "between two landings of a sale"},
    {"landings.width", AT(landing.width_m), "20 m", METRES(2, 100),
     .help = "the side of the level pad"},
    {"landings.earthwork_cost", AT(landing.earthwork_m3), "0 /m3", MONEY_PER(HG_VOLUME),
     .help = "of the earth dug to level the pad"},
    {"landings.cut_slope", AT(landing.cut_slope), "150 %", SLOPE(0.5, 10),
     .help = "of the bank behind the pad"},
    {"roads.cost", AT(roads.cost_m), "45 /m", MONEY_PER(HG_LENGTH),
     .help = "of a spur on level ground, cleared and surfaced"},
    {"roads.earthwork_cost", AT(roads.earthwork_m3), "9 /m3", MONEY_PER(HG_VOLUME),
     .help = "of the earth that is dug for a spur, from its cuts or for its fills"},
    {"roads.end_haul_cost", AT(roads.end_haul_m3), "auto", MONEY_PER(HG_VOLUME),
     .help = "more for spoil that is trucked away; auto is as much again"},
    {"roads.steep_fill_cost", AT(roads.steep_fill_m3), "auto", MONEY_PER(HG_VOLUME),
     .help = "more for fill that is keyed into a slope that needs a full bench; likewise"},
    {"roads.full_bench_slope", AT(roads.full_bench_slope), "40 %", SLOPE(0, 3),
     .help = "on a steeper side slope the whole width lies in cut"},
    {"roads.end_haul_slope", AT(roads.end_haul_slope), "55 %", SLOPE(0, 3),
     .help = "and on a steeper one than this, no spoil is cast aside"},
    {"roads.shrinkage", AT(roads.shrinkage), "0.85", PLAIN(0.3, 2),
     .help = "the fill that a cubic metre of cut makes"},
    {"roads.fill_slope", AT(roads.fill_slope), "67 %", SLOPE(0.2, 10), .help = "of a fill's bank"},
    {"roads.cut_slope", AT(roads.cut_slope), "100 %", SLOPE(0.5, 10),
     .help = "and of a cut's"},
    {"roads.width", AT(roads.width_m), "6 m", METRES(1, 50),
     .help = "of a spur's bench, and of the ground without timber on an existing road"},
    {"roads.clearing", AT(roads.clearing_m), "10 m", METRES(0, 50),
     .help = "the width of a spur's right of way"},
    {"roads.max_favourable", AT(roads.max_favourable), "15 %", SLOPE(0, 0.5),
     .help = "the steepest grade that loaded trucks go down"},
    {"roads.max_adverse", AT(roads.max_adverse), "10 %", SLOPE(0, 0.5), .help = "and up"},
    {"roads.max_side_slope", AT(roads.max_side_slope), "70 %", SLOPE(0, 3),
     .help = "of the ground across a spur"},
    {"roads.min_radius", AT(roads.min_radius_m), "15 m", METRES(5, 200),
     .help = "of a spur's turns, switchbacks too"},
    {"roads.sharp_radius", AT(roads.sharp_radius_m), "24 m", METRES(0, 200),
     .help = "a tighter turn has no more grade than a switchback"},
    {"roads.switchback.max_grade", AT(roads.switchback.max_grade), "8 %", SLOPE(0, 0.5),
     .help = "up or down"},
    {"roads.switchback.max_side_slope", AT(roads.switchback.max_side_slope), "55 %", SLOPE(0, 3),
     .help = "of the ground on which a spur turns back"},
    {"roads.switchback.cost", AT(roads.switchback.cost), "auto", MONEY_PER(HG_PLAIN),
     .help = "to widen and drain one, besides its earthwork; auto is that of 50 m of spur"},
    {"roads.max_cut", AT(roads.max_cut_m), "6 m", METRES(0.5, 30),
     .help = "of a spur's centre line under the ground"},
    {"roads.max_fill", AT(roads.max_fill_m), "6 m", METRES(0.5, 30), .help = "and over it"},
    {"roads.max_length", AT(roads.max_length_m), "2000 m", METRES(0, 10000),
     .help = "from an existing road to a landing"},
    {"roads.detour", AT(roads.detour_m), "400 m", METRES(0, 10000),
     .help = "spurs are first sought this much farther out than the nearest road"},
    {"roads.max_gap", AT(roads.max_gap_m), "10 m", METRES(0, 200),
     .help = "a road that ends this near another joins it"},
    {"yarding.max_outside", AT(yarding.max_outside_m), "60 m", METRES(0, 2000),
     .help = "the farthest that logs travel over ground outside the sale"},
    {"yarding.max_pull_in_zone", AT(yarding.max_pull_in_zone_m), "10 m", METRES(0, 200),
     .help = "the farthest that logs move sideways in the suspension zone where they grew"},
    {"yarding.over_no_cut", AT(yarding.over_no_cut), "false", .kind = HG_KEY_SWITCH,
     .help = "true lets skylines fly logs across the no_cut zones of --restrictions"},
    {"yarding.canopy_height", AT(yarding.canopy_height_m), "30 m", METRES(0, 120),
     .help = "of the trees that such logs must clear"},
    {"yarding.profile_step", AT(yarding.profile_step_m), "5 m", METRES(1, 5),
     .help = "between the points where a line is checked"},
    {"anchors.max_stumps", AT(anchors.max_stumps), "4", PLAIN(1, 8), .kind = HG_KEY_COUNT,
     .help = "the most stumps or trees that are tied together as one anchor"},
    {"anchors.artificial", AT(anchors.may_be_artificial), "true", .kind = HG_KEY_SWITCH,
     .help = "false leaves a line unrigged where no stumps hold it"},
    {"anchors.artificial_cost", AT(anchors.artificial_cost), "600", MONEY_PER(HG_PLAIN),
     .help = "of a deadman, rock bolts or a parked machine"},
    {"anchors.max_guy_angle", AT(anchors.max_guy_angle_rad), "50 deg",
     RANGE(HG_ANGLE, HG_PLAIN, HG_PI / 18, HG_PI / 3),
     .help = "from the level, of a guyline and of the rope behind a tailtree"},
    {"streams.default_class", AT(streams.default_class), "default", .kind = HG_KEY_WORD,
     .help = "of streams and water that name no class"},
    {"streams.crossing_class", AT(streams.crossing_class), "crossing", .kind = HG_KEY_WORD,
     .help = "features of this class are no streams, but skidders' crossings"},
    {"streams.crossing_width", AT(streams.crossing_width_m), "6 m", METRES(4, 50),
     .help = "of the way along such a line"},
    {"candidates.landing_spacing", AT(candidates.landing_spacing_m), "70 m", METRES(5, 2000),
     .help = "one landing is tried in each square of this side"},
    {"candidates.road_spacing", AT(candidates.road_spacing_m), "30 m", METRES(5, 2000),
     .help = "between the landings tried along existing roads"},
    {"candidates.azimuth_step", AT(candidates.azimuth_step_rad), "6 deg",
     RANGE(HG_ANGLE, HG_PLAIN, HG_PI / 720, HG_PI / 2),
     .help = "the most between neighbouring lines"},
    {"candidates.tailhold_spacing", AT(candidates.tailhold_spacing_m), "10 m", METRES(1, 200),
     .help = "between the tailholds tried along a line"},
    {"candidates.length_step", AT(candidates.length_step_m), "60 m", METRES(5, 2000),
     .help = "the best tailhold is kept for each multiple of this yarding distance"},
    {"candidates.tail_beyond", AT(candidates.tail_beyond_m), "200 m", METRES(10, 2000),
     .help = "the farthest that a tailhold is sought past a line's last timber"},
    {"parallel.spacing", AT(parallel_spacing_m), "30 m", METRES(8, 300),
     .help = "between the lines of --pattern parallel"},
    {"borders.charge", AT(borders.charge_m), "4 m", METRES(0, 100),
     .help = "a border is avoided as if it cost the logging of a strip this wide"},
    {"borders.least_patch", AT(borders.least_patch_m2), "0.1 ha", RANGE(HG_AREA, HG_PLAIN, 0, 1e4),
     .help = "of ground that goes to one setting, or is left standing"},
    {"borders.felling_reach", AT(borders.felling_reach_m), "20 m", METRES(0, 50),
     .help = "the farthest that trees are felled towards ground that a machine reaches"},
    {"borders.straighten", AT(borders.straighten), "true", .kind = HG_KEY_SWITCH,
     .help = "false leaves the borders on the grid's lines"},
    {"limits.landings", AT(max_landings), "none", PLAIN(1, 1e6), .kind = HG_KEY_COUNT,
     .help = "the most landings in a unit"},
    {"timber.default_type", AT(default_code), "1", .kind = HG_KEY_WORD,
     .help = "of all ground, if there is no vegetation map"},
};
#undef AT

static const char *const ROADSIDE_WORDS[] = {"auto", "true", "false"};

#define AT(member) offsetof(hg_machine, member)
static const hg_key MACHINE[] = {
    {"system", AT(system), NULL, CHOICE(hg_system_words)},
    {"kind", AT(kind), "skidder", .kind = HG_KEY_CHOICE, .choices = hg_system_names + HG_SKIDDER,
     .choice_count = HG_SYSTEM_COUNT - HG_SKIDDER, .traits = HG_DRIVES},
    {"reach", AT(reach_m), NULL, METRES(20, 3000), .traits = HG_RIGS_LINES,
     .help = "rope for the way along the ground, and twice the spar and the tail height"},
    {"lateral_reach", AT(lateral_reach_m), NULL, METRES(1, 150), .traits = HG_HAS_LATERAL_REACH,
     .help = "slope distance to either side of the line"},
    {"spar_height", AT(spar_height_m), NULL, METRES(1, 100), .traits = HG_RIGS_LINES,
     .help = "of the rope at the landing"},
    {"max_tail_height", AT(max_tail_height_m), "0 m", METRES(0, 100), .traits = HG_RIGS_LINES,
     .help = "the highest that the rope is hung in a tailtree"},
    {"tail_height_step", AT(tail_height_step_m), "5 m", METRES(0.5, 100), .traits = HG_RIGS_LINES,
     .help = "between the tail heights tried"},
    {"grapple", AT(has_grapple), "false", .kind = HG_KEY_SWITCH, .traits = HG_PAYS_OUT_SKYLINE,
     .help = "true if it takes only trees that are felled under the line, from lateral_reach"},
    {"backspar.height", AT(backspar.height_m), "0 m", METRES(0, 30), .traits = HG_PAYS_OUT_SKYLINE,
     .help = "of a machine that holds the far end; 0 m for none"},
    {"backspar.max_slope", AT(backspar.max_slope), "40 %", SLOPE(0, 1.5),
     .traits = HG_PAYS_OUT_SKYLINE, .help = "of the cleared ground on which it stands"},
    {"backspar.move_time", AT(backspar.move_s), "8 min", SECONDS(0, DAY_S),
     .traits = HG_PAYS_OUT_SKYLINE, .help = "to the next line, in place of the times for rigging"},
    {"guyline_length", AT(guyline_m), "auto", METRES(10, 300), .traits = HG_RIGS_LINES,
     .help = "auto is four times the spar's height, and at least 60 m"},
    {"roadside", AT(roadside), "auto", CHOICE(ROADSIDE_WORDS), .traits = HG_RIGS_LINES},
    {"skyline_weight", AT(skyline_kg_m), NULL, ROPE, .traits = HG_HAS_SKYLINE,
     .help = "per length"},
    {"skyline_stiffness", AT(stiffness_n), "auto", RANGE(HG_FORCE, HG_PLAIN, 1e5, 1e9),
     .traits = HG_TAKES_SUPPORTS,
     .help = "modulus times steel area; auto is 11,500 kN for each kg/m"},
    {"haulback", AT(has_haulback), "false", .kind = HG_KEY_SWITCH, .traits = HG_TAKES_SUPPORTS,
     .help = "true if a rope as heavy as the mainline pulls the carriage out; else gravity moves it"},
    {"supports.max_count", AT(supports.max_count), "3", PLAIN(0, HG_MAX_SUPPORTS),
     .kind = HG_KEY_COUNT, .traits = HG_TAKES_SUPPORTS, .help = "intermediate supports on a line"},
    {"supports.min_height", AT(supports.min_height_m), "8 m", METRES(1, 60),
     .traits = HG_TAKES_SUPPORTS, .help = "of the rope on a saddle"},
    {"supports.max_height", AT(supports.max_height_m), "16 m", METRES(1, 60),
     .traits = HG_TAKES_SUPPORTS, .help = "and the highest that the trees allow"},
    {"supports.max_break_angle", AT(supports.max_break_rad), "30 deg",
     RANGE(HG_ANGLE, HG_PLAIN, HG_PI / 180, HG_PI / 3), .traits = HG_TAKES_SUPPORTS,
     .help = "of the loaded rope over a saddle"},
    {"mainline_weight", AT(mainline_kg_m), NULL, ROPE, .traits = HG_RIGS_LINES,
     .help = "per length, with any slack-pulling line"},
    {"haulback_weight", AT(haulback_kg_m), NULL, ROPE, .traits = HG_HAS_BUTT_RIGGING,
     .help = "per length"},
    {"max_tension", AT(max_tension_n), NULL, TENSION, .traits = HG_RIGS_LINES,
     .help = "safe working tension of the skyline, or of a highlead's mainline"},
    {"mainline_tension", AT(mainline_tension_n), "auto", TENSION, .traits = HG_HAS_SKYLINE,
     .help = "safe working tension; auto is 18,500 ft of its weight"},
    {"max_load", AT(max_load_kg), NULL, RANGE(HG_MASS, HG_PLAIN, 10, 1e6),
     .help = "the heaviest turn"},
    {"carriage_weight", AT(carriage_kg), NULL, RANGE(HG_MASS, HG_PLAIN, 0, 2e4),
     .traits = HG_RIGS_LINES, .help = "of the carriage or butt rigging"},
    {"clearance.none", AT(clearance_m[HG_SUSPEND_NONE]), "auto", METRES(0, 100),
     .traits = HG_HAS_SKYLINE,
     .help = "the carriage's least height, but see landing_zone; auto is the next, so no log drags flat"},
    {"clearance.partial", AT(clearance_m[HG_SUSPEND_PARTIAL]), "20 ft", METRES(0, 100),
     .traits = HG_HAS_SKYLINE, .help = "its height to lift one end of the logs"},
    {"clearance.full", AT(clearance_m[HG_SUSPEND_FULL]), "50 ft", METRES(0, 100),
     .traits = HG_HAS_SKYLINE, .help = "its height to lift them clear"},
    {"drag_factor", AT(drag_factor), "1.5", PLAIN(1, 3), .traits = HG_PAYS_OUT_SKYLINE,
     .help = "payload of dragging logs over that of flying ones"},
    {"min_deflection", AT(min_deflection), "6 %", SLOPE(0, 0.5), .traits = HG_PAYS_OUT_SKYLINE,
     .help = "of the loaded skyline at mid-span, as a share of the span"},
    {"min_chord_slope", AT(min_chord_slope), "15 %", SLOPE(0, 2),
     .traits = HG_NEEDS_FALL | HG_TAKES_SUPPORTS,
     .help = "the fall that takes the empty carriage out"},
    {"landing_zone", AT(landing_zone_m), "30 m", METRES(0, 200), .traits = HG_RIGS_LINES,
     .help = "timber this near the spar does not slow rigging, and logs may cross roads; a "
             "standing skyline needs only 1 m of clearance this near either end"},
    {"max_landing_slope", AT(max_landing_slope), "45 %", SLOPE(0, 2),
     .help = "the steepest ground on which a pad is dug for it"},
    {"max_side_slope", AT(max_side_slope), "70 %", SLOPE(0, 10), .traits = HG_RIGS_LINES,
     .help = "yarding ends where the ground falls more across the line"},
    {"downhill.max_slope", AT(downhill.max_slope), "60 %", SLOPE(0, 10), .traits = HG_RIGS_LINES,
     .help = "over any 30 m of ground above the spar's top"},
    {"downhill.max_distance", AT(downhill.max_distance_m), "250 m", METRES(0, 3000),
     .traits = HG_RIGS_LINES, .help = "out to ground above the spar's top"},
    {"downhill.time_factor", AT(downhill.time_factor), "1.25", PLAIN(0.1, 10),
     .traits = HG_RIGS_LINES, .help = "on a turn that starts above the spar's top"},
    {"driving.max_distance", AT(reach_m), "1000 m", METRES(10, 5000), .traits = HG_DRIVES,
     .help = "the longest path to a landing"},
    {"driving.max_climb", AT(driving.max_climb), "20 %", SLOPE(0, 1.5), .traits = HG_DRIVES,
     .help = "loaded"},
    {"driving.max_descent", AT(driving.max_descent), "30 %", SLOPE(0, 1.5), .traits = HG_DRIVES,
     .help = "loaded, and so also the steepest climb empty"},
    {"driving.max_side_slope", AT(driving.max_side_slope), "25 %", SLOPE(0.01, 1.5),
     .traits = HG_DRIVES, .help = "across the way"},
    {"driving.wander", AT(driving.wander), "1", PLAIN(1, 3), .traits = HG_DRIVES,
     .help = "the way driven around stumps and trees, over the path"},
    {"driving.friction", AT(driving.friction), "0.6", PLAIN(0.01, 10), .traits = HG_DRIVES,
     .help = "a metre climbed loaded counts as 1 / this on the level"},
    {"driving.slope_factor", AT(driving.slope_factor), "0", PLAIN(0, 100), .traits = HG_DRIVES,
     .help = "each % of the ground's slope slows it by so many %"},
    {"boom_reach", AT(lateral_reach_m), NULL, METRES(7.5, 30), .traits = HG_HAS_BOOM,
     .help = "to either side; trails and rows lie twice this apart"},
    {"crane.log_length", AT(crane.log_length_m), "4 m", METRES(1, 30), .traits = HG_CARRIES_LOGS,
     .help = "that trees are bucked to"},
    {"crane.loading", AT(crane.loading_s), "0.288 min", SECONDS(0, 3600), .traits = HG_CARRIES_LOGS,
     .help = "times load^0.973 / log^0.596, in m3"},
    {"crane.moving", AT(crane.moving_s), "0.08 min", SECONDS(0, 3600), .traits = HG_CARRIES_LOGS,
     .help = "from pile to pile, times (metres of trail that fill a load)^0.77"},
    {"crane.unloading", AT(crane.unloading_s), "0.584 min", SECONDS(0, 3600),
     .traits = HG_CARRIES_LOGS, .help = "times load^0.624 / log^0.486"},
    {"tether.free_slope", AT(tether.free_slope), "30 %", SLOPE(0, 1.5), .traits = HG_HAS_TETHER,
     .help = "on a steeper grade it needs the rope"},
    {"tether.length", AT(tether.length_m), "380 m", METRES(20, 2000), .traits = HG_HAS_TETHER,
     .help = "of the rope"},
    {"tether.tension", AT(tether.tension_n), "100 kN", TENSION, .traits = HG_HAS_TETHER,
     .help = "the winch's greatest pull, which the anchor must hold"},
    {"tether.hook_time", AT(tether.hook_s), "1.2 min", SECONDS(0, 3600), .traits = HG_HAS_TETHER,
     .help = "to hook on, or off"},
    {"tether.move_time", AT(tether.move_s), "23 min", SECONDS(0, DAY_S), .traits = HG_HAS_TETHER,
     .help = "to rig the anchor of the next trail"},
    {"swing.length", AT(swing.length_m), "16 m", METRES(2, 60), .traits = HG_SWINGS_LOGS,
     .help = "from one row of logs to the next"},
    {"swing.time", AT(swing.time_s), "30 s", SECONDS(1, 600), .traits = HG_SWINGS_LOGS,
     .help = "to pass one grapple on"},
    {"swing.walking_speed", AT(swing.walk_m_s), "0.7 km/h", RANGE(HG_LENGTH, HG_TIME, 0.01, 10),
     .traits = HG_SWINGS_LOGS, .help = "along a row"},
    {"winch.uphill", AT(winch.uphill_m), "0 m", METRES(0, 150), .traits = HG_HAS_WINCH,
     .help = "slope distance over which logs are pulled up to it"},
    {"winch.downhill", AT(winch.downhill_m), "0 m", METRES(0, 150), .traits = HG_HAS_WINCH,
     .help = "and down to it"},
    {"min_turn", AT(min_turn_m3), "0 m3", RANGE(HG_VOLUME, HG_PLAIN, 0, 100),
     .help = "yarding ends where the payload falls under this"},
    {"max_logs", AT(max_logs), NULL, PLAIN(1, 100), .traits = HG_RIGS_LINES | HG_HAS_WINCH,
     .help = "its chokers: the most logs in a turn, unless the timber type says"},
    {"hook_area", AT(hook_area_m2), "none", RANGE(HG_AREA, HG_PLAIN, 1, 1e5),
     .traits = HG_RIGS_LINES | HG_HAS_WINCH | HG_SWINGS_LOGS,
     .help = "a turn has no more than the timber that is cut on this much ground, or one log"},
    {"load_factor", AT(load_factor), "100 %", SHARE(0.05, 1),
     .help = "the mean turn is at most this share of the payload, as logs differ in size"},
    {"min_removal", AT(min_removal), "0 %", SHARE(0, 1),
     .help = "it does not work where less of the stand is cut"},
    {"hourly_cost", AT(cost_per_s), NULL, MONEY_PER(HG_TIME), .help = "machine and crew"},
    {"setup_cost", AT(setup_cost), NULL, MONEY_PER(HG_PLAIN),
     .help = "to move to a landing, rig up and rig down"},
    {"setup_time", AT(setup_s), "auto", SECONDS(0, 30 * DAY_S),
     .help = "that this takes, for machine_days; auto is its cost over hourly_cost"},
    {"move_in_cost", AT(move_in_cost), "0", MONEY_PER(HG_PLAIN),
     .help = "to truck it to a sale and away, paid once a sale"},
    {"shift_time", AT(shift_s), "45 min", SECONDS(0, DAY_S), .traits = HG_RIGS_LINES,
     .help = "to move along a road to the next parallel line"},
    {"rigging.fixed", AT(rigging.fixed_s), NULL, SECONDS(0, 10 * DAY_S), .traits = HG_RIGS_LINES,
     .help = "to change to a new line"},
    {"rigging.per_length", AT(rigging.per_length_m), "0 min/m", SECONDS_PER(HG_LENGTH, 0, 3600),
     .traits = HG_RIGS_LINES, .help = "of the chord"},
    {"rigging.per_tail_height", AT(rigging.per_tail_height_m), "0 min/m",
     SECONDS_PER(HG_LENGTH, 0, 36000), .traits = HG_RIGS_LINES, .help = "of the tailtree"},
    {"rigging.per_support", AT(rigging.per_support_s), "60 min", SECONDS(0, DAY_S),
     .traits = HG_TAKES_SUPPORTS, .help = "to rig and unrig one"},
    {"rigging.per_support_height", AT(rigging.per_support_height_m), "3 min/m",
     SECONDS_PER(HG_LENGTH, 0, 36000), .traits = HG_TAKES_SUPPORTS, .help = "of each"},
    {"rigging.through_timber", AT(rigging.through_timber_s), "0 min", SECONDS(0, DAY_S),
     .traits = HG_RIGS_LINES, .help = "more if the line passes standing timber"},
    {"cycle.fixed", AT(cycle.fixed_s), NULL, SECONDS(-3600, 3600), .help = "of every turn"},
    {"cycle.per_turn_volume", AT(cycle.per_turn_m3), "0 min/m3",
     SECONDS_PER(HG_VOLUME, -3600, 3600), .help = "of the whole turn"},
    {"cycle.per_log_volume", AT(cycle.per_log_m3), "0 min/m3", SECONDS_PER(HG_VOLUME, -3600, 3600),
     .help = "of one log"},
    {"cycle.per_distance", AT(cycle.per_distance_m), NULL, SECONDS_PER(HG_LENGTH, 0, 600),
     .traits = HG_RIGS_LINES, .help = "slope distance along the line, for the way out and back"},
    {"cycle.per_lateral", AT(cycle.per_lateral_m), "0 min/m", SECONDS_PER(HG_LENGTH, 0, 600),
     .traits = HG_RIGS_LINES, .help = "slope distance to the side"},
    {"cycle.per_distance_empty", AT(driving.empty_s_m), NULL, SECONDS_PER(HG_LENGTH, 0.01, 600),
     .traits = HG_HAS_WINCH | HG_CARRIES_LOGS, .help = "on the way out"},
    {"cycle.per_distance_loaded", AT(driving.loaded_s_m), NULL, SECONDS_PER(HG_LENGTH, 0.01, 600),
     .traits = HG_HAS_WINCH | HG_CARRIES_LOGS, .help = "on the way back"},
    {"cycle.per_distance_squared", AT(driving.square_s_m2), "0 min/m2", SECONDS_PER(HG_AREA, 0, 10),
     .traits = HG_DRIVES, .help = "of the way in one direction"},
    {"cycle.per_winch", AT(cycle.per_lateral_m), "0.08 min/m", SECONDS_PER(HG_LENGTH, 0, 600),
     .traits = HG_HAS_WINCH, .help = "to pull the line out and the logs in"},
    {"cycle.per_log", AT(cycle.per_log), "0 min/log", SECONDS_PER(HG_LOG, -3600, 3600),
     .help = "in the turn"},
    {"cycle.per_chord_slope", AT(cycle.per_chord_slope), "0 min/%",
     SECONDS_PER(HG_SLOPE, -36000, 36000), .traits = HG_RIGS_LINES,
     .help = "the slope is negative to a lower tailhold"},
    {"cycle.delay_factor", AT(cycle.delay_factor), "1", PLAIN(1, 10),
     .help = "on the sum of these"},
    {"cycle.least", AT(cycle.least_s), "1 min", SECONDS(0, 3600),
     .help = "no turn is quicker, whatever the sum"},
};
#undef AT

#define AT(member) offsetof(hg_timber, member)
/* The density comes first, because the others may be given by weight. */
static const hg_key TIMBER[] = {
    {"density", AT(density_kg_m3), NULL, RANGE(HG_MASS, HG_VOLUME, 100, 3000),
     .help = "green, with bark"},
    {"volume", AT(volume_m3_m2), NULL, RANGE(HG_VOLUME, HG_AREA, 0, HG_MAX_VOLUME_M3_M2),
     .help = "standing, per area"},
    {"log", AT(log_m3), NULL, RANGE(HG_VOLUME, HG_PLAIN, 0.005, 50),
     .help = "the mean piece as it is yarded"},
    {"price", AT(price_m3), NULL, MONEY_PER(HG_VOLUME), .help = "delivered to the mill"},
    {"dbh", AT(dbh_m), "auto", METRES(0.01, 5),
     .help = "of the dominant trees, at breast height; auto is an estimate"},
    {"height", AT(height_m), "auto", METRES(0.1, 130), .help = "likewise"},
    {"max_logs", AT(max_logs), "auto", PLAIN(1, 100),
     .help = "hooked in a turn; auto is each machine's own; or max_logs_MACHINE"},
};
#undef AT

/* Two keys are needed, so that a misspelt name does not pass for a new class. */
#define AT(member) offsetof(hg_stream_class, member)
static const hg_key STREAM[] = {
    {"buffer", AT(buffer_m), NULL, METRES(0, 500),
     .help = "nothing is cut this far to each side, or from the shore"},
    {"suspension", AT(suspension), NULL, CHOICE(hg_suspension_names)},
    {"suspension_width", AT(suspension_m), "0 m", METRES(0, 500),
     .help = "to each side, also from the stream; 0 is the channel alone"},
    {"yard_across", AT(yard_across), "false", .kind = HG_KEY_SWITCH,
     .help = "true lets logs cross by cable; over a buffer, only above its canopy"},
    {"skid_across", AT(skid_across), "false", .kind = HG_KEY_SWITCH,
     .help = "true lets skidders cross at the crossings that you draw"},
    {"spur_crossing_cost", AT(spur_crossing_cost), "none", MONEY_PER(HG_PLAIN),
     .help = "of a culvert or bridge; none lets no spur cross"},
};
// clang-format on

const hg_schema hg_general_schema = {GENERAL, HG_COUNT(GENERAL), "", 1};
const hg_schema hg_record_schemas[HG_RECORD_KINDS] = {
    [HG_MACHINE_RECORD] = {MACHINE, HG_COUNT(MACHINE), "machines.", 100},
    [HG_TIMBER_RECORD] = {TIMBER, HG_COUNT(TIMBER), HG_TYPES_PREFIX, HG_MAX_TYPES},
    [HG_STREAM_RECORD] = {STREAM, HG_COUNT(STREAM), HG_STREAMS_PREFIX, 100}};

const hg_key *hg_schema_find(const hg_schema *schema, const char *name) {
    for (size_t i = 0; i < schema->count; i++)
        if (strcmp(schema->keys[i].name, name) == 0) return &schema->keys[i];
    return NULL;
}

const char *hg_key_help(const hg_key *key, char *scratch, size_t size) {
    if (key->kind != HG_KEY_CHOICE) return key->help;
    CPLStrlcpy(scratch, key->choices[0], size);
    for (int i = 1; i < key->choice_count; i++) {
        CPLStrlcat(scratch, i + 1 < key->choice_count ? ", " : " or ", size);
        CPLStrlcat(scratch, key->choices[i], size);
    }
    return scratch;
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
    const char *open = key->may_be_auto ? "auto" : key->fallback;
    if (open && is_either(text, "none", "auto") && hg_word_same(text, open)) {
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

static bool read_choice(const hg_key *key, const char *text, int *choice, hg_error *error) {
    for (*choice = 0; *choice < key->choice_count; ++*choice)
        if (hg_word_same(text, key->choices[*choice])) return true;
    char words[256];
    return HG_REFUSE(error, "'%s' is not a %s; choose %s", text, key->name,
                     hg_key_help(key, words, sizeof words));
}

bool hg_key_read(const hg_key *key, const char *text, hg_measures measures, void *record,
                 hg_error *error) {
    void *member = (char *)record + key->offset;
    if (key->kind == HG_KEY_SWITCH) return read_switch(text, member, error);
    if (key->kind == HG_KEY_CHOICE) return read_choice(key, text, member, error);
    if (key->kind != HG_KEY_WORD) return read_number(key, text, measures, member, error);
    *(const char **)member = text;
    return true;
}
