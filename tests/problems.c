#include "problems.h"

#include "support.h"

enum { MAX_PARCELS = 24, FIRST_LINE = 10, MAX_NODES = FIRST_LINE + 16 };

static uint32_t pick(uint64_t *seed, uint32_t count) {
    return (uint32_t)(next_random(seed) * count);
}

static double amount(problem_shape shape, double least, double range, uint64_t *seed) {
    double drawn = least + range * next_random(seed);
    return shape.has_fractions ? drawn : floor(drawn);
}

static void add_node(hg_problem *problem, problem_shape shape, hg_node node, uint64_t *seed) {
    hg_error error;
    hg_yard *yards;
    node.slot = node.kind == HG_SETTING && pick(seed, 4) == 0;
    node.required = pick(seed, 40) == 0;
    node.cost = shape.is_level && node.kind == HG_CABLEWAY ? amount(shape, 20, 10, seed)
                                                           : amount(shape, 0, 20, seed);
    require(HG_POOL_ARRAY(&problem->pool, yards, shape.parcels, &error));
    node.yards = yards;
    for (uint32_t parcel = 0; node.kind == HG_CABLEWAY && parcel < shape.parcels; parcel++)
        if (pick(seed, 5) < 2)
            yards[node.yard_count++] =
                (hg_yard){shape.is_level ? amount(shape, 40, 3, seed) : amount(shape, -5, 40, seed),
                          NAN, parcel};
    require(HG_APPEND(&problem->nodes, node, &error));
}

hg_problem random_problem(problem_shape shape, uint64_t *seed) {
    hg_problem problem = {.max_landings = pick(seed, 5)}, copy = {0};
    hg_error error;
    for (uint32_t i = 0; i < shape.parcels; i++) {
        hg_problem_parcel parcel = {
            .leave = pick(seed, shape.one_must_in) ? amount(shape, -6, 12, seed) : HG_MUST};
        require(HG_APPEND(&problem.parcels, parcel, &error));
    }
    add_node(&problem, shape, (hg_node){.kind = HG_ROAD, .parent = HG_NONE}, seed);
    add_node(&problem, shape, (hg_node){.kind = HG_ROAD, .parent = 0}, seed);
    for (int i = 0; i < 3; i++)
        add_node(&problem, shape,
                 (hg_node){.kind = HG_LANDING, .parent = pick(seed, 3) ? pick(seed, 2) : HG_NONE},
                 seed);
    for (int i = 0; i < 5; i++)
        add_node(&problem, shape, (hg_node){.kind = HG_SETTING, .parent = 2 + pick(seed, 3)}, seed);
    for (uint32_t i = 0; i < shape.lines; i++)
        add_node(&problem, shape, (hg_node){.kind = HG_CABLEWAY, .parent = 5 + pick(seed, 5)},
                 seed);
    for (uint32_t i = 0; i < shape.conflicts; i++) {
        uint32_t a = pick(seed, shape.lines),
                 b = (a + 1 + pick(seed, shape.lines - 1)) % shape.lines;
        hg_conflict conflict = {FIRST_LINE + a, FIRST_LINE + b};
        require(HG_APPEND(&problem.conflicts, conflict, &error));
    }
    require(hg_problem_write(&problem, "/vsimem/copy.problem", true, &error) &&
            hg_problem_read(&copy, "/vsimem/copy.problem", &error));
    assert_int_equal(copy.max_landings, problem.max_landings);
    assert_true(shape.lines > 9 || brute_force(&copy) == brute_force(&problem));
    hg_problem_free(&problem);
    return copy;
}

hg_problem problem_of_text(const char *text) {
    hg_problem problem = {0};
    hg_error error;
    require(hg_problem_read(&problem, memory_file("/vsimem/p.problem", text), &error));
    return problem;
}

static bool obeys_rules(const hg_problem *problem, const bool *open) {
    const hg_node *nodes = problem->nodes.items;
    size_t landings = 0;
    for (size_t i = 0; i < problem->conflicts.count; i++)
        if (open[problem->conflicts.items[i].a] && open[problem->conflicts.items[i].b])
            return false;
    for (size_t i = 0; i < problem->nodes.count; i++) {
        if (open[i] ? nodes[i].parent != HG_NONE && !open[nodes[i].parent] : nodes[i].required)
            return false;
        landings += open[i] && nodes[i].kind == HG_LANDING;
        for (size_t k = 0; k < i && open[i] && nodes[i].kind == HG_SETTING; k++)
            if (open[k] && nodes[k].parent == nodes[i].parent && nodes[k].slot == nodes[i].slot)
                return false;
    }
    return !problem->max_landings || landings <= problem->max_landings;
}

double layout_value(const hg_problem *problem, const bool *open) {
    double best[MAX_PARCELS] = {0}, value = 0;
    if (!obeys_rules(problem, open)) return -INFINITY;
    for (size_t i = 0; i < problem->parcels.count; i++)
        best[i] = problem->parcels.items[i].leave;
    for (size_t i = 0; i < problem->nodes.count; i++) {
        const hg_node *node = &problem->nodes.items[i];
        value -= open[i] ? node->cost : 0;
        for (size_t k = 0; open[i] && k < node->yard_count; k++)
            best[node->yards[k].parcel] = hg_max(best[node->yards[k].parcel], node->yards[k].value);
    }
    for (size_t i = 0; i < problem->parcels.count; i++)
        value += best[i];
    return value;
}

double brute_force(const hg_problem *problem) {
    double best = -INFINITY;
    require(problem->nodes.count >= FIRST_LINE && problem->nodes.count <= MAX_NODES);
    for (unsigned lines = 0; lines < 1U << (problem->nodes.count - FIRST_LINE); lines++) {
        bool open[MAX_NODES] = {false};
        for (uint32_t i = 0; i < problem->nodes.count; i++)
            if (problem->nodes.items[i].required ||
                (i >= FIRST_LINE && (lines >> (i - FIRST_LINE) & 1)))
                for (uint32_t node = i; node != HG_NONE; node = problem->nodes.items[node].parent)
                    open[node] = true;
        best = hg_max(best, layout_value(problem, open));
    }
    return best;
}
