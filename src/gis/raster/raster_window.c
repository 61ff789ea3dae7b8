/* Reads a window of a raster's cells, and traces the borders between them. */
#include "gis/gdal_calls.h"
#include "gis/raster/raster_file.h"

/* Between nodes this far apart, any map projection is bilinear to well under a millimetre. */
static const double MESH_STEP_M = 100;
static const double MAX_CELLS = 4e8;

/* An edge of the nodata outline is at most this many cells long, as it may bend in the plane. */
enum { MAX_RUN = 16 };

/* Rows are read this many at a time. The cache may keep this much, and for each of a window's
 * columns enough for two rows of tiles. */
enum { STRIP_ROWS = 16, CACHE_BYTES = 8 << 20, CACHE_BYTES_A_COLUMN = 4096 };

typedef struct {
    const hg_raster_file *file;
    hg_window_request request;
    hg_raster *window;
    hg_point origin;       /* the window's first cell in the file */
    bool is_cut_off;       /* by the edge of the file */
    long long strip_bytes; /* the most that one strip of rows has added to the cache */
} window_reader;

static hg_point to_plane(const window_reader *r, double column, double row) {
    hg_point source = hg_raster_file_place(r->file, r->origin.x + column, r->origin.y + row);
    return hg_projection_to_plane(&r->file->projection, source);
}

/* `cells` receives the columns and rows that the mesh spans. */
static bool lay_mesh(window_reader *r, hg_box *cells, hg_pool *pool, hg_error *error) {
    hg_raster *window = r->window;
    hg_box box = window->box;
    double step_m = r->file->projection.back ? MESH_STEP_M : INFINITY;
    window->mesh_columns = 2 + (size_t)((box.right - box.left) / step_m);
    window->mesh_rows = 2 + (size_t)((box.top - box.bottom) / step_m);
    if (!HG_POOL_ARRAY(pool, window->mesh, window->mesh_columns * window->mesh_rows, error))
        return false;
    *cells = HG_NO_BOX;
    hg_point *node = window->mesh;
    hg_point steps = {(double)(window->mesh_columns - 1), (double)(window->mesh_rows - 1)};
    for (size_t row = 0; row < window->mesh_rows; row++)
        for (size_t column = 0; column < window->mesh_columns; column++, node++) {
            hg_point at = {box.left + (box.right - box.left) * (double)column / steps.x,
                           box.bottom + (box.top - box.bottom) * (double)row / steps.y};
            at = hg_projection_to_source(&r->file->projection, at);
            GDALApplyGeoTransform((double *)r->file->to_cell, at.x, at.y, &node->x, &node->y);
            if (!isnan(at.x)) *cells = hg_box_join(*cells, hg_box_of(*node, *node));
        }
    return true;
}

/* For a mesh of four nodes. */
static void note_affine(hg_raster *window) {
    hg_point east = hg_point_from(window->mesh[0], window->mesh[1]),
             north = hg_point_from(window->mesh[0], window->mesh[2]);
    double width_m = window->box.right - window->box.left,
           height_m = window->box.top - window->box.bottom;
    window->is_affine = true;
    window->east = (hg_point){east.x / width_m, east.y / width_m};
    window->north = (hg_point){north.x / height_m, north.y / height_m};
}

/* Gives the window those of the cells that the file has. */
static bool place_window(window_reader *r, hg_box cells, hg_error *error) {
    hg_raster *window = r->window;
    cells = hg_box_grow(cells, 2);
    hg_box kept = {hg_max(0, floor(cells.left)), hg_max(0, floor(cells.bottom)),
                   hg_min(r->file->size.x, ceil(cells.right)),
                   hg_min(r->file->size.y, ceil(cells.top))};
    if (!(kept.left < kept.right && kept.bottom < kept.top)) return true;
    r->is_cut_off = !hg_box_is_within(cells, kept);
    if ((kept.right - kept.left) * (kept.top - kept.bottom) > MAX_CELLS)
        return HG_REFUSE(error,
                         "%s has over %.0f million cells in and around the unit; split the unit, "
                         "or coarsen the raster",
                         r->file->path, MAX_CELLS / 1e6);
    r->origin = (hg_point){kept.left, kept.bottom};
    window->columns = (size_t)(kept.right - kept.left);
    window->rows = (size_t)(kept.top - kept.bottom);
    for (size_t i = 0; i < window->mesh_columns * window->mesh_rows; i++)
        window->mesh[i] = hg_point_from(r->origin, window->mesh[i]);
    if (!r->file->projection.back) note_affine(window);
    hg_point corner = to_plane(r, 0, 0);
    window->cell_m = hg_min(hg_point_distance(corner, to_plane(r, 1, 0)),
                            hg_point_distance(corner, to_plane(r, 0, 1)));
    return true;
}

/* GDAL would keep blocks up to a share of the machine's memory. Flushing the dataset would not
 * reach the source of a warped VRT, and would drop the tiles that the next rows need. */
static void trim_cache(const hg_raster_file *file, long long needed_bytes) {
    while (GDALGetCacheUsed64() > file->cache_bytes + CACHE_BYTES + needed_bytes)
        if (!GDALFlushCacheBlock()) break;
}

typedef struct {
    hg_point first;
    int columns, rows;
} cell_block;

static bool read_band(GDALRasterBandH band, cell_block b, double *values) {
    CPLErrorReset();
    if (GDALRasterIO(band, GF_Read, (int)b.first.x, (int)b.first.y, b.columns, b.rows, values,
                     b.columns, b.rows, GDT_Float64, 0, 0) != CE_None)
        return false;
    /* A mosaic with a missing tile complains, and may still succeed. */
    return CPLGetLastErrorType() < CE_Failure;
}

/* `band` is NULL where there is no mask. */
static bool apply_mask(GDALRasterBandH band, cell_block b, double *values, double *mask) {
    if (!band) return true;
    if (!read_band(band, b, mask)) return false;
    for (size_t i = 0; i < (size_t)b.columns * (size_t)b.rows; i++)
        values[i] = mask[i] > 0 ? values[i] : NAN;
    return true;
}

/* Scaled, with NaN for nodata. `mask` is room for as many values. GDAL's mask band follows only one
 * of a file's mask, nodata value and alpha band, and only an alpha band of whole numbers. */
static bool read_block(const hg_raster_file *file, cell_block b, double *values, double *mask) {
    GDALRasterBandH band = file->band;
    bool has_mask = !(GDALGetMaskFlags(band) & (GMF_ALL_VALID | GMF_ALPHA));
    if (!read_band(band, b, values)) return false;
    if (!apply_mask(has_mask ? GDALGetMaskBand(band) : NULL, b, values, mask)) return false;
    if (!apply_mask(file->alpha, b, values, mask)) return false;
    double no_data = file->no_data, scale = file->scale, offset = file->offset;
    for (size_t i = 0; i < (size_t)b.columns * (size_t)b.rows; i++) {
        bool has_value = isfinite(values[i]) && values[i] != no_data;
        values[i] = has_value ? values[i] * scale + offset : NAN;
    }
    return true;
}

void hg_raster_file_probe(const hg_raster_file *file, hg_point first, hg_point step, double *values,
                          int count) {
    double mask;
    for (int i = 0; i < count; i++)
        if (!read_block(file, (cell_block){hg_point_along(first, step, i), 1, 1}, &values[i],
                        &mask))
            values[i] = NAN;
    CPLErrorReset();
    trim_cache(file, 0);
}

bool hg_raster_file_sample(const hg_raster_file *file, hg_point first, int step, int side,
                           double *values, hg_error *error) {
    int columns = (int)hg_min(step * side, file->size.x - first.x);
    double *line = calloc(2 * (size_t)columns, sizeof *line);
    if (!line) return HG_NO_MEMORY(error);
    for (int row = 0; row < side; row++) {
        cell_block b = {{first.x, first.y + row * step}, columns, 1};
        int read = read_block(file, b, line, line + columns) ? columns : 0;
        for (int column = 0; column < step * side; column += step)
            *values++ = column < read ? line[column] : NAN;
        trim_cache(file, CACHE_BYTES_A_COLUMN * (long long)columns);
    }
    CPLErrorReset();
    free(line);
    return true;
}

static bool read_strip(window_reader *r, size_t row, double *values, double *mask,
                       hg_error *error) {
    hg_raster *window = r->window;
    size_t rows = window->rows - row < STRIP_ROWS ? window->rows - row : STRIP_ROWS;
    long long before = GDALGetCacheUsed64();
    cell_block strip = {{r->origin.x, r->origin.y + (double)row}, (int)window->columns, (int)rows};
    if (!read_block(r->file, strip, values, mask))
        return HG_REFUSE(error, "%s is damaged (%s); check the file", r->file->path,
                         hg_gis_complaint());
    long long grown = GDALGetCacheUsed64() - before;
    r->strip_bytes = grown > r->strip_bytes ? grown : r->strip_bytes;
    trim_cache(r->file, r->strip_bytes + CACHE_BYTES_A_COLUMN * (long long)window->columns);
    if (!r->request.convert(values, rows * window->columns, r->request.user, error))
        return HG_BLAME(error, "%s", r->file->path);
    for (size_t i = 0; i < rows * window->columns; i++)
        window->cells[row * window->columns + i] = (float)values[i];
    return true;
}

static bool read_cells(window_reader *r, hg_pool *pool, hg_error *error) {
    hg_raster *window = r->window;
    if (window->columns == 0) return true;
    if (!HG_POOL_ARRAY(pool, window->cells, window->columns * window->rows, error)) return false;
    double *values = calloc(2 * window->columns * STRIP_ROWS, sizeof *values); /* and their mask */
    if (!values) return HG_NO_MEMORY(error);
    size_t row = 0;
    for (; row < window->rows; row += STRIP_ROWS)
        if (!read_strip(r, row, values, values + STRIP_ROWS * window->columns, error)) break;
    free(values);
    if (row < window->rows) return false;
    if (!r->request.review) return true;
    return r->request.review(window, r->origin, r->request.user, error);
}

/* Whether the cells on either side of a line between rows or columns differ, at a place on it. */
static bool is_border(const window_reader *r, size_t line, size_t at, bool between_rows) {
    size_t column = between_rows ? at : line, row = between_rows ? line : at;
    float before = hg_window_cell(r->window, column - !between_rows, row - between_rows);
    float after = hg_window_cell(r->window, column, row);
    if (!isnan(before) != !isnan(after)) return true;
    return r->request.by_value && islessgreater(before, after);
}

/* Whether another border meets a line at this corner. */
static bool is_junction(const window_reader *r, size_t line, size_t corner, bool between_rows) {
    return is_border(r, corner, line, !between_rows) ||
           is_border(r, corner, line - 1, !between_rows);
}

/* Adds the borders that lie between rows, or those between columns. */
static bool trace_lines(const window_reader *r, bool between_rows, hg_edge_list *edges,
                        hg_error *error) {
    const hg_raster *window = r->window;
    size_t lines = between_rows ? window->rows : window->columns,
           length = between_rows ? window->columns : window->rows;
    for (size_t line = 0; line <= lines; line++)
        for (size_t at = 0; at < length; at++) {
            if (!is_border(r, line, at, between_rows)) continue;
            double from = (double)at, across = (double)line;
            /* A run ends where another border meets it, so that they share that corner exactly. */
            while ((at + 1) % MAX_RUN != 0 && is_border(r, line, at + 1, between_rows) &&
                   !is_junction(r, line, at + 1, between_rows))
                at++;
            double to = (double)at + 1;
            hg_edge edge = between_rows
                               ? (hg_edge){to_plane(r, from, across), to_plane(r, to, across)}
                               : (hg_edge){to_plane(r, across, from), to_plane(r, across, to)};
            if (!HG_APPEND(edges, edge, error)) return false;
        }
    return true;
}

/* `edges` is NULL if they are not wanted. */
static bool trace_borders(const window_reader *r, hg_edge_list *edges, hg_error *error) {
    if (!edges) return true;
    if (!trace_lines(r, true, edges, error)) return false;
    return trace_lines(r, false, edges, error);
}

static bool has_gaps(const window_reader *r) {
    if (r->is_cut_off || !r->window->cells) return true;
    for (size_t i = 0; i < r->window->columns * r->window->rows; i++)
        if (isnan(r->window->cells[i])) return true;
    return false;
}

/* The outline of the cells with a value, turned inside out by a ring around everything. */
static bool outline_gaps(const window_reader *r, hg_edge_list *edges, hg_pool *pool,
                         hg_error *error) {
    if (!trace_borders(r, edges, error)) return false;
    hg_box box = r->window->box;
    for (size_t i = 0; i < edges->count; i++)
        box = hg_box_join(box, hg_box_of(edges->items[i].a, edges->items[i].b));
    box = hg_box_grow(box, 1);
    const hg_point corners[] = {
        {box.left, box.bottom}, {box.right, box.bottom}, {box.right, box.top}, {box.left, box.top}};
    for (size_t i = 0; i < HG_COUNT(corners); i++) {
        hg_edge side = {corners[i], corners[(i + 1) % HG_COUNT(corners)]};
        if (!HG_APPEND(edges, side, error)) return false;
    }
    return hg_zone_build(r->request.no_data, edges->items, edges->count, pool, error);
}

static bool read_window(window_reader *r, hg_pool *pool, hg_error *error) {
    hg_box cells;
    if (!lay_mesh(r, &cells, pool, error)) return false;
    if (!place_window(r, cells, error)) return false;
    if (!read_cells(r, pool, error)) return false;
    if (!trace_borders(r, r->request.borders, error)) return false;
    if (!r->request.no_data || !has_gaps(r)) return true;
    hg_edge_list edges = {0};
    bool ok = outline_gaps(r, &edges, pool, error);
    free(edges.items);
    return ok;
}

bool hg_raster_file_read(const hg_raster_file *file, hg_window_request request, hg_raster *window,
                         hg_pool *pool, hg_error *error) {
    *window = (hg_raster){.box = request.box};
    window_reader r = {.file = file, .request = request, .window = window};
    bool ok;
    /* One lock serves all files, as they share the block cache that a read measures and trims. */
#pragma omp critical(hg_raster_read)
    ok = read_window(&r, pool, error);
    return ok;
}
