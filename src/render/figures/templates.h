/* The gnuplot files in plots/templates, built into the program. Each is its lines, then NULL. */
#pragma once

extern const char *const fb_template_style[], *const fb_template_cdf[],
                                                  *const fb_template_tail[],
                                                      *const fb_template_box[],
                                                          *const fb_template_scatter[],
                                                              *const fb_template_sweep[],
                                                                  *const fb_template_heat[],
                                                                      *const fb_template_instance[];
