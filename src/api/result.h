/* A result as the commands fill it. It keeps nothing of its request. */
#pragma once

#include "store/stored.h"

struct fb_result {
    fb_arena arena; /* commands may use it too */
    fb_text text;
    const char *remark, *folder;
    bool has_finding;
    fb_files files;
    fb_stored run;                  /* has results only for a whole run */
    struct fb_parsed_table *tables; /* those whose cells were asked for */
};

FB_CHECKED bool fb_result_set_folder(fb_result *result, const char *directory);

/* The end of `run` and `merge`: the summary, the findings and where the files are. */
FB_CHECKED bool fb_report_run(fb_result *result, bool quiet);
