#include "export/report/markup.h"

hg_point hg_side_view_place(const hg_side_view *view, double distance_m, double elevation_m) {
    return (hg_point){HG_SIDE_LEFT + (HG_SIDE_RIGHT - HG_SIDE_LEFT) * distance_m / view->length_m,
                      view->top + view->height * (view->high_m - elevation_m) /
                                      (view->high_m - view->low_m)};
}

double hg_side_view_stretch(const hg_side_view *view) {
    return view->height / (view->high_m - view->low_m) * view->length_m /
           (HG_SIDE_RIGHT - HG_SIDE_LEFT);
}

void hg_side_view_draw_grid(const hg_side_view *view, hg_pen *pen, hg_measure measure,
                            double bottom) {
    hg_shown_unit unit = hg_figure_unit(measure, HG_AS_DISTANCE);
    double across_m = hg_round_step(fmax(1, view->length_m * unit.factor / 12)) / unit.factor,
           up_m = hg_round_step(fmax(1, (view->high_m - view->low_m) * unit.factor /
                                            fmin(6, view->height / 45))) /
                  unit.factor,
           first_m = ceil(view->low_m / up_m) * up_m;
    hg_pen_begin(pen, "grid", 0);
    for (int i = 0; i * across_m <= view->length_m; i++) {
        hg_point top = hg_side_view_place(view, i * across_m, view->high_m);
        hg_pen_line(pen, top, (hg_point){top.x, bottom + 8});
    }
    for (int i = 0; first_m + i * up_m <= view->high_m; i++)
        hg_pen_line(pen, hg_side_view_place(view, 0, first_m + i * up_m),
                    hg_side_view_place(view, view->length_m, first_m + i * up_m));
    hg_pen_end(pen);
    for (int i = 0; i * across_m <= view->length_m; i++)
        hg_pen_write(pen, "m", (hg_point){hg_side_view_place(view, i * across_m, 0).x, bottom + 30},
                     hg_amount_of(measure, HG_AS_DISTANCE, i * across_m).text);
    for (int i = 0; first_m + i * up_m <= view->high_m; i++)
        hg_pen_write(
            pen, "e",
            (hg_point){HG_SIDE_LEFT - 14, hg_side_view_place(view, 0, first_m + i * up_m).y + 8},
            hg_amount_of(measure, HG_AS_DISTANCE, first_m + i * up_m).text);
}
