/* A sketch's ratio straight from its groups, where a rule follows quantiles to one or two sites.
 * It is what asking the mechanism and fb_sketch_ratio give, to the bit, without an instance. */
#pragma once

#include "search/probe.h"

bool fb_can_score_quickly(const fb_hosted *mechanism, const fb_model_spec *model,
                          fb_measure measure);

/* For a tidy sketch; 0 if it does not fit its scale. It counts as a
 * question of the probe, whose last sketch and outcome stay as they are. */
double fb_score_quickly(fb_probe *probe, const fb_sketch *sketch, fb_measure measure);
