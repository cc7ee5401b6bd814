#include "fuzz/target.h"
#include "model/model.h"
#include "render/argument_output.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fb_text text = text_of(data, size);
    fb_bound_argument argument = {0};
    const fb_node *root = fb_parse_yaml(&argument.pool.arena, "fuzz.yaml", &text);
    if (root != NULL && fb_read_argument(root, &argument)) {
        insist(fb_check_argument(&argument), "what is read can be checked");
        bool is_usual = fb_same_model(argument.model, FB_USUAL_MODEL) &&
                        argument.measure.variant != FB_VARIANT_MIN;
        insist(!fb_is_valid(&argument) || !is_usual || mpq_cmp_ui(argument.ratio, 7, 1) <= 0,
               "no lower bound exceeds the ratio of wide-median");
        if (fb_is_valid(&argument))
            fb_write_argument(&text, &argument, size % 2 == 0);
    }
    fb_pool_free(&argument.pool);
    fb_text_free(&text);
    return 0;
}
