#include "fuzz/target.h"
#include "hosts/protocol.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { SITES = 4 };
    fb_text line = text_of(data, size);
    fb_outcome outcome = {0};
    fb_instance *instance = fb_instance_allocate(FB_USUAL_MODEL, 1, SITES, 0);
    insist(instance != NULL, "there is memory");
    fb_instance_seal(instance, SITES);
    fb_outcome_start(&outcome, instance);
    if (fb_parse_reply(fb_text_string(&line), line.length, &outcome) && fb_check_outcome(&outcome))
        for (size_t i = 0; i < outcome.count; i++) {
            fb_chance chance = outcome.chances[i];
            insist(chance.layout.at[0].site < SITES && chance.layout.at[1].site < SITES &&
                       chance.probability >= 0 && chance.probability < 1.001,
                   "an accepted reply is legal");
        }
    fb_outcome_free(&outcome);
    fb_instance_free(instance);
    fb_text_free(&line);
    return 0;
}
