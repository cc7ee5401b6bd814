#include "api/model_options.h"

#include "model/measure.h"
#include "support/names.h"

const char *fb_placement_choice(size_t index)
{
    return index < fb_placement_count ? fb_placements[index]->name : NULL;
}

static bool read_classes(fb_request *request, size_t option, fb_model_spec model, fb_set *classes)
{
    fb_words left_out;
    if (!fb_option_list(request, option, &left_out))
        return false;
    *classes = fb_classes_of(model);
    for (size_t i = 0; i < left_out.count; i++) {
        size_t index = 0;
        if (!fb_find_name("class", left_out.items[i], fb_class_names, FB_CLASS_COUNT, &index))
            return false;
        *classes &= ~(1U << index);
    }
    if (*classes != 0)
        return true;
    if (fb_classes_of(model) == FB_EVERYONE)
        return fb_fail_input("no class is left; leave out at most two");
    return fb_fail_input(
        "with %s every agent counts as 'both'; keep that class, or use two facilities",
        fb_name_of_model(model).text);
}

bool fb_read_model_options(fb_request *request, size_t first, fb_model_spec *model, fb_set *classes)
{
    size_t placement = first + FB_MODEL_PLACEMENT;
    size_t without = first + FB_MODEL_WITHOUT;
    *model = FB_USUAL_MODEL;
    if (!fb_option_size(request, first + FB_MODEL_FACILITIES, 1, FB_MAX_FACILITIES,
                        &model->facilities))
        return false;
    if (!fb_in_option(request, placement,
                      fb_parse_placement(fb_option_text(request, placement), &model->placement)))
        return false;
    return fb_in_option(request, without, read_classes(request, without, *model, classes));
}
