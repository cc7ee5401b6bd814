#include "hosts/asker.h"

#include "hosts/protocol.h"
#include "notation/write_instance.h"
#include "support/threads.h"

enum { LONGEST_SHOWN = 900 };

static bool blame(const fb_asker *asker, fb_instance *instance)
{
    if (!fb_may_continue())
        return false;
    if (asker->mechanism->rule != NULL && fb_last_error()->status == FB_BAD_INPUT) {
        fb_error_append(" (mechanism '%.200s')", asker->mechanism->label);
        return fb_fail_on_instance(instance);
    }
    fb_error cause = *fb_last_error();
    fb_text request = {0};
    fb_write_request(&request, instance, false);
    fb_fail_system("mechanism '%.200s': %s\n  instance: %.*s%s", asker->mechanism->label,
                   cause.message, LONGEST_SHOWN, fb_text_string(&request),
                   request.length > LONGEST_SHOWN ? " ..." : "");
    fb_text_free(&request);
    return false;
}

bool fb_asker_announce(fb_asker *asker, fb_instance *instance)
{
    const fb_host *host = asker->mechanism->host;
    return host->announce == NULL || host->announce(asker, instance) || blame(asker, instance);
}

bool fb_ask(fb_asker *asker, fb_instance *instance)
{
    const fb_host *host = asker->mechanism->host;
    fb_outcome *outcome = &asker->outcome;
    fb_outcome_start(outcome, instance);
    if (!host->decide(asker, instance))
        return blame(asker, instance);
    /* Our own mechanisms place through the model, and tests hold them to it. */
    bool is_surely_legal = !host->is_users_code && !outcome->failed && outcome->count > 0;
    return is_surely_legal || fb_check_outcome(outcome) || blame(asker, instance);
}

bool fb_ask_twice(fb_asker *asker, fb_instance *instance)
{
    if (!asker->mechanism->host->is_users_code)
        return fb_ask(asker, instance);
    uint64_t answers[2];
    for (size_t i = 0; i < 2; i++)
        if (!fb_asker_announce(asker, instance))
            return false;
    for (size_t i = 0; i < 2; i++) {
        if (!fb_ask(asker, instance))
            return false;
        answers[i] = fb_digest_of_outcome(&asker->outcome);
    }
    return answers[0] == answers[1] ||
           fb_fail_system(
               "gave two different answers for one instance; a randomised mechanism must "
               "return its whole lottery") ||
           blame(asker, instance);
}

void fb_asker_free(fb_asker *asker)
{
    fb_outcome_free(&asker->outcome);
    if (asker->mechanism != NULL && asker->mechanism->host != NULL &&
        asker->mechanism->host->stop != NULL)
        asker->mechanism->host->stop(asker);
}
