/* Reads the text format of docs/problems.md. */
#include "base/file.h"
#include "optimise/problem.h"

#include <string.h>

enum { MAX_WORDS = 5 };

/* Beyond this, sums of doubles no longer hold small amounts. */
static const double MAX_AMOUNT = 1e15;

typedef HG_LIST(hg_yard) yard_list;

typedef struct {
    hg_problem *problem;
    bool has_header;
    hg_names parcels, slots, nodes[HG_NODE_KINDS];
    HG_LIST(yard_list) yards; /* by node */
    /* By parcel: the highest cableway that has it. Only a record for that one or a lower can repeat
     * another. */
    HG_LIST(uint32_t) highest;
    char *words[MAX_WORDS + 1]; /* NULL past the last */
} reader;

static bool read_amount(const char *word, double *amount, hg_error *error) {
    if (!hg_number_parse(word, amount) || fabs(*amount) > MAX_AMOUNT)
        return HG_REFUSE(error, "'%s' is not a number between -1e15 and 1e15", word);
    return true;
}

static bool read_cost(const char *word, double *cost, hg_error *error) {
    return read_amount(word, cost, error) &&
           (*cost >= 0 || HG_REFUSE(error, "the cost %s is negative; costs are 0 or more", word));
}

static bool find(const hg_names *names, const char *kind, const char *name, uint32_t *index,
                 hg_error *error) {
    *index = hg_names_find(names, name);
    return *index != HG_NONE ||
           HG_REFUSE(error, "%s '%s' is not declared; declare it on an earlier line", kind, name);
}

static bool find_node(const reader *r, hg_node_kind kind, const char *name, uint32_t *index,
                      hg_error *error) {
    return find(&r->nodes[kind], hg_node_kind_names[kind], name, index, error);
}

static const char *declare(reader *r, hg_names *names, const char *name, size_t index,
                           hg_error *error) {
    if (hg_names_find(names, name) != HG_NONE) {
        hg_error_set(error, HG_BAD_INPUT, "%s '%s' is declared twice; give each its own id",
                     r->words[0], name);
        return NULL;
    }
    const char *copy = hg_pool_text(&r->problem->pool, name, error);
    return copy && hg_names_add(names, copy, (uint32_t)index, error) ? copy : NULL;
}

static bool read_parcel(reader *r, hg_error *error) {
    hg_problem_parcel parcel = {.leave = HG_MUST};
    if (strcmp(r->words[2], "must") != 0 && !read_amount(r->words[2], &parcel.leave, error))
        return false;
    parcel.name = declare(r, &r->parcels, r->words[1], r->problem->parcels.count, error);
    return parcel.name && HG_APPEND(&r->problem->parcels, parcel, error) &&
           HG_APPEND(&r->highest, 0, error);
}

static bool add_node(reader *r, hg_node node, const char *cost, hg_node_kind parent_kind,
                     const char *parent, hg_error *error) {
    node.parent = HG_NONE;
    if (!read_cost(cost, &node.cost, error) ||
        (parent && !find_node(r, parent_kind, parent, &node.parent, error)))
        return false;
    node.name = declare(r, &r->nodes[node.kind], r->words[1], r->problem->nodes.count, error);
    return node.name && HG_APPEND(&r->problem->nodes, node, error) &&
           HG_APPEND(&r->yards, (yard_list){0}, error);
}

static bool read_road(reader *r, hg_error *error) {
    return add_node(r, (hg_node){.kind = HG_ROAD}, r->words[2], HG_ROAD, r->words[3], error);
}

static bool read_landing(reader *r, hg_error *error) {
    return add_node(r, (hg_node){.kind = HG_LANDING}, r->words[2], HG_ROAD, r->words[3], error);
}

static bool read_setting(reader *r, hg_error *error) {
    hg_node node = {.kind = HG_SETTING};
    const char *slot = r->words[4];
    if (slot) {
        if (hg_names_find(&r->slots, slot) == HG_NONE &&
            !declare(r, &r->slots, slot, r->slots.count + 1, error))
            return false;
        node.slot = hg_names_find(&r->slots, slot);
    }
    return add_node(r, node, r->words[3], HG_LANDING, r->words[2], error);
}

static bool read_cableway(reader *r, hg_error *error) {
    return add_node(r, (hg_node){.kind = HG_CABLEWAY}, r->words[3], HG_SETTING, r->words[2], error);
}

static bool read_yard(reader *r, hg_error *error) {
    uint32_t cableway;
    hg_yard yard;
    double cost = NAN;
    if (!find_node(r, HG_CABLEWAY, r->words[1], &cableway, error) ||
        !find(&r->parcels, "parcel", r->words[2], &yard.parcel, error) ||
        !read_amount(r->words[3], &yard.value, error) ||
        (r->words[4] && !read_cost(r->words[4], &cost, error)))
        return false;
    yard.cost = (float)cost;
    yard_list *yards = &r->yards.items[cableway];
    uint32_t *highest = &r->highest.items[yard.parcel];
    for (size_t i = 0; cableway <= *highest && i < yards->count; i++)
        if (yards->items[i].parcel == yard.parcel)
            return HG_REFUSE(error, "cableway '%s' yards parcel '%s' twice; keep one record",
                             r->words[1], r->words[2]);
    if (cableway > *highest) *highest = cableway;
    return HG_APPEND(yards, yard, error);
}

static bool read_require(reader *r, hg_error *error) {
    for (hg_node_kind kind = HG_ROAD; kind < HG_NODE_KINDS; kind++)
        if (strcmp(r->words[1], hg_node_kind_names[kind]) == 0) {
            uint32_t node;
            if (!find_node(r, kind, r->words[2], &node, error)) return false;
            r->problem->nodes.items[node].required = true;
            return true;
        }
    return HG_REFUSE(error, "'%s' cannot be required; name a road, landing, setting or cableway",
                     r->words[1]);
}

static bool read_conflict(reader *r, hg_error *error) {
    hg_conflict conflict;
    if (!find_node(r, HG_CABLEWAY, r->words[1], &conflict.a, error) ||
        !find_node(r, HG_CABLEWAY, r->words[2], &conflict.b, error))
        return false;
    if (conflict.a == conflict.b)
        return HG_REFUSE(error, "cableway '%s' conflicts with itself; name two different ones",
                         r->words[1]);
    return HG_APPEND(&r->problem->conflicts, conflict, error);
}

static bool read_limit(reader *r, hg_error *error) {
    double count;
    if (strcmp(r->words[1], "landings") != 0 || !hg_number_parse(r->words[2], &count) ||
        count < 1 || count > 1e9 || count != floor(count))
        return HG_REFUSE(error, "write 'limit landings N', with a whole N of 1 or more");
    r->problem->max_landings = (size_t)count;
    return true;
}

static const struct {
    const char *name, *form;
    size_t least_words, most_words;
    bool (*read)(reader *r, hg_error *error);
} RECORDS[] = {
    {"yard", "CABLEWAY PARCEL VALUE [COST]", 4, 5, read_yard},
    {"parcel", "ID LEAVE", 3, 3, read_parcel},
    {"road", "ID COST [PARENT]", 3, 4, read_road},
    {"landing", "ID COST [ROAD]", 3, 4, read_landing},
    {"setting", "ID LANDING COST [SLOT]", 4, 5, read_setting},
    {"cableway", "ID SETTING COST", 4, 4, read_cableway},
    {"require", "KIND ID", 3, 3, read_require},
    {"conflict", "CABLEWAY CABLEWAY", 3, 3, read_conflict},
    {"limit", "landings N", 3, 3, read_limit},
};

static bool read_header(reader *r, size_t count, hg_error *error) {
    if (count != 2 || strcmp(r->words[0], "harvest-problem") != 0)
        return HG_REFUSE(error, "a problem file starts with 'harvest-problem 1'");
    if (strcmp(r->words[1], "1") != 0)
        return HG_REFUSE(error, "format %s is not known to this release, which reads format 1",
                         r->words[1]);
    r->has_header = true;
    return true;
}

static bool read_line(char *line, void *user, hg_error *error) {
    reader *r = user;
    line[strcspn(line, "#")] = '\0';
    size_t count = 0;
    for (size_t i = 0; i <= MAX_WORDS; i++)
        count += (r->words[i] = hg_word_next(&line, " \t\r")) != NULL;
    if (!r->words[0]) return true;
    if (!r->has_header) return read_header(r, count, error);
    for (size_t i = 0; i < HG_COUNT(RECORDS); i++) {
        if (strcmp(r->words[0], RECORDS[i].name) != 0) continue;
        if (count < RECORDS[i].least_words || count > RECORDS[i].most_words)
            return HG_REFUSE(error, "write '%s %s'", RECORDS[i].name, RECORDS[i].form);
        return RECORDS[i].read(r, error);
    }
    hg_nearest nearest = {.wanted = r->words[0]};
    for (size_t i = 0; i < HG_COUNT(RECORDS); i++)
        hg_nearest_offer(&nearest, RECORDS[i].name);
    return HG_REFUSE(error, "unknown record '%s'; did you mean '%s'?", r->words[0], nearest.best);
}

bool hg_problem_read(hg_problem *problem, const char *path, hg_error *error) {
    reader r = {.problem = problem};
    bool ok = hg_file_read_lines(path, read_line, &r, error);
    if (ok && !r.has_header)
        ok = HG_REFUSE(error, "%s is empty; a problem file starts with 'harvest-problem 1'", path);
    for (size_t i = 0; i < r.yards.count; i++) {
        yard_list yards = r.yards.items[i];
        if (ok && yards.count > 0) {
            hg_node *node = &problem->nodes.items[i];
            node->yards =
                hg_pool_copy(&problem->pool, yards.items, yards.count, sizeof *yards.items, error);
            node->yard_count = (uint32_t)yards.count;
            ok = node->yards != NULL;
        }
        free(yards.items);
    }
    free(r.yards.items);
    free(r.highest.items);
    hg_names_free(&r.parcels);
    hg_names_free(&r.slots);
    for (size_t kind = 0; kind < HG_NODE_KINDS; kind++)
        hg_names_free(&r.nodes[kind]);
    return ok && hg_problem_pack(problem, error);
}
