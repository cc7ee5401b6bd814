/* The values of a request's options, as a command reads them. */
#pragma once

#include "api/request.h"
#include "experiment/figure_choice.h"

/* `option` is an index into the command's options. The text is NULL if there is no default
 * either; the other readers then leave their value as it is. */
bool fb_is_given(const fb_request *request, size_t option);
const char *fb_option_text(const fb_request *request, size_t option);
FB_CHECKED bool fb_require_option(const fb_request *request, size_t option);
FB_CHECKED bool fb_option_whole(const fb_request *request, size_t option, uint64_t min,
                                uint64_t max, uint64_t *value);
FB_CHECKED bool fb_option_size(const fb_request *request, size_t option, size_t min, size_t max,
                               size_t *value);
FB_CHECKED bool fb_option_number(const fb_request *request, size_t option, double min, double max,
                                 double *value);
FB_CHECKED bool fb_option_choice(const fb_request *request, size_t option, const char *const *names,
                                 size_t count, size_t *index);

/* Every value of a repeating option, with "a,b" as two. */
FB_CHECKED bool fb_option_list(fb_request *request, size_t option, fb_words *list);

/* Puts the option's name before the error of a failed call. Passes `ok` through. */
bool fb_in_option(const fb_request *request, size_t option, bool ok);

/* FB_WIDTH_OPTION stands at `width`, and FB_AXIS_OPTION after it. Both need the option `figure`. */
FB_CHECKED bool fb_option_look(const fb_request *request, size_t figure, size_t width,
                               fb_figure_look *look);
