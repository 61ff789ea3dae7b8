#include "export/report/report.h"

const hg_reason hg_reasons[HG_HARVESTED] = {
    [HG_NO_CUT] = {N_("not to be cut"),
                   N_("a rule, a stream buffer, the ownership or the planner says so")},
    [HG_NO_DATA] = {N_("no data"),
                    N_("it has no elevation or no volume, or is off the vegetation map")},
    [HG_NO_TIMBER] = {N_("no timber"), N_("nothing grows there, or it is water or a road")},
    [HG_UNREACHABLE] = {N_("unreachable"),
                        N_("no machine that was tried can take it within the rules")},
    [HG_UNECONOMIC] = {N_("uneconomic"), N_("it could be yarded, but not at a profit")},
};

void hg_page_add_text(hg_page *page, const char *before, const char *text, const char *after) {
    hg_text_add(&page->out, before);
    hg_markup_text(&page->out, text);
    hg_text_add(&page->out, after);
}

void hg_page_say(hg_page *page, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    hg_text_vformat(&page->out, hg_tr(page->measure, format), arguments);
    va_end(arguments);
}

const char *hg_page_escape(hg_page *page, const char *text) {
    hg_text escaped = {0};
    hg_markup_text(&escaped, text);
    const char *kept = hg_pool_text(&page->pool, hg_text_get(&escaped), NULL);
    page->out.failed |= escaped.failed || !kept;
    hg_text_free(&escaped);
    return kept ? kept : "";
}

void hg_page_add_paragraph(hg_page *page, const char *style, const char *words) {
    hg_text_format(&page->out, *style ? "<p class=\"%s\">%s</p>\n" : "<p%s>%s</p>\n", style,
                   hg_tr(page->measure, words));
}

void hg_page_add_money(hg_page *page) {
    const char *prices = hg_page_fact(page, "prices");
    hg_markup_text(&page->out, hg_page_fact(page, "currency"));
    if (prices && hg_word_same(prices, "illustrative"))
        hg_page_say(page, ", <em>at illustrative prices</em>");
}

void hg_page_add_headline(hg_page *page, const hg_unit_row *unit) {
    hg_measure measure = page->measure;
    hg_text_add(&page->out, "<p class=\"lead\">");
    hg_page_say(page, "<b>%s</b> of %s cut · <b>%s</b> · net value <b>%s</b> ",
                hg_amount_of(measure, HG_AS_AREA, unit->harvested_ha).text,
                hg_amount_of(measure, HG_AS_AREA, unit->area_ha).text,
                hg_amount_of(measure, HG_AS_VOLUME, unit->volume_m3).text,
                hg_figure_of(measure, HG_AS_WHOLE, unit->net_value).text);
    hg_page_add_money(page);
    hg_text_add(&page->out, "</p>\n");
}

/* Release 0.1 knew no limit for the mainline, and wrote none. */
static bool has_unchecked_ropes(const hg_plan_file *file) {
    for (size_t i = 0; i < file->plan.machines.count; i++)
        if (!isnan(file->plan.machines.items[i].max_mainline_kn)) return false;
    return file->layers[HG_LAYER_CABLEWAYS].features.count > 0;
}

const char *hg_plan_alarm(const hg_plan_file *file) {
    if (has_unchecked_ropes(file))
        return N_("This plan was made by release 0.1, whose payloads can overload a rope. Do not "
                  "rig from it: run harvest-gis evaluate first.");
    if (!file->edited_layer) return NULL;
    return N_("The plan was edited after it was made, and its figures were not checked again. Do "
              "not rig from them: run harvest-gis evaluate first.");
}

void hg_page_add_cautions(hg_page *page) {
    const hg_plan_file *file = page->file;
    hg_page_add_paragraph(page, "note",
                          N_("This plan is a <b>desk study</b>. On site, find sound trees of the "
                             "size that each anchor needs, and check the ground."));
    if (file->layers[HG_LAYER_CABLEWAYS].features.count > 0 &&
        file->layers[HG_LAYER_ANCHORS].features.count == 0)
        hg_page_add_paragraph(
            page, "note",
            N_("It lists no anchors or guylines; harvest-gis evaluate works them out."));
    if (has_unchecked_ropes(file)) hg_page_add_paragraph(page, "alarm", hg_plan_alarm(file));
    if (!file->edited_layer) return;
    hg_text_add(&page->out, "<p class=\"alarm\">");
    hg_page_say(page,
                "The layer %s was edited after this plan was made, and the figures were not "
                "checked again. Do not rig from them: run harvest-gis evaluate first.",
                file->edited_layer);
    hg_text_add(&page->out, "</p>\n");
}

static void add_missing_inputs(hg_page *page) {
    hg_measure measure = page->measure;
    if (hg_page_fact(page, "option.roads") && !page->backdrop->roads.name)
        hg_text_format(
            &page->out, "\n<li>%s",
            hg_tr(measure, "The existing roads were not found, and are not on the maps."));
    if (hg_page_fact(page, "option.streams") && !page->backdrop->streams.name)
        hg_text_format(&page->out, "\n<li>%s",
                       hg_tr(measure, "The streams were not found, and are not on the maps."));
}

void hg_page_add_warnings(hg_page *page, const hg_plan *plan, const char *heading) {
    if (plan->unit_id && plan->warnings.count == 0) return;
    hg_text_format(&page->out, "<h3>%s</h3><ul>", hg_tr(page->measure, heading));
    for (size_t i = 0; i < plan->warnings.count; i++) {
        hg_text_add(&page->out, "\n<li>");
        hg_markup_sentence(&page->out, page->measure, plan->warnings.items[i].message);
    }
    if (!plan->unit_id) add_missing_inputs(page);
    hg_text_add(&page->out, "</ul>\n");
}

hg_edge hg_cableway_ends(const hg_cableway_row *line) {
    const hg_edge_list *edges = &line->shape.feature->edges;
    if (edges->count == 0) return (hg_edge){{NAN, NAN}, {NAN, NAN}};
    return (hg_edge){edges->items[0].a, edges->items[edges->count - 1].b};
}

double hg_cableway_true_azimuth_deg(const hg_page *page, const hg_cableway_row *line) {
    hg_edge ends = hg_cableway_ends(line);
    return hg_compass_azimuth(&page->compass, ends.a, ends.b).true_deg;
}
