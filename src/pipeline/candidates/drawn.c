#include "pipeline/candidates/finder.h"

static size_t line_count(const hg_finder *f) {
    return f->brief->edited ? f->brief->edited->lines.count : f->brief->given->lines.count;
}

static const hg_given_line *line_at(const hg_finder *f, size_t index) {
    const hg_edited_layout *edited = f->brief->edited;
    return edited ? &edited->lines.items[index].given : &f->brief->given->lines.items[index];
}

/* Whether the line runs into a unit of the landing's sale. Another sale may use it too. */
static bool is_meant_for(const hg_finder *f, const hg_given_line *line, const hg_landing *landing) {
    uint32_t unit = hg_ground_find_unit(f->ground, line->unit);
    return unit != HG_NONE && f->ground->units[unit].sale == landing->sale;
}

static bool starts_at(const hg_given_line *line, const hg_landing *landing) {
    if (line->fault || landing->is_cut_off) return false;
    return landing->id && line->landing_id == landing->id;
}

static bool is_required_at(const hg_finder *f, size_t index, const hg_landing *landing) {
    const hg_given_line *line = line_at(f, index);
    if (!starts_at(line, landing)) return false;
    return f->brief->edited || (line->status == HG_REQUIRED && is_meant_for(f, line, landing));
}

uint32_t hg_finder_requires_line_at(const hg_finder *f, const hg_landing *landing) {
    for (size_t i = 0; i < line_count(f); i++)
        if (is_required_at(f, i, landing))
            return hg_ground_find_unit(f->ground, line_at(f, i)->unit);
    return HG_NONE;
}

/* A line that cannot be rigged is a finding, a failure or a warning, in the block of its spar. */
static bool reject(const hg_finder *f, const hg_given_line *line, const char *cause) {
    if (!cause) return false;
    if (!hg_brief_owns(f->brief, line->ends.a)) return true;
    if (f->brief->edited)
        return hg_log_infeasible(f->log, (hg_infeasible){line->landing_id, line->id, cause},
                                 f->error);
    if (line->status == HG_REQUIRED) {
        f->log->culprit = line->unit;
        return HG_REFUSE(f->error,
                         "the required line %s of %s cannot be rigged: %s; change it or drop it",
                         line->id, line->file, cause);
    }
    HG_LOG_WARNING(f->log, line->unit, "line %s of %s cannot be rigged, and is not used: %s",
                   line->id, line->file, cause);
    return true;
}

/* A sale that a line is not meant for just does without it. */
static bool reject_at(const hg_finder *f, const hg_given_line *line, const hg_landing *landing,
                      const char *cause) {
    if (cause && !f->brief->edited && !is_meant_for(f, line, landing)) return true;
    return reject(f, line, cause);
}

static hg_candidate_fan *fan_of(const hg_finder *f, const hg_landing *landing) {
    return &f->found->fans.items[landing - f->found->landings.items];
}

static bool try_line(const hg_finder *f, const hg_landing *landing, size_t index,
                     const hg_machine *machine, hg_line_trial *trial) {
    const hg_given_line *line = line_at(f, index);
    hg_line_request request = {line->ends.b, line->tail_height_m, line->supports};
    return hg_fleet_try_line(hg_finder_fleet(f, landing), landing, machine, request, trial,
                             &fan_of(f, landing)->pool, f->error);
}

/* The yarder that rigs the most of the required lines, and of those the best paying. `best` stays
 * as it is if none rigs any. */
static bool choose_yarder(const hg_finder *f, const hg_landing *landing, const hg_machine **best) {
    size_t most_rigged = 1;
    double most = -INFINITY;
    for (size_t m = 0; m < f->config->machines.count; m++) {
        const hg_machine *machine = &f->config->machines.items[m];
        size_t rigged = 0;
        double merit = -machine->setup_cost - machine->move_in_cost;
        if (!hg_machine_may_rig_at(machine, landing)) continue;
        for (size_t i = 0; i < line_count(f); i++) {
            hg_line_trial trial = {0};
            if (!is_required_at(f, i, landing)) continue;
            if (!try_line(f, landing, i, machine, &trial)) return false;
            rigged += trial.works;
            merit += trial.merit;
        }
        if (rigged > most_rigged || (rigged == most_rigged && merit > most)) {
            most_rigged = rigged;
            most = merit;
            *best = machine;
        }
    }
    return true;
}

/* Adds the line with each yarder that can rig it, or with `only` that one. */
static bool add_line(const hg_finder *f, const hg_landing *landing, size_t index,
                     const hg_machine *only) {
    const hg_given_line *line = line_at(f, index);
    hg_candidate_fan *fan = fan_of(f, landing);
    const char *causes = "";
    size_t before = fan->lines.count;
    bool is_required = is_required_at(f, index, landing) && !landing->is_ahead;
    for (size_t m = 0; m < f->config->machines.count; m++) {
        const hg_machine *machine = &f->config->machines.items[m];
        hg_line_trial trial;
        if (only && machine != only) continue;
        if (!hg_machine_may_rig_at(machine, landing)) continue;
        if (!try_line(f, landing, index, machine, &trial)) return false;
        if (trial.works && !hg_fan_add_drawn(fan, &trial, line->id, is_required, f->error))
            return false;
        causes = hg_pool_format(&f->found->pool, f->error, "%s%s" HG_STORED("with %s, %s"), causes,
                                *causes ? "; " : "", machine->name, trial.limit);
        if (!causes) return false;
    }
    if (fan->lines.count > before) return true;
    if (!*causes)
        causes = hg_pool_format(&f->found->pool, f->error, "landing %s does not allow %s",
                                landing->id, only ? only->name : "any yarder");
    return reject_at(f, line, landing, causes);
}

/* The first required line that names its machine, or NULL. */
static const hg_given_line *deciding_line(const hg_finder *f, const hg_landing *landing) {
    for (size_t i = 0; i < line_count(f); i++)
        if (is_required_at(f, i, landing) && line_at(f, i)->machine) return line_at(f, i);
    return NULL;
}

/* A landing holds one yarder, which its required lines decide. */
static bool add_lines(const hg_finder *f, const hg_landing *landing) {
    const hg_given_line *decider = deciding_line(f, landing);
    const hg_machine *yarder = decider ? decider->machine : NULL;
    if (!yarder && !choose_yarder(f, landing, &yarder)) return false;
    for (size_t i = 0; i < line_count(f); i++) {
        const hg_given_line *line = line_at(f, i);
        if (!starts_at(line, landing)) continue;
        if (!yarder || !line->machine || line->machine == yarder) {
            if (!add_line(f, landing, i, yarder ? yarder : line->machine)) return false;
            continue;
        }
        const char *cause =
            hg_pool_format(&f->found->pool, f->error,
                           "it needs %s, but landing %s holds one yarder, and %s%s needs %s",
                           line->machine->name, landing->id, decider ? "line " : "a required line",
                           decider ? decider->id : "", yarder->name);
        if (!reject_at(f, line, landing, cause)) return false;
    }
    return true;
}

/* Rejects a line of the block's units that has a fault of its own, or no landing to start from. */
static bool check_landing(const hg_finder *f, const hg_given_line *line) {
    if (!f->brief->edited && hg_ground_find_unit(f->ground, line->unit) == HG_NONE) return true;
    if (line->fault) return reject(f, line, line->fault);
    for (size_t i = 0; i < f->found->landings.count; i++)
        if (starts_at(line, &f->found->landings.items[i])) return true;
    return reject(f, line,
                  hg_pool_format(&f->found->pool, f->error, "its landing %s cannot be used",
                                 line->landing_id));
}

bool hg_finder_add_drawn_lines(const hg_finder *f) {
    for (size_t i = 0; i < line_count(f); i++)
        if (!check_landing(f, line_at(f, i))) return false;
    for (size_t i = 0; i < f->found->landings.count; i++) {
        const hg_landing *landing = &f->found->landings.items[i];
        if (landing->id && !add_lines(f, landing)) return false;
    }
    return true;
}
