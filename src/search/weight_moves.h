/* The weights of a sketch. They are whole numbers or short binary fractions, so sums are exact. */
#pragma once

#include "search/sketch.h"

/* Does nothing, and draws nothing, in a model without weights. */
void fb_deal_weights(fb_sketch *sketch, fb_stream *stream);

void fb_change_weights(fb_sketch *sketch, fb_stream *stream);

/* Makes the weight 1 at step 0, and then rounds it to as many digits. False past the last. */
bool fb_simplify_weight(fb_group *group, int step);
