#include "mechanisms/registry.h"

size_t fb_parameter_count(const fb_mechanism *definition)
{
    size_t count = 0;
    while (count < FB_MAX_PARAMETERS && definition->parameters[count].name != NULL)
        count++;
    return count;
}

const fb_mechanism *fb_define_built_in(fb_arena *arena, const fb_built_in *built_in, fb_rule **rule)
{
    *rule = NULL;
    if (built_in->rule_text == NULL)
        return built_in->definition;
    fb_text text = {0};
    fb_text_add(&text, built_in->rule_text);
    if (fb_text_ok(&text))
        *rule = fb_parse_rule(arena, built_in->name, &text);
    fb_text_free(&text);
    if (*rule == NULL)
        return NULL;
    fb_mechanism *definition = &(*rule)->definition;
    if (built_in->tuned != NULL) {
        definition->decide = built_in->tuned->decide;
        definition->serves =
            built_in->tuned->serves != NULL ? built_in->tuned->serves : definition->serves;
    }
    return definition;
}
