/* The payloads of several rigs of a gravity, live or running skyline at once. */
#include "machine/cable/carriage.h"
#include "machine/cable/rigid_link.h"
#include "machine/cable/skyline.h"

/* A rough demand has the sagging ropes worked out this far apart, and only where the straight links
 * bear less than so many times the turn. */
static const double ROUGH_STEP_M = 20, ROUGH_SURPLUS = 2.5;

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

static hg_chord_ends chord_in(const hg_rig_batch *batch, size_t lane, double spar_m) {
    return (hg_chord_ends){spar_m, batch->tail_top_m.of[lane], batch->span_m.of[lane]};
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

/* By straight links, and for a rough demand by sagging ropes here and there. Each row holds the
 * back legs' carriages until its payloads take their place. */
HG_VECTORISED static size_t estimate_batch(const hg_rig_batch *restrict batch, hg_demand demand,
                                           hg_lanes *restrict rows) {
    const hg_machine copy = *batch->machine, *machine = &copy; /* which no store can change */
    double spar_m = hg_rig_spar_top_m(&batch->rigs[0]), steepest = -INFINITY;
    size_t last = demand.last - (demand.last == batch->farthest_tail);
    size_t stride = (size_t)hg_max(1, ROUGH_STEP_M / batch->stations[1].distance_m);
    clear_back_legs(batch, rows);
    hg_carriage_prepare(batch);
    for (size_t i = 1; i <= last; i++) {
        const hg_station here = batch->stations[i], *station = &here;
        double lowest_m = hg_rigid_link_clear_front(machine, spar_m, station, &steepest);
        hg_lanes carriage_m, linked_kg;
#pragma omp simd
        for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
            double at_m = carriage_m.of[lane] = hg_max(lowest_m, rows[i].of[lane]);
            hg_rigid_link link =
                hg_rigid_link_at(machine, chord_in(batch, lane, spar_m), station, at_m);
            double kg = hg_rigid_link_skyline_kg(machine, &link,
                                                 hg_rigid_link_contact(machine, station, at_m));
            linked_kg.of[lane] = kg;
            rows[i].of[lane] =
                link.distance < link.span ? hg_max(hg_min(kg, rows[i - 1].of[lane]), 0) : 0;
        }
        /* Mostly the mainline has enough to spare wherever the carriage is. */
        if (hg_mainline_spare_kg(machine, spar_m - lowest_m, 1) <
            HG_MOST_DRAG_SHARE * demand.most_kg) {
            double share = hg_drag_share(&batch->stations[i]);
#pragma omp simd
            for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
                double at_m = carriage_m.of[lane];
                hg_rigid_link link =
                    hg_rigid_link_at(machine, chord_in(batch, lane, spar_m), station, at_m);
                double kg = hg_rigid_link_mainline_kg(
                    machine, &link, hg_rigid_link_contact(machine, station, at_m), share);
                rows[i].of[lane] = hg_max(hg_min(kg, rows[i].of[lane]), 0);
            }
        }
        if (!hg_lanes_reach(&rows[i], demand.least_kg)) return i - 1;
        batch->passages[i].lowest_m = carriage_m;
        if (!demand.is_rough || (last - i) % stride != 0) continue;
        if (is_ample(&linked_kg, &rows[i], demand)) continue;
        rows[i] = sagging_payloads_kg(batch, i, (hg_carriage_loads){rows[i], carriage_m},
                                      demand.least_kg);
        if (!hg_lanes_reach(&rows[i], demand.least_kg)) return i - 1;
    }
    return last;
}

/* Cuts one rig's payloads, up to the station `last`, to what the sagging ropes hold. Gives the last
 * station that it yards. */
static size_t check_sag(const hg_rig_batch *batch, size_t rig, size_t last, double least_kg,
                        hg_lanes *rows) {
    size_t next = 1;
    for (bool goes_on = true; goes_on;) {
        hg_carriage_loads loads = {{{0}}, {{0}}};
        size_t count = 0;
        for (size_t i = next; count < HG_BATCH_RIGS && i <= last && rows[i].of[rig] >= least_kg;
             i++) {
            loads.payload_kg.of[count] = hg_min(rows[i].of[rig], rows[next - 1].of[rig]);
            loads.carriage_m.of[count++] = batch->passages[i].lowest_m.of[rig];
        }
        if (count == 0) break;
        hg_carriage_heaviest_along(batch, rig, next, next + count - 1, &loads);
        for (size_t lane = 0; lane < count && goes_on; lane++) {
            rows[next].of[rig] = hg_min(loads.payload_kg.of[lane], rows[next - 1].of[rig]);
            goes_on = rows[next].of[rig] >= least_kg;
            next += goes_on;
        }
    }
    for (size_t i = next; i <= last; i++)
        rows[i].of[rig] = 0;
    return next - 1;
}

/* Few rigs get the whole check, so there the lanes are stations. */
size_t hg_skyline_carry_batch(const hg_rig_batch *batch, hg_demand demand, hg_lanes *rows) {
    size_t last = estimate_batch(batch, demand, rows), yarded = 0;
    if (demand.is_rough) return last;
    for (size_t rig = 0; rig < batch->count; rig++) {
        size_t own = check_sag(batch, rig, last, demand.least_kg, rows);
        yarded = own > yarded ? own : yarded;
    }
    return yarded;
}
