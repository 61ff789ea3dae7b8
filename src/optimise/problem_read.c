/* Reads the text format of docs/problems.md. */
#include "base/file.h"
#include "base/plane.h"
#include "optimise/problem.h"

#include <string.h>

enum { MAX_WORDS = 5 };

/* Beyond this, sums of doubles no longer hold small amounts. */
static const double MAX_AMOUNT = 1e15;

typedef HG_LIST(hg_yard) yard_list;

typedef struct {
    hg_problem *problem;
    int format; /* 0 until the first record is read */
    hg_names parcels, slots, nodes[HG_NODE_KINDS];
    HG_LIST(yard_list) yards; /* by node */
    /* By parcel: the highest cableway that has it. Only a record for that one or a lower can repeat
     * another. */
    HG_LIST(uint32_t) highest;
    hg_packer packer;
    char *words[MAX_WORDS + 1]; /* NULL past the last */
} problem_reader;

static bool read_amount(const char *word, double *amount, hg_error *error) {
    if (hg_number_parse(word, amount) && fabs(*amount) <= MAX_AMOUNT) return true;
    return HG_REFUSE(error, "'%s' is not a number between -1e15 and 1e15", word);
}

static bool read_cost(const char *word, double *cost, hg_error *error) {
    if (!read_amount(word, cost, error)) return false;
    if (*cost < 0) return HG_REFUSE(error, "the cost %s is negative; costs are 0 or more", word);
    return true;
}

static bool find(const hg_names *names, const char *kind, const char *name, uint32_t *index,
                 hg_error *error) {
    *index = hg_names_find(names, name);
    if (*index != HG_NONE) return true;
    return HG_REFUSE(error, "%s '%s' is not declared; declare it on an earlier line", kind, name);
}

static bool find_node(const problem_reader *r, hg_node_kind kind, const char *name, uint32_t *index,
                      hg_error *error) {
    return find(&r->nodes[kind], hg_node_kind_names[kind], name, index, error);
}

/* Enters a new name, and points `name` at a copy that lasts. */
static bool declare(problem_reader *r, hg_names *names, const char **name, size_t index,
                    hg_error *error) {
    if (hg_names_find(names, *name) != HG_NONE)
        return HG_REFUSE(error, "%s '%s' is declared twice; give each its own id", r->words[0],
                         *name);
    *name = hg_pool_text(&r->problem->pool, *name, error);
    if (!*name) return false;
    return hg_names_add(names, *name, (uint32_t)index, error);
}

static bool read_parcel(problem_reader *r, hg_error *error) {
    hg_problem_parcel parcel = {.name = r->words[1], .leave = HG_MUST};
    if (strcmp(r->words[2], "must") != 0 && !read_amount(r->words[2], &parcel.leave, error))
        return false;
    parcel.base = parcel.leave; /* and later the most that it can be worth */
    if (!declare(r, &r->parcels, &parcel.name, r->problem->parcels.count, error)) return false;
    if (!HG_APPEND(&r->problem->parcels, parcel, error)) return false;
    return HG_APPEND(&r->highest, 0, error);
}

/* HG_NODE_KINDS for a word that names none. */
static hg_node_kind kind_named(const char *word) {
    hg_node_kind kind = 0;
    while (kind < HG_NODE_KINDS && strcmp(word, hg_node_kind_names[kind]) != 0)
        kind++;
    return kind;
}

/* A setting or cableway names its parent before its cost. The others may name a road after it. */
static bool read_node(problem_reader *r, hg_error *error) {
    hg_node node = {.kind = kind_named(r->words[0]), .parent = HG_NONE, .name = r->words[1]};
    bool is_parent_first = node.kind >= HG_SETTING;
    const char *parent = r->words[is_parent_first ? 2 : 3], *slot = r->words[4];
    hg_node_kind parent_kind = is_parent_first ? node.kind - 1 : HG_ROAD;
    if (!read_cost(r->words[is_parent_first ? 3 : 2], &node.cost, error)) return false;
    if (parent && !find_node(r, parent_kind, parent, &node.parent, error)) return false;
    if (!declare(r, &r->nodes[node.kind], &node.name, r->problem->nodes.count, error)) return false;
    node.slot = slot ? hg_names_find(&r->slots, slot) : 0;
    if (node.slot == HG_NONE) {
        node.slot = (uint32_t)r->slots.count + 1;
        if (!declare(r, &r->slots, &slot, node.slot, error)) return false;
    }
    if (!HG_APPEND(&r->problem->nodes, node, error)) return false;
    return HG_APPEND(&r->yards, (yard_list){0}, error);
}

static bool read_yard(problem_reader *r, hg_error *error) {
    uint32_t cableway;
    hg_yard yard;
    double cost = NAN;
    if (!find_node(r, HG_CABLEWAY, r->words[1], &cableway, error)) return false;
    if (!find(&r->parcels, "parcel", r->words[2], &yard.parcel, error)) return false;
    if (!read_amount(r->words[3], &yard.value, error)) return false;
    if (r->words[4] && !read_cost(r->words[4], &cost, error)) return false;
    yard.cost = (float)cost;
    yard_list *yards = &r->yards.items[cableway];
    uint32_t *highest = &r->highest.items[yard.parcel];
    for (size_t i = 0; cableway <= *highest && i < yards->count; i++)
        if (yards->items[i].parcel == yard.parcel)
            return HG_REFUSE(error, "cableway '%s' yards parcel '%s' twice; keep one record",
                             r->words[1], r->words[2]);
    if (cableway > *highest) *highest = cableway;
    hg_problem_parcel *parcel = &r->problem->parcels.items[yard.parcel];
    parcel->base = hg_max(parcel->base, yard.value);
    return HG_APPEND(yards, yard, error);
}

/* Finds the node that two words name by its kind and id. `role` is what a wrong kind cannot be. */
static bool find_any_node(const problem_reader *r, char *const *words, const char *role,
                          uint32_t *node, hg_error *error) {
    hg_node_kind kind = kind_named(words[0]);
    if (kind < HG_NODE_KINDS) return find_node(r, kind, words[1], node, error);
    return HG_REFUSE(error, "'%s' cannot be %s; name a road, %slanding, setting or cableway",
                     words[0], role, r->format > 1 ? "shared, " : "");
}

static bool read_require(problem_reader *r, hg_error *error) {
    uint32_t node;
    if (!find_any_node(r, r->words + 1, "required", &node, error)) return false;
    r->problem->nodes.items[node].required = true;
    return true;
}

static bool read_need(problem_reader *r, hg_error *error) {
    uint32_t node, needed;
    if (!find_any_node(r, r->words + 1, "in a need", &node, error)) return false;
    if (!find_any_node(r, r->words + 3, "needed", &needed, error)) return false;
    return hg_problem_add_need(r->problem, node, needed, error);
}

static bool read_conflict(problem_reader *r, hg_error *error) {
    hg_conflict conflict;
    if (!find_node(r, HG_CABLEWAY, r->words[1], &conflict.a, error)) return false;
    if (!find_node(r, HG_CABLEWAY, r->words[2], &conflict.b, error)) return false;
    if (conflict.a == conflict.b)
        return HG_REFUSE(error, "cableway '%s' conflicts with itself; name two different ones",
                         r->words[1]);
    return HG_APPEND(&r->problem->conflicts, conflict, error);
}

static bool read_limit(problem_reader *r, hg_error *error) {
    double count;
    if (!hg_number_parse(r->words[2], &count)) count = 0;
    if (strcmp(r->words[1], "landings") != 0 || count < 1 || count > 1e9 || count != floor(count))
        return HG_REFUSE(error, "write 'limit landings N', with a whole N of 1 or more");
    r->problem->max_landings = (size_t)count;
    return true;
}

static const struct {
    const char *name, *form;
    size_t least_words, most_words;
    int format; /* the first that has it */
    bool (*read)(problem_reader *r, hg_error *error);
} RECORDS[] = {
    {"yard", "CABLEWAY PARCEL VALUE [COST]", 4, 5, 1, read_yard},
    {"parcel", "ID LEAVE", 3, 3, 1, read_parcel},
    {"road", "ID COST [PARENT]", 3, 4, 1, read_node},
    {"landing", "ID COST [ROAD]", 3, 4, 1, read_node},
    {"setting", "ID LANDING COST [SLOT]", 4, 5, 1, read_node},
    {"cableway", "ID SETTING COST", 4, 4, 1, read_node},
    {"require", "KIND ID", 3, 3, 1, read_require},
    {"conflict", "CABLEWAY CABLEWAY", 3, 3, 1, read_conflict},
    {"limit", "landings N", 3, 3, 1, read_limit},
    {"shared", "ID COST", 3, 3, 2, read_node},
    {"need", "KIND ID KIND ID", 5, 5, 2, read_need},
};

static bool read_header(problem_reader *r, size_t count, hg_error *error) {
    if (count != 2 || strcmp(r->words[0], "harvest-problem") != 0)
        return HG_REFUSE(error, "a problem file starts with 'harvest-problem 1'");
    if (strcmp(r->words[1], "1") == 0) r->format = 1;
    if (strcmp(r->words[1], "2") == 0) r->format = 2;
    if (r->format > 0) return true;
    return HG_REFUSE(error, "format %s is not known to this release, which reads formats 1 and 2",
                     r->words[1]);
}

static bool read_line(char *line, void *user, hg_error *error) {
    problem_reader *r = user;
    line[strcspn(line, "#")] = '\0';
    size_t count = 0;
    for (size_t i = 0; i <= MAX_WORDS; i++)
        count += (r->words[i] = hg_word_next(&line, " \t\r")) != NULL;
    if (!r->words[0]) return true;
    if (r->format == 0) return read_header(r, count, error);
    for (size_t i = 0; i < HG_COUNT(RECORDS); i++) {
        if (strcmp(r->words[0], RECORDS[i].name) != 0) continue;
        if (r->format < RECORDS[i].format)
            return HG_REFUSE(error, "'%s' is of format 2; start the file with 'harvest-problem 2'",
                             r->words[0]);
        if (count < RECORDS[i].least_words || count > RECORDS[i].most_words)
            return HG_REFUSE(error, "write '%s %s'", RECORDS[i].name, RECORDS[i].form);
        return RECORDS[i].read(r, error);
    }
    hg_nearest nearest = {.wanted = r->words[0]};
    for (size_t i = 0; i < HG_COUNT(RECORDS); i++)
        if (RECORDS[i].format <= r->format) hg_nearest_offer(&nearest, RECORDS[i].name);
    return HG_REFUSE(error, "unknown record '%s'; did you mean '%s'?", r->words[0], nearest.best);
}

/* Gives a cableway its yards, and makes its tiles. It rounds up, so that bounds hold. */
static bool pack_yards(problem_reader *r, hg_node *node, yard_list *yards, hg_error *error) {
    hg_pool *pool = &r->problem->pool;
    for (const hg_yard *yard = yards->items; yard < yards->items + yards->count; yard++) {
        double value = yard->value - r->problem->parcels.items[yard->parcel].base;
        float near = (float)value;
        hg_packer_add(&r->packer, yard->parcel, near < value ? nextafterf(near, INFINITY) : near);
    }
    node->yards = hg_pool_copy(pool, yards->items, yards->count, sizeof(hg_yard), error);
    if (!node->yards) return false;
    node->yard_count = (uint32_t)yards->count;
    free(yards->items); /* at once, so that a large problem is not held twice */
    yards->items = NULL;
    return hg_packer_finish(&r->packer, &node->tiles, pool, error);
}

static bool read_file(problem_reader *r, const char *path, hg_error *error) {
    hg_problem *problem = r->problem;
    if (!hg_file_read_lines(path, read_line, r, error)) return false;
    if (r->format == 0)
        return HG_REFUSE(error, "%s is empty; a problem file starts with 'harvest-problem 1'",
                         path);
    for (size_t i = 0; i < problem->parcels.count; i++)
        if (problem->parcels.items[i].base == HG_MUST) problem->parcels.items[i].base = 0;
    if (!hg_packer_start(&r->packer, problem->parcels.count, error)) return false;
    for (size_t i = 0; i < r->yards.count; i++) {
        if (r->yards.items[i].count == 0) continue;
        if (!pack_yards(r, &problem->nodes.items[i], &r->yards.items[i], error)) return false;
    }
    return true;
}

bool hg_problem_read(hg_problem *problem, const char *path, hg_error *error) {
    problem_reader r = {.problem = problem};
    bool ok = read_file(&r, path, error);
    for (size_t i = 0; i < r.yards.count; i++)
        free(r.yards.items[i].items);
    free(r.yards.items);
    free(r.highest.items);
    hg_packer_free(&r.packer);
    hg_names_free(&r.parcels);
    hg_names_free(&r.slots);
    for (size_t kind = 0; kind < HG_NODE_KINDS; kind++)
        hg_names_free(&r.nodes[kind]);
    return ok;
}
