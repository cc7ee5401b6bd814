/* Whether two runs are the same: by their values and the code that they ran, not their spelling. */
#pragma once

#include "experiment/experiment.h"

/* What may differ all the same. */
enum { FB_ANY_SHARD = 1, FB_ANY_CODE = 2 /* users', and facbench's own */, FB_ANY_SCENARIOS = 4 };

/* Each fails with what differs: "seed was 1 and is 2". */
FB_CHECKED bool fb_check_same_description(const fb_settings *before, const fb_settings *now,
                                          unsigned may_differ);
FB_CHECKED bool fb_check_same_run(const fb_experiment *before, const fb_experiment *now,
                                  unsigned may_differ);

/* Equal for two points if a seed gives them the same instances. */
FB_CHECKED bool fb_point_identity(const fb_point *point, uint64_t *identity);
