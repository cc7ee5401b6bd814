/* The lemmas that a theorem used, each with its proof. docs/method/proofs.md has them all. */
#include "render/appendix/appendix.h"

#define LEMMA(name, statement, proof)                                                              \
    "\\begin{lemma}[" name "]\n" statement "\\end{lemma}\n\\noindent\\emph{Proof.} " proof         \
    "\\facbenchqed\n"

static const char BAD[] = "Fix $\\rho \\ge 1$. Write $d(c, x, L)$ for what an agent of class $c$ "
                          "at $x$ has in the layout $L$, and let "
                          "the rule\ngive the layouts $L_j$ with the chances $\\pi_j$. An instance "
                          "is \\emph{bad} if some layout $B$ shows "
                          "a ratio above $\\rho$.\nThe lemmas turn a bad instance, or a lie that "
                          "pays, into a solution of one of finitely "
                          "many \\emph{cases}.\nA case is made of linear inequalities, joined by "
                          "``and'' and ``or'', and none has a solution.\n"
                          "Where the rule tests positions, a case has every way through the tests, "
                          "each under its own condition.\n\n";

static const char BRANCHES[] = "The rule's tests on sizes, and whether each set is empty, cut the "
                               "class sizes into \\emph{branches}, each "
                               "given by\nlinear limits $w \\cdot \\mathit{sizes} + a \\ge 0$. In "
                               "a branch the rule sees the agents only through "
                               "a few quantiles. Their places,\nin order, are the \\emph{marks}; "
                               "they cut the line into closed intervals. Every "
                               "order is a case, unless it breaks one of\nthree facts: a set's "
                               "quantiles rise with $q$, its minimum is not right of "
                               "a quantile of a subset, and its maximum is not left of one.\nA "
                               "\\emph{cell} is a class in an interval, or on a mark. "
                               "Moving agents changes no $L_j$ while the marks stay.\n";

static const char SYMMETRY[] = "The rule treats $F_1$ and $F_2$ alike, so we may exchange their "
                               "names and assume $|N_1| \\ge |N_2|$.\n";

static const char SITES[] =
    "\nA case has an unknown for each site that the rule or $B$ uses, and none for the others. A "
    "site $s$ \\emph{beats} "
    "$s'$ at $p$ if it is\nnearer to $p$, or as near and not to the right of $s'$ (for ``far "
    "from'', read farther).\n" LEMMA(
        "sites",
        "The site $s$ of a facility placed at $p$ beats every site $s'$ at $p$, unless $s'$ lies "
        "at the place of a site\n"
        "that is taken. If two sites lie at that place, $s$ beats it too.\n",
        "The facility beats every free site. At most one is taken, so of two in one place, one is "
        "free.");

static const char NAMED_SITES[] =
    LEMMA("named sites",
          "For every site $s'$: $\\min C \\le s'$. If $s' \\le p$ then $s' \\le \\ell(p) \\le p$; "
          "and $\\ell(p) \\le p$ or $\\ell(p) \\le s'$.\n"
          "The same holds in the mirror. Let the first facility stand at $f$. If $s' < f$, the "
          "site $s$ before it exists, and $s' \\le s < f$.\n"
          "If $s' > f$, the site $s$ after it exists, and $f \\le s \\le s'$; if two sites lie at "
          "$f$, it exists and $s = f$.\n",
          "The first two are the definitions. The first facility takes the first site of its "
          "place, so the one before it is\n"
          "the last strictly left of $f$. The one after it is a second at $f$ if there is one, and "
          "otherwise the first right of $f$.");

static const char SHARES[] =
    "\nGive each of the $n$ agents the mass $1/n$. The \\emph{shares} of a branch and an order are "
    "the masses $\\mu \\ge 0$ "
    "of the classes in the\nintervals such that: they sum to $1$; for each quantile $Q_q(S)$, "
    "exactly $q$ of the mass of $S$ "
    "lies before its mark; and for some $u \\ge 0$\nthe classes' masses meet each limit with $au$ "
    "in place of $a$. They form a "
    "polytope.\n" LEMMA("shares",
                        "In any instance, the agents' masses can be divided among intervals that "
                        "contain them, so that they are\nshares "
                        "for one of the orders.\n",
                        "Lay the agents in order along $[0, 1]$, each as a segment of length "
                        "$1/n$. If $Q_q(S)$ is member number $r$, then\n"
                        "$r - 1 \\le q|S| \\le r$, so her segment has a point with exactly $q$ of "
                        "the mass of $S$ before it: her start if $q = 0$,\n"
                        "and her end if $q = 1$. Cut there, and order the quantiles as their cuts, "
                        "or where those coincide as their agents.\n"
                        "Each piece between two cuts belongs to an agent between those two marks, "
                        "since one who is cut stands on the mark.\n"
                        "Divide the limits by $n$, and take $u = 1/n$.");

static const char HEAD_COUNTS[] =
    "\nWith exactly $n$ agents, a mark is one agent of a known class, and several quantiles may "
    "share her.\n" LEMMA("head counts",
                         "For each branch, order and choice of the marks' classes, the head counts "
                         "$\\mu$ of the cells lie in a polytope.\n",
                         "Given the class sizes they meet linear equations: each class has its "
                         "size, and $r - 1$ members of $S$ come before\n"
                         "member number $r$. Take the convex hull of these bounded sets over all "
                         "sizes of the branch with the sum $n$.");

static const char VERTICES[] = LEMMA("vertices",
                                     "If $g(c, x)$ has a positive sum over the agents, then some "
                                     "vertex $\\mu$ of the polytope, with one point $x$\nin each "
                                     "cell, has $\\sum \\mu\\, g(c, x) > 0$.\n",
                                     "In each cell, move all mass to that one of its agents who "
                                     "has the largest $g$; in an empty cell take any point.\n"
                                     "The sum does not fall. With the points fixed it is linear in "
                                     "$\\mu$, so it is largest at a vertex.");

static const char SOCIAL[2][200] = {"For the social cost take $g = \\sum_j \\pi_j\\, d(c, x, L_j) "
                                    "- \\rho\\, d(c, x, B)$. Each vertex is a case.\n",
                                    "For the social utility take $g = d(c, x, B) - \\rho \\sum_j "
                                    "\\pi_j\\, d(c, x, L_j)$. Each vertex is a case.\n"};

static const char TOP[] =
    LEMMA("top-$K$",
          "If an instance is bad for some $K$, then for some $t \\ge 0$ the function\n$g = \\sum_j "
          "\\pi_j (d(c, x, L_j) - \\rho t)^+ "
          "- \\rho (d(c, x, B) - t)^+$ has a positive sum over the agents.\nSo each vertex is a "
          "case, with $t$ as one more unknown.\n",
          "For any level $t$, the $K$ largest of some costs sum to at most $Kt + \\sum "
          "(\\mathit{cost} - t)^+$, with equality if $t$ is\n"
          "the $K$-th largest. Let $t$ be that in $B$, and bound each $L_j$ at the level $\\rho "
          "t$. The terms $K \\rho t$ cancel.");

static const char WORST[] =
    LEMMA("the worst-off agent",
          "If an instance is bad for its worst-off agent, so is one in which the agents of each "
          "cell stand in\nas many places at most "
          "as the lottery has entries. So each order is a case, in which quantiles may share a "
          "mark,\nand whose whole head counts are "
          "unknowns that meet the limits and define the quantiles.\n",
          "In each $L_j$ choose an agent who is worst off. In each cell leave the chosen agents, "
          "and move the rest onto one\nof them, or "
          "onto any one agent if none was chosen. The counts and marks stay. So does the value of "
          "each $L_j$, and that of\n$B$ gets no worse.");

static const char PREDICTION[] = "Take for $B$ the optimal layout that the prediction is near to. "
                                 "A case requires that, but not that $B$ is optimal.\n";

static const char LIES[] =
    LEMMA("lies",
          "With the others fixed, a quantile of a set that holds the liar is $\\min(\\max(y, a), "
          "b)$, where $y$ is her report,\nand "
          "$a \\le b$ do not depend on $y$. So each branch and class of liar is a case, with both "
          "reports over the same sites.\n",
          "A false position changes no size. For member number $r$, let $a$ and $b$ be numbers $r "
          "- 1$ and $r$ of the other members.\n"
          "If $a$ does not exist, take any number below her two reports and $b$; likewise for $b$, "
          "above.");

static const char WEIGHTS[] =
    LEMMA("weights",
          "The upper bounds and truthfulness carry over to agents with public positive weights, "
          "where a size is a sum of\nweights.\n",
          "No test on sizes has a constant, so a common factor changes nothing, and rational "
          "weights are numbers of agents.\n"
          "The outcome depends on the weights through finitely many rational linear equations and "
          "strict inequalities. So any\n"
          "weights have rational ones with the same outcome as near as we like, and all values are "
          "continuous in them. For a liar of\n"
          "weight $w$, let $a$ and $b$ be the others at whom the running weight reaches $q|S| - w$ "
          "and $q|S|$.");

static const char WRITTEN_OUT[] =
    "\nWith every agent written out, each way to split the agents into classes is a case; for "
    "lies, with each choice of\nthe liars' "
    "true and claimed classes. It has an unknown for each agent, ascending within her class. Sizes "
    "and chances are then\nnumbers, and "
    "a drawn agent is one layout for each member of her set.\n" LEMMA(
        "ranks",
        "$t$ is number $k$ of the union of sorted lists just if this holds: however $k - 1$ "
        "members are dropped from the low\nends, one "
        "of the next is at most $t$; and likewise from above. So quantiles and the largest costs "
        "are piecewise linear.\n",
        "The first condition fails just if at most $k - 1$ members are at most $t$. The second is "
        "its mirror image.");

void fb_write_tex_lemmas(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem)
{
    const fb_compiled_rule *rule = &request->mechanism->compiled_rules[request->model.facilities];
    unsigned subjects = 0; /* a bit for each that the reduction proved */
    bool has_ratio = false;
    bool has_lies[2] = {false, false}; /* by whether they were written out */
    for (const fb_ratio_theorem *row = theorem->ratios;
         row < theorem->ratios + theorem->ratio_count; row++) {
        has_ratio |= row->upper != NULL;
        subjects |= (unsigned)(row->upper != NULL && !theorem->is_written_out) << row->subject;
        has_lies[row->truthfulness->is_written_out] |= row->truthfulness->verdict == FB_PROVED;
    }
    if (!has_ratio && !has_lies[0] && !has_lies[1])
        return;
    bool is_reduced = subjects != 0 || has_lies[0];
    bool has_sums = (subjects & ~(1U << FB_ABOUT_MAX)) != 0;
    const struct {
        bool is_used;
        const char *text;
    } parts[] = {{true, "\\subsection*{From all instances to finitely many cases}\n"},
                 {true, BAD},
                 {has_ratio && request->model.limits_error, PREDICTION},
                 {is_reduced, BRANCHES},
                 {is_reduced && fb_needs_one_major(rule, request->classes), SYMMETRY},
                 {fb_has_sites(request->model), SITES},
                 {rule->words >> FB_WORD_OUTER_SITE != 0, NAMED_SITES},
                 {has_sums, request->agents == 0 ? SHARES : HEAD_COUNTS},
                 {has_sums, VERTICES},
                 {subjects >> FB_ABOUT_SOCIAL & 1, SOCIAL[request->model.is_obnoxious]},
                 {subjects >> FB_ABOUT_TOP_ANY & 1, TOP},
                 {subjects >> FB_ABOUT_MAX & 1, WORST},
                 {has_lies[0], LIES},
                 {fb_covers_weights(request), WEIGHTS},
                 {has_lies[1] || (has_ratio && theorem->is_written_out), WRITTEN_OUT}};
    for (size_t i = 0; i < FB_COUNT_OF(parts); i++)
        fb_text_add(out, parts[i].is_used ? parts[i].text : "");
}
