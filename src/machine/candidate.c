#include "machine/candidate.h"

#include <string.h>

double hg_candidate_base(const hg_config *config, const hg_parcel *parcel) {
    return parcel->volume_m3 * hg_timber_worth_m3(config, &config->types.items[parcel->type],
                                                  parcel->felling.cost_m3, config->haul_m3);
}

bool hg_fan_add_drawn(hg_candidate_fan *fan, const hg_line_trial *trial, const char *id,
                      bool required, hg_error *error) {
    hg_drawn drawn = {id, trial->limit, trial->span_m, required};
    hg_candidate line = trial->line;
    line.drawn = hg_pool_copy(&fan->pool, &drawn, 1, sizeof drawn, error);
    if (!line.drawn) return false;
    return HG_APPEND(&fan->lines, line, error);
}

HG_VECTORISED void hg_fan_add_haul(hg_candidate_fan *fan, const hg_site *site, double haul_m3) {
    if (haul_m3 == 0) return;
    for (const hg_candidate *line = fan->lines.items; line < fan->lines.items + fan->lines.count;
         line++)
        for (size_t i = 0; i < line->tiles.count; i++) {
            float *value = ((hg_tile *)line->tiles.values)[i].of; /* the fan's own */
            hg_tile volumes_m3 = site->volumes_m3[line->tiles.places[i]];
            HG_EACH_LANE(k) {
                value[k] -= (float)haul_m3 * volumes_m3.of[k];
            }
        }
}

bool hg_fan_copy(hg_candidate_fan *copy, const hg_candidate_fan *fan, hg_error *error) {
    for (size_t i = 0; i < fan->lines.count; i++) {
        hg_candidate line = fan->lines.items[i];
        line.tiles.values =
            hg_pool_copy(&copy->pool, line.tiles.values, line.tiles.count, sizeof(hg_tile), error);
        if (!line.tiles.values || !HG_APPEND(&copy->lines, line, error)) return false;
    }
    return true;
}

static int by_direction(const void *first, const void *second) {
    const hg_candidate *a = first, *b = second;
    if (a->azimuth_rad != b->azimuth_rad) return HG_ORDER(a->azimuth_rad, b->azimuth_rad);
    if (a->machine != b->machine) return HG_ORDER(a->machine->index, b->machine->index);
    if (a->drawn != b->drawn)
        return strcmp(a->drawn ? a->drawn->id : "", b->drawn ? b->drawn->id : "");
    if (a->tail != b->tail) return HG_ORDER(a->tail, b->tail);
    return HG_ORDER(a->tail_height_m, b->tail_height_m);
}

void hg_fan_sort(hg_candidate_fan *fan) {
    hg_sort(fan->lines.items, fan->lines.count, sizeof *fan->lines.items, by_direction);
}

void hg_fan_free(hg_candidate_fan *fan) {
    free(fan->lines.items);
    hg_pool_free(&fan->pool);
    *fan = (hg_candidate_fan){0};
}
