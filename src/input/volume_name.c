#include "input/volume_name.h"

#include "base/quantity.h"
#include "base/text.h"

#include <cpl_string.h>
#include <math.h>
#include <string.h>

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

/* Whether all of `word` is known words and digits, one after another. If so, adds what they say. */
// NOLINTNEXTLINE(misc-no-recursion): each call takes some letters off the word
static bool take_apart(const char *word, unsigned *says) {
    word += strspn(word, "0123456789");
    if (!*word) return true;
    for (size_t i = 0; i < HG_COUNT(WORDS); i++)
        for (const char *known = WORDS[i].words; *known;) {
            size_t length = strcspn(known, " ");
            if (strncmp(word, known, length) == 0 && take_apart(word + length, says)) {
                *says |= WORDS[i].says;
                return true;
            }
            known += length + (known[length] == ' ');
        }
    return false;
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
    char plain[128], *rest = plain;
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

hg_named_unit hg_volume_name_read(const char *name, bool is_raster, double mbf_m3) {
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
    hg_named_unit unit = {HG_TELLS_UNIT, NAN, NAN, NULL, NULL};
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
        unit.tells = HG_TELLS_OTHER;
    else if (!(says & AREAS) && (says & totals))
        unit.tells = HG_TELLS_TOTAL;
    else if (!unit.volume || !unit.area)
        unit.tells =
            says & (VOLUMES | AREAS) & ~(unsigned)(M3 | HA) ? HG_TELLS_OTHER : HG_TELLS_NOTHING;
    return unit;
}
