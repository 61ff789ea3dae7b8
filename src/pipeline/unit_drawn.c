/* Adds the planner's lines to the fans of their landings. */
#include "pipeline/unit.h"

#include "machine/cable/drawn.h"

typedef struct {
    hg_unit_work *work;
    const hg_given_lines *lines;
    const hg_landing *landing;
    hg_candidate_fan *fan;
    hg_error *error;
} station;

static bool is_firm(const hg_unit_work *work, const hg_given_line *line) {
    return work->unit->stored || (line->status == HG_REQUIRED && line->home == work->unit);
}

static bool starts_at(const hg_given_line *line, const hg_landing *landing) {
    return !line->fault && !landing->is_cut_off && landing->id && line->landing_id == landing->id;
}

static const hg_given_lines *lines_of(const hg_unit_work *work) {
    return work->unit->stored ? &work->unit->stored->lines : &work->inputs->lines;
}

bool hg_unit_requires_line_at(const hg_unit_work *work, const hg_landing *landing) {
    const hg_given_lines *lines = lines_of(work);
    for (size_t i = 0; i < lines->count; i++)
        if (starts_at(&lines->items[i], landing) && is_firm(work, &lines->items[i])) return true;
    return false;
}

static bool reject(hg_unit_work *work, const hg_given_line *line, const char *cause,
                   hg_error *error) {
    if (!cause) return false;
    if (work->unit->stored) return hg_stored_fail_line(work->unit->stored, line, cause, error);
    if (is_firm(work, line))
        return HG_REFUSE(error,
                         "the required line %s of %s cannot be rigged: %s; change it or drop it",
                         line->id, line->file, cause);
    if (line->home == work->unit)
        hg_notes_add(&work->plan->warnings, "line %s of %s cannot be rigged, and is not used: %s",
                     line->id, line->file, cause);
    return true;
}

static bool try_line(const station *s, const hg_given_line *line, const hg_machine *machine,
                     hg_trial *trial) {
    const hg_inputs *inputs = s->work->inputs;
    hg_drawing drawing = {&s->work->site,
                          inputs->config,
                          s->landing,
                          machine,
                          line->ends.b,
                          line->tail_height_m,
                          !hg_options_is(inputs->options, HG_OPT_HARVEST, "all"),
                          line->supports};
    return hg_drawn_try(trial, &drawing, &s->fan->pool, s->error);
}

static bool may_stand(const station *s, const hg_machine *machine) {
    return machine->system != HG_GROUND && hg_landing_suits(s->landing, machine);
}

/* The yarder that rigs the most of the lines that must be open, and of those the best paying. NULL
 * if none rigs any. */
static bool choose_yarder(const station *s, const hg_machine **best) {
    const hg_config *config = s->work->inputs->config;
    size_t most_rigged = 1;
    double most = -INFINITY;
    for (size_t m = 0; m < config->machines.count; m++) {
        const hg_machine *machine = &config->machines.items[m];
        size_t rigged = 0;
        double merit = -machine->setup_cost;
        for (size_t i = 0; may_stand(s, machine) && i < s->lines->count; i++) {
            const hg_given_line *line = &s->lines->items[i];
            hg_trial trial = {0};
            if (starts_at(line, s->landing) && is_firm(s->work, line) &&
                !try_line(s, line, machine, &trial))
                return false;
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

static bool keep(const station *s, const hg_given_line *line, hg_trial *trial) {
    hg_drawn drawn = {line->id, trial->limit, trial->span_m, is_firm(s->work, line)};
    trial->line.drawn = hg_pool_copy(&s->fan->pool, &drawn, 1, sizeof drawn, s->error);
    return trial->line.drawn && HG_APPEND(&s->fan->lines, trial->line, s->error);
}

/* With each yarder that may stand there, or `only` that one. */
static bool add_line(const station *s, const hg_given_line *line, const hg_machine *only) {
    const hg_config *config = s->work->inputs->config;
    hg_text causes = {0};
    bool ok = true, works = false;
    for (size_t m = 0; ok && m < config->machines.count; m++) {
        const hg_machine *machine = &config->machines.items[m];
        hg_trial trial;
        if ((only && machine != only) || !may_stand(s, machine)) continue;
        ok = try_line(s, line, machine, &trial) && (!trial.works || keep(s, line, &trial));
        works = works || trial.works;
        if (ok)
            hg_text_format(&causes, "%swith %s, %s", causes.count > 0 ? "; " : "", machine->name,
                           trial.limit);
    }
    if (causes.count == 0)
        hg_text_format(&causes, "landing %s does not allow %s", s->landing->id,
                       only ? only->name : "any yarder");
    ok = ok && (works || reject(s->work, line, hg_text_get(&causes), s->error));
    hg_text_free(&causes);
    return ok;
}

static bool add_lines(const station *s) {
    const hg_given_line *first = s->lines->items, *end = first + s->lines->count, *leader = first;
    while (leader < end &&
           !(starts_at(leader, s->landing) && is_firm(s->work, leader) && leader->machine))
        leader++;
    const hg_machine *yarder = leader < end ? leader->machine : NULL;
    bool ok = yarder || choose_yarder(s, &yarder);
    for (const hg_given_line *line = first; ok && line < end; line++) {
        if (!starts_at(line, s->landing)) continue;
        if (!yarder || !line->machine || line->machine == yarder)
            ok = add_line(s, line, yarder ? yarder : line->machine);
        else
            ok = reject(s->work, line,
                        hg_pool_format(&s->work->pool, s->error,
                                       "it needs %s, but landing %s holds one yarder, and %s%s "
                                       "needs %s",
                                       line->machine->name, s->landing->id,
                                       leader < end ? "line " : "a required line",
                                       leader < end ? leader->id : "", yarder->name),
                        s->error);
    }
    return ok;
}

static bool has_landing(const hg_unit_work *work, const hg_given_line *line) {
    for (size_t i = 0; i < work->landings.count; i++)
        if (starts_at(line, &work->landings.items[i])) return true;
    return false;
}

bool hg_unit_add_drawn_lines(hg_unit_work *work, hg_error *error) {
    const hg_given_lines *lines = lines_of(work);
    bool ok = true;
    for (size_t i = 0; ok && i < lines->count; i++) {
        const hg_given_line *line = &lines->items[i];
        if (line->home != work->unit || has_landing(work, line)) continue;
        const char *cause = line->fault
                                ? line->fault
                                : hg_pool_format(&work->pool, error,
                                                 "its landing %s cannot be used", line->landing_id);
        ok = reject(work, line, cause, error);
    }
    for (size_t i = 0; ok && lines->count > 0 && i < work->landings.count; i++)
        ok = !work->landings.items[i].id ||
             add_lines(&(station){work, lines, &work->landings.items[i], &work->fans[i], error});
    return ok;
}
