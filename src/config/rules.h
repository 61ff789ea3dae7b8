/* What a restriction may forbid or demand on its ground. */
#ifndef HG_CONFIG_RULES_H
#define HG_CONFIG_RULES_H

typedef enum {
    HG_RULE_NO_CUT,
    HG_RULE_FULL_SUSPENSION,
    HG_RULE_PARTIAL_SUSPENSION,
    HG_RULE_NO_GROUND,
    HG_RULE_NO_YARDING,
    HG_RULE_NO_CABLEWAY,
    HG_RULE_NO_ANCHOR,
    HG_RULE_NO_LANDING,
    HG_RULE_NO_ROAD,
    HG_RULE_COUNT
} hg_rule;

/* As the user writes it in --restrictions. */
static inline const char *hg_rule_name(hg_rule rule) {
    static const char *const NAMES[HG_RULE_COUNT] = {
        "no_cut",      "full_suspension", "partial_suspension", "no_ground", "no_yarding",
        "no_cableway", "no_anchor",       "no_landing",         "no_road"};
    return NAMES[rule];
}

#endif
