/* Chooses what the steps of a round work on. Most settings, cableways and tiles are far from
 * paying, and change nothing. No choice here can make a bound wrong, since a proof goes over all.
 */
#include "optimise/bound/relax.h"

#include "base/plane.h"

/* A node without a share is left out of a round's later steps if it trails by this many weights. */
static const float TRAILING = 1;

/* A setting that loses rests, until this share of the falls in its parcels' prices makes that up.
 */
static const double FALL_SHARE = 0.3;

/* A tile is live where a value is within this many steps of its price. */
static const float LIVE_STEPS = 1;

static void set_steps(hg_relax *relax, float step_size) {
    const hg_tile *prices = hg_relax_prices(relax);
    for (size_t place = 0; place < relax->graph->tile_count; place++) {
        const float *most = relax->graph->most[place].of, *first = relax->first_surplus[place].of;
        hg_tile fall;
        HG_EACH_LANE(k) {
            relax->steps[place].of[k] =
                step_size * (hg_maxf(0, most[k] - prices[place].of[k]) + first[k]);
            fall.of[k] = hg_maxf(0, relax->last_prices[place].of[k] - prices[place].of[k]);
        }
        relax->falls[place] += hg_tile_sum(&fall);
        relax->last_prices[place] = prices[place];
    }
}

static double fall_under(const hg_relax *relax, const hg_subtree *subtree) {
    double sum = 0;
    for (size_t i = 0; i < subtree->places.count; i++)
        sum += relax->falls[subtree->places.items[i]];
    return sum;
}

static void wake_children(hg_relax *relax, hg_subtree *subtree, bool lets_rest) {
    subtree->active_count = 0;
    for (size_t i = 0; i < subtree->child_count; i++) {
        hg_relaxed_node *child = &relax->nodes[subtree->children[i]];
        bool is_awake = child->fixing != HG_SHUT;
        if (child->subtree != HG_NONE) {
            hg_subtree *own = &relax->subtrees[child->subtree];
            if (lets_rest && own->rests_until > 0 && fall_under(relax, own) < own->rests_until)
                is_awake = false;
            own->rests_until = is_awake ? 0 : own->rests_until;
            own->is_awake = is_awake;
        }
        if (is_awake) {
            subtree->active[subtree->active_count++] = subtree->children[i];
        } else {
            child->share = 0;
            child->mean_share /= 2;
        }
    }
    relax->work += subtree->child_count;
}

/* An earner's surcharges can rise at any step, unless those who pay them rest. */
static bool may_earn(const hg_relax *relax, uint32_t node) {
    if (!relax->nodes[node].earns) return false;
    uint32_t setting = hg_relax_subtree(relax, node)->surcharge.setting;
    return setting == HG_NONE || hg_relax_subtree(relax, setting)->rests_until == 0;
}

static void deactivate(hg_relax *relax, uint32_t node) {
    relax->nodes[node].mean_share /= 2;
    if (relax->nodes[node].subtree == HG_NONE) return;
    hg_subtree *own = hg_relax_subtree(relax, node);
    own->is_awake = false;
    /* What a setting pays in surcharges may fall unseen. */
    bool may_rest = relax->graph->nodes[node].kind == HG_SETTING && !relax->nodes[node].pays;
    if (may_rest && relax->nodes[node].value < 0)
        own->rests_until = fall_under(relax, own) - relax->nodes[node].value / FALL_SHARE;
}

static void deactivate_trailing(hg_relax *relax, hg_subtree *subtree) {
    uint32_t kept = 0;
    for (size_t first = 0, size; first < subtree->active_count; first += size) {
        const uint32_t *slot = subtree->active + first;
        double best = subtree->needs_child ? -INFINITY : 0;
        size = hg_relax_slot_size(relax, slot, subtree->active_count - first);
        for (size_t i = 0; size > 1 && i < size; i++)
            best = hg_max(best, relax->nodes[slot[i]].value);
        for (size_t i = 0; i < size; i++) {
            const hg_relaxed_node *node = &relax->nodes[slot[i]];
            bool is_near = node->share > 0 || node->value > best - TRAILING * node->weight;
            if (is_near || may_earn(relax, slot[i]))
                subtree->active[kept++] = slot[i];
            else
                deactivate(relax, slot[i]);
        }
    }
    subtree->active_count = kept;
}

static inline bool has_positive(const hg_tile *tile) {
    int any = 0;
#pragma omp simd reduction(| : any)
    for (int k = 0; k < HG_LANES; k++)
        any |= tile->of[k] > 0;
    return any;
}

/* Of a setting with one cableway and no prices. */
HG_VECTORISED static void find_live_values(const hg_relax *relax, hg_subtree *setting) {
    const hg_tiles *tiles = &relax->graph->nodes[setting->children[0]].tiles;
    const hg_tile *prices = hg_relax_prices(relax);
    size_t count = 0;
    for (uint32_t i = 0; i < tiles->count; i++) {
        const float *price = prices[tiles->places[i]].of, *step = relax->steps[tiles->places[i]].of;
        hg_tile excess;
        HG_EACH_LANE(k) {
            excess.of[k] = tiles->values[i].of[k] - price[k] + LIVE_STEPS * step[k];
        }
        setting->live_room[count] = i;
        count += has_positive(&excess);
    }
    setting->live = (hg_group){setting->live_room, count};
}

/* Those that its clients have marked, and those where its own prices are over their floors. */
HG_VECTORISED static void find_live_prices(hg_subtree *subtree) {
    size_t count = 0;
    for (size_t n = 0; n < subtree->live.count; n++) {
        size_t i = subtree->live.items[n];
        subtree->is_live[i] = subtree->is_live[i] || has_positive(&subtree->demand[i]);
    }
    for (uint32_t i = 0; i < subtree->places.count; i++) {
        subtree->live_room[count] = i;
        count += subtree->is_live[i];
        subtree->is_live[i] = false;
    }
    subtree->live = (hg_group){subtree->live_room, count};
}

/* From the settings up. Unless `is_anew`, those keep their lists. */
static void find_live(hg_relax *relax, bool is_anew) {
    for (hg_subtree *own = hg_relax_subtree(relax, relax->root); own-- > relax->subtrees;) {
        if (!own->is_awake || !own->up) continue;
        if (own->is_live)
            find_live_prices(own);
        else if (own->live_room && is_anew)
            find_live_values(relax, own);
        bool *is_live = hg_relax_subtree(relax, own->source)->is_live;
        for (size_t n = 0; is_live && n < own->live.count; n++)
            is_live[own->up[own->live.items[n]]] = true;
        relax->work += own->live.count;
    }
}

/* The root's subtree is the last, and else parents come first. */
void hg_relax_wake(hg_relax *relax, hg_relax_round round) {
    hg_subtree *root = hg_relax_subtree(relax, relax->root);
    set_steps(relax, round.step_size);
    for (hg_subtree *own = relax->subtrees; own < root; own++)
        own->is_awake = false;
    wake_children(relax, root, round.lets_rest);
    for (hg_subtree *own = relax->subtrees; own < root; own++)
        if (own->is_awake) wake_children(relax, own, round.lets_rest);
    find_live(relax, true);
}

void hg_relax_deactivate(hg_relax *relax) {
    hg_subtree *root = hg_relax_subtree(relax, relax->root);
    for (hg_subtree *own = root; own-- > relax->subtrees;)
        if (own->is_awake) deactivate_trailing(relax, own);
    deactivate_trailing(relax, root);
    for (const hg_subtree *own = relax->subtrees; own < root; own++)
        for (size_t i = 0; !own->is_awake && i < own->active_count; i++) {
            uint32_t child = relax->nodes[own->active[i]].subtree;
            if (child == HG_NONE) break;
            relax->subtrees[child].is_awake = false;
        }
    find_live(relax, false);
}
