#include "render/rule_text.h"

#include "formats/fields.h"
#include "mechanisms/registry.h"
#include "support/exact_number.h"

/* The items of a list, on one line. */
static void add_phrases(fb_text *out, const fb_node *node)
{
    for (size_t i = 0; i < fb_item_count(node); i++) {
        fb_text_add(out, i == 0 ? "" : ", ");
        for (const char *byte = fb_item(node, i)->text; *byte != '\0'; byte++)
            fb_text_add_char(out, (char)(*byte < ' ' || *byte > '~' ? ' ' : *byte));
    }
}

static void add_line(fb_text *out, const char *prefix, const char *lead, const fb_node *node,
                     const char *end)
{
    fb_text_format(out, "%s%s", prefix, lead);
    add_phrases(out, node);
    fb_text_format(out, "%s\n", end);
}

static void add_placing(fb_text *out, const char *prefix, const char *lead, const fb_node *node)
{
    const fb_node *draws = fb_field(node, "draw");
    for (size_t i = 0; draws != NULL && i < draws->count; i++) {
        const fb_node *weight = fb_field(draws->items[2 * i + 1], "weight");
        fb_text_format(out, "%s%sdraw %s from ", prefix, lead, draws->items[2 * i]->text);
        add_phrases(out, fb_field(draws->items[2 * i + 1], "from"));
        add_line(out, "", weight == NULL ? "" : " with the weight ", weight, "");
    }
    add_line(out, prefix, lead, fb_field(node, "place"), "");
}

void fb_write_cases(fb_text *out, const fb_rule *rule, const char *prefix)
{
    for (size_t i = 0; i < fb_item_count(rule->cases); i++) {
        const fb_node *node = fb_item(rule->cases, i);
        const fb_node *condition = fb_field(node, "if");
        const fb_node *lottery = fb_field(node, "lottery");
        const char *leads[2][2] = {{"always", "otherwise"}, {"if ", "else if "}};
        add_line(out, prefix, leads[condition != NULL][i > 0], condition, ":");
        if (lottery == NULL)
            add_placing(out, prefix, "  ", node);
        for (size_t k = 0; k < fb_item_count(lottery); k++) {
            add_line(out, prefix, "  with chance ", fb_field(fb_item(lottery, k), "chance"), ":");
            add_placing(out, prefix, "    ", fb_item(lottery, k));
        }
    }
}

void fb_write_proved_parameters(fb_text *out, const fb_hosted *mechanism)
{
    for (size_t i = 0; i < fb_parameter_count(mechanism->definition); i++) {
        fb_text_format(out, "%s%s = ", i == 0 ? "" : ", ",
                       mechanism->definition->parameters[i].name);
        fb_text_add_exact(out, mechanism->rule_parameters[i].in_proofs);
    }
}
