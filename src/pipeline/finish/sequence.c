/* The order of work. Each machine comes to a sale once: it starts at its landing that needs the
 * least new road, and then always moves to its nearest one. The machine that can start with the
 * least new road comes first. */
#include <string.h>

#include "pipeline/finish/finisher.h"

typedef struct {
    hg_cutting_unit_row *row;
    hg_point at;   /* of its landing */
    double spur_m; /* from there to an existing road */
    uint32_t sale;
} job;

static int by_access(const void *first, const void *second) {
    const job *a = first, *b = second;
    if (a->sale != b->sale) return HG_ORDER(a->sale, b->sale);
    if (a->spur_m != b->spur_m) return HG_ORDER(a->spur_m, b->spur_m);
    /* Ties do not go by the order of the rows, which `evaluate` may change. */
    if (a->at.x != b->at.x) return HG_ORDER(a->at.x, b->at.x);
    if (a->at.y != b->at.y) return HG_ORDER(a->at.y, b->at.y);
    int order = strcmp(a->row->machine, b->row->machine);
    if (order == 0) order = strcmp(a->row->unit_id, b->row->unit_id);
    return order != 0 ? order : HG_ORDER(a->row, b->row);
}

/* Of the machine of `last`, the nearest that has no number yet; NULL if there is none. */
static const job *next_after(const job *last, const job *first, const job *end) {
    const job *next = NULL;
    for (const job *other = first; other < end && other->sale == last->sale; other++) {
        if (!isnan(other->row->sequence) || !hg_id_same(other->row->machine, last->row->machine))
            continue;
        if (!next || hg_point_distance(last->at, other->at) <
                         hg_point_distance(last->at, next->at) - HG_SAME_SPOT_M)
            next = other;
    }
    return next;
}

static bool list_jobs(const hg_finisher *f, hg_names *landings, job *jobs) {
    const hg_plan *plan = f->plan;
    for (uint32_t i = 0; i < plan->landings.count; i++) {
        if (plan->landings.items[i].status == HG_ROW_INFEASIBLE) continue;
        if (!hg_names_add(landings, plan->landings.items[i].landing_id, i, f->error)) return false;
    }
    for (size_t i = 0; i < plan->cutting_units.count; i++) {
        hg_cutting_unit_row *row = &plan->cutting_units.items[i];
        uint32_t place = hg_names_find(landings, row->landing_id), end = f->ends.items[place];
        const hg_landing_row *landing = &plan->landings.items[place];
        jobs[i] = (job){row, hg_plan_point_m(plan, (hg_point){landing->x, landing->y}),
                        end == HG_NONE ? 0 : f->spurs.vertices.items[end].end.length_m,
                        hg_finisher_unit(f, row->unit_id)->sale};
    }
    return true;
}

bool hg_finish_sequence(hg_finisher *f) {
    size_t count = f->plan->cutting_units.count;
    hg_names landings = {0};
    job *jobs;
    if (!HG_POOL_ARRAY(&f->scratch, jobs, count, f->error)) return false;
    bool is_listed = list_jobs(f, &landings, jobs);
    hg_names_free(&landings);
    if (!is_listed) return false;
    hg_sort(jobs, count, sizeof *jobs, by_access);
    double number = 0;
    for (const job *start = jobs; start < jobs + count; start++) {
        if (start > jobs && start->sale != start[-1].sale) number = 0;
        if (!isnan(start->row->sequence)) continue;
        for (const job *at = start; at; at = next_after(at, start, jobs + count))
            at->row->sequence = ++number;
    }
    return true;
}
