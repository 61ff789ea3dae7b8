#include "optimise/search/lanes.h"

#include "base/random.h"
#include "optimise/rules/ropes.h"

/* What moves of single lines get, as shares of what moves of settings get. */
static const double LINE_WORK = 0.3, LINE_HEAT = 0.1;

/* Of any move, even one that finds nothing to change. */
enum { MOVE_WORK = 200 };

bool hg_lanes_start(hg_lanes *lanes, const hg_layout *model, const hg_field *field,
                    const hg_guide *guide, uint64_t seed, hg_error *error) {
    for (size_t i = 0; i < HG_SEARCH_LANES; i++) {
        if (!hg_mover_start(&lanes->lanes[i].mover, model, field, guide, error)) return false;
        lanes->lanes[i].mover.random = hg_random_bits(&seed);
    }
    return true;
}

void hg_lanes_free(hg_lanes *lanes) {
    for (size_t i = 0; i < HG_SEARCH_LANES; i++) {
        hg_mover_free(&lanes->lanes[i].mover);
        free(lanes->lanes[i].choices.items);
        free(lanes->lanes[i].moves.items);
    }
    free(lanes->joined.items);
}

static bool join_as(hg_lanes *lanes, const hg_layout *layout, hg_error *error) {
    for (size_t i = 0; i < HG_SEARCH_LANES; i++)
        if (lanes->lanes[i].mover.layout.failed) return HG_NO_MEMORY(error);
    lanes->value = layout->value;
    return hg_layout_save(layout, &lanes->joined, error);
}

bool hg_lanes_build(hg_lanes *lanes, hg_error *error) {
    for (size_t i = 0; i < HG_SEARCH_LANES; i++) {
        hg_mover *mover = &lanes->lanes[i].mover;
#pragma omp task firstprivate(mover)
        {
            hg_move_build(mover);
            hg_layout_commit(&mover->layout);
        }
    }
#pragma omp taskwait
    const hg_layout *best = &lanes->lanes[0].mover.layout;
    for (size_t i = 1; i < HG_SEARCH_LANES; i++)
        if (lanes->lanes[i].mover.layout.value > best->value) best = &lanes->lanes[i].mover.layout;
    return join_as(lanes, best, error);
}

bool hg_lanes_offer(hg_lanes *lanes, const hg_choices *choices, hg_error *error) {
    hg_mover *mover = &lanes->lanes[0].mover;
    hg_layout *layout = &mover->layout;
    hg_layout_restore(layout, &(hg_choices){0});
    for (size_t i = 0; i < choices->count; i++)
        if (!layout->pinned[choices->items[i].line]) hg_layout_set(layout, choices->items[i]);
    hg_ropes_untangle(layout);
    hg_descend(&mover->descent, 0);
    hg_layout_commit(layout);
    return layout->value <= lanes->value || join_as(lanes, layout, error);
}

/* Notes each line that ends otherwise than it began. A line's first change tells how it began. */
static void keep_move(hg_lane *lane) {
    hg_layout *layout = &lane->mover.layout;
    hg_set *seen = &layout->disturbed;
    size_t first = lane->choices.count;
    hg_set_clear(seen);
    for (size_t i = 0; i < layout->changes.count; i++) {
        hg_choice before = layout->changes.items[i],
                  after = {before.line, layout->reaches_m[before.line]};
        if (!hg_set_has(seen, before.line) && after.reach_m != before.reach_m)
            layout->failed |= !HG_APPEND(&lane->choices, after, NULL);
        hg_set_add(seen, before.line);
    }
    hg_kept_move move = {lane->choices.count, layout->gain};
    if (move.end > first) layout->failed |= !HG_APPEND(&lane->moves, move, NULL);
    lane->gain += layout->gain;
    hg_layout_commit(layout);
}

static void run_lane(hg_lane *lane, const hg_choices *start, uint64_t work, double heat) {
    hg_mover *mover = &lane->mover;
    hg_layout *layout = &mover->layout;
    lane->choices.count = lane->moves.count = 0;
    lane->gain = 0;
    hg_layout_restore(layout, start);
    lane->allowed += work;
    while (lane->line_work + lane->setting_work < lane->allowed && !layout->failed) {
        uint64_t before = layout->work;
        bool of_lines = (double)lane->line_work < LINE_WORK * (double)lane->setting_work;
        (of_lines ? hg_move_lines : hg_move_settings)(mover);
        double least = heat * (of_lines ? LINE_HEAT : 1) * log(1 - hg_random_share(&mover->random));
        if (layout->gain > least + layout->tree->tolerance)
            keep_move(lane);
        else
            hg_layout_undo(layout);
        layout->work += MOVE_WORK;
        *(of_lines ? &lane->line_work : &lane->setting_work) += layout->work - before;
    }
}

/* Shortens before it lengthens, so that the move's own lines are never in each other's way. */
static bool replay(hg_layout *layout, const hg_choice *choices, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (choices[i].reach_m < layout->reaches_m[choices[i].line])
            hg_layout_set(layout, choices[i]);
    for (size_t i = 0; i < count; i++) {
        if (choices[i].reach_m <= layout->reaches_m[choices[i].line]) continue;
        if (hg_layout_open_cost(layout, choices[i].line) == INFINITY) return false;
        hg_ropes_rig(layout, choices[i]);
    }
    hg_layout_prune(layout);
    return true;
}

/* A move is taken over if it gains here too, or loses no more than it did in its lane. */
static void take_moves(hg_layout *layout, const hg_lane *lane) {
    for (size_t i = 0, first = 0; i < lane->moves.count; first = lane->moves.items[i++].end) {
        hg_kept_move move = lane->moves.items[i];
        if (replay(layout, lane->choices.items + first, move.end - first) &&
            layout->gain > hg_min(0, move.gain * 1.001))
            hg_layout_commit(layout);
        else
            hg_layout_undo(layout);
    }
}

bool hg_lanes_round(hg_lanes *lanes, uint64_t work, double heat, hg_error *error) {
    for (size_t i = 0; i < HG_SEARCH_LANES; i++) {
#pragma omp task firstprivate(lanes, i, work, heat)
        run_lane(&lanes->lanes[i], &lanes->joined, work, heat);
    }
#pragma omp taskwait
    hg_lane *best = lanes->lanes;
    for (size_t i = 1; i < HG_SEARCH_LANES; i++)
        best = lanes->lanes[i].gain > best->gain ? &lanes->lanes[i] : best;
    for (size_t i = 0; i < HG_SEARCH_LANES; i++)
        if (&lanes->lanes[i] != best) take_moves(&best->mover.layout, &lanes->lanes[i]);
    return join_as(lanes, &best->mover.layout, error);
}

hg_layout *hg_lanes_layout(hg_lanes *lanes) {
    hg_layout_restore(&lanes->lanes[0].mover.layout, &lanes->joined);
    return &lanes->lanes[0].mover.layout;
}
