/* The built-in mechanisms. Each is one file here and one name in meson.build. */
#pragma once

#include "rules/rule.h"
#include "solvers/solver.h"

/* Code that gives a rule's outcomes in less time. */
typedef struct {
    void (*decide)(fb_instance *instance, const double *parameters, fb_outcome *outcome);
    bool (*serves)(fb_model model); /* or NULL for all that the rule serves */
} fb_tuned_rule;

/* A rule file, or if none can express it, a definition in C. */
typedef struct {
    const char *name, *rule_text;
    const fb_mechanism *definition;
    const fb_tuned_rule *tuned; /* or NULL */
    /* Optional: a claim that needs to know the whole model. */
    double (*bound)(const fb_instance_spec *spec, fb_measure measure);
    bool needs_odd_count; /* of agents, who then have no weights */
} fb_built_in;

/* In the usual model, `eval` shows the first seven unless asked for others. */
enum { FB_MAX_BUILT_INS = 32, FB_USUAL_BUILT_INS = 7 };
extern const fb_built_in *const fb_built_ins[];
extern const size_t fb_built_in_count;

/* NULL on failure. *rule becomes NULL for one in C. */
FB_CHECKED const fb_mechanism *fb_define_built_in(fb_arena *arena, const fb_built_in *built_in,
                                                  fb_rule **rule);

size_t fb_parameter_count(const fb_mechanism *definition);

extern const fb_built_in fb_built_in_optimal;
extern const fb_tuned_rule fb_tuned_random_dictator, fb_tuned_proportional;
fb_measure fb_measure_of_optimal(const double *parameters);
