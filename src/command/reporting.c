#include "command/reporting.h"

bool hg_call_spare_inputs(hg_call *c, const char *output, hg_error *error) {
    return hg_call_use_options(c, c->options, error) && hg_call_check_output(c, output, error);
}

bool hg_call_start_paper(hg_call *c, hg_option option, hg_error *error) {
    return hg_report_file_start(c, c->options->values[option], error);
}
