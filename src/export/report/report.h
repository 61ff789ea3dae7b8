/* The report of a plan: one HTML file without scripts, which refers to no other. */
#ifndef HG_EXPORT_REPORT_REPORT_H
#define HG_EXPORT_REPORT_REPORT_H

#include "base/monitor.h"
#include "export/report/markup.h"
#include "gis/raster/dem.h"
#include "plan/file.h"

/* The inputs that the maps show beneath the plan. Starts zeroed; any of them may be missing. */
typedef struct {
    hg_dem dem;
    hg_layer roads, streams;
    hg_crs *units_crs; /* of the planner's units, which stood in for that of any file without one */
    hg_notes warnings; /* of reading them; for the plan's own inputs it has them already */
} hg_backdrop;

/* Free it whether this worked or not. */
bool hg_backdrop_open(hg_backdrop *backdrop, const hg_plan_file *file,
                      const hg_input_settings *inputs, hg_error *error);
void hg_backdrop_free(hg_backdrop *backdrop);

/* A report while it is written. The caller sets the members before `compass`. */
typedef struct {
    const hg_plan_file *file; /* from hg_plan_read_units */
    const char *where;        /* that chose its units, or NULL */
    const hg_backdrop *backdrop;
    hg_measure measure;
    hg_monitor *monitor;
    hg_compass compass;
    hg_text out;  /* what is not yet in the file */
    hg_pool pool; /* likewise */
} hg_page;

/* Writes it to the draft a unit at a time, and advances the monitor by `share`. */
bool hg_report_write(hg_page *page, hg_pending_file *draft, double share, hg_error *error);

/* The same for the crew's sheets: one for each landing, followed by one for each of its lines. */
bool hg_crew_sheets_write(hg_page *page, hg_pending_file *draft, double share, hg_error *error);

/* A page is opened, flushed now and then, and closed whether that worked or not. Closing a page
 * that is whole writes its end. `title` is in English. */
void hg_page_open(hg_page *page, const char *title);
bool hg_page_flush(hg_page *page, hg_pending_file *draft, hg_error *error);
bool hg_page_close(hg_page *page, hg_pending_file *draft, bool is_whole, hg_error *error);

/* What a sheet is about: one unit, or all of a sale's. */
typedef struct {
    hg_group units;
    const hg_stored_sale *sale;
    hg_plan rows;      /* theirs, and the landings, lines and roads of others that serve them */
    hg_group items;    /* of the file's ledger: those that they pay for */
    hg_unit_row total; /* the sums of those that did not fail */
    double move_in_cost, timber_credit; /* their shares, which setup_cost and road_cost include */
} hg_scene;

/* Free it whether this worked or not. */
bool hg_scene_make(hg_scene *scene, const hg_plan_file *file, hg_group units, hg_error *error);
void hg_scene_free(hg_scene *scene);

/* The sums of the units that did not fail. */
hg_unit_row hg_units_total(const hg_plan_file *file, hg_group units);

static inline hg_group hg_sale_units(const hg_stored_sale *sale) {
    return (hg_group){sale->units.items, sale->units.count};
}

/* A sale of one unit has that unit's sheet, and --where may have chosen only some of a sale. */
bool hg_sale_has_sheet(const hg_stored_sale *sale);

/* A list of columns ends with a zeroed one. */
typedef struct {
    const char *field, *heading;
    hg_showing showing;
} hg_column;

/* The parts of a page. The sheets of a sale or a unit can be handed out on their own. */
void hg_page_add_overview(hg_page *page);
bool hg_page_add_sale(hg_page *page, size_t index, bool is_first, hg_error *error);
bool hg_page_add_unit(hg_page *page, uint32_t index, bool draws_lines, hg_error *error);
void hg_page_add_accounts(hg_page *page, const hg_scene *scene);
void hg_page_add_sale_roads(hg_page *page, const hg_scene *scene);
void hg_page_add_unit_shares(hg_page *page, const hg_scene *scene);
bool hg_page_add_map(hg_page *page, const hg_scene *scene, hg_error *error);

/* One of a landing's rows, as large as fits this height. */
bool hg_page_add_landing_map(hg_page *page, const hg_plan *rows, double height_mm, hg_error *error);

/* A line's drawing, and the table of its anchors among `rows`. */
void hg_page_add_profile(hg_page *page, const hg_plan *unit, const hg_cableway_row *line);
void hg_page_add_anchors(hg_page *page, const hg_plan *rows, const hg_cableway_row *line);
void hg_page_add_removal(hg_page *page);
extern const hg_column hg_anchor_columns[], hg_support_columns[];

/* From the spar outwards: supports, tailtrees and tailholds. Then the guylines. Each by number. */
void hg_anchors_sort(hg_plan *rows);

/* The headline of several units, and those that failed. */
void hg_page_add_lead(hg_page *page, hg_group units);
void hg_page_add_unit_table(hg_page *page, hg_group units, bool has_bounds);

/* A unit's id, which links to its sheet if the report has that. */
void hg_page_add_unit_link(hg_page *page, uint32_t unit);

/* For the page's style sheet, and for the start of its body. */
extern const char hg_map_style[], hg_line_drawing_style[], hg_map_patterns[];

/* A value of the plan's table `run`, or NULL. */
static inline const char *hg_page_fact(const hg_page *page, const char *key) {
    return hg_plan_fact(&page->file->plan, key);
}

/* Adds text that stays text, between two pieces of markup. */
void hg_page_add_text(hg_page *page, const char *before, const char *text, const char *after);

/* Adds markup from a format in English, which is translated. Text that is to stay text goes through
 * hg_page_escape, whose result lasts until the page is flushed. */
void hg_page_say(hg_page *page, const char *format, ...) HG_PRINTF(2);
const char *hg_page_escape(hg_page *page, const char *text);

/* A paragraph of a style class, from English words that are translated. */
void hg_page_add_paragraph(hg_page *page, const char *style, const char *words);

/* The plan's file and its release, and what part of it is shown. */
void hg_page_add_source(hg_page *page);

/* The area, volume and value of a unit or of all. */
void hg_page_add_headline(hg_page *page, const hg_unit_row *unit);

/* The currency, and whether its prices are illustrative. */
void hg_page_add_money(hg_page *page);
void hg_page_add_cautions(hg_page *page);

/* Why nobody may rig from the plan, in English; NULL if it is sound. */
const char *hg_plan_alarm(const hg_plan_file *file);

/* Those of one unit, or of the rows about the whole run. */
void hg_page_add_warnings(hg_page *page, const hg_plan *plan, const char *heading);

/* From spar to tailhold in the working plane; NaN for a line without a shape. */
hg_edge hg_cableway_ends(const hg_cableway_row *line);
double hg_cableway_true_azimuth_deg(const hg_page *page, const hg_cableway_row *line);

/* The middle of the widest stretch of a unit along the line at this height; NaN if none is wider
 * than `least_m`. */
hg_point hg_feature_inside_at(const hg_feature *unit, double y, double least_m);

/* Why ground is left standing, in a few words and in full. */
typedef struct {
    const char *name, *cause;
} hg_reason;

extern const hg_reason hg_reasons[HG_HARVESTED];
extern const char *const hg_cost_titles[HG_COST_KINDS];

/* Stands for a cableway's azimuth from true north, which is no field of the plan. */
#define HG_TRUE_AZIMUTH "true_azimuth"

/* Only landings and cableways can be infeasible, and only cableways are chosen by their message. */
typedef enum { HG_FEASIBLE_ROWS, HG_INFEASIBLE_ROWS, HG_FEASIBLE_WITH_MESSAGE } hg_row_choice;

bool hg_row_is_chosen(hg_layer_id layer, const void *row, hg_row_choice choice);
size_t hg_count_rows(const hg_plan *plan, hg_layer_id layer, hg_row_choice choice);

/* Adds a text field as plain text: the user's as it is, and the program's as the reader wants it.
 */
void hg_field_show(hg_text *out, hg_measure measure, const hg_field_spec *field, const void *row);

/* A table of the chosen rows, if there are any, less the columns without a value. */
void hg_page_add_table(hg_page *page, const char *heading, const hg_plan *plan, hg_layer_id layer,
                       hg_row_choice choice, const hg_column *columns);

/* Up to the cells of its headings. It says which unit or sale it is of, unless `id` is NULL. */
void hg_page_start_table(hg_page *page, const char *heading, size_t width, const char *noun,
                         const char *id, bool is_bad);
void hg_page_add_heading_cell(hg_page *page, const char *heading, hg_showing showing);
void hg_page_add_figure_cell(hg_page *page, hg_showing showing, double metric);

/* The rows that a plan has, or would have, for one line. An infeasible one has a message. */
typedef struct {
    const hg_cableway_row *line;
    const hg_machine_row *machine;
    const hg_profile_point_row *rows; /* two or more */
    size_t row_count;
    hg_support_row supports[HG_MAX_SUPPORTS];
    size_t support_count;
    double true_azimuth_deg;
    const hg_notes *assumptions; /* NULL where the page gives them */
} hg_line_view;

/* One cableway from the side, as SVG: its figures, ground, rope and effective payload. A file
 * carries its own style, and a drawing in a page takes the page's. */
void hg_line_drawing(hg_text *out, const hg_line_view *view, hg_measure measure, bool as_file);

/* One new road from the side, as SVG in a page: its ground, its grade line and its side slope. */
void hg_road_drawing(hg_text *out, const hg_road_row *road, hg_road_stations profile,
                     hg_measure measure);

#endif
