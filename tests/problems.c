#include "problems.h"

#include "support.h"

enum { MAX_PARCELS = 24, MAX_NODES = 13 + 16 };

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

static void add_nodes(hg_problem *problem, problem_shape shape, uint64_t *seed) {
    const hg_node shared = {.kind = HG_SHARED_COST, .parent = HG_NONE};
    uint32_t road = shape.needs ? 2 : 0, landing = road + 2, setting = landing + 3;
    for (uint32_t i = 0; i < road; i++)
        add_node(problem, shape, shared, seed);
    add_node(problem, shape, (hg_node){.kind = HG_ROAD, .parent = HG_NONE}, seed);
    add_node(problem, shape, (hg_node){.kind = HG_ROAD, .parent = road}, seed);
    for (int i = 0; i < 3; i++) {
        uint32_t parent = pick(seed, 3) ? road + pick(seed, 2) : HG_NONE;
        add_node(problem, shape, (hg_node){.kind = HG_LANDING, .parent = parent}, seed);
    }
    for (int i = 0; i < 5; i++)
        add_node(problem, shape, (hg_node){.kind = HG_SETTING, .parent = landing + pick(seed, 3)},
                 seed);
    if (shape.needs) add_node(problem, shape, shared, seed);
    for (uint32_t i = 0; i < shape.lines; i++)
        add_node(problem, shape, (hg_node){.kind = HG_CABLEWAY, .parent = setting + pick(seed, 5)},
                 seed);
}

hg_problem random_problem(problem_shape shape, uint64_t *seed) {
    hg_problem problem = {.max_landings = pick(seed, 5)}, copy = {0};
    hg_error error;
    for (uint32_t i = 0; i < shape.parcels; i++) {
        hg_problem_parcel parcel = {
            .leave = pick(seed, shape.one_must_in) ? amount(shape, -6, 12, seed) : HG_MUST};
        require(HG_APPEND(&problem.parcels, parcel, &error));
    }
    add_nodes(&problem, shape, seed);
    uint32_t first_line = (uint32_t)problem.nodes.count - shape.lines;
    for (uint32_t i = 0; i < shape.needs; i++) {
        uint32_t node = 1 + pick(seed, (uint32_t)problem.nodes.count - 1);
        uint32_t choices = i % 2 ? 2 : first_line; /* every other need is for a move-in */
        require(hg_problem_add_need(&problem, node, pick(seed, node < choices ? node : choices),
                                    &error));
    }
    for (uint32_t i = 0; i < shape.conflicts; i++) {
        uint32_t a = pick(seed, shape.lines),
                 b = (a + 1 + pick(seed, shape.lines - 1)) % shape.lines;
        hg_conflict conflict = {first_line + a, first_line + b};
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
        if (nodes[i].required && !open[i]) return false;
        for (size_t k = 0; open[i] && k < hg_node_need_count(&nodes[i]); k++)
            if (!open[hg_node_need(&nodes[i], k)]) return false;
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
    const hg_node *nodes = problem->nodes.items;
    size_t count = problem->nodes.count, first_line = 0;
    double best = -INFINITY;
    require(count <= MAX_NODES);
    while (first_line < count && nodes[first_line].kind != HG_CABLEWAY)
        first_line++;
    for (unsigned lines = 0; lines < 1U << (count - first_line); lines++) {
        bool open[MAX_NODES] = {false};
        for (size_t i = count; i-- > 0;) {
            if (nodes[i].required || (i >= first_line && (lines >> (i - first_line) & 1)))
                open[i] = true;
            for (size_t k = 0; open[i] && k < hg_node_need_count(&nodes[i]); k++)
                open[hg_node_need(&nodes[i], k)] = true;
        }
        best = hg_max(best, layout_value(problem, open));
    }
    return best;
}
