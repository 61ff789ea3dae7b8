#include "machine/cable/guylines.h"

#include "machine/cable/rig.h"

/* Of the line's pull. Two guylines at 45 degrees to either side of its back each take 0.71. */
static const double MOST_SHARE = 0.75;

static const double BACK_COSINE = 0.5 + 1e-6; /* 60 degrees, clear of rounding */
static const double SPOKE_RAD = 2 * HG_PI / HG_GUY_SPOKES;

/* Anchors are tried this far apart, and none stands where the machines work. */
static const double STEP_M = 5, LEAST_M = 15;

typedef struct {
    const hg_site *site;
    const hg_machine *machine;
    hg_point spar;
    double ground_m, top_m;
    hg_last_trees last;
} tower;

/* What the ropes can pull at the spar's top, each at its safe tension. The mainline of a skyline
 * that is not running holds no more than the carriage and the turn weigh. */
static double pull_n(const hg_machine *machine) {
    if (!hg_machine_has(machine, HG_HAS_SKYLINE))
        return machine->max_tension_n +
               hg_min(hg_rope_safe_tension_n(machine->haulback_kg_m), machine->max_tension_n);
    double held_n = HG_GRAVITY * (machine->carriage_kg + hg_line_full_load_kg(machine));
    if (hg_machine_has(machine, HG_RUNS_ON_HAULBACK)) held_n = INFINITY;
    return machine->max_tension_n + hg_min(machine->mainline_tension_n, held_n);
}

/* Goes out along one direction, and keeps each place that beats `best`. With an anchor of the
 * planner's, only that is tried. */
static void walk_out(tower *t, hg_point direction, const hg_found_anchor *found, hg_guy *best) {
    const hg_machine *machine = t->machine;
    double end_m = found ? hg_point_distance(t->spar, found->at) : machine->guyline_m;
    hg_edge path = {t->spar, hg_point_along(t->spar, direction, end_m)};
    double barrier_m = end_m * hg_site_entry(t->site, HG_ROPE_BARRIERS, path);
    double steepest = tan(machine->anchors.max_guy_angle_rad), before_m = t->ground_m;
    int steps = (int)ceil(end_m / STEP_M - 1e-9);
    for (int i = 1; i <= steps; i++) {
        double step_m = end_m / steps, out_m = i * step_m;
        hg_point at = hg_point_along(t->spar, direction, out_m);
        double ground_m = hg_site_ground_m(t->site, at), slope = (t->top_m - ground_m) / out_m;
        if (out_m >= barrier_m || !(out_m * hg_hypot(1, slope) <= machine->guyline_m)) return;
        hg_guy guy = {.place = hg_point_from(t->spar, at),
                      .tug = {MOST_SHARE * pull_n(machine) * hg_hypot(1, slope), slope,
                              (before_m - ground_m) / step_m}};
        before_m = ground_m;
        if (slope > steepest) continue;
        steepest = slope; /* a steeper guyline to a farther anchor would pass under this ground */
        if (found ? i < steps : out_m < LEAST_M - 1e-6) continue;
        guy.footing = hg_footing_at(t->site, at, &t->last);
        guy.footing.found = found;
        guy.rank = hg_footing_rank(&guy.footing, guy.tug, &machine->anchors);
        if (guy.rank < best->rank) *best = guy;
    }
}

static void try_found(tower *t, hg_guying *guying) {
    hg_box box = hg_box_grow(hg_box_of(t->spar, t->spar), t->machine->guyline_m);
    size_t node = 0;
    for (const hg_found_anchor *found;
         (found = hg_found_anchors_next(&t->site->anchors, box, &node));) {
        double azimuth_rad = atan2(found->at.x - t->spar.x, found->at.y - t->spar.y);
        hg_guy guy = {.rank = 1};
        walk_out(t, hg_point_heading(azimuth_rad), found, &guy);
        hg_guy *own =
            &guying->spokes[(lrint(azimuth_rad / SPOKE_RAD) + HG_GUY_SPOKES) % HG_GUY_SPOKES];
        if (guy.rank < 1 && own->rank > 0) *own = guy;
    }
}

static void find_spoke(tower *t, size_t spoke, hg_guy *guy) {
    static const double TURNS[] = {0, 0.2, -0.2, 0.4, -0.4}; /* of the angle between two spokes */
    for (size_t i = 0; i < HG_COUNT(TURNS) && guy->rank >= HG_RANK_ARTIFICIAL; i++)
        walk_out(t, hg_point_heading(((double)spoke + TURNS[i]) * SPOKE_RAD), NULL, guy);
}

void hg_guying_find(hg_guying *guying, const hg_site *site, const hg_machine *machine,
                    hg_point spar) {
    tower t = {site, machine, spar, .ground_m = hg_site_ground_m(site, spar)};
    t.top_m = t.ground_m + machine->spar_height_m;
    guying->machine = machine;
    for (size_t i = 0; i < HG_GUY_SPOKES; i++)
        guying->spokes[i] = (hg_guy){.rank = HG_RANK_NONE};
    try_found(&t, guying);
    for (size_t i = 0; i < HG_GUY_SPOKES; i++)
        find_spoke(&t, i, &guying->spokes[i]);
}

/* A guyline's direction: x to the right of the line, and y along it. */
static hg_point as_seen(const hg_guy *guy, hg_point ahead) {
    hg_point right = {ahead.y, -ahead.x};
    return (hg_point){hg_point_dot(guy->place, right), hg_point_dot(guy->place, ahead)};
}

/* Shares the pull among the guylines behind the line that are no worse than `rank`, as equal
 * springs would. One that would have to push is left slack. */
static hg_guyed share_pull(const hg_guying *guying, hg_point ahead, int rank) {
    hg_point ways[HG_GUY_SPOKES] = {{0, 0}};
    for (size_t i = 0; i < HG_GUY_SPOKES; i++) {
        if (guying->spokes[i].rank > rank) continue;
        hg_point place = as_seen(&guying->spokes[i], ahead);
        double out_m = hg_hypot(place.x, place.y);
        if (-place.y > BACK_COSINE * out_m) ways[i] = (hg_point){place.x / out_m, -place.y / out_m};
    }
    for (;;) {
        double xx = 0, xy = 0, yy = 0;
        for (size_t i = 0; i < HG_GUY_SPOKES; i++) {
            xx += ways[i].x * ways[i].x;
            xy += ways[i].x * ways[i].y;
            yy += ways[i].y * ways[i].y;
        }
        if (xx * yy - xy * xy < 1e-6) return (hg_guyed){0};
        hg_guyed guyed = {.holds = true};
        size_t least = 0;
        for (size_t i = 0; i < HG_GUY_SPOKES; i++) {
            guyed.shares[i] = (ways[i].y * xx - ways[i].x * xy) / (xx * yy - xy * xy);
            if (guyed.shares[i] < guyed.shares[least]) least = i;
            if (guyed.shares[i] > MOST_SHARE) guyed.holds = false;
            if (guyed.shares[i] > 0 && guying->spokes[i].rank == HG_RANK_ARTIFICIAL)
                guyed.built |= 1U << i;
        }
        if (guyed.shares[least] >= 0) return guyed;
        ways[least] = (hg_point){0, 0};
    }
}

hg_guyed hg_guying_against(const hg_guying *guying, double azimuth_rad) {
    hg_point ahead = hg_point_heading(azimuth_rad);
    hg_guyed guyed = share_pull(guying, ahead, HG_RANK_ARTIFICIAL - 1);
    return guyed.holds ? guyed : share_pull(guying, ahead, HG_RANK_ARTIFICIAL);
}

const char *hg_guying_explain(const hg_guying *guying, double azimuth_rad, hg_pool *pool,
                              hg_error *error) {
    const hg_machine *machine = guying->machine;
    const hg_anchor_rules *rules = &machine->anchors;
    return hg_pool_format(
        pool, error,
        "the tower cannot be guyed against it: to both sides of azimuth %.0f it needs %s within "
        "%.0f m, at most %.0f degrees under its top, on the DEM and off roads, water and barred "
        "ground",
        fmod(azimuth_rad * 180 / HG_PI + 540, 360),
        rules->may_be_artificial ? "room for an anchor"
                                 : "stumps that hold, or an anchor of yours,",
        machine->guyline_m, rules->max_guy_angle_rad * 180 / HG_PI);
}

void hg_guying_describe(hg_rigged *rigged, const hg_guying *guying, double azimuth_rad) {
    hg_guyed guyed = hg_guying_against(guying, azimuth_rad);
    for (unsigned i = 0; i < HG_GUY_SPOKES; i++) {
        const hg_guy *guy = &guying->spokes[i];
        if (guyed.shares[i] <= 0) continue;
        /* It is of a type that would hold any line, and as strong as this one needs. */
        hg_anchor_rules rules = guying->machine->anchors;
        hg_tug tug = guy->tug;
        tug.force_n *= guyed.shares[i] / MOST_SHARE;
        if (guy->rank == HG_RANK_ARTIFICIAL) rules.max_stumps = 0;
        hg_anchor anchor = hg_footing_hold(&guy->footing, tug, &rules);
        hg_point place = as_seen(guy, hg_point_heading(azimuth_rad));
        anchor.kind = HG_GUYLINE;
        anchor.number = i + 1;
        anchor.along_m = place.y;
        anchor.right_m = place.x;
        rigged->anchors[rigged->anchor_count++] = anchor;
    }
}
