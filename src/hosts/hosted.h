/* A mechanism of any kind, ready to be asked. */
#pragma once

#include "hosts/host.h"
#include "mechanisms/registry.h"
#include "rules/rule.h"

typedef struct {
    const char *name; /* as seen from the mechanism's directory */
    uint64_t digest;
    bool may_be_output; /* an argument that is no script: an input, or a log */
} fb_code_file;

/* Its strings and arrays belong to the arena that it was read with. */
struct fb_hosted {
    const fb_host *host;
    const char *name, *label;
    fb_location where;
    const char *tex_label;      /* LaTeX that the user wrote, or NULL */
    double own_bound;           /* a ratio that the user holds it to, or 0 */
    const char *own_bound_text; /* as typed after its name, for a proof; or NULL */
    fb_argument *arguments;     /* the mechanism's own parameters, as typed */
    size_t argument_count;

    const char *directory; /* what the paths below are relative to */
    const char *path;      /* of a plug-in or a rule file */
    const char **words;    /* of a command, then NULL */
    size_t word_count;
    double timeout;      /* seconds that a command may take over one reply */
    const char **listed; /* under its key `files`, which then stand in for its arguments */
    size_t listed_count;
    bool lists_files, has_absolute_directory;
    bool has_label;    /* from the user */
    bool sees_weights; /* of a program or a callback */

    const fb_built_in *built_in;    /* or NULL */
    const fb_mechanism *definition; /* of a built-in, or a loaded plug-in */
    double parameters[FB_MAX_PARAMETERS];
    const fb_node *inline_rule; /* in place of a rule's file, or NULL */
    const char *original;       /* the rule file that its user edits, as seen from here; or NULL */
    fb_rule *rule;              /* NULL unless it is one */
    fb_parameter_value rule_parameters[FB_MAX_PARAMETERS];
    const fb_compiled_rule *compiled_rules; /* by the number of facilities */
    void *library;
    fb_callback callback;
    uint64_t digest;    /* of a user's code, to notice a change between shards; 0 if unknown */
    fb_code_file *code; /* the same for a command, file by file */
    size_t code_count;
};

#define FB_SEES_WEIGHTS "sees_weights"

/* Runs a plug-in's code, so the caller must have the user's trust. Starts no command yet. */
FB_CHECKED bool fb_hosted_load(fb_arena *arena, fb_hosted *mechanism);
void fb_hosted_unload(fb_hosted *mechanism);

/* `doubt` is NULL, or says why the callback's version cannot tell it from another. It is stored as
 * this key. */
#define FB_UNKNOWN_IDENTITY "unknown_identity"
FB_CHECKED bool fb_hosted_of_callback(fb_arena *arena, const fb_callback *callback,
                                      const char *doubt, fb_hosted *mechanism);

/* Whether it may be asked on several threads at once. */
static inline bool fb_is_thread_safe(const fb_hosted *mechanism)
{
    return mechanism->callback.decide == NULL || mechanism->callback.is_thread_safe;
}

static inline double fb_question_cost(const fb_hosted *mechanism, size_t agents)
{
    return mechanism->host->question_cost(mechanism, agents);
}

/* Where a result folder keeps a user's rule file. Empty for any other mechanism. */
typedef struct {
    char text[80];
} fb_copy_name;
fb_copy_name fb_copy_of_rule(const fb_hosted *mechanism);

/* The most agents up to this number that it can decide for. */
static inline size_t fb_allowed_count(const fb_hosted *mechanism, size_t agents)
{
    bool needs_odd = mechanism->built_in != NULL && mechanism->built_in->needs_odd_count;
    return agents - (needs_odd && agents > 0 && agents % 2 == 0);
}

/* The part of fb_check_applies that is about the space and the agents, for a mechanism in C. */
FB_CHECKED bool fb_check_serves_space(const fb_hosted *mechanism, const fb_instance_spec *spec);

/* Whether it is `optimal`, and then for which measure. */
bool fb_own_measure(const fb_hosted *mechanism, fb_measure *measure);

/* Refuses by name a mechanism that cannot decide such instances. A plug-in must be loaded. */
FB_CHECKED bool fb_check_applies(const fb_hosted *mechanism, const fb_instance_spec *spec);

/* About how many layouts its outcome has at most. */
double fb_lottery_size(const fb_hosted *mechanism, const fb_instance_spec *spec);

FB_CHECKED bool fb_parse_bound(const char *text, double *bound);

/* The lower of the claimed ratio and the user's own, or 0. */
double fb_hosted_bound(const fb_hosted *mechanism, const fb_instance_spec *spec,
                       fb_measure measure);
bool fb_exceeds_bound(double ratio, double bound);

/* Whether that bound is a built-in's own, and not a user's claim. */
bool fb_is_published(const fb_hosted *mechanism, double bound);

/* Refuses a lottery that would pass the limit, for agents at this many different positions. */
FB_CHECKED bool fb_check_lottery_size(const fb_hosted *mechanism, fb_instance_spec spec,
                                      double positions);
