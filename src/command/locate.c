#include "command/locate.h"

#include "export/locate_summary.h"

bool hg_command_locate(hg_call *c, hg_error *error) {
    const char *path = c->options->values[HG_OPT_OUTPUT];
    hg_locating locating = {0};
    hg_gpkg gpkg = {0};
    bool ok = (!path ||
               (hg_call_spare_inputs(c, path, error) &&
                hg_gpkg_start(&gpkg, path, c->options->values[HG_OPT_OVERWRITE] != NULL, error))) &&
              hg_locating_open(&locating, c->options, error) &&
              hg_locating_run(&locating, c->monitor, error) &&
              (!path || hg_locating_write(&locating, &gpkg, error));
    if (ok) {
        hg_monitor_warn_all(c->monitor, NULL, &locating.warnings);
        if (c->json) /* a list has no place for them */
            hg_monitor_warn_all(c->monitor, NULL, &locating.assumptions);
        c->unit_count = locating.groups.count;
        c->failed_units = locating.failed;
        (c->json ? hg_locate_summary_json : hg_locate_summary)(c->output, &locating);
    }
    hg_gpkg_free(&gpkg);
    hg_locating_free(&locating);
    return ok;
}
