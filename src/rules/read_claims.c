/* A rule file's `claims`: one mapping, or a list with one for each family of models. */
#include "expression/parse.h"
#include "model/measure.h"
#include "rules/rule.h"
#include "support/exact_number.h"
#include "support/names.h"

#include <string.h>

/* Those of the scope come first. Any other objective is a key too. */
static const char *const keys[] = {
    "truthful", "facilities", "placements",  "variants", "alike", "source",    "obnoxious",
    "spaces",   "robustness", "consistency", "social",   "max",   "max/social"};
enum { SCOPE_KEYS = 8 };
static const char EXAMPLE[] = "{truthful: true, max/social: 11}";

typedef struct {
    fb_arena *arena;
    fb_named_value parameters[FB_MAX_PARAMETERS];
    size_t parameter_count;
    fb_rule_claim claim;
} reader;

static bool is_any(const fb_node *node)
{
    return node != NULL && fb_same_name(node->text, "any");
}

static bool read_placements(const fb_node *list, unsigned *bits)
{
    *bits = is_any(list)   ? (1U << fb_placement_count) - 1
            : list == NULL ? 1U << FB_USUAL_MODEL.placement
                           : 0;
    for (size_t i = 0; !is_any(list) && i < fb_item_count(list); i++) {
        fb_placement_kind placement = FB_PLACEMENT_DISTINCT;
        if (!fb_at_node(fb_item(list, i), fb_parse_placement(fb_item(list, i)->text, &placement)))
            return false;
        *bits |= 1U << placement;
    }
    return true;
}

/* "any" is the three that a rule's author can have had in mind. */
static bool read_variants(const fb_node *list, unsigned *bits)
{
    unsigned usual = 1U << FB_VARIANT_MAX | 1U << FB_VARIANT_SUM;
    *bits = is_any(list) ? usual | 1U << FB_VARIANT_MIN : list == NULL ? usual : 0;
    for (size_t i = 0; !is_any(list) && i < fb_item_count(list); i++) {
        fb_variant variant = FB_VARIANT_MAX;
        if (!fb_at_node(fb_item(list, i), fb_parse_variant(fb_item(list, i)->text, &variant)))
            return false;
        *bits |= 1U << variant;
    }
    return true;
}

static bool read_spaces(const fb_node *list, unsigned *bits)
{
    *bits = is_any(list) ? (1U << fb_space_count) - 1 : list == NULL ? 1U << FB_SPACE_LINE : 0;
    for (size_t i = 0; !is_any(list) && i < fb_item_count(list); i++) {
        size_t space = 0;
        if (!fb_at_node(fb_item(list, i), fb_parse_space(fb_item(list, i)->text, &space)))
            return false;
        *bits |= 1U << space;
    }
    return true;
}

static bool read_scope(const fb_node *node, size_t own_facilities, fb_claim *claim)
{
    const fb_node *facilities = fb_field(node, "facilities");
    uint64_t count = own_facilities > 0 ? own_facilities : FB_USUAL_MODEL.facilities;
    if (!is_any(facilities) && !fb_read_whole(facilities, 1, FB_MAX_FACILITIES, &count))
        return false;
    claim->facilities = is_any(facilities) ? 0 : count;
    return read_placements(fb_field(node, "placements"), &claim->placements) &&
           read_variants(fb_field(node, "variants"), &claim->variants) &&
           fb_read_flag(fb_field(node, "alike"), &claim->needs_alike) &&
           fb_read_flag(fb_field(node, "truthful"), &claim->truthful) &&
           fb_read_label(fb_field(node, "source"), &claim->source);
}

static const fb_expression *read_agents(fb_parser *parser, size_t index, fb_location where)
{
    (void)index, (void)where;
    return fb_make_word(&parser->builder, (fb_word){0}, NULL, 0);
}

static const fb_expression *parse_ratio(const reader *self, const fb_node *node, size_t parameters)
{
    static const char *const words[] = {"n"};
    static const fb_language language = {words, 1, "a number, or n", true, read_agents};
    fb_parser parser = {{self->arena}, &language, self->parameters, parameters};
    if (!fb_start_parsing(&parser, node))
        return NULL;
    fb_accept(&parser.text, "+");
    const fb_expression *value = fb_parse_value(&parser);
    return *fb_next(&parser.text) == '\0' ? value : NULL;
}

/* "11", "303/35", "2n + 1" or "n - 2". */
static bool take_linear(fb_arena *arena, const fb_expression *value, fb_stated_ratio *ratio)
{
    const fb_expression *one = fb_make_fraction(&(fb_builder){arena}, 1, 1);
    bool is_linear =
        value->kind == FB_SUM && value->count == 1 && fb_part(value, 0)->kind == FB_WORD;
    if (one == NULL || (value->kind != FB_CONSTANT && value->kind != FB_WORD && !is_linear))
        return false;
    ratio->constant = value->constant;
    ratio->per_agent = is_linear                ? value->operands[0].factor
                       : value->kind == FB_WORD ? one->constant
                                                : NULL;
    return ratio->per_agent == NULL ? value->near >= 1 : mpq_sgn(ratio->per_agent) > 0;
}

/* For parameters at which it has no value, as by a division by 0, nothing is claimed. */
static bool add_ratio(reader *self, const fb_node *node, fb_stated_ratio ratio)
{
    const fb_expression *value = parse_ratio(self, node, 0);
    bool has_parameter = value == NULL;
    value = has_parameter ? parse_ratio(self, node, self->parameter_count) : value;
    self->claim.follows_parameters |= has_parameter;
    if (value == NULL || !take_linear(self->arena, value, &ratio))
        return (value != NULL && has_parameter && value->words == 0) ||
               fb_fail_at(node->where,
                          "this is no ratio; write a number from 1, or a form such as 2n + 1");
    fb_stated_ratio *added =
        fb_arena_push(self->arena, &self->claim.ratios, &self->claim.ratio_count, sizeof ratio);
    ratio.text = node->text;
    if (added != NULL)
        *added = ratio;
    return added != NULL;
}

/* OBJECTIVE, for the claim's variants, or VARIANT/OBJECTIVE. */
static bool read_bound(reader *self, fb_ratio_kind kind, const fb_node *key, const fb_node *value)
{
    fb_stated_ratio ratio = {key->text, .kind = kind, .variants = self->claim.scope.variants};
    const char *slash = strchr(key->text, '/');
    size_t index = 0;
    fb_measure measure;
    if (slash != NULL) {
        if (!fb_at_node(key, fb_parse_measure(key->text, &measure)))
            return false;
        ratio.variants = 1U << measure.variant;
    } else if (!fb_parse_objective(key->text, &measure.objective)) {
        return fb_read_name(key, "key", keys, FB_COUNT_OF(keys), &index) &&
               fb_fail_at(key->where, "this belongs beside the claim's other keys; move it out");
    }
    ratio.objective = measure.objective;
    return add_ratio(self, value, ratio);
}

static bool read_ratios(reader *self, const fb_node *key, const fb_node *value)
{
    size_t index = fb_name_index(key->text, keys, SCOPE_KEYS + 2);
    if (index < SCOPE_KEYS || index == SCOPE_KEYS + 2)
        return index < SCOPE_KEYS || read_bound(self, FB_ALWAYS, key, value);
    fb_ratio_kind kind = index == SCOPE_KEYS ? FB_ROBUSTNESS : FB_CONSISTENCY;
    if (value->kind != FB_MAPPING)
        return add_ratio(self, value,
                         (fb_stated_ratio){.kind = kind, .variants = self->claim.scope.variants});
    for (size_t i = 0; i < value->count; i++)
        if (!read_bound(self, kind, value->items[2 * i], value->items[2 * i + 1]))
            return false;
    return true;
}

static bool read_claim(reader *self, const fb_node *node, size_t facilities)
{
    self->claim = (fb_rule_claim){0};
    if (!fb_check_mapping(node, EXAMPLE) || !read_scope(node, facilities, &self->claim.scope) ||
        !read_spaces(fb_field(node, "spaces"), &self->claim.spaces) ||
        !fb_read_flag(fb_field(node, "obnoxious"), &self->claim.is_obnoxious))
        return false;
    for (size_t i = 0; i < node->count; i++)
        if (!read_ratios(self, node->items[2 * i], node->items[2 * i + 1]))
            return false;
    return true;
}

bool fb_read_claims(fb_arena *arena, const mpq_srcptr *parameters, fb_rule *rule)
{
    reader self = {arena};
    const fb_parameter *declared = rule->definition.parameters;
    for (size_t i = 0; i < FB_MAX_PARAMETERS && declared[i].name != NULL; i++) {
        const fb_expression *value = fb_make_constant(
            &(fb_builder){arena}, parameters == NULL ? rule->defaults[i].in_runs : parameters[i]);
        if (value == NULL)
            return false;
        self.parameters[self.parameter_count++] = (fb_named_value){declared[i].name, value};
    }
    rule->claim_count = 0;
    rule->claims =
        fb_arena_allocate(arena, fb_item_count(rule->stated_claims) + 1, sizeof *rule->claims);
    for (size_t i = 0; rule->claims != NULL && i < fb_item_count(rule->stated_claims); i++) {
        if (!read_claim(&self, fb_item(rule->stated_claims, i), rule->definition.facilities))
            return false;
        if (parameters == NULL || self.claim.follows_parameters)
            rule->claims[rule->claim_count++] = self.claim;
    }
    return rule->claims != NULL;
}
