/* OpenStreetMap, as its own files and as converted to others, which hold all kinds of things. */
#include "gis/vector/layer_steps.h"

/* The lists are words, each between spaces. */
#define ROADS                                                                                      \
    " motorway motorway_link trunk trunk_link primary primary_link secondary secondary_link "      \
    "tertiary tertiary_link unclassified residential living_street service road track "            \
    "track_grade1 track_grade2 track_grade3 track_grade4 track_grade5 "
#define PATHS "footway path cycleway bridleway steps"
#define WATER                                                                                      \
    " river stream canal ditch drain brook wadi tidal_channel riverbank dock water reservoir "     \
    "basin "

/* Geofabrik's shapefiles put the value of any key in fclass, and BBBike's in type. */
static const struct {
    const char *keys[6], *values;
} THEMES[] = {[HG_ROAD_THEME] = {{"highway", "fclass", "type"}, ROADS},
              [HG_WATER_THEME] = {{"waterway", "natural", "landuse", "fclass", "type"}, WATER}};

static const char *const IDS[] = {"osm_id", "osm_way_id", "osmid", "full_id", "@id", NULL};
static const char *const MAIN_KEYS[] = {"highway", "waterway", "fclass", "other_tags", NULL};
static const char *const OTHER_KEYS[] = {"power",    "barrier",   "railway",  "natural",  "landuse",
                                         "man_made", "aerialway", "boundary", "building", NULL};

/* The driver fills all its layers at once, and gives up when those that nobody reads are full. */
void hg_osm_rewind(GDALDatasetH dataset, OGRLayerH source) {
    int count = hg_gis_has_driver(dataset, "OSM") ? GDALDatasetGetLayerCount(dataset) : 0;
    for (int i = 0; i < count; i++) {
        OGRLayerH other = GDALDatasetGetLayer(dataset, i);
        (void)OGR_L_SetAttributeFilter(other, other == source ? NULL : "0 = 1");
    }
    OGR_L_ResetReading(source);
}

static const char *text_of(OGRFeatureH record, const char *name) {
    int field = OGR_F_GetFieldIndex(record, name);
    return field < 0 ? "" : OGR_F_GetFieldAsString(record, field);
}

/* GDAL keeps the tags that have no field of their own in other_tags, as "key"=>"value". */
static bool has_tag(OGRFeatureH record, const char *key, const char *values) {
    char word[64];
    const char *value = text_of(record, key);
    if (!*value) {
        (void)snprintf(word, sizeof word, "\"%s\"=>\"", key);
        const char *tag = strstr(text_of(record, "other_tags"), word);
        value = tag ? tag + strlen(word) : "";
    }
    (void)snprintf(word, sizeof word, " %.*s ", (int)strcspn(value, "\";"), value);
    return strstr(values, word) != NULL;
}

static bool has_any_field(OGRLayerH source, const char *const *names) {
    for (; *names; names++)
        if (OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(source), *names) >= 0) return true;
    return false;
}

static bool has_any_text(OGRFeatureH record, const char *const *names) {
    for (; *names; names++)
        if (*text_of(record, *names)) return true;
    return false;
}

/* Whether any feature has a road, a path or water under this key. */
static bool holds_osm_values(OGRLayerH source, const char *key) {
    bool found = false;
    if (OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(source), key) < 0) return false;
    OGR_L_ResetReading(source);
    for (OGRFeatureH record; !found && (record = OGR_L_GetNextFeature(source));) {
        found = has_tag(record, key, ROADS PATHS WATER);
        OGR_F_Destroy(record);
    }
    return found;
}

/* A field's name alone proves nothing: an agency's HIGHWAY holds route numbers. */
static bool is_osm(OGRLayerH source) {
    if (has_any_field(source, IDS))
        return has_any_field(source, MAIN_KEYS) || holds_osm_values(source, "type");
    if (holds_osm_values(source, "highway")) return true;
    return has_any_field(source, OTHER_KEYS) && holds_osm_values(source, "waterway");
}

hg_osm_filter hg_osm_filter_for(const hg_layer *layer, OGRLayerH source) {
    hg_theme theme = layer->theme;
    if (theme == HG_ANY_THEME || !is_osm(source)) return (hg_osm_filter){.theme = HG_ANY_THEME};
    hg_osm_filter filter = {.theme = theme, .has_roads = theme == HG_ROAD_THEME};
    if (!layer->choice.subset) return filter;
    for (const char *const *key = THEMES[theme].keys; *key; key++)
        if (hg_filter_names(layer->choice.subset, *key)) filter.theme = HG_ANY_THEME;
    return filter;
}

bool hg_osm_passes(hg_osm_filter *filter, OGRFeatureH record) {
    if (filter->theme == HG_ANY_THEME) return true;
    for (const char *const *key = THEMES[filter->theme].keys; *key; key++)
        if (has_tag(record, *key, THEMES[filter->theme].values)) return true;
    /* With neither id nor tag, it is one that the planner added. */
    if (!has_any_text(record, IDS) && !has_any_text(record, MAIN_KEYS) &&
        !has_any_text(record, OTHER_KEYS))
        return true;
    filter->held_back++;
    return false;
}

/* Geofabrik writes T for yes, and BBBike 1. */
bool hg_osm_is_through_road(const hg_osm_filter *filter, OGRFeatureH record) {
    if (!filter->has_roads) return false;
    for (const char *const *key = THEMES[HG_ROAD_THEME].keys; *key; key++)
        if (has_tag(record, *key, " motorway motorway_link ")) return true;
    return has_tag(record, "tunnel", " yes T 1 avalanche_protector ") ||
           has_tag(record, "bridge", " yes T 1 viaduct trestle ");
}
