#include "render/appendix/appendix.h"

#include "formats/quote.h"
#include "render/proof_output.h"
#include "render/tex_appendix.h"
#include "support/exact_number.h"
#include "support/file.h"

#include <string.h>

static const char MACROS[] =
    "\\def\\facbenchline#1{\\noindent\\hangindent\\dimexpr 1.2em*#1+1.6em\\relax\n"
    "  \\hskip\\dimexpr 1.2em*#1\\relax\\rightskip=0pt plus "
    "1fil\\def\\par{\\endgraf\\rightskip=0pt\\let\\par\\endgraf}}\n"
    "\\def\\facbenchcell#1{\\makebox[3em][r]{#1}}\n"
    "\\def\\facbenchrow#1#2#3{\\noindent\\setbox0\\hbox{#3}\\makebox[1.8em][r]{#1}\\quad\n"
    "  "
    "\\parbox[t]{\\dimexpr\\linewidth-\\wd0-3em\\relax}{\\raggedright\\rule[-1.1ex]{0pt}{3.4ex}#2}"
    "\\hfill#3\\par}\n"
    "\\def\\facbenchinstance#1{\\nobreak{\\leftskip=2.8em\\footnotesize\\noindent#1\\par}"
    "\\smallskip}\n";

static const char *const AGENTS[] = {
    "The agents $N$ stand on the real line, and there is one facility, $F_1$.\n",
    "The agents $N$ stand on the real line. Those in the class $N_1$ approve only the facility "
    "$F_1$, those in $N_2$ only\n"
    "$F_2$, and those in $N_{12}$ both.\n"};

static const char *const JOINS[] = {[FB_VARIANT_MAX] = "the larger of the two (max variant)",
                                    [FB_VARIANT_SUM] = "their sum (sum variant)",
                                    [FB_VARIANT_MIN] = "the smaller of the two (min variant)"};

static const char *const OBJECTIVES[] = {
    "The social cost is the sum of all costs, the max cost the largest, and the top-$K$ cost the "
    "sum of the $K$ largest.\n"
    "The ratio is the rule's expected value over the least that any layout has.\n",
    "The social utility is the sum of all utilities, and the min utility the least.\n"
    "The ratio is the most that any layout has, over the rule's expected value.\n"};

static const char PREDICTION[] =
    "The prediction is a point for each facility, and no report moves it. Its error is at most "
    "$\\eta$ if each\npoint is within $\\eta$ times the optimum of an optimal layout's; for a sum, "
    "times the optimum per agent who counts.\nIt is exact if $\\eta = 0$.\n";

static const char *const PLACEMENTS[] = {
    [FB_PLACEMENT_DISTINCT] =
        "An instance also has a finite set of \\emph{sites} on the line. Each facility stands on a "
        "site of its own,\nand two sites may coincide.\n",
    [FB_PLACEMENT_SHARED] = "An instance also has a finite set of \\emph{sites} on the line. Each "
                            "facility stands on a site, and\nfacilities may share one.\n",
    [FB_PLACEMENT_ANYWHERE] = "There are no sites, so a facility may stand at any point.\n"};

static void write_model(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem)
{
    const fb_model_spec *model = &request->model;
    fb_text_format(out, "\\subsection*{The model}\n%sAn agent's %s is her distance to the facility",
                   AGENTS[model->facilities - 1], fb_cost_word(model));
    for (size_t i = 0; model->facilities == 2 && i < theorem->variant_count; i++)
        fb_text_format(out, "%s%s",
                       i == 0 ? " that she approves; if she approves both, it is\n" : " or ",
                       JOINS[theorem->truthfulness[i].variant]);
    fb_text_format(out, ".\n%s", PLACEMENTS[model->placement]);
    if (model->has_domain)
        fb_text_format(out, "All positions lie in $[%s, %s]$.\n",
                       fb_exact_digits(model->domain.low).text,
                       fb_exact_digits(model->domain.high).text);
    fb_text_format(out, "%s%s", OBJECTIVES[model->is_obnoxious],
                   model->has_prediction ? PREDICTION : "");
}

static void write_statement(fb_text *out, const fb_ratio_theorem *row)
{
    fb_text_format(out, "\\item In the %s variant, its worst ratio for ",
                   fb_variant_name(row->goal.variant));
    fb_write_tex_goal(out, row->goal, &row->witness.profile.model);
    if (row->upper != NULL) {
        fb_text_add(out, " is at most $");
        fb_write_tex_fraction(out, row->upper);
        fb_text_add(out, row->goal.is_top_any ? "$ for every $K$, and" : "$, and");
    }
    fb_text_add(out, " is at least $");
    fb_write_tex_fraction(out, row->witness.ratio.exact);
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
    for (size_t i = 0; i < profile->site_count; i++)
        fb_text_format(out, "%s$%s$%s", i == 0 ? "The sites are " : ", ",
                       fb_exact_digits(profile->sites[i]).text,
                       i + 1 == profile->site_count ? ".\n" : "");
    for (size_t i = 0; profile->model.has_prediction && i < profile->model.facilities; i++)
        fb_text_format(out, "The prediction for $F_%zu$ is %s.\n", i + 1,
                       fb_exact_digits(profile->prediction[i]).text);
    for (const fb_group *group = profile->groups; group < profile->groups + profile->group_count;
         group++) {
        fb_text_format(out, "%s$%zu\\,", group == profile->groups ? "Agents: " : ";\n",
                       group->count);
        fb_write_tex_set(out, &profile->model, 1U << group->truth.approves);
        fb_text_format(out, "$ at $%s$", fb_exact_digits(group->truth.position).text);
        if (group->lies)
            fb_text_format(
                out, " (gains by reporting $%s$%s%s)", fb_exact_digits(group->report.position).text,
                group->report.approves != group->truth.approves ? " and " : "",
                group->report.approves != group->truth.approves ? approvals[group->report.approves]
                                                                : "");
    }
    fb_text_add(out, ".\n");
}

static void write_instances(fb_text *out, const fb_theorem *theorem)
{
    fb_text_add(out, "\\subsection*{Witnesses}\n");
    for (const fb_ratio_theorem *row = theorem->ratios;
         row < theorem->ratios + theorem->ratio_count; row++) {
        fb_text_format(out, "\\paragraph*{The %s variant and ", fb_variant_name(row->goal.variant));
        fb_write_tex_goal(out, (fb_goal){.objective = row->witness.measure.objective},
                          &row->witness.profile.model);
        fb_text_add(out, ".} The ratio is $");
        fb_write_tex_fraction(out, row->witness.ratio.exact);
        fb_text_add(out, "$.\n");
        write_instance(out, &row->witness.profile);
    }
    for (const fb_truthfulness *row = theorem->truthfulness;
         row < theorem->truthfulness + theorem->variant_count; row++) {
        if (row->verdict != FB_REFUTED)
            continue;

        fb_text_format(out, "\\paragraph*{A lie in the %s variant.} Each liar gains.\n",
                       fb_variant_name(row->variant));
        write_instance(out, &row->lie);
    }
}

static void write_checking(fb_text *out, const fb_proof_request *request)
{
    fb_text_add(out, "\\subsection*{Checking it}\n");
    fb_text_add(out, request->certifies
                         ? "Each upper bound, and truthfulness where it is stated, has a "
                           "certificate: a \\texttt{.json} file that refutes every\n"
                           "case by splits, and by multipliers that add inequalities up to a "
                           "contradiction. \\texttt{facbench verify FILE} derives\n"
                           "the cases from the rule again, and checks them in exact fractions with "
                           "no solver. Its checker also builds alone.\n"
                           "What is trusted is that checker and the lemmas above.\n"
                         : "The \\texttt{.smt2} files hold the cases in SMT-LIB, and \\texttt{z3 "
                           "FILE} or \\texttt{cvc5 FILE} must answer\n"
                           "\\texttt{unsat} to each. That trusts the lemmas, the program that "
                           "wrote the cases, and the solver.\n");
    fb_text_add(out, "The \\texttt{.yaml} files hold the instances, and \\texttt{facbench eval "
                     "FILE -m RULE} runs the rule on one.\n");
}

void fb_write_proof_tex(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem)
{
    const fb_hosted *mechanism = request->mechanism;
    bool has_name = strcmp(mechanism->definition->name, "rule") != 0;
    fb_start_tex_appendix(out);
    fb_text_format(out, "%s\\section{The rule ", MACROS);
    fb_quote_latex(out, has_name ? mechanism->definition->name : fb_file_name(mechanism->label));
    fb_text_add(out, "}\n");
    write_model(out, request, theorem);
    fb_text_add(out, "\\subsection*{The rule}\n");
    fb_write_tex_rule(out, request);
    write_theorem(out, request, theorem);
    fb_write_tex_lemmas(out, request, theorem);
    fb_write_tex_cases(out, request, theorem);
    write_instances(out, theorem);
    write_checking(out, request);
    fb_end_tex_appendix(out);
}
