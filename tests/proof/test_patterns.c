/* A proof is only as complete as its lists of branches and vertices, so these are held against
 * plain enumerations. */
#include "proof/cddlib.h"
#include "proof/patterns.h"
#include "rules/rule.h"

#include <criterion/criterion.h>
#include <math.h>

enum { MOST_AGENTS = 6, PARTS = 12 /* of an agent: every q below is a multiple of 1/12 */ };

static const char *const rules[] = {
    "name: symmetric\n"
    "cases:\n"
    "  - if: size(only_major) >= size(both)\n"
    "    place: [major near median(only_major), minor near median(only_minor + both)]\n"
    "  - place: [major near median(both), minor near median(both)]\n",
    "name: constants\n"
    "cases:\n"
    "  - if: size(both) == 2\n"
    "    place: [f2 near leftmost(both), 'f1 near quantile(everyone, 2/3)']\n"
    "  - if: size(only_f1) != size(both) and size(only_f2) < 3\n"
    "    place: ['f1 near quantile(everyone, 1/4)', f2 near rightmost(only_f2)]\n"
    "  - place: [f1 near median(everyone), f2 near median(everyone)]\n",
    "name: lopsided\n"
    "cases:\n"
    "  - if: 2 * size(only_f1) > size(everyone) + 1\n"
    "    place: [f1 near median(only_f1), f2 near leftmost(everyone)]\n"
    "  - if: size(both) <= 1\n"
    "    place: [major near median(everyone), 'minor near quantile(only_minor, 1/3)']\n"
    "  - place: [minor near (leftmost(both) + rightmost(both)) / 2, major near median(both)]\n",
};

typedef struct {
    fb_arena arena;
    fb_compiled_rule rule;
    fb_branches branches;
    fb_patterns patterns;
} listing;

static void list_branches(listing *self, size_t rule_index, size_t agents)
{
    fb_text text = {0};
    fb_text_add(&text, rules[rule_index]);
    const fb_rule *rule = fb_parse_rule(&self->arena, "rule.yaml", &text);
    cr_assert_not_null(rule);
    cr_assert(fb_compile_rule(&self->arena, rule, NULL, 2, &self->rule));
    cr_assert(fb_list_branches(&self->arena, &self->rule, FB_USUAL_MODEL, FB_EVERYONE, agents,
                               &self->branches));
    fb_text_free(&text);
}

static void free_listing(listing *self)
{
    fb_pool_free(&self->patterns.pool);
    fb_arena_free(&self->arena);
}

/* The conditions of `rules`, written out again. */
static size_t expected_case(size_t rule_index, const size_t size[FB_CLASS_COUNT])
{
    size_t f1 = size[FB_CLASS_F1];
    size_t f2 = size[FB_CLASS_F2];
    size_t both = size[FB_CLASS_BOTH];
    if (rule_index == 0)
        return f1 >= both ? 1 : 2;
    bool first = rule_index == 1 ? both == 2 : f1 > f2 + both + 1;
    bool second = rule_index == 1 ? f1 != both && f2 < 3 : both <= 1;
    return first ? 1 : second ? 2 : 3;
}

/* NULL for sizes that the symmetric rule leaves to their mirror image. */
static const fb_branch *only_branch(const listing *self, const size_t size[FB_CLASS_COUNT])
{
    bool is_mirrored =
        self->rule.uses_major && self->rule.is_symmetric && size[FB_CLASS_F2] > size[FB_CLASS_F1];
    const fb_branch *found = NULL;
    size_t count = 0;
    for (size_t i = 0; i < self->branches.count; i++)
        if (fb_region_has_sizes(&self->branches.items[i].region, size)) {
            found = &self->branches.items[i];
            count++;
        }
    cr_assert_eq(count, !is_mirrored, "%zu branches for the sizes %zu, %zu, %zu", count, size[0],
                 size[1], size[2]);
    return found;
}

static int members(fb_set set, const size_t size[FB_CLASS_COUNT])
{
    int count = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        count += set >> c & 1 ? (int)size[c] : 0;
    return count;
}

static void check_branch(const listing *self, size_t rule_index, const size_t size[FB_CLASS_COUNT])
{
    const fb_branch *branch = only_branch(self, size);
    if (branch == NULL)
        return;
    size_t number = expected_case(rule_index, size);
    cr_assert_eq(branch->region.case_number, number);
    const fb_rule_step *steps =
        self->rule.cases[size[FB_CLASS_F2] > size[FB_CLASS_F1]][number - 1].choices[0].steps;
    for (size_t turn = 0; turn < 2; turn++) {
        const fb_expression *point = steps[turn].point;
        for (size_t i = 0; i < (point->is_mean ? point->count : 1); i++) {
            fb_word word = (point->is_mean ? fb_part(point, i) : point)->word;
            bool is_listed = false;
            for (size_t k = 0; k < branch->quantile_count; k++)
                is_listed |= members(branch->quantiles[k].set ^ word.set, size) == 0 &&
                             memcmp(&branch->quantiles[k].q, word.detail, sizeof(fb_share)) == 0;
            cr_assert(is_listed || members(word.set, size) == 0);
        }
    }
}

Test(patterns, all_class_sizes_are_in_one_branch_of_the_right_case)
{
    for (size_t r = 0; r < FB_COUNT_OF(rules); r++)
        for (size_t n = 1; n <= 12; n++)
            for (size_t fixed = 0; fixed <= n; fixed += n) {
                listing self = {0};
                list_branches(&self, r, fixed);
                for (size_t f1 = 0; f1 <= n; f1++)
                    for (size_t f2 = 0; f1 + f2 <= n; f2++)
                        check_branch(&self, r, (size_t[]){f1, f2, n - f1 - f2});
                free_listing(&self);
            }
}

/* Agents from the left. */
typedef struct {
    size_t count, approves[MOST_AGENTS], size[FB_CLASS_COUNT];
} queue;

/* False once `code` is past the last queue of that length. */
static bool decode_queue(size_t count, size_t code, queue *out)
{
    *out = (queue){.count = count};
    for (size_t i = 0; i < count; i++, code /= FB_CLASS_COUNT)
        out->size[out->approves[i] = code % FB_CLASS_COUNT]++;
    return code == 0;
}

/* Where q of the set is passed, in parts of an agent from the left, and in which agent. */
static int cut_of(const queue *agents, fb_quantile_of quantile, size_t *agent)
{
    int left =
        (int)(PARTS * quantile.q.top / quantile.q.bottom) * members(quantile.set, agents->size);
    for (*agent = 0; *agent < agents->count; ++*agent) {
        bool is_member = quantile.set >> agents->approves[*agent] & 1;
        if (is_member && left <= PARTS)
            return PARTS * (int)*agent + left;
        left -= is_member ? PARTS : 0;
    }
    cr_assert_fail("a branch has a quantile of nobody");
    return 0;
}

static bool has_same_order(const fb_pattern *a, const fb_pattern *b)
{
    return a->branch == b->branch &&
           memcmp(a->mark_of, b->mark_of, a->branch->quantile_count * sizeof *a->mark_of) == 0;
}

static bool fills_only(const fb_pattern *pattern, const int *cells, size_t cell_count)
{
    for (size_t i = 0; i < cell_count; i++)
        if (cells[i] == 0 && mpq_sgn(&pattern->amounts[i]) != 0)
            return false;
    return true;
}

/* Whether cells / scale is a weighted mean of the patterns that have this order. One that fills an
 * empty cell can have no weight, so empty cells need no rows. */
static bool is_in_hull(const fb_patterns *patterns, const fb_pattern *order, const int *cells,
                       int scale)
{
    fb_pool pool = {0};
    mpq_srcptr corners[256];
    size_t count = 0;
    size_t cell_count = fb_cell_of(2 * order->mark_count + 1, 0);
    for (size_t i = 0; i < patterns->count && count < FB_COUNT_OF(corners); i++)
        if (has_same_order(&patterns->items[i], order) &&
            fills_only(&patterns->items[i], cells, cell_count))
            corners[count++] = patterns->items[i].amounts;
    fb_linear_program program = {&pool, count};
    for (size_t i = 0; i < 2 * cell_count; i++) {
        if (cells[i / 2] == 0)
            continue;
        mpq_ptr row = fb_add_row(&program);
        cr_assert_not_null(row);
        for (size_t k = 0; k < count; k++)
            (i % 2 == 0 ? mpq_set : mpq_neg)(&row[k], &corners[k][i / 2]);
        fb_set_fraction(&row[count], i % 2 == 0 ? -cells[i / 2] : cells[i / 2], scale);
    }
    bool is_inside = count > 0 && cddlib_minimise(&program, NULL, NULL);
    fb_pool_free(&pool);
    return is_inside;
}

static bool covers_heads(const listing *self, const fb_branch *branch, const queue *agents)
{
    size_t agent_of[FB_MOST_QUANTILES] = {0};
    unsigned marked = 0;
    for (size_t i = 0; i < branch->quantile_count; i++) {
        cut_of(agents, branch->quantiles[i], &agent_of[i]);
        marked |= 1U << agent_of[i];
    }
    fb_pattern order = {.branch = branch};
    int cells[FB_MOST_CELLS] = {0};
    for (size_t agent = 0; agent < agents->count; agent++) {
        size_t is_marked = marked >> agent & 1;
        cells[fb_cell_of(2 * order.mark_count + is_marked, agents->approves[agent])]++;
        for (size_t i = 0; i < branch->quantile_count; i++)
            order.mark_of[i] = agent_of[i] == agent ? order.mark_count : order.mark_of[i];
        order.mark_count += is_marked;
    }
    return is_in_hull(&self->patterns, &order, cells, 1);
}

static bool covers_shares_in_order(const listing *self, const fb_pattern *order,
                                   const queue *agents)
{
    int cuts[FB_MOST_QUANTILES] = {0};
    size_t agent = 0;
    for (size_t i = 0; i < order->mark_count; i++)
        cuts[order->mark_of[i]] = cut_of(agents, order->branch->quantiles[i], &agent);
    for (size_t mark = 1; mark < order->mark_count; mark++)
        if (cuts[mark - 1] > cuts[mark])
            return false;
    int cells[FB_MOST_CELLS] = {0};
    int parts = PARTS * (int)agents->count;
    size_t mark = 0;
    for (int part = 0; part < parts; part++) {
        while (mark < order->mark_count && cuts[mark] <= part)
            mark++;
        cells[fb_cell_of(2 * mark, agents->approves[part / PARTS])]++;
    }
    return is_in_hull(&self->patterns, order, cells, parts);
}

static bool opens_an_order(const fb_patterns *patterns, size_t index)
{
    return index == 0 || !has_same_order(&patterns->items[index - 1], &patterns->items[index]);
}

static bool covers_shares(const listing *self, const fb_branch *branch, const queue *agents)
{
    for (size_t i = 0; i < self->patterns.count; i++)
        if (self->patterns.items[i].branch == branch && opens_an_order(&self->patterns, i) &&
            covers_shares_in_order(self, &self->patterns.items[i], agents))
            return true;
    return false;
}

static void check_queues(const listing *self, size_t count,
                         bool (*covers)(const listing *, const fb_branch *, const queue *))
{
    queue agents;
    for (size_t code = 0; decode_queue(count, code, &agents); code++) {
        const fb_branch *branch = only_branch(self, agents.size);
        cr_assert(branch == NULL || covers(self, branch, &agents),
                  "no pattern covers queue %zu of %zu agents", code, count);
    }
}

Test(patterns, the_head_counts_cover_every_small_instance)
{
    for (size_t r = 0; r < FB_COUNT_OF(rules); r++)
        for (size_t n = 1; n <= MOST_AGENTS; n++) {
            listing self = {0};
            list_branches(&self, r, n);
            cr_assert(fb_list_fixed_counts(&self.branches, n, 2, &self.patterns));
            check_queues(&self, n, covers_heads);
            free_listing(&self);
        }
}

Test(patterns, the_shares_cover_every_small_instance)
{
    for (size_t r = 0; r < FB_COUNT_OF(rules); r++) {
        listing self = {0};
        list_branches(&self, r, 0);
        cr_assert(fb_list_shares(&self.branches, &self.patterns));
        for (size_t n = 1; n < MOST_AGENTS; n++)
            check_queues(&self, n, covers_shares);
        free_listing(&self);
    }
}

/* Over the shares in the intervals, then 1/n. The first rows are equations, the others are at least
 * 0, and each ends in its right-hand side. */
enum { MOST_UNKNOWNS = FB_CLASS_COUNT * (FB_MOST_QUANTILES + 1) + 1, MOST_ROWS = 32 };
typedef struct {
    double rows[MOST_ROWS][MOST_UNKNOWNS + 1];
    size_t unknowns, equations, count;
} polytope;

static const double NOISE = 1e-9;

static polytope polytope_of(const fb_pattern *order)
{
    const fb_branch *branch = order->branch;
    size_t shares = FB_CLASS_COUNT * (order->mark_count + 1);
    polytope out = {.unknowns = shares, .equations = 1 + branch->quantile_count};
    for (size_t i = 0; i < branch->region.limit_count; i++)
        out.unknowns = branch->region.limits[i].constant > 0 ? shares + 1 : out.unknowns;
    out.count = out.equations + branch->region.limit_count + out.unknowns;
    cr_assert_leq(out.count, MOST_ROWS);
    out.rows[0][MOST_UNKNOWNS] = 1;
    for (size_t k = 0; k < out.unknowns; k++) {
        size_t c = k % FB_CLASS_COUNT;
        out.rows[0][k] = k < shares;
        for (size_t i = 0; k < shares && i < branch->quantile_count; i++) {
            fb_quantile_of quantile = branch->quantiles[i];
            double q = (double)quantile.q.top / (double)quantile.q.bottom;
            out.rows[1 + i][k] =
                (quantile.set >> c & 1) * ((k / FB_CLASS_COUNT <= order->mark_of[i]) - q);
        }
        for (size_t i = 0; i < branch->region.limit_count; i++) {
            const fb_size_limit *limit = &branch->region.limits[i];
            out.rows[out.equations + i][k] =
                (double)(k < shares ? limit->weight[c] : limit->constant);
        }
        out.rows[out.count - 1 - k][k] = 1;
    }
    return out;
}

/* Whether the equations and the rows in `tight` meet in just one point, by Gauss and Jordan. */
static bool solve(const polytope *whole, unsigned tight, double *point)
{
    polytope work = {0};
    for (size_t i = 0; i < whole->count; i++)
        if (i < whole->equations || tight >> (i - whole->equations) & 1)
            memcpy(work.rows[work.count++], whole->rows[i], sizeof whole->rows[i]);
    size_t pivots[MOST_UNKNOWNS] = {0};
    unsigned used = 0;
    for (size_t k = 0; k < whole->unknowns; k++) {
        size_t pivot = 0;
        while (pivot < work.count && (used >> pivot & 1 || fabs(work.rows[pivot][k]) < NOISE))
            pivot++;
        if (pivot == work.count)
            return false;
        pivots[k] = pivot;
        used |= 1U << pivot;
        for (size_t i = 0; i < work.count; i++) {
            double factor = work.rows[i][k] / work.rows[pivot][k];
            for (size_t j = k; i != pivot && factor != 0 && j <= MOST_UNKNOWNS; j++)
                work.rows[i][j] -= factor * work.rows[pivot][j];
        }
    }
    for (size_t k = 0; k < whole->unknowns; k++)
        point[k] = work.rows[pivots[k]][MOST_UNKNOWNS] / work.rows[pivots[k]][k];
    return true;
}

static bool holds_point(const polytope *whole, const double *point)
{
    bool ok = true;
    for (size_t i = 0; i < whole->count; i++) {
        double slack = -whole->rows[i][MOST_UNKNOWNS];
        for (size_t k = 0; k < whole->unknowns; k++)
            slack += whole->rows[i][k] * point[k];
        ok = ok && slack > -NOISE && (i >= whole->equations || slack < NOISE);
    }
    return ok;
}

static bool has_shares(const fb_pattern *pattern, const double *point)
{
    for (size_t k = 0; k < FB_CLASS_COUNT * (pattern->mark_count + 1); k++) {
        size_t cell = fb_cell_of(2 * (k / FB_CLASS_COUNT), k % FB_CLASS_COUNT);
        if (fabs(mpq_get_d(&pattern->amounts[cell]) - point[k]) > NOISE)
            return false;
    }
    return true;
}

/* Marks the patterns that it meets. */
static void check_basic_solutions(const fb_patterns *patterns, const fb_pattern *order,
                                  bool *is_met)
{
    polytope whole = polytope_of(order);
    double point[MOST_UNKNOWNS] = {0};
    for (unsigned tight = 0; tight < 1U << (whole.count - whole.equations); tight++) {
        if ((size_t)__builtin_popcount(tight) + whole.equations != whole.unknowns ||
            !solve(&whole, tight, point) || !holds_point(&whole, point))
            continue;
        bool is_listed = false;
        for (size_t i = 0; i < patterns->count; i++)
            if (has_same_order(&patterns->items[i], order) &&
                has_shares(&patterns->items[i], point))
                is_listed = is_met[i] = true;
        if (!is_listed)
            cr_assert_fail("a vertex of case %zu is missing", order->branch->region.case_number);
    }
}

Test(patterns, the_shares_are_the_basic_feasible_solutions)
{
    for (size_t r = 0; r < FB_COUNT_OF(rules); r++) {
        listing self = {0};
        fb_patterns orders = {0};
        list_branches(&self, r, 0);
        cr_assert(fb_list_shares(&self.branches, &self.patterns));
        cr_assert(fb_list_orders(&self.branches, false, &orders));
        bool *is_met = fb_arena_allocate(&self.arena, self.patterns.count, sizeof *is_met);
        cr_assert_not_null(is_met);
        for (size_t i = 0; i < orders.count; i++)
            check_basic_solutions(&self.patterns, &orders.items[i], is_met);
        for (size_t i = 0; i < self.patterns.count; i++)
            cr_assert(is_met[i], "pattern %zu of rule %zu is no vertex", i, r);
        fb_pool_free(&orders.pool);
        free_listing(&self);
    }
}
