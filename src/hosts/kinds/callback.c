/* A mechanism that is a function of the host program. A stored run names it, but cannot run it. */
#include "hosts/asker.h"
#include "hosts/spelling.h"
#include "support/caller.h"
#include "support/digest.h"
#include "support/names.h"

#define MICROSECONDS_PER_COST 0.3

bool fb_hosted_of_callback(fb_arena *arena, const fb_callback *callback, const char *doubt,
                           fb_hosted *mechanism)
{
    *mechanism =
        (fb_hosted){.host = &fb_host_callback, .name = fb_host_callback.name, .directory = "."};
    if (callback == NULL || callback->decide == NULL || callback->label == NULL)
        return fb_fail_input("a callback needs a label and a function; set .label and .decide");
    mechanism->callback = *callback;
    mechanism->callback.label = mechanism->callback.version = NULL;
    mechanism->digest = fb_key_with_text(0, callback->version == NULL ? "" : callback->version);
    mechanism->label = fb_arena_format(arena, "%s", callback->label);
    fb_argument mark = {FB_UNKNOWN_IDENTITY,
                        fb_arena_format(arena, "%s", doubt == NULL ? "" : doubt)};
    if (mark.value == NULL || (doubt != NULL && !fb_hosted_set(arena, mechanism, mark)))
        return false;
    return mechanism->label != NULL && fb_check_label(mechanism->label);
}

static bool load(fb_arena *arena, fb_hosted *mechanism)
{
    (void)arena;
    return mechanism->callback.decide != NULL ||
           fb_fail_at(mechanism->where,
                      "mechanism '%.200s' was a function of the program that made this run; run "
                      "it from there",
                      mechanism->label);
}

static bool decide(fb_asker *asker, fb_instance *instance)
{
    const fb_callback *callback = &asker->mechanism->callback;
    locale_t own = fb_enter_host();
    bool ok = callback->decide(callback->context, instance, &asker->outcome);
    uselocale(own);
    return ok || fb_fail_system("its function failed");
}

static double bound(const fb_hosted *mechanism, const fb_instance_spec *spec, fb_measure measure)
{
    const fb_callback *callback = &mechanism->callback;
    locale_t own = fb_enter_host();
    double claimed =
        callback->bound == NULL ? 0 : callback->bound(callback->context, measure, spec->agents);
    uselocale(own);
    return claimed;
}

static double question_cost(const fb_hosted *mechanism, size_t agents)
{
    double least = fmax(mechanism->callback.microseconds / MICROSECONDS_PER_COST, 1);
    return least * (1 + (double)agents / 500);
}

const fb_host fb_host_callback = {
    .name = "callback",
    .is_users_code = true,
    .weights_advice = "let it use them, then mark it: in Python with @facbench.sees_weights, in C "
                      "with fb_hosted_mark_sees_weights",
    .load = load,
    .decide = decide,
    .bound = bound,
    .question_cost = question_cost,
};
