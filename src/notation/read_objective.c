#include "notation/read_objective.h"

#include "expression/cut_commas.h"
#include "formats/fields.h"
#include "formats/quote.h"
#include "support/names.h"

#include <ctype.h>

enum { LONGEST_NAME = 40 };
#define EXAMPLE "{name: nash, maximise: geomean(1 - cost)}"

static const char *const keys[] = {"name", "minimise", "maximise", "minimize", "maximize"};

bool fb_is_own_objective(const fb_node *node)
{
    bool is = false;
    for (size_t i = 1; i < FB_COUNT_OF(keys); i++)
        is = is || fb_field(node, keys[i]) != NULL;
    return is;
}

/* It goes into columns and file names, and must not pass for a built-in one. */
static bool check_name(const fb_node *node)
{
    const char *name = node->text;
    bool is_plain = isalpha((unsigned char)name[0]) && strlen(name) <= LONGEST_NAME;
    for (const char *letter = name; *letter != '\0'; letter++)
        is_plain = is_plain && (isalnum((unsigned char)*letter) || strchr("-_", *letter) != NULL);
    if (!is_plain)
        return fb_fail_at(node->where,
                          "an objective's name has up to %d letters, digits, - and _, and starts "
                          "with a letter; write one such as nash",
                          LONGEST_NAME);
    fb_objective known;
    return ((!fb_parse_objective(name, &known) || known.kind == FB_OBJECTIVE_OWN) &&
            !fb_same_name(name, "top-any")) ||
           fb_fail_at(node->where, "'%s' is a built-in objective; give yours another name", name);
}

static bool read_own(const fb_node *node, fb_objective *objective)
{
    const fb_node *formula = NULL;
    bool is_maximised = false;
    size_t senses = 0;
    if (node == NULL || !fb_check_keys(node, EXAMPLE, keys, FB_COUNT_OF(keys)))
        return false;
    for (size_t i = 1; i < FB_COUNT_OF(keys); i++)
        if (fb_field(node, keys[i]) != NULL) {
            formula = fb_field(node, keys[i]);
            is_maximised = i % 2 == 0;
            senses++;
        }
    if (senses != 1)
        return fb_fail_at(node->where,
                          "an objective has either 'minimise' or 'maximise'; write " EXAMPLE);
    const fb_node *name = fb_required_field(node, "name", "nash");
    return name != NULL && check_name(name) &&
           fb_define_objective(name->text, is_maximised, formula, objective);
}

bool fb_open_objective(const char *text, fb_objective *objective)
{
    if (!fb_is_yaml_name(text))
        return fb_parse_objective(text, objective);
    fb_arena arena = {0};
    const fb_node *root = fb_read_yaml(&arena, text);
    bool ok = root != NULL && read_own(fb_join_cut_commas(&arena, root), objective);
    fb_arena_free(&arena);
    return ok;
}

bool fb_read_objective(const fb_node *node, fb_objective *objective)
{
    fb_arena arena = {0};
    const char *text = "";
    bool ok = node->kind == FB_MAPPING
                  ? read_own(fb_join_cut_commas(&arena, node), objective)
                  : fb_read_text(node, &text) &&
                        (!fb_is_yaml_name(text) || fb_read_path(&arena, node, &text)) &&
                        fb_at_node(node, fb_open_objective(text, objective));
    fb_arena_free(&arena);
    return ok;
}

void fb_write_objective(fb_text *out, fb_objective objective)
{
    const fb_objective_formula *own = fb_own_formula(objective);
    fb_text_add(out, own != NULL ? "{name: " : "");
    fb_quote_yaml(out, fb_name_of_objective(objective).text);
    if (own == NULL)
        return;
    fb_text_add(out, own->is_maximised ? ", maximise: " : ", minimise: ");
    fb_quote_yaml(out, own->text);
    fb_text_add_char(out, '}');
}
