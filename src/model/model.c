#include "model/model.h"

#include "support/names.h"

#include <stdio.h>

static const char *const number_words[FB_MAX_FACILITIES + 1] = {
    "no", "one", "two", "three", "four", "five", "six", "seven", "eight"};

size_t fb_least_sites(fb_model_spec model)
{
    return fb_placement_of(model)->is_exclusive ? model.facilities : fb_has_sites(model);
}

bool fb_parse_placement(const char *text, fb_placement_kind *placement)
{
    const char *names[FB_MAX_PLACEMENTS] = {0};
    for (size_t i = 0; i < fb_placement_count; i++)
        names[i] = fb_placements[i]->name;
    size_t index = 0;
    bool ok = fb_find_name("placement", text, names, fb_placement_count, &index);
    *placement = (fb_placement_kind)(ok ? index : 0);
    return ok;
}

bool fb_check_model(fb_model_spec model)
{
    if (model.facilities < 1 || model.facilities > FB_MAX_FACILITIES)
        return fb_fail_input("a model has from 1 to %d facilities", FB_MAX_FACILITIES);
    return (size_t)model.placement < fb_placement_count || fb_fail_input("not a placement");
}

bool fb_check_site_count(fb_model_spec model, size_t count)
{
    size_t least = fb_least_sites(model);
    if (!fb_has_sites(model) && count > 0)
        return fb_fail_input("under 'placement: %s' there are no candidates; remove them",
                             fb_placement_of(model)->name);
    if (count < least)
        return fb_fail_input("%s %s at least %s site%s, but there %s %s; add more",
                             number_words[model.facilities],
                             model.facilities == 1 ? "facility needs" : "facilities need",
                             number_words[least], least == 1 ? "" : "s", count == 1 ? "is" : "are",
                             count == 0 ? "none" : number_words[count]);
    return count <= FB_MAX_SITES ||
           fb_fail_input("%zu sites are more than the limit of %d; use fewer", count, FB_MAX_SITES);
}

fb_model_name fb_name_of_model(fb_model_spec model)
{
    const char *placement = fb_placement_of(model)->name;
    fb_model_name name;
    if (model.facilities == 1)
        snprintf(name.text, sizeof name.text, "one facility %s",
                 fb_has_sites(model) ? "on sites" : placement);
    else
        snprintf(name.text, sizeof name.text,
                 fb_has_sites(model) ? "%s facilities on %s sites" : "%s facilities %s",
                 number_words[model.facilities], placement);
    return name;
}
