/* Writes a problem as a mixed-integer model in free MPS. docs/problems.md names its rows and
 * columns. */
#include "base/draft.h"
#include "optimise/graph.h"

enum { FLUSH_BYTES = 1 << 20 };

typedef struct {
    hg_graph graph;
    hg_draft draft;
    hg_text text;
    hg_groups parcels;   /* by node: those for which it has a row */
    hg_groups conflicts; /* by cableway */
    hg_error *error;
    hg_pool pool;
} exporter;

static bool flush(exporter *e, size_t least) {
    if (e->text.count < least) return true;
    bool ok = hg_draft_write(&e->draft, &e->text, e->error);
    hg_text_clear(&e->text);
    return ok;
}

/* A node with one child, or one slot, needs no rows: those of its children imply them. */
static bool has_rows(const hg_graph *graph, uint32_t node) {
    hg_group children = hg_graph_children(graph, node);
    if (graph->nodes[node].kind != HG_LANDING)
        return graph->nodes[node].kind == HG_CABLEWAY || children.count > 1;
    for (size_t i = 0; i < children.count; i++)
        if (graph->slot_head[children.items[i]] != children.items[0]) return true;
    return false;
}

/* Going backwards finds each child's parcels listed. */
static bool list_parcels(exporter *e, hg_links *links) {
    const hg_graph *graph = &e->graph;
    hg_set found;
    size_t *ends;
    if (!HG_RESERVE(links, 1, e->error) ||
        !hg_set_start(&found, graph->parcel_count, &e->pool, e->error) ||
        !HG_POOL_ARRAY(&e->pool, ends, graph->node_count + 1, e->error))
        return false;
    for (uint32_t node = (uint32_t)graph->node_count; node-- > 0;) {
        hg_group children = hg_graph_children(graph, node);
        for (hg_tile_walk walk = {0}; hg_tiles_next(&graph->nodes[node].tiles, &walk);)
            hg_set_add(&found, walk.parcel);
        for (size_t i = 0; i < children.count; i++)
            for (size_t k = ends[children.items[i] + 1]; k < ends[children.items[i]]; k++)
                hg_set_add(&found, links->items[k].item);
        if (!HG_RESERVE(links, found.count, e->error)) return false;
        for (size_t i = 0; i < found.count; i++)
            links->items[links->count++] = (hg_link){node, found.items[i]};
        ends[node] = links->count;
        hg_set_clear(&found);
    }
    return hg_groups_make(&e->parcels, links, graph->node_count, &e->pool, e->error);
}

static bool list_conflicts(exporter *e, hg_links *links) {
    for (uint32_t i = 0; i < e->graph.problem->conflicts.count; i++) {
        hg_conflict conflict = e->graph.problem->conflicts.items[i];
        hg_link a = {conflict.a, i}, b = {conflict.b, i};
        if (!HG_APPEND(links, a, e->error) || !HG_APPEND(links, b, e->error)) return false;
    }
    return hg_groups_make(&e->conflicts, links, e->graph.node_count, &e->pool, e->error);
}

static hg_group rows_of(const exporter *e, uint32_t node) {
    return has_rows(&e->graph, node) ? hg_groups_get(&e->parcels, node) : (hg_group){NULL, 0};
}

/* The node whose name the row bears that ties this one to its parent. */
static uint32_t tie_of(const hg_graph *graph, uint32_t node) {
    return graph->nodes[node].kind == HG_SETTING ? graph->slot_head[node] : node;
}

static bool write_rows(exporter *e) {
    const hg_graph *graph = &e->graph;
    hg_text_add(&e->text, "* Minimises the negative of the layout's value.\n");
    for (uint32_t node = 0; node < graph->node_count; node++)
        if (graph->nodes[node].name)
            hg_text_format(&e->text, "* y%u is %s %.200s\n", node,
                           hg_node_kind_names[graph->nodes[node].kind], graph->nodes[node].name);
    hg_text_add(&e->text, "NAME harvest FREE\nROWS\n N loss\n");
    for (size_t parcel = 0; parcel < graph->parcel_count; parcel++)
        hg_text_format(&e->text, " E once%zu\n", parcel);
    for (size_t i = 0; i < graph->problem->conflicts.count; i++)
        hg_text_format(&e->text, " L conflict%zu\n", i);
    hg_text_add(&e->text, graph->problem->max_landings ? " L landings\n" : "");
    for (uint32_t node = 0; node < graph->node_count; node++) {
        hg_group parcels = rows_of(e, node);
        if (graph->nodes[node].parent != HG_NONE && tie_of(graph, node) == node)
            hg_text_format(&e->text, " L needs%u\n", node);
        for (size_t i = 0; i < parcels.count; i++)
            hg_text_format(&e->text, " L via%u_%u\n", node, parcels.items[i]);
        if (!flush(e, FLUSH_BYTES)) return false;
    }
    return true;
}

static void write_opening(exporter *e, uint32_t node) {
    const hg_graph *graph = &e->graph;
    hg_group children = hg_graph_children(graph, node), parcels = rows_of(e, node),
             conflicts = hg_groups_get(&e->conflicts, node);
    hg_text_format(&e->text, " y%u loss %.15g\n", node, graph->nodes[node].cost);
    if (graph->nodes[node].parent != HG_NONE)
        hg_text_format(&e->text, " y%u needs%u 1\n", node, tie_of(graph, node));
    if (graph->nodes[node].kind == HG_LANDING && graph->problem->max_landings)
        hg_text_format(&e->text, " y%u landings 1\n", node);
    for (size_t i = 0; i < children.count; i++)
        if (tie_of(graph, children.items[i]) == children.items[i])
            hg_text_format(&e->text, " y%u needs%u -1\n", node, children.items[i]);
    for (size_t i = 0; i < conflicts.count; i++)
        hg_text_format(&e->text, " y%u conflict%u 1\n", node, conflicts.items[i]);
    for (size_t i = 0; i < parcels.count; i++)
        hg_text_format(&e->text, " y%u via%u_%u -1\n", node, node, parcels.items[i]);
}

static void write_yards(exporter *e, uint32_t line) {
    const hg_graph *graph = &e->graph;
    for (hg_yard_walk walk = {0}; hg_problem_next_yard(graph->problem, line, &walk);) {
        uint32_t parcel = walk.yard.parcel;
        hg_text_format(&e->text, " x%u_%u loss %.15g once%u 1\n", line, parcel, 0 - walk.yard.value,
                       parcel);
        for (uint32_t node = line; node != HG_NONE; node = graph->nodes[node].parent)
            if (has_rows(graph, node))
                hg_text_format(&e->text, " x%u_%u via%u_%u 1\n", line, parcel, node, parcel);
    }
}

static bool write_columns(exporter *e) {
    const hg_graph *graph = &e->graph;
    bool ok = true;
    hg_text_add(&e->text, "COLUMNS\n first 'MARKER' 'INTORG'\n");
    for (uint32_t node = 0; ok && node < graph->node_count; node++) {
        write_opening(e, node);
        ok = flush(e, FLUSH_BYTES);
    }
    hg_text_add(&e->text, " last 'MARKER' 'INTEND'\n");
    for (uint32_t line = 0; ok && line < graph->node_count; line++) {
        write_yards(e, line);
        ok = flush(e, FLUSH_BYTES);
    }
    for (size_t i = 0; i < graph->parcel_count; i++)
        if (!hg_graph_is_must(graph, i))
            hg_text_format(&e->text, " left%zu loss %.15g once%zu 1\n", i,
                           0 - graph->problem->parcels.items[i].leave, i);
    return ok;
}

static void write_limits(exporter *e) {
    const hg_graph *graph = &e->graph;
    hg_text_add(&e->text, "RHS\n");
    for (size_t parcel = 0; parcel < graph->parcel_count; parcel++)
        hg_text_format(&e->text, " rhs once%zu 1\n", parcel);
    for (size_t i = 0; i < graph->problem->conflicts.count; i++)
        hg_text_format(&e->text, " rhs conflict%zu 1\n", i);
    if (graph->problem->max_landings)
        hg_text_format(&e->text, " rhs landings %zu\n", graph->problem->max_landings);
    hg_text_add(&e->text, "BOUNDS\n");
    for (uint32_t node = 0; node < graph->node_count; node++)
        hg_text_format(&e->text, " %s bound y%u 1\n", graph->nodes[node].required ? "FX" : "UP",
                       node);
    hg_text_add(&e->text, "ENDATA\n");
}

bool hg_problem_write_mps(const hg_problem *problem, const char *path, bool overwrite,
                          hg_error *error) {
    exporter e = {.error = error};
    hg_links links = {0};
    bool ok = hg_draft_start(&e.draft, path, overwrite, error) &&
              hg_graph_build(&e.graph, problem, error) && list_parcels(&e, &links) &&
              list_conflicts(&e, &links) && write_rows(&e) && write_columns(&e);
    if (ok) write_limits(&e);
    ok = ok && flush(&e, 0) && hg_draft_publish(&e.draft, error);
    free(links.items);
    hg_text_free(&e.text);
    hg_draft_free(&e.draft);
    hg_graph_free(&e.graph);
    hg_pool_free(&e.pool);
    return ok;
}
