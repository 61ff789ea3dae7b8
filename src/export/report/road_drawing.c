#include "export/report/report.h"

enum { HEAD = 56, LEAST_HEIGHT = 100, MOST_HEIGHT = 260, SLOPE_HEIGHT = 50, GAP = 34, FOOT = 78 };

/* A short road is not stretched over the whole width. */
static const double LEAST_LENGTH_M = 200;

static hg_side_view frame(hg_road_stations profile) {
    double low_m = INFINITY, high_m = -INFINITY;
    for (const hg_road_station_row *row = profile.items; row < profile.items + profile.count;
         row++) {
        low_m = fmin(low_m, fmin(row->ground_m, row->road_m));
        high_m = fmax(high_m, fmax(row->ground_m, row->road_m));
    }
    double length_m = fmax(profile.items[profile.count - 1].distance_m, LEAST_LENGTH_M);
    double range_m = fmax(high_m - low_m, 6),
           true_height = range_m * (HG_SIDE_RIGHT - HG_SIDE_LEFT) / length_m;
    return (hg_side_view){length_m, low_m - 0.1 * range_m, low_m + 1.1 * range_m, HEAD,
                          rint(fmax(LEAST_HEIGHT, fmin(2 * true_height, MOST_HEIGHT)))};
}

/* Draws one field along the road, and if it is to be filled, down to the bottom of the view. */
static void draw_field(hg_pen *pen, const hg_side_view *view, hg_road_stations profile,
                       const char *name, const char *style, bool is_filled) {
    const hg_field_spec *field = hg_field_named(HG_LAYER_ROAD_PROFILES, name);
    const hg_road_station_row *last = &profile.items[profile.count - 1];
    hg_pen_begin(pen, style, 0.5);
    if (is_filled) hg_pen_to(pen, hg_side_view_place(view, 0, view->low_m));
    for (const hg_road_station_row *row = profile.items; row <= last; row++)
        hg_pen_to(pen, hg_side_view_place(view, row->distance_m,
                                          fmin(hg_field_number(field, row), view->high_m)));
    if (is_filled) hg_pen_to(pen, hg_side_view_place(view, last->distance_m, view->low_m));
    hg_pen_end(pen);
}

void hg_road_drawing(hg_text *out, const hg_road_row *road, hg_road_stations profile,
                     hg_measure measure) {
    hg_side_view view = frame(profile);
    hg_side_view slopes = {view.length_m, 0, 100, view.top + view.height + GAP, SLOPE_HEIGHT};
    double bottom = slopes.top + slopes.height;
    hg_pen pen = {.out = out};
    hg_text_format(out,
                   "<div class=\"rig\"><svg class=\"line road\" viewBox=\"0 0 %d %.0f\"><text "
                   "class=\"title\" y=\"34\">",
                   HG_DRAWING_WIDTH, bottom + FOOT);
    hg_text_add(out, hg_tr(measure, "Spur "));
    hg_markup_text(out, road->road_id);
    hg_text_format(out, hg_tr(measure, ": %s, steepest grade %s"),
                   hg_amount_of(measure, HG_AS_DISTANCE, road->length_m).text,
                   hg_amount_of(measure, HG_AS_PERCENT, road->max_grade_pct).text);
    hg_text_add(out, "</text>");
    draw_field(&pen, &view, profile, "ground_m", "earth", true);
    hg_side_view_draw_grid(&view, &pen, measure, bottom);
    draw_field(&pen, &view, profile, "ground_m", "ground", false);
    draw_field(&pen, &view, profile, "road_m", "grade", false);
    draw_field(&pen, &slopes, profile, "side_slope_pct", "load", true);
    hg_pen_write(&pen, "e", (hg_point){HG_SIDE_LEFT - 14, slopes.top + 8}, "100 %");
    hg_pen_write(&pen, "e", (hg_point){HG_SIDE_LEFT - 14, bottom}, "0");
    hg_text_format(out, "<text class=\"e\" x=\"%d\" y=\"%.0f\">%s %s</text></svg></div>\n",
                   HG_DRAWING_WIDTH, bottom + FOOT - 14,
                   hg_tr(measure, "red: the grade line · below: the side slope · heights drawn ×"),
                   hg_figure_of(measure, HG_AS_RATIO, hg_side_view_stretch(&view)).text);
}
