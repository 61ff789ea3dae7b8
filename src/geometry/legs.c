/* A shortest path over the places at which a leg may end. */
#include "geometry/legs.h"

/* A leg ends at a stake's old place, at its place on the rounded line, or on the taut one. */
enum { OLD, ROUNDED, TAUT, SPOTS };
enum { ROUNDING_PASSES = 3, TAUTENING_PASSES = 150 };

/* In cells: what a leg and its length cost, against the squares of the stakes' offsets from it. */
static const double LEG_COST = 8, LENGTH_COST = 1;

/* Legs end within this share of a stake's room, which leaves them some play between. */
static const double END_SHARE = 0.9;

typedef struct {
    hg_point at;
    double cost; /* of the best legs up to here */
    size_t before;
} spot;

typedef struct {
    hg_stake *stakes;
    size_t count;
    double cell_m;
    spot *spots; /* by stake, then by kind */
} leg_fitter;

static double cross(hg_point a, hg_point b) {
    return a.x * b.y - a.y * b.x;
}

static hg_point clamp(hg_point at, hg_box box) {
    return (hg_point){hg_min(hg_max(at.x, box.left), box.right),
                      hg_min(hg_max(at.y, box.bottom), box.top)};
}

static hg_box inner_room(const hg_stake *stake) {
    hg_point low = {stake->room.left, stake->room.bottom},
             high = {stake->room.right, stake->room.top};
    return hg_box_of(hg_point_between(stake->from, low, END_SHARE),
                     hg_point_between(stake->from, high, END_SHARE));
}

/* Moves each spot of a kind this share of the way to the middle of its neighbours. */
static void relax(const leg_fitter *f, size_t kind, int passes, double share) {
    for (int pass = 0; pass < passes; pass++) {
        hg_point before = f->spots[kind].at;
        for (size_t i = 1; i + 1 < f->count; i++) {
            hg_point *at = &f->spots[i * SPOTS + kind].at, old = *at;
            hg_point middle = hg_point_between(before, f->spots[(i + 1) * SPOTS + kind].at, 0.5);
            *at = clamp(hg_point_between(old, middle, share), inner_room(&f->stakes[i]));
            before = kind == TAUT ? *at : old; /* which converges sooner */
        }
    }
}

/* The directions from a spot that pass through the room of every stake so far. */
typedef struct {
    hg_point right, left;
} cone;

static cone cone_through(hg_point from, hg_box box) {
    hg_point first = hg_point_from(from, hg_box_corner(box, 0));
    cone c = {first, first};
    for (int i = 1; i < 4; i++) {
        hg_point way = hg_point_from(from, hg_box_corner(box, i));
        if (cross(c.right, way) < 0) c.right = way;
        if (cross(c.left, way) > 0) c.left = way;
    }
    return c;
}

static bool cone_holds(cone c, hg_point way) {
    return cross(c.right, way) >= 0 && cross(c.left, way) <= 0 &&
           (hg_point_dot(c.right, way) > 0 || hg_point_dot(c.left, way) > 0);
}

/* False if no direction is left. */
static bool narrow(cone *c, cone other) {
    if (!cone_holds(*c, other.right) && !cone_holds(other, c->right)) return false;
    if (cross(c->right, other.right) > 0) c->right = other.right;
    if (cross(c->left, other.left) < 0) c->left = other.left;
    return true;
}

/* Tries every leg from a spot. */
static void reach_from(const leg_fitter *f, size_t start) {
    hg_point from = f->spots[start].at;
    double xx = 0, xy = 0, yy = 0; /* the moments of the stakes about it */
    cone open = {{0, 0}, {0, 0}};
    for (size_t first = start / SPOTS + 1, i = first; i < f->count; i++) {
        hg_point old = hg_point_from(from, f->stakes[i].from);
        xx += old.x * old.x;
        xy += old.x * old.y;
        yy += old.y * old.y;
        for (spot *end = &f->spots[i * SPOTS]; end < &f->spots[(i + 1) * SPOTS]; end++) {
            hg_point way = hg_point_from(from, end->at);
            double square = hg_point_dot(way, way);
            if (square == 0 || (i > first && !cone_holds(open, way))) continue;
            double offsets = way.y * way.y * xx - 2 * way.x * way.y * xy + way.x * way.x * yy;
            double cost = f->spots[start].cost + offsets / (square * f->cell_m * f->cell_m) +
                          LEG_COST + LENGTH_COST * sqrt(square) / f->cell_m;
            if (cost < end->cost - 1e-9) *end = (spot){end->at, cost, start};
        }
        cone own = cone_through(from, f->stakes[i].room);
        if (i == first) open = own;
        if (i > first && !narrow(&open, own)) return;
    }
}

/* Narrows the shares of a leg to those at which start + share * rate lies within limits. */
static void keep_within(double shares[2], double start, double rate, double low, double high) {
    if (fabs(rate) < 1e-9) return;
    shares[0] = hg_max(shares[0], hg_min((low - start) / rate, (high - start) / rate));
    shares[1] = hg_min(shares[1], hg_max((low - start) / rate, (high - start) / rate));
}

/* Puts a stake on the leg, as near to its old place as its room allows. */
static void put_on_leg(hg_stake *stake, hg_point from, hg_point to) {
    hg_point way = hg_point_from(from, to);
    double shares[2] = {0, 1};
    keep_within(shares, from.x, way.x, stake->room.left, stake->room.right);
    keep_within(shares, from.y, way.y, stake->room.bottom, stake->room.top);
    double nearest = hg_point_dot(hg_point_from(from, stake->from), way) / hg_point_dot(way, way);
    hg_point on_leg = hg_point_along(from, way, hg_min(hg_max(nearest, shares[0]), shares[1]));
    stake->at = clamp(on_leg, stake->room);
    stake->is_mid_leg = hg_point_distance(stake->at, on_leg) < 1e-6;
}

static void take_legs(const leg_fitter *f) {
    for (size_t end = (f->count - 1) * SPOTS; end >= SPOTS; end = f->spots[end].before) {
        size_t start = f->spots[end].before;
        f->stakes[start / SPOTS].at = f->spots[start].at;
        f->stakes[start / SPOTS].is_mid_leg = false;
        for (size_t i = start / SPOTS + 1; i < end / SPOTS; i++)
            put_on_leg(&f->stakes[i], f->spots[start].at, f->spots[end].at);
    }
}

bool hg_legs_fit(hg_stake *stakes, size_t count, double cell_m, hg_error *error) {
    leg_fitter f = {stakes, count, cell_m, calloc(count * SPOTS, sizeof(spot))};
    if (!f.spots) return HG_NO_MEMORY(error);
    for (size_t i = 0; i < count * SPOTS; i++) {
        const hg_stake *stake = &stakes[i / SPOTS];
        bool is_end = stake == stakes || stake == stakes + count - 1;
        f.spots[i] = (spot){is_end ? stake->at : stake->from, i == 0 ? 0 : INFINITY, 0};
    }
    relax(&f, ROUNDED, ROUNDING_PASSES, 0.5);
    relax(&f, TAUT, TAUTENING_PASSES, 1.7);
    for (size_t start = 0; start < (count - 1) * SPOTS; start++)
        if (f.spots[start].cost < INFINITY) reach_from(&f, start);
    take_legs(&f);
    free(f.spots);
    return true;
}
