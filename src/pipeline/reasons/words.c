/* Why ground is left, and what would change that, in a sentence. */
#include "pipeline/reasons/reasons.h"

#include "pipeline/candidates/finder.h"

static const char *const CAUSES[HG_LEFT_CAUSES] = {
    [HG_LEFT_IN_ZONE] = "It lies in a no_yarding zone, so no log may be moved; only redrawing the "
                        "zone would change that.",
    [HG_LEFT_WITHOUT_STANDS] = "With --pattern parallel yarders stand only on existing roads, and "
                               "logs reach none within yarding.max_outside of it; raise that, or "
                               "drop the pattern to build spurs.",
    [HG_LEFT_BY_EDITS] = "No line or machine of the edited plan takes it; draw one that does, or "
                         "plan again.",
    [HG_LEFT_BY_CLASH] =
        "A machine could take it, but its line or landing clashes with those chosen (a crossing, "
        "landings.min_spacing, a second machine of its kind at a landing), or the search missed "
        "it; require one with --cableways or --landings, or try --effort thorough.",
    [HG_LEFT_BY_BORDERS] =
        "It is too small to flag for a line of its own, or would make a ragged border; "
        "lower borders.least_patch and borders.charge to have it weighed alone.",
    [HG_LEFT_BY_LIMIT] = "It needs a landing more than limits.landings allows; raise that limit.",
    [HG_LEFT_FOR_FELLING] = "even its felling, haul and overheads",
    [HG_LEFT_FOR_YARDING] = "its yarding",
    [HG_LEFT_FOR_LINE] = "its yarding and another line",
    [HG_LEFT_FOR_MACHINE] = "its yarding and setting up another machine",
    [HG_LEFT_FOR_LANDING] = "its yarding and a new landing",
    [HG_LEFT_FOR_ROAD] = "its yarding, a new landing and the road to that"};

/* Each goes on from "for yarders" or "for ground machines". */
static const char *const HINDRANCES[HG_HINDRANCES] = {
    [HG_NOT_TRIED] = "no ground within reach is free and flat enough for a landing (give one with "
                     "--landings, or raise max_landing_slope)",
    [HG_CUT_TOO_LIGHT] = "too little of the stand is cut (min_removal)",
    [HG_LOGS_TOO_HEAVY] = "its logs are too heavy (buck them shorter, or raise max_load)",
    [HG_GROUND_CLOSED] = "it lies in a zone where none may drive",
    [HG_GROUND_TOO_STEEP] = "it is too steep (driving.max_climb, max_descent and max_side_slope)",
    [HG_NO_TETHER] = "nothing above it within tether.length holds a tether (give --anchors)",
    [HG_NO_PATH] = "steep ground, a barrier, driving.max_distance or yarding.max_outside stops "
                   "every path to a landing (give one nearer, or draw a crossing)",
    [HG_WAY_OUTSIDE] = "its logs would travel too far outside the sale (raise yarding.max_outside)",
    [HG_WAY_BARRED] = "its logs would cross a buffer, a restriction or the edge of the ownership "
                      "or the DEM (give a landing on its side, or let skylines fly logs across)",
    [HG_WAY_OVER_ROAD] = "its logs would cross a road (give a landing on that road)",
    [HG_WAY_SIDE_SLOPE] = "the ground falls too much across the lines (max_side_slope; or give a "
                          "landing straight above it)",
    [HG_WAY_DOWNHILL] = "its logs would come too steeply or too far downhill (downhill.max_slope "
                        "and max_distance; or give a landing above it)",
    [HG_NO_GUYLINES] = "no tower near it can be guyed (give anchors with --anchors)",
    [HG_NO_RIG] = "no line to it has the anchors, deflection and lift for a turn ('line' tells why "
                  "one fails; a taller tower, supports or --anchors may help)",
    [HG_BETWEEN_LINES] = "it lies between the lines that were tried (draw one with --cableways, or "
                         "lower candidates.azimuth_step or parallel.spacing)"};

static const char *yarders_hindrance(hg_hindrance hindrance, const hg_block_brief *brief) {
    if (brief->given->only_drawn) return "none of the given lines reaches it (draw another)";
    if (hindrance != HG_NOT_TRIED) return HINDRANCES[hindrance];
    if (brief->planning->only_given) return "none of the given landings suits one";
    if (brief->planning->pattern == HG_PATTERN_PARALLEL)
        return "no existing road lies within reach and yarding.max_outside, and parallel lines "
               "start only from those (raise that, or drop --pattern)";
    return HINDRANCES[hindrance];
}

static void add_drivers_hindrances(unsigned bits, const hg_block_brief *brief, hg_text *words) {
    const char *joint = "";
    if (bits == 0)
        hg_text_add(words, brief->planning->only_given
                               ? "none of the given landings suits one (drop --only-given)"
                               : HINDRANCES[HG_NOT_TRIED]);
    for (unsigned hindrance = 0; hindrance <= HG_NO_PATH; hindrance++) {
        if (!(bits >> hindrance & 1)) continue;
        hg_text_format(words, "%s%s", joint, HINDRANCES[hindrance]);
        joint = HG_STORED(", or ");
    }
}

static void explain_reach(hg_why_left why, const hg_block_brief *brief, hg_text *words) {
    if (brief->planning->only_given && !brief->given->only_drawn && why.yarders == HG_NOT_TRIED &&
        why.drivers == 0) {
        hg_text_add(words, "None of the given landings can serve it; give one nearer to it, or "
                           "drop --only-given.");
        return;
    }
    hg_text_add(words, "No machine reaches it: ");
    if (hg_brief_has_slot(brief, HG_YARDER_SLOT))
        hg_text_format(words, "for yarders, %s", yarders_hindrance(why.yarders, brief));
    else
        hg_text_add(words, "the fleet has no yarder");
    if (hg_brief_has_slot(brief, HG_DRIVER_SLOT)) {
        hg_text_add(words, "; for ground machines, ");
        add_drivers_hindrances(why.drivers, brief, words);
    } else {
        hg_text_add(words, "; the fleet has no ground machine");
    }
    hg_text_add(words, ".");
}

static void explain_timber(hg_why_left why, const hg_block_brief *brief, hg_text *words) {
    if (hg_price_helps(why))
        hg_text_format(
            words,
            "At %.2f %s/m3 its timber does not pay for %s; it would from %.2f %s/m3, and "
            "--harvest all cuts it at a loss.",
            fabs((double)why.price - why.rise), brief->config->currency, CAUSES[why.cause],
            (double)why.price, brief->config->currency);
    else if (why.cause == HG_LEFT_OUT_OF_REACH)
        explain_reach(why, brief, words);
    else if (why.cause != HG_LEFT_WITHOUT_ROAD)
        hg_text_add(words, CAUSES[why.cause]);
    else if (why.obstacle < HG_OBSTACLE_KINDS)
        hg_text_format(words,
                       "The road to the nearest site for a landing is stopped by %s; ease that, or "
                       "draw a road for --proposed-roads.",
                       hg_obstacle_phrase((hg_obstacle_kind)why.obstacle));
    else
        hg_text_add(words, "No spur reaches a landing near it; raise roads.max_length, or add a "
                           "nearer road to --roads.");
}

void hg_patch_left_explain(const hg_left_patch *patch, const hg_block_brief *brief,
                           hg_text *words) {
    if (patch->written)
        hg_text_add(words, patch->written->message
                               ? patch->written->message
                               : "The plan that was evaluated left it; plan again to learn why.");
    else if (patch->fate == HG_NO_CUT)
        hg_text_add(words,
                    "A stream's buffer, a no_cut zone, the ownership, a removal of 0 or an edit "
                    "keeps it standing, whatever the price; only changing that would free it.");
    else if (patch->fate == HG_NO_DATA)
        hg_text_add(words, "The DEM or the maps of the timber have no data here; fill that gap to "
                           "have it planned.");
    else if (patch->fate == HG_NO_TIMBER)
        hg_text_add(words, "The inputs show water, a road or no timber here; if some grows, give "
                           "it a type and a volume.");
    else
        explain_timber(patch->why, brief, words);
    if (!patch->written && patch->fate == HG_UNECONOMIC && patch->why.lacks_stands)
        hg_text_format(words, " %s", CAUSES[HG_LEFT_WITHOUT_STANDS]);
}
