/* What `locate` prints, for people and as JSON. */
#ifndef HG_EXPORT_LOCATE_SUMMARY_H
#define HG_EXPORT_LOCATE_SUMMARY_H

#include "locate/locating.h"

void hg_locate_summary(hg_text *text, const hg_locating *locating);
void hg_locate_summary_json(hg_text *json, const hg_locating *locating);

#endif
