#include "export/report/markup.h"

#include <cpl_string.h>
#include <string.h>

#define NARROW_SPACE "\xE2\x80\xAF"

static const struct {
    const char *unit, *format;
} SHOWINGS[] = {
    [HG_AS_TEXT] = {"", "%.0f"},      [HG_AS_WHOLE] = {"", "%.0f"},
    [HG_AS_PERCENT] = {"%", "%.1f"},  [HG_AS_AZIMUTH] = {"°", "%.1f"},
    [HG_AS_ANGLE] = {"°", "%.1f"},    [HG_AS_COORDINATE] = {"", "%.0f"},
    [HG_AS_DISTANCE] = {"m", "%.0f"}, [HG_AS_LENGTH] = {"m", "%.1f"},
    [HG_AS_AREA] = {"ha", "%.2f"},    [HG_AS_VOLUME] = {"m3", "%.0f"},
    [HG_AS_PAYLOAD] = {"kg", "%.0f"}, [HG_AS_FORCE] = {"kN", "%.0f"},
    [HG_AS_TENSION] = {"kN", "%.0f"}, [HG_AS_STRENGTH] = {"kN", "%.0f"},
    [HG_AS_BOUND] = {"", "%.0f"},
};

void hg_markup_text(hg_text *out, const char *text) {
    static const char SPECIAL[] = "&<>\"'";
    static const char *const ENTITIES[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (; text && *text; text++) {
        const char *special = strchr(SPECIAL, *text);
        if (special)
            hg_text_add(out, ENTITIES[special - SPECIAL]);
        else
            hg_text_bytes(out, (unsigned char)*text < ' ' ? " " : text, 1);
    }
}

hg_shown_unit hg_figure_unit(hg_measure measure, hg_showing showing) {
    hg_shown_unit unit = hg_measure_unit(measure, SHOWINGS[showing].unit);
    if (strcmp(unit.label, "m3") == 0) unit.label = "m³";
    return unit;
}

/* Thousands are parted by a space, since a comma is a decimal sign to many readers. */
static hg_figure group_digits(const char *digits) {
    hg_figure figure = {{0}};
    char *end = figure.text;
    size_t whole = strcspn(digits, "."), sign = *digits == '-';
    for (size_t i = 0; digits[i]; i++) {
        if (whole - sign > 4 && i > sign && i < whole && (whole - i) % 3 == 0)
            end += CPLStrlcpy(end, NARROW_SPACE, sizeof NARROW_SPACE);
        *end++ = digits[i];
    }
    return figure;
}

hg_figure hg_figure_of(hg_measure measure, hg_showing showing, double metric) {
    double value = metric * hg_figure_unit(measure, showing).factor;
    if (!(fabs(value) < 1e18)) return (hg_figure){"–"};
    if (showing == HG_AS_PAYLOAD || showing == HG_AS_STRENGTH) value = floor(value + 1e-6);
    if (showing == HG_AS_TENSION || showing == HG_AS_BOUND) value = ceil(value - 0.01);
    if (showing == HG_AS_AZIMUTH && value >= 359.95) value = 0;
    bool is_mbf = showing == HG_AS_VOLUME && measure.imperial;
    hg_figure plain;
    CPLsnprintf(plain.text, sizeof plain.text, is_mbf ? "%.1f" : SHOWINGS[showing].format, value);
    if (showing == HG_AS_COORDINATE) return plain;
    bool is_negative_zero = plain.text[0] == '-' && !strpbrk(plain.text, "123456789");
    return group_digits(plain.text + is_negative_zero);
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
