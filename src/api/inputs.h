/* A request's inputs, read as a command needs them. What comes out keeps nothing of the request. */
#pragma once

#include "api/request.h"
#include "api/result.h"

/* A file or a text. NULL on failure. */
FB_CHECKED const fb_node *fb_input_tree(const fb_input *input, fb_arena *arena);

/* The first input as a config, with the request's mechanisms if it has any. Loads no code. Free the
 * experiment even after failure. */
FB_CHECKED bool fb_input_experiment(const fb_request *request, fb_experiment *experiment);

/* The config's own mechanisms need the option `trust`; the request's are trusted. */
FB_CHECKED bool fb_load_trusted_code(const fb_request *request, size_t trust,
                                     fb_experiment *experiment);

/* A path, or the folder that a result is in. NULL on failure. */
FB_CHECKED const char *fb_input_folder(const fb_input *input);

/* A whole run: a result's, or a folder's, which is opened in `room`. NULL on failure. */
FB_CHECKED const fb_stored *fb_input_run(const fb_input *input, fb_stored *room);
