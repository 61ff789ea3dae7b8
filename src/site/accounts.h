/* What the harvest of some ground brings and costs. */
#ifndef HG_SITE_ACCOUNTS_H
#define HG_SITE_ACCOUNTS_H

#include <stddef.h>

typedef enum { HG_UNIT_PLANNED, HG_UNIT_EMPTY, HG_UNIT_FAILED } hg_unit_status;

typedef enum {
    HG_FELLING_COST,
    HG_YARDING_COST,
    HG_HAUL_COST,
    HG_RIGGING_COST,
    HG_SETUP_COST,
    HG_LANDING_COST,
    HG_ROAD_COST,
    HG_OTHER_COST,
    HG_COST_KINDS
} hg_cost_kind;

extern const char *const hg_unit_status_names[3], *const hg_cost_names[HG_COST_KINDS];

typedef struct {
    double area_m2, volume_m3; /* harvested */
    double revenue, costs[HG_COST_KINDS];
    double machine_s;
    double moment_m4; /* volume times slope yarding distance */
} hg_accounts;

void hg_accounts_add(hg_accounts *sum, const hg_accounts *part);
double hg_accounts_net_value(const hg_accounts *accounts);

#endif
