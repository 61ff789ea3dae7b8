#include "pipeline/log.h"

bool hg_log_infeasible(hg_unit_log *log, hg_infeasible entry, hg_error *error) {
    entry.cause = hg_pool_text(&log->pool, entry.cause, error);
    if (!entry.cause) return false;
    return HG_APPEND(&log->infeasible, entry, error);
}

void hg_log_free(hg_unit_log *log) {
    hg_notes_free(&log->warnings);
    hg_notes_free(&log->file_warnings);
    hg_notes_free(&log->edits);
    free(log->infeasible.items);
    hg_pool_free(&log->pool);
    *log = (hg_unit_log){.monitor = log->monitor, .share_left = log->share_left};
}
