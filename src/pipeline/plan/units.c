/* What has become of each unit. */
#include "pipeline/plan/builder.h"

#include "pipeline/candidates/finder.h"
#include "pipeline/reasons/reasons.h"

#include <ctype.h>

typedef struct {
    const hg_unit_survey *survey;
    const hg_fate *fates; /* by its piece */
    hg_unit_state state;
    bool has_sites, has_tried; /* landings of its sale within max_outside; those with a way in */
    hg_road_stops near_stops;  /* of the others */
    size_t first_row;          /* of its own in `unharvested` */
} unit_outcome;

/* Moves them into the plan. */
static const char *keep_words(hg_plan *plan, hg_text *words) {
    const char *text = hg_plan_text(plan, hg_text_get(words));
    plan->failed |= words->failed;
    hg_text_free(words);
    return text;
}

static double area_with_m2(const unit_outcome *unit, hg_fate fate) {
    double area_m2 = 0;
    for (size_t i = 0; i < unit->survey->mosaic.count; i++)
        if (unit->fates[i] == fate) area_m2 += unit->survey->mosaic.pieces[i].area_m2;
    return area_m2;
}

static const char *why_cut_off(const hg_plan_builder *b, const unit_outcome *unit) {
    hg_text words = {0};
    const hg_road_stops *stops =
        unit->state.stops.total > 0 ? &unit->state.stops : &unit->near_stops;
    hg_access_explain(&b->stages->brief, &unit->survey->site, stops, &words);
    return keep_words(b->plan, &words);
}

/* The sentence of its largest row that is unreachable. */
static const char *why_unreached(hg_plan *plan, const unit_outcome *unit) {
    const hg_unharvested_row *largest = NULL;
    for (size_t i = unit->first_row; i < plan->unharvested.count; i++) {
        const hg_unharvested_row *row = &plan->unharvested.items[i];
        if (row->reason == HG_UNREACHABLE && (!largest || row->area_ha > largest->area_ha))
            largest = row;
    }
    if (!largest || !largest->message) return NULL;
    hg_text words = {0};
    hg_text_format(&words, "%c%.*s", tolower((unsigned char)*largest->message),
                   (int)strlen(largest->message) - 2, largest->message + 1);
    return keep_words(plan, &words);
}

static const char *why_out_of_reach(const hg_plan_builder *b, const unit_outcome *unit) {
    const hg_block_brief *brief = &b->stages->brief;
    bool has_landings = unit->has_sites || unit->state.landings > 0;
    bool has_tried = unit->has_tried || unit->state.landings_tried > 0;
    if (hg_lacks_stands(brief, &unit->survey->site)) return why_unreached(b->plan, unit);
    if (has_landings && !has_tried) return why_cut_off(b, unit);
    if (brief->given->only_drawn) return "none of the given lines and landings can serve it";
    if (has_tried) return why_unreached(b->plan, unit);
    if (brief->planning->only_given)
        return "none of the given landings can serve it: each is barred, or farther from it than "
               "yarding.max_outside";
    return "no ground in or near it is free and flat enough for a landing; give some with "
           "--landings, or raise a machine's max_landing_slope";
}

/* Whether the tract has built all that limits.landings allows so far, for other units. */
static bool lacks_landings(const hg_plan_builder *b, const unit_outcome *unit) {
    if (b->stages->brief.tract->units.count == 1 || unit->survey->site.parcel_count == 0)
        return false;
    return (double)b->result->spurs.count >= b->stages->candidates.max_landings;
}

/* The lowest price at which some of it would be cut; infinite if none helps. */
static double least_price(const hg_plan *plan, const unit_outcome *unit) {
    double price = INFINITY;
    for (size_t i = unit->first_row; i < plan->unharvested.count; i++)
        price = fmin(price, plan->unharvested.items[i].break_even_price);
    return price;
}

static const char *why_unpaid(const hg_plan_builder *b, const unit_outcome *unit) {
    const hg_block_brief *brief = &b->stages->brief;
    bool has_roads = hg_brief_has_roads(brief);
    hg_text words = {0};
    hg_text_format(
        &words,
        "no timber pays for its yarding%s at less than %.2f %s/m3; --harvest all cuts it "
        "at a loss",
        has_roads ? " and spurs" : "", least_price(b->plan, unit), brief->config->currency);
    if (has_roads && !hg_brief_is_whole(brief))
        hg_text_add(&words,
                    ", and a road that only much of the tract could pay for belongs in --roads");
    if (hg_brief_has_slot(brief, HG_YARDER_SLOT) && hg_lacks_stands(brief, &unit->survey->site))
        hg_text_add(&words, "; no road for parallel lines lies within yarding.max_outside");
    const char *most = area_with_m2(unit, HG_UNREACHABLE) > area_with_m2(unit, HG_UNECONOMIC)
                           ? why_unreached(b->plan, unit)
                           : NULL;
    if (most) hg_text_format(&words, ". No price helps most of it: %s", most);
    return keep_words(b->plan, &words);
}

static const char *why_empty(const hg_plan_builder *b, const unit_outcome *unit) {
    if (b->stages->brief.edited) return "the plan yards none of its timber";
    if (lacks_landings(b, unit))
        return "its neighbours have all the landings that limits.landings allows, and none of "
               "those serves it; raise the limit";
    if (area_with_m2(unit, HG_UNECONOMIC) > 0) return why_unpaid(b, unit);
    if (unit->survey->site.parcel_count > 0) return why_out_of_reach(b, unit);
    if (area_with_m2(unit, HG_NO_DATA) > 0)
        return "the inputs show no timber in it that may be cut and yarded, and lack data for "
               "ground that may hold some";
    return "it has no timber that may be cut and yarded";
}

static void warn_of_access(const hg_plan_builder *b, const unit_outcome *unit) {
    const hg_block_brief *brief = &b->stages->brief;
    const hg_road_stops *stops = &unit->state.stops;
    const hg_why_left *whys = b->stages->reasons.whys + unit->survey->first_piece;
    double lost_m2 = 0;
    for (size_t i = 0; i < unit->survey->mosaic.count; i++)
        if (unit->fates[i] == HG_UNREACHABLE && whys[i].cause <= HG_LEFT_WITHOUT_ROAD)
            lost_m2 += unit->survey->mosaic.pieces[i].area_m2;
    if (brief->edited || brief->planning->pattern == HG_PATTERN_PARALLEL) return;
    if (stops->total == 0 || lost_m2 <= 1000) return;
    hg_text words = {0};
    hg_stops_describe(stops, brief->unit_m, &words);
    HG_LOG_WARNING(
        b->log, unit->survey->unit,
        "%.2f ha of it are unreachable, and no spur leads to %u of its %u landing sites: %s",
        lost_m2 / HG_HECTARE_M2, stops->total, stops->total + unit->state.landings_tried,
        hg_text_get(&words));
    b->plan->failed |= words.failed;
    hg_text_free(&words);
}

static void add_stop(hg_road_stops *stops, const hg_block_candidates *candidates, size_t landing) {
    if (landing < candidates->obstacles.count &&
        candidates->obstacles.items[landing].kind < HG_OBSTACLE_KINDS)
        hg_stops_add(stops, candidates->obstacles.items[landing]);
}

static void count_candidates(const hg_block_candidates *candidates, size_t place,
                             hg_unit_state *state) {
    for (size_t i = 0; i < candidates->landings.count; i++) {
        const hg_landing *landing = &candidates->landings.items[i];
        const hg_candidate_fan *fan = &candidates->fans.items[i];
        if (landing->is_ahead || landing->is_twin || landing->unit != place) continue;
        state->landings++;
        state->landings_tried += !landing->is_cut_off;
        add_stop(&state->stops, candidates, i);
        for (size_t k = 0; !landing->is_cut_off && k < fan->lines.count; k++)
            state->lines_tried += hg_candidate_has_line(&fan->lines.items[k]);
    }
}

/* A small unit may have no landing of its own, and yet some that could serve it. */
static void find_near_landings(const hg_block_stages *stages, unit_outcome *unit) {
    const hg_zone *outline = &unit->survey->site.zones[HG_ZONE_UNIT];
    for (size_t i = 0; i < stages->candidates.landings.count; i++) {
        const hg_landing *landing = &stages->candidates.landings.items[i];
        if (landing->sale != unit->survey->sale) continue;
        if (!hg_zone_touches(outline, landing->at, stages->brief.config->yarding.max_outside_m))
            continue;
        unit->has_sites = true;
        add_stop(&unit->near_stops, &stages->candidates, i);
        unit->has_tried |= !landing->is_cut_off;
    }
}

/* By piece of a unit, in the order of their patches. */
static bool group_by_patch(hg_plan_builder *b, const unit_outcome *unit, hg_groups *groups) {
    const hg_block_reasons *reasons = &b->stages->reasons;
    hg_links links = {0};
    bool is_grouped = true;
    for (uint32_t i = 0; is_grouped && i < unit->survey->mosaic.count; i++) {
        hg_link link = {reasons->patch_of[unit->survey->first_piece + i], i};
        if (link.key != HG_NONE) is_grouped = HG_APPEND(&links, link, b->error);
    }
    if (is_grouped)
        is_grouped = hg_groups_make(groups, &links, reasons->patches.count, &b->scratch, b->error);
    free(links.items);
    return is_grouped;
}

static bool draw_patch(hg_plan_builder *b, const hg_unit_survey *survey, const hg_left_patch *patch,
                       hg_group members) {
    const hg_block_borders *borders = &b->stages->borders;
    size_t place = (size_t)(survey - b->stages->ground.units);
    hg_shape_list *pieces = &b->parts[place].pieces;
    hg_unharvested_row *row = hg_plan_add_unharvested(b->plan);
    row->area_ha = row->volume_m3 = 0;
    pieces->count = 0;
    for (size_t i = 0; i < members.count; i++) {
        row->area_ha += borders->areas_m2[survey->first_piece + members.items[i]] / HG_HECTARE_M2;
        row->volume_m3 += borders->volumes_m3[survey->first_piece + members.items[i]];
        if (!HG_APPEND(pieces, survey->mosaic.shapes[members.items[i]], b->error)) return false;
    }
    hg_text words = {0};
    hg_patch_left_explain(patch, &b->stages->brief, &words);
    row->message = keep_words(b->plan, &words);
    row->reason = patch->fate;
    if (hg_price_helps(patch->why)) row->break_even_price = rint(100.0 * patch->why.price) / 100;
    if (patch->written) row->break_even_price = patch->written->break_even_price;
    return hg_draw_outline(b, place, pieces, 0, &row->shape);
}

static bool draw_unharvested(hg_plan_builder *b, const unit_outcome *unit) {
    const hg_block_reasons *reasons = &b->stages->reasons;
    hg_groups groups;
    if (!group_by_patch(b, unit, &groups)) return false;
    for (hg_fate fate = 0; fate < HG_HARVESTED; fate++)
        for (size_t i = 0; i < reasons->patches.count; i++) {
            hg_group members = hg_groups_get(&groups, i);
            if (members.count == 0 || reasons->patches.items[i].fate != fate) continue;
            if (!draw_patch(b, unit->survey, &reasons->patches.items[i], members)) return false;
        }
    return true;
}

static hg_unit_row *add_row(hg_plan *plan, const hg_unit_survey *survey, hg_unit_status status) {
    hg_wkb outline = survey->outline;
    hg_unit_row *row = hg_plan_add_unit(plan);
    if (outline.bytes) {
        outline.bytes = hg_pool_copy(&plan->pool, outline.bytes, outline.size, 1, NULL);
        if (!outline.bytes) plan->failed = true;
    }
    row->shape.outline = outline;
    row->status = status;
    row->area_ha = survey->area_m2 / HG_HECTARE_M2;
    return row;
}

static bool close_unit(hg_plan_builder *b, unit_outcome *unit) {
    unit->first_row = b->plan->unharvested.count;
    if (!draw_unharvested(b, unit)) return false;
    bool is_empty = area_with_m2(unit, HG_HARVESTED) == 0;
    hg_unit_row *row = add_row(b->plan, unit->survey, is_empty ? HG_UNIT_EMPTY : HG_UNIT_PLANNED);
    row->landings_tried = unit->state.landings_tried;
    row->lines_tried = unit->state.lines_tried;
    if (is_empty) find_near_landings(b->stages, unit);
    if (is_empty)
        row->message = why_empty(b, unit);
    else
        warn_of_access(b, unit);
    return true;
}

static bool hand_on_pieces(hg_plan_builder *b, unit_outcome *unit) {
    const float *prices = b->stages->bound.prices;
    unit->state.first_piece = (uint32_t)b->result->pieces.count;
    unit->state.piece_count = (uint32_t)unit->survey->mosaic.count;
    for (size_t i = 0; i < unit->survey->mosaic.count; i++) {
        size_t index = unit->survey->first_piece + i;
        hg_piece_state piece = {unit->fates[i], b->stages->reasons.whys[index],
                                prices ? prices[index] : NAN, b->stages->borders.shifts[index]};
        if (!HG_APPEND(&b->result->pieces, piece, b->error)) return false;
    }
    return true;
}

static bool draw_unit(hg_plan_builder *b, size_t place) {
    const hg_block_brief *brief = &b->stages->brief;
    const hg_unit_survey *survey = &b->stages->ground.units[place];
    const hg_unit_state *before = hg_brief_state_of(brief, survey->unit, NULL);
    unit_outcome unit = {survey, .state = before ? *before : (hg_unit_state){.landings = 0}};
    b->plan->unit_id = survey->unit->id;
    unit.state.has_failed = !survey->is_live;
    unit.state.piece_count = 0;
    if (!before) hg_plan_add_notes(b->plan, survey->unit->id, HG_NOTE_WARNING, &survey->warnings);
    if (survey->fault.status != HG_OK)
        add_row(b->plan, survey, HG_UNIT_FAILED)->message =
            hg_plan_text(b->plan, survey->fault.message);
    if (survey->is_live) {
        unit.fates = b->stages->reasons.fates + survey->first_piece;
        count_candidates(&b->stages->candidates, place, &unit.state);
        if (!(hg_brief_closes(brief, place) ? close_unit : hand_on_pieces)(b, &unit)) return false;
    }
    return HG_APPEND(&b->result->units, unit.state, b->error);
}

bool hg_draw_units(hg_plan_builder *b) {
    for (size_t place = 0; place < b->stages->ground.unit_count; place++)
        if (!draw_unit(b, place)) return false;
    return true;
}
