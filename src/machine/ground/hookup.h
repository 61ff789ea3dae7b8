/* The way of a parcel's logs over the ground to a machine that stands near. */
#ifndef HG_MACHINE_GROUND_HOOKUP_H
#define HG_MACHINE_GROUND_HOOKUP_H

#include "machine/ground/system.h"

/* Checks the reach, the zones and the ground between the parcel and `at`. The machine pulls logs
 * `uphill_m` up to it and `downhill_m` down to it. */
bool hg_hookup_measure(hg_hookup *hookup, const hg_site *site, const hg_parcel *parcel, hg_point at,
                       double uphill_m, double downhill_m);

#endif
