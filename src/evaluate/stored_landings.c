/* A stored plan's landings: which were moved or added, and which machines stand at each. */
#include "evaluate/stored_reader.h"

#include <string.h>

static const double MOVED_M = 0.01;

/* By where it was planned, since an id may be a feature's number; else by its id. */
static const hg_given_landing *own_given(const hg_inputs *inputs,
                                         const hg_stored_landing *landing) {
    const hg_given_landing *named = NULL, *placed = NULL;
    for (size_t i = 0; i < inputs->landings.count; i++) {
        const hg_given_landing *given = &inputs->landings.items[i];
        bool is_named = strcmp(given->id, landing->id) == 0;
        bool is_placed = landing->is_new
                             ? hg_point_distance(given->at, landing->at) <= HG_SPAR_SNAP_M
                             : hg_point_distance(given->at, landing->written_at) <= MOVED_M;
        if (is_named) named = given;
        if (is_placed && (is_named || !placed)) placed = given;
    }
    return placed ? placed : named;
}

/* A given landing's costs hold only on its own pad. */
static void find_given(const hg_inputs *inputs, hg_stored_landing *landing, hg_notes *warnings) {
    const hg_given_landing *given = own_given(inputs, landing);
    if (!given) return;
    double distance_m = hg_point_distance(given->at, landing->at);
    if (distance_m <= hg_max(HG_SPAR_SNAP_M, inputs->config->landing.width_m / 2))
        landing->given = given;
    else if (!(isnan(given->cost) && isnan(given->haul_m3)))
        hg_notes_add(warnings,
                     "landing %s lies %.0f m from its place in %s, so the costs given there are "
                     "not used",
                     landing->id, distance_m, given->file);
}

hg_stored_landing *hg_reader_add_landing(hg_plan_reader *r, const hg_unit *home,
                                         hg_stored_landing landing) {
    hg_stored_unit *stored = home->stored;
    hg_pool *pool = &r->inputs->pool;
    if (!landing.id || hg_stored_landing_named(stored, landing.id))
        landing.id = hg_pool_format(pool, r->error, "added-%lld", r->feature->id);
    while (hg_stored_landing_named(stored, landing.id))
        landing.id = hg_pool_format(pool, r->error, "%s_", landing.id);
    r->ok = r->ok && landing.id;
    if (!r->ok) return NULL;
    find_given(r->inputs, &landing, &r->inputs->units[home - r->inputs->units].warnings);
    if (landing.edit) hg_notes_add(&stored->edits, "landing %s: %s", landing.id, landing.edit);
    r->ok = HG_APPEND(&stored->landings, landing, r->error);
    return r->ok ? &stored->landings.items[stored->landings.count - 1] : NULL;
}

/* A landing between two units belongs to the one that its first line runs into. */
static hg_edge first_line_from(const hg_layer *cableways, hg_point at) {
    for (size_t i = 0; i < cableways->features.count; i++) {
        hg_edge ends;
        hg_inputs_line_ends(&cableways->features.items[i], &ends);
        if (hg_point_distance(ends.a, at) < HG_SPAR_SNAP_M) return (hg_edge){at, ends.b};
    }
    return (hg_edge){at, at};
}

static bool may_serve(hg_plan_reader *r, const hg_unit *unit, hg_point at) {
    hg_bench bench;
    if (unit->fault || !(r->ok = r->ok && hg_bench_start(&bench, r->error))) return true;
    double distance_m = hg_shape_distance(&bench, hg_shape_read(&bench, unit->feature->wkb), at);
    hg_bench_free(&bench);
    return distance_m <= r->inputs->config->yarding.max_outside_m;
}

static hg_point written_place(hg_plan_reader *r) {
    hg_point at = {hg_reader_number(r, "x"), hg_reader_number(r, "y")};
    return isnan(at.x + at.y) ? (hg_point){NAN, NAN} : hg_projection_to_plane(&r->projection, at);
}

double hg_reader_landing_shift_m(hg_plan_reader *r) {
    double shift_m = hg_point_distance(hg_box_middle(r->feature->box), written_place(r));
    return shift_m <= MOVED_M ? 0 : shift_m;
}

void hg_reader_take_landing(hg_plan_reader *r) {
    const hg_unit *stated;
    hg_given_status status = HG_CANDIDATE;
    if (!hg_reader_unit(r, &stated)) return;
    r->ok = hg_inputs_read_status(r->layer, r->feature, &status, r->error);
    hg_point at = hg_box_middle(r->feature->box);
    hg_stored_landing landing = {.at = hg_reader_restore(at), .required = status == HG_REQUIRED};
    landing.id = hg_reader_text(r, "landing_id");
    landing.machines = hg_reader_text(r, "machines");
    landing.may_be_stand = hg_reader_number(r, "stand") != 0;
    landing.volume_m3 = hg_reader_number(r, "volume_m3");
    landing.written_at = written_place(r);
    double moved_m = hg_reader_landing_shift_m(r);
    landing.is_moved = moved_m > MOVED_M;
    landing.may_have_moved = !(moved_m <= MOVED_M);
    const hg_unit *home = stated;
    if (!stated || (landing.may_have_moved && !may_serve(r, stated, at)))
        home = hg_reader_home(r, first_line_from(&r->cableways, at), stated);
    if (!r->ok || !home) return;
    landing.is_new = isnan(hg_reader_number(r, "landing_cost")) || home != stated || !landing.id ||
                     hg_stored_landing_named(home->stored, landing.id);
    if (landing.is_new)
        landing.edit = "added";
    else if (landing.is_moved)
        r->ok = r->ok && (landing.edit =
                              hg_pool_format(&r->inputs->pool, r->error, "moved %.1f m", moved_m));
    const char *written = hg_reader_text(r, "status");
    landing.is_new = landing.is_new || (written && hg_word_same(written, "infeasible"));
    if (!r->ok || status == HG_FORBIDDEN) return;
    const hg_stored_landing *added = hg_reader_add_landing(r, home, landing);
    if (!added) return;
    hg_stored_origin origin = {.feature = r->feature->id,
                               .id = added->id,
                               .cost = landing.is_new ? NAN : hg_reader_number(r, "landing_cost")};
    r->ok = r->ok && HG_APPEND(&home->stored->landing_origins, origin, r->error);
}

typedef struct {
    const hg_machine *yarder, *skidder;
} crew;

static void enlist(crew *c, const hg_machine *machine) {
    if (!machine) return;
    const hg_machine **slot = machine->system == HG_GROUND ? &c->skidder : &c->yarder;
    *slot = *slot ? *slot : machine;
}

static bool read_crew(hg_inputs *inputs, hg_stored_unit *stored, const hg_stored_landing *landing,
                      crew *named, hg_error *error) {
    char *rest = hg_pool_text(&stored->pool, landing->machines ? landing->machines : "", error);
    for (const char *name; rest && (name = hg_word_next(&rest, ",; "));) {
        const hg_machine *machine = hg_config_machine(inputs->config, name);
        if (!machine)
            hg_notes_add(&stored->edits, "landing %s: %s is not in the fleet", landing->id, name);
        enlist(named, machine);
    }
    return rest != NULL;
}

static crew crew_of_cutting_units(const hg_config *config, const hg_stored_unit *stored,
                                  const char *landing_id) {
    crew found = {0};
    for (size_t i = 0; i < stored->areas.count; i++) {
        const hg_stored_area *area = &stored->areas.items[i];
        if (area->kind == HG_CUTTING_UNIT && area->machine && area->landing_id &&
            strcmp(area->landing_id, landing_id) == 0)
            enlist(&found, hg_config_machine(config, area->machine));
    }
    return found;
}

/* A yarder is changed in the landing's row or in all its lines', and the cutting unit still names
 * the old one. Gives the number of lines. */
static size_t settle_yarder(hg_stored_unit *stored, const char *landing_id, const hg_machine *named,
                            const hg_machine *old) {
    size_t count = 0;
    bool is_named_by_line = false, any_names = false;
    hg_given_line *first = stored->lines.items;
    for (size_t i = 0; i < stored->lines.count; i++)
        if (first[i].landing_id == landing_id) {
            count++;
            any_names = any_names || first[i].machine;
            is_named_by_line = is_named_by_line || first[i].machine == named;
        }
    bool is_changed = named && old && named != old;
    if (is_changed && count > 0)
        hg_notes_add(&stored->edits, "landing %s: its yarder is now %s", landing_id, named->name);
    for (size_t i = 0; named && i < stored->lines.count; i++)
        if (first[i].landing_id == landing_id &&
            (first[i].machine ? is_changed && first[i].machine == old
                              : is_changed || is_named_by_line || !any_names))
            first[i].machine = named;
    return count;
}

/* The stored supports and pretension were chosen for the old yarder's rope and load. */
static void release_supports(hg_stored_unit *stored, const char *landing_id,
                             const hg_machine *old) {
    for (size_t i = 0; old && i < stored->lines.count; i++)
        if (stored->lines.items[i].landing_id == landing_id && stored->lines.items[i].machine &&
            stored->lines.items[i].machine != old)
            stored->lines.items[i].supports = NULL;
}

/* The landing's own yarder holds against a line that names another. */
static bool fault_rivals(hg_stored_unit *stored, const char *landing_id, const hg_machine *named,
                         hg_error *error) {
    bool is_used = false;
    for (size_t i = 0; named && i < stored->lines.count; i++)
        is_used = is_used || (stored->lines.items[i].landing_id == landing_id &&
                              stored->lines.items[i].machine == named);
    for (size_t i = 0; is_used && i < stored->lines.count; i++) {
        hg_given_line *line = &stored->lines.items[i];
        if (line->landing_id != landing_id || line->fault || !line->machine ||
            line->machine == named)
            continue;
        line->fault = hg_pool_format(&stored->pool, error,
                                     "it needs %s, but landing %s holds one yarder, which is %s",
                                     line->machine->name, landing_id, named->name);
        if (!line->fault) return false;
    }
    return true;
}

bool hg_stored_choose_machines(hg_inputs *inputs, hg_stored_unit *stored, hg_error *error) {
    const hg_config *config = inputs->config;
    crew fleet = {0};
    for (size_t i = 0; i < config->machines.count; i++)
        enlist(&fleet, &config->machines.items[i]);
    for (size_t i = 0; i < stored->landings.count; i++) {
        hg_stored_landing *landing = &stored->landings.items[i];
        crew named = {0}, old = crew_of_cutting_units(config, stored, landing->id);
        if (!read_crew(inputs, stored, landing, &named, error)) return false;
        size_t lines = settle_yarder(stored, landing->id, named.yarder, old.yarder);
        release_supports(stored, landing->id, old.yarder);
        landing->skidder = named.skidder ? named.skidder : old.skidder;
        if (!landing->skidder && !landing->machines && lines == 0) landing->skidder = fleet.skidder;
        if (!fault_rivals(stored, landing->id, named.yarder, error)) return false;
    }
    return true;
}
