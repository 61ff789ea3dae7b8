/* The harvesting systems of config/systems.def, and the plain facts about each. */
#ifndef HG_CONFIG_SYSTEM_H
#define HG_CONFIG_SYSTEM_H

#include <stdbool.h>

/* What a system has or does. A machine's key belongs to the systems with one of these. */
typedef enum {
    HG_RIGS_LINES = 1 << 0,        /* it stands at the landing, and yards along ropes */
    HG_DRIVES = 1 << 1,            /* it fetches the logs over the ground */
    HG_HAS_LATERAL_REACH = 1 << 2, /* it takes logs from as far to either side */
    HG_HAS_WINCH = 1 << 3,         /* it has one reach uphill and another downhill */
    HG_HAS_BUTT_RIGGING = 1 << 4,  /* its logs drag from the joint of mainline and haulback */
    HG_HAS_SKYLINE = 1 << 5,       /* a carriage runs on it, and can lift the logs */
    HG_TAKES_SUPPORTS = 1 << 6,    /* the skyline is fixed at both ends, and has a pretension */
    HG_PAYS_OUT_SKYLINE = 1 << 7,  /* the skyline's length follows the load */
    HG_NEEDS_FALL = 1 << 8,        /* only gravity takes the carriage out */
    HG_HOLDS_CARRIAGE = 1 << 9,    /* a rope of its own can hold the carriage back */
    HG_RUNS_ON_HAULBACK = 1 << 10  /* the haulback is the skyline, with two legs to the tail */
} hg_trait;

typedef enum {
#define HG_CABLE_SYSTEM(constant, name, functions, traits) constant,
#define HG_GROUND_SYSTEM HG_CABLE_SYSTEM
#include "config/systems.def"
    HG_SYSTEM_COUNT
} hg_system;

extern const char *const hg_system_names[HG_SYSTEM_COUNT];

static inline bool hg_system_has(hg_system system, hg_trait trait) {
    static const unsigned TRAITS[HG_SYSTEM_COUNT] = {
#define HG_CABLE_SYSTEM(constant, name, functions, traits) traits,
#define HG_GROUND_SYSTEM HG_CABLE_SYSTEM
#include "config/systems.def"
    };
    return (TRAITS[system] & trait) != 0;
}

/* The same of a system as a plan names it, in any letter case. False for NULL or an unknown name.
 */
bool hg_system_name_has(const char *name, hg_trait trait);

#endif
