/* The layers and fields of a plan's GeoPackage (docs/plan.md). */
#ifndef HG_PLAN_PLAN_FILE_H
#define HG_PLAN_PLAN_FILE_H

#include "gis/gpkg.h"
#include "plan/inputs.h"
#include "plan/unit_plan.h"
#include "report/measure.h"

/* Starts zeroed. Start and publish its `gpkg` before and after these. */
typedef struct {
    hg_gpkg gpkg;
    hg_measure measure;
} hg_plan_file;

/* Creates every layer, and fills those that are about the whole run. */
bool hg_plan_file_begin(hg_plan_file *file, const hg_inputs *inputs, hg_measure measure,
                        hg_error *error);

bool hg_plan_file_add(hg_plan_file *file, const hg_unit *unit, const hg_unit_plan *plan,
                      hg_error *error);

/* For the files behind this header: sets a metric field, and its imperial twin if there is one.
 */
void hg_plan_file_set(hg_plan_file *file, const char *field, double number);
void hg_plan_file_set_place(hg_plan_file *file, hg_point landing);
void hg_plan_file_add_findings(hg_plan_file *file, const hg_unit *unit);
void hg_plan_file_add_notes(hg_plan_file *file, const char *unit_id, const hg_notes *notes);

#endif
