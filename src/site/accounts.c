#include "site/accounts.h"

const char *const hg_unit_status_names[3] = {"planned", "empty", "failed"};
const char *const hg_cost_names[HG_COST_KINDS] = {"felling_cost", "yarding_cost", "haul_cost",
                                                  "rigging_cost", "setup_cost",   "landing_cost",
                                                  "road_cost",    "other_cost"};

void hg_accounts_add(hg_accounts *sum, const hg_accounts *part) {
    sum->area_m2 += part->area_m2;
    sum->volume_m3 += part->volume_m3;
    sum->revenue += part->revenue;
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        sum->costs[kind] += part->costs[kind];
    sum->machine_s += part->machine_s;
    sum->moment_m4 += part->moment_m4;
}

double hg_accounts_net_value(const hg_accounts *accounts) {
    double value = accounts->revenue;
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        value -= accounts->costs[kind];
    return value;
}
