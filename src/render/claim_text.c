#include "render/claim_text.h"

#include "mechanisms/claims.h"

static void write_placements(fb_text *out, unsigned placements)
{
    if (placements == FB_EVERY_PLACEMENT) {
        fb_text_add(out, "any placement");
        return;
    }
    const char *joint = "";
    for (size_t i = 0; i < fb_placement_count; i++)
        if (placements >> i & 1) {
            fb_text_format(out, "%s%s", joint, fb_placements[i]->name);
            joint = " or ";
        }
}

static void write_models(fb_text *out, const fb_mechanism *definition)
{
    unsigned placements = 0;
    unsigned numbers = 0;
    for (size_t count = 1; count <= FB_MAX_FACILITIES; count++)
        for (size_t i = 0; i < fb_placement_count; i++)
            if (fb_serves(definition, (fb_model_spec){count, (fb_placement_kind)i})) {
                placements |= 1U << i;
                numbers |= 1U << count;
            }
    int least = __builtin_ctz(numbers);
    int most = 31 - __builtin_clz(numbers);
    if (least < most)
        fb_text_format(out, "%d to ", least);
    fb_text_format(out, "%d facilit%s, ", most, most == 1 ? "y" : "ies");
    write_placements(out, placements);
}

static void write_scope(fb_text *out, const fb_claim *claim)
{
    if (claim->facilities > 0)
        fb_text_format(out, "%zu%s, ", claim->facilities,
                       claim->facilities == 1 ? " facility"
                       : claim->needs_alike   ? " alike"
                                              : " facilities");
    else if (claim->needs_alike)
        fb_text_add(out, "alike, ");
    write_placements(out, claim->placements);
    if (claim->variants == FB_EVERY_VARIANT)
        return;
    const char *joint = ", ";
    for (size_t i = 0; i < fb_variant_count; i++)
        if (claim->variants >> i & 1) {
            fb_text_format(out, "%s%s", joint, fb_variants[i]->name);
            joint = " or ";
        }
    fb_text_add(out, " variant");
}

static void write_ratio(fb_text *out, const char **joint, const char *objective,
                        fb_claimed_ratio ratio)
{
    if (ratio.constant == 0 && ratio.per_agent == 0)
        return;
    fb_text_format(out, "%s%s ", *joint, objective);
    *joint = ", ";
    if (ratio.per_agent != 0)
        fb_text_format(out, "%sn%s",
                       ratio.per_agent == 1 ? "" : fb_exact_digits(ratio.per_agent).text,
                       ratio.constant > 0 ? "+" : "");
    if (ratio.constant != 0)
        fb_text_add_number(out, ratio.constant);
}

static void write_stated_ratio(fb_text *out, const fb_stated_ratio *ratio)
{
    static const char *const kinds[] = {
        [FB_ALWAYS] = "", [FB_ROBUSTNESS] = "robustness ", [FB_CONSISTENCY] = "consistency "};
    fb_text_format(out, "%s%s%s", ratio->key == NULL ? "" : ratio->key,
                   ratio->key == NULL ? "" : " ", kinds[ratio->kind]);
    for (const char *letter = ratio->text; *letter != '\0'; letter++)
        if (*letter != ' ')
            fb_text_add_char(out, *letter);
}

static void write_claim(fb_text *out, const fb_rule_claim *whole, int indent)
{
    const fb_claim *claim = &whole->scope;
    bool is_everywhere = whole->spaces + 1 == 1U << fb_space_count;
    const char *joint = claim->truthful ? ", " : "";
    fb_text_format(out, "\n%*s%s", indent, "", whole->is_obnoxious ? "obnoxious, " : "");
    for (size_t i = 0; whole->spaces > 1U << FB_SPACE_LINE && !is_everywhere && i < fb_space_count;
         i++)
        if (whole->spaces >> i & 1)
            fb_text_format(out, "%s, ", fb_spaces[i]->name);
    fb_text_add(out, is_everywhere ? "any space, " : "");
    write_scope(out, claim);
    fb_text_add(out, claim->truthful ? ": truthful" : ": ");
    write_ratio(out, &joint, "social", claim->social);
    write_ratio(out, &joint, "max", claim->max);
    for (size_t i = 0; i < whole->ratio_count; i++, joint = ", ") {
        if (whole->ratios[i].kind == FB_ALWAYS)
            fb_text_add(out, joint);
        else
            fb_text_format(out, "\n%*s", indent + 2, "");
        write_stated_ratio(out, &whole->ratios[i]);
    }
    if (claim->source != NULL)
        fb_text_format(out, "\n%*s(%s)", indent + 2, "", claim->source);
}

void fb_write_claims(fb_text *out, const fb_mechanism *definition, const fb_rule *rule, int indent)
{
    bool is_ever_truthful = definition->truthful;
    fb_text_format(out, "%*sfor ", indent, "");
    write_models(out, definition);
    for (size_t i = 0; i < (rule != NULL ? rule->claim_count : definition->claim_count); i++) {
        fb_rule_claim claim =
            rule != NULL ? rule->claims[i] : (fb_rule_claim){definition->claims[i]};
        write_claim(out, &claim, indent);
        is_ever_truthful |= claim.scope.truthful;
    }
    if (definition->bound_summary != NULL)
        fb_text_format(out, "\n%*sbounds: %s", indent, "", definition->bound_summary);
    if (!is_ever_truthful)
        fb_text_format(out, "\n%*snot truthful", indent, "");
    fb_text_add_char(out, '\n');
}
