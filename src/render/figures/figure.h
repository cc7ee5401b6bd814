/* A figure of one or more panels, as its script is put together. */
#pragma once

#include "experiment/figure_choice.h"
#include "experiment/results.h"
#include "render/figures/pictures.h"
#include "render/figures/script.h"

enum { FB_MOST_PANELS = 12 };

/* What the figures of one scenario share. */
typedef struct {
    fb_gallery *gallery;
    const fb_results *results;
    const fb_results *whole; /* that they are a selection from; it sets the heat maps' scale */
    const fb_point *point;   /* the one that is shown where a figure has room for only one */
    const char *slug;
    fb_scale scale;
    const fb_legend *legend; /* NULL for that of labels.gp */
    bool is_wide;            /* also a single panel takes the page's width */
    bool is_chosen;          /* with `plot --scenario` */
    bool has_panels;         /* each overview also comes as single columns */
} fb_scenario_figures;

typedef struct {
    char title[128];
    size_t block;    /* which group of data blocks, from 0 */
    double low, top; /* of the finite ratios */
    bool has_infinite;
} fb_panel;

typedef struct {
    const char *name, *data; /* in the folder's arena; NULL after a failed allocation */
    const char *const *template;
    const char *subject;  /* what the report's caption starts with */
    uint64_t varied_axes; /* a bit for each swept key that runs along an axis */
    bool is_in_report, is_stacked;
    fb_text settings; /* further lines for the script */
    fb_panel panels[FB_MOST_PANELS];
    size_t panel_count;
} fb_figure;

fb_panel *fb_figure_add_panel(fb_figure *figure, const char *title, size_t block);
void fb_panel_include(fb_panel *panel, double ratio);

/* "SLUG_KIND_DETAIL" with `suffix`; `detail` may be empty. NULL on failure. */
const char *fb_figure_name(const fb_scenario_figures *figures, const char *kind, const char *detail,
                           const char *suffix);

/* Stages the script, and frees the settings. */
FB_CHECKED bool fb_figure_stage(const fb_scenario_figures *figures, fb_figure *figure);

/* The measures of one figure: all of them for an overview, or one for a single column. */
typedef struct {
    size_t first, count;
    bool is_overview;
    char detail[64]; /* for the file name */
} fb_view_of_measures;

/* View 0 is the overview. False past the last. */
bool fb_view_at(const fb_scenario_figures *figures, size_t index, fb_view_of_measures *view);

static inline size_t fb_shown_point(const fb_scenario_figures *figures)
{
    return (size_t)(figures->point - figures->results->experiment->points);
}
