#include "district/part.h"

#include "base/file.h"
#include "base/names.h"
#include "district/fingerprint.h"
#include "gis/session.h"
#include "gis/vector/record.h"
#include "gis/vector/seal.h"
#include "plan/plan_rows.h"
#include "plan/saved.h"

#include <string.h>

static const char ID[] = "unit_id";

bool hg_part_open_layer(hg_part *part, size_t index, hg_layer *layer, hg_error *error) {
    static const hg_layer_kind KINDS[] = {[HG_NO_GEOMETRY] = HG_ROWS,
                                          [HG_POINT] = HG_POINTS,
                                          [HG_LINE_STRING] = HG_LINES,
                                          [HG_MULTIPOLYGON] = HG_POLYGONS};
    const hg_plan_layer *own = &hg_plan_layers[index];
    const char *name = hg_pool_format(&part->pool, error, "%s|layername=%s", part->path, own->name);
    return name && hg_layer_open(layer, name, KINDS[own->geometry], error);
}

bool hg_part_read_table(hg_part *part, size_t index, hg_rows *rows, hg_error *error) {
    hg_cursor cursor = {0};
    bool ok = hg_part_open_layer(part, index, &cursor.layer, error) &&
              hg_cursor_copy(&cursor, ID, NULL, rows, error);
    hg_cursor_free(&cursor);
    return ok;
}

bool hg_part_open(hg_part *part, const char *path, hg_error *error) {
    part->path = path;
    if (!hg_file_need(path, error)) return false;
    if (!hg_part_read_table(part, HG_RUN_LAYER, &part->facts, error))
        return HG_BLAME(error, "%s is not a plan", path);
    const char *version = hg_plan_rows_fact(&part->facts, "format_version"),
               *count = hg_plan_rows_fact(&part->facts, "unit_count"),
               *shard = hg_plan_rows_fact(&part->facts, "option.shard");
    double units;
    if (!version || strcmp(version, HG_PLAN_FORMAT_VERSION) != 0 || !count ||
        !hg_number_parse(count, &units) || units < 1 || units > HG_NONE)
        return HG_REFUSE(error, "%s is not a plan that this release can read; make it again", path);
    part->unit_count = (size_t)units;
    part->fingerprint = hg_plan_rows_fact(&part->facts, "fingerprint");
    part->is_shard = shard != NULL;
    return hg_shard_parse(shard, &part->shard, error) || HG_BLAME(error, "%s, table run", path);
}

void hg_part_free(hg_part *part) {
    hg_text_free(&part->facts.bytes);
    hg_pool_free(&part->pool);
    *part = (hg_part){0};
}

static const char *remedy(const hg_part *part) {
    return part->is_shard
               ? "move it away and plan that shard again, and edit only the merged plan"
               : "check it with 'evaluate'; to plan again, move it away or name another output";
}

static bool refuse_change(const hg_part *part, const char *layers, hg_error *error) {
    return HG_REFUSE(error, "%s was edited: its layer %s was changed after it was written; %s",
                     part->path, layers, remedy(part));
}

static bool refuse_edit(const hg_part *part, size_t layer, hg_error *error) {
    return refuse_change(part, hg_plan_layers[layer].name, error);
}

static bool check_seal(const hg_part *part, const char *written, hg_error *error) {
    void *dataset = hg_gis_open(part->path, HG_GIS_VECTOR, error);
    if (!dataset) return false;
    hg_text seal = {0}, changed = {0};
    hg_seal_take(dataset, &seal);
    hg_gis_close(dataset);
    bool ok = !seal.failed || HG_NO_MEMORY(error);
    if (ok && hg_fingerprint_differs(written, hg_text_get(&seal), &changed))
        ok = refuse_change(part, hg_text_get(&changed), error);
    hg_text_free(&changed);
    hg_text_free(&seal);
    return ok;
}

/* Without a seal, an edit shows only in a layer's date, or in figures that do not fit. */
static bool check_unsealed(hg_part *part, hg_error *error) {
    for (size_t i = 0; i < HG_RUN_LAYER; i++) {
        hg_layer layer = {0};
        bool ok = hg_part_open_layer(part, i, &layer, error);
        if (ok && hg_record_is_newer(&layer, hg_plan_layers[HG_RUN_LAYER].name))
            ok = refuse_edit(part, i, error);
        hg_layer_free(&layer);
        if (!ok) return false;
    }
    if (hg_shard_size(part->shard, part->unit_count) == 0) return true;
    hg_saved_plan plan = {0};
    bool fits = hg_saved_open(&plan, part->path, NULL, error);
    hg_saved_free(&plan);
    if (!fits && error->status == HG_BAD_INPUT)
        return HG_REFUSE(error, "%s was edited, and its figures no longer hold; %s", part->path,
                         remedy(part));
    return fits;
}

bool hg_part_check_unedited(hg_part *part, hg_error *error) {
    if (hg_plan_rows_fact(&part->facts, "option.plan"))
        return HG_REFUSE(error,
                         "%s is an edited plan, from 'evaluate'; move it away, or name another "
                         "output",
                         part->path);
    const char *seal = hg_plan_rows_fact(&part->facts, HG_SEAL_KEY);
    return seal ? check_seal(part, seal, error) : check_unsealed(part, error);
}

static bool read_unit(hg_part *part, hg_cursor *cursors, hg_rows *rows, hg_error *error) {
    const char *id = hg_cursor_peek(&cursors[HG_UNITS_LAYER], ID);
    if (!id) return refuse_edit(part, HG_UNITS_LAYER, error);
    hg_pool scratch = {0};
    id = hg_pool_text(&scratch, id, error);
    bool ok = id != NULL;
    for (size_t i = 0; ok && i <= HG_WARNINGS_LAYER; i++)
        ok = hg_cursor_copy(&cursors[i], ID, id, rows, error);
    hg_pool_free(&scratch);
    return ok;
}

/* The notes about the whole run stand before and after the units' own. */
static bool read_all(hg_part *part, hg_cursor *cursors, hg_part_reader reader, hg_error *error) {
    hg_cursor *warnings = &cursors[HG_WARNINGS_LAYER];
    hg_rows rows = {0};
    bool ok = hg_cursor_copy(warnings, ID, NULL, reader.notes, error);
    for (size_t i = 0; ok && i < hg_shard_size(part->shard, part->unit_count); i++) {
        hg_text_clear(&rows.bytes);
        ok = read_unit(part, cursors, &rows, error) &&
             reader.take(hg_shard_unit(part->shard, i), &rows, reader.user, error);
    }
    hg_text_free(&rows.bytes);
    ok = ok && hg_cursor_copy(warnings, ID, NULL, reader.notes, error);
    for (size_t i = 0; ok && i <= HG_WARNINGS_LAYER; i++) {
        hg_cursor_peek(&cursors[i], ID);
        ok = cursors[i].has_ended || refuse_edit(part, i, error);
    }
    return ok;
}

bool hg_part_read(hg_part *part, hg_part_reader reader, hg_error *error) {
    hg_cursor cursors[HG_WARNINGS_LAYER + 1] = {0};
    bool ok = hg_part_check_unedited(part, error);
    for (size_t i = 0; ok && i < HG_COUNT(cursors); i++)
        ok = hg_part_open_layer(part, i, &cursors[i].layer, error);
    ok = ok && read_all(part, cursors, reader, error);
    for (size_t i = 0; i < HG_COUNT(cursors); i++)
        hg_cursor_free(&cursors[i]);
    return ok;
}
