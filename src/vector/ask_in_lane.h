/* Mechanisms that answer faster about an instance of a batch. The answers are those of fb_ask. */
#pragma once

#include "hosts/asker.h"
#include "vector/follow_batch.h"

/* About the instance that was taken from the batch last. `answers` are this mechanism's. */
FB_CHECKED bool fb_ask_in_lane(fb_asker *asker, fb_batch *batch, fb_batch_answers *answers,
                               fb_instance *instance);
