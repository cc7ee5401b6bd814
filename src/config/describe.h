/* An experiment as the settings of its run.yaml, which is itself a config that needs only the
 * result folder. */
#pragma once

#include "config/experiment.h"

FB_CHECKED bool fb_describe_experiment(const fb_experiment *experiment, fb_arena *arena,
                                       fb_settings *settings);

/* An fb_path_filter for settings that say where things were, not what was run. */
bool fb_is_provenance(const char *path, const void *unused);
