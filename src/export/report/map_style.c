#include "export/report/report.h"

const char hg_map_style[] =
    "svg.map{font:24px Helvetica,Arial,sans-serif;outline:1px solid #555;background:#fff}"
    ".map path{fill:none;fill-rule:evenodd;stroke-linejoin:round}"
    ".map text{text-anchor:middle;paint-order:stroke;stroke:#fff;stroke-width:8;"
    "stroke-linejoin:round;fill:#111}"
    ".map .stand{font-weight:700}.map .spurs{fill:#b23a08;font-weight:700}"
    ".map .name{font-size:32px;font-weight:700}.map .bad{fill:#c00;font-weight:700}"
    ".map .level{font-size:20px;fill:#80592b;stroke-width:4}.map .tick{font-size:19px;fill:#444}"
    ".map .contour{stroke:#96703f;stroke-width:1.2;stroke-opacity:.7}"
    ".map .index{stroke:#96703f;stroke-width:2.6;stroke-opacity:.85}"
    ".map .cut{fill-opacity:.42;stroke:#444;stroke-width:2}"
    ".map .c0{fill:#f2b134}.map .c1{fill:#5aa9e6}.map .c2{fill:#ee7b6b}.map .c3{fill:#a98be0}"
    ".map .c4{fill:#f5e663}.map .c5{fill:#4ecdc4}.map .c6{fill:#f49ac8}.map .c7{fill:#c79a6b}"
    ".map .corridor{stroke:#fff;stroke-width:1.8}"
    ".map .no_cut{fill:url(#no_cut)}.map .no_data{fill:url(#no_data)}"
    ".map .no_timber{fill:url(#no_timber)}.map .unreachable{fill:url(#unreachable)}"
    ".map .uneconomic{fill:url(#uneconomic)}.map .skidded{fill:url(#skidded)}"
    ".legend path[d^='M2 2h']{stroke:#777}"
    ".map .unit{stroke:#111;stroke-width:6}.map .other{stroke:#666;stroke-width:2.5}"
    ".map .stream{stroke:#1673c4;stroke-width:4}"
    ".map .water{fill:#a9d2f2;stroke:#1673c4;stroke-width:2}"
    ".map .road{stroke:#555;stroke-width:13}.map .lane{stroke:#fff;stroke-width:7}"
    ".map .spur{stroke:#d9480f;stroke-width:10}"
    ".map .trail{stroke:#6b3d0c;stroke-width:4;stroke-dasharray:12 7}"
    ".map .rope{stroke:#14286e;stroke-width:4.5}"
    ".map .tail{stroke:#14286e;stroke-width:2.5;stroke-dasharray:7 6}"
    ".map .guy{stroke:#333;stroke-width:1.6}.map .near{stroke:#a3006b;stroke-width:3.5}"
    ".map .guys{font-size:22px;font-weight:700;fill:#a3006b;stroke-width:6}"
    ".map .tailtree{fill:#238443;stroke:#fff;stroke-width:1.5;fill-rule:nonzero}"
    ".map .built{fill:#e66101;stroke:#fff;stroke-width:1.5;fill-rule:nonzero}"
    ".map .infeasible{stroke:#d00;stroke-width:6;stroke-dasharray:18 8}"
    ".map .cross{stroke:#d00;stroke-width:7}.map .anchor{fill:#14286e;fill-rule:nonzero}"
    ".map .support{fill:#fff;stroke:#14286e;stroke-width:3.5;fill-rule:nonzero}"
    ".map .landing{fill:#ffd400;stroke:#111;stroke-width:4;fill-rule:nonzero}"
    ".map .plate{fill:#fff;fill-opacity:.88}.map .ink{fill:#111}"
    ".map .rule{stroke:#111;stroke-width:2.5}.map "
    ".member{font-size:28px;font-style:italic;font-weight:700;fill:#24492d}"
    ".map .lost{fill:#d7301f;fill-opacity:.6}.map .won{fill:#1a9850;fill-opacity:.6}"
    ".map .handed{fill:#f2b134;fill-opacity:.45}.map .same{stroke:#777;stroke-width:2.5}"
    ".map .gone{stroke:#c51b1b;stroke-width:3;stroke-dasharray:10 6}"
    ".map .new{stroke:#14286e;stroke-width:3.5}"
    ".map .unbuilt{stroke:#c51b1b;stroke-width:9;stroke-dasharray:14 10}"
    ".map .stays{fill:#bbb;stroke:#111;stroke-width:3;fill-rule:nonzero}"
    ".far .cut{stroke-width:.6}.far .unit{stroke-width:2.5}.far .other{stroke-width:1.2}"
    ".far .stream{stroke-width:2}.far .road{stroke-width:8}.far .lane{stroke-width:4}"
    ".far .spur{stroke-width:5}.far .rope{stroke-width:1.2}.far .landing{stroke-width:1.5}"
    ".far .member{font-size:20px;stroke-width:5}.far .spurs,.far "
    ".name{font-size:19px;stroke-width:5}";

#define PATTERN(id, tint, ink, lines)                                                              \
    "<pattern id=\"" id "\" width=\"20\" height=\"20\" patternUnits=\"userSpaceOnUse\">"           \
    "<rect width=\"20\" height=\"20\" fill=\"" tint "\" fill-opacity=\".4\"/>"                     \
    "<path stroke=\"" ink "\" stroke-width=\"2\" d=\"" lines "\"/></pattern>"

// clang-format off
const char hg_map_patterns[] =
    "<svg width=\"0\" height=\"0\" style=\"position:absolute\">"
    PATTERN("skidded", "none", "#5a3510", "M8 10h4M10 8v4")
    PATTERN("no_cut", "#3f9b4f", "#1d6b2c", "M0 20L20 0")
    PATTERN("no_data", "#999", "#555", "M10 0v20")
    PATTERN("no_timber", "#fff", "#888", "M0 10h20M10 0v20")
    PATTERN("unreachable", "#c9a0a0", "#8c2f2f", "M0 20L20 0M0 0L20 20")
    PATTERN("uneconomic", "#b5cf8a", "#5d7a2e", "M0 10h20")
    "</svg>\n";
// clang-format on
