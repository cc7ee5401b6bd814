/* One file for each command. To add one, list it here and in main.c. */
#pragma once

#include "cli/options.h"

extern const fb_command fb_run_command, fb_check_command, fb_sample_command, fb_eval_command,
    fb_list_command, fb_plot_command, fb_compare_command, fb_merge_command, fb_worst_command,
    fb_audit_command, fb_survey_command;

/* Options that several commands declare alike. */
#define FB_THREADS_OPTION                                                                          \
    {                                                                                              \
        "threads", "N", "threads to use (default: all cores)"                                      \
    }
#define FB_NO_RENDER_OPTION                                                                        \
    {                                                                                              \
        "no-render", NULL, "write the gnuplot scripts, but draw no figures"                        \
    }
#define FB_QUIET_OPTION                                                                            \
    {                                                                                              \
        "quiet", NULL, "print only findings and errors", .letter = 'q'                             \
    }
#define FB_TRUST_OPTION                                                                            \
    {                                                                                              \
        "trust", NULL, "let the config load plug-ins and start programs"                           \
    }
#define FB_SEED_OVERRIDE_OPTION                                                                    \
    {                                                                                              \
        "seed", "N", "in place of the config's seed"                                               \
    }
#define FB_IMPLIED_TRUST_OPTION                                                                    \
    {                                                                                              \
        "trust", NULL, "not needed: code named with -m is trusted"                                 \
    }
#define FB_SAMPLES_OVERRIDE_OPTION                                                                 \
    {                                                                                              \
        "samples", "N", "in place of the config's instances per point"                             \
    }
