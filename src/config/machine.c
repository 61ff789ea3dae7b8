#include "config/machine.h"

#include "base/quantity.h"
#include "base/text.h"

#include <math.h>

const char *const hg_system_names[HG_SYSTEM_COUNT] = {
#define HG_CABLE_SYSTEM(constant, name, functions, traits) name,
#define HG_GROUND_SYSTEM HG_CABLE_SYSTEM
#include "config/systems.def"
};

const char *const hg_system_words[HG_SKIDDER + 1] = {
#define HG_CABLE_SYSTEM(constant, name, functions, traits) name,
#define HG_GROUND_SYSTEM(...)
#include "config/systems.def"
    N_("ground")};

const char *const hg_suspension_names[HG_SUSPENSION_COUNT] = {"none", HG_STORED("partial"),
                                                              HG_STORED("full")};

/* A rope's safe tension is the weight of this much of it (Dykstra 1976, Table 16). */
static const double SAFE_HANGING_M = 18500 * HG_FOOT_M;

/* Wire rope has 115 mm2 of steel for each kg/m, and a modulus of 100 kN/mm2. */
static const double STIFFNESS_N_M_KG = 11.5e6;

static const double ANY_LOGS = 1e6;

/* No taller tower is stable on the width of a road. */
static const double ROADSIDE_SPAR_M = 20;

double hg_rope_safe_tension_n(double kg_m) {
    return SAFE_HANGING_M * kg_m * HG_GRAVITY;
}

bool hg_system_name_has(const char *name, hg_trait trait) {
    if (!name) return false;
    for (hg_system system = 0; system < HG_COUNT(hg_system_words); system++)
        if (hg_word_same(name, hg_system_words[system])) return hg_system_has(system, trait);
    return false;
}

const char *hg_machine_system_name(const hg_machine *machine) {
    return hg_system_words[hg_machine_has(machine, HG_DRIVES) ? HG_SKIDDER : machine->system];
}

void hg_machine_settle_system(hg_machine *machine) {
    if (hg_machine_has(machine, HG_DRIVES))
        machine->system = (hg_system)(HG_SKIDDER + machine->kind);
}

static bool complete_standing(hg_machine *machine, hg_error *error) {
    machine->drag_factor = 1;
    if (isnan(machine->stiffness_n))
        machine->stiffness_n = STIFFNESS_N_M_KG * machine->skyline_kg_m;
    if (machine->max_tension_n > 0.02 * machine->stiffness_n)
        return HG_REFUSE(error,
                         "machines.%s.max_tension would stretch the skyline by over 2 %%; check it "
                         "against skyline_weight and skyline_stiffness",
                         machine->name);
    if (machine->supports.min_height_m > machine->supports.max_height_m)
        return HG_REFUSE(error, "machines.%s.supports.min_height is over max_height; lower it",
                         machine->name);
    return true;
}

/* What drives does, and so do swing yarders and the mobile towers of standing skylines. */
static bool usually_fits_roadside(const hg_machine *machine) {
    if (!hg_machine_has(machine, HG_RIGS_LINES)) return true;
    return hg_machine_has(machine, HG_RUNS_ON_HAULBACK | HG_TAKES_SUPPORTS) &&
           machine->spar_height_m <= ROADSIDE_SPAR_M;
}

/* A boom has no chokers to run out of. A shovel's swing is its way out and back. */
static void complete_driver(hg_machine *machine) {
    if (hg_machine_has(machine, HG_HAS_WINCH))
        machine->lateral_reach_m = fmax(machine->winch.uphill_m, machine->winch.downhill_m);
    if (hg_machine_has(machine, HG_HAS_BOOM)) machine->max_logs = ANY_LOGS;
    if (hg_machine_has(machine, HG_CARRIES_LOGS)) machine->hook_area_m2 = NAN;
    if (hg_machine_has(machine, HG_SWINGS_LOGS))
        machine->driving.empty_s_m = machine->driving.loaded_s_m =
            machine->swing.time_s / (2 * machine->swing.length_m);
}

bool hg_machine_complete(hg_machine *machine, hg_error *error) {
    if (machine->roadside == HG_ROADSIDE_AUTO)
        machine->roadside =
            usually_fits_roadside(machine) ? HG_ROADSIDE_FITS : HG_ROADSIDE_NEEDS_PAD;
    if (isnan(machine->guyline_m)) machine->guyline_m = fmax(60, 4 * machine->spar_height_m);
    if (isnan(machine->setup_s))
        machine->setup_s = machine->cost_per_s > 0 ? machine->setup_cost / machine->cost_per_s : 0;
    if (hg_machine_has(machine, HG_DRIVES)) complete_driver(machine);
    if (hg_machine_has(machine, HG_HAS_BUTT_RIGGING)) {
        machine->mainline_tension_n = machine->max_tension_n;
        machine->drag_factor = 1;
    }
    if (!hg_machine_has(machine, HG_HAS_SKYLINE)) return true;
    if (isnan(machine->mainline_tension_n))
        machine->mainline_tension_n = hg_rope_safe_tension_n(machine->mainline_kg_m);
    double *clearance = machine->clearance_m;
    if (isnan(clearance[HG_SUSPEND_NONE]))
        clearance[HG_SUSPEND_NONE] = clearance[HG_SUSPEND_PARTIAL];
    if (clearance[HG_SUSPEND_NONE] > clearance[HG_SUSPEND_PARTIAL] ||
        clearance[HG_SUSPEND_PARTIAL] >= clearance[HG_SUSPEND_FULL])
        return HG_REFUSE(error, "machines.%s.clearance must rise from none through partial to full",
                         machine->name);
    if (machine->backspar.height_m > machine->max_tail_height_m)
        return HG_REFUSE(error, "machines.%s.backspar.height is over max_tail_height; raise that",
                         machine->name);
    if (!hg_machine_has(machine, HG_TAKES_SUPPORTS)) return true;
    return complete_standing(machine, error);
}
