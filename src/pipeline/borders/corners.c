#include "pipeline/borders/corners.h"

/* The mosaic's vertices are snapped, so they may lie this far off the grid. */
static const double SNAPPED_M = 1.0 / 8192;

/* An arm must be longer than this for its direction to be plain. */
static const double LEAST_ARM_M = 0.01;

/* The edges that leave a corner of the grid. */
typedef struct {
    hg_corner corner;
    unsigned arms; /* a bit for each */
    bool is_spoilt;
} grid_corner;

typedef struct {
    const hg_unit_survey *survey;
    grid_corner *found; /* by the cell whose lower left corner it is */
    uint32_t *kinds;    /* by piece of the unit: the same for parcels that are alike, and else 0 */
    hg_edge_list edges;
    hg_pool pool;
    hg_error *error;
} corner_finder;

/* The cell whose lower left corner the point is, or HG_NONE. */
static uint32_t cell_at(const hg_grid *grid, hg_point at) {
    double column = rint(at.x / grid->cell_m), row = rint(at.y / grid->cell_m);
    if (fabs(at.x - column * grid->cell_m) > SNAPPED_M) return HG_NONE;
    if (fabs(at.y - row * grid->cell_m) > SNAPPED_M) return HG_NONE;
    column -= grid->first_column;
    row -= grid->first_row;
    if (column < 0 || column >= (double)grid->columns) return HG_NONE;
    if (row < 0 || row >= (double)grid->rows) return HG_NONE;
    return (uint32_t)(row * (double)grid->columns + column);
}

static bool is_same_point(hg_point a, hg_point b) {
    return a.x == b.x && a.y == b.y;
}

/* HG_ARMS for an edge that does not follow the grid. */
static int arm_of(hg_edge edge) {
    hg_point way = hg_point_from(edge.a, edge.b);
    if (way.y == 0 && fabs(way.x) > LEAST_ARM_M) return way.x > 0 ? 0 : 2;
    if (way.x == 0 && fabs(way.y) > LEAST_ARM_M) return way.y > 0 ? 1 : 3;
    return HG_ARMS;
}

static void add_edge(const corner_finder *f, hg_edge edge, size_t piece) {
    uint32_t cell = cell_at(&f->survey->site.grid, edge.a);
    if (cell == HG_NONE) return;
    grid_corner *found = &f->found[cell];
    int arm = arm_of(edge);
    if (arm == HG_ARMS || (found->arms & (1U << arm)) ||
        (found->arms && !is_same_point(found->corner.from, edge.a))) {
        found->is_spoilt = true;
        return;
    }
    found->arms |= 1U << arm;
    found->corner.from = edge.a;
    found->corner.pieces[arm] = (uint32_t)(f->survey->first_piece + piece);
    found->corner.ends[arm] = edge.b;
}

/* An outline may run along the grid, and then only the pieces show it. */
static void sort_pieces(const corner_finder *f) {
    const hg_site *site = &f->survey->site;
    for (size_t i = 0; i < site->parcel_count; i++) {
        const hg_parcel *parcel = &site->parcels[i];
        uint32_t kind = (uint32_t)parcel->type * (HG_SUSPEND_FULL + 1) + parcel->suspension;
        f->kinds[parcel->piece] =
            1 + 2 * kind + hg_zone_contains(&site->zones[HG_ZONE_NO_CABLEWAY], parcel->at);
    }
}

static bool may_move(const corner_finder *f, const grid_corner *found) {
    if (found->is_spoilt || found->arms != (1U << HG_ARMS) - 1) return false;
    for (int arm = 0; arm < HG_ARMS; arm++) {
        uint32_t kind = f->kinds[found->corner.pieces[arm] - f->survey->first_piece];
        uint32_t right = f->kinds[hg_corner_right(&found->corner, arm) - f->survey->first_piece];
        if (kind == 0 || kind != right) return false;
    }
    return true;
}

static bool add_unit(corner_finder *f, hg_block_borders *borders, uint32_t **by_cell,
                     hg_bench *bench) {
    const hg_mosaic *mosaic = &f->survey->mosaic;
    size_t cells = f->survey->site.grid.columns * f->survey->site.grid.rows;
    if (!HG_POOL_ARRAY(&borders->pool, *by_cell, cells, f->error)) return false;
    if (!HG_POOL_ARRAY(&f->pool, f->found, cells, f->error)) return false;
    if (!HG_POOL_ARRAY(&f->pool, f->kinds, mosaic->count, f->error)) return false;
    sort_pieces(f);
    for (size_t piece = 0; piece < mosaic->count; piece++) {
        f->edges.count = 0;
        if (!hg_shape_edges(bench, mosaic->shapes[piece], &f->edges, f->error)) return false;
        for (size_t i = 0; i < f->edges.count; i++)
            add_edge(f, f->edges.items[i], piece);
    }
    for (size_t cell = 0; cell < cells; cell++) {
        (*by_cell)[cell] =
            may_move(f, &f->found[cell]) ? (uint32_t)borders->corners.count : HG_NONE;
        if ((*by_cell)[cell] == HG_NONE) continue;
        if (!HG_APPEND(&borders->corners, f->found[cell].corner, f->error)) return false;
    }
    return true;
}

/* Joins the corners from `first` on. Those of ground that is cut have their places for good. */
static void link_unit(const hg_block_borders *borders, const hg_block_ground *ground, size_t unit,
                      size_t first) {
    for (size_t i = first; i < borders->corners.count; i++) {
        hg_corner *corner = &borders->corners.items[i];
        corner->shift = ground->pieces[corner->pieces[0]].corner;
        for (int arm = 0; arm < HG_ARMS; arm++) {
            const hg_corner *next = hg_corner_of(borders, ground, unit, corner->ends[arm]);
            corner->next[arm] = next ? (uint32_t)(next - borders->corners.items) : HG_NONE;
            corner->is_fixed |= ground->pieces[corner->pieces[arm]].fate == HG_HARVESTED;
        }
    }
}

bool hg_corners_find(hg_block_borders *borders, const hg_block_ground *ground, hg_bench *bench,
                     hg_error *error) {
    if (!HG_POOL_ARRAY(&borders->pool, borders->by_cell, ground->unit_count, error)) return false;
    for (size_t unit = 0; unit < ground->unit_count; unit++) {
        if (!ground->units[unit].is_live) continue;
        corner_finder f = {&ground->units[unit], .error = error};
        size_t first = borders->corners.count;
        bool is_added = add_unit(&f, borders, &borders->by_cell[unit], bench);
        free(f.edges.items);
        hg_pool_free(&f.pool);
        if (!is_added) return false;
        link_unit(borders, ground, unit, first);
    }
    return true;
}

hg_corner *hg_corner_of(const hg_block_borders *borders, const hg_block_ground *ground, size_t unit,
                        hg_point vertex) {
    uint32_t cell = borders->by_cell ? cell_at(&ground->units[unit].site.grid, vertex) : HG_NONE;
    if (cell == HG_NONE || borders->by_cell[unit][cell] == HG_NONE) return NULL;
    return &borders->corners.items[borders->by_cell[unit][cell]];
}
