/* Dynamic programming outwards from the spar. A span's clearance gives the least slope of its
 * chord, and the saddle at its start gives bounds on either side. */
#include "machine/cable/standing.h"

static const double LEAST_SPAN_M = 10, QUICK_SPACING_M = 20;

/* The rope must break by this much slope over a saddle, to stay on it under the full tension. */
static const double LEAST_BREAK = 0.04;

/* A saddle's force over the weight that passes it: the rope's own break adds this much. */
static const double SADDLE_MARGIN = 1.2;

/* In metres of height. A gentler arrival leaves the next span more room to break downwards. */
static const double SUPPORT_SCORE = 1000, SLOPE_SCORE = 5;

typedef struct {
    hg_quick_search *quick;
    const hg_quick_query *query;
    size_t heights;    /* of the saddles at an attachment */
    size_t layers;     /* a saddle's ways in: one for each number of supports before it */
    double most_break; /* a tangent */
    /* By station: the carriage's least elevation, in general and near the tailhold; the same as
     * slopes from the node at hand; and the distance. */
    double *need_m, *waived_m, *need_slope, *waived_slope, *at_m;
    const hg_footing *trees;
    double *breaks; /* by height: the greatest that those trees allow; NaN until it is needed */
} span_search;

/* A way to go on from the node at hand, with the slopes at which the rope may leave it. */
typedef struct {
    double score, least, most;
    size_t supports, saddle;
    double way; /* the sign of the slope that gravity needs; 0 for either */
} departure;

/* The node at hand: the spar or a saddle. */
typedef struct {
    size_t station;
    hg_point top;
    departure ways[HG_MAX_SUPPORTS];
    size_t count;
} span_start;

/* From the node at hand to an attachment. */
typedef struct {
    double run_m, base_m;       /* the second from the node's top to the attachment's ground */
    double sag;                 /* the slope between chord and rope at either end, without a load */
    double least, least_waived; /* slopes of the chord */
    double least_fall;          /* for gravity */
} span_bounds;

static double support_height_m(const span_search *s, size_t index) {
    const hg_support_rules *rules = &s->query->machine->supports;
    return hg_min(rules->min_height_m + (double)index * s->query->height_step_m, s->query->top_m);
}

static double load_n(const span_search *s, size_t station) {
    const hg_machine *machine = s->query->machine;
    return HG_GRAVITY * (s->query->payload_kg + machine->carriage_kg +
                         machine->mainline_kg_m * s->query->stations[station].ground_length_m / 2);
}

static double steepest(const double *slopes, const double *at_m, size_t first, size_t end,
                       double bend) {
    double most = -INFINITY;
#pragma omp simd reduction(max : most)
    for (size_t i = first; i < end; i++) {
        double slope = slopes[i] - bend * at_m[i];
        most = slope > most ? slope : most;
    }
    return most;
}

/* `zone` is the first station whose clearance a tailhold at the attachment would waive. */
static span_bounds span_to(const span_search *s, const span_start *from, const hg_attachment *to,
                           size_t zone) {
    const hg_machine *machine = s->query->machine;
    size_t end = to->station;
    span_bounds p = {.run_m = s->at_m[end] - from->top.x,
                     .base_m = s->query->stations[end].ground_m - from->top.y};
    bool is_loaded = from->station < s->query->last;
    double per_m = 1 / p.run_m, slope = (p.base_m + machine->supports.min_height_m) * per_m;
    double secant = hg_hypot(1, slope), per_n = secant / s->query->tension_n;
    p.sag = machine->skyline_kg_m * HG_GRAVITY * secant * p.run_m * per_n / 2;
    p.least_fall = is_loaded && !machine->has_haulback ? machine->min_chord_slope : -INFINITY;
    double bend = (p.sag + (is_loaded ? load_n(s, end) * per_n : 0)) * per_m;
    double before = steepest(s->need_slope, s->at_m, from->station + 1, zone, bend);
    if (to->is_support)
        p.least =
            hg_max(before, steepest(s->need_slope, s->at_m, zone, end, bend)) + bend * s->at_m[end];
    if (to->is_tail)
        p.least_waived = hg_max(before, steepest(s->waived_slope, s->at_m, zone, end, bend)) +
                         bend * s->at_m[end];
    return p;
}

/* Keeps the span as the way to a saddle or a tailhold, if it works and is the best so far. `layers`
 * is 0 for a tailhold. */
static void offer(const span_start *from, const span_bounds *p, size_t station, double height_m,
                  hg_approach *best, size_t layers) {
    double slope = (p->base_m + height_m) / p->run_m;
    for (const departure *d = from->ways; d < from->ways + from->count; d++) {
        if (slope - p->sag < d->least || slope - p->sag > d->most) continue;
        if ((d->way == 0 ? fabs(slope) : d->way * slope) < p->least_fall) continue;
        if (layers > 0 && d->supports >= layers) continue;
        hg_approach *own = layers > 0 ? &best[d->supports] : best;
        double score = d->score + height_m + (layers > 0 ? SUPPORT_SCORE : 0);
        if (score + SLOPE_SCORE * (slope + p->sag) < own->score + SLOPE_SCORE * own->slope)
            *own = (hg_approach){score, height_m, slope + p->sag, station, d->supports, d->saddle};
    }
}

static void reach_saddles(const span_search *s, const span_start *from, const hg_attachment *to,
                          const span_bounds *p) {
    double least_m = hg_max(p->least * p->run_m - p->base_m,
                            s->need_m[to->station] - s->query->stations[to->station].ground_m);
    for (size_t i = s->heights; i-- > 0 && support_height_m(s, i) >= least_m;)
        if (hg_station_holds_support(&s->query->stations[to->station], support_height_m(s, i)))
            offer(from, p, to->station, support_height_m(s, i),
                  &s->quick->saddles.items[to->first_saddle + i * s->layers], s->layers);
}

static void reach_tail(const span_search *s, const span_start *from, hg_attachment *to,
                       const span_bounds *p) {
    const hg_machine *machine = s->query->machine;
    const hg_station *station = &s->query->stations[to->station];
    double least_m = p->least_waived * p->run_m - p->base_m, given_m = s->query->tail_height_m;
    double most_m =
        hg_min(hg_min(hg_max(hg_footing_top_m(&station->footing, HG_BLOCK_DROP_M), 0),
                      machine->max_tail_height_m),
               (machine->reach_m - station->ground_length_m) / 2 - machine->spar_height_m);
    for (size_t i = 0; least_m <= most_m; i++) {
        double height_m = isnan(given_m) ? hg_line_tail_height_m(machine, i) : given_m;
        if (height_m >= least_m && height_m <= most_m)
            offer(from, p, to->station, height_m, &to->tail, 0);
        if (!isnan(given_m) || height_m >= most_m) break;
    }
}

/* Tries a span to each later attachment. */
HG_VECTORISED static void leave(const span_search *s, const span_start *from,
                                size_t first_attachment) {
    for (size_t i = from->station + 1; i < s->query->end; i++) {
        double per_m = 1 / (s->at_m[i] - from->top.x);
        s->need_slope[i] = (s->need_m[i] - from->top.y) * per_m;
        s->waived_slope[i] = (s->waived_m[i] - from->top.y) * per_m;
    }
    size_t zone = from->station + 1;
    double least_score = from->ways[0].score;
    for (size_t k = first_attachment; k < s->quick->attachments.count; k++) {
        hg_attachment *to = &s->quick->attachments.items[k], wanted = *to;
        double at_m = s->at_m[to->station];
        wanted.is_support = to->is_support && from->ways[0].supports < s->layers &&
                            at_m - from->top.x >= LEAST_SPAN_M;
        wanted.is_tail = to->is_tail && least_score < to->tail.score;
        if (!wanted.is_support && !wanted.is_tail) continue;
        while (at_m - s->at_m[zone] > s->query->machine->landing_zone_m)
            zone++;
        span_bounds p = span_to(s, from, &wanted, zone);
        if (wanted.is_support) reach_saddles(s, from, to, &p);
        if (wanted.is_tail) reach_tail(s, from, to, &p);
    }
}

/* The tangent of the greatest break that both the machine and the tree allow. */
static double most_break_at(const span_search *s, const hg_station *station, double height_m) {
    double bears_n = hg_footing_bears_n(&station->footing, height_m, HG_SADDLE_DROP_M);
    double half_sine = hg_min(bears_n / (2 * s->query->tension_n), 0.6);
    return hg_min(s->most_break, tan(2 * asin(half_sine)));
}

/* Most trees of a line are alike, so `breaks` mostly stays as it is. */
static void go_to_trees(span_search *s, const hg_station *station) {
    if (s->trees && hg_footings_bear_alike(s->trees, &station->footing)) return;
    s->trees = &station->footing;
    for (size_t height = 0; height < s->heights; height++)
        s->breaks[height] = NAN;
}

/* The load beside the saddle takes up part of the break angle. */
static departure depart(const span_search *s, size_t saddle, double most_break) {
    const hg_approach *a = &s->quick->saddles.items[saddle];
    double taken = a->station <= s->query->last
                       ? load_n(s, a->station) / (hg_hypot(1, a->slope) * s->query->tension_n)
                       : 0;
    double left = (most_break - taken) / (1 + most_break * taken), turn = 1 + a->slope * left;
    return (departure){.score = a->score,
                       .least = turn > 0 ? (a->slope - left) / turn : -INFINITY,
                       .most = a->slope - LEAST_BREAK,
                       .supports = a->supports + 1,
                       .saddle = saddle,
                       .way = a->slope > 0 ? 1 : -1};
}

static void leave_attachment(span_search *s, size_t index) {
    const hg_attachment *attachment = &s->quick->attachments.items[index];
    const hg_station *station = &s->query->stations[attachment->station];
    if (!attachment->is_support) return;
    go_to_trees(s, station);
    for (size_t height = 0; height < s->heights; height++) {
        span_start from;
        from.station = attachment->station;
        from.top = (hg_point){station->distance_m, station->ground_m + support_height_m(s, height)};
        from.count = 0;
        size_t first = attachment->first_saddle + height * s->layers;
        for (size_t saddle = first; saddle < first + s->layers; saddle++) {
            if (isinf(s->quick->saddles.items[saddle].score)) continue;
            if (isnan(s->breaks[height]))
                s->breaks[height] = most_break_at(s, station, support_height_m(s, height));
            departure d = depart(s, saddle, s->breaks[height]);
            if (d.least > d.most) continue;
            /* A further support must buy the rope a steeper way on. */
            if (from.count == 0 || d.least < from.ways[from.count - 1].least)
                from.ways[from.count++] = d;
        }
        if (from.count > 0) leave(s, &from, index + 1);
    }
}

static bool list_attachments(const span_search *s, hg_error *error) {
    const hg_quick_query *query = s->query;
    hg_quick_search *quick = s->quick;
    const hg_approach none = {.score = INFINITY};
    double next_m = hg_max(query->spacing_m, LEAST_SPAN_M);
    quick->attachments.count = quick->saddles.count = 0;
    for (size_t i = 2; i <= query->end; i++) {
        const hg_station *at = &query->stations[i];
        hg_attachment attachment = {
            .station = i, .first_saddle = quick->saddles.count, .tail = none};
        attachment.is_support =
            s->layers > 0 && hg_station_holds_support(at, query->machine->supports.min_height_m) &&
            (at->distance_m >= next_m - 1e-6 || at->footing.found) &&
            at->distance_m + LEAST_SPAN_M <= query->stations[query->end].distance_m;
        attachment.is_tail = i == query->end ? at->footing.may_anchor
                                             : query->tail_stride > 0 &&
                                                   hg_station_is_tried_as_tail(query->stations, i,
                                                                               query->tail_stride);
        if (!attachment.is_support && !attachment.is_tail) continue;
        if (!HG_APPEND(&quick->attachments, attachment, error)) return false;
        if (!attachment.is_support) continue;
        next_m = at->distance_m + query->spacing_m;
        for (size_t k = 0; k < s->heights * s->layers; k++)
            if (!HG_APPEND(&quick->saddles, none, error)) return false;
    }
    return true;
}

static bool read_ground(span_search *s, hg_error *error) {
    const hg_quick_query *query = s->query;
    size_t count = query->end + 1;
    if (!HG_RESERVE(&s->quick->scratch, 5 * count + s->heights, error)) return false;
    s->need_m = s->quick->scratch.items;
    s->waived_m = s->need_m + count;
    s->need_slope = s->waived_m + count;
    s->waived_slope = s->need_slope + count;
    s->at_m = s->waived_slope + count;
    s->breaks = s->at_m + count;
    for (size_t i = 0; i < count; i++) {
        const hg_station *at = &query->stations[i];
        s->at_m[i] = at->distance_m;
        s->need_m[i] = s->waived_m[i] = at->ground_m;
        if (i <= query->last) {
            s->need_m[i] += hg_tensioned_clearance_m(query->machine, at, false);
            s->waived_m[i] += hg_tensioned_clearance_m(query->machine, at, true);
        }
    }
    return true;
}

/* The highest saddle at which some tree on the line bears the
 * carriage as it passes. */
static double highest_saddle_m(const hg_machine *machine, const hg_station *stations, size_t end,
                               double payload_kg) {
    const hg_footing *best = &stations[0].footing;
    for (size_t i = 1; i < end; i++) {
        if (stations[i].footing.found) return machine->supports.max_height_m;
        if (stations[i].footing.trees.dbh_cm > best->trees.dbh_cm) best = &stations[i].footing;
    }
    hg_footing tree = {best->trees, .may_anchor = true};
    double force_n = HG_GRAVITY * (payload_kg + machine->carriage_kg);
    double top_m = machine->supports.max_height_m;
    while (top_m > machine->supports.min_height_m &&
           hg_footing_bears_n(&tree, top_m, HG_SADDLE_DROP_M) < SADDLE_MARGIN * force_n)
        top_m = hg_max(top_m - 1, machine->supports.min_height_m);
    return top_m;
}

hg_quick_query hg_quick_query_coarse(const hg_machine *machine, const hg_station *stations,
                                     size_t last, size_t end, double share) {
    double payload_kg = share * hg_line_full_load_kg(machine);
    double top_m = highest_saddle_m(machine, stations, end, payload_kg);
    return (hg_quick_query){.machine = machine,
                            .stations = stations,
                            .last = last,
                            .end = end,
                            .tail_height_m = NAN,
                            .spacing_m = QUICK_SPACING_M,
                            .height_step_m =
                                hg_max(1, ceil((top_m - machine->supports.min_height_m) / 2)),
                            .top_m = top_m,
                            .payload_kg = payload_kg,
                            .tension_n = HG_USUAL_TENSION * machine->max_tension_n};
}

bool hg_quick_search_run(hg_quick_search *quick, const hg_quick_query *query, hg_error *error) {
    const hg_machine *machine = query->machine;
    double range_m = query->top_m - machine->supports.min_height_m;
    span_search s = {.quick = quick,
                     .query = query,
                     .heights = 1 + (size_t)ceil(hg_max(0, range_m / query->height_step_m - 1e-6)),
                     .layers = (size_t)machine->supports.max_count,
                     .most_break = tan(machine->supports.max_break_rad)};
    if (!list_attachments(&s, error)) return false;
    if (!read_ground(&s, error)) return false;
    span_start spar = {.top = {0, query->stations[0].ground_m + machine->spar_height_m},
                       .ways = {{.least = -INFINITY,
                                 .most = INFINITY,
                                 .way = machine->downhill.max_distance_m > 0 ? 0 : -1}},
                       .count = 1};
    leave(&s, &spar, 0);
    for (size_t i = 0; i < quick->attachments.count; i++)
        leave_attachment(&s, i);
    return true;
}

hg_supports hg_quick_search_supports(const hg_quick_search *quick, const hg_approach *tail) {
    hg_supports supports = {.count = tail->supports};
    for (const hg_approach *a = tail; a->supports > 0;) {
        a = &quick->saddles.items[a->before];
        supports.items[a->supports] = (hg_support){a->station, a->height_m};
    }
    return supports;
}

void hg_quick_search_free(hg_quick_search *quick) {
    free(quick->attachments.items);
    free(quick->saddles.items);
    free(quick->scratch.items);
    *quick = (hg_quick_search){0};
}
