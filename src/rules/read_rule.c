/* The top level of a rule file. */
#include "expression/cut_commas.h"
#include "formats/tree.h"
#include "rules/language.h"
#include "rules/rule.h"
#include "support/digest.h"
#include "support/names.h"

static bool serves_any(fb_model model)
{
    (void)model;
    return true;
}

static bool check_parameter_name(const fb_node *key)
{
    static const char *const taken[] = {"name",   "path",  "label", "tex_label", "directory",
                                        "digest", "bound", "run",   "files"};
    const char *name = key->text;
    if (!fb_is_identifier(name))
        return fb_fail_at(
            key->where,
            "'%.40s' cannot name a parameter; write a short word of letters, digits and _", name);
    return (!fb_is_rule_word(name) &&
            fb_name_index(name, taken, FB_COUNT_OF(taken)) == FB_COUNT_OF(taken)) ||
           fb_fail_at(key->where, "'%s' has another meaning here; give the parameter another name",
                      name);
}

static bool read_parameter(const fb_node *node, fb_parameter *parameter)
{
    static const char *const keys[] = {"default", "min", "max", "positive", "help"};
    if (node->kind != FB_MAPPING)
        return fb_read_number(node, &parameter->default_value);
    const fb_node *min = fb_field(node, "min");
    const fb_node *max = fb_field(node, "max");
    bool is_positive = false;
    if (!fb_check_keys(node, "{default: 1/2, min: 0, max: 1}", keys, FB_COUNT_OF(keys)) ||
        fb_required_field(node, "default", "1/2") == NULL)
        return false;
    if ((min == NULL) != (max == NULL))
        return fb_fail_at(node->where, "a range has two ends; give both 'min' and 'max'");
    bool ok = fb_read_number(fb_field(node, "default"), &parameter->default_value) &&
              fb_read_number(min, &parameter->min) && fb_read_number(max, &parameter->max) &&
              fb_read_flag(fb_field(node, "positive"), &is_positive) &&
              fb_read_label(fb_field(node, "help"), &parameter->help);
    if (ok && min != NULL && parameter->min >= parameter->max)
        return fb_fail_at(max->where, "this range has no room; write a 'max' above 'min'");
    parameter->kind = is_positive ? FB_PARAMETER_POSITIVE : FB_PARAMETER_NUMBER;
    double value = parameter->default_value;
    bool is_in_range = (!is_positive || value > 0) &&
                       (min == NULL || (value >= parameter->min && value <= parameter->max));
    return ok && (is_in_range ||
                  fb_fail_at(node->where, "the default is outside the range; change one of them"));
}

static bool read_parameters(fb_arena *arena, const fb_node *node, fb_rule *rule)
{
    fb_mechanism *definition = &rule->definition;
    if (node == NULL)
        return true;
    if (!fb_check_mapping(node, "{t: 1, q: 1/2}"))
        return false;
    if (node->count > FB_MAX_PARAMETERS)
        return fb_fail_at(node->where, "a rule has at most %d parameters; use fewer",
                          FB_MAX_PARAMETERS);
    for (size_t i = 0; i < node->count; i++) {
        const fb_node *value = node->items[2 * i + 1];
        definition->parameters[i].name = node->items[2 * i]->text;
        if (!check_parameter_name(node->items[2 * i]) ||
            !read_parameter(value, &definition->parameters[i]))
            return false;
        value = value->kind == FB_MAPPING ? fb_field(value, "default") : value;
        if (!fb_parse_parameter_value(arena, value->text, &rule->defaults[i]))
            return false;
    }
    return true;
}

static uint64_t key_with_tree(uint64_t key, const fb_node *node)
{
    key = fb_key_with(fb_key_with(key, node->kind), node->count);
    for (const char *byte = node->text; *byte != '\0'; byte++)
        key = *byte == ' ' ? key : fb_digest_bytes(key, byte, 1);
    for (size_t i = 0; i < (node->kind == FB_MAPPING ? 2 : 1) * (size_t)node->count; i++)
        key = key_with_tree(key, node->items[i]);
    return key;
}

static bool read_top(fb_arena *arena, const fb_node *root, fb_rule *rule)
{
    static const char *const keys[] = {"name", "summary", "parameters", "cases", "claims"};
    fb_mechanism *definition = &rule->definition;
    *definition = (fb_mechanism){FB_INTERFACE_VERSION, "rule", .serves = serves_any};
    if (fb_field(root, "scenarios") != NULL || fb_field(root, "agents") != NULL)
        return fb_fail_at(root->where, "this is a config or an instance, not a rule file; "
                                       "'facbench list --rule median' shows one");
    if (!fb_check_keys(root, "cases: [{place: [all near median(everyone)]}]", keys,
                       FB_COUNT_OF(keys)))
        return false;
    rule->cases = fb_required_field(root, "cases", "[{place: [all near median(everyone)]}]");
    if (rule->cases == NULL || !fb_check_not_empty(rule->cases, "case") ||
        (rule->cases = fb_join_cut_commas(arena, rule->cases)) == NULL)
        return false;
    const fb_node *claims = fb_optional_section(root, "claims");
    if (claims != NULL && (rule->stated_claims = fb_join_cut_commas(arena, claims)) == NULL)
        return false;
    rule->digest = key_with_tree(0, root);
    return fb_read_label(fb_field(root, "name"), &definition->name) &&
           fb_read_label(fb_field(root, "summary"), &definition->summary) &&
           read_parameters(arena, fb_optional_section(root, "parameters"), rule) &&
           fb_count_facilities(rule) && fb_read_claims(arena, NULL, rule);
}

fb_rule *fb_parse_rule(fb_arena *arena, const char *path, fb_text *content)
{
    fb_rule *rule = fb_arena_allocate(arena, 1, sizeof *rule);
    const fb_node *root = rule == NULL ? NULL : fb_parse_yaml(arena, path, content);
    if (root == NULL || !read_top(arena, root, rule))
        return NULL;
    rule->text = fb_arena_string(arena, content->bytes, content->length);
    return rule->text == NULL ? NULL : rule;
}

fb_rule *fb_read_rule(fb_arena *arena, const fb_node *root)
{
    fb_rule *rule = fb_arena_allocate(arena, 1, sizeof *rule);
    if (rule == NULL || !read_top(arena, root, rule))
        return NULL;
    fb_text text = {0};
    fb_write_node(&text, root);
    fb_text_add_char(&text, '\n');
    rule->text = fb_text_finish(&text, arena);
    return rule->text == NULL ? NULL : rule;
}
