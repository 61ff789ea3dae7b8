/* Gathers the pieces that are left into the rows of `unharvested`. Ground that does not pay has a
 * row for each connected patch of about one price, and other ground one for each cause. */
#include "pipeline/reasons/reasons.h"

typedef struct {
    uint32_t piece, area; /* the second is the part of the evaluated plan that it lies in, plus 1 */
    uint32_t part;
    hg_why_left why;
    double volume_m3;
} left_piece;

/* Pieces that touch, and are left for the same cause. */
typedef struct {
    uint32_t leader; /* the part that it has joined, or itself */
    uint32_t first;  /* its first piece */
    double area_m2;
} left_part;

typedef struct {
    hg_block_reasons *reasons;
    const hg_block_stages *stages;
    const hg_unit_survey *survey;
    const hg_edited_layout *edited; /* of the whole tract, or NULL */
    left_piece *pieces;             /* by piece of the unit */
    HG_LIST(left_part) parts;
    hg_indexes waiting;
    hg_bench bench;
    hg_pool pool;
    hg_error *error;
} patcher;

static hg_fate fate_of(const patcher *p, const left_piece *piece) {
    return p->reasons->fates[piece->piece];
}

static bool has_timber(hg_fate fate) {
    return fate == HG_UNREACHABLE || fate == HG_UNECONOMIC;
}

/* An evaluated plan keeps its rows, where their ground is still left for the same reason. */
static bool find_written(patcher *p, uint32_t index) {
    const hg_edited_area *area = &p->edited->areas.items[index];
    hg_zone zone;
    if (area->kind != HG_LEFT_STANDING || !hg_box_meets(area->box, p->survey->site.box))
        return true;
    if (!hg_shape_zone(&p->bench, hg_shape_read(&p->bench, area->wkb), &zone, &p->pool, p->error))
        return false;
    for (size_t i = 0; i < p->survey->mosaic.count; i++) {
        hg_fate fate = fate_of(p, &p->pieces[i]);
        if (has_timber(fate) && hg_id_same(area->reason, hg_fate_names[fate]) &&
            hg_zone_contains(&zone, p->survey->mosaic.pieces[i].at))
            p->pieces[i].area = index + 1;
    }
    return true;
}

static bool list_pieces(patcher *p) {
    const hg_unit_survey *survey = p->survey;
    if (!HG_POOL_ARRAY(&p->pool, p->pieces, survey->mosaic.count, p->error)) return false;
    for (uint32_t i = 0; i < survey->mosaic.count; i++) {
        uint32_t piece = (uint32_t)survey->first_piece + i;
        hg_fate *fate = &p->reasons->fates[piece];
        hg_why_left why = has_timber(*fate) ? p->reasons->whys[piece] : (hg_why_left){0};
        if (has_timber(*fate) && !p->edited)
            *fate = hg_price_helps(why) ? HG_UNECONOMIC : HG_UNREACHABLE;
        p->pieces[i] = (left_piece){piece, 0, HG_NONE, why, survey->site.piece_volumes_m3[i]};
    }
    if (!p->edited) return true;
    if (!hg_bench_start(&p->bench, p->error)) return false;
    for (uint32_t i = 0; i < p->edited->areas.count; i++)
        if (!find_written(p, i)) return false;
    for (size_t i = 0; i < survey->mosaic.count; i++)
        if (p->pieces[i].area == 0 && fate_of(p, &p->pieces[i]) == HG_UNECONOMIC)
            p->reasons->fates[p->pieces[i].piece] = HG_UNREACHABLE;
    return true;
}

static bool are_alike(const patcher *p, const left_piece *a, const left_piece *b) {
    if (fate_of(p, a) != fate_of(p, b) || a->area != b->area) return false;
    if (hg_price_helps(a->why))
        return a->why.step == b->why.step && fabsf(a->why.price - a->why.rise - b->why.price +
                                                   b->why.rise) < 0.02F * a->why.price;
    return a->why.cause == b->why.cause && a->why.yarders == b->why.yarders &&
           a->why.drivers == b->why.drivers && a->why.obstacle == b->why.obstacle;
}

/* NULL if the block's piece is another unit's. */
static left_piece *own_piece(const patcher *p, uint32_t piece) {
    size_t index = piece - p->survey->first_piece;
    return index < p->survey->mosaic.count ? &p->pieces[index] : NULL;
}

static bool add_part(patcher *p, uint32_t first) {
    left_part part = {(uint32_t)p->parts.count, first, 0};
    p->pieces[first].part = part.leader;
    if (!HG_APPEND(&p->waiting, first, p->error)) return false;
    while (p->waiting.count > 0) {
        uint32_t index = p->waiting.items[--p->waiting.count];
        hg_group touching = hg_groups_get(&p->stages->ground.touching, p->pieces[index].piece);
        part.area_m2 += p->survey->mosaic.pieces[index].area_m2;
        for (size_t i = 0; i < touching.count; i++) {
            left_piece *next = own_piece(p, touching.items[i]);
            if (!next || next->part != HG_NONE || !are_alike(p, &p->pieces[first], next)) continue;
            next->part = part.leader;
            if (!HG_APPEND(&p->waiting, (uint32_t)(next - p->pieces), p->error)) return false;
        }
    }
    return HG_APPEND(&p->parts, part, p->error);
}

static left_part *leader_of(const patcher *p, const left_piece *piece) {
    left_part *part = &p->parts.items[piece->part];
    while (part != &p->parts.items[part->leader])
        part = &p->parts.items[part->leader];
    return part;
}

/* A part that is too small to flag joins one beside it that is left for the same reason: first one
 * of nearly its price, and then any. */
static void join_small_parts(const patcher *p, unsigned most_steps) {
    double least_m2 = p->stages->brief.config->borders.least_patch_m2;
    for (const left_piece *piece = p->pieces; piece < p->pieces + p->survey->mosaic.count;
         piece++) {
        if (!has_timber(fate_of(p, piece))) continue;
        hg_group touching = hg_groups_get(&p->stages->ground.touching, piece->piece);
        for (size_t i = 0; i < touching.count; i++) {
            const left_piece *next = own_piece(p, touching.items[i]);
            if (!next || fate_of(p, next) != fate_of(p, piece)) continue;
            left_part *own = leader_of(p, piece), *other = leader_of(p, next);
            if (own == other || own->area_m2 >= hg_min(least_m2, other->area_m2 + 1e-6)) continue;
            if ((unsigned)abs(p->pieces[own->first].why.step - p->pieces[other->first].why.step) >
                most_steps)
                continue;
            own->leader = other->leader;
            other->area_m2 += own->area_m2;
        }
    }
}

/* No price has a part cut on its own that is still too small. */
static void give_up_scraps(const patcher *p) {
    double least_m2 = p->stages->brief.config->borders.least_patch_m2;
    for (left_piece *piece = p->pieces; piece < p->pieces + p->survey->mosaic.count; piece++) {
        if (!hg_price_helps(piece->why) || leader_of(p, piece)->area_m2 >= least_m2) continue;
        piece->why = (hg_why_left){.cause = HG_LEFT_BY_BORDERS};
        p->reasons->fates[piece->piece] = HG_UNREACHABLE;
    }
}

/* The patch of a part: a new one, or else an earlier one of the unit that says the same. */
static bool find_patch(const patcher *p, const left_piece *sample, hg_indexes *samples,
                       uint32_t *patch) {
    size_t first = p->reasons->patches.count - samples->count, place = 0;
    bool stands_alone = hg_price_helps(sample->why);
    while (place < samples->count &&
           (stands_alone || !are_alike(p, sample, &p->pieces[samples->items[place]])))
        place++;
    *patch = (uint32_t)(first + place);
    if (place < samples->count) return true;
    hg_left_patch added = {fate_of(p, sample), sample->why,
                           sample->area > 0 ? &p->edited->areas.items[sample->area - 1] : NULL};
    return HG_APPEND(&p->reasons->patches, added, p->error) &&
           HG_APPEND(samples, (uint32_t)(sample - p->pieces), p->error);
}

static int by_part_and_price(const void *first, const void *second) {
    const left_piece *a = first, *b = second;
    if (a->part != b->part) return HG_ORDER(a->part, b->part);
    return a->why.price != b->why.price ? HG_ORDER(a->why.price, b->why.price)
                                        : HG_ORDER(a->piece, b->piece);
}

/* A patch has the price at which half of its timber would be cut. */
static void price_patches(const patcher *p) {
    left_piece *end = p->pieces + p->survey->mosaic.count;
    for (left_piece *piece = p->pieces; piece < end; piece++)
        piece->part = hg_price_helps(piece->why) ? p->reasons->patch_of[piece->piece] : HG_NONE;
    hg_sort(p->pieces, p->survey->mosaic.count, sizeof *p->pieces, by_part_and_price);
    for (const left_piece *first = p->pieces, *next; first < end && first->part != HG_NONE;
         first = next) {
        double half_m3 = 0;
        for (next = first; next < end && next->part == first->part; next++)
            half_m3 += next->volume_m3 / 2;
        for (; half_m3 > first->volume_m3 && first + 1 < next; first++)
            half_m3 -= first->volume_m3;
        p->reasons->patches.items[first->part].why = first->why;
    }
}

static bool find_patches(patcher *p) {
    size_t count = p->survey->mosaic.count;
    if (!list_pieces(p)) return false;
    for (uint32_t i = 0; i < count; i++)
        if (fate_of(p, &p->pieces[i]) != HG_HARVESTED && p->pieces[i].part == HG_NONE &&
            !add_part(p, i))
            return false;
    for (unsigned steps = 1; !p->edited && steps <= UINT8_MAX; steps *= 4)
        join_small_parts(p, steps);
    give_up_scraps(p);
    for (size_t i = 0; i < count; i++) {
        if (p->pieces[i].part == HG_NONE) continue;
        const left_piece *sample = &p->pieces[leader_of(p, &p->pieces[i])->first];
        uint32_t *patch = &p->reasons->patch_of[sample->piece];
        if (*patch == HG_NONE && !find_patch(p, sample, &p->waiting, patch)) return false;
        p->reasons->patch_of[p->pieces[i].piece] = *patch;
    }
    price_patches(p);
    return true;
}

bool hg_patches_left_find(hg_block_reasons *reasons, const hg_block_stages *stages, size_t unit,
                          hg_error *error) {
    const hg_tract *tract = stages->brief.tract;
    patcher p = {reasons, stages, &stages->ground.units[unit],
                 tract->edited ? &tract->edited->layouts[tract->index] : NULL, .error = error};
    bool is_found = find_patches(&p);
    free(p.parts.items);
    free(p.waiting.items);
    hg_bench_free(&p.bench);
    hg_pool_free(&p.pool);
    return is_found;
}
