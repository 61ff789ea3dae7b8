#include "config/machine.h"

#include "base/text.h"

#include <math.h>

const char *const hg_system_names[HG_SYSTEM_COUNT] = {
#define HG_SYSTEM(constant, name, traits, functions) name,
#include "config/systems.def"
#undef HG_SYSTEM
};

const char *const hg_suspension_names[HG_SUSPENSION_COUNT] = {"none", "partial", "full"};

bool hg_system_name_has(const char *name, hg_trait trait) {
    if (!name) return false;
    for (hg_system system = 0; system < HG_SYSTEM_COUNT; system++)
        if (hg_word_same(name, hg_system_names[system])) return hg_system_has(system, trait);
    return false;
}

const char *hg_machine_system_name(const hg_machine *machine) {
    return hg_system_names[hg_machine_has(machine, HG_DRIVES) ? HG_GROUND : machine->system];
}

static double rating(const hg_machine *machine, hg_trait needed, double value) {
    return hg_machine_has(machine, needed) ? value : NAN;
}

hg_ratings hg_machine_ratings(const hg_machine *m) {
    hg_ratings ratings = {
        .reach_m = m->reach_m,
        .lateral_reach_m = m->lateral_reach_m,
        .max_load_kg = m->max_load_kg,
        .max_side_slope = m->max_side_slope,
        .spar_height_m = rating(m, HG_RIGS_LINES, m->spar_height_m),
        .skyline_kg_m = rating(m, HG_RIGS_LINES, m->skyline_kg_m),
        .mainline_kg_m = rating(m, HG_RIGS_LINES, m->mainline_kg_m),
        .max_tension_n = rating(m, HG_RIGS_LINES, m->max_tension_n),
        .mainline_tension_n = rating(m, HG_RIGS_LINES, m->mainline_tension_n),
        .carriage_kg = rating(m, HG_RIGS_LINES, m->carriage_kg),
        .landing_zone_m = rating(m, HG_RIGS_LINES, m->landing_zone_m),
        .drag_factor = rating(m, HG_RIGS_LINES, m->drag_factor),
        .max_climb = rating(m, HG_DRIVES, m->driving.max_climb),
        .max_descent = rating(m, HG_DRIVES, m->driving.max_descent),
    };
    for (int i = 0; i < HG_SUSPENSION_COUNT; i++)
        ratings.clearance_m[i] = rating(m, HG_RIGS_LINES, m->clearance_m[i]);
    if (hg_machine_has(m, HG_DRIVES)) ratings.max_side_slope = m->driving.max_side_slope;
    return ratings;
}
