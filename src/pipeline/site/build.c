/* Joins the surveys of a block's units into one site. */
#include "pipeline/site/builder.h"

#include "base/tasks.h"

static hg_box window_for_new_spurs(const hg_block_brief *brief, hg_box box) {
    const hg_config *config = brief->config;
    if (brief->is_wide) return hg_window_wide_around(&brief->road_map->roads, config, box);
    double built_m = INFINITY;
    for (size_t block = 0; block < brief->index; block++)
        for (size_t i = 0; i < brief->earlier[block].vertices.count; i++) {
            hg_point at = brief->earlier[block].vertices.items[i].end.at;
            built_m = hg_min(built_m, hg_box_distance(box, hg_box_of(at, at)));
        }
    return hg_box_common(
        hg_window_around(&brief->road_map->roads, config, box),
        hg_box_grow(box, hg_max(hg_config_margin_m(config), built_m + config->roads.detour_m)));
}

/* Takes in a drawn road, with room for the rounding of its corners and for its banks. */
static hg_box take_in(hg_box window, hg_box road) {
    return hg_box_join(window, hg_box_grow(road, 60));
}

hg_box hg_spur_window(const hg_block_brief *brief, hg_box box) {
    hg_box window = window_for_new_spurs(brief, box);
    for (size_t i = 0; brief->edited && i < brief->edited->spurs.count; i++)
        window = take_in(window, brief->edited->spurs.items[i].box);
    for (size_t i = 0; i < brief->proposals.count; i++)
        window = take_in(window, brief->road_map->proposed.items[brief->proposals.items[i]].box);
    return window;
}

typedef struct {
    hg_unit_survey *units;
    const hg_block_brief *brief;
} surveyor;

/* A unit's fault is its own. */
static bool survey_unit(const void *user, size_t index, hg_error *error) {
    const surveyor *s = user;
    (void)error;
    hg_unit_survey_make(&s->units[index], s->brief);
    return true;
}

static bool survey_units(hg_block_ground *ground, const hg_block_brief *brief, hg_block_log *log,
                         hg_error *error) {
    hg_group units = brief->block->units;
    if (!HG_POOL_ARRAY(&ground->site.pool, ground->units, units.count, error)) return false;
    ground->unit_count = units.count;
    for (size_t i = 0; i < units.count; i++)
        ground->units[i].unit = &brief->units[units.items[i]];
    if (!hg_tasks_run(units.count, survey_unit, &(surveyor){ground->units, brief}, error))
        return false;
    for (size_t i = 0; i < units.count; i++) {
        const hg_unit_survey *survey = &ground->units[i];
        hg_notes_add_all(&log->file_warnings, &survey->file_warnings);
        if (survey->fault.status == HG_OK) continue;
        if (survey->fault.status != HG_BAD_INPUT) log->is_doubtful = true;
        if (!hg_brief_state_of(brief, survey->unit, NULL)) continue;
        log->culprit = survey->unit;
        *error = survey->fault;
        return false;
    }
    return true;
}

/* Adds a unit's pieces, and those of its parcels that the block has. */
static bool add_pieces(hg_block_ground *ground, const hg_block_brief *brief, uint32_t place,
                       hg_error *error) {
    hg_unit_survey *survey = &ground->units[place];
    hg_site *site = &ground->site;
    const hg_piece_state *left = NULL;
    const hg_unit_state *state = hg_brief_state_of(brief, survey->unit, &left);
    size_t first = survey->first_piece = ground->mosaic.count;
    if (state && state->piece_count != survey->mosaic.count)
        return HG_FAIL(error,
                       "its parcels differ from those of the run that is resumed; start again");
    for (size_t i = 0; i < survey->mosaic.count; i++) {
        ground->mosaic.pieces[first + i] = survey->mosaic.pieces[i];
        ground->mosaic.shapes[first + i] = survey->mosaic.shapes[i];
        ground->pieces[first + i] =
            left ? left[i] : (hg_piece_state){survey->site.piece_fates[i], .price = NAN};
    }
    ground->mosaic.count += survey->mosaic.count;
    for (size_t i = 0; i < survey->site.parcel_count; i++) {
        hg_parcel parcel = survey->site.parcels[i];
        if (!hg_box_holds(brief->block->parcels, parcel.at)) continue;
        parcel.piece += (uint32_t)first;
        parcel.unit = place;
        site->parcels[site->parcel_count++] = parcel;
    }
    return true;
}

static bool gather_pieces(hg_block_ground *ground, const hg_block_brief *brief, hg_error *error) {
    hg_pool *pool = &ground->site.pool;
    size_t count = 0;
    for (size_t i = 0; i < ground->unit_count; i++)
        count += ground->units[i].mosaic.count;
    ground->mosaic.shapes = hg_pool_alloc(pool, count, sizeof(hg_shape *), error);
    if (!ground->mosaic.shapes) return false;
    if (!HG_POOL_ARRAY(pool, ground->mosaic.pieces, count, error)) return false;
    if (!HG_POOL_ARRAY(pool, ground->pieces, count, error)) return false;
    if (!HG_POOL_ARRAY(pool, ground->site.parcels, count, error)) return false;
    for (uint32_t i = 0; i < ground->unit_count; i++)
        if (!add_pieces(ground, brief, i, error)) return false;
    return true;
}

/* Around what the block has of a sale, or of all if that is HG_NONE. */
static hg_box box_of(const hg_block_ground *ground, const hg_block_brief *brief, uint32_t sale) {
    hg_box box = HG_NO_BOX;
    for (size_t i = 0; i < ground->unit_count; i++) {
        const hg_unit_survey *survey = &ground->units[i];
        if (survey->is_live && (sale == HG_NONE || survey->sale == sale))
            box = hg_box_join(box, survey->site.box);
    }
    hg_box common = hg_box_common(box, brief->block->parcels);
    return hg_box_is_empty(common) ? box : common;
}

static bool check_work(const hg_block_ground *ground, const hg_block_brief *brief,
                       hg_error *error) {
    hg_feature all = {.box = ground->site.box};
    for (size_t i = 0; i < ground->site.parcel_count; i++)
        all.area_m2 += ground->site.parcels[i].area_m2;
    if (hg_limits_check_work(&all, brief->given, brief->config, ground->site.grid.cell_m, error))
        return true;
    return HG_BLAME(error, "with its neighbours, which --apart would leave out");
}

static bool read_maps(hg_block_ground *ground, const hg_block_brief *brief, hg_indexes *members,
                      hg_notes *unused, hg_block_log *log, hg_error *error) {
    hg_site *site = &ground->site;
    hg_box landings = hg_box_common(site->box, brief->block->landings);
    double extra_m = 0;
    for (size_t i = 0; i < ground->unit_count; i++)
        extra_m = hg_max(extra_m, ground->units[i].unit->extra_window_m);
    ground->window = hg_spur_window(brief, hg_box_is_empty(landings) ? site->box : landings);
    hg_box window = hg_box_grow(site->box, hg_config_margin_m(brief->config));
    window = hg_box_grow(hg_box_join(window, ground->window), extra_m);
    if (!hg_outline_sales(ground, brief, hg_box_grow(window, 1), members, error)) return false;
    if (brief->tract->units.count == 1) {
        hg_site_borrow_maps(site, &ground->units[0].site);
        return true;
    }
    if (!check_work(ground, brief, error)) return false;
    /* Each unit's survey has told of the terrain near it. */
    hg_dem_warnings warnings = {&log->file_warnings, unused};
    if (!hg_maps_read(site, &ground->bench, brief->tract->inputs, window, extra_m, warnings, error))
        return false;
    hg_zone_builder builder = {site, &ground->bench, brief->config, window, error};
    return hg_cover_add_units(&builder, brief->units, (hg_group){members->items, members->count});
}

/* Each sale's site is the block's, but for its outline. */
static bool view_sales(hg_block_ground *ground, const hg_block_brief *brief, hg_error *error) {
    hg_site *site = &ground->site;
    if (!hg_site_index(site, error)) return false;
    for (uint32_t i = 0; i < ground->sale_count; i++) {
        hg_site *sale = &ground->sales[i];
        hg_zone outline = sale->zones[HG_ZONE_UNIT];
        *sale = *site;
        sale->zones[HG_ZONE_UNIT] = outline;
        sale->box = box_of(ground, brief, i);
        sale->sale = i;
        sale->pool = (hg_pool){0};
    }
    for (hg_parcel *parcel = site->parcels; parcel < site->parcels + site->parcel_count; parcel++)
        hg_parcel_place(parcel, &ground->sales[ground->units[parcel->unit].sale], brief->config);
    return true;
}

/* Units that were digitised apart share no edges, so their parcels in one cell count as touching.
 */
static bool link_across_borders(const hg_site *site, hg_links *links, hg_error *error) {
    for (size_t cell = 0; cell < site->grid.columns * site->grid.rows; cell++)
        for (uint32_t i = site->cell_starts[cell]; i < site->cell_starts[cell + 1]; i++)
            for (uint32_t k = site->cell_starts[cell]; k < site->cell_starts[cell + 1]; k++) {
                const hg_parcel *a = &site->parcels[i], *b = &site->parcels[k];
                if (a->unit == b->unit) continue;
                if (!HG_APPEND(links, ((hg_link){a->number, b->number}), error)) return false;
            }
    return true;
}

/* Turns the links between pieces into links between parcels. */
static bool link_parcels(hg_block_ground *ground, hg_links *links, hg_error *error) {
    hg_site *site = &ground->site;
    uint32_t *numbers; /* by piece: 1 more than its parcel's */
    if (!HG_POOL_ARRAY(&site->pool, numbers, ground->mosaic.count, error)) return false;
    if (!hg_mosaic_borders(&ground->mosaic, &ground->bench, links, error)) return false;
    if (!hg_groups_make(&ground->touching, links, ground->mosaic.count, &site->pool, error))
        return false;
    for (size_t i = 0; i < site->parcel_count; i++)
        numbers[site->parcels[i].piece] = site->parcels[i].number + 1;
    for (size_t piece = 0; piece < ground->mosaic.count; piece++) {
        hg_group touching = hg_groups_get(&ground->touching, piece);
        for (size_t i = 0; numbers[piece] > 0 && i < touching.count; i++) {
            hg_link link = {numbers[piece] - 1, numbers[touching.items[i]] - 1};
            if (link.item != HG_NONE && !HG_APPEND(links, link, error)) return false;
        }
    }
    if (!link_across_borders(site, links, error)) return false;
    return hg_groups_make(&ground->neighbours, links, site->parcel_count, &site->pool, error);
}

bool hg_ground_build(hg_block_ground *ground, const hg_block_brief *brief, hg_block_log *log,
                     hg_error *error) {
    const hg_inputs *inputs = brief->tract->inputs;
    hg_site *site = &ground->site;
    ground->has_streams = inputs->stream_map.layer.name != NULL;
    if (!hg_bench_start(&ground->bench, error)) return false;
    if (!survey_units(ground, brief, log, error)) return false;
    if (!gather_pieces(ground, brief, error)) return false;
    site->box = box_of(ground, brief, HG_NONE);
    if (hg_box_is_empty(site->box)) return true;
    site->grid = hg_grid_over(site->box, inputs->terrain.cell_m);

    hg_indexes members = {0};
    hg_notes unused = {0};
    hg_links links = {0};
    bool is_built = read_maps(ground, brief, &members, &unused, log, error);
    if (is_built) is_built = view_sales(ground, brief, error);
    if (is_built) is_built = link_parcels(ground, &links, error);
    free(members.items);
    hg_notes_free(&unused);
    free(links.items);
    return is_built;
}

uint32_t hg_ground_find_unit(const hg_block_ground *ground, const hg_unit *unit) {
    for (uint32_t i = 0; i < ground->unit_count; i++)
        if (ground->units[i].unit == unit && ground->units[i].is_live) return i;
    return HG_NONE;
}

uint32_t hg_ground_unit_near(const hg_block_ground *ground, uint32_t sale, hg_point at) {
    uint32_t nearest = 0;
    double least_m = INFINITY;
    for (uint32_t i = 0; i < ground->unit_count; i++) {
        const hg_unit_survey *survey = &ground->units[i];
        if (!survey->is_live || survey->sale != sale) continue;
        if (hg_zone_contains(&survey->site.zones[HG_ZONE_UNIT], at)) return i;
        double distance_m = hg_box_distance(survey->site.box, hg_box_of(at, at));
        if (distance_m < least_m) {
            least_m = distance_m;
            nearest = i;
        }
    }
    return nearest;
}
