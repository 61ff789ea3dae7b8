/* Where a spur crosses streams. */
#include "road/spur.h"

/* How a piece meets the buffers of the streams that spurs may cross. */
typedef struct {
    double inside_m; /* its longest stretch in a buffer */
    double width_m;  /* of the widest that it or its clearing meets */
    bool enters, ends_inside;
    bool clears[3]; /* the clearing reaches a buffer at its start, middle and end */
    double cost;
    uint8_t count; /* of the channels crossed */
} fording;

static void meet_ford(fording *f, const hg_fordable *ford, hg_edge path, double clearing_m) {
    double piece_m = hg_point_distance(path.a, path.b);
    for (size_t i = 0; i < HG_COUNT(f->clears); i++)
        if (hg_zone_touches(&ford->buffers, hg_point_between(path.a, path.b, (double)i / 2),
                            clearing_m / 2)) {
            f->clears[i] = true;
            f->width_m = hg_max(f->width_m, ford->width_m);
        }
    for (hg_stretch inside = {0, 0}; hg_zone_next_stretch(&ford->buffers, path, &inside);) {
        f->inside_m = hg_max(f->inside_m, (inside.to - inside.from) * piece_m);
        f->width_m = hg_max(f->width_m, ford->width_m);
        if (inside.from > 0) f->enters = true;
        if (inside.to >= 1) f->ends_inside = true;
    }
    for (hg_stretch inside = {0, 0}; hg_zone_next_stretch(&ford->channels, path, &inside);) {
        if (inside.from <= 0) continue; /* the piece before has paid for it */
        f->cost += ford->cost;
        f->count++;
    }
}

/* A spur pays for each channel. Its clearing enters a buffer only to cross one, and does not follow
 * it. */
hg_spur_fault hg_spur_cross_fords(const hg_site *site, const hg_road_rules *rules,
                                  const hg_spur_end *from, hg_spur_piece *piece) {
    hg_spur_end *to = &piece->end;
    fording f = {0};
    for (size_t i = 0; i < site->fordable_count; i++)
        meet_ford(&f, &site->fordables[i], (hg_edge){from->at, to->at}, rules->clearing_m);
    double near_m = hg_max(f.inside_m, to->piece_m * (f.clears[1] + f.clears[2]) / 2),
           in_ford_m = f.count > 0 || near_m == 0 ? 0 : from->in_ford_m + near_m;
    bool must_cross =
             f.count == 0 && (from->must_cross || f.enters || (near_m > 0 && !f.clears[0])),
         leaves = !f.clears[2] || (f.inside_m > 0 && !f.ends_inside);
    if (must_cross && leaves) return HG_SPUR_ALONG_STREAM;
    if (in_ford_m > 0.75 * (f.width_m + rules->clearing_m) + HG_SPUR_LEAST_M)
        return HG_SPUR_ALONG_STREAM;
    piece->cost += f.cost;
    piece->crossings = f.count;
    to->in_ford_m = f.clears[2] ? in_ford_m : 0;
    to->must_cross = must_cross;
    return HG_SPUR_FITS;
}
