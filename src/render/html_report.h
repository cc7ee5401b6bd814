/* report.html: one page that needs no other file and runs no script. */
#pragma once

#include "render/figures/gallery.h"

FB_CHECKED bool fb_write_html_report(fb_text *out, const fb_results *results,
                                     const fb_folder *folder, const char *run_yaml,
                                     const fb_gallery *gallery);
