/* The forces on the carriage of a gravity, live or running skyline, in kilograms of weight.
 *
 *     spar o--.__ mainline                    The skyline has one tension at the carriage, and a
 *           '-._ '--.__           _.o tail    running skyline's haulback has it in three legs, two
 *       skyline '--.___'-o___..--'            of them to the tail. The mainline takes the
 *                         \  choker           horizontal force that they and the log leave over.
 *                          '====  log
 *
 * Each leg is a catenary. With weight w, run r, rise h, length s, horizontal force H, u = w r / 2H,
 * and T the mean of the tensions at its ends, it pulls up by T h / s - w s / 2, and
 * H = T r / (s u coth u). The series below stop after u^2.
 * Nothing here branches, so that loops over it can be vectorised. */
#ifndef HG_MACHINE_CABLE_BALANCE_H
#define HG_MACHINE_CABLE_BALANCE_H

#include "machine/cable/system.h"

/* A rope with a greater u is too slack to work, and for the series. */
#define HG_SLACKEST 0.3

/* From the carriage to one end of the line. */
typedef struct {
    double run_m, rise_m, chord_m;
    double cosine, sine, slope;
} hg_leg;

static inline hg_leg hg_leg_of(double run_m, double rise_m) {
    double chord_m = hg_hypot(run_m, rise_m), per_m2 = 1 / (chord_m * run_m);
    return (hg_leg){run_m,
                    rise_m,
                    chord_m,
                    run_m * run_m * per_m2,
                    rise_m * run_m * per_m2,
                    rise_m * chord_m * per_m2};
}

/* A machine's ropes. */
typedef struct {
    double skyline_kg_m, mainline_kg_m, carriage_kg;
    double back_legs;
    double skyline_limit_kg, mainline_limit_kg;
} hg_tackle;

static inline hg_tackle hg_tackle_of(const hg_machine *machine) {
    return (hg_tackle){machine->skyline_kg_m,
                       hg_max(machine->mainline_kg_m, 1e-9),
                       machine->carriage_kg,
                       hg_machine_has(machine, HG_RUNS_ON_HAULBACK) ? 2 : 1,
                       machine->max_tension_n / HG_GRAVITY,
                       machine->mainline_tension_n / HG_GRAVITY};
}

/* Where the carriage is, and how the turn pulls on it there. */
typedef struct {
    hg_leg front, back;
    hg_pull pull;
} hg_carriage_place;

typedef struct {
    double level_kg, up_kg;
    double slack; /* u */
} hg_leg_force;

static inline hg_leg_force hg_leg_force_of(hg_leg leg, double kg_m, double carriage_kg) {
    double mean_kg = hg_max(carriage_kg + kg_m * leg.rise_m / 2, 1e-9);
    double half_kg = kg_m * leg.chord_m / 2, u = hg_min(half_kg / mean_kg, 1);
    double longer = leg.cosine * leg.cosine * u * u * (1.0 / 6);
    return (hg_leg_force){mean_kg * leg.cosine * (1 - longer - u * u * (1.0 / 3)),
                          mean_kg * leg.sine * (1 - longer) - half_kg * (1 + longer), u};
}

/* At any point a leg hangs at most this, times the distances to its two ends, under its chord. */
static inline double hg_leg_bend(hg_leg leg, double slack) {
    double steeper = 1 + slack * (fabs(leg.sine) * (1.0 / 3) + slack);
    return steeper * slack * (1 + leg.slope * leg.slope) / leg.chord_m;
}

/* What the carriage holds at one tension of the skyline. */
typedef struct {
    double load_kg;
    double mainline_kg; /* its highest tension; or that of the rope which holds the carriage back */
    double load_rate, mainline_rate; /* how they grow with the skyline's tension */
    double front_slack, back_slack;
    double lever;   /* the share of the turn's weight that the skyline must lift */
    bool is_hauled; /* false if the carriage would run towards the spar */
} hg_balance;

/* What of the mainline's weight hangs on the carriage. A very slack one lies on the ground. */
static inline double hg_balance_hanging_kg(hg_leg front, double kg_m, double level_kg) {
    double across_kg = kg_m * front.run_m, u = across_kg / (2 * hg_max(level_kg, across_kg));
    double length_m = front.chord_m * (1 + front.cosine * front.cosine * u * u * (1.0 / 6));
    return kg_m * (length_m - front.rise_m * u * (1.0 / 3)) / 2;
}

/* `skyline_kg` is the tension at the skyline's higher end. */
static inline hg_balance hg_balance_at(hg_tackle tackle, hg_carriage_place place,
                                       double skyline_kg) {
    const hg_leg to_spar = place.front, to_tail = place.back;
    const hg_pull pull = place.pull;
    double here_kg = skyline_kg - tackle.skyline_kg_m * hg_max(to_spar.rise_m, to_tail.rise_m);
    hg_leg_force front = hg_leg_force_of(to_spar, tackle.skyline_kg_m, here_kg);
    hg_leg_force back = hg_leg_force_of(to_tail, tackle.skyline_kg_m, here_kg);
    double unmet_kg = tackle.back_legs * back.level_kg - front.level_kg;
    double lift_kg = front.up_kg + tackle.back_legs * back.up_kg - tackle.carriage_kg;

    /* The mainline's horizontal force times the lever, with the mainline straight and as it sags.
     */
    double level_kg =
        unmet_kg * pull.down + pull.back * (lift_kg - tackle.mainline_kg_m * to_spar.chord_m / 2);
    double hauled_lever = hg_max(pull.down - pull.back * to_spar.slope, 1e-9);
    double hanging_kg =
        hg_balance_hanging_kg(to_spar, tackle.mainline_kg_m, level_kg / hauled_lever);
    bool is_hauled = unmet_kg * pull.down + pull.back * (lift_kg - hanging_kg) >= 0;

    double grade = is_hauled ? to_spar.slope : -to_tail.slope;
    double lever = pull.down - pull.back * grade, per_lever = 1 / hg_max(lever, 1e-9);
    double load_kg = (lift_kg - hanging_kg + unmet_kg * grade) * per_lever;
    level_kg = unmet_kg + pull.back * load_kg;
    double mainline_kg = hg_hypot(level_kg, level_kg * grade - (is_hauled ? hanging_kg : 0)) +
                         (is_hauled ? tackle.mainline_kg_m * hg_max(to_spar.rise_m, 0) : 0);

    double unmet_rate = tackle.back_legs * to_tail.cosine - to_spar.cosine;
    double load_rate =
        (to_spar.sine + tackle.back_legs * to_tail.sine + unmet_rate * grade) * per_lever;
    double secant = is_hauled ? to_spar.cosine + to_spar.sine * to_spar.slope
                              : to_tail.cosine + to_tail.sine * to_tail.slope;
    return (hg_balance){.load_kg = load_kg,
                        .mainline_kg = mainline_kg,
                        .load_rate = load_rate,
                        .mainline_rate = fabs(unmet_rate + pull.back * load_rate) * secant,
                        .front_slack = front.slack,
                        .back_slack = back.slack,
                        .lever = lever,
                        .is_hauled = is_hauled};
}

#endif
