#include "optimise/rules/rigged_ropes.h"

enum { WIDTH = 16 };
static const uint32_t BITS[WIDTH] = {0x1,   0x2,   0x4,   0x8,   0x10,   0x20,   0x40,   0x80,
                                     0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000};

/* The exact tests' distances, with room for the corners of a clearance and for floats' errors. */
static const float SPARE_M = 0.125F, CLEARANCE_M = 1.5F * (float)HG_ROPE_CLEARANCE_M + 0.125F,
                   BERTH_M = (float)HG_LANDING_BERTH_M + 0.25F,
                   SAME_LINE = (float)HG_SAME_LINE - 1e-5F;

typedef struct hg_rope_group {
    float east[WIDTH], north[WIDTH], reach_m[WIDTH];
    uint32_t lines[WIDTH];
    float x, y;
    uint32_t sale, count;
} group;

/* Each holds all the ropes that its group has had since it was spare. A spare one's is empty. */
typedef struct hg_rope_group_boxes {
    float left[WIDTH], bottom[WIDTH], right[WIDTH], top[WIDTH];
    uint32_t landings[WIDTH]; /* HG_NONE for a spare group */
} group_boxes;

static void make_spare(group_boxes *boxes, size_t k) {
    boxes->left[k] = boxes->bottom[k] = INFINITY;
    boxes->right[k] = boxes->top[k] = -INFINITY;
    boxes->landings[k] = HG_NONE;
}

static bool add_spares(hg_rigged_ropes *ropes) {
    if (!HG_RESERVE(&ropes->boxes, 1, NULL)) return false;
    if (!HG_RESERVE(&ropes->groups, WIDTH, NULL)) return false;
    if (!HG_RESERVE(&ropes->near, (ropes->groups.count + WIDTH) * WIDTH, NULL)) return false;
    for (size_t k = 0; k < WIDTH; k++) {
        make_spare(&ropes->boxes.items[ropes->boxes.count], k);
        ropes->groups.items[ropes->groups.count++] = (group){0};
    }
    ropes->boxes.count++;
    return true;
}

/* A bit for each of the items that is this one. */
static inline uint32_t bits_of(const uint32_t items[WIDTH], uint32_t item) {
    uint32_t bits = 0;
#pragma omp simd reduction(| : bits)
    for (int k = 0; k < WIDTH; k++)
        bits |= BITS[k] & -(uint32_t)(items[k] == item);
    return bits;
}

typedef struct {
    size_t group, lane;
} rope_place;

/* Where a rope is, or else where there is room for it; past the groups if there is none. */
static rope_place find_place(const hg_rigged_ropes *ropes, const hg_rope_path *rope) {
    rope_place room = {ropes->groups.count, 0};
    for (size_t i = 0; i < ropes->boxes.count; i++)
        for (uint32_t bits = bits_of(ropes->boxes.items[i].landings, rope->landing.id); bits;
             bits &= bits - 1) {
            size_t index = i * WIDTH + hg_lowest_bit(bits);
            const group *own = &ropes->groups.items[index];
            uint32_t lanes = bits_of(own->lines, rope->line) & ((1U << own->count) - 1);
            if (lanes) return (rope_place){index, hg_lowest_bit(lanes)};
            if (own->count < WIDTH) room = (rope_place){index, own->count};
        }
    for (size_t i = 0; i < ropes->boxes.count && room.group == ropes->groups.count; i++) {
        uint32_t bits = bits_of(ropes->boxes.items[i].landings, HG_NONE);
        if (bits) room.group = i * WIDTH + hg_lowest_bit(bits);
    }
    return room;
}

static void take_away(hg_rigged_ropes *ropes, rope_place at) {
    group *own = &ropes->groups.items[at.group];
    size_t last = --own->count;
    own->east[at.lane] = own->east[last];
    own->north[at.lane] = own->north[last];
    own->reach_m[at.lane] = own->reach_m[last];
    own->lines[at.lane] = own->lines[last];
    if (last == 0) make_spare(&ropes->boxes.items[at.group / WIDTH], at.group % WIDTH);
}

HG_VECTORISED bool hg_rigged_ropes_set(hg_rigged_ropes *ropes, const hg_rope_path *rope,
                                       float reach_m) {
    rope_place at = find_place(ropes, rope);
    if (at.group == ropes->groups.count && !add_spares(ropes)) return false;
    group *own = &ropes->groups.items[at.group];
    if (reach_m == 0) {
        if (at.lane < own->count) take_away(ropes, at);
        return true;
    }
    own->count += at.lane == own->count;
    own->x = (float)rope->from.x;
    own->y = (float)rope->from.y;
    own->sale = rope->landing.sale;
    own->east[at.lane] = (float)rope->direction.x;
    own->north[at.lane] = (float)rope->direction.y;
    own->reach_m[at.lane] = hg_minf(reach_m, (float)rope->length_m);
    own->lines[at.lane] = rope->line;

    group_boxes *boxes = &ropes->boxes.items[at.group / WIDTH];
    size_t k = at.group % WIDTH;
    boxes->landings[k] = rope->landing.id;
    boxes->left[k] = hg_minf(boxes->left[k], rope->middle_x - rope->half_x);
    boxes->right[k] = hg_maxf(boxes->right[k], rope->middle_x + rope->half_x);
    boxes->bottom[k] = hg_minf(boxes->bottom[k], rope->middle_y - rope->half_y);
    boxes->top[k] = hg_maxf(boxes->top[k], rope->middle_y + rope->half_y);
    return true;
}

/* The rope at hand, and where a group's landing lies from it. */
typedef struct {
    float east, north, length_m;
    float ahead, aside;
    float clear_m; /* of that landing */
} viewpoint;

static inline float cosine_of(viewpoint v, const group *others, int k) {
    return others->east[k] * v.east + others->north[k] * v.north;
}

/* How much of the rope is sure to be clear of one of the group; infinite if all of it is. Each
 * metre of that other adds `cosine` to `ahead`, and `sine` to `aside`. */
static inline float clear_of(viewpoint v, const group *others, int k) {
    float cosine = cosine_of(v, others, k);
    float sine = others->north[k] * v.east - others->east[k] * v.north;
    float per_sine = 1 / (fabsf(sine) > 1e-9F ? sine : 1e-9F), reach_m = others->reach_m[k];
    float right = (-CLEARANCE_M - v.aside) * per_sine, left = (CLEARANCE_M - v.aside) * per_sine;
    float from = hg_maxf(hg_minf(right, left), 0), to = hg_minf(hg_maxf(right, left), reach_m);
    float first = v.ahead + hg_minf(from * cosine, to * cosine) - CLEARANCE_M;
    float last = v.ahead + hg_maxf(from * cosine, to * cosine) + CLEARANCE_M;
    float clear_m = hg_minf(((from <= to) & (last >= 0)) ? first : INFINITY, v.clear_m);

    float along = -(v.ahead * cosine + v.aside * sine), across = v.ahead * sine - v.aside * cosine;
    bool passes_landing =
        (fabsf(across) <= BERTH_M) & (along >= -BERTH_M) & (along <= reach_m + BERTH_M);
    return passes_landing ? 0 : clear_m;
}

static void add_near(hg_rigged_ropes *ropes, const group *others, bool is_own_landing,
                     const hg_rope_path *rope) {
    float x = others->x - (float)rope->from.x, y = others->y - (float)rope->from.y;
    viewpoint v = {(float)rope->direction.x, (float)rope->direction.y,
                   .length_m = (float)rope->length_m + SPARE_M};
    v.ahead = x * v.east + y * v.north;
    v.aside = y * v.east - x * v.north;
    v.clear_m = fabsf(v.aside) <= BERTH_M && v.ahead >= -BERTH_M ? v.ahead - BERTH_M : INFINITY;
    float spacing_m = (float)rope->landing.spacing_m + SPARE_M, clear_m[WIDTH];
    if (x * x + y * y < spacing_m * spacing_m) v.clear_m = 0;
    if (is_own_landing) { // NOLINT(bugprone-branch-clone): it does not see into the pragmas
#pragma omp simd
        for (int k = 0; k < WIDTH; k++)
            clear_m[k] = cosine_of(v, others, k) > SAME_LINE ? 0 : INFINITY;
    } else {
#pragma omp simd
        for (int k = 0; k < WIDTH; k++)
            clear_m[k] = clear_of(v, others, k);
    }
    uint32_t bits = 0;
#pragma omp simd reduction(| : bits)
    for (int k = 0; k < WIDTH; k++)
        bits |= BITS[k] & -(uint32_t)(clear_m[k] <= v.length_m);
    for (bits &= (1U << others->count) - 1; bits; bits &= bits - 1) {
        size_t k = hg_lowest_bit(bits);
        ropes->near.items[ropes->near.count++] = (hg_near_rope){others->lines[k], clear_m[k]};
    }
}

HG_VECTORISED uint64_t hg_rigged_ropes_find_near(hg_rigged_ropes *ropes, const hg_rope_path *rope) {
    float half_x = rope->half_x + SPARE_M, half_y = rope->half_y + SPARE_M;
    float left = rope->middle_x - half_x, right = rope->middle_x + half_x;
    float bottom = rope->middle_y - half_y, top = rope->middle_y + half_y;
    uint64_t work = 8;
    ropes->near.count = 0;
    for (size_t i = 0; i < ropes->boxes.count; i++) {
        const group_boxes *boxes = &ropes->boxes.items[i];
        uint32_t bits = 0;
#pragma omp simd reduction(| : bits)
        for (int k = 0; k < WIDTH; k++)
            bits |= BITS[k] & -(uint32_t)((boxes->left[k] <= right) & (left <= boxes->right[k]) &
                                          (boxes->bottom[k] <= top) & (bottom <= boxes->top[k]));
        for (work += 2; bits; bits &= bits - 1, work += 8) {
            size_t k = hg_lowest_bit(bits);
            const group *others = &ropes->groups.items[i * WIDTH + k];
            if (others->sale == rope->landing.sale)
                add_near(ropes, others, boxes->landings[k] == rope->landing.id, rope);
        }
    }
    return work + 2 * ropes->near.count;
}

void hg_rigged_ropes_free(hg_rigged_ropes *ropes) {
    free(ropes->groups.items);
    free(ropes->boxes.items);
    free(ropes->near.items);
}
