#include "external/protocol.h"
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { SITES = 4 };
    fb_text line = text_of(data, size);
    fb_outcome outcome = {0};
    if (fb_parse_reply(fb_text_string(&line), line.length, &outcome) &&
        fb_check_outcome(&outcome, SITES))
        for (size_t i = 0; i < outcome.count; i++) {
            fb_chance chance = outcome.chances[i];
            insist(chance.placement.f1 < SITES && chance.placement.f2 < SITES &&
                       chance.probability >= 0 && chance.probability < 1.001,
                   "an accepted reply is legal");
        }
    fb_outcome_free(&outcome);
    fb_text_free(&line);
    return 0;
}
