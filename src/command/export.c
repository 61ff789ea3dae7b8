/* The command `export`, which writes a stored plan for other programs. */
#include "command/call.h"

#include "export/field/field.h"

static bool write_export(hg_call *call, const hg_plan_file *plan, hg_outlet_format format,
                         hg_backdrop *backdrop, hg_text *bytes, hg_error *error) {
    hg_export export = {plan, backdrop, .measure = hg_call_measure(call)};
    if (format == HG_PDF) {
        if (!hg_backdrop_open(backdrop, plan, &call->settings->inputs, error)) return false;
        hg_monitor_warn_all(call->monitor, NULL, &call->warnings);
        hg_monitor_warn_all(call->monitor, NULL, &backdrop->warnings);
    }
    if (hg_plan_alarm(plan))
        hg_monitor_warn(call->monitor, NULL, "%s: %s", plan->path, hg_plan_alarm(plan));
    if (!hg_export_make(&export, format, bytes, error)) return false;
    if (!hg_monitor_advance(call->monitor, 1, error)) return false;
    return hg_pending_file_write(&call->draft, bytes, error) &&
           hg_pending_file_publish(&call->draft, error);
}

static bool check_format(const hg_settings *given, hg_outlet_format format, hg_error *error) {
    const hg_input_settings *in = &given->inputs;
    if (format == HG_OUTLET_FORMATS)
        return HG_REFUSE(error,
                         "%s: give a name that ends in .kml, .kmz, .gpx, .dxf, .xlsx or .pdf",
                         given->output.path);
    if (format != HG_PDF && (in->dem.file.path || in->dem.crs || in->dem.z_unit ||
                             in->roads.files.path || in->streams.files.path))
        return HG_REFUSE(error, "only a .pdf shows the DEM, the roads and the streams; drop those "
                                "options");
    return true;
}

bool hg_command_export(hg_call *call, hg_error *error) {
    const hg_settings *given = call->settings;
    const char *path = given->output.path;
    hg_outlet_format format = hg_outlet_format_of(path);
    if (!check_format(given, format, error)) return false;
    if (!hg_call_adopt_config(call, given->inputs.plan.path, error)) return false;
    if (!hg_call_check_output(call, path, error)) return false;
    if (!hg_pending_file_start(&call->draft, path, given->output.overwrite, error)) return false;
    hg_plan_file plan = {0};
    hg_backdrop backdrop = {0};
    hg_text bytes = {0};
    bool is_written =
        hg_call_read_plan(call, &plan, given->inputs.plan.path, given->inputs.units.where, error) &&
        write_export(call, &plan, format, &backdrop, &bytes, error);
    hg_text_free(&bytes);
    hg_backdrop_free(&backdrop);
    hg_plan_file_free(&plan);
    if (is_written) hg_text_format(call->output, "Wrote %s.\n", path);
    return is_written;
}
