#include "hosts/protocol.h"

#include <criterion/criterion.h>

static bool is_accepted(const char *line)
{
    fb_outcome outcome = {0};
    fb_instance *instance = fb_instance_allocate(FB_USUAL_MODEL, 1, 3, 0);
    cr_assert_not_null(instance);
    fb_instance_seal(instance, 3);
    fb_outcome_start(&outcome, instance);
    bool ok = fb_parse_reply(line, strlen(line), &outcome) && fb_check_outcome(&outcome);
    fb_instance_free(instance);
    fb_outcome_free(&outcome);
    return ok;
}

Test(protocol, takes_placements_and_lotteries)
{
    const char *const lines[] = {
        "[1,2]",     " [ 2 , 0 ] \r",
        "[1.0,2.0]", "[[1,2,0.5],[0,1,5e-1]]",
        "[[0,1,1]]", "[[0,1,0.333333333],[1,0,0.333333333],[2,0,0.333333333]]"};
    for (size_t i = 0; i < FB_COUNT_OF(lines); i++)
        cr_expect(is_accepted(lines[i]), "%s", lines[i]);
}

Test(protocol, refuses_all_else)
{
    const char *const lines[] = {"",
                                 "[]",
                                 "[1]",
                                 "[1,1]",
                                 "[1,3]",
                                 "[-1,0]",
                                 "[0.5,1]",
                                 "[0,1]x",
                                 "[0,1,1]",
                                 "[0x1,2]",
                                 "[[0,1,0.9]]",
                                 "[[0,1,NaN]]",
                                 "[[0,1,1.5],[0,1,-0.5]]",
                                 "[[0,1,1],]",
                                 "[[0,1,1e999]]"};
    for (size_t i = 0; i < FB_COUNT_OF(lines); i++)
        cr_expect_not(is_accepted(lines[i]), "%s", lines[i]);
}
