/* The quick search proposes rigs under several guesses at the tension, and the exact check judges
 * each. The best is then improved one support at a time. */
#include "machine/cable/standing.h"

/* Shares of the safe tension, and of the full load. */
static const double TENSIONS[] = {1, 0.93, 0.86, 0.78, 0.7, 0.6}, LOADS[] = {0.75, 0.55, 0.4, 0.25};

static const double SPACING_M = 5, HEIGHT_STEP_M = 1;
enum { MOST_PLACES = 120, MOST_HEIGHTS = 16, PRETENSIONS = 15 };

typedef struct {
    hg_supports supports;
    double tail_height_m;
    size_t last;
    double payload_kg;
} rig_option;

typedef struct {
    hg_rig rig;
    hg_yarding limit;
    size_t last; /* that any rig could yard */
    double least_kg;
    hg_load *loads;
    hg_quick_search quick;
    hg_quick_query query;
    rig_option best;
    hg_error *error;
} support_chooser;

static double summed_heights_m(const rig_option *e) {
    double sum_m = e->tail_height_m;
    for (size_t i = 0; i < e->supports.count; i++)
        sum_m += e->supports.items[i].height_m;
    return sum_m;
}

static bool beats(const rig_option *a, const rig_option *b) {
    if (a->last != b->last || a->last == 0) return a->last > b->last;
    if (a->payload_kg != b->payload_kg) return a->payload_kg > b->payload_kg;
    if (a->supports.count != b->supports.count) return a->supports.count < b->supports.count;
    return summed_heights_m(a) < summed_heights_m(b) - 1e-9;
}

/* Checks a rig exactly. True if it is the best so far. */
static bool try_option(support_chooser *c, rig_option e) {
    hg_rig rig = c->rig;
    rig.supports = &e.supports;
    rig.tail_height_m = e.tail_height_m;
    e.last = hg_line_carry(&rig, c->limit, c->least_kg, c->loads).last;
    e.payload_kg = e.last > 0 ? c->loads[e.last].effective_kg : 0;
    bool wins = beats(&e, &c->best);
    if (wins) c->best = e;
    return wins;
}

static bool is_unbeatable(const support_chooser *c) {
    return c->best.last == c->last && c->best.payload_kg >= hg_line_full_load_kg(c->rig.machine);
}

/* A rope that cannot carry the full load may carry most when it is tighter, or stay on a saddle
 * only when it is slacker. */
static void try_pretensions(support_chooser *c, rig_option e) {
    for (int i = 0; i < PRETENSIONS; i++) {
        double share = HG_LEAST_PRETENSION + (1 - HG_LEAST_PRETENSION) * i / PRETENSIONS;
        e.supports.pretension_n = 1000 * floor(share * c->rig.machine->max_tension_n / 1000);
        try_option(c, e);
    }
}

/* Tries the supports with each tail height. If none works, the highest that the rope allows shows
 * best why not. */
static void try_tail_heights(support_chooser *c, hg_supports supports, bool varies_pretension) {
    hg_rig rig = c->rig;
    bool is_free = isnan(rig.tail_height_m);
    size_t count = is_free ? hg_line_tail_heights_at(rig.machine, &rig.stations[rig.tail]) : 1;
    for (size_t i = 0; i < count; i++) {
        rig.tail_height_m = is_free ? hg_line_tail_height_m(rig.machine, i) : rig.tail_height_m;
        rig_option e = {supports, rig.tail_height_m, 0, 0};
        if (varies_pretension)
            try_pretensions(c, e);
        else
            try_option(c, e);
        if (c->best.last == 0 && (i == 0 || hg_line_is_held(&rig))) c->best = e;
    }
}

/* Tries the rig that the quick search finds for a turn out to `last`, at a share of the safe
 * tension. */
static bool propose(support_chooser *c, size_t last, double payload_kg, double tension,
                    bool *found) {
    c->query.last = last;
    c->query.payload_kg = payload_kg;
    c->query.tension_n = tension * c->rig.machine->max_tension_n;
    *found = false;
    if (!hg_quick_search_run(&c->quick, &c->query, c->error)) return false;
    if (c->quick.attachments.count == 0) return true;
    const hg_approach *tail = &c->quick.attachments.items[c->quick.attachments.count - 1].tail;
    if (isinf(tail->score)) return true;
    *found = true;
    rig_option e = {hg_quick_search_supports(&c->quick, tail), tail->height_m, 0, 0};
    try_option(c, e);
    if (payload_kg < hg_line_full_load_kg(c->rig.machine)) try_pretensions(c, e);
    return true;
}

static bool try_supports(support_chooser *c) {
    size_t last = c->last;
    double full_kg = hg_line_full_load_kg(c->rig.machine);
    bool found;
    for (size_t i = 0; i < HG_COUNT(TENSIONS); i++) {
        if (!propose(c, last, full_kg, TENSIONS[i], &found)) return false;
        if (!found) break;
    }
    for (size_t i = 0; i < HG_COUNT(LOADS); i++) {
        double load_kg = LOADS[i] * full_kg;
        if (c->best.last >= last && c->best.payload_kg >= load_kg) continue;
        if (!propose(c, last, hg_max(c->least_kg, load_kg), HG_USUAL_TENSION, &found)) return false;
    }
    /* Where no rig reaches the end, bisect for the farthest that one does. */
    for (size_t good = c->best.last, bad = last + 1; c->best.last < last && bad - good > 1;) {
        size_t middle = (good + bad) / 2;
        if (!propose(c, middle, c->least_kg, HG_USUAL_TENSION, &found)) return false;
        *(found ? &good : &bad) = middle;
    }
    return true;
}

/* Drops, moves, raises or lowers one support. */
static bool improves_support(support_chooser *c, size_t index) {
    const hg_support_rules *rules = &c->rig.machine->supports;
    rig_option e = c->best;
    for (size_t i = index; i + 1 < e.supports.count; i++)
        e.supports.items[i] = e.supports.items[i + 1];
    e.supports.count--;
    if (try_option(c, e)) return true;
    for (int move = 0; move < 9; move++) {
        e = c->best;
        hg_support *support = &e.supports.items[index];
        int rise = move / 3 - 1;
        support->station = support->station + (size_t)(move % 3) - 1;
        support->height_m =
            hg_max(rules->min_height_m,
                   hg_min(support->height_m + rise * HEIGHT_STEP_M, rules->max_height_m));
        if (try_option(c, e)) return true;
    }
    return false;
}

static bool improves_tail(support_chooser *c) {
    if (!isnan(c->rig.tail_height_m)) return false;
    for (size_t i = 0; i < hg_line_tail_heights_at(c->rig.machine, &c->rig.stations[c->rig.tail]);
         i++)
        if (try_option(
                c, (rig_option){c->best.supports, hg_line_tail_height_m(c->rig.machine, i), 0, 0}))
            return true;
    return false;
}

static void polish(support_chooser *c) {
    for (bool improved = c->best.supports.count > 0; improved;) {
        improved = improves_tail(c);
        for (size_t i = 0; i < c->best.supports.count; i++)
            if (improves_support(c, i)) improved = true;
    }
    if (c->best.last > 0 && !is_unbeatable(c)) try_pretensions(c, c->best);
}

/* Starts without supports, or with those that are `given`. */
static bool choose(support_chooser *c, const hg_supports *given) {
    hg_supports first = given ? *given : (hg_supports){0};
    try_tail_heights(c, first, false);
    if (is_unbeatable(c)) return true;
    if (first.pretension_n == 0) try_tail_heights(c, first, true);
    if (given || is_unbeatable(c)) return true;
    if (c->last == 0 || hg_rig_span_m(&c->rig) > c->rig.machine->reach_m) return true;
    if (!try_supports(c)) return false;
    polish(c);
    return true;
}

bool hg_supports_choose(hg_rig *rig, hg_supports *supports, hg_yarding limit, double least_kg,
                        hg_load *loads, hg_error *error) {
    const hg_support_rules *rules = &rig->machine->supports;
    support_chooser c = {.rig = *rig, .limit = limit, .least_kg = least_kg, .error = error};
    c.loads = loads;
    c.rig.supports = NULL;
    c.query = (hg_quick_query){
        .machine = rig->machine,
        .stations = rig->stations,
        .end = rig->tail,
        .tail_height_m = rig->tail_height_m,
        .spacing_m = hg_max(SPACING_M - 0.5, hg_rig_span_m(rig) / MOST_PLACES),
        .top_m = rules->max_height_m,
        .height_step_m = hg_max(HEIGHT_STEP_M,
                                ceil((rules->max_height_m - rules->min_height_m) / MOST_HEIGHTS))};
    c.last = limit.last < rig->tail ? limit.last : rig->tail - 1;
    bool chosen = choose(&c, rig->supports);
    hg_quick_search_free(&c.quick);
    *supports = c.best.supports;
    rig->supports = supports;
    rig->tail_height_m = c.best.tail_height_m;
    return chosen;
}

bool hg_supports_keep(const hg_supports **kept, const hg_supports *supports, hg_pool *pool,
                      hg_error *error) {
    *kept = NULL;
    if (supports->count == 0 && supports->pretension_n == 0) return true;
    *kept = hg_pool_copy(pool, supports, 1, sizeof *supports, error);
    return *kept != NULL;
}
