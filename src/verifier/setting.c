#include "verifier/setting.h"

#include "formats/fields.h"
#include "model/graph.h"
#include "support/exact_number.h"

#include <stdio.h>
#include <string.h>

#define DIGITS "0123456789"

bool fb_read_exact(const fb_node *node, mpq_ptr value)
{
    const char *text = node->text;
    size_t sign = text[0] == '-';
    size_t whole = strspn(text + sign, DIGITS);
    char mark = text[sign + whole];
    const char *tail = text + sign + whole + (mark == '.' || mark == '/');
    size_t more = strspn(tail, DIGITS);
    if (whole == 0 || tail[more] != '\0' || (mark != '\0' && more == 0) ||
        strlen(text) > FB_SETTING_DIGITS)
        return fb_fail_at(
            node->where,
            "this is no exact number of at most %d characters; write one such as 3, 2.998 or 49/10",
            FB_SETTING_DIGITS);
    char top[FB_SETTING_DIGITS + 1];
    snprintf(top, sizeof top, "%.*s%s", (int)(sign + whole), text, mark == '.' ? tail : "");
    mpz_set_str(mpq_numref(value), top, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, more);
    if (mark == '/')
        mpz_set_str(mpq_denref(value), tail, 10);
    if (mpz_sgn(mpq_denref(value)) == 0)
        return fb_fail_at(node->where, "this divides by zero; write another fraction");
    mpq_canonicalize(value);
    return true;
}

const fb_node *fb_required_list(const fb_node *root, const char *key, const char *example,
                                size_t least, size_t most)
{
    const fb_node *list = fb_required_field(root, key, example);
    if (list == NULL || (list->kind == FB_LIST && list->count >= least && list->count <= most))
        return list;
    fb_fail_at(list->where, "'%s' is a list of %zu to %zu items; write one such as %s", key, least,
               most, example);
    return NULL;
}

size_t fb_agents_in(const fb_bound_setting *setting)
{
    size_t agents = 0;
    for (size_t g = 0; g < setting->group_count; g++)
        agents += setting->counts[g];
    return agents;
}

static bool is_in_domain(const fb_model_spec *model, mpq_srcptr position)
{
    mpq_t low;
    mpq_t high;
    mpq_inits(low, high, NULL);
    fb_set_decimal(low, model->domain.low);
    fb_set_decimal(high, model->domain.high);
    bool is_inside = mpq_cmp(low, position) <= 0 && mpq_cmp(position, high) <= 0;
    mpq_clears(low, high, NULL);
    return is_inside;
}

static bool read_position(const fb_node *node, const fb_model_spec *model, mpq_ptr position)
{
    fb_position named;
    if (model->graph != NULL) {
        bool ok = fb_read_position(model, node, &named);
        mpq_set_d(position, ok ? named.x : 0);
        return ok;
    }
    if (!fb_read_exact(node, position))
        return false;
    if (model->space == FB_SPACE_CIRCLE &&
        (mpq_sgn(position) < 0 || mpq_cmp_ui(position, 1, 1) >= 0))
        return fb_fail_at(node->where,
                          "on a circle a position is from 0 below 1; write such a one");
    return !model->has_domain || is_in_domain(model, position) ||
           fb_fail_at(node->where, "this lies outside the domain; move it, or widen the domain");
}

bool fb_read_setting_point(const fb_node *node, fb_bound_setting *setting, uint8_t *point)
{
    mpq_ptr value = &setting->points[setting->point_count];
    if (!read_position(node, &setting->model, value))
        return false;
    for (*point = 0; !mpq_equal(&setting->points[*point], value);)
        ++*point;
    if (*point == FB_SETTING_POINTS)
        return fb_fail_at(node->where, "there are more than %d different positions; use fewer",
                          FB_SETTING_POINTS);
    if (*point == setting->point_count)
        setting->point_texts[setting->point_count++] = node->text;
    return true;
}

bool fb_read_class(const fb_node *node, const fb_bound_setting *setting, fb_class *approves)
{
    return fb_read_approval(node, approves) &&
           (node == NULL || setting->model.facilities == 2 || *approves != FB_CLASS_F2 ||
            fb_fail_at(node->where, "there is no F2 with one facility; leave out 'approves'"));
}

static bool read_model(const fb_node *root, fb_graph_reader read_graph_file, fb_bound_setting *self)
{
    const fb_node *variant = fb_required_field(root, "variant", "max");
    fb_model_spec *model = &self->model;
    self->space = fb_field(root, "space");
    if (variant == NULL || !fb_read_model(root, read_graph_file, model) ||
        !fb_at_node(variant, fb_parse_variant(variant->text, &self->variant)))
        return false;
    if (model->facilities > 2 ||
        (model->placement != FB_PLACEMENT_DISTINCT && model->placement != FB_PLACEMENT_SHARED))
        return fb_fail_at(root->where, "a lower bound is for one or two facilities on distinct or "
                                       "shared sites; change the model");
    if (fb_space_of(model)->exact_distance == NULL || fb_has_pairs(model))
        return fb_fail_at(self->space->where,
                          "%s distances are no fractions; use the line, the circle or a graph",
                          fb_space_of(model)->phrase);
    return model->graph == NULL || model->graph->node_count <= FB_SETTING_NODES ||
           fb_fail_at(self->space->where, "the graph has %zu nodes; use at most %d",
                      model->graph->node_count, FB_SETTING_NODES);
}

static bool read_sites(const fb_node *root, fb_bound_setting *self)
{
    const fb_node *given = fb_field(root, "candidates");
    const fb_graph *graph = self->model.graph;
    if (graph != NULL && graph->node_count <= FB_SETTING_SITES &&
        (given == NULL || fb_means_all_nodes(&self->model, given))) {
        for (; self->site_count < graph->node_count; self->site_count++) {
            self->site_texts[self->site_count] = graph->nodes.names[self->site_count];
            mpq_set_ui(&self->sites[self->site_count], self->site_count, 1);
        }
        return fb_at_node(self->space, fb_check_site_count(self->model, self->site_count));
    }
    const fb_node *list =
        fb_required_list(root, "candidates", graph == NULL ? "[0, 3, 6]" : "[a, b]",
                         fb_least_sites(self->model), FB_SETTING_SITES);
    for (; list != NULL && self->site_count < list->count; self->site_count++) {
        const fb_node *site = list->items[self->site_count];
        self->site_texts[self->site_count] = site->text;
        if (!read_position(site, &self->model, &self->sites[self->site_count]))
            return false;
    }
    return list != NULL;
}

static bool read_group(const fb_node *node, bool has_positions, fb_bound_setting *self)
{
    static const char *const keys[] = {"approves", "count", "weight", "positions"};
    const fb_node *weight = fb_field(node, "weight");
    size_t g = self->group_count++;
    uint64_t count = 1;
    self->approves[g] = FB_CLASS_BOTH;
    mpq_set_ui(&self->weights_of_each[g], 1, 1);
    if (!fb_check_keys(node, "{approves: f1, count: 2}", keys,
                       FB_COUNT_OF(keys) - !has_positions) ||
        !fb_read_class(fb_field(node, "approves"), self, &self->approves[g]) ||
        !fb_read_whole(fb_field(node, "count"), 1, FB_MAX_AGENTS, &count) ||
        (weight != NULL && !fb_read_exact(weight, &self->weights_of_each[g])))
        return false;
    self->counts[g] = count;
    mpq_set_ui(&self->weights[g], count, 1);
    mpq_mul(&self->weights[g], &self->weights[g], &self->weights_of_each[g]);
    if (weight == NULL)
        return true;
    self->weight_texts[g] = weight->text;
    self->model.is_weighted = true;
    return fb_at_node(weight, fb_check_weight(mpq_get_d(&self->weights_of_each[g])));
}

static bool read_prediction(const fb_node *node, fb_bound_setting *self)
{
    self->model.has_prediction = node != NULL;
    if (node != NULL && fb_item_count(node) != self->model.facilities)
        return fb_fail_at(node->where, "a prediction has one position for each facility; write %zu",
                          self->model.facilities);
    for (size_t i = 0; i < fb_item_count(node); i++) {
        self->prediction_texts[i] = fb_item(node, i)->text;
        if (!read_position(fb_item(node, i), &self->model, &self->prediction[i]))
            return false;
    }
    return true;
}

static bool reserve(fb_bound_setting *self)
{
    mpq_ptr next = fb_fractions(&self->pool, FB_SETTING_SITES + FB_SETTING_POINTS + 1 + 2 +
                                                 2 * FB_SETTING_GROUPS);
    if (next == NULL)
        return false;
    self->sites = next;
    self->points = self->sites + FB_SETTING_SITES;
    self->prediction = self->points + FB_SETTING_POINTS + 1;
    self->weights = self->prediction + 2;
    self->weights_of_each = self->weights + FB_SETTING_GROUPS;
    return true;
}

bool fb_read_setting(const fb_node *root, fb_graph_reader read_graph_file, bool has_positions,
                     fb_bound_setting *setting)
{
    if (!reserve(setting) || !read_model(root, read_graph_file, setting) ||
        !read_prediction(fb_field(root, "prediction"), setting) ||
        !fb_read_first_goal(root, setting) || !fb_read_demands(root, setting) ||
        !read_sites(root, setting))
        return false;
    const fb_node *groups =
        fb_required_list(root, "groups", "[{approves: f1, count: 2}]", 1, FB_SETTING_GROUPS);
    for (size_t i = 0; groups != NULL && i < groups->count; i++)
        if (!read_group(groups->items[i], has_positions, setting))
            return false;
    return groups != NULL;
}
