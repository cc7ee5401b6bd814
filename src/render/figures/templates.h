/* The gnuplot files in plots/templates, built into the program. Each is its lines, then NULL. */
#pragma once

extern const char *const fb_template_style[];
extern const char *const fb_template_cdf[];
extern const char *const fb_template_tail[];
extern const char *const fb_template_box[];
extern const char *const fb_template_scatter[];
extern const char *const fb_template_sweep[];
extern const char *const fb_template_heat[];
extern const char *const fb_template_tradeoff[];
extern const char *const fb_template_instance[];
extern const char *const fb_template_map[];
extern const char *const fb_template_design[];
