/* TEMPORARY: goes when the table in commands.c names the new commands. */
#include "command/evaluate.h"
#include "command/merge.h"
#include "command/plan.h"

bool hg_call_plan(hg_call *c, hg_error *error) {
    return hg_command_plan(c, error);
}

bool hg_call_evaluate(hg_call *c, hg_error *error) {
    return hg_command_evaluate(c, error);
}

bool hg_call_merge(hg_call *c, hg_error *error) {
    return hg_command_merge(c, error);
}
