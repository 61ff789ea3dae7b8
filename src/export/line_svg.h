/* The drawing that `line` writes. */
#ifndef HG_EXPORT_LINE_SVG_H
#define HG_EXPORT_LINE_SVG_H

#include "config/measure.h"
#include "line/single_line.h"

void hg_line_svg(hg_text *svg, const hg_single_line *line, hg_measure measure);

#endif
