#include "base/quantity.h"
#include "input/import.h"

static const struct {
    const char *metric, *imperial, *checked; /* the last is what a plan was made with */
    double factor;                           /* from the imperial unit to the metric */
    double least, most;
} FIELDS[] = {
    [HG_FIGURE_TAIL_HEIGHT] = {"tail_height_m", "tail_height_ft", "checked_tail_height", HG_FOOT_M,
                               0, 200},
    [HG_FIGURE_SUPPORT_HEIGHT] = {"height_m", "height_ft", "checked_height", HG_FOOT_M, -1e15,
                                  1e15},
    [HG_FIGURE_PRETENSION] = {"pretension_kn", "pretension_lbf", "checked_pretension",
                              (HG_POUND_KG * HG_GRAVITY) / 1000, 1, 1e4},
};

/* In the metric unit; more than a form's rounding. */
static const double SAME = 0.02;

bool hg_rig_figure_read(const hg_layer *layer, const hg_feature *feature, hg_rig_figure figure,
                        double *value, hg_notes *warnings, hg_error *error) {
    const char *metric_name = FIELDS[figure].metric, *imperial_name = FIELDS[figure].imperial;
    double factor = FIELDS[figure].factor, least = FIELDS[figure].least, most = FIELDS[figure].most;
    double imperial, checked;
    int field = hg_layer_field(layer, metric_name);
    if (!hg_layer_number(layer, feature, field, least, most, value, error)) return false;
    field = hg_layer_field(layer, imperial_name);
    if (!hg_layer_number(layer, feature, field, least / factor, most / factor, &imperial, error))
        return false;
    field = hg_layer_field(layer, FIELDS[figure].checked);
    if (!hg_layer_number(layer, feature, field, -1e15, 1e15, &checked, error)) return false;
    bool is_imperial_edited = fabs(imperial * factor - checked) > SAME;
    if (isnan(*value) || (is_imperial_edited && fabs(*value - checked) <= SAME))
        *value = imperial * factor;
    else if (fabs(imperial * factor - *value) > SAME && (is_imperial_edited || isnan(checked)))
        hg_notes_add(warnings,
                     "%s: feature %lld has %s %g, which is used, but %s %g; empty the one that you "
                     "do not mean",
                     layer->name, feature->id, metric_name, *value, imperial_name, imperial);
    return true;
}
