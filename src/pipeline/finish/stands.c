/* A yarder's stands in a sale have one landing and one full set-up between them, which the first
 * has paid. Left there, these would fall on the units that happen to use that stand. */
#include "pipeline/finish/finisher.h"

static bool is_stand_of(const hg_finisher *f, const hg_landing_row *row, uint32_t sale,
                        const hg_machine *yarder) {
    if (row->stand != 1 || !hg_id_same(row->machines, yarder->name)) return false;
    return hg_finisher_unit(f, row->unit_id)->sale == sale;
}

static bool is_alone_in_sale(const hg_finisher *f, uint32_t sale) {
    size_t count = 0;
    for (size_t i = 0; i < f->tract->units.count; i++)
        count += f->units[f->tract->units.items[i]].sale == sale;
    return count == 1;
}

void hg_finish_stands(hg_finisher *f, hg_move_in paid) {
    const hg_config *config = f->tract->inputs->config;
    const hg_machine *yarder = &config->machines.items[paid.machine];
    double shift_cost = hg_setting_cost(&(hg_landing){.is_stand = true}, yarder);
    uint32_t sale = f->units[paid.unit].sale;
    hg_landing_row *rows = f->plan->landings.items, sum = {0};
    if (is_alone_in_sale(f, sale)) return;
    for (size_t i = 0; i < f->plan->landings.count; i++) {
        if (!is_stand_of(f, &rows[i], sale, yarder)) continue;
        sum.volume_m3 += rows[i].volume_m3;
        sum.landing_cost += rows[i].landing_cost;
        sum.setup_cost += rows[i].setup_cost - shift_cost;
    }
    for (size_t i = 0; sum.volume_m3 > 0 && i < f->plan->landings.count; i++) {
        if (!is_stand_of(f, &rows[i], sale, yarder)) continue;
        double share = rows[i].volume_m3 / sum.volume_m3;
        rows[i].landing_cost = share * sum.landing_cost;
        rows[i].setup_cost = shift_cost + share * sum.setup_cost;
    }
}
