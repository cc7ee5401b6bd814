#include "fuzz/target.h"
#include "model/model.h"
#include "render/argument_output.h"
#include "verifier/whole_domain.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fb_text text = text_of(data, size);
    fb_bound_argument argument = {0};
    fb_whole_domain domain = {0};
    const fb_bound_setting *setting = &argument.profiles.setting;
    const fb_node *root = fb_parse_yaml(&argument.profiles.setting.pool.arena, "fuzz.yaml", &text);
    if (root != NULL && fb_read_whole_domain(root, NULL, &domain))
        insist(domain.profiles.outcome_count > 0, "a domain has outcomes");
    if (root != NULL && fb_read_argument(root, &argument) && fb_check_argument(&argument) &&
        argument.is_valid) {
        bool is_usual = fb_same_model(setting->model, FB_USUAL_MODEL) &&
                        setting->variant != FB_VARIANT_MIN && setting->goal_count == 1 &&
                        setting->lie == FB_LIE_POSITION &&
                        !fb_has_formula(setting->goals[0].objective);
        insist(!is_usual || mpq_cmp_ui(setting->goals[0].ratio, 7, 1) <= 0,
               "no lower bound exceeds the ratio of wide-median");
        fb_write_argument(&text, &argument, size % 2 == 0);
    }
    fb_argument_free(&argument);
    fb_pool_free(&domain.profiles.setting.pool);
    fb_text_free(&text);
    return 0;
}
