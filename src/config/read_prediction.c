#include "config/read_prediction.h"

#include "config/read_distribution.h"
#include "formats/fields.h"
#include "solvers/optimum.h"

#include <stdio.h>

#define EXAMPLE "{error: [0, 0.5, 1], of: max/max}"

/* An objective alone is in the first variant. */
static bool parse_measure(const char *text, fb_measure *measure)
{
    return strchr(text, '/') == NULL ? fb_parse_objective(text, &measure->objective)
                                     : fb_parse_measure(text, measure);
}

static bool read_moved_optimum(fb_sweep *sweep, const fb_node *node, fb_population *population)
{
    fb_predictor *predictor = &population->predictor;
    const fb_node *of = fb_field(node, "of");
    const char *text = "";
    predictor->kind = fb_field(node, "error") != NULL ? FB_WITH_ERROR : FB_AT_DISTANCE;
    predictor->of = fb_measure_at(sweep->experiment, 0);
    if (of != NULL &&
        !(fb_read_text(of, &text) && fb_at_node(of, parse_measure(text, &predictor->of))))
        return false;
    char name[32 + sizeof(fb_objective_name)];
    snprintf(name, sizeof name, "%s/%s", fb_variant_name(predictor->of.variant),
             fb_name_of_objective(predictor->of.objective).text);
    return fb_at_node(node, fb_check_solvable(fb_population_spec(population), predictor->of)) &&
           fb_sweep_number(sweep, node, predictor->kind == FB_WITH_ERROR ? "error" : "distance",
                           FB_NOT_NEGATIVE, &predictor->amount) &&
           fb_sweep_note(sweep, "of", name);
}

bool fb_read_scenario_prediction(fb_sweep *sweep, const fb_node *scenario,
                                 fb_population *population)
{
    static const char *const keys[] = {"error", "distance", "positions", "of"};
    const fb_node *node = fb_field(scenario, "prediction");
    if (node == NULL)
        return true;
    if (!fb_check_keys(node, EXAMPLE, keys, FB_COUNT_OF(keys)))
        return false;
    bool is_drawn = fb_field(node, "positions") != NULL;
    int kinds = is_drawn + (fb_field(node, "error") != NULL) + (fb_field(node, "distance") != NULL);
    if (kinds != 1 || (is_drawn && fb_field(node, "of") != NULL))
        return fb_fail_at(node->where, "a prediction has 'error' or 'distance', with 'of' if you "
                                       "like, or else 'positions'; write one such as " EXAMPLE);
    population->model.has_prediction = true;
    population->predictor.kind = FB_DRAWN_APART;
    size_t outer = fb_sweep_enter(sweep, "prediction");
    bool ok = is_drawn
                  ? (population->predictor.positions =
                         fb_read_distribution(sweep, node, "positions", FB_OF_POSITIONS)) != NULL
                  : read_moved_optimum(sweep, node, population);
    fb_sweep_leave(sweep, outer);
    return ok;
}
