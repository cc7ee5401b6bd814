/* One thread's way of asking a mechanism of any kind for a checked outcome. */
#pragma once

#include "hosts/pipe.h"
#include "model/outcome.h"

/* Start from {.mechanism = mechanism}. */
struct fb_asker {
    const fb_hosted *mechanism;
    fb_outcome outcome; /* the last answer */

    fb_pipe channel; /* to a program */
};

/* Lets a program work ahead. Later fb_ask calls must bring these instances in this order. */
FB_CHECKED bool fb_asker_announce(fb_asker *asker, fb_instance *instance);

/* On failure the message names the mechanism, the cause and the instance. */
FB_CHECKED bool fb_ask(fb_asker *asker, fb_instance *instance);

/* The same, but asks a user's mechanism twice and fails if it changes its mind. One that draws its
 * own random numbers would otherwise give false findings. Nothing may be announced. */
FB_CHECKED bool fb_ask_twice(fb_asker *asker, fb_instance *instance);
void fb_asker_free(fb_asker *asker);
