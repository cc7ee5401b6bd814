#include "sampling/predictor.h"

#include "model/weights.h"
#include "solvers/optimum.h"
#include "solvers/plain_value.h"

double fb_unit_of_error(const fb_instance *instance, const fb_problem *problem, double optimum)
{
    if (problem->objective.kind == FB_OBJECTIVE_NORM)
        return optimum /
               pow(fb_weight_of_set(instance, FB_EVERYONE), 1 / problem->objective.amount);
    bool is_sum = !problem->is_max && problem->formula == NULL;
    return is_sum ? optimum / fb_counted_weight(instance, problem) : optimum;
}

static bool draw_apart(const fb_distribution *positions, fb_stream *stream, fb_instance *instance)
{
    double *ys = fb_ys_of_prediction(instance);
    fb_draw_positions(positions, stream, instance->prediction, ys, instance->model.facilities);
    fb_wrap_positions(&instance->model, instance->prediction, ys, instance->model.facilities);
    for (size_t i = 0; i < instance->model.facilities; i++)
        if (!fb_check_within(&instance->model, fb_position_in(instance->prediction, ys, i))) {
            fb_error_prepend("the predicted ");
            return false;
        }
    return true;
}

bool fb_predict(const fb_predictor *predictor, const fb_problem *problem, fb_stream *stream,
                fb_instance *instance)
{
    if (predictor->kind == FB_AS_GIVEN || predictor->kind == FB_DRAWN_APART)
        return predictor->kind == FB_AS_GIVEN || draw_apart(predictor->positions, stream, instance);
    memset(instance->prediction, 0, sizeof instance->prediction); /* a failure shows it */
    double unit = fb_unit_of_error(instance, problem, fb_find_optimum(instance, problem).value);
    if (!fb_check_value(instance, unit))
        return false;
    double distance = predictor->amount * (predictor->kind == FB_WITH_ERROR ? unit : 1);
    fb_layout best = fb_optimal_layout(instance, problem);
    for (size_t i = 0; i < best.count; i++)
        fb_put_position(instance->prediction, fb_ys_of_prediction(instance), i,
                        fb_moved(&instance->model, FB_POSITION_OF(best.at[i]), distance,
                                 fb_stream_unit(stream)));
    return true;
}

uint64_t fb_key_with_predictor(uint64_t key, const fb_predictor *predictor)
{
    if (predictor->kind == FB_AS_GIVEN)
        return key;
    key = fb_key_with_numbers(fb_key_with(key, predictor->kind), &predictor->amount, 1);
    return predictor->kind == FB_DRAWN_APART
               ? fb_key_with_distribution(key, predictor->positions)
               : fb_key_with_text(fb_key_with(key, predictor->of.variant),
                                  fb_name_of_objective(predictor->of.objective).text);
}
