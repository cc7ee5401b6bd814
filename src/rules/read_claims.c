/* A rule file's `claims`: one mapping, or a list with one for each family of models. */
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

static bool parse_part(const char *text, double *near, fb_rational *exact)
{
    return fb_parse_number(text, near) && fb_parse_rational(text, exact);
}

/* "11", "303/35", "2n + 1" or "n - 2". */
static bool parse_ratio(const char *text, fb_claimed_ratio *ratio, fb_exact_claim *exact)
{
    *ratio = (fb_claimed_ratio){0, 0};
    *exact = (fb_exact_claim){{0, 1}, {0, 1}};
    char plain[64] = "";
    for (size_t length = 0; *text != '\0'; text++) {
        if (length + 1 == sizeof plain)
            return false;
        if (*text != ' ' && !(*text == '*' && text[1 + strspn(text + 1, " ")] == 'n'))
            plain[length++] = *text;
    }
    char *agents = strchr(plain, 'n');
    if (agents == NULL)
        return parse_part(plain, &ratio->constant, &exact->constant) && ratio->constant >= 1;
    *agents = '\0';
    ratio->per_agent = 1;
    exact->per_agent.top = 1;
    return (agents == plain || parse_part(plain, &ratio->per_agent, &exact->per_agent)) &&
           ratio->per_agent > 0 &&
           (agents[1] == '\0' || (strchr("+-", agents[1]) != NULL &&
                                  parse_part(agents + 1, &ratio->constant, &exact->constant)));
}

/* OBJECTIVE, for the claim's variants, or VARIANT/OBJECTIVE. */
static bool read_bound(const fb_node *key, const fb_node *value, typed_claim *typed)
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
    return parse_ratio(value->text, index == 0 ? &claim->social : &claim->max,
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
        if (!read_bound(key, node->items[2 * i + 1], has_own_variant ? &part : &whole) ||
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
