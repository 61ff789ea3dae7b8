/* A plan that was edited. The first line names what is then run on it, and each other is an edit:
 *
 *     LAYER ROW FIELD VALUE    an empty value is null; the field `shape` takes WKT
 *     LAYER ROW delete
 *     LAYER ROW copy
 *     run KEY VALUE            for the keys in FACTS, which hold no path or coordinate system
 *
 * A row is counted from 1. */
#include "made_up.h"

#include "gis/gdal_calls.h"
#include "plan/file.h"

#include <cpl_vsi.h>

#define FIRST "/vsimem/first.gpkg"
#define EDITED "/vsimem/run/edited.gpkg"
#define MAPS "dem=" FUZZ_DEM " roads=" FUZZ_ROADS
#define SITE MAPS " units=" FUZZ_UNITS " threads=1"
#define EVALUATE "evaluate plan=" EDITED " " SITE " output=/vsimem/run/out.gpkg"

/* By the first line of the input; the first is the default. */
static const struct {
    const char *name, *call;
} CALLS[] = {
    {"report", "report plan=" EDITED " " MAPS " language=de output=/vsimem/run/out.html"},
    {"crew", "report plan=" EDITED " " MAPS " crew measure=imperial output=/vsimem/run/out.html"},
    {"dxf", "export plan=" EDITED " output=/vsimem/run/out.dxf"},
    {"gpx", "export plan=" EDITED " output=/vsimem/run/out.gpx"},
    {"kmz", "export plan=" EDITED " output=/vsimem/run/out.kmz"},
    {"pdf", "export plan=" EDITED " " MAPS " output=/vsimem/run/out.pdf"},
    {"xlsx", "export plan=" EDITED " output=/vsimem/run/out.xlsx"},
    {"compare", "compare plans=" EDITED " plans=" FIRST " " MAPS " output=/vsimem/run/out.html"},
    {"merge", "merge part=" EDITED " output=/vsimem/run/out.gpkg"},
    {"evaluate", EVALUATE " report=/vsimem/run/out.html"},
    {"replan", EVALUATE " replan json"}};

/* A call is a command, and its options as NAME or NAME=VALUE. */
static hg_status run(const char *call) {
    hg_pool pool = {0};
    char *rest = hg_pool_text(&pool, call, NULL);
    CHECK(rest);
    hg_job *job = hg_job_new(hg_word_next(&rest, " "));
    for (char *name; (name = hg_word_next(&rest, " "));) {
        char *value = strchr(name, '=');
        if (value) *value++ = '\0';
        CHECK(hg_job_set(job, name, value) == HG_OK);
    }
    hg_status status = hg_job_run(job);
    if (status == HG_FAILED) fuzz_fail(hg_job_error(job), __FILE__, __LINE__);
    CHECK(*(status == HG_BAD_INPUT ? hg_job_error(job) : hg_job_output(job)));
    hg_job_free(job);
    hg_pool_free(&pool);
    return status;
}

static void make_first_plan(void) {
    fuzz_make_site();
    CHECK(run("plan " SITE " machines=tower-yarder,skidder effort=quick harvest=all "
              "set=candidates.azimuth_step=30deg set=candidates.landing_spacing=60m "
              "output=" FIRST) == HG_OK);
}

static const char *const FACTS[] = {"configuration", "currency", "fingerprint",     HG_FORMAT_KEY,
                                    "option.shard",  "prices",   "program_version", "shard_units",
                                    "unit_count",    HG_SEAL_KEY};

static void set_fact(OGRLayerH facts, const char *key, char *value) {
    bool is_open = false;
    for (size_t i = 0; i < HG_COUNT(FACTS); i++)
        is_open |= strcmp(key, FACTS[i]) == 0;
    if (!is_open) return;
    OGRFeatureH row;
    OGR_L_ResetReading(facts);
    while ((row = OGR_L_GetNextFeature(facts)) && strcmp(OGR_F_GetFieldAsString(row, 0), key) != 0)
        OGR_F_Destroy(row);
    OGR_L_ResetReading(facts);
    bool is_new = !row;
    if (is_new) row = OGR_F_Create(OGR_L_GetLayerDefn(facts));
    OGR_F_SetFieldString(row, 0, key);
    OGR_F_SetFieldString(row, 1, value);
    (void)!(is_new ? OGR_L_CreateFeature : OGR_L_SetFeature)(facts, row);
    OGR_F_Destroy(row);
}

static void set_field(OGRFeatureH row, const char *name, char *value) {
    int field = OGR_F_GetFieldIndex(row, name);
    OGRGeometryH shape = NULL;
    if (field >= 0 && *value) {
        OGR_F_SetFieldString(row, field, value);
    } else if (field >= 0) {
        OGR_F_SetFieldNull(row, field);
    } else if (strcmp(name, "shape") == 0) {
        OGR_G_CreateFromWkt(&value, NULL, &shape);
        OGR_F_SetGeometryDirectly(row, shape);
    }
}

static void edit_row(OGRLayerH layer, const char *number, char *rest) {
    OGRFeatureH row = OGR_L_GetFeature(layer, CPLAtoGIntBig(number));
    const char *name = hg_word_next(&rest, " ");
    if (!row) return;
    if (hg_id_same(name, "delete")) {
        (void)!OGR_L_DeleteFeature(layer, OGR_F_GetFID(row));
    } else if (hg_id_same(name, "copy")) {
        OGR_F_SetFID(row, OGRNullFID);
        (void)!OGR_L_CreateFeature(layer, row);
    } else if (name) {
        set_field(row, name, rest);
        (void)!OGR_L_SetFeature(layer, row);
    }
    OGR_F_Destroy(row);
}

static void edit(char *lines) {
    CHECK(CPLCopyFile(EDITED, FIRST) == 0);
    GDALDatasetH plan = GDALOpenEx(EDITED, GDAL_OF_VECTOR | GDAL_OF_UPDATE, NULL, NULL, NULL);
    CHECK(plan);
    for (char *line; (line = hg_word_next(&lines, "\n"));) {
        const char *name = hg_word_next(&line, " "), *row = hg_word_next(&line, " ");
        OGRLayerH layer = row ? GDALDatasetGetLayerByName(plan, name) : NULL;
        if (layer)
            (hg_id_same(OGR_L_GetName(layer), "run") ? set_fact : edit_row)(layer, row, line);
    }
    GDALClose(plan);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_pool pool = {0};
    if (!hg_file_exists(FIRST)) make_first_plan();
    char *rest = fuzz_text(data, size, &pool);
    const char *name = hg_word_next(&rest, "\n");
    size_t call = HG_COUNT(CALLS) - 1;
    while (call > 0 && !hg_id_same(name, CALLS[call].name))
        call--;
    bool is_unedited = !*rest;
    VSIMkdir("/vsimem/run", 0777);
    edit(rest);
    CHECK(run(CALLS[call].call) == HG_OK || !is_unedited);
    VSIRmdirRecursive("/vsimem/run");
    hg_pool_free(&pool);
    return 0;
}

#define ANY(list, state) ((list)[hg_random_index(state, HG_COUNT(list))])

static void add_any_edit(hg_text *input, uint64_t *state) {
    static const char *const NUMBERS[] = {"",     "0",   "-1",   "0.5",   "7",     "150",
                                          "1e-9", "1e7", "9e14", "-9e14", "1e300", "-1e999"};
    static const char *const WORDS[] = {
        "",           " ",           "1",     "2",       "L1",           "L2",
        "C1",         "R1",          "R2",    "S2",      "required",     "forbidden",
        "infeasible", "failed",      "given", "skidder", "tower-yarder", "ground",
        "highlead",   "%s <\xFF 5 m"};
    static const char *const SHAPES[] = {
        "",
        "POINT EMPTY",
        "POINT (0 0)",
        "POINT (1e300 -1e300)",
        "POINT (500020 5000150)",
        "LINESTRING (500020 5000270)",
        "LINESTRING (500020 5000270,500020 5000270)",
        "LINESTRING (500020 5000200,500030 4999990)",
        "LINESTRING (500020 5000270,0 0)",
        "LINESTRING (500020 5000270,1e300 1e300)",
        "LINESTRING (500020 5000270,501500 5001000)",
        "MULTILINESTRING ((500020 5000270,500020 5000240),(500040 5000200,500040 5000100))",
        "POLYGON ((500000 5e6,500050 5000250,500050 5e6,500000 5000250,500000 5e6))",
        "MULTIPOLYGON (((0 0,1e7 0,0 1e8,0 0)))",
        "MULTIPOLYGON (((0 0,1e300 0,0 1e300,0 0)))"};
    const hg_layer_spec *layer = &ANY(hg_plan_schema, state);
    const hg_field_spec *field = &layer->fields[hg_random_index(state, layer->field_count)];
    size_t kind = hg_random_index(state, 8);
    if (layer == &hg_plan_schema[HG_LAYER_RUN]) {
        hg_text_format(input, "run %s %s\n", ANY(FACTS, state),
                       kind < 4 ? ANY(NUMBERS, state) : ANY(WORDS, state));
        return;
    }
    hg_text_format(input, "%s %zu ", layer->name, 1 + hg_random_index(state, 2));
    if (kind == 0)
        hg_text_add(input, hg_random_index(state, 2) ? "delete" : "copy");
    else if (kind <= 2 && layer->geometry != HG_NO_GEOMETRY)
        hg_text_format(input, "shape %s", ANY(SHAPES, state));
    else
        hg_text_format(input, "%s %s", field->name,
                       field->type == HG_TEXT_FIELD ? ANY(WORDS, state) : ANY(NUMBERS, state));
    hg_text_add(input, "\n");
}

/* A run is too slow to find the names of fields by changing bytes, so this makes whole inputs. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed) {
    uint64_t state = seed;
    hg_text input = {0};
    hg_text_format(&input, "%s\n", ANY(CALLS, &state).name);
    for (size_t i = 2 + hg_random_index(&state, 8); i > 0; i--)
        add_any_edit(&input, &state);
    size = input.count < most ? input.count : most;
    memcpy(data, hg_text_get(&input), size);
    hg_text_free(&input);
    return size;
}
