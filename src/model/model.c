#include "model/model.h"

#include "model/graph.h"
#include "support/digest.h"
#include "support/names.h"
#include "support/number.h"

#include <stdio.h>
#include <string.h>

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

bool fb_parse_space(const char *text, size_t *space)
{
    const char *names[FB_MAX_SPACES] = {0};
    for (size_t i = 0; i < fb_space_count; i++)
        names[i] = fb_spaces[i]->name;
    return fb_find_name("space", text, names, fb_space_count, space);
}

bool fb_check_model(fb_model_spec model)
{
    if (model.facilities < 1 || model.facilities > FB_MAX_FACILITIES)
        return fb_fail_input("a model has from 1 to %d facilities", FB_MAX_FACILITIES);
    if ((size_t)model.placement >= fb_placement_count)
        return fb_fail_input("not a placement");
    const fb_space_def *space = fb_space_of(&model);
    if (space->only_sites && !fb_has_sites(model))
        return fb_fail_input("%s, facilities stand on sites; use 'placement: distinct' or shared%s",
                             space->phrase,
                             model.graph != NULL ? ", where every node can be one" : "");
    if (model.has_domain && !space->is_flat)
        return fb_fail_input("%s there is no domain; leave it out", space->phrase);
    if (!model.is_obnoxious || fb_has_sites(model))
        return true;
    if (model.facilities > 1)
        return fb_fail_input("without sites there can be only one obnoxious facility; ask for one, "
                             "or give sites");
    return model.has_domain || !space->is_flat ||
           fb_fail_input("an obnoxious facility that may stand anywhere needs a domain; give one, "
                         "as in 'domain: [0, 1]' or --domain 0,1");
}

bool fb_check_weight(double weight)
{
    return (weight >= 1 / FB_MAX_WEIGHT && weight <= FB_MAX_WEIGHT) ||
           fb_fail_input("the weight %s is %s; weights go from %g to %g",
                         fb_exact_digits(weight).text, weight > 0 ? "out of range" : "not positive",
                         1 / FB_MAX_WEIGHT, FB_MAX_WEIGHT);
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

static void add_words(fb_model_name *name, const char *lead, const char *words)
{
    size_t length = strlen(name->text);
    snprintf(name->text + length, sizeof name->text - length, "%s%s", lead, words);
}

fb_model_name fb_name_of_model(fb_model_spec model)
{
    fb_model_name name = {""};
    bool is_one = model.facilities == 1;
    add_words(&name, number_words[model.facilities], model.is_obnoxious ? " obnoxious" : "");
    add_words(&name, is_one ? " facility" : " facilities", fb_has_sites(model) ? " on" : "");
    if (!is_one || !fb_has_sites(model))
        add_words(&name, " ", fb_placement_of(model)->name);
    add_words(&name, "", fb_has_sites(model) ? " sites" : "");
    if (model.space != FB_SPACE_LINE)
        add_words(&name, " ", fb_space_of(&model)->phrase);
    if (model.graph != NULL)
        add_words(&name, " of ", fb_grouped_digits(model.graph->node_count).text);
    add_words(&name, "", model.graph != NULL ? " nodes" : "");
    if (model.has_domain) {
        add_words(&name, " in [", fb_exact_digits(model.domain.low).text);
        add_words(&name, ", ", fb_exact_digits(model.domain.high).text);
        add_words(&name, "", "]");
    }
    if (model.is_weighted)
        add_words(&name, ", with ", "weighted agents");
    if (model.has_prediction)
        add_words(&name, model.is_weighted ? " and " : ", with ",
                  fb_has_exact_prediction(&model) ? "an exact prediction" : "a prediction");
    if (model.limits_error && model.most_error > 0)
        add_words(&name, " of error at most ", fb_exact_digits(model.most_error).text);
    return name;
}

uint64_t fb_key_with_model(uint64_t key, const fb_model_spec *model)
{
    if (fb_is_bare_line(model))
        return key;
    const double fields[] = {model->is_obnoxious, model->is_weighted, model->has_prediction,
                             model->has_domain,   model->domain.low,  model->domain.high};
    key = model->graph != NULL ? fb_key_with(key, model->graph->digest) : key;
    key = model->limits_error ? fb_key_with_numbers(key, &model->most_error, 1) : key;
    return fb_key_with_numbers(fb_key_with_text(key, fb_space_of(model)->name), fields,
                               FB_COUNT_OF(fields));
}
