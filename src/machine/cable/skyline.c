/* Gravity, live and running skylines, whose rope is paid out until the carriage rides as low as it
 * may. The thesis's straight links give the most that a turn may weigh, and carriage.c cuts that to
 * what the sagging ropes hold. */
#include "machine/cable/skyline.h"

#include "machine/cable/line.h"

/* A rough demand has the sagging ropes worked out this far apart, and only where the straight links
 * bear less than so many times the turn. */
static const double ROUGH_STEP_M = 20, ROUGH_SURPLUS = 2.5;

/* The ends of the rope. */
typedef struct {
    double spar_m, tail_m, span_m;
} chord_ends;

static chord_ends chord_of(const hg_rig *rig) {
    return (chord_ends){hg_rig_spar_top_m(rig), hg_rig_tail_top_m(rig), hg_rig_span_m(rig)};
}

static hg_rigid_link link_at(const hg_machine *machine, chord_ends ends, const hg_station *station,
                             double carriage_m) {
    return (hg_rigid_link){
        .span = ends.span_m,
        .distance = station->distance_m,
        .drop = ends.spar_m - carriage_m,
        .chord_drop = ends.spar_m - ends.tail_m,
        .skyline = machine->skyline_kg_m,
        .mainline = machine->mainline_kg_m,
        .carriage = machine->carriage_kg,
        .legs = hg_machine_has(machine, HG_RUNS_ON_HAULBACK) ? 2 : 1,
    };
}

/* 1 while the logs drag, falling to 0 as the carriage rises from the partial to the full clearance.
 */
static double ground_contact(const hg_machine *machine, const hg_station *station,
                             double carriage_m) {
    double full_m = machine->clearance_m[HG_SUSPEND_FULL],
           per_m = 1 / (full_m - machine->clearance_m[HG_SUSPEND_PARTIAL]);
    double most = station->suspension == HG_SUSPEND_FULL ? 0 : 1;
    return hg_min(hg_max((full_m - (carriage_m - station->ground_m)) * per_m, 0), most);
}

static double skyline_payload_kg(const hg_machine *machine, const hg_rigid_link *link,
                                 double contact) {
    double drag_factor = 1 + (machine->drag_factor - 1) * contact;
    return drag_factor * hg_rigid_link_payload(link, machine->max_tension_n / HG_GRAVITY);
}

/* The mainline holds its own hanging length, and the carriage on a slope of this sine. */
static double mainline_spare_kg(const hg_machine *machine, double drop_m, double sine) {
    return machine->mainline_tension_n / HG_GRAVITY - machine->mainline_kg_m * hg_max(0, drop_m) -
           machine->carriage_kg * sine;
}

/* With what it has to spare it must lift the turn, and drag it where that takes more. */
static double mainline_payload_kg(const hg_machine *machine, const hg_rigid_link *link,
                                  double contact, double drag_share) {
    double sine = fabs(link->drop) / hg_hypot(link->distance, link->drop);
    return mainline_spare_kg(machine, link->drop, sine) / hg_max(contact > 0 ? drag_share : 0, 1);
}

/* The lowest carriage that has its clearance and keeps the rope before it above the ground. For
 * each station in turn; `steepest` starts at minus infinity. */
static double clear_front_leg(const hg_machine *machine, double spar_m, const hg_station *station,
                              double *steepest) {
    *steepest = hg_max(*steepest, (station->ground_m - spar_m) / station->distance_m);
    return hg_max(station->ground_m + station->canopy_m + machine->clearance_m[station->suspension],
                  spar_m + *steepest * station->distance_m);
}

/* The lowest carriage that has its clearance and a straight line to either end. */
static double lowest_carriage_m(const hg_rig *rig, size_t station) {
    const chord_ends ends = chord_of(rig);
    double front_m = 0, steepest = -INFINITY;
    for (size_t i = 1; i <= station; i++)
        front_m = clear_front_leg(rig->machine, ends.spar_m, &rig->stations[i], &steepest);
    steepest = -INFINITY;
    for (const hg_station *at = &rig->stations[station]; at < &rig->stations[rig->tail]; at++)
        steepest = hg_max(steepest, (at->ground_m - ends.tail_m) / (ends.span_m - at->distance_m));
    double back_m = ends.span_m - rig->stations[station].distance_m;
    return hg_max(front_m, ends.tail_m + steepest * back_m);
}

/* The station where the ground stands highest over the chord, or 0 if the chord is clear. */
static size_t find_obstacle(const hg_rig *rig) {
    double span_m = hg_rig_span_m(rig), tail_m = hg_rig_tail_top_m(rig);
    double chord_slope = hg_rig_chord_slope(rig), highest_m = 0;
    size_t worst = 0;
    for (size_t i = rig->tail - 1; i > 0; i--) {
        const hg_station *at = &rig->stations[i];
        double over_m = at->ground_m - tail_m + chord_slope * (span_m - at->distance_m);
        if (over_m > highest_m) {
            highest_m = over_m;
            worst = i;
        }
    }
    return worst;
}

/* The heaviest turn that straight links would bear at a station, up to `most_kg`. */
static hg_load linked_load(const hg_rig *rig, size_t station, double most_kg) {
    const hg_machine *machine = rig->machine;
    const hg_station *at = &rig->stations[station];
    double lowest_m = lowest_carriage_m(rig, station);
    hg_rigid_link link = link_at(machine, chord_of(rig), at, lowest_m);
    double contact = ground_contact(machine, at, lowest_m);
    most_kg = hg_min(most_kg, skyline_payload_kg(machine, &link, contact));
    most_kg = hg_min(most_kg, mainline_payload_kg(machine, &link, contact, hg_drag_share(at)));
    return (hg_load){.carriage_m = lowest_m, .payload_kg = hg_max(most_kg, 0)};
}

/* What the sagging ropes hold of that. */
static hg_load true_load(const hg_rig *rig, size_t station, hg_load linked) {
    hg_rig_batch batch = hg_batch_of(rig);
    hg_carriage_loads loads = {{{linked.payload_kg}}, {{linked.carriage_m}}};
    hg_carriage_heaviest(&batch, station, &loads);
    return (hg_load){.carriage_m = loads.carriage_m.of[0], .payload_kg = loads.payload_kg.of[0]};
}

static hg_line_state state(const hg_rig *rig, size_t station, hg_load load) {
    return hg_carriage_lowest(rig, station, lowest_carriage_m(rig, station), load);
}

/* The station nearest to mid-span. */
static size_t middle_of(const hg_rig *rig) {
    size_t middle = rig->tail / 2 > 1 ? rig->tail / 2 : 1;
    double span_m = hg_rig_span_m(rig);
    const hg_station *at = rig->stations;
    while (middle > 1 && at[middle - 1].distance_m + at[middle].distance_m >= span_m)
        middle--;
    while (middle + 1 < rig->tail && at[middle].distance_m + at[middle + 1].distance_m < span_m)
        middle++;
    return middle;
}

static double deflection_at(const hg_rig *rig, size_t station, double carriage_m) {
    double chord_m =
        hg_rig_spar_top_m(rig) + hg_rig_chord_slope(rig) * rig->stations[station].distance_m;
    return hg_max(chord_m - carriage_m, 0) / hg_rig_span_m(rig);
}

/* Under the heaviest turn that can pass there, whether the line yards so far or not. */
double hg_skyline_deflection(const hg_rig *rig) {
    size_t middle = middle_of(rig);
    hg_load load = true_load(rig, middle, linked_load(rig, middle, rig->machine->max_load_kg));
    return deflection_at(rig, middle,
                         load.payload_kg > 0 ? state(rig, middle, load).carriage_m
                                             : lowest_carriage_m(rig, middle));
}

bool hg_line_may_deflect(const hg_rig *rig) {
    double least = rig->machine->min_deflection;
    if (least == 0) return true;
    size_t middle = middle_of(rig);
    const hg_station *at = &rig->stations[middle];
    if (deflection_at(rig, middle, at->ground_m + rig->machine->clearance_m[at->suspension]) <
        least)
        return false;
    return deflection_at(rig, middle, lowest_carriage_m(rig, middle)) >= least;
}

bool hg_line_deflects(const hg_rig *rig) {
    double least = rig->machine->min_deflection;
    return least == 0 || hg_skyline_deflection(rig) >= least;
}

static hg_yarding carry(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads) {
    size_t obstacle = find_obstacle(rig);
    if (obstacle) return (hg_yarding){0, HG_STOP_ROPE_IN_GROUND, obstacle};
    if (rig->tail > 1 && !hg_line_deflects(rig))
        return (hg_yarding){0, HG_STOP_DEFLECTION, middle_of(rig)};
    if (limit.last == rig->tail) limit.last--;
    for (size_t i = 1; i <= limit.last; i++) {
        hg_load linked = linked_load(rig, i, rig->machine->max_load_kg);
        loads[i] = true_load(rig, i, linked);
        if (linked.payload_kg > 0 && loads[i].payload_kg == 0)
            return hg_yarding_before(i, HG_STOP_SAG);
        if (!hg_load_settle(&loads[i], rig->machine, loads[i].payload_kg, least_kg))
            return hg_yarding_before(i, HG_STOP_PAYLOAD);
    }
    return limit;
}

/* Puts the lowest carriages with a straight line to the tailholds into `rows` from 1 on. Row 0 has
 * the spar's payloads, and a rig whose chord is not clear loses its own. */
static void clear_back_legs(const hg_rig_batch *batch, hg_lanes *restrict rows) {
    hg_lanes steepest = hg_lanes_of(-INFINITY), deepest_m = {0};
    for (size_t i = batch->farthest_tail - 1; i > 0; i--) {
        const hg_station *station = &batch->stations[i];
#pragma omp simd
        for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
            double tail_m = batch->tail_top_m.of[lane],
                   back_m = batch->span_m.of[lane] - station->distance_m,
                   rise_m = station->ground_m - tail_m;
            rise_m = back_m > 0 ? rise_m : -INFINITY; /* no ground counts past the tailhold */
            steepest.of[lane] = hg_max(rise_m / fabs(back_m), steepest.of[lane]);
            rows[i].of[lane] = tail_m + steepest.of[lane] * back_m;
            deepest_m.of[lane] =
                hg_max(rise_m + batch->chord_slope.of[lane] * back_m, deepest_m.of[lane]);
        }
    }
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        rows[0].of[lane] = deepest_m.of[lane] > 0 ? 0 : rows[0].of[lane];
}

static chord_ends chord_in(const hg_rig_batch *batch, size_t lane, double spar_m) {
    return (chord_ends){spar_m, batch->tail_top_m.of[lane], batch->span_m.of[lane]};
}

/* What the sagging ropes hold. Rigs that are under the least turn already are not worked out
 * further. */
static hg_lanes sagging_payloads_kg(const hg_rig_batch *batch, size_t station,
                                    hg_carriage_loads loads, double least_kg) {
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        loads.payload_kg.of[lane] =
            loads.payload_kg.of[lane] < least_kg ? 0 : loads.payload_kg.of[lane];
    hg_carriage_heaviest(batch, station, &loads);
    return loads.payload_kg;
}

/* Whether the straight links of every rig that still yards bear far more than its turn. */
static bool is_ample(const hg_lanes *linked_kg, const hg_lanes *turns_kg, hg_demand demand) {
    int64_t any = 0;
#pragma omp simd reduction(| : any)
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        any |= (turns_kg->of[lane] >= demand.least_kg) &
               (linked_kg->of[lane] < ROUGH_SURPLUS * turns_kg->of[lane]);
    return !any;
}

/* Each row holds the back legs' carriages until its payloads take their place. */
HG_VECTORISED static size_t carry_batch(const hg_rig_batch *restrict batch, hg_demand demand,
                                        hg_lanes *restrict rows) {
    const hg_machine copy = *batch->machine, *machine = &copy; /* which no store can change */
    double spar_m = hg_rig_spar_top_m(&batch->rigs[0]), steepest = -INFINITY;
    size_t last = demand.last - (demand.last == batch->farthest_tail);
    size_t stride = (size_t)hg_max(1, ROUGH_STEP_M / batch->stations[1].distance_m);
    clear_back_legs(batch, rows);
    hg_carriage_prepare(batch);
    for (size_t i = 1; i <= last; i++) {
        const hg_station here = batch->stations[i], *station = &here;
        double lowest_m = clear_front_leg(machine, spar_m, station, &steepest);
        hg_lanes carriage_m, linked_kg;
#pragma omp simd
        for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
            double at_m = carriage_m.of[lane] = hg_max(lowest_m, rows[i].of[lane]);
            hg_rigid_link link = link_at(machine, chord_in(batch, lane, spar_m), station, at_m);
            double kg = skyline_payload_kg(machine, &link, ground_contact(machine, station, at_m));
            linked_kg.of[lane] = kg;
            rows[i].of[lane] =
                link.distance < link.span ? hg_max(hg_min(kg, rows[i - 1].of[lane]), 0) : 0;
        }
        /* Mostly the mainline has enough to spare wherever the carriage is. */
        if (mainline_spare_kg(machine, spar_m - lowest_m, 1) <
            HG_MOST_DRAG_SHARE * demand.most_kg) {
            double share = hg_drag_share(&batch->stations[i]);
#pragma omp simd
            for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
                double at_m = carriage_m.of[lane];
                hg_rigid_link link = link_at(machine, chord_in(batch, lane, spar_m), station, at_m);
                double kg = mainline_payload_kg(machine, &link,
                                                ground_contact(machine, station, at_m), share);
                rows[i].of[lane] = hg_max(hg_min(kg, rows[i].of[lane]), 0);
            }
        }
        if (!hg_lanes_reach(&rows[i], demand.least_kg)) return i - 1;
        if (demand.is_rough && ((last - i) % stride != 0 || is_ample(&linked_kg, &rows[i], demand)))
            continue;
        rows[i] = sagging_payloads_kg(batch, i, (hg_carriage_loads){rows[i], carriage_m},
                                      demand.least_kg);
        if (!hg_lanes_reach(&rows[i], demand.least_kg)) return i - 1;
    }
    return last;
}

static double deflection(const hg_rig *rig, const hg_load *loads, size_t last) {
    (void)loads;
    (void)last;
    return hg_skyline_deflection(rig);
}

const hg_yarding_system hg_skyline_system = {carry, carry_batch, state, deflection};
