#include "evaluate/finder.h"

/* The first machine that is named for a slot holds it. */
static void offer(const hg_machine *slots[HG_SLOT_COUNT], const hg_machine *machine) {
    if (!machine) return;
    if (!slots[hg_machine_slot(machine)]) slots[hg_machine_slot(machine)] = machine;
}

/* Of the lines from one landing: how many there are, name any yarder, and name a certain one. */
typedef struct {
    size_t all, with_any, with_that;
} line_counts;

static line_counts count_lines(const hg_edited_layout *layout, const char *landing_id,
                               const hg_machine *yarder) {
    line_counts counts = {0};
    for (size_t i = 0; i < layout->lines.count; i++) {
        const hg_given_line *line = &layout->lines.items[i].given;
        if (line->landing_id != landing_id) continue;
        counts.all++;
        counts.with_any += line->machine != NULL;
        counts.with_that += line->machine == yarder;
    }
    return counts;
}

/* A yarder is changed in the landing's row or in those of all its lines. The landing's goes to the
 * lines that had the old one, and to those that name none unless the other lines overrule it. */
static void hand_down_yarder(hg_edited_layout *layout, const char *landing_id,
                             const hg_machine *named, const hg_machine *old, hg_notes *edits) {
    line_counts lines = count_lines(layout, landing_id, named);
    if (!named || lines.all == 0) return;
    bool is_changed = old && named != old;
    bool fills_blanks = is_changed || lines.with_that > 0 || lines.with_any == 0;
    if (is_changed)
        hg_notes_add(edits, "landing %s: its yarder is now %s", landing_id, named->name);
    for (size_t i = 0; i < layout->lines.count; i++) {
        hg_given_line *line = &layout->lines.items[i].given;
        if (line->landing_id != landing_id) continue;
        if (line->machine ? line->machine == old : fills_blanks) line->machine = named;
    }
}

static void check_lines(const hg_edit_finder *f, hg_edited_layout *layout, const char *landing_id,
                        const hg_machine *named, const hg_machine *old) {
    /* The landing's own yarder, if a line uses it, holds against a line that names another. */
    bool holds = named && count_lines(layout, landing_id, named).with_that > 0;
    for (size_t i = 0; i < layout->lines.count; i++) {
        hg_given_line *line = &layout->lines.items[i].given;
        if (line->landing_id != landing_id || !line->machine) continue;
        /* The supports and the pretension were chosen for the old yarder's rope and load. */
        if (old && line->machine != old) line->supports = NULL;
        if (!holds || line->fault || line->machine == named) continue;
        line->fault =
            hg_finder_words(f, "it needs %s, but landing %s holds one yarder, which is %s",
                            line->machine->name, landing_id, named->name);
    }
}

bool hg_finder_settle_machines(const hg_edit_finder *f, hg_edited_landing *landing) {
    hg_edited_layout *layout = hg_finder_layout(f, landing->unit);
    hg_notes *edits = &hg_finder_edited(f, landing->unit)->edits;
    const hg_config *config = f->config;
    const hg_machine *named[HG_SLOT_COUNT] = {0}, *old[HG_SLOT_COUNT] = {0};
    for (size_t i = 0; i < layout->areas.count;
         i++) { /* these still name the machines as planned */
        const hg_edited_area *area = &layout->areas.items[i];
        if (area->machine && hg_id_same(area->landing_id, landing->id))
            offer(old, hg_config_machine(config, area->machine));
    }
    char *rest = hg_pool_text(f->pool, landing->machines ? landing->machines : "", f->error);
    if (!rest) return false;
    for (const char *name; (name = hg_word_next(&rest, ",; "));) {
        const hg_machine *machine = hg_config_machine(config, name);
        if (!machine) hg_notes_add(edits, "landing %s: %s is not in the fleet", landing->id, name);
        offer(named, machine);
    }
    const hg_machine *yarder = named[HG_YARDER_SLOT], *old_yarder = old[HG_YARDER_SLOT];
    offer(named, old[HG_DRIVER_SLOT]);
    /* A landing with neither machines nor lines is meant for the fleet's ground machine. */
    if (!landing->machines && count_lines(layout, landing->id, NULL).all == 0)
        for (size_t i = 0; i < config->machines.count; i++)
            offer(named, &config->machines.items[i]);
    landing->skidder = named[HG_DRIVER_SLOT];
    hand_down_yarder(layout, landing->id, yarder, old_yarder, edits);
    check_lines(f, layout, landing->id, yarder, old_yarder);
    return true;
}
