/* The harvesting systems of config/systems.def, and the plain facts about each. */
#ifndef HG_CONFIG_SYSTEM_H
#define HG_CONFIG_SYSTEM_H

#include <stdbool.h>

/* What a system has or does. A machine's key belongs to the systems with one of these. */
typedef enum {
    HG_RIGS_LINES = 1 << 0,       /* it stands at the landing, and yards along ropes */
    HG_HAS_BUTT_RIGGING = 1 << 1, /* its logs drag from the joint of mainline and haulback */
    HG_HAS_SKYLINE = 1 << 2,      /* a carriage runs on it, and can lift the logs */
    HG_PAYS_OUT_SKYLINE = 1 << 3, /* the skyline's length follows the load */
    HG_TAKES_SUPPORTS = 1 << 4,   /* the skyline is fixed at both ends, and has a pretension */
    HG_MAY_COAST = 1 << 5,        /* gravity may be all that takes the carriage out */
    HG_DRIVES = 1 << 6,           /* it fetches the logs over the ground */
    HG_HAS_WINCH = 1 << 7
} hg_trait;

typedef enum {
#define HG_SYSTEM(constant, name, traits, functions) constant,
#include "config/systems.def"
#undef HG_SYSTEM
    HG_SYSTEM_COUNT
} hg_system;

extern const char *const hg_system_names[HG_SYSTEM_COUNT];

static inline bool hg_system_has(hg_system system, hg_trait trait) {
    static const unsigned TRAITS[HG_SYSTEM_COUNT] = {
#define HG_SYSTEM(constant, name, traits, functions) traits,
#include "config/systems.def"
#undef HG_SYSTEM
    };
    return (TRAITS[system] & trait) != 0;
}

/* The same of a system as a plan names it, in any letter case. False for NULL or an unknown name.
 */
bool hg_system_name_has(const char *name, hg_trait trait);

#endif
