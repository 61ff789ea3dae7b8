/* The screen proposes rigs under several guesses at the tension, and the exact check judges each.
 */
#include "machine/cable/supports.h"

#include "machine/cable/screen.h"
#include "machine/cable/strung.h"

/* Shares of the safe tension, and of the full load. */
static const double TENSIONS[] = {1, 0.93, 0.86, 0.78, 0.7, 0.6}, LOADS[] = {0.75, 0.55, 0.4, 0.25};

static const double SPACING_M = 5, HEIGHT_STEP_M = 1;
enum { MOST_PLACES = 120, MOST_HEIGHTS = 16, PRETENSIONS = 15 };

typedef struct {
    hg_supports supports;
    double tail_height_m;
    size_t last;
    double payload_kg;
} entry;

typedef struct {
    hg_rig rig;
    hg_yarding limit;
    size_t last; /* that any rig could yard */
    double least_kg;
    hg_load *loads;
    hg_screen screen;
    hg_screening screening;
    entry best;
    hg_error *error;
} chooser;

static double summed_heights_m(const entry *e) {
    double sum_m = e->tail_height_m;
    for (size_t i = 0; i < e->supports.count; i++)
        sum_m += e->supports.items[i].height_m;
    return sum_m;
}

static bool beats(const entry *a, const entry *b) {
    if (a->last != b->last || a->last == 0) return a->last > b->last;
    if (a->payload_kg != b->payload_kg) return a->payload_kg > b->payload_kg;
    if (a->supports.count != b->supports.count) return a->supports.count < b->supports.count;
    return summed_heights_m(a) < summed_heights_m(b) - 1e-9;
}

static bool enter(chooser *c, entry e) {
    hg_rig rig = c->rig;
    rig.supports = &e.supports;
    rig.tail_height_m = e.tail_height_m;
    e.last = hg_line_carry(&rig, c->limit, c->least_kg, c->loads).last;
    e.payload_kg = e.last > 0 ? c->loads[e.last].effective_kg : 0;
    bool wins = beats(&e, &c->best);
    if (wins) c->best = e;
    return wins;
}

static bool is_perfect(const chooser *c) {
    return c->best.last == c->last && c->best.payload_kg >= hg_line_full_load_kg(c->rig.machine);
}

/* A rope that cannot carry the full load may carry most when it is tighter, or stay on a saddle
 * only when it is slacker. */
static void try_pretensions(chooser *c, entry e) {
    for (int i = 0; i < PRETENSIONS; i++) {
        double share = HG_LEAST_PRETENSION + (1 - HG_LEAST_PRETENSION) * i / PRETENSIONS;
        e.supports.pretension_n = 1000 * floor(share * c->rig.machine->max_tension_n / 1000);
        enter(c, e);
    }
}

/* If none works, the highest that the rope allows shows best why not. */
static void try_tail_heights(chooser *c, hg_supports supports, bool varies_pretension) {
    hg_rig rig = c->rig;
    bool is_free = isnan(rig.tail_height_m);
    size_t count =
        is_free && rig.stations[rig.tail].has_trees ? hg_line_tail_height_count(rig.machine) : 1;
    for (size_t i = 0; i < count; i++) {
        rig.tail_height_m = is_free ? hg_line_tail_height_m(rig.machine, i) : rig.tail_height_m;
        entry e = {supports, rig.tail_height_m, 0, 0};
        if (varies_pretension)
            try_pretensions(c, e);
        else
            enter(c, e);
        if (c->best.last == 0 && (i == 0 || hg_line_fault(&rig) == HG_STOP_TAILHOLD)) c->best = e;
    }
}

static bool propose(chooser *c, size_t last, double payload_kg, double tension, bool *found) {
    c->screening.last = last;
    c->screening.payload_kg = payload_kg;
    c->screening.tension_n = tension * c->rig.machine->max_tension_n;
    if (!hg_screen_run(&c->screen, &c->screening, c->error)) return false;
    size_t count = c->screen.footholds.count;
    const hg_approach *tail = count > 0 ? &c->screen.footholds.items[count - 1].tail : NULL;
    *found = tail && !isinf(tail->score);
    if (!*found) return true;
    entry e = {hg_screen_supports(&c->screen, tail), tail->height_m, 0, 0};
    enter(c, e);
    if (payload_kg < hg_line_full_load_kg(c->rig.machine)) try_pretensions(c, e);
    return true;
}

static bool try_supports(chooser *c) {
    size_t last = c->last;
    double full_kg = hg_line_full_load_kg(c->rig.machine);
    bool ok = true, found = true;
    for (size_t i = 0; ok && found && i < HG_COUNT(TENSIONS); i++)
        ok = propose(c, last, full_kg, TENSIONS[i], &found);
    for (size_t i = 0; ok && i < HG_COUNT(LOADS); i++)
        if (c->best.last < last || c->best.payload_kg < LOADS[i] * full_kg)
            ok =
                propose(c, last, hg_max(c->least_kg, LOADS[i] * full_kg), HG_USUAL_TENSION, &found);
    /* Where no rig reaches the end, bisect for the farthest that one does. */
    for (size_t good = c->best.last, bad = last + 1; ok && c->best.last < last && bad - good > 1;) {
        size_t middle = (good + bad) / 2;
        ok = propose(c, middle, c->least_kg, HG_USUAL_TENSION, &found);
        *(found ? &good : &bad) = middle;
    }
    return ok;
}

/* Drops, moves, raises or lowers one support. */
static bool improves_support(chooser *c, size_t index) {
    const hg_support_rules *rules = &c->rig.machine->supports;
    entry e = c->best;
    for (size_t i = index; i + 1 < e.supports.count; i++)
        e.supports.items[i] = e.supports.items[i + 1];
    e.supports.count--;
    if (enter(c, e)) return true;
    for (int move = 0; move < 9; move++) {
        e = c->best;
        hg_support *support = &e.supports.items[index];
        int rise = move / 3 - 1;
        support->station = support->station + (size_t)(move % 3) - 1;
        support->height_m =
            hg_max(rules->min_height_m,
                   hg_min(support->height_m + rise * HEIGHT_STEP_M, rules->max_height_m));
        if (enter(c, e)) return true;
    }
    return false;
}

static bool improves_tail(chooser *c) {
    if (!isnan(c->rig.tail_height_m) || !c->rig.stations[c->rig.tail].has_trees) return false;
    for (size_t i = 0; i < hg_line_tail_height_count(c->rig.machine); i++)
        if (enter(c, (entry){c->best.supports, hg_line_tail_height_m(c->rig.machine, i), 0, 0}))
            return true;
    return false;
}

static void polish(chooser *c) {
    for (bool improved = c->best.supports.count > 0; improved;) {
        improved = improves_tail(c);
        for (size_t i = 0; i < c->best.supports.count; i++)
            improved = improves_support(c, i) || improved;
    }
    if (c->best.last > 0 && !is_perfect(c)) try_pretensions(c, c->best);
}

bool hg_supports_choose(hg_rig *rig, hg_supports *supports, hg_yarding limit, double least_kg,
                        hg_load *loads, hg_error *error) {
    const hg_support_rules *rules = &rig->machine->supports;
    chooser c = {.rig = *rig, .limit = limit, .least_kg = least_kg, .error = error};
    c.loads = loads;
    c.rig.supports = NULL;
    c.screening = (hg_screening){
        .machine = rig->machine,
        .stations = rig->stations,
        .end = rig->tail,
        .tail_height_m = rig->tail_height_m,
        .spacing_m = hg_max(SPACING_M - 0.5, hg_rig_span_m(rig) / MOST_PLACES),
        .height_step_m = hg_max(HEIGHT_STEP_M,
                                ceil((rules->max_height_m - rules->min_height_m) / MOST_HEIGHTS))};
    c.last = limit.last < rig->tail ? limit.last : rig->tail - 1;
    hg_supports given = rig->supports ? *rig->supports : (hg_supports){0};
    try_tail_heights(&c, given, false);
    if (!is_perfect(&c) && given.pretension_n == 0) try_tail_heights(&c, given, true);
    bool ok = true;
    if (!rig->supports && !is_perfect(&c) && c.last > 0 &&
        hg_rig_span_m(rig) <= rig->machine->reach_m) {
        ok = try_supports(&c);
        polish(&c);
    }
    hg_screen_free(&c.screen);
    *supports = c.best.supports;
    rig->supports = supports;
    rig->tail_height_m = c.best.tail_height_m;
    return ok;
}

bool hg_supports_keep(const hg_supports **kept, const hg_supports *supports, hg_pool *pool,
                      hg_error *error) {
    bool is_plain = supports->count == 0 && supports->pretension_n == 0;
    *kept = is_plain ? NULL : hg_pool_copy(pool, supports, 1, sizeof *supports, error);
    return is_plain || *kept;
}
