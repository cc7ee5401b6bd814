/* A figure of one or more panels, as its script is put together. */
#pragma once

#include "report/figures/gallery.h"

enum { FB_MOST_PANELS = 12 };

/* What the figures of one scenario share. */
typedef struct {
    fb_folder *folder;
    fb_gallery *gallery;
    const fb_results *results;
    const fb_point *point; /* the one that is shown where a figure has room for only one */
    const char *slug;
    bool is_chosen;  /* with `plot --scenario` */
    bool has_panels; /* each overview also comes as single columns */
} fb_scenario_figures;

typedef struct {
    char title[100];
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

/* Stages plots/NAME, emptying `data`. */
FB_CHECKED bool fb_figure_put_data(const fb_scenario_figures *figures, const char *name,
                                   fb_text *data);

/* Stages the script, and frees the settings. */
FB_CHECKED bool fb_figure_stage(const fb_scenario_figures *figures, fb_figure *figure);
