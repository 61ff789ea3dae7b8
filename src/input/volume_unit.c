/* The unit of volumes, as the name of their field or raster tells it. */
#include "input/steps.h"

#include <cpl_string.h>
#include <string.h>

typedef enum {
    TELLS_NOTHING,
    TELLS_UNIT,
    TELLS_OTHER, /* part of a unit that is not m3/ha, several units, or no volume */
    TELLS_TOTAL  /* of a stand or a cell */
} name_meaning;

typedef struct {
    name_meaning tells;
    double volume_m3, area_m2; /* of the unit that it tells */
    const char *volume, *area; /* their usual words */
} named_unit;

/* What a word of a name says, as bits. */
enum {
    M3 = 1 << 0,
    MBF = 1 << 1,
    FBM = 1 << 2,
    FT3 = 1 << 3,
    CCF = 1 << 4,
    HA = 1 << 5,
    ACRE = 1 << 6,
    DECARE = 1 << 7,
    TOTAL = 1 << 8,
    CELL = 1 << 9,
    OTHER = 1 << 10,
    THOUSAND = 1 << 11,
    VOLUMES = M3 | MBF | FBM | FT3 | CCF,
    AREAS = HA | ACRE | DECARE
};

/* Those that say nothing are there to take apart a name such as NETMBFPERAC. */
static const struct {
    const char *words;
    unsigned says;
} WORDS[] = {
    {"m3 m3sk m3sub m3ub m3ob cum cbm fm vfm efm", M3},
    {"mbf mfbm mbdft", MBF},
    {"bf fbm bdft boardfeet boardfoot", FBM},
    {"ft3 cf cuft cubicfeet", FT3},
    {"ccf cunit cunits", CCF},
    {"ha hectare hectares vph", HA},
    {"ac acre acres vpa", ACRE},
    {"mbfa mbfpa", MBF | ACRE},
    {"bfa bfpa", FBM | ACRE},
    {"daa", DECARE},
    {"tot total sum summe gesamt", TOTAL},
    {"cell pixel px", CELL},
    {"ton tons tonne tonnes kg mg lb lbs cord cords mcf mmbf biomass agb tpa tph ba scribner doyle",
     OTHER},
    {"v vol volume vorrat per net gross live merch saw stand timber", 0}};

/* These mean the same within any word. */
static const struct {
    const char *letters;
    unsigned says;
} STEMS[] = {{"mbf", MBF},   {"bdft", FBM},   {"cuft", FT3}, {"ft3", FT3},  {"m3", M3},
             {"acre", ACRE}, {"perac", ACRE}, {"m3ha", HA},  {"perha", HA}, {"total", TOTAL}};

/* A longer name is read this far. */
enum { NAME_BYTES = 128 };

/* What a word says from one of its letters on. */
typedef struct {
    bool is_known; /* all of it is known words and digits */
    unsigned says;
} word_ending;

/* By the first known word that the letters start with, and that leaves a known ending. `endings`
 * has those of the later letters. */
static word_ending read_ending(const char *letters, const word_ending *endings) {
    if (*letters >= '0' && *letters <= '9') return endings[1];
    for (size_t i = 0; i < HG_COUNT(WORDS); i++)
        for (const char *known = WORDS[i].words; *known;) {
            size_t length = strcspn(known, " ");
            if (strncmp(letters, known, length) == 0 && endings[length].is_known)
                return (word_ending){true, WORDS[i].says | endings[length].says};
            known += length + (known[length] == ' ');
        }
    return (word_ending){false, 0};
}

/* Whether all of `word` is known words and digits, one after another. If so, adds what they say.
 * It works from the end, as a word such as vfmvfmvfm has too many readings to try each. */
static bool take_apart(const char *word, unsigned *says) {
    word_ending endings[NAME_BYTES] = {{false, 0}};
    size_t length = strlen(word);
    endings[length].is_known = true;
    for (size_t i = length; i-- > 0;)
        endings[i] = read_ending(word + i, endings + i);
    *says |= endings[0].says;
    return endings[0].is_known;
}

static unsigned read_word(const char *word) {
    if (strcmp(word, "m") == 0) return THOUSAND;
    if (strcmp(word, "k") == 0 || strcmp(word, "mm") == 0) return OTHER;
    if (hg_word_starts(word, "thousand") || hg_word_starts(word, "1000")) return OTHER;
    unsigned says = 0;
    if (take_apart(word, &says)) return says;
    for (size_t i = 0; i < HG_COUNT(STEMS); i++)
        says |= strstr(word, STEMS[i].letters) ? STEMS[i].says : 0;
    return says;
}

/* In lower case, with a 3 for a superscript or ^3. */
static void spell_plainly(char *plain, size_t size, const char *name) {
    size_t length = 0;
    for (; *name && length + 1 < size; name++) {
        if (hg_word_starts(name, "\xC2\xB3")) {
            plain[length++] = '3';
            name++;
        } else if (*name != '^') {
            plain[length++] = *name;
        }
    }
    plain[length] = '\0';
    hg_word_lower(plain);
}

static unsigned read_name(const char *name) {
    char plain[NAME_BYTES], *rest = plain;
    spell_plainly(plain, sizeof plain, name);
    unsigned says = 0;
    const char *before = "";
    for (const char *word; (word = hg_word_next(&rest, " _-/.,:()[]")); before = word) {
        char pair[sizeof plain];
        CPLsnprintf(pair, sizeof pair, "%s%s", before, word);
        if (strcmp(pair, "tha") == 0 || strcmp(pair, "tac") == 0) says |= OTHER;
        says |= read_word(word);
        /* Two words may mean something only together, as in bd_ft and "cubic feet". */
        if (strlen(word) > 1 && !read_word(before) && !read_word(word)) take_apart(pair, &says);
    }
    /* Before feet, an M is the Roman thousand. */
    if (!(says & THOUSAND)) return says;
    if (says & FBM) return (says & ~(unsigned)FBM) | MBF;
    return says & (FT3 | CCF) ? says | OTHER : says;
}

/* `mbf_m3` converts board feet. */
static named_unit read_unit(const char *name, bool is_raster, double mbf_m3) {
    const double ft3_m3 = HG_FOOT_M * HG_FOOT_M * HG_FOOT_M;
    const struct {
        unsigned says;
        const char *word;
        double size;
    } measures[] = {{M3, "m3", 1},
                    {MBF, "mbf", mbf_m3},
                    {FBM, "fbm", mbf_m3 / 1000},
                    {FT3, "ft3", ft3_m3},
                    {CCF, "ccf", 100 * ft3_m3},
                    {HA, "ha", HG_HECTARE_M2},
                    {ACRE, "ac", HG_ACRE_M2},
                    {DECARE, "daa", 1000}};
    unsigned says = read_name(name);
    named_unit unit = {TELLS_UNIT, NAN, NAN, NULL, NULL};
    for (size_t i = 0; i < HG_COUNT(measures); i++)
        if (measures[i].says == (says & VOLUMES)) {
            unit.volume = measures[i].word;
            unit.volume_m3 = measures[i].size;
        } else if (measures[i].says == (says & AREAS)) {
            unit.area = measures[i].word;
            unit.area_m2 = measures[i].size;
        }
    /* A raster's "total" is that of all species, and its m3 are by area. */
    unsigned totals = is_raster ? CELL : TOTAL | M3;
    if (says & OTHER)
        unit.tells = TELLS_OTHER;
    else if (!(says & AREAS) && (says & totals))
        unit.tells = TELLS_TOTAL;
    else if (!unit.volume || !unit.area)
        unit.tells = says & (VOLUMES | AREAS) & ~(unsigned)(M3 | HA) ? TELLS_OTHER : TELLS_NOTHING;
    return unit;
}

/* By the first of the raster's names that tells anything; `name` receives it. */
static named_unit read_raster_names(const hg_raster_file *raster, double mbf_m3,
                                    const char **name) {
    const char *names[] = {hg_raster_file_unit(raster), hg_raster_file_description(raster),
                           CPLGetFilename(raster->path)};
    named_unit unit;
    for (size_t i = 0; i < HG_COUNT(names); i++) {
        *name = names[i];
        unit = read_unit(*name, true, mbf_m3);
        if (unit.tells != TELLS_NOTHING) break;
    }
    return unit;
}

void hg_inputs_note_board_feet(hg_inputs *inputs) {
    hg_notes_add(
        &inputs->notes.assumptions,
        HG_STORED("A thousand board feet count as %g m3; set volume_per_mbf for your log rule."),
        inputs->config->mbf_m3);
}

static bool take_unit(hg_inputs *inputs, const char *unit, hg_error *error) {
    hg_timber_map *map = &inputs->timber_map;
    hg_measures measures = hg_config_measures(inputs->config);
    map->has_totals = !strchr(unit, '/');
    map->has_weights = hg_word_starts(unit, "t") || hg_word_starts(unit, "us-ton");
    measures.density_kg_m3 = HG_WATER_KG_M3;
    if (map->has_totals && map->volume_raster.path)
        return HG_REFUSE(
            error, "--volume-unit %s is a stand's total, and %s is a raster; give a unit by area",
            unit, map->volume_raster.path);
    if (hg_word_starts(unit, "mbf") || hg_word_starts(unit, "fbm"))
        hg_inputs_note_board_feet(inputs);
    if (map->has_weights)
        hg_notes_add(
            &inputs->notes.assumptions,
            HG_STORED(
                "The given weights are green, with bark, as the timber types' densities are."));
    return hg_quantity_parse(CPLSPrintf("1 %.200s", unit),
                             (hg_quantity){HG_VOLUME, map->has_totals ? HG_PLAIN : HG_AREA},
                             measures, &map->volume_unit_m3_m2, error);
}

bool hg_inputs_find_volume_unit(hg_inputs *inputs, hg_error *error) {
    const hg_timber_settings *settings = &inputs->settings->inputs.timber;
    const hg_raster_file *raster = &inputs->timber_map.volume_raster;
    hg_measures measures = hg_config_measures(inputs->config);
    hg_notes *assumptions = &inputs->notes.assumptions;
    double *unit_m3_m2 = &inputs->timber_map.volume_unit_m3_m2;
    const char *name = settings->volume_field;
    *unit_m3_m2 = 1 / HG_HECTARE_M2;
    if (!name && !raster->path) return true;
    if (settings->volume_unit) return take_unit(inputs, settings->volume_unit, error);
    named_unit unit = name ? read_unit(name, false, measures.mbf_m3)
                           : read_raster_names(raster, measures.mbf_m3, &name);
    if (unit.tells == TELLS_NOTHING) {
        hg_notes_add(
            assumptions,
            HG_STORED("The given volumes are in m3/ha; --volume-unit names another unit."));
        return true;
    }
    if (unit.tells == TELLS_UNIT) {
        *unit_m3_m2 = unit.volume_m3 / unit.area_m2;
        hg_notes_add(
            assumptions,
            HG_STORED("The given volumes are in %s/%s, as '%s' says; --volume-unit names another "
                      "unit."),
            unit.volume, unit.area, name);
        if (strchr(unit.volume, 'b')) hg_inputs_note_board_feet(inputs);
        return true;
    }
    return HG_REFUSE(error, "%s: '%s' reads like %s; name its unit with --volume-unit, such as %s",
                     raster->path ? raster->path : "--volume-field", name,
                     unit.tells == TELLS_TOTAL ? "a total, not a volume by area"
                                               : "another unit than m3/ha",
                     unit.tells == TELLS_TOTAL && !raster->path ? "m3 for a total, or m3/ha"
                                                                : "m3/ha, mbf/ac or t/ha");
}
