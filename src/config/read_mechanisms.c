#include "config/read_mechanisms.h"

#include "config/fields.h"
#include "support/file.h"
#include "support/names.h"

static bool read_words(fb_arena *arena, const fb_node *list, fb_rule *rule)
{
    for (size_t i = 0; i < list->count; i++) {
        const char *word = "";
        if (!fb_read_text(list->items[i], &word) || !fb_rule_add_word(arena, rule, word))
            return false;
    }
    return true;
}

static bool read_arguments(fb_arena *arena, const fb_node *node, fb_rule *rule)
{
    for (size_t i = 0; node->kind == FB_MAPPING && i < node->count; i++) {
        const fb_node *key = node->items[2 * i];
        const fb_node *value = node->items[2 * i + 1];
        fb_argument argument = {key->text, "", key->where};
        if (fb_same_name(key->text, "name"))
            continue;
        bool is_word_list = rule->kind == FB_RULE_COMMAND && fb_same_name(key->text, "run") &&
                            value->kind == FB_LIST;
        if (value->kind == FB_LIST && !is_word_list)
            return fb_fail_at(value->where,
                              "only a scenario's numbers can be swept; list the mechanism once for "
                              "each value of '%.60s'",
                              key->text);
        if (!(is_word_list
                  ? read_words(arena, value, rule)
                  : fb_read_text(value, &argument.value) && fb_rule_set(arena, rule, argument)))
            return false;
    }
    return true;
}

static bool read_rule(fb_arena *arena, const fb_node *node, fb_rule *rule)
{
    const fb_node *name =
        node->kind == FB_MAPPING ? fb_required_field(node, "name", "conditional-median") : node;
    const char *text = "";
    if (name == NULL || !fb_read_text(name, &text))
        return false;
    if (strchr(text, '=') != NULL && strchr(text, ':') == NULL)
        return fb_fail_at(name->where,
                          "'%.60s' is no mechanism: inside brackets a comma starts a new item; put "
                          "quotes around NAME:key=value,key=value",
                          text);
    const char *directory = fb_directory_of(arena, node->where.file);
    return directory != NULL && fb_rule_start(arena, text, name->where, directory, rule) &&
           read_arguments(arena, node, rule) && fb_rule_finish(arena, rule);
}

bool fb_read_mechanisms(fb_experiment *experiment, const fb_node *list)
{
    size_t count = fb_item_count(list);
    if (!fb_check_not_empty(list, "mechanism"))
        return false;
    if (count > FB_MAX_RULES)
        return fb_fail_at(list->where, "more mechanisms than the limit of %d; use several configs",
                          FB_MAX_RULES);
    fb_rule *rules = fb_arena_allocate(&experiment->arena, count, sizeof *rules);
    if (rules == NULL)
        return false;
    experiment->rules = rules;
    experiment->rule_count = count;
    for (size_t i = 0; i < count; i++) {
        if (!read_rule(&experiment->arena, fb_item(list, i), &rules[i]))
            return false;
        for (size_t earlier = 0; earlier < i; earlier++)
            if (strcmp(rules[earlier].label, rules[i].label) == 0)
                return fb_fail_at(rules[i].where,
                                  "duplicate label '%.60s', first used on line %u; give one of "
                                  "them its own 'label'",
                                  rules[i].label, rules[earlier].where.line);
    }
    return true;
}
