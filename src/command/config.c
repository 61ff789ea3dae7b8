/* The command `config`: the full configuration, with comments. */
#include "command/call.h"

bool hg_command_config(hg_call *call, hg_error *error) {
    if (!hg_call_load_config(call, error)) return false;
    hg_monitor_warn_all(call->monitor, NULL, &call->warnings);
    hg_text_add(call->output, call->config.yaml);
    return true;
}
