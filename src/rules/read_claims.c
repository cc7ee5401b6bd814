/* A rule file's `claims`: one mapping, or a list with one for each family of models. */
#include "expression/parse.h"
#include "model/measure.h"
#include "rules/rule.h"
#include "support/exact_number.h"
#include "support/names.h"

#include <stdio.h>
#include <string.h>

static const char *const scope_keys[] = {"truthful", "facilities", "placements",
                                         "variants", "alike",      "source"};
static const char EXAMPLE[] = "{truthful: true, max/social: 11}";

/* The public struct holds doubles, and a proof needs the numbers as they were typed. */
typedef struct {
    fb_claim claim;
    fb_exact_claims exact;
} typed_claim;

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

/* "11", "303/35", "2n + 1" or "n - 2". */
static bool read_ratio(fb_arena *arena, const fb_node *node, fb_claimed_ratio *ratio,
                       fb_exact_claim *exact)
{
    static const char *const words[] = {"n"};
    static const fb_language language = {words, 1, "a number, or n", true, read_agents};
    fb_parser parser = {{arena}, &language};
    const fb_expression *value = NULL;
    if (!fb_start_parsing(&parser, node))
        return false;
    fb_accept(&parser.text, "+");
    if ((value = fb_parse_value(&parser)) == NULL || *fb_next(&parser.text) != '\0')
        return false;
    const fb_expression *one = fb_make_fraction(&parser.builder, 1, 1);
    bool is_linear =
        value->kind == FB_SUM && value->count == 1 && fb_part(value, 0)->kind == FB_WORD;
    if (one == NULL || (value->kind != FB_CONSTANT && value->kind != FB_WORD && !is_linear))
        return false;
    *exact = (fb_exact_claim){value->constant, is_linear                ? value->operands[0].factor
                                               : value->kind == FB_WORD ? one->constant
                                                                        : NULL};
    *ratio = (fb_claimed_ratio){value->near,
                                exact->per_agent == NULL ? 0 : fb_double_of(exact->per_agent)};
    return exact->per_agent == NULL ? ratio->constant >= 1 : ratio->per_agent > 0;
}

/* OBJECTIVE, for the claim's variants, or VARIANT/OBJECTIVE. */
static bool read_bound(fb_arena *arena, const fb_node *key, const fb_node *value,
                       typed_claim *typed)
{
    fb_claim *claim = &typed->claim;
    static const char *const keys[] = {"social",   "max",        "max/social",
                                       "truthful", "facilities", "placements",
                                       "variants", "alike",      "source"};
    const char *slash = strchr(key->text, '/');
    size_t index = 0;
    if (slash != NULL) {
        char name[32];
        fb_variant variant = FB_VARIANT_MAX;
        snprintf(name, sizeof name, "%.*s", (int)(slash - key->text), key->text);
        if (!fb_at_node(key, fb_parse_variant(name, &variant) &&
                                 fb_find_name("objective of a claim", slash + 1, keys, 2, &index)))
            return false;
        claim->variants = 1U << variant;
    } else if (!fb_read_name(key, "key", keys, FB_COUNT_OF(keys), &index)) {
        return false;
    }
    return read_ratio(arena, value, index == 0 ? &claim->social : &claim->max,
                      index == 0 ? &typed->exact.social : &typed->exact.max) ||
           fb_fail_at(value->where,
                      "this is no ratio; write a number from 1, or a form such as 2n + 1");
}

static bool add_claim(fb_arena *arena, fb_rule *rule, typed_claim typed)
{
    fb_mechanism *definition = &rule->definition;
    size_t count = definition->claim_count;
    fb_exact_claims *exact = fb_arena_push(arena, &rule->exact_claims, &count, sizeof *exact);
    fb_claim *added =
        fb_arena_push(arena, &definition->claims, &definition->claim_count, sizeof *added);
    if (exact == NULL || added == NULL)
        return false;
    *exact = typed.exact;
    *added = typed.claim;
    return true;
}

static bool read_claim(fb_arena *arena, const fb_node *node, fb_rule *rule)
{
    typed_claim whole = {0};
    if (!fb_check_mapping(node, EXAMPLE) ||
        !read_scope(node, rule->definition.facilities, &whole.claim))
        return false;
    typed_claim scope = whole;
    scope.claim.truthful = false;
    bool says_something = whole.claim.truthful;
    for (size_t i = 0; i < node->count; i++) {
        const fb_node *key = node->items[2 * i];
        if (fb_name_index(key->text, scope_keys, FB_COUNT_OF(scope_keys)) < FB_COUNT_OF(scope_keys))
            continue;
        bool has_own_variant = strchr(key->text, '/') != NULL;
        typed_claim part = scope;
        says_something |= !has_own_variant;
        if (!read_bound(arena, key, node->items[2 * i + 1], has_own_variant ? &part : &whole) ||
            (has_own_variant && !add_claim(arena, rule, part)))
            return false;
    }
    return !says_something || add_claim(arena, rule, whole);
}

bool fb_read_claims(fb_arena *arena, const fb_node *list, fb_rule *rule)
{
    for (size_t i = 0; i < fb_item_count(list); i++)
        if (!read_claim(arena, fb_item(list, i), rule))
            return false;
    return true;
}
