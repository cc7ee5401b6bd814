#include "notation/write_instance.h"

#include "formats/quote.h"
#include "model/graph.h"
#include "model/measure.h"
#include "support/number.h"
#include <stdio.h>

/* Above this many agents a line each would near the limit on nodes. */
static size_t most_on_separate_lines(const fb_model_spec *model)
{
    return fb_is_on_line(model) ? 100000 : 25000;
}

enum { LONGEST_SHOWN = 1200 /* bytes, in a message */ };

void fb_write_numbers(fb_text *out, const double *values, size_t count)
{
    fb_write_positions(out, &FB_USUAL_MODEL, values, NULL, count);
}

bool fb_visit_model_keys(const fb_model_spec *model, fb_key_visitor visit, void *context)
{
    char domain[2 * sizeof(fb_digits) + 8];
    snprintf(domain, sizeof domain, "[%s, %s]", fb_exact_digits(model->domain.low).text,
             fb_exact_digits(model->domain.high).text);
    return (model->facilities == FB_USUAL_MODEL.facilities ||
            visit(context, "facilities", fb_whole_digits(model->facilities).text, false)) &&
           (model->placement == FB_USUAL_MODEL.placement ||
            visit(context, "placement", fb_placement_of(*model)->name, true)) &&
           (model->space == FB_SPACE_LINE ||
            visit(context, "space",
                  model->graph != NULL ? model->graph->text : fb_space_of(model)->name,
                  model->graph == NULL)) &&
           (!model->has_domain || visit(context, "domain", domain, false)) &&
           (!model->is_obnoxious || visit(context, "obnoxious", "true", false));
}

static bool write_key(void *out, const char *key, const char *value, bool is_word)
{
    (void)is_word;
    fb_text_format(out, "%s: %s\n", key, value);
    return true;
}

bool fb_add_json_key(void *out, const char *key, const char *value, bool is_word)
{
    fb_text_format(out, is_word ? ",\"%s\":\"%s\"" : ",\"%s\":%s", key, value);
    return true;
}

static void write_name(fb_text *out, const fb_profile *profile, fb_position position)
{
    const char *name = fb_given_name(profile->names, position);
    if (name == NULL)
        return;
    fb_text_add(out, ", name: ");
    fb_text_add_quoted(out, name);
}

void fb_write_sites(fb_text *out, const fb_profile *profile)
{
    fb_text_add_char(out, '[');
    for (size_t i = 0; i < profile->site_count; i++) {
        fb_position site = fb_site_in(profile, i);
        bool is_named = fb_given_name(profile->names, site) != NULL;
        fb_text_add(out, i == 0 ? "" : ", ");
        fb_text_add(out, is_named ? "{position: " : "");
        fb_write_position(out, &profile->model, site);
        write_name(out, profile, site);
        fb_text_add(out, is_named ? "}" : "");
    }
    fb_text_add_char(out, ']');
}

static void write_prediction(fb_text *out, const fb_profile *profile)
{
    fb_write_positions(out, &profile->model, profile->prediction, profile->prediction_ys,
                       profile->model.facilities);
}

static void write_head(fb_text *out, const fb_profile *profile)
{
    fb_visit_model_keys(&profile->model, write_key, out);
    if (fb_has_sites(profile->model)) {
        fb_text_add(out, "candidates: ");
        fb_write_sites(out, profile);
        fb_text_add_char(out, '\n');
    }
    if (profile->model.has_prediction) {
        fb_text_add(out, "prediction: ");
        write_prediction(out, profile);
        fb_text_add_char(out, '\n');
    }
    fb_text_add(out, "agents:\n");
}

static void write_agent(fb_text *out, const fb_model_spec *model, fb_agent_type agent)
{
    fb_text_add(out, "{position: ");
    fb_write_position(out, model, FB_POSITION_OF(agent));
    if (fb_classes_of(*model) == FB_EVERYONE)
        fb_text_format(out, ", approves: %s", fb_class_names[agent.approves]);
}

static void write_group(fb_text *out, const fb_profile *profile, const fb_group *group)
{
    fb_text_add(out, "  - ");
    write_agent(out, &profile->model, group->truth);
    if (group->count > 1)
        fb_text_format(out, ", count: %zu", group->count);
    if (profile->model.is_weighted)
        fb_text_format(out, ", weight: %s", fb_exact_digits(group->weight).text);
    write_name(out, profile, FB_POSITION_OF(group->truth));
    if (group->lies) {
        fb_text_add(out, ", reports: ");
        write_agent(out, &profile->model, group->report);
        fb_text_add_char(out, '}');
    }
    fb_text_add(out, "}\n");
}

static void write_like_groups(fb_text *out, const fb_model_spec *model, const fb_group *first,
                              const fb_group *end)
{
    fb_text_format(out, "  - {approves: %s, count: %zu", fb_class_names[first->truth.approves],
                   first->count);
    for (size_t list = 0; list <= model->is_weighted; list++) {
        fb_text_add(out, list == 0 ? ", positions: [" : ", weights: [");
        for (const fb_group *group = first; group < end; group++) {
            if (list == 0)
                fb_write_position(out, model, FB_POSITION_OF(group->truth));
            else
                fb_text_add_number(out, group->weight);
            fb_text_add(out, group + 1 < end ? ", " : "]");
        }
    }
    fb_text_add(out, "}\n");
}

void fb_write_profile(fb_text *out, const fb_profile *profile)
{
    write_head(out, profile);
    const fb_group *end = profile->groups + profile->group_count;
    for (const fb_group *group = profile->groups, *next = NULL; group < end; group = next) {
        next = group + 1;
        while (profile->group_count > most_on_separate_lines(&profile->model) && next < end &&
               !group->lies && !next->lies && next->count == group->count &&
               next->truth.approves == group->truth.approves)
            next++;
        if (next == group + 1)
            write_group(out, profile, group);
        else
            write_like_groups(out, &profile->model, group, next);
    }
}

static void write_class(fb_text *out, const fb_instance *instance, fb_class approves)
{
    const double *positions = instance->positions[approves];
    fb_text_format(out, "  - approves: %s\n    positions: ", fb_class_names[approves]);
    fb_write_positions(out, &instance->model, positions,
                       instance->second == NULL ? NULL : instance->second->positions[approves],
                       instance->size[approves]);
    if (instance->weights != NULL) {
        fb_text_add(out, "\n    weights: ");
        fb_write_numbers(out, instance->weights + (positions - instance->positions[FB_CLASS_F1]),
                         instance->size[approves]);
    }
    fb_text_add_char(out, '\n');
}

void fb_write_instance(fb_text *out, const fb_instance *instance)
{
    fb_profile sites = fb_sites_of(instance);
    write_head(out, &sites);
    bool is_large = instance->agent_count > most_on_separate_lines(&instance->model);
    for (fb_class c = FB_CLASS_F1; is_large && c <= FB_CLASS_BOTH; c++)
        write_class(out, instance, c);
    for (size_t agent = 0; !is_large && agent < instance->agent_count;) {
        fb_group group = fb_group_from(instance, agent);
        write_group(out, &sites, &group);
        agent += group.count;
    }
}

static void write_json_beyond_classic(fb_text *out, const fb_profile *profile)
{
    fb_model_spec rest = profile->model;
    rest.facilities = FB_USUAL_MODEL.facilities;
    rest.placement = FB_USUAL_MODEL.placement;
    fb_visit_model_keys(&rest, fb_add_json_key, out);
    if (rest.has_prediction) {
        fb_text_add(out, ", \"prediction\": ");
        write_prediction(out, profile);
    }
    for (size_t i = 0; i < profile->names.count; i++) {
        fb_text_add(out, i == 0 ? ", \"names\": [[" : ", [");
        fb_write_position(out, &profile->model, profile->names.items[i].position);
        fb_text_add(out, ", ");
        fb_text_add_quoted(out, profile->names.items[i].name);
        fb_text_add(out, i + 1 == profile->names.count ? "]]" : "]");
    }
    for (size_t i = 0; rest.is_weighted && i < profile->group_count; i++)
        fb_text_format(out, "%s%s%s", i == 0 ? ", \"weights\": [" : ", ",
                       fb_exact_digits(profile->groups[i].weight).text,
                       i + 1 == profile->group_count ? "]" : "");
}

void fb_write_profile_json(fb_text *out, const fb_profile *profile)
{
    fb_text_format(out, "{\"facilities\": %zu, \"placement\": \"%s\", \"candidates\": ",
                   profile->model.facilities, fb_placement_of(profile->model)->name);
    fb_write_positions(out, &profile->model, profile->sites, profile->site_ys, profile->site_count);
    fb_text_add(out, ", \"agents\": [");
    for (size_t i = 0; i < profile->group_count; i++) {
        const fb_group *group = &profile->groups[i];
        fb_text_add(out, i == 0 ? "[" : ", [");
        fb_write_position(out, &profile->model, FB_POSITION_OF(group->truth));
        fb_text_format(out, ", \"%s\", %zu", fb_class_names[group->truth.approves], group->count);
        if (group->lies) {
            fb_text_add(out, ", ");
            fb_write_position(out, &profile->model, FB_POSITION_OF(group->report));
            fb_text_format(out, ", \"%s\"", fb_class_names[group->report.approves]);
        }
        fb_text_add_char(out, ']');
    }
    fb_text_add_char(out, ']');
    write_json_beyond_classic(out, profile);
    fb_text_add(out, "}\n");
}

bool fb_fail_on_instance(const fb_instance *instance)
{
    fb_text text = {0};
    fb_write_instance(&text, instance);
    fb_text_truncate(&text, text.length - (text.length > 0));
    fb_error_append(", on this instance:\n%.*s%s", LONGEST_SHOWN, fb_text_string(&text),
                    text.length > LONGEST_SHOWN ? " ..." : "");
    fb_text_free(&text);
    return false;
}

void fb_write_coordinate_cell(fb_text *out, const fb_model_spec *model, double coordinate)
{
    if (!isnan(coordinate) && model->graph != NULL)
        fb_quote_csv(out, model->graph->nodes.names[(size_t)coordinate]);
    else if (!isnan(coordinate))
        fb_text_add_number(out, coordinate);
}
