/* A rule in a paper's symbols. Its text is set word by word, so that it keeps its author's shape.
 */
#include "render/appendix/appendix.h"

#include "expression/parse.h"
#include "formats/fields.h"
#include "support/names.h"

#include <string.h>

enum { QUANTILES, ROLES, SITES, GAPS, CLAMP, DOMAIN, FAR, CHOICE, DRAWS, PREDICTION, NOTHING };

static const char *const meanings[NOTHING] = {
    [QUANTILES] = "The quantile $Q_q(S)$ is the position of member number $\\max(1, \\lceil q|S| "
                  "\\rceil)$ of $S$ from "
                  "the left;\n$\\mathrm{med}\\,S$, $\\min S$ and $\\max S$ are those for $q = "
                  "\\frac12$, $0$ and $1$.\n",
    [ROLES] = "The major facility $F_+$ is $F_1$ if $|N_1| \\ge |N_2|$, and otherwise $F_2$; the "
              "other is $F_-$.\n"
              "$N_+$ and $N_-$ are the agents who approve only that one.\n",
    [SITES] = "$C$ is the set of sites. $\\ell(p)$ is the last site at or left of $p$, and $r(p)$ "
              "the first at or "
              "right of it,\nor the outermost where there is none.\n",
    [GAPS] = "$g_\\ell(F)$ and $g_r(F)$ are the distances from the site of $F$ to the one before "
             "it and after it in "
             "order,\nand infinite where there is none.\n",
    [CLAMP] = "$\\mathrm{clamp}(p, a, b)$ is $\\min(\\max(p, a), b)$.\n",
    [DOMAIN] = "$\\bot$ and $\\top$ are the ends of the domain.\n",
    [FAR] = "``Far from'' takes the farthest free place.\n",
    [CHOICE] = "$\\mathrm{if}(T, a, b)$ is $a$ if $T$ holds, and otherwise $b$.\n",
    [DRAWS] = "An agent is drawn with a chance in proportion to her weight, or evenly if all "
              "weights are $0$;\n"
              "her name then stands for her position.\n",
    [PREDICTION] =
        "$\\hat y$ is the prediction for the facility at hand, and $\\hat y(j)$ that for $F_j$.\n"};

static const struct {
    const char *word, *tex;
    unsigned needs;
    bool is_set;
} symbols[] = {{"everyone", "N", NOTHING, true},
               {"both", "N_{12}", NOTHING, true},
               {"only_f1", "N_1", NOTHING, true},
               {"only_f2", "N_2", NOTHING, true},
               {"only_major", "N_+", ROLES, true},
               {"only_minor", "N_-", ROLES, true},
               {"sites", "C", SITES},
               {"f1", "F_1", NOTHING},
               {"f2", "F_2", NOTHING},
               {"major", "F_+", ROLES},
               {"minor", "F_-", ROLES},
               {"all", "\\mbox{each remaining }F_j", NOTHING},
               {"each", "\\mbox{each remaining }F_j", NOTHING},
               {"near", "\\mbox{ near }\\allowbreak ", NOTHING},
               {"far", "\\mbox{ far}", FAR},
               {"from", "\\mbox{ from }\\allowbreak ", NOTHING},
               {"median", "\\mathrm{med}", QUANTILES},
               {"leftmost", "\\min", QUANTILES},
               {"rightmost", "\\max", QUANTILES},
               {"min", "\\min", NOTHING},
               {"max", "\\max", NOTHING},
               {"clamp", "\\mathrm{clamp}", CLAMP},
               {"if", "\\mathrm{if}", CHOICE},
               {"site_left", "\\ell", SITES},
               {"site_right", "r", SITES},
               {"gap_left", "g_\\ell", GAPS},
               {"gap_right", "g_r", GAPS},
               {"low", "\\bot", DOMAIN},
               {"high", "\\top", DOMAIN},
               {"prediction", "\\hat y", PREDICTION},
               {"in", "\\in", NOTHING},
               {"and", "\\mbox{ and }\\allowbreak ", NOTHING},
               {"or", "\\mbox{ or }\\allowbreak ", NOTHING},
               {"not", "\\mbox{not }", NOTHING}};

typedef struct {
    fb_text *out;
    const fb_proof_request *request;
    fb_scanner text;
    unsigned needs; /* a bit for each meaning */
} typesetter;

static void set_sequence(typesetter *self);

static void set_name(typesetter *self, const char *name)
{
    fb_text_add(self->out, name[1] == '\0' ? " " : "\\mathit{");
    for (const char *c = name; *c != '\0'; c++)
        fb_text_format(self->out, "%s%c", *c == '_' ? "\\" : "", *c);
    fb_text_add(self->out, name[1] == '\0' ? "" : "}");
}

static size_t symbol_next(typesetter *self)
{
    fb_word_text word = fb_peek_word(&self->text);
    const fb_mechanism *definition = self->request->mechanism->definition;
    for (size_t i = 0; !fb_is_call(&self->text) && i < fb_parameter_count(definition); i++)
        if (fb_same_name(definition->parameters[i].name, word.text))
            return FB_COUNT_OF(symbols);
    size_t i = 0;
    while (i < FB_COUNT_OF(symbols) && !fb_same_name(symbols[i].word, word.text))
        i++;
    return i;
}

static bool is_set_next(typesetter *self)
{
    return symbol_next(self) < FB_COUNT_OF(symbols) && symbols[symbol_next(self)].is_set;
}

static void set_symbol(typesetter *self)
{
    size_t index = symbol_next(self);
    fb_word_text word = fb_peek_word(&self->text);
    fb_accept_word(&self->text, word.text);
    if (index == FB_COUNT_OF(symbols) && fb_same_name(word.text, "facilities"))
        fb_text_format(self->out, "%zu", self->request->model.facilities);
    else if (index == FB_COUNT_OF(symbols))
        set_name(self, word.text);
    if (index == FB_COUNT_OF(symbols))
        return;
    fb_text_format(self->out, " %s", symbols[index].tex);
    self->needs |= 1U << symbols[index].needs;
    fb_scanner after = self->text;
    if (symbols[index].is_set && fb_accept(&self->text, "+") && is_set_next(self))
        fb_text_add(self->out, " \\cup");
    else
        self->text = after;
}

static void set_in_brackets(typesetter *self, const char *open, const char *close)
{
    fb_text_add(self->out, open);
    set_sequence(self);
    fb_accept(&self->text, ")");
    fb_text_add(self->out, close);
}

/* Those that are no name before brackets. False for any other. */
static bool set_call(typesetter *self)
{
    fb_scanner start = self->text;
    if (!fb_is_call(&self->text))
        return false;
    if ((fb_accept_word(&self->text, "size") || fb_accept_word(&self->text, "abs")) &&
        fb_accept(&self->text, "(")) {
        fb_text_add(self->out, "\\mathopen|");
        while (is_set_next(self))
            set_symbol(self);
        bool is_below = self->text.cursor[-1] != '(' && fb_accept_word(&self->text, "below");
        set_in_brackets(self, is_below ? "\\mbox{ at or left of }" : "", "\\mathclose|");
    } else if (fb_accept_word(&self->text, "quantile") && fb_accept(&self->text, "(")) {
        fb_scanner set = self->text;
        self->text.cursor = fb_after_comma(set.cursor);
        set_in_brackets(self, " Q_{", "}(");
        fb_scanner end = self->text;
        for (self->text = set; is_set_next(self);)
            set_symbol(self);
        fb_text_add_char(self->out, ')');
        self->text = end;
        self->needs |= 1U << QUANTILES;
    }
    return self->text.cursor != start.cursor;
}

static void set_token(typesetter *self)
{
    static const char *const signs[][2] = {
        {"<=", " \\le "},  {">=", " \\ge "},  {"==", " = "},          {"!=", " \\ne "},
        {"*", " \\cdot "}, {"\u2212", " - "}, {",", ",\\allowbreak "}};
    for (size_t i = 0; i < FB_COUNT_OF(signs); i++)
        if (fb_accept(&self->text, signs[i][0])) {
            fb_text_add(self->out, signs[i][1]);
            return;
        }
    const char *start = fb_next(&self->text);
    if (fb_accept(&self->text, "(")) {
        set_in_brackets(self, "(", ")");
    } else if (fb_accept(&self->text, "^")) {
        fb_text_add(self->out, "{}^{");
        while (fb_accept(&self->text, "-") || fb_accept(&self->text, "\u2212"))
            fb_text_add_char(self->out, '-');
        do
            set_token(self);
        while (strchr("(^", *fb_next(&self->text)) != NULL && *self->text.cursor != '\0');
        fb_text_add_char(self->out, '}');
    } else if (fb_peek_word(&self->text).text[0] == '\0') {
        size_t length = strspn(start, "0123456789._");
        self->text.cursor += length > 0 ? length : *start != '\0';
        for (const char *c = start; c < self->text.cursor; c++)
            fb_text_add_bytes(self->out, c, strchr("0123456789.+-/<>", *c) != NULL);
    } else if (!set_call(self)) {
        set_symbol(self);
    }
}

/* Up to the end, or to the bracket that closes. */
static void set_sequence(typesetter *self)
{
    while (*fb_next(&self->text) != '\0' && *self->text.cursor != ')')
        set_token(self);
}

static void set_formula(typesetter *self, const char *before, const fb_node *node,
                        const char *after)
{
    self->text = (fb_scanner){node, node->text};
    fb_text_format(self->out, "%s$", before);
    set_sequence(self);
    fb_text_format(self->out, "$%s", after);
}

static void start_line(typesetter *self, unsigned depth)
{
    fb_text_format(self->out, "\\facbenchline{%u}", depth);
}

static void set_placing(typesetter *self, const fb_node *node, unsigned depth)
{
    const fb_node *draws = fb_field(node, "draw");
    for (size_t i = 0; draws != NULL && i < draws->count; i++) {
        const fb_node *weight = fb_field(draws->items[2 * i + 1], "weight");
        start_line(self, depth);
        set_formula(self, "draw an agent ", draws->items[2 * i], "");
        set_formula(self, " from ", fb_field(draws->items[2 * i + 1], "from"), "");
        if (weight != NULL)
            set_formula(self, ", with the weight ", weight, "");
        fb_text_add(self->out, "\\par\n");
        self->needs |= 1U << DRAWS;
    }
    for (size_t i = 0; i < fb_item_count(fb_field(node, "place")); i++) {
        start_line(self, depth);
        set_formula(self, "place ", fb_item(fb_field(node, "place"), i), "\\par\n");
    }
}

static void set_case(typesetter *self, const fb_node *node, bool is_first)
{
    const fb_node *condition = fb_field(node, "if");
    const fb_node *lottery = fb_field(node, "lottery");
    unsigned depth = condition == NULL && is_first ? 1 : 2;
    if (depth == 2)
        start_line(self, 1);
    if (condition != NULL)
        set_formula(self, is_first ? "\\textbf{if} " : "\\textbf{else if} ", condition,
                    " \\textbf{then}\\par\\nobreak\n");
    else if (!is_first)
        fb_text_add(self->out, "\\textbf{else}\\par\\nobreak\n");
    if (lottery == NULL)
        set_placing(self, node, depth);
    for (size_t i = 0; i < fb_item_count(lottery); i++) {
        start_line(self, depth);
        set_formula(self, "\\textbf{with chance} ", fb_field(fb_item(lottery, i), "chance"),
                    "\\par\\nobreak\n");
        set_placing(self, fb_item(lottery, i), depth + 1);
    }
}

void fb_write_tex_rule(fb_text *out, const fb_proof_request *request)
{
    const fb_hosted *mechanism = request->mechanism;
    typesetter self = {out, request};
    fb_text_add(out, "\\par\\nobreak\\smallskip\n");
    for (size_t i = 0; i < fb_item_count(mechanism->rule->cases); i++)
        set_case(&self, fb_item(mechanism->rule->cases, i), i == 0);
    fb_text_add(out, "\\smallskip\\noindent\n");
    size_t count = fb_parameter_count(mechanism->definition);
    for (size_t i = 0; i < count; i++) {
        fb_text_add(out, i == 0 ? "Here $" : ", $");
        set_name(&self, mechanism->definition->parameters[i].name);
        fb_text_add(out, " = ");
        fb_write_tex_fraction(out, mechanism->rule_parameters[i].in_proofs);
        fb_text_add(out, i + 1 == count ? "$.\n" : "$");
    }
    for (unsigned i = 0; i < NOTHING; i++)
        fb_text_add(out, self.needs >> i & 1 ? meanings[i] : "");
    fb_text_add(
        out,
        "A facility takes the free place that is nearest to its point, and of two the left one.\n");
    if (request->model.facilities > 1)
        fb_text_add(out, "If the second one's point needs a set that is empty, it takes the first "
                         "one's point.\n");
    if (mechanism->compiled_rules[request->model.facilities].drops_terms)
        fb_text_add(out, "A term with the factor $0$ is dropped first, so it does not matter if "
                         "its set is empty.\n");
}
