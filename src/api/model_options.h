/* The options that choose a model and its classes, for commands that read no config. */
#pragma once

#include "api/options.h"
#include "model/model.h"

enum {
    FB_MODEL_FACILITIES,
    FB_MODEL_PLACEMENT,
    FB_MODEL_WITHOUT,
    FB_MODEL_SPACE,
    FB_MODEL_DOMAIN,
    FB_MODEL_OBNOXIOUS,
    FB_MODEL_WEIGHTS,
    FB_MODEL_PREDICTION,
    FB_MODEL_OPTION_COUNT
};

const char *fb_placement_choice(size_t index);
const char *fb_space_choice(size_t index);

#define FB_MODEL_OPTIONS                                                                           \
    {"facilities", "K", "how many facilities, from 1 to 8", "2"},                                  \
        {"placement", "P", "", "distinct", fb_placement_choice},                                   \
        {"without", "CLASS", "leave out a class: f1, f2 or both", .repeats = true},                \
        {"space", "S", "", "line", fb_space_choice},                                               \
        {"domain", "LOW,HIGH", "keep all positions within these (default: the whole line)"},       \
        {"obnoxious", NULL, "agents want to be far from the facilities"},                          \
        {"weights", NULL, "agents have any positive weights"},                                     \
    {                                                                                              \
        "prediction", "E", "give a prediction: exact, any, or of error at most E"                  \
    }

#define FB_OBJECTIVE_HELP "one that 'list' shows, or your own file"

/* `first` is where FB_MODEL_OPTIONS stands among the command's options. `range` is where positions
 * may lie; a domain with an infinite end is only there. */
FB_CHECKED bool fb_read_model_options(fb_request *request, size_t first, fb_model_spec *model,
                                      fb_set *classes, fb_interval *range);

/* Leaves *sites as it is unless the option is given. */
FB_CHECKED bool fb_option_sites(const fb_request *request, size_t option, fb_model_spec model,
                                size_t *sites);

/* fb_option_list, where the default ends in the objective about the agent who is worst off. */
FB_CHECKED bool fb_option_objectives(fb_request *request, size_t option, const fb_model_spec *model,
                                     fb_words *list);
