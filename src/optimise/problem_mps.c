/* Writes a problem as a mixed-integer model in free MPS. docs/problems.md names its rows and
 * columns. */
#include "base/pending_file.h"
#include "optimise/graph.h"

enum { FLUSH_BYTES = 1 << 20 };

typedef struct {
    hg_graph graph;
    hg_pending_file draft;
    hg_text text;
    hg_group *parcels;   /* by node: those for which it has a row */
    hg_groups conflicts; /* by cableway */
    hg_set path;         /* all that the cableway at hand needs */
    hg_arena arena;
} mps_writer;

static bool flush(mps_writer *e, size_t least) {
    if (e->text.count < least) return true;
    bool ok = hg_pending_file_write(&e->draft, &e->text, e->arena.error);
    hg_text_clear(&e->text);
    return ok;
}

/* Whether a node has a `via` row for each parcel. If only one child or one slot needs it, their
 * rows imply its own. */
static bool has_rows(const hg_graph *graph, uint32_t node) {
    hg_group children = hg_graph_children(graph, node);
    if (graph->nodes[node].kind == HG_CABLEWAY) return true;
    if (hg_graph_dependants(graph, node).count > 0) return true;
    for (size_t i = 0; i < children.count; i++)
        if (graph->slot_head[children.items[i]] != children.items[0]) return true;
    return false;
}

/* A node has rows for the parcels of the cableways that need it, which come later in the list. */
static bool list_parcels(mps_writer *e) {
    const hg_graph *graph = &e->graph;
    hg_set found;
    if (!hg_arena_set(&e->arena, &found, graph->parcel_count)) return false;
    if (!HG_ARENA_ARRAY(&e->arena, e->parcels, graph->node_count)) return false;
    for (uint32_t node = (uint32_t)graph->node_count; node-- > 0;) {
        hg_group children = hg_graph_children(graph, node);
        hg_group dependants = hg_graph_dependants(graph, node);
        for (hg_tile_walk walk = {0}; hg_tiles_next(&graph->nodes[node].tiles, &walk);)
            hg_set_add(&found, walk.parcel);
        for (size_t i = 0; i < children.count; i++)
            hg_set_add_all(&found, e->parcels[children.items[i]]);
        for (size_t i = 0; i < dependants.count; i++)
            hg_set_add_all(&found, e->parcels[dependants.items[i]]);
        if (!hg_arena_keep(&e->arena, &found, &e->parcels[node])) return false;
    }
    for (uint32_t node = 0; node < graph->node_count; node++)
        if (!has_rows(graph, node)) e->parcels[node].count = 0;
    return true;
}

static bool write_rows(mps_writer *e) {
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
        hg_group parcels = e->parcels[node];
        if (graph->nodes[node].parent != HG_NONE && graph->slot_head[node] == node)
            hg_text_format(&e->text, " L needs%u\n", node);
        for (size_t i = 0; i < graph->nodes[node].further_count; i++)
            hg_text_format(&e->text, " L needs%u_%u\n", node, graph->nodes[node].further[i]);
        for (size_t i = 0; i < parcels.count; i++)
            hg_text_format(&e->text, " L via%u_%u\n", node, parcels.items[i]);
        if (!flush(e, FLUSH_BYTES)) return false;
    }
    return true;
}

/* Writes the column of a node's opening. */
static void write_opening(mps_writer *e, uint32_t node) {
    const hg_graph *graph = &e->graph;
    hg_group children = hg_graph_children(graph, node), parcels = e->parcels[node],
             conflicts = hg_groups_get(&e->conflicts, node),
             dependants = hg_graph_dependants(graph, node);
    hg_text_format(&e->text, " y%u loss %.15g\n", node, graph->nodes[node].cost);
    if (graph->nodes[node].parent != HG_NONE)
        hg_text_format(&e->text, " y%u needs%u 1\n", node, graph->slot_head[node]);
    if (graph->nodes[node].kind == HG_LANDING && graph->problem->max_landings)
        hg_text_format(&e->text, " y%u landings 1\n", node);
    for (size_t i = 0; i < children.count; i++)
        if (graph->slot_head[children.items[i]] == children.items[i])
            hg_text_format(&e->text, " y%u needs%u -1\n", node, children.items[i]);
    for (size_t i = 0; i < graph->nodes[node].further_count; i++)
        hg_text_format(&e->text, " y%u needs%u_%u 1\n", node, node, graph->nodes[node].further[i]);
    for (size_t i = 0; i < dependants.count; i++)
        hg_text_format(&e->text, " y%u needs%u_%u -1\n", node, dependants.items[i], node);
    for (size_t i = 0; i < conflicts.count; i++)
        hg_text_format(&e->text, " y%u conflict%u 1\n", node, conflicts.items[i]);
    for (size_t i = 0; i < parcels.count; i++)
        hg_text_format(&e->text, " y%u via%u_%u -1\n", node, node, parcels.items[i]);
}

static void write_yards(mps_writer *e, uint32_t line) {
    const hg_graph *graph = &e->graph;
    hg_graph_needs(graph, line, NULL, &e->path);
    for (hg_yard_walk walk = {0}; hg_problem_next_yard(graph->problem, line, &walk);) {
        uint32_t parcel = walk.yard.parcel;
        hg_text_format(&e->text, " x%u_%u loss %.15g once%u 1\n", line, parcel, 0 - walk.yard.value,
                       parcel);
        for (size_t i = 0; i < e->path.count; i++)
            if (e->parcels[e->path.items[i]].count > 0)
                hg_text_format(&e->text, " x%u_%u via%u_%u 1\n", line, parcel, e->path.items[i],
                               parcel);
    }
}

static bool write_columns(mps_writer *e) {
    const hg_graph *graph = &e->graph;
    hg_text_add(&e->text, "COLUMNS\n first 'MARKER' 'INTORG'\n");
    for (uint32_t node = 0; node < graph->node_count; node++) {
        write_opening(e, node);
        if (!flush(e, FLUSH_BYTES)) return false;
    }
    hg_text_add(&e->text, " last 'MARKER' 'INTEND'\n");
    for (uint32_t line = 0; line < graph->node_count; line++) {
        write_yards(e, line);
        if (!flush(e, FLUSH_BYTES)) return false;
    }
    for (size_t i = 0; i < graph->parcel_count; i++)
        if (!hg_graph_is_must(graph, i))
            hg_text_format(&e->text, " left%zu loss %.15g once%zu 1\n", i,
                           0 - graph->problem->parcels.items[i].leave, i);
    return true;
}

static void write_limits(mps_writer *e) {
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

static bool write_model(mps_writer *e, const hg_problem *problem, const char *path,
                        bool overwrite) {
    if (!hg_pending_file_start(&e->draft, path, overwrite, e->arena.error)) return false;
    if (!hg_graph_build(&e->graph, problem, &e->arena)) return false;
    if (!hg_arena_set(&e->arena, &e->path, problem->nodes.count)) return false;
    if (!list_parcels(e)) return false;
    for (uint32_t i = 0; i < problem->conflicts.count; i++) {
        hg_arena_link(&e->arena, problem->conflicts.items[i].a, i);
        hg_arena_link(&e->arena, problem->conflicts.items[i].b, i);
    }
    if (!hg_arena_groups(&e->arena, &e->conflicts, problem->nodes.count)) return false;
    if (!write_rows(e)) return false;
    if (!write_columns(e)) return false;
    write_limits(e);
    if (!flush(e, 0)) return false;
    return hg_pending_file_publish(&e->draft, e->arena.error);
}

bool hg_problem_write_mps(const hg_problem *problem, const char *path, bool overwrite,
                          hg_error *error) {
    mps_writer e = {.arena.error = error};
    bool ok = write_model(&e, problem, path, overwrite);
    hg_text_free(&e.text);
    hg_pending_file_free(&e.draft);
    hg_arena_free(&e.arena);
    return ok;
}
