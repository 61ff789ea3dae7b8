/* `compare`: plans side by side. Each of the later ones is measured against the first. */
#ifndef HG_EXPORT_COMPARE_COMPARE_H
#define HG_EXPORT_COMPARE_COMPARE_H

#include "export/report/report.h"

typedef enum { HG_KEPT, HG_MOVED, HG_DROPPED, HG_NEW, HG_CHANGES } hg_change;

/* Either is NULL where the landing is dropped or new. */
typedef struct {
    hg_change change;
    const hg_landing_row *before, *now;
    double distance_m;
} hg_landing_change;

typedef enum {
    HG_NO_LONGER_CUT,
    HG_NEWLY_CUT,
    HG_OTHER_MACHINE,
    HG_GROUND_CHANGES
} hg_ground_change;

/* On the ground. The features have only their edges, box and area. */
typedef struct {
    HG_LIST(hg_landing_change) landings;
    hg_edge_list lines[HG_CHANGES], spurs[HG_CHANGES]; /* none is HG_MOVED */
    hg_feature ground[HG_GROUND_CHANGES];
} hg_difference;

/* Starts zeroed, and must not move. */
typedef struct {
    hg_plan_file file;
    hg_scene scene;      /* of all its units */
    hg_names units;      /* their places, by id */
    bool has_difference; /* not the first, nor one in another coordinate system */
    hg_difference difference;
} hg_compared;

typedef struct {
    hg_compared *plans;
    size_t count;
    hg_notes cautions; /* in English */
} hg_comparison;

/* Once the files are read. Free it whether this worked or not. */
bool hg_comparison_make(hg_comparison *comparison, hg_error *error);
void hg_comparison_free(hg_comparison *comparison);

bool hg_difference_find(hg_difference *difference, const hg_plan *before, const hg_plan *now,
                        hg_error *error);
void hg_difference_free(hg_difference *difference);
size_t hg_difference_count_landings(const hg_difference *difference, hg_change change);
double hg_difference_spur_m(const hg_difference *difference, hg_change change);

/* A row of the accounts. */
typedef struct {
    const char *key, *title; /* for JSON, and in English */
    hg_showing showing;
    double value; /* metric */
} hg_entry_figure;

enum { HG_ENTRY_FIGURES = 10 + HG_COST_KINDS };
void hg_compared_figures(const hg_compared *plan, hg_entry_figure figures[HG_ENTRY_FIGURES]);

/* Each unit of any plan comes once: this is true for the first plan that has it. */
bool hg_comparison_starts_unit(const hg_comparison *comparison, size_t plan, const char *unit_id);

/* NaN if the plan lacks the unit, or failed on it. */
double hg_compared_net_value(const hg_compared *plan, const char *unit_id);

/* Adds what a later plan earns against the first, and then what differs, a sentence on each line.
 */
void hg_comparison_tell(hg_text *text, const hg_comparison *comparison, size_t index,
                        hg_measure measure);

void hg_comparison_summary(hg_text *text, const hg_comparison *comparison, hg_measure measure);
void hg_comparison_json(hg_text *json, const hg_comparison *comparison);

/* The page's file is the first plan. */
bool hg_comparison_write(hg_page *page, const hg_comparison *comparison, hg_pending_file *draft,
                         hg_error *error);

#endif
