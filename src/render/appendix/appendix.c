#include "formats/quote.h"
#include "mechanisms/registry.h"
#include "render/proof_output.h"
#include "render/rule_text.h"
#include "support/exact_number.h"

static const char PREAMBLE[] =
    "\\documentclass{article}\n\\usepackage[margin=1in]{geometry}\n"
    "\\usepackage{amsmath,booktabs}\n\\newtheorem{theorem}{Theorem}\n" FB_LATEX_CHARACTER_MACRO
    "\n\\begin{document}\n\\sloppy\n";

static const char AGENTS[] =
    "Agents stand on the real line, and all arithmetic is exact. With two facilities, each "
    "approves $F_1$, $F_2$ or both, and that is public.\n";

static const char COSTS[] =
    "She pays her distance to the facility that she approves. If she approves both, she pays the "
    "larger\ndistance (max variant), their sum (sum variant) or the smaller (min variant). The "
    "social cost is the\nsum of all costs, the max cost the largest, and the top-$K$ cost the sum "
    "of the $K$ largest.\n"
    "The ratio is the rule's expected value over the least that any layout has.\n";

static const char UTILITIES[] =
    "Her utility is her distance to the facility that she approves. If she approves both, it is "
    "the larger\ndistance (max variant), their sum (sum variant) or the smaller (min variant). The "
    "social utility is the\nsum of all utilities, and the min utility the least.\n"
    "The ratio is the most that any layout has, over the rule's expected value.\n";

static const char PREDICTION[] =
    "The prediction is a point for each facility, and no report moves it. Its error is at most "
    "$\\eta$ if each\npoint is within $\\eta$ times the optimum of an optimal layout's; for a sum, "
    "times the optimum per agent who counts.\nIt is exact if $\\eta = 0$.\n";

static const char RULES[] =
    "The rule takes the first case whose condition holds, and places the facilities in the order "
    "given,\n"
    "each as near to its point (or as far from it) as is still possible, and of two places at the "
    "left one. Quantile "
    "$q$ of $k$\n"
    "agents is agent number $\\max(1, \\lceil qk \\rceil)$ from the left. The major facility is "
    "the one\n"
    "that more agents approve, and $F_1$ on a tie. A later facility whose set is empty takes the "
    "first one's point.\n"
    "A term with the factor $0$ is dropped first, so it does not matter if its set is empty.\n"
    "The file \\texttt{docs/mechanisms.md} of facbench defines the rule's other words.\n";

static const char *const PLACEMENTS[] = {
    [FB_PLACEMENT_DISTINCT] =
        "An instance also has a finite set of \\emph{sites} on the line. Each facility stands on a "
        "site of its own,\nand two sites may coincide.\n",
    [FB_PLACEMENT_SHARED] = "An instance also has a finite set of \\emph{sites} on the line. Each "
                            "facility stands on a site, and\nfacilities may share one.\n",
    [FB_PLACEMENT_ANYWHERE] = "There are no sites, so a facility may stand at any point.\n"};

static const char WRITTEN_OUT[] =
    "\\section*{The agents written out}\n"
    "For each way to split the agents into classes, one question in linear arithmetic has an "
    "unknown\nfor every agent and for every site that is used or named. It follows the rule both "
    "ways at each test.\nFor a ratio, it asks whether some layout breaks the bound. For lies, it "
    "follows the rule on the true\nand on the false reports, and asks whether every liar gains. "
    "What is proved has only unsatisfiable questions.\n";

static const char REDUCTION[] =
    "\\section*{The reduction}\n"
    "Each upper bound, and truthfulness for one agent's position, follows from finitely many\n"
    "questions in linear arithmetic, all of them unsatisfiable.\n"
    "\\begin{enumerate}\n"
    "\\item \\emph{Branches.} The tests on sizes cut the class sizes into convex regions. In "
    "each,\n"
    "the outcome is a piecewise linear function of a few quantiles and sites.\n"
    "\\item \\emph{Sites.} A question has only the sites that the rule uses or names, and those of "
    "the optimum.\nIt says of each what makes it that site among the others, such as being "
    "nearest to a point.\n"
    "\\item \\emph{Social cost.} The quantiles cut the line into intervals. Moving all agents of "
    "one class in\n"
    "one interval to where $\\text{cost} - \\rho \\cdot \\text{optimal cost}$ is largest keeps the "
    "quantiles\n"
    "and does not lower the sum of these differences. Divided by the number of agents, that sum is "
    "linear in\n"
    "the groups' shares. These lie in a polytope (for a fixed number, so do the head counts),\n"
    "so it is largest at a vertex. Each vertex is one question in the positions.\n"
    "\\item \\emph{Max cost.} Only the worst-off agent of each class in each interval matters, one "
    "for each\n"
    "draw. The head counts are integer unknowns, and each order of the quantiles is one question.\n"
    "\\item \\emph{Top-$K$.} The $K$ largest of the costs $c_i$ sum to $\\min_{t \\ge 0} Kt + "
    "\\sum_i (c_i - t)^+$.\n"
    "For a fixed level $t$, the claim is again a sum over agents, and step 3 applies.\n"
    "\\item \\emph{Truthfulness.} A false position keeps the branch. Each quantile of a set that "
    "holds the\n"
    "liar is her report, clamped between two other agents. Each branch and class is one question.\n"
    "\\end{enumerate}\n";

static const char REVERSED[] = "Here the facilities are obnoxious, so read ``utility'' for "
                               "``cost''. Step 3 takes the difference\n"
                               "$\\text{optimal utility} - \\rho \\cdot \\text{utility}$, step 4 "
                               "is about the min utility, and "
                               "step 5 is not used.\n";

/* NULL is infinite. */
static void write_fraction(fb_text *out, mpq_srcptr value)
{
    if (value == NULL) {
        fb_text_add(out, "\\infty");
        return;
    }
    fb_text_add(out, fb_is_whole(value) ? "" : "\\frac{");
    fb_text_add_whole(out, mpq_numref(value));
    if (!fb_is_whole(value)) {
        fb_text_add(out, "}{");
        fb_text_add_whole(out, mpq_denref(value));
        fb_text_add_char(out, '}');
    }
}

static void write_listing(fb_text *out, const char *text)
{
    fb_text line = {0};
    fb_text_add(out, "\\begin{flushleft}\\ttfamily\\small\\frenchspacing\n");
    for (; *text != '\0'; text += strspn(text, "\r\n")) {
        size_t indent = strspn(text, " ");
        size_t length = strcspn(text, "\r\n");
        fb_text_truncate(&line, 0);
        fb_text_add_bytes(&line, text + indent, length - indent);
        fb_text_format(out, "\\mbox{}\\hspace*{%zu\\fontdimen2\\font}", indent < 40 ? indent : 40);
        fb_quote_latex(out, fb_text_string(&line));
        fb_text_add(out, "\\par\n");
        text += length;
    }
    fb_text_add(out, "\\end{flushleft}\n");
    out->failed |= line.failed;
    fb_text_free(&line);
}

static void write_rule(fb_text *out, const fb_proof_request *request)
{
    const fb_hosted *mechanism = request->mechanism;
    fb_text listing = {0};
    fb_text_add(out, "\\section*{The rule \\texttt{");
    fb_quote_latex(out, mechanism->label);
    fb_text_format(out, "}}\n%s%s%s\n%s\n%s", AGENTS,
                   request->model.is_obnoxious ? UTILITIES : COSTS,
                   request->model.has_prediction ? PREDICTION : "", RULES,
                   PLACEMENTS[request->model.placement]);
    if (request->model.has_domain)
        fb_text_format(out, "All agents, reports and facilities lie in $[%s, %s]$.\n",
                       fb_exact_digits(request->model.domain.low).text,
                       fb_exact_digits(request->model.domain.high).text);
    fb_write_cases(&listing, mechanism->rule, "");
    if (fb_parameter_count(mechanism->definition) > 0)
        fb_text_add(&listing, "where ");
    fb_write_proved_parameters(&listing, mechanism);
    write_listing(out, fb_text_string(&listing));
    out->failed |= listing.failed;
    fb_text_free(&listing);
}

static void write_objective(fb_text *out, fb_objective objective, const fb_model_spec *model)
{
    fb_text name = {0};
    fb_write_exact_objective(&name, objective);
    fb_text_add(out, "the ");
    fb_quote_latex(out, fb_text_string(&name));
    fb_text_format(out, " %s", fb_cost_word(model));
    out->failed |= name.failed;
    fb_text_free(&name);
}

static void write_statement(fb_text *out, const fb_ratio_theorem *row)
{
    fb_text_format(out, "\\item In the %s variant, its worst ratio for ",
                   fb_variant_name(row->goal.variant));
    if (row->goal.is_top_any)
        fb_text_add(out, "the top-$K$ cost");
    else
        write_objective(out, row->goal.objective, &row->witness.profile.model);
    if (row->upper != NULL) {
        fb_text_add(out, " is at most $");
        write_fraction(out, row->upper);
        fb_text_add(out, row->goal.is_top_any ? "$ for every $K$, and" : "$, and");
    }
    fb_text_add(out, " is at least $");
    write_fraction(out, row->witness.ratio.exact);
    if (row->witness.ratio.exact != NULL && !fb_is_whole(row->witness.ratio.exact)) {
        fb_text_add(out, " \\ge ");
        fb_text_add_rounded_down(out, row->witness.ratio.exact, 4);
    }
    fb_text_add(out, row->goal.is_top_any ? "$ for some $K$.\n" : "$.\n");
}

static void write_theorem(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem)
{
    fb_text_add(out, "\\begin{theorem}\nWith ");
    fb_write_proof_scope(out, request);
    fb_text_add(out, ", the following holds of the rule.\n\\begin{enumerate}\n");
    for (size_t i = 0; i < theorem->ratio_count; i++)
        write_statement(out, &theorem->ratios[i]);
    for (const fb_truthfulness *row = theorem->truthfulness;
         row < theorem->truthfulness + theorem->variant_count; row++)
        if (row->verdict != FB_UNDECIDED) {
            fb_text_format(out, "\\item In the %s variant, ", fb_variant_name(row->variant));
            fb_write_no_gain(out, request, row->verdict == FB_PROVED);
            fb_text_add(out, ".\n");
        }
    fb_text_format(out, "\\end{enumerate}\n%s\\end{theorem}\n",
                   fb_covers_weights(request) ? "The upper bounds, and truthfulness where it is "
                                                "stated, hold for weighted agents too.\n"
                                              : "");
}

static void write_instance(fb_text *out, const fb_profile *profile)
{
    static const char *const approvals[FB_CLASS_COUNT] = {"$F_1$", "$F_2$", "both"};
    bool has_classes = fb_classes_of(profile->model) == FB_EVERYONE;
    for (size_t i = 0; i < profile->site_count; i++)
        fb_text_format(out, "%s%s%s", i == 0 ? "The sites are " : ", ",
                       fb_exact_digits(profile->sites[i]).text,
                       i + 1 == profile->site_count ? ".\n" : "");
    for (size_t i = 0; profile->model.has_prediction && i < profile->model.facilities; i++)
        fb_text_format(out, "The prediction for $F_%zu$ is %s.\n", i + 1,
                       fb_exact_digits(profile->prediction[i]).text);
    fb_text_format(
        out, "\\begin{center}\\begin{tabular}{rrl}\\toprule\nagents & position & %s\\\\\\midrule\n",
        has_classes ? "approve" : "");
    for (const fb_group *group = profile->groups; group < profile->groups + profile->group_count;
         group++) {
        fb_text_format(out, "%zu & %s & %s", group->count,
                       fb_exact_digits(group->truth.position).text,
                       has_classes ? approvals[group->truth.approves] : "");
        if (group->lies)
            fb_text_format(
                out, " (gains by reporting %s%s%s)", fb_exact_digits(group->report.position).text,
                group->report.approves != group->truth.approves ? " and " : "",
                group->report.approves != group->truth.approves ? approvals[group->report.approves]
                                                                : "");
        fb_text_add(out, "\\\\\n");
    }
    fb_text_add(out, "\\bottomrule\\end{tabular}\\end{center}\n");
}

static void write_instances(fb_text *out, const fb_theorem *theorem)
{
    fb_text_add(out, "\\section*{The worst instances}\n");
    for (const fb_ratio_theorem *row = theorem->ratios;
         row < theorem->ratios + theorem->ratio_count; row++) {
        fb_text_format(out, "\\paragraph{The %s variant and ", fb_variant_name(row->goal.variant));
        write_objective(out, row->witness.measure.objective, &row->witness.profile.model);
        fb_text_add(out, ".} The ratio is $");
        write_fraction(out, row->witness.ratio.exact);
        fb_text_add(out, "$.\n");
        write_instance(out, &row->witness.profile);
    }
    for (const fb_truthfulness *row = theorem->truthfulness;
         row < theorem->truthfulness + theorem->variant_count; row++) {
        if (row->verdict != FB_REFUTED)
            continue;

        fb_text_format(out, "\\paragraph{A lie in the %s variant.} Each liar gains.\n",
                       fb_variant_name(row->variant));
        write_instance(out, &row->lie);
    }
}

static void write_checking(fb_text *out, const fb_theorem *theorem)
{
    size_t questions = 0;
    for (size_t i = 0; i < theorem->ratio_count; i++)
        questions += theorem->ratios[i].questions;
    for (size_t i = 0; i < theorem->variant_count; i++)
        questions +=
            theorem->truthfulness[i].verdict == FB_PROVED ? theorem->truthfulness[i].questions : 0;
    fb_text_format(
        out,
        "\\section*{Checking it again}\nThe \\texttt{.smt2} files beside this one hold %zu "
        "questions in SMT-LIB.\n"
        "\\texttt{z3 FILE} or \\texttt{cvc5 FILE} must answer \\texttt{unsat} to each.\n"
        "The \\texttt{.yaml} files hold the instances, and \\texttt{facbench eval FILE -m RULE} "
        "runs the rule on one.\n"
        "The proof trusts the method, the program that wrote the questions, and the solver.\n"
        "The file \\texttt{docs/proofs.md} of facbench gives the method in full.\n",
        questions);
}

void fb_write_proof_tex(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem)
{
    fb_text_add(out, PREAMBLE);
    write_rule(out, request);
    write_theorem(out, request, theorem);
    fb_text_add(out, theorem->is_written_out ? "" : REDUCTION);
    fb_text_add(out, !theorem->is_written_out && request->model.is_obnoxious ? REVERSED : "");
    bool has_written_lies = false;
    for (size_t i = 0; i < theorem->variant_count; i++)
        has_written_lies |= theorem->truthfulness[i].is_written_out;
    fb_text_add(out, theorem->is_written_out || has_written_lies ? WRITTEN_OUT : "");
    write_instances(out, theorem);
    write_checking(out, theorem);
    fb_text_add(out, "\\end{document}\n");
}
