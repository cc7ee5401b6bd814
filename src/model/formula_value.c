#include "model/formula_value.h"
#include "expression/evaluate.h"
#include "model/weights.h"
#include "support/number.h"

typedef struct {
    fb_row_evaluator agents;
    fb_instance *instance;
    const double *costs;
    double length;

    fb_real aggregates[FB_MOST_AGGREGATES];
    fb_fault faults[FB_MOST_AGGREGATES]; /* which count only where the value is used */
} valuer;

/* What an aggregate goes over: a value and a weight for each agent of its set. */
typedef struct {
    double *values;
    const double *weights; /* NULL if all are 1 */
    size_t count;
    double weight;
    double magnitude, total_magnitude; /* the largest, and by weight; a value of 0 is exact */
} column;

static inline fb_real cost_of(const valuer *self, size_t agent)
{
    return (fb_real){self->costs[agent], self->costs[agent] + self->length};
}

static fb_real word_value(fb_evaluator *evaluator, const fb_expression *word)
{
    const valuer *self = (valuer *)evaluator;
    switch (word->word.name) {
    case FB_WORD_COST:
        return cost_of(self, self->agents.row);
    case FB_WORD_WEIGHT:
        return fb_real_of(self->instance->weights == NULL
                              ? 1
                              : self->instance->weights_of_each[self->agents.row]);
    case FB_WORD_SET_SIZE:
        return fb_real_of(fb_weight_of_set(self->instance, word->word.set));
    default:
        if (self->faults[word->word.index].kind != FB_NO_FAULT)
            return fb_note_fault(evaluator, self->faults[word->word.index].kind,
                                 self->faults[word->word.index].part);
        return self->aggregates[word->word.index];
    }
}

static void word_values(fb_row_evaluator *agents, const fb_expression *word, fb_rows rows,
                        fb_real *values)
{
    if (word->word.name == FB_WORD_COST) {
        for (size_t i = 0; i < rows.count; i++)
            values[i] = cost_of((valuer *)agents, rows.first + i);
        return;
    }
    for (size_t i = 0; i < rows.count; i++) {
        agents->row = rows.first + i;
        values[i] = word_value(&agents->evaluator, word);
    }
}

static inline double weight_at(const double *weights, size_t index)
{
    return weights == NULL ? 1 : weights[index];
}

static column with_agents(valuer *self, column own, const fb_expression *each, fb_rows rows)
{
    fb_instance *instance = self->instance;
    fb_real reals[FB_MOST_ROWS];
    fb_real_values(&self->agents, each, rows, reals);
    for (size_t i = 0; i < rows.count; i++) {
        fb_real real = fb_sign_of(reals[i]) == 0 ? (fb_real){0, 0} : reals[i];
        if (own.weights != NULL)
            instance->member_weights[own.count] = instance->weights[rows.first + i];
        own.total_magnitude += weight_at(own.weights, own.count) * real.magnitude;
        own.values[own.count++] = real.value;
        own.magnitude = fb_larger(own.magnitude, real.magnitude);
    }
    return own;
}

static column column_of(valuer *self, const fb_expression *aggregate)
{
    fb_instance *instance = self->instance;
    const fb_expression *each = fb_part(aggregate, aggregate->count - 1);
    fb_set set = aggregate->word.set;
    column own = {instance->spare, instance->member_weights, 0, fb_weight_of_set(instance, set), 0};
    for (size_t c = 0, end = 0; c < FB_CLASS_COUNT; c++) {
        size_t first = end;
        for (end += instance->size[c]; set >> c & 1 && first < end; first += FB_MOST_ROWS)
            own = with_agents(
                self, own, each,
                (fb_rows){first, end - first < FB_MOST_ROWS ? end - first : FB_MOST_ROWS});
    }
    return own;
}

static void sort_column(fb_instance *instance, column *own)
{
    if (own->weights == NULL) {
        fb_sort(own->values, own->count);
        return;
    }
    fb_sort_pairs(own->values, own->weights, own->count, instance->pair_scratch[0],
                  instance->pair_scratch[1]);
    own->values = instance->pair_scratch[0];
    own->weights = instance->pair_scratch[1];
}

double fb_sum_of_largest(fb_instance *instance, double *values, const double *weights, size_t count,
                         double wanted)
{
    double total = 0;
    if (weights == NULL && wanted == floor(wanted) && wanted >= 1 && wanted <= (double)count) {
        size_t first = count - (size_t)wanted;
        fb_select(values, count, first, NULL, NULL);
        for (size_t i = first; i < count; i++)
            total += values[i];
        return total;
    }
    column own = {values, weights, count};
    sort_column(instance, &own);
    for (size_t i = count; i > 0 && wanted > 0; i--) {
        double taken = fb_smaller(weight_at(own.weights, i - 1), wanted);
        total += taken * own.values[i - 1];
        wanted -= taken;
    }
    return total;
}

static double total_of(column own)
{
    double total = 0;
    for (size_t i = 0; i < own.count; i++)
        total += weight_at(own.weights, i) * own.values[i];
    return total;
}

/* Without weights, one logarithm serves a product of many values. NaN if one is negative. */
static double geomean_of(column own)
{
    const double far_from_one = 1e100;
    double logarithm = 0;
    double product = 1;
    for (size_t i = 0; i < own.count; i++) {
        double value = own.values[i];
        if (own.weights == NULL && value > 1 / far_from_one && value < far_from_one)
            product *= value;
        else
            logarithm += weight_at(own.weights, i) * log(value);
        if (product > far_from_one || product < 1 / far_from_one) {
            logarithm += log(product);
            product = 1;
        }
    }
    return exp((logarithm + log(product)) / own.weight);
}

/* Half the mean difference of two agents, over the mean. Each gap counts for the pairs across it.
 */
static fb_real gini_of(fb_instance *instance, column own)
{
    sort_column(instance, &own);
    double differences = 0;
    double before = 0;
    for (size_t i = 1; i < own.count; i++) {
        before += weight_at(own.weights, i - 1);
        differences += before * (own.weight - before) * (own.values[i] - own.values[i - 1]);
    }
    double total = total_of(own);
    if (own.values[0] < 0 || total == 0)
        return (fb_real){own.values[0] < 0 ? NAN : 0, 0};
    return (fb_real){differences / (own.weight * total), own.total_magnitude / total};
}

static double extreme_of(column own, bool is_largest)
{
    double extreme = own.values[0];
    for (size_t i = 1; i < own.count; i++)
        extreme =
            is_largest ? fb_larger(extreme, own.values[i]) : fb_smaller(extreme, own.values[i]);
    return extreme;
}

static fb_real aggregate_value(valuer *self, const fb_expression *aggregate)
{
    unsigned name = aggregate->word.name;
    double wanted = name == FB_WORD_TOP
                        ? fb_real_value(&self->agents.evaluator, fb_part(aggregate, 0)).value
                        : 0;
    column own = column_of(self, aggregate);
    if (self->agents.evaluator.fault.kind != FB_NO_FAULT)
        return (fb_real){NAN, 0};
    if (name == FB_WORD_SUM)
        return (fb_real){total_of(own), own.total_magnitude};
    if (name == FB_WORD_TOP)
        return (fb_real){wanted < 0 ? NAN
                                    : fb_sum_of_largest(self->instance, own.values, own.weights,
                                                        own.count, wanted),
                         fb_smaller(own.magnitude * wanted, own.total_magnitude)};
    if (own.count == 0)
        return fb_note_fault(&self->agents.evaluator, FB_EMPTY_SET, aggregate);
    if (name == FB_WORD_MEAN)
        return (fb_real){total_of(own) / own.weight, own.total_magnitude / own.weight};
    if (name == FB_WORD_GEOMEAN)
        return fb_real_of(geomean_of(own));
    if (name == FB_WORD_GINI)
        return gini_of(self->instance, own);
    return (fb_real){extreme_of(own, name == FB_WORD_LARGEST), own.magnitude};
}

double fb_formula_value(const fb_objective_formula *formula, fb_instance *instance,
                        const double *costs, double length)
{
    valuer self;
    self.instance = instance;
    self.costs = costs;
    self.length = length;
    self.agents = (fb_row_evaluator){.words = word_values};
    for (size_t i = 0; i < formula->aggregate_count; i++) {
        self.agents.evaluator = (fb_evaluator){word_value};
        self.aggregates[i] = aggregate_value(&self, formula->aggregates[i]);
        if (!isfinite(self.aggregates[i].value))
            fb_note_fault(&self.agents.evaluator, FB_UNDEFINED, formula->aggregates[i]);
        self.faults[i] = self.agents.evaluator.fault;
    }
    self.agents.evaluator = (fb_evaluator){word_value};
    fb_real real = fb_real_value(&self.agents.evaluator, formula->value);
    if (self.agents.evaluator.fault.kind != FB_NO_FAULT)
        fb_fail_with_fault(self.agents.evaluator.fault);
    else if (fb_sign_of(real) < 0)
        fb_fail_at(formula->value->where, "this has the negative value %s, which gives no ratio",
                   fb_exact_digits(real.value).text);
    else
        return fb_sign_of(real) == 0 ? 0 : real.value;
    return NAN;
}
