/* Follows each border from junction to junction, and makes it straight legs. */
#include "geometry/legs.h"
#include "pipeline/borders/corners.h"

/* Of a cell, on each axis. A corner stays between the four centres around it. */
static const double ROOM_SHARE = 0.49;

/* The borders that a crew flags come first, and the finer ones then end on them. */
enum { OF_SETTINGS, OF_CORRIDORS, LEVELS };

typedef struct {
    hg_block_borders *borders;
    hg_corner *corners;
    const hg_block_stages *stages;
    uint32_t *labels[LEVELS]; /* by piece; a border runs between two that differ */
    int level;
    hg_indexes chain; /* the corners of the border at hand, without its ends */
    HG_LIST(hg_stake) stakes;
    hg_bench bench;
    hg_pool pool;
    hg_error *error;
} straightener;

/* A label is a fate, or above those a node or a patch that is left. The patches are only known in
 * their unit's last block. */
static void label_pieces(const straightener *s) {
    const hg_block_stages *stages = s->stages;
    uint32_t first_patch = HG_HARVESTED + 1 + (uint32_t)stages->problem.model.nodes.count;
    for (size_t i = 0; i < stages->ground.mosaic.count; i++) {
        uint32_t patch = stages->reasons.patch_of[i];
        s->labels[OF_SETTINGS][i] =
            stages->reasons.fates[i] == HG_HARVESTED ? HG_HARVESTED : HG_UNECONOMIC;
        s->labels[OF_CORRIDORS][i] =
            patch == HG_NONE ? s->labels[OF_SETTINGS][i] : first_patch + patch;
    }
    for (size_t i = 0; i < stages->ground.site.parcel_count; i++) {
        const hg_parcel *parcel = &stages->ground.site.parcels[i];
        uint32_t line = hg_solution_line(&stages->layout.solution, parcel->number);
        if (line == HG_NONE) continue;
        s->labels[OF_SETTINGS][parcel->piece] =
            HG_HARVESTED + 1 + stages->problem.model.nodes.items[line].parent;
        s->labels[OF_CORRIDORS][parcel->piece] = HG_HARVESTED + 1 + line;
    }
}

static bool is_border(const straightener *s, int level, const hg_corner *corner, int arm) {
    return s->labels[level][corner->pieces[arm]] != s->labels[level][hg_corner_right(corner, arm)];
}

static int border_count(const straightener *s, int level, const hg_corner *corner) {
    int count = 0;
    for (int arm = 0; arm < HG_ARMS; arm++)
        count += is_border(s, level, corner, arm);
    return count;
}

/* Whether a border passes through the corner, and may move it. */
static bool is_passed(const straightener *s, uint32_t index) {
    if (index == HG_NONE || s->corners[index].is_fixed) return false;
    return border_count(s, s->level, &s->corners[index]) == 2;
}

/* The arm by which the border through a corner leaves, other than `not_this`. */
static int way_out(const straightener *s, uint32_t index, int not_this) {
    int arm = 0;
    while (arm == not_this || !is_border(s, s->level, &s->corners[index], arm))
        arm++;
    return arm;
}

/* A corner on a border, and the arm by which that goes on. */
typedef struct {
    uint32_t corner;
    int arm;
} step;

/* False at the border's end, or back at `first`. */
static bool advance(const straightener *s, step *at, uint32_t first) {
    uint32_t next = s->corners[at->corner].next[at->arm];
    if (next == first || !is_passed(s, next)) return false;
    *at = (step){next, way_out(s, next, (at->arm + 2) % HG_ARMS)};
    return true;
}

static hg_stake stake_of(const hg_corner *corner) {
    hg_point from = corner->from;
    hg_box room = corner->room;
    return (hg_stake){
        from,
        {from.x + room.left, from.y + room.bottom, from.x + room.right, from.y + room.top},
        hg_corner_at(corner),
        false};
}

static hg_stake end_of(const straightener *s, step last) {
    const hg_corner *corner = &s->corners[last.corner];
    uint32_t next = corner->next[last.arm];
    hg_point at = next == HG_NONE ? corner->ends[last.arm] : hg_corner_at(&s->corners[next]);
    return (hg_stake){at, hg_box_of(at, at), at, false};
}

/* Fits the border from the corner of `back`, which points at the border's start, to its end or to
 * the corner `stop`. */
static bool fit(straightener *s, step back, uint32_t stop) {
    step at = {back.corner, way_out(s, back.corner, back.arm)};
    s->chain.count = s->stakes.count = 0;
    if (!HG_APPEND(&s->stakes, end_of(s, back), s->error)) return false;
    do {
        if (!HG_APPEND(&s->chain, at.corner, s->error)) return false;
        if (!HG_APPEND(&s->stakes, stake_of(&s->corners[at.corner]), s->error)) return false;
    } while (advance(s, &at, stop));
    if (!HG_APPEND(&s->stakes, end_of(s, at), s->error)) return false;
    return hg_legs_fit(s->stakes.items, s->stakes.count, s->stages->ground.site.grid.cell_m,
                       s->error);
}

/* Fixes a corner of the chain where its stake is. */
static void fix(const straightener *s, size_t place) {
    hg_corner *corner = &s->corners[s->chain.items[place]];
    const hg_stake *stake = &s->stakes.items[place + 1];
    hg_point shift = hg_point_from(corner->from, stake->at);
    corner->shift = (hg_corner_shift){(float)shift.x, (float)shift.y, stake->is_mid_leg};
    corner->is_fixed = true;
}

/* A ring has no ends. A first fit from any corner shows one at which it may well bend. */
static bool open_ring(straightener *s, step last, uint32_t first) {
    if (!fit(s, last, first)) return false;
    size_t place = s->chain.count / 2;
    while (place > 0 && s->stakes.items[place + 1].is_mid_leg)
        place--;
    s->stakes.items[place + 1].is_mid_leg = false;
    fix(s, place);
    return true;
}

static bool straighten_border(straightener *s, uint32_t first) {
    step last = {first, way_out(s, first, HG_ARMS)};
    while (advance(s, &last, first))
        continue;
    if (s->corners[last.corner].next[last.arm] == first) return open_ring(s, last, first);
    if (!fit(s, last, HG_NONE)) return false;
    for (size_t place = 0; place < s->chain.count; place++)
        fix(s, place);
    return true;
}

static bool straighten_level(straightener *s) {
    size_t count = s->borders->corners.count;
    for (uint32_t i = 0; i < count; i++)
        while (is_passed(s, i))
            if (!straighten_border(s, i)) return false;
    for (size_t i = 0; i < count; i++)
        s->corners[i].is_fixed |= border_count(s, s->level, &s->corners[i]) > 0;
    return true;
}

/* The ground that an edge sweeps goes from the piece on one side to the other, with its timber. */
static void sweep_arm(const straightener *s, const hg_corner *corner, int arm) {
    const hg_piece *pieces = s->stages->ground.mosaic.pieces;
    uint32_t next = corner->next[arm];
    hg_point way = hg_point_from(corner->from, corner->ends[arm]);
    hg_corner_shift far = next == HG_NONE ? (hg_corner_shift){0} : s->corners[next].shift;
    hg_point rising = {way.x + far.x, way.y + far.y},
             falling = {corner->shift.x - way.x, corner->shift.y - way.y};
    double swept_m2 = (rising.x * falling.y - rising.y * falling.x) / 2;
    uint32_t left = corner->pieces[arm], right = hg_corner_right(corner, arm);
    uint32_t giver = swept_m2 > 0 ? left : right;
    double swept_m3 = swept_m2 * s->borders->first_volumes_m3[giver] / pieces[giver].area_m2;
    s->borders->areas_m2[left] -= swept_m2;
    s->borders->areas_m2[right] += swept_m2;
    s->borders->volumes_m3[left] -= swept_m3;
    s->borders->volumes_m3[right] += swept_m3;
}

static bool straighten(straightener *s) {
    const hg_block_ground *ground = &s->stages->ground;
    if (!hg_bench_start(&s->bench, s->error)) return false;
    if (!hg_corners_find(s->borders, ground, &s->bench, s->error)) return false;
    s->corners = s->borders->corners.items;
    for (int level = 0; level < LEVELS; level++)
        if (!HG_POOL_ARRAY(&s->pool, s->labels[level], ground->mosaic.count, s->error))
            return false;
    label_pieces(s);
    hg_box room = hg_box_grow((hg_box){0, 0, 0, 0}, ROOM_SHARE * ground->site.grid.cell_m);
    for (size_t i = 0; i < s->borders->corners.count; i++)
        if (!s->corners[i].is_fixed && border_count(s, OF_CORRIDORS, &s->corners[i]) > 0)
            s->corners[i].room = room;
    if (!hg_corners_confine(s->borders, s->stages, &s->bench, s->error)) return false;
    for (s->level = 0; s->level < LEVELS; s->level++)
        if (!straighten_level(s)) return false;
    for (uint32_t i = 0; i < s->borders->corners.count; i++) {
        hg_corner *corner = &s->corners[i];
        if (border_count(s, OF_CORRIDORS, corner) != 2) corner->shift.is_mid_leg = false;
        s->borders->shifts[corner->pieces[0]] = corner->shift;
        for (int arm = 0; arm < HG_ARMS; arm++)
            if (corner->next[arm] > i) sweep_arm(s, corner, arm); /* as HG_NONE is */
    }
    return true;
}

static bool start_on_grid(hg_block_borders *borders, const hg_block_ground *ground,
                          hg_error *error) {
    size_t count = ground->mosaic.count;
    if (!HG_POOL_ARRAY(&borders->pool, borders->areas_m2, count, error)) return false;
    if (!HG_POOL_ARRAY(&borders->pool, borders->volumes_m3, count, error)) return false;
    if (!HG_POOL_ARRAY(&borders->pool, borders->first_volumes_m3, count, error)) return false;
    if (!HG_POOL_ARRAY(&borders->pool, borders->shifts, count, error)) return false;
    for (size_t unit = 0; unit < ground->unit_count; unit++) {
        const hg_unit_survey *survey = &ground->units[unit];
        for (size_t i = 0; i < survey->mosaic.count; i++) {
            size_t piece = survey->first_piece + i;
            borders->areas_m2[piece] = survey->mosaic.pieces[i].area_m2;
            borders->volumes_m3[piece] = survey->site.piece_volumes_m3[i];
            borders->first_volumes_m3[piece] = survey->site.piece_volumes_m3[i];
        }
    }
    return true;
}

bool hg_borders_straighten(hg_block_borders *borders, const hg_block_stages *stages,
                           hg_error *error) {
    if (!start_on_grid(borders, &stages->ground, error)) return false;
    if (!stages->brief.config->borders.straighten) return true;
    straightener s = {borders, .stages = stages, .error = error};
    bool is_straight = straighten(&s);
    free(s.chain.items);
    free(s.stakes.items);
    hg_bench_free(&s.bench);
    hg_pool_free(&s.pool);
    return is_straight;
}
