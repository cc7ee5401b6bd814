/* An experiment as the settings of its run.yaml, which is itself a config that needs only the
 * result folder. */
#pragma once

#include "experiment/experiment.h"

/* Users' code is named as seen from the result folder `folder`, so that the two can move together.
 */
FB_CHECKED bool fb_describe_experiment(const fb_experiment *experiment, const char *folder,
                                       fb_arena *arena, fb_settings *settings);
