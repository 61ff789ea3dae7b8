/* The command `line`: the profile and payload of one cableway. */
#include "command/call.h"

static bool start_drawing(hg_call *call, hg_error *error) {
    const char *path = call->settings->output.svg;
    if (!path) return true;
    if (!hg_call_check_output(call, path, error)) return false;
    if (!hg_word_ends(path, ".svg"))
        return HG_REFUSE(error, "%s: a drawing is SVG; give a name that ends in .svg", path);
    return hg_pending_file_start(&call->draft, path, call->settings->output.overwrite, error);
}

static bool write_drawing(hg_pending_file *draft, const hg_single_line *line, hg_measure measure,
                          hg_error *error) {
    if (!draft->path) return true;
    hg_text svg = {0};
    hg_line_svg(&svg, line, measure);
    bool is_written = hg_pending_file_write(draft, &svg, error);
    hg_text_free(&svg);
    if (!is_written) return false;
    return hg_pending_file_publish(draft, error);
}

static bool show_line(hg_call *call, hg_single_line *line, hg_error *error) {
    const hg_output_settings *output = &call->settings->output;
    if (!hg_call_load_config(call, error)) return false;
    if (!start_drawing(call, error)) return false;
    if (!hg_single_line_make(line, call->settings, &call->config, error)) return false;
    hg_measure measure = hg_call_measure(call);
    if (!write_drawing(&call->draft, line, measure, error)) return false;
    hg_monitor_warn_all(call->monitor, NULL, &call->warnings);
    hg_monitor_warn_all(call->monitor, NULL, &line->warnings);
    if (output->json)
        hg_line_summary_json(call->output, line, &call->config);
    else
        hg_line_summary(call->output, line, &call->config, measure);
    return true;
}

bool hg_command_line(hg_call *call, hg_error *error) {
    hg_single_line line = {0};
    bool ok = show_line(call, &line, error);
    hg_single_line_free(&line);
    return ok;
}
