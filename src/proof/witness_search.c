/* From a pattern that comes close to the bound to an instance that does. Its positions are whole
 * numbers: long distances between clusters, and short ones that break the ties within them. */
#include "proof/ratio_question.h"
#include "proof/region.h"
#include "proof/whole_counts.h"
#include "proof/witness.h"
#include "search/worst.h"
#include "support/order.h"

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

static bool add_denominators(void *unit, const fb_expression *part)
{
    for (size_t i = 0; part->kind == FB_SUM && i < part->count; i++)
        mpz_lcm(unit, unit, mpq_denref(part->operands[i].factor));
    return mpz_cmp_ui((mpz_ptr)unit, LARGEST_SCALE) <= 0;
}

/* Positions that are multiples of this have whole weighted means. */
static unsigned long unit_of(const fb_compiled_rule *rule)
{
    mpz_t unit;
    mpz_init_set_ui(unit, 1);
    unsigned long small = fb_visit_rule(rule, add_denominators, unit) ? mpz_get_ui(unit) : 1;
    mpz_clear(unit);
    return small;
}

static bool stretch_to(builder *self, unsigned long stretch)
{
    return fb_move_towards_peak(&self->question.formula, &self->peak, stretch,
                                unit_of(self->question.topic.rule));
}

/* In ascending order, with like groups joined. */
static size_t gather_groups(const fb_whole_counts *counts, fb_group *groups)
{
    size_t count = 0;
    for (size_t i = 0; i < counts->count; i++) {
        fb_group group = {{.position = fb_double_of(counts->groups[i].position->value),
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
    size_t counted = self->question.pattern->counted;
    for (size_t i = 0; self->question.pattern->branch != NULL && i < self->question.group_count;
         i++)
        counted +=
            fb_holds(self->question.groups[i].is_counted) ? self->counts.groups[i].amount : 0;
    return (fb_objective){FB_OBJECTIVE_TOP_COUNT, counted > 0 ? (double)counted : 1};
}

static bool try_stretch(builder *self, unsigned long stretch)
{
    fb_group groups[FB_MOST_WITNESS_GROUPS];
    if (!stretch_to(self, stretch))
        return true;
    fb_profile profile;
    if (!fb_read_profile_of(&self->question.geometry, groups, gather_groups(&self->counts, groups),
                            &profile))
        return false;
    return fb_try_witness(self->search, &profile, objective_for(self), &self->is_enough);
}

/* The longest stretch shows whether the counts are large enough. Then the shortest that will do. */
static bool try_counts(builder *self)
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
    bool ok = fb_find_peak(&question->formula, fb_is_anchored(&question->topic),
                           question->numerator, question->denominator, &self->peak);
    for (size_t scale = 1; ok && !self->is_enough && scale <= (has_shares ? LARGEST_SCALE : 1);
         scale *= 10)
        ok = fb_find_whole_counts(&self->solver, question, scale, &self->counts) &&
             (self->counts.count == 0 || try_counts(self));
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
        ok = fb_pose_ratio_question(&self->question, self->search->prover->topic,
                                    &bound->patterns.items[i], asked, keeps_sites_apart) &&
             fb_smt_solve(&self->solver, &self->question.formula, &is_reached) &&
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
                                fb_search_space_of(prover),
                                1,
                                SEARCH_EFFORT,
                                prover->threads};
    fb_worst_found found;
    if (self->is_enough || !fb_check_worst(&request))
        return true;
    if (!fb_search_worst(&prover->pool->arena, &request, &found))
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
