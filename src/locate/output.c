/* The figures of `locate`, and its GeoPackage. */
#include "locate/landings.h"

#include "base/quantity.h"

hg_located_figures hg_located_figures_of(const hg_locate_inputs *inputs,
                                         const hg_located *located) {
    const hg_projection *projection = &inputs->projection;
    hg_point takeoff = {NAN, NAN}, gradient = located->gradient;
    if (inputs->siting.roads.count > 0)
        takeoff = hg_projection_to_source(projection, located->spot.takeoff);
    hg_point at = hg_projection_to_source(projection, located->spot.at);
    hg_point best = hg_projection_to_source(projection, located->best.at);
    double slope = hg_hypot(gradient.x, gradient.y),
           extra = located->spot.cost - located->best.cost;
    return (hg_located_figures){{
        {"x", at.x},
        {"y", at.y},
        {"ayd_m", located->ayd_m},
        {"cost", located->spot.cost},
        {"spur_m", located->spot.spur_m},
        {"iterations", located->message ? NAN : (double)located->spot.iterations},
        {"turns", located->turns},
        {"area_ha", located->area_m2 / HG_HECTARE_M2},
        {"takeoff_x", takeoff.x},
        {"takeoff_y", takeoff.y},
        {"slope_deg", atan(slope) * 180 / HG_PI},
        {"aspect_deg",
         slope > 0 ? fmod(atan2(-gradient.x, -gradient.y) * 180 / HG_PI + 360, 360) : NAN},
        {"best_x", best.x},
        {"best_y", best.y},
        {"best_cost", located->best.cost},
        {"extra_cost", extra},
        {"extra_pct", located->best.cost > 0 ? 100 * extra / located->best.cost : NAN},
    }};
}

static void add_layer(hg_gpkg *gpkg, const char *name, hg_geometry_type type,
                      const char *description) {
    hg_gpkg_add_layer(gpkg, name, type, description);
    hg_gpkg_add_field(gpkg, "unit_id", HG_TEXT_FIELD);
    hg_gpkg_add_field(gpkg, "landing_id", HG_TEXT_FIELD);
}

static void begin_row(hg_gpkg *gpkg, const char *layer, const hg_located *located) {
    hg_gpkg_begin_row(gpkg, layer);
    hg_gpkg_set_text(gpkg, "unit_id", located->unit_id);
    hg_gpkg_set_text(gpkg, "landing_id", located->landing_id);
}

static void set_assumptions(hg_gpkg *gpkg, const hg_notes *assumptions) {
    hg_text text = {0};
    for (size_t i = 0; i < assumptions->lines.count; i++)
        hg_text_format(&text, "%s%s", i > 0 ? " " : "", assumptions->lines.items[i]);
    hg_gpkg_set_text(gpkg, "assumptions", hg_text_get(&text));
    hg_text_free(&text);
}

static void add_rows(hg_gpkg *gpkg, const hg_locate_inputs *inputs, const hg_located *located) {
    hg_located_figures figures = hg_located_figures_of(inputs, located);
    begin_row(gpkg, "landings", located);
    hg_gpkg_set_text(gpkg, "message", located->message);
    set_assumptions(gpkg, &inputs->assumptions);
    if (!located->message) hg_gpkg_set_points(gpkg, &located->spot.at, 1);
    for (size_t i = 0; i < HG_LOCATED_FIGURES; i++)
        hg_gpkg_set_number(gpkg, figures.items[i].name, figures.items[i].value);
    hg_gpkg_end_row(gpkg);
    if (located->area.bytes) {
        begin_row(gpkg, "areas", located);
        hg_gpkg_set_polygons(gpkg, located->area);
        hg_gpkg_set_number(gpkg, "area_ha", located->area_m2 / HG_HECTARE_M2);
        hg_gpkg_end_row(gpkg);
    }
    if (located->spot.spur_m > 1e-6) {
        begin_row(gpkg, "spurs", located);
        hg_gpkg_set_points(gpkg, (const hg_point[]){located->spot.takeoff, located->spot.at}, 2);
        hg_gpkg_set_number(gpkg, "spur_m", located->spot.spur_m);
        hg_gpkg_end_row(gpkg);
    }
}

bool hg_locate_write(hg_gpkg *gpkg, const hg_locate_inputs *inputs, const hg_locate_result *result,
                     hg_error *error) {
    hg_located_figures figures = hg_located_figures_of(inputs, result->rows.items);
    hg_gpkg_create(gpkg, &inputs->frame);
    add_layer(gpkg, "landings", HG_POINT, "The best landings in the open plane");
    hg_gpkg_add_field(gpkg, "message", HG_TEXT_FIELD);
    for (size_t i = 0; i < HG_LOCATED_FIGURES; i++)
        hg_gpkg_add_field(gpkg, figures.items[i].name,
                          hg_word_same(figures.items[i].name, "iterations") ? HG_INTEGER_FIELD
                                                                            : HG_REAL_FIELD);
    hg_gpkg_add_field(gpkg, "assumptions", HG_TEXT_FIELD);
    add_layer(gpkg, "areas", HG_MULTIPOLYGON, "The ground that each landing serves");
    hg_gpkg_add_field(gpkg, "area_ha", HG_REAL_FIELD);
    add_layer(gpkg, "spurs", HG_LINE_STRING, "From the take-off to each landing");
    hg_gpkg_add_field(gpkg, "spur_m", HG_REAL_FIELD);
    hg_styles_write(gpkg, "locate_");
    for (size_t i = 0; i < result->rows.count; i++)
        add_rows(gpkg, inputs, &result->rows.items[i]);
    return hg_gpkg_publish(gpkg, error);
}
