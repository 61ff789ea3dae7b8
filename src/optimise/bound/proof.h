/* Works out the bound that the present prices prove. */
#ifndef HG_OPTIMISE_BOUND_PROOF_H
#define HG_OPTIMISE_BOUND_PROOF_H

#include "optimise/bound/relax.h"

/* The bound above the bases, in double precision. Sets every `value`. */
double hg_relax_prove(hg_relax *relax);

/* After a proof: by how much the bound would fall at least, were each node open. */
void hg_relax_reduced_costs(const hg_relax *relax, double *reduced_costs);

#endif
