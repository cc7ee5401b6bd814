/* From a pattern that comes close to the bound to an instance that does. Its positions are whole
 * numbers: long distances between clusters, and short ones that break the ties within them. */
#include "proof/region.h"
#include "proof/whole_counts.h"
#include "proof/witness.h"
#include "search/worst.h"
#include "support/order.h"

#define LARGEST_POSITION 1e13 /* exact as a double, and far from the slack for ties */
#define SEARCH_EFFORT 0.02
enum { LONGEST_STRETCH = 100000000, LARGEST_SCALE = 1000000, MOST_PATTERNS_TRIED = 12 };

typedef struct {
    fb_witness_search *search;
    fb_smt_solver solver;
    fb_question question;
    fb_region_peak peak;
    fb_whole_counts counts;
    bool is_enough;
} builder;

/* Positions that are multiples of this have whole weighted means. */
static unsigned long unit_of(const fb_branch *branch, size_t facilities)
{
    mpz_t unit;
    mpz_init_set_ui(unit, 1);
    for (size_t i = 0; i < branch->draw_count * facilities; i++) {
        const fb_rule_step *step = branch->draws[i / facilities].steps[i % facilities];
        for (size_t k = 0; k < step->term_count; k++)
            mpz_lcm_ui(unit, unit, (unsigned long)step->terms[k].weight.bottom);
    }
    unsigned long small = mpz_cmp_ui(unit, LARGEST_SCALE) <= 0 ? mpz_get_ui(unit) : 1;
    mpz_clear(unit);
    return small;
}

/* Moves the question's unknowns to stretch * extreme + inside. False if that is too far out. */
static bool stretch_to(builder *self, unsigned long stretch)
{
    fb_formula *formula = &self->question.formula;
    unsigned long unit =
        unit_of(self->question.pattern->branch, self->question.topic.model.facilities);
    bool fits = true;
    for (size_t i = 0; i < formula->term_count; i++) {
        fb_term *term = formula->terms[i];
        if (term->operation != FB_UNKNOWN || term->sort != FB_LENGTH)
            continue;
        mpq_set(term->value, &self->peak.inside[term->column]);
        mpz_addmul_ui(mpq_numref(term->value), mpq_numref(&self->peak.extreme[term->column]),
                      stretch);
        mpz_mul_ui(mpq_numref(term->value), mpq_numref(term->value), unit);
        fits &= mpq_get_d(term->value) <= LARGEST_POSITION;
    }
    fb_evaluate_formula(formula);
    return fits;
}

/* A place is a site twice only if two facilities of one layout need it. */
static size_t gather_sites(const fb_geometry *geometry, double *sites)
{
    size_t count = 0;
    bool is_exclusive = fb_placement_of(geometry->model)->is_exclusive;
    for (size_t i = 0; fb_has_sites(geometry->model) && i < geometry->layout_count; i++) {
        fb_term *const *at = geometry->layouts[i].at;
        for (size_t k = 0; k < geometry->model.facilities; k++) {
            size_t needed = k == 1 && is_exclusive && mpq_equal(at[0]->value, at[1]->value) ? 2 : 1;
            size_t there = 0;
            sites[count] = mpq_get_d(at[k]->value);
            for (size_t other = 0; other < count; other++)
                there += sites[other] == sites[count];
            count += there < needed;
        }
    }
    fb_sort(sites, count);
    return count;
}

/* In ascending order, with like groups joined. */
static size_t gather_groups(const fb_whole_counts *counts, fb_group *groups)
{
    size_t count = 0;
    for (size_t i = 0; i < counts->count; i++) {
        fb_group group = {{.position = mpq_get_d(counts->groups[i].position->value),
                           .approves = counts->groups[i].approves},
                          counts->groups[i].amount};
        size_t place = 0;
        while (place < count && (groups[place].truth.position < group.truth.position ||
                                 (groups[place].truth.position == group.truth.position &&
                                  groups[place].truth.approves != group.truth.approves)))
            place++;
        if (place < count && groups[place].truth.position == group.truth.position) {
            groups[place].count += group.count;
        } else if (group.count > 0) {
            memmove(groups + place + 1, groups + place, (count++ - place) * sizeof *groups);
            groups[place] = group;
        }
    }
    return count;
}

static fb_objective objective_for(const builder *self)
{
    if (!self->search->chooses_objective)
        return self->search->measure.objective;
    size_t counted = 0;
    for (size_t i = 0; i < self->question.group_count; i++)
        counted +=
            fb_holds(self->question.groups[i].is_counted[0]) ? self->counts.groups[i].amount : 0;
    return (fb_objective){FB_OBJECTIVE_TOP_COUNT, counted > 0 ? (double)counted : 1};
}

static bool try_stretch(builder *self, unsigned long stretch)
{
    fb_group groups[FB_MOST_WITNESS_GROUPS];
    double sites[2 * FB_MOST_SYMBOLIC_LAYOUTS];
    if (!stretch_to(self, stretch))
        return true;
    fb_profile profile = {self->question.topic.model, groups, gather_groups(&self->counts, groups),
                          sites, gather_sites(&self->question.geometry, sites)};
    return fb_try_witness(self->search, &profile, objective_for(self), &self->is_enough);
}

/* The longest stretch shows whether the counts is large enough. Then the shortest that will do. */
static bool try_crowd(builder *self)
{
    unsigned long longest = LONGEST_STRETCH;
    while (longest > 0 && !stretch_to(self, longest))
        longest /= 10;
    if (!try_stretch(self, longest))
        return false;
    if (!self->is_enough)
        return true;
    self->is_enough = false;
    for (unsigned long stretch = 0; !self->is_enough && stretch < longest;
         stretch = stretch == 0 ? 1 : 10 * stretch)
        if (!try_stretch(self, stretch))
            return false;
    self->is_enough = true;
    return true;
}

static bool try_answer(builder *self)
{
    fb_question *question = &self->question;
    bool has_shares = question->pattern->amounts != NULL && question->topic.agents == 0;
    bool ok =
        fb_find_peak(&question->formula, question->numerator, question->denominator, &self->peak);
    for (size_t scale = 1; ok && !self->is_enough && scale <= (has_shares ? LARGEST_SCALE : 1);
         scale *= 10)
        ok = fb_find_whole_counts(&self->solver, question, scale, &self->counts) &&
             (self->counts.count == 0 || try_crowd(self));
    return ok;
}

static bool try_patterns(builder *self, const fb_upper_bound *bound, mpq_srcptr asked,
                         bool keeps_sites_apart)
{
    bool ok = true;
    size_t tried = 0;
    for (size_t i = 0;
         ok && !self->is_enough && tried < MOST_PATTERNS_TRIED && i < bound->patterns.count; i++) {
        if (mpq_sgn(&bound->cleared[i]) > 0 && mpq_cmp(&bound->cleared[i], asked) <= 0)
            continue;
        bool is_reached = false;
        fb_pose_ratio_question(&self->question, self->search->prover->topic,
                               &bound->patterns.items[i], asked, keeps_sites_apart);
        ok = fb_smt_solve(&self->solver, &self->question.formula, &is_reached) &&
             (!is_reached || try_answer(self));
        tried += is_reached;
        fb_formula_free(&self->question.formula);
    }
    return ok;
}

static bool search_with(builder *self, size_t agents, fb_objective objective)
{
    const fb_prover *prover = self->search->prover;
    fb_worst_request request = {prover->mechanism,
                                {prover->topic.variant, objective},
                                agents,
                                {prover->topic.model, 0, prover->classes, FB_WHOLE_LINE},
                                1,
                                SEARCH_EFFORT,
                                prover->threads};
    fb_worst_found found;
    if (self->is_enough || !fb_check_worst(&request))
        return true;
    if (!fb_search_worst(&request, &found))
        return false;
    fb_profile profile = fb_sketch_profile(&found.witness);
    return fb_try_witness(self->search, &profile, objective, &self->is_enough);
}

static bool search_briefly(builder *self)
{
    static const size_t sizes[] = {2, 3, 4, 5, 7, 12, 49, 4001};
    size_t fixed = self->search->prover->topic.agents;
    bool ok = true;
    for (size_t i = 0; ok && i < (fixed > 0 ? 1 : FB_COUNT_OF(sizes)); i++) {
        size_t agents = fixed > 0 ? fixed : sizes[i];
        if (self->search->chooses_objective)
            ok = search_with(self, agents, (fb_objective){FB_OBJECTIVE_TOP_COUNT, 1}) &&
                 search_with(self, agents, (fb_objective){FB_OBJECTIVE_TOP_COUNT, (double)agents});
        else
            ok = search_with(self, agents, self->search->measure.objective);
    }
    return ok;
}

/* Just below the bound, so that what answers the question has a peak at the bound or very near. */
static void set_asked(mpq_ptr asked, const fb_witness_search *search)
{
    if (search->upper == NULL) {
        fb_set_fraction(asked, LARGEST_SCALE, 1);
    } else {
        fb_set_fraction(asked, LARGEST_SCALE - 1, LARGEST_SCALE);
        mpq_mul(asked, asked, search->upper);
    }
    if (mpq_cmp(asked, search->wanted) < 0)
        mpq_set(asked, search->wanted);
}

bool fb_find_witness(fb_witness_search *search, const fb_upper_bound *bound)
{
    mpq_ptr asked = fb_fractions(search->prover->pool, 1);
    builder *self = asked == NULL ? NULL : fb_allocate(1, sizeof *self);
    if (self == NULL)
        return false;
    self->search = search;
    self->solver = search->prover->solver;
    set_asked(asked, search);
    bool ok = try_patterns(self, bound, asked, true) && try_patterns(self, bound, asked, false);
    fb_smt_stop(&self->solver);
    ok = ok && search_briefly(self);
    free(self);
    if (ok && search->best->profile.group_count == 0)
        return fb_fail_system("no instance was found to go with the bound");
    return ok && fb_simplify_witness(search);
}
