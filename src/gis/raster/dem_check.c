/* Real ground drains. A hillshade, slope or aspect has as many pits as peaks: read as ground, a
 * fifth of it lies in closed hollows, where few landscapes have a tenth. Karst and dunes do, so the
 * values must also be those of such a raster. */
#include "gis/gdal_calls.h"
#include "gis/raster/dem.h"

/* A patch has this many samples a side, about STEP_M apart. */
enum { SIDE = 128, SAMPLES = SIDE * SIDE, MAX_STEP_CELLS = 8, MIN_SAMPLES = 100 };
static const double STEP_M = 10, DEGREE_M = 111000;

/* Nothing is logged where most of the ground is steeper. */
static const double WALL_SLOPE = 2.5;

typedef struct {
    double values[SAMPLES], water[SAMPLES];
    double step_m;
    size_t count; /* with data */
} patch;

typedef struct {
    double lowest, highest, mean, spread;
    double hollow_share, hollow_depth; /* the depth is the mean of all samples */
    double sloping_share, wall_share;  /* of the pairs of neighbours */
    double sky_share;                  /* higher than any land */
    bool has_hollows;                  /* more than ground that drains has */
} patch_figures;

/* Takes the samples from the middle of the file, or from around it if that has little data. */
static bool take_patch(const hg_raster_file *file, double unit_m, patch *p, hg_error *error) {
    static const hg_point PLACES[] = {{0.5, 0.5}, {0.2, 0.5}, {0.8, 0.5}, {0.5, 0.2}, {0.5, 0.8},
                                      {0.2, 0.2}, {0.8, 0.8}, {0.2, 0.8}, {0.8, 0.2}};
    hg_point size = file->size;
    double plane_m = hg_crs_unit_m(file->crs);
    double cell_m = (isnan(plane_m) ? DEGREE_M : plane_m) *
                    hg_max(hg_hypot(file->to_source[1], file->to_source[4]),
                           hg_hypot(file->to_source[2], file->to_source[5]));
    double most_cells = hg_min(MAX_STEP_CELLS, ceil(hg_min(size.x, size.y) / SIDE));
    double step = hg_max(1, hg_min(round(STEP_M / cell_m), most_cells));
    p->step_m = step * cell_m;
    for (size_t i = 0; i < HG_COUNT(PLACES) && p->count < SAMPLES / 2; i++) {
        hg_point first = {floor(PLACES[i].x * hg_max(0, size.x - step * SIDE)),
                          floor(PLACES[i].y * hg_max(0, size.y - step * SIDE))};
        if (!hg_raster_file_sample(file, first, (int)step, SIDE, p->water, error)) return false;
        size_t count = 0;
        for (size_t k = 0; k < SAMPLES; k++) {
            /* These are nodata that the file does not declare. */
            if (p->water[k] * unit_m < HG_LOWEST_LAND_M || hg_dem_is_high_filler(file, p->water[k]))
                p->water[k] = NAN;
            count += isnan(p->water[k]) ? 0 : 1;
        }
        if (count <= p->count) continue;
        p->count = count;
        memcpy(p->values, p->water, sizeof p->values);
    }
    return true;
}

/* Lowers the water on one sample to its lowest neighbour's; true if it fell. */
static bool drain(patch *p, int row, int column) {
    double *water = &p->water[row * SIDE + column], outlet = *water;
    for (int down = -1; down <= 1; down++)
        for (int across = -1; across <= 1; across++)
            outlet = hg_min(outlet, water[down * SIDE + across]);
    double level = hg_max(outlet, p->values[row * SIDE + column]);
    if (!(level < *water)) return false;
    *water = level;
    return true;
}

/* Floods the patch, and lets the water run off over its edge and into nodata. */
static void fill_hollows(patch *p) {
    for (int i = 0; i < SAMPLES; i++)
        p->water[i] = isnan(p->values[i]) ? -INFINITY : p->values[i];
    for (int row = 1; row < SIDE - 1; row++)
        for (int i = row * SIDE + 1; i < (row + 1) * SIDE - 1; i++)
            if (!isnan(p->values[i])) p->water[i] = INFINITY;
    bool fell = true;
    for (int sweep = 0; fell; sweep++) {
        fell = false;
        for (int row = 1; row < SIDE - 1; row++)
            for (int column = 1; column < SIDE - 1; column++)
                fell |= drain(p, sweep & 1 ? SIDE - 1 - row : row,
                              sweep & 2 ? SIDE - 1 - column : column);
    }
}

static void measure_slopes(const patch *p, double unit_m, patch_figures *f) {
    double pairs = 0;
    for (int i = 0; i < SAMPLES - SIDE; i++) {
        const double *value = &p->values[i];
        double slope = hg_hypot(value[1] - *value, value[SIDE] - *value) * unit_m / p->step_m;
        if (isnan(slope) || i % SIDE == SIDE - 1) continue;
        pairs++;
        f->sloping_share += slope > 0;
        f->wall_share += slope > WALL_SLOPE;
    }
    f->sloping_share /= pairs;
    f->wall_share /= pairs;
}

static patch_figures measure(patch *p, double unit_m) {
    patch_figures f = {.lowest = INFINITY, .highest = -INFINITY};
    double share = 1 / (double)p->count, square = 0;
    fill_hollows(p);
    for (int i = 0; i < SAMPLES; i++) {
        double value = p->values[i];
        if (isnan(value)) continue;
        f.lowest = hg_min(f.lowest, value);
        f.highest = hg_max(f.highest, value);
        f.mean += share * value;
        square += share * value * value;
        f.hollow_share += share * (p->water[i] > value);
        f.hollow_depth += share * (p->water[i] - value);
        f.sky_share += share * (value * unit_m > HG_HIGHEST_LAND_M);
    }
    f.spread = sqrt(hg_max(0, square - f.mean * f.mean));
    f.has_hollows = f.hollow_share > 0.08 && f.hollow_depth > 0.025 * f.spread;
    measure_slopes(p, unit_m, &f);
    return f;
}

static bool is_named(const hg_raster_file *file, const char *word) {
    const char *names[] = {CPLGetFilename(file->path), hg_raster_file_description(file)};
    for (size_t i = 0; i < HG_COUNT(names); i++)
        for (const char *at = names[i]; *at; at++)
            if (hg_word_starts(at, word)) return true;
    return false;
}

/* A picture is stretched to fill a byte's range, which true heights have no reason to do. */
static bool is_picture(const hg_raster_file *file, patch_figures f) {
    if (GDALGetRasterDataType(file->band) != GDT_Byte) return false;
    if (hg_raster_file_scaled(file, 255) != 255) return false;
    if (f.has_hollows || f.sloping_share < 0.05 || GDALGetRasterColorTable(file->band)) return true;
    double range[2] = {0, 0};
    GDALComputeRasterMinMax(file->band, file->size.x * file->size.y > 4e6, range);
    return range[1] >= 254;
}

static const char SHADE[] = "a hillshade", SLOPES[] = "a map of slopes",
                  ASPECTS[] = "a map of aspects", PICTURE[] = "a hillshade or another picture";

/* Of an even slope these rasters have no hollows, and only a name can tell. */
static const char *kind_by_name(const hg_raster_file *file, patch_figures f) {
    if (f.lowest < -1) return NULL;
    if ((is_named(file, "hillsh") || is_named(file, "shaded")) && f.highest <= 255) return SHADE;
    if (is_named(file, "aspect") && f.highest <= 360) return ASPECTS;
    return is_named(file, "slope") && f.mean <= 90 && f.lowest < 10 ? SLOPES : NULL;
}

/* What the raster looks like; NULL for heights. Level ground has the aspect -1 in some programs. */
static const char *kind_by_values(const hg_raster_file *file, patch_figures f) {
    if (is_picture(file, f)) return PICTURE;
    if (!f.has_hollows || f.lowest < -1) return NULL;
    if (f.lowest < 10 && f.highest > 350 && f.highest <= 360) return ASPECTS;
    if (f.highest <= 1) return SHADE;
    if (f.highest <= 255 && f.mean > 100 && f.hollow_depth > 1) return SHADE;
    return f.lowest >= 0 && f.lowest < 0.15 * f.mean && f.mean < 150 ? SLOPES : NULL;
}

static bool judge(const hg_raster_file *file, double unit_m, patch *p, hg_error *error) {
    if (!take_patch(file, unit_m, p, error)) return false;
    if (p->count < MIN_SAMPLES) return true;
    patch_figures f = measure(p, unit_m);
    const char *kind = kind_by_name(file, f);
    if (!kind) kind = kind_by_values(file, f);
    if (kind)
        return HG_REFUSE(error,
                         "%s looks like %s, with values from %.4g to %.4g; give the DEM that it "
                         "was made from or, if these are heights, name their unit with "
                         "--dem-z-unit",
                         file->path, kind, f.lowest, f.highest);
    if (f.sky_share > 0.5 || f.wall_share > 0.5)
        return HG_REFUSE(error,
                         "%s has values from %.6g to %.6g, which make the ground too %s to be "
                         "true; look up their unit, and name it with --dem-z-unit cm, dm or mm",
                         file->path, f.lowest, f.highest, f.sky_share > 0.5 ? "high" : "steep");
    return true;
}

bool hg_dem_check(const hg_raster_file *file, double unit_m, hg_error *error) {
    patch *p = calloc(1, sizeof *p);
    bool ok = p ? judge(file, unit_m, p, error) : HG_NO_MEMORY(error);
    free(p);
    return ok;
}
