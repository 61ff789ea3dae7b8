/* Fixes nodes of the relaxation open or shut, with all that follows, and frees them again. */
#ifndef HG_OPTIMISE_BOUND_FIXING_H
#define HG_OPTIMISE_BOUND_FIXING_H

#include "optimise/bound/relax.h"

/* False if that breaks a rule or an earlier fixing. What it fixed until then stays fixed. */
bool hg_fix(hg_relax *relax, uint32_t node, hg_fixing fixing);

/* Frees all but the first `kept` of the relaxation's `fixed`. */
void hg_fix_rewind(hg_relax *relax, size_t kept);

/* After a proof: fixes each node whose other state would lower the bound by `slack` or more. */
bool hg_fix_by_reduced_costs(hg_relax *relax, const double *reduced_costs, double slack);

#endif
