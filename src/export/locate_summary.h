/* What `locate` prints, for people and as JSON. */
#ifndef HG_EXPORT_LOCATE_SUMMARY_H
#define HG_EXPORT_LOCATE_SUMMARY_H

#include "locate/landings.h"

void hg_locate_summary(hg_text *text, const hg_locate_inputs *inputs,
                       const hg_locate_result *result);
void hg_locate_summary_json(hg_text *json, const hg_locate_inputs *inputs,
                            const hg_locate_result *result);

#endif
