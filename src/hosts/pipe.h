/* The line to a mechanism in a child process. Requests may run ahead of replies. */
#pragma once

#include "hosts/hosted.h"
#include "support/process.h"

/* A zeroed one starts its process on first use. */
typedef struct {
    fb_process process;
    fb_text requests, replies;
    size_t sent, consumed; /* bytes of each that are done with */
    size_t awaited;        /* requests not yet answered */
    const fb_graph *graph; /* of the last request */
} fb_pipe;

FB_CHECKED bool fb_pipe_ask(fb_pipe *channel, const fb_hosted *mechanism, fb_instance *instance);

/* The reply to the oldest open request. */
FB_CHECKED bool fb_pipe_answer(fb_pipe *channel, const fb_hosted *mechanism, fb_outcome *outcome);
void fb_pipe_stop(fb_pipe *channel);
