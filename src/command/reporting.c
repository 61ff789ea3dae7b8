#include "command/reporting.h"

#include "export/report/line_drawing.h"
#include "export/report/page.h"

bool hg_reporting_start(hg_draft *draft, const hg_options *options, hg_option option,
                        hg_error *error) {
    const char *path = options->values[option];
    bool is_drawing = option == HG_OPT_SVG;
    if (is_drawing ? !hg_word_ends(path, ".svg")
                   : !hg_word_ends(path, ".html") && !hg_word_ends(path, ".htm"))
        return HG_REFUSE(error, "%s: %s; give a name that ends in %s", path,
                         is_drawing ? "a drawing is SVG" : "a report is HTML",
                         is_drawing ? ".svg" : ".html");
    return hg_draft_start(draft, path, options->values[HG_OPT_OVERWRITE] != NULL, error);
}

static void warn(const hg_saved_plan *plan, const hg_backdrop *backdrop, hg_monitor *monitor) {
    hg_monitor_warn_all(monitor, NULL, &backdrop->warnings);
    if (!plan->edited_layer) return;
    hg_error line;
    hg_error_set(&line, HG_OK,
                 "%s: its layer %s was edited, and the report says that its figures are "
                 "unchecked; run 'harvest-gis evaluate' with --report instead",
                 plan->path, plan->edited_layer);
    hg_monitor_warn(monitor, NULL, line.message);
}

bool hg_reporting_write_plan(hg_draft *draft, const char *path, const char *where,
                             const hg_options *options, const hg_config *config,
                             hg_monitor *monitor, hg_error *error) {
    hg_saved_plan plan = {0};
    hg_backdrop backdrop = {0};
    hg_page page = {&plan, &backdrop, hg_measure_of(options, config), .monitor = monitor};
    bool is_whole_job = !options->values[HG_OPT_REPORT];
    bool ok = hg_saved_open(&plan, path, where, error) &&
              hg_backdrop_open(&backdrop, &plan, options, error);
    if (ok && is_whole_job) /* else planning has given these warnings */
        warn(&plan, &backdrop, monitor);
    ok = ok && hg_page_write(&page, draft, is_whole_job ? 0.99 : 0, error) &&
         hg_draft_publish(draft, error);
    hg_backdrop_free(&backdrop);
    hg_saved_free(&plan);
    return ok;
}

bool hg_reporting_write_line(hg_draft *draft, const hg_single_line *line, const hg_options *options,
                             const hg_config *config, hg_error *error) {
    hg_line_view view = hg_line_view_of_single(line);
    hg_text svg = {0};
    hg_line_drawing(&svg, &view, hg_measure_of(options, config), true);
    bool ok = hg_draft_write(draft, &svg, error) && hg_draft_publish(draft, error);
    hg_text_free(&svg);
    return ok;
}
