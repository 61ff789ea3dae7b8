/* Writes the text format of docs/problems.md. Millions of lines make printf too slow. */
#include "base/pending_file.h"
#include "optimise/problem.h"

enum { FLUSH_BYTES = 1 << 20 };

/* Adds `digits` with its last `decimals` digits behind a point. */
static void add_digits(hg_text *text, uint64_t digits, int decimals) {
    char buffer[24], *end = buffer + sizeof buffer, *at = end;
    for (int place = 0; digits > 0 || place <= decimals; place++, digits /= 10) {
        if (place == decimals && place > 0) *--at = '.';
        *--at = (char)('0' + digits % 10);
    }
    hg_text_bytes(text, at, (size_t)(end - at));
}

static void add_amount(hg_text *text, double amount) {
    if (amount != hg_problem_round(amount) || fabs(amount) > 1e12) {
        hg_text_format(text, " %.17g", amount);
        return;
    }
    hg_text_add(text, amount < 0 ? " -" : " ");
    add_digits(text, (uint64_t)rint(fabs(amount) * 1000), 3);
}

static void add_id(hg_text *text, const char *name, char initial, size_t index) {
    hg_text_bytes(text, " ", 1);
    hg_text_add(text, name ? name : (char[]){initial, '\0'});
    if (!name) add_digits(text, index, 0);
}

static void add_node_id(hg_text *text, const hg_problem *problem, size_t index) {
    const hg_node *node = &problem->nodes.items[index];
    add_id(text, node->name, hg_node_kind_names[node->kind][0], index);
}

static void add_kind_and_id(hg_text *text, const char *before, const hg_problem *problem,
                            size_t index) {
    hg_text_add(text, before);
    hg_text_add(text, hg_node_kind_names[problem->nodes.items[index].kind]);
    add_node_id(text, problem, index);
}

static void add_need(hg_text *text, const hg_problem *problem, size_t index, size_t needed) {
    add_kind_and_id(text, "\nneed ", problem, index);
    add_kind_and_id(text, " ", problem, needed);
}

static void add_node(hg_text *text, const hg_problem *problem, size_t index) {
    const hg_node *node = &problem->nodes.items[index];
    add_kind_and_id(text, "", problem, index);
    if (node->kind >= HG_SETTING) add_node_id(text, problem, node->parent);
    add_amount(text, node->cost);
    if (node->kind < HG_SETTING && node->parent != HG_NONE) {
        /* A road or landing names its parent only if that is a road. Else that is its first need.
         */
        if (problem->nodes.items[node->parent].kind == HG_SHARED_COST ||
            node->kind == HG_SHARED_COST)
            add_need(text, problem, index, node->parent);
        else
            add_node_id(text, problem, node->parent);
    }
    if (node->slot != 0) hg_text_format(text, " slot%u", (unsigned)node->slot);
    for (size_t i = 0; i < node->further_count; i++)
        add_need(text, problem, index, node->further[i]);
    if (node->required) add_kind_and_id(text, "\nrequire ", problem, index);
    for (hg_yard_walk walk = {0}; hg_problem_next_yard(problem, index, &walk);) {
        hg_yard yard = walk.yard;
        hg_text_add(text, "\nyard");
        add_node_id(text, problem, index);
        add_id(text, problem->parcels.items[yard.parcel].name, 'p', yard.parcel);
        add_amount(text, node->yards ? yard.value : hg_problem_round(yard.value));
        if (!isnan(yard.cost)) add_amount(text, hg_problem_round(yard.cost));
    }
    hg_text_add(text, "\n");
}

static void add_parcels(hg_text *text, const hg_problem *problem) {
    for (size_t i = 0; i < problem->parcels.count; i++) {
        const hg_problem_parcel *parcel = &problem->parcels.items[i];
        hg_text_add(text, "parcel");
        add_id(text, parcel->name, 'p', i);
        if (parcel->leave == HG_MUST)
            hg_text_add(text, " must");
        else
            add_amount(text, parcel->leave);
        hg_text_add(text, "\n");
    }
}

/* The lowest format that can hold the problem, so that older releases read what they can. */
static int format_of(const hg_problem *problem) {
    const hg_node *nodes = problem->nodes.items;
    for (size_t i = 0; i < problem->nodes.count; i++)
        if (nodes[i].kind == HG_SHARED_COST || nodes[i].further_count > 0) return 2;
    return 1;
}

static bool write_records(const hg_problem *problem, hg_pending_file *draft, hg_text *text,
                          hg_error *error) {
    hg_text_format(text, "harvest-problem %d\n", format_of(problem));
    add_parcels(text, problem);
    for (size_t i = 0; i < problem->nodes.count; i++) {
        add_node(text, problem, i);
        if (text->count < FLUSH_BYTES) continue;
        if (!hg_pending_file_write(draft, text, error)) return false;
        hg_text_clear(text);
    }
    for (size_t i = 0; i < problem->conflicts.count; i++) {
        hg_text_add(text, "conflict");
        add_node_id(text, problem, problem->conflicts.items[i].a);
        add_node_id(text, problem, problem->conflicts.items[i].b);
        hg_text_add(text, "\n");
    }
    if (problem->max_landings > 0)
        hg_text_format(text, "limit landings %zu\n", problem->max_landings);
    if (!hg_pending_file_write(draft, text, error)) return false;
    return hg_pending_file_publish(draft, error);
}

bool hg_problem_write(const hg_problem *problem, const char *path, bool overwrite,
                      hg_error *error) {
    hg_pending_file draft;
    hg_text text = {0};
    bool ok = hg_pending_file_start(&draft, path, overwrite, error);
    if (ok) ok = write_records(problem, &draft, &text, error);
    hg_text_free(&text);
    hg_pending_file_free(&draft);
    return ok;
}
