#include "export/report/markup.h"

#include <cpl_string.h>
#include <string.h>

#define NARROW_SPACE "\xE2\x80\xAF"

/* What is allowed is rounded down, and what must be withstood or cannot be beaten is rounded up. */
typedef enum { TO_NEAREST, DOWNWARDS, UPWARDS } rounding;

static const struct {
    const char *unit, *format;
    rounding rounding;
} SHOWINGS[] = {
    [HG_AS_TEXT] = {"", "%.0f", TO_NEAREST},
    [HG_AS_WHOLE] = {"", "%.0f", TO_NEAREST},
    [HG_AS_PERCENT] = {"%", "%.1f", TO_NEAREST},
    [HG_AS_AZIMUTH] = {"°", "%.1f", TO_NEAREST},
    [HG_AS_ANGLE] = {"°", "%.1f", TO_NEAREST},
    [HG_AS_COORDINATE] = {"", "%.0f", TO_NEAREST},
    [HG_AS_DISTANCE] = {"m", "%.0f", TO_NEAREST},
    [HG_AS_LENGTH] = {"m", "%.1f", TO_NEAREST},
    [HG_AS_AREA] = {"ha", "%.2f", TO_NEAREST},
    [HG_AS_VOLUME] = {"m3", "%.0f", TO_NEAREST},
    [HG_AS_PAYLOAD] = {"kg", "%.0f", DOWNWARDS},
    [HG_AS_FORCE] = {"kN", "%.0f", TO_NEAREST},
    [HG_AS_TENSION] = {"kN", "%.0f", UPWARDS},
    [HG_AS_STRENGTH] = {"kN", "%.0f", DOWNWARDS},
    [HG_AS_BOUND] = {"", "%.0f", UPWARDS},
    [HG_AS_DBH] = {"cm", "%.0f", TO_NEAREST},
    [HG_AS_NEEDED_DBH] = {"cm", "%.0f", UPWARDS},
    [HG_AS_EARTH] = {HG_EARTH_UNIT, "%.0f", TO_NEAREST},
    [HG_AS_PRICE] = {"/m3", "%.2f", TO_NEAREST},
    [HG_AS_RATIO] = {"", "%.2f", TO_NEAREST},
    [HG_AS_DAYS] = {"", "%.1f", TO_NEAREST},
};

void hg_markup_text(hg_text *out, const char *text) {
    static const char SPECIAL[] = "&<>\"'";
    static const char *const ENTITIES[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    if (!text) return;
    for (; *text; text++) {
        const char *special = strchr(SPECIAL, *text);
        if (special)
            hg_text_add(out, ENTITIES[special - SPECIAL]);
        else
            hg_text_bytes(out, (unsigned char)*text < ' ' ? " " : text, 1);
    }
}

void hg_markup_sentence(hg_text *out, hg_measure measure, const char *sentence) {
    hg_text words = {0};
    hg_reword(&words, measure, sentence);
    hg_markup_text(out, hg_text_get(&words));
    out->failed |= words.failed;
    hg_text_free(&words);
}

hg_shown_unit hg_figure_unit(hg_measure measure, hg_showing showing) {
    hg_shown_unit unit = hg_measure_unit(measure, SHOWINGS[showing].unit);
    if (hg_word_starts(unit.label, "m3")) unit.label = "m³";
    if (strcmp(unit.label, "/m3") == 0) unit.label = "/m³";
    if (strcmp(unit.label, "yd3") == 0) unit.label = "yd³";
    return unit;
}

/* Thousands are parted by a space, since a comma is a decimal sign to many readers. */
static hg_figure group_digits(const char *number, char decimal_sign) {
    hg_figure figure = {{0}};
    char *end = figure.text;
    if (*number == '-') *end++ = *number++;
    size_t whole = strcspn(number, "."), next_space = whole > 4 ? (whole - 1) % 3 + 1 : whole;
    for (size_t i = 0; number[i]; i++) {
        if (i == next_space && i < whole) {
            end += CPLStrlcpy(end, NARROW_SPACE, sizeof NARROW_SPACE);
            next_space += 3;
        }
        *end++ = *(number[i] == '.' ? &decimal_sign : &number[i]);
    }
    return figure;
}

hg_figure hg_figure_of(hg_measure measure, hg_showing showing, double metric) {
    double value = metric * hg_figure_unit(measure, showing).factor;
    if (!(fabs(value) < 1e18)) return (hg_figure){"–"};
    if (SHOWINGS[showing].rounding == DOWNWARDS) value = floor(value + 1e-6);
    if (SHOWINGS[showing].rounding == UPWARDS) value = ceil(value - 0.01);
    if (showing == HG_AS_AZIMUTH && value >= 359.95) value = 0;
    bool is_mbf = showing == HG_AS_VOLUME && measure.imperial;
    hg_figure plain;
    CPLsnprintf(plain.text, sizeof plain.text, is_mbf ? "%.1f" : SHOWINGS[showing].format, value);
    if (showing == HG_AS_COORDINATE) return plain;
    bool is_negative_zero = plain.text[0] == '-' && !strpbrk(plain.text, "123456789");
    return group_digits(plain.text + is_negative_zero, hg_decimal_sign(measure));
}

hg_figure hg_amount_of(hg_measure measure, hg_showing showing, double metric) {
    hg_figure figure = hg_figure_of(measure, showing, metric);
    const char *label = hg_figure_unit(measure, showing).label;
    if (isnan(metric) || !*label) return figure;
    CPLStrlcat(figure.text, strcmp(label, "°") == 0 ? "" : " ", sizeof figure.text);
    CPLStrlcat(figure.text, label, sizeof figure.text);
    return figure;
}

double hg_round_step(double least) {
    double power = pow(10, floor(log10(least))), lead = least / power;
    return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}
