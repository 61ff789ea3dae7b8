#include "input/twin_field.h"

#include "base/quantity.h"

static const struct {
    const char *metric, *imperial, *checked;
    double factor; /* from the imperial unit to the metric */
    double least, most;
} FIELDS[] = {
    [HG_TWIN_TAIL_HEIGHT] = {"tail_height_m", "tail_height_ft", "checked_tail_height", HG_FOOT_M, 0,
                             200},
    [HG_TWIN_SUPPORT_HEIGHT] = {"height_m", "height_ft", "checked_height", HG_FOOT_M, -1e15, 1e15},
    [HG_TWIN_PRETENSION] = {"pretension_kn", "pretension_lbf", "checked_pretension",
                            (HG_POUND_KG * HG_GRAVITY) / 1000, 1, 1e4},
};

/* In the metric unit; more than a form's rounding. */
static const double SAME = 0.02;

bool hg_twin_field_read(hg_layer *layer, const hg_feature *feature, hg_twin_field field,
                        double *value, hg_notes *warnings, hg_error *error) {
    const char *metric = FIELDS[field].metric, *imperial = FIELDS[field].imperial;
    double factor = FIELDS[field].factor, least = FIELDS[field].least, most = FIELDS[field].most,
           twin, checked;
    if (!hg_layer_number(layer, feature, hg_layer_field(layer, metric), least, most, value,
                         error) ||
        !hg_layer_number(layer, feature, hg_layer_field(layer, imperial), least / factor,
                         most / factor, &twin, error))
        return false;
    if (!hg_layer_number(layer, feature, hg_layer_field(layer, FIELDS[field].checked), -1e15, 1e15,
                         &checked, error))
        return false;
    bool is_twin_edited = fabs(twin * factor - checked) > SAME;
    if (isnan(*value) || (is_twin_edited && fabs(*value - checked) <= SAME))
        *value = twin * factor;
    else if (fabs(twin * factor - *value) > SAME && (is_twin_edited || isnan(checked)))
        hg_notes_add(warnings,
                     "%s: feature %lld has %s %g, which is used, but %s %g; empty the one that "
                     "you do not mean",
                     layer->name, feature->id, metric, *value, imperial, twin);
    return true;
}
