/* What keeps the roads from a landing, in words. */
#include "pipeline/candidates/finder.h"

static const char *const PHRASES[HG_OBSTACLE_KINDS] = {
    [HG_BY_GRADE] =
        "the grade (roads.max_favourable and max_adverse, with no room for a switchback)",
    [HG_BY_SIDE_SLOPE] = "the side slope (roads.max_side_slope)",
    [HG_BY_LENGTH] = "its length (roads.max_length)",
    [HG_BY_STREAM] = "a stream that it may not cross",
    [HG_BY_RULE] = "a zone of the restrictions",
    [HG_BY_OWNERSHIP] = "the edge of the ownership",
    [HG_BY_DEM_EDGE] = "the edge of the DEM"};

const char *hg_obstacle_phrase(hg_obstacle_kind kind) {
    return PHRASES[kind];
}

/* The site has one zone for all that bars roads. */
static bool is_at_barring_stream(const hg_inputs *inputs, hg_point at) {
    const hg_stream_map *map = &inputs->stream_map;
    if (!inputs->restriction_map.layer.name) return true;
    for (size_t i = 0; i < map->layer.features.count; i++) {
        const hg_stream_class *stream = map->classes[i];
        const hg_feature *feature = &map->layer.features.items[i];
        if (!stream || !isnan(stream->spur_crossing_cost)) continue;
        double near_m = stream->buffer_m + inputs->config->roads.clearing_m + HG_SPUR_MOST_M;
        if (hg_box_holds(hg_box_grow(feature->box, near_m), at) &&
            hg_edges_distance_m(&feature->edges, at) < near_m)
            return true;
    }
    return false;
}

bool hg_finder_explain(const hg_finder *f, hg_point at, hg_road_obstacle *obstacle) {
    if (!hg_router_explain(f->found->router, &f->found->spurs, at, obstacle, f->error))
        return false;
    if (obstacle->kind == HG_BY_RULE && is_at_barring_stream(f->brief->tract->inputs, obstacle->at))
        obstacle->kind = HG_BY_STREAM;
    return true;
}

void hg_stops_add(hg_road_stops *stops, hg_road_obstacle obstacle) {
    if (stops->counts[obstacle.kind]++ == 0) stops->places[obstacle.kind] = obstacle.at;
    stops->total++;
}

void hg_stops_describe(const hg_road_stops *stops, double unit_m, hg_text *words) {
    size_t told = 0;
    for (hg_obstacle_kind kind = 0; kind < HG_OBSTACLE_KINDS; kind++) {
        if (stops->counts[kind] == 0) continue;
        hg_text_add(words, told++ ? ", and by " : "the road is stopped by ");
        hg_text_add(words, PHRASES[kind]);
        if (stops->counts[kind] < stops->total)
            hg_text_format(words, HG_STORED(" for %u"), stops->counts[kind]);
        if (kind != HG_BY_LENGTH)
            hg_text_format(words,
                           stops->counts[kind] > 1 ? HG_STORED(", as at %.0f, %.0f")
                                                   : HG_STORED(" at %.0f, %.0f"),
                           stops->places[kind].x / unit_m, stops->places[kind].y / unit_m);
    }
}

void hg_access_explain(const hg_block_brief *brief, const hg_site *site, const hg_road_stops *stops,
                       hg_text *words) {
    const hg_roads *roads = &brief->road_map->roads;
    hg_text_add(words, "no spur can reach it");
    if (brief->proposals.count == 0 &&
        hg_roads_nearest(roads, site->box, brief->config->roads.max_length_m) == HG_NONE) {
        hg_text_format(words, ", as no road%s lies within roads.max_length",
                       roads->has_mill ? " that leads to the mill" : "");
    } else if (stops->total > 0) {
        hg_text_add(words, ": ");
        hg_stops_describe(stops, brief->unit_m, words);
    }
}

static bool tell(const hg_finder *f, const hg_landing *landing, const char *cause) {
    const hg_unit *unit = f->ground->units[landing->unit].unit;
    if (f->brief->edited)
        return hg_log_infeasible(f->log, (hg_infeasible){landing->id, NULL, cause}, f->error);
    HG_LOG_WARNING(f->log, unit, "landing %s is not used: %s", landing->id, cause);
    if (!landing->required) return true;
    f->log->culprit = unit;
    return HG_REFUSE(f->error,
                     "landing %s is required, but %s; move it, or add its road to --roads",
                     landing->id, cause);
}

bool hg_finder_tell_if_cut_off(const hg_finder *f, size_t index) {
    const hg_landing *landing = &f->found->landings.items[index];
    if (!landing->is_cut_off || !landing->id || landing->is_ahead || landing->is_twin) return true;
    hg_road_stops stops = {0};
    hg_text cause = {0};
    hg_stops_add(&stops, f->found->obstacles.items[index]);
    hg_access_explain(f->brief, &f->ground->units[landing->unit].site, &stops, &cause);
    bool is_told = cause.failed ? HG_NO_MEMORY(f->error) : tell(f, landing, hg_text_get(&cause));
    hg_text_free(&cause);
    return is_told;
}
