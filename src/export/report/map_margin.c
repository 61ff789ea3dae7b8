#include "export/report/map_canvas.h"

static void lay_plate(hg_map *map, hg_box box) {
    hg_map_claim(map, box);
    hg_text_format(map->lettering.out, "<path class=\"plate\" d=\"M%.0f %.0fH%.0fV%.0fH%.0fz\"/>",
                   box.left, box.bottom, box.right, box.top, box.left);
}

static void draw_scale(hg_map *map) {
    hg_measure measure = map->page->measure;
    double factor = hg_figure_unit(measure, HG_AS_DISTANCE).factor,
           length_m = hg_round_step(220 / hg_map_metre(map) * factor) / factor,
           length = length_m * hg_map_metre(map), left = 45, y = map->height - 28;
    lay_plate(map, (hg_box){10, y - 48, left + length + 60, y + 18});
    hg_text_format(map->lettering.out,
                   "<path class=\"rule\" d=\"M%.0f %.0fh%.1fv-10H%.0fz\"/>"
                   "<path class=\"ink\" d=\"M%.0f %.0fh%.1fv-10H%.0fz\"/>",
                   left, y, length, left, left, y, length / 2, left);
    hg_pen_write(&map->lettering, "", (hg_point){left, y - 20}, "0");
    hg_pen_write(&map->lettering, "", (hg_point){left + length, y - 20},
                 hg_amount_of(measure, HG_AS_DISTANCE, length_m).text);
}

/* `turn_deg` is clockwise from the top of the map. */
static void draw_arrow(hg_map *map, double x, double y, double turn_deg, const char *label) {
    lay_plate(map, (hg_box){x - 40, y - 112, x + 50, y + 14});
    hg_text_format(map->lettering.out,
                   "<path class=\"ink\" d=\"M%.0f %.0fl-18 76l18-18l18 18z\" "
                   "transform=\"rotate(%.0f %.0f %.0f)\"/>",
                   x + 5, y - 76, turn_deg, x + 5, y - 38);
    hg_pen_write(&map->lettering, "", (hg_point){x + 5, y - 86}, hg_tr(map->page->measure, label));
}

static void draw_north(hg_map *map) {
    hg_measure measure = map->page->measure;
    const hg_compass *compass = &map->page->compass;
    hg_point middle = hg_box_middle(map->box);
    double up_deg =
        hg_compass_azimuth(compass, middle, (hg_point){middle.x, middle.y + 100}).true_deg;
    double right_deg =
        hg_compass_azimuth(compass, middle, (hg_point){middle.x + 100, middle.y}).true_deg;
    double turn_deg = remainder(up_deg, 360), x = HG_DRAWING_WIDTH - 60, y = map->height - 24;
    bool is_mirrored = remainder(right_deg - up_deg, 360) < 0;
    hg_error note;
    /* A plan may be stored in a grid of westings or southings. */
    if (is_mirrored || fabs(turn_deg) > 50) {
        draw_arrow(map, x, y, is_mirrored ? turn_deg : -turn_deg, N_("true N"));
        hg_error_set(&note, HG_OK, "%s",
                     hg_tr(measure, is_mirrored ? "mirrored grid: use the true azimuths"
                                                : "turned grid: use the true azimuths"));
    } else {
        draw_arrow(map, x, y, 0, N_("grid N"));
        if (isnan(turn_deg)) return;
        hg_error_set(&note, HG_OK,
                     hg_tr(measure, turn_deg > 0 ? "true north is %s west of grid north"
                                                 : "true north is %s east of grid north"),
                     hg_amount_of(measure, HG_AS_ANGLE, fabs(turn_deg)).text);
    }
    lay_plate(map, (hg_box){x - 461, y - 26, x - 41, y + 14});
    hg_pen_write(&map->lettering, "", (hg_point){x - 245, y + 2},
                 fabs(turn_deg) < 0.05 && !is_mirrored
                     ? hg_tr(measure, "true north is grid north here")
                     : note.message);
}

/* Eastings along the top and northings along the left, in the plan's coordinates. */
static void draw_ticks(hg_map *map, bool is_easting) {
    double unit_m = map->page->file->frame.unit_m,
           step_m = hg_round_step(280 / hg_map_metre(map) / unit_m) * unit_m,
           first_m = ceil((is_easting ? map->box.left : map->box.bottom) / step_m) * step_m;
    for (int i = 0; i < 7; i++) {
        double at_m = first_m + i * step_m;
        hg_point at = hg_map_place(map, (hg_point){at_m, at_m});
        hg_figure figure = hg_figure_of(map->page->measure, HG_AS_COORDINATE, at_m / unit_m);
        if (!hg_map_claim(map, is_easting ? (hg_box){at.x - 50, 0, at.x + 50, 36}
                                          : (hg_box){0, at.y - 50, 36, at.y + 50}))
            continue;
        hg_text_format(map->lettering.out,
                       "<g transform=\"translate(%.0f %.0f)%s\"><path class=\"rule\" "
                       "d=\"M0 0v14\"/><text class=\"tick\" y=\"33\">%s</text></g>",
                       is_easting ? at.x : 0, is_easting ? 0 : at.y,
                       is_easting ? "" : "rotate(-90)", figure.text);
    }
}

void hg_map_draw_margin(hg_map *map) {
    draw_scale(map);
    draw_north(map);
    draw_ticks(map, true);
    draw_ticks(map, false);
}
