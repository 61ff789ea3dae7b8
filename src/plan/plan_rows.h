/* The rows of a plan's layers (docs/plan.md), made apart from its file. */
#ifndef HG_PLAN_PLAN_ROWS_H
#define HG_PLAN_PLAN_ROWS_H

#include "base/rows.h"
#include "config/measure.h"
#include "input/inputs.h"
#include "pipeline/unit_plan.h"

/* Geometry is in the units of the plan's coordinate system. */
typedef struct {
    hg_rows *rows;
    hg_measure measure;
    double unit_m;
} hg_plan_rows;

hg_plan_rows hg_plan_rows_for(const hg_inputs *inputs, hg_rows *rows);

/* Those about the whole run. */
void hg_plan_rows_add_run(const hg_plan_rows *out, const hg_inputs *inputs,
                          const char *fingerprint);

/* Its row in `units` comes first, and lacks the input's own fields. */
void hg_plan_rows_add_unit(const hg_plan_rows *out, const hg_unit *unit, const hg_unit_plan *plan);

/* The values of the field `kind` in `warnings`. */
#define HG_KIND_ASSUMPTION "assumption"
#define HG_KIND_WARNING "warning"
#define HG_KIND_EDIT "edit"

/* `unit_id` is NULL for notes about the whole run. */
void hg_plan_rows_add_notes(hg_rows *rows, const char *unit_id, const char *kind,
                            const hg_notes *notes);
void hg_plan_rows_add_fact(hg_rows *rows, const char *key, const char *value);

/* The value of a key among the rows of the table `run`, or NULL. */
const char *hg_plan_rows_fact(const hg_rows *rows, const char *key);

/* For the files behind this header. A metric field gets its imperial twin, if there is one. */
void hg_plan_rows_set(const hg_plan_rows *out, const char *field, double number);
void hg_plan_rows_set_points(const hg_plan_rows *out, const hg_point *points, size_t count);
void hg_plan_rows_set_place(const hg_plan_rows *out, hg_point landing);
void hg_plan_rows_add_findings(const hg_plan_rows *out, const hg_unit *unit);

#endif
