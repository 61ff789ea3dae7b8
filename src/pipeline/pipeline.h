/* Plans or evaluates one unit: site, candidates, problem, layout, plan. */
#ifndef HG_PIPELINE_PIPELINE_H
#define HG_PIPELINE_PIPELINE_H

#include "base/monitor.h"
#include "evaluate/edited.h"
#include "input/inputs.h"
#include "plan/plan.h"

typedef struct {
    const hg_settings *settings;
    const hg_inputs *inputs;
    const hg_unit *unit;
    const hg_edited_unit *edited; /* the layout to evaluate; NULL when planning */
    const char *problem_path;     /* where to export its problem, or NULL */
    bool may_overwrite;
    double share; /* of the whole run's progress */
} hg_unit_request;

/* A unit that cannot be planned gets a plan that says so. False means that the run must stop. Free
 * the plan either way. */
bool hg_pipeline_run(const hg_unit_request *request, hg_plan *plan, hg_monitor *monitor,
                     hg_error *error);

#endif
