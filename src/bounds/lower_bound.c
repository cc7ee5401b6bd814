#include "bounds/lower_bound.h"

#include "bounds/pruning.h"
#include "bounds/setup_moves.h"
#include "bounds/solver_program.h"
#include "model/graph.h"
#include "support/number.h"

#include <math.h>

#define ROUND_WORK 8e9 /* at an effort of 1 */
#define PRUNING_WORK 4e9
enum { CLIMBERS = 128, LOTTERY_CLIMBERS = 48, RETREATS = 3 };

static bool check_model(const fb_model_spec *model)
{
    if (model->facilities > 2 || !fb_has_sites(*model))
        return fb_fail_input(
            "lower bounds cover one or two facilities on distinct or shared sites, not %s",
            fb_name_of_model(*model).text);
    if (!fb_is_on_line(model) && model->space != FB_SPACE_CIRCLE && model->graph == NULL)
        return fb_fail_input("%s distances are no fractions; use the line, the circle or a graph",
                             fb_space_of(model)->phrase);
    const fb_graph *graph = model->graph;
    if (graph != NULL && (graph->node_count < 2 || graph->node_count > FB_SETTING_NODES ||
                          graph->edge_count > FB_SETTING_EDGES))
        return fb_fail_input(
            "the graph has %zu nodes and %zu edges; use from 2 to %d nodes, and at most %d edges",
            graph->node_count, graph->edge_count, FB_SETTING_NODES, FB_SETTING_EDGES);
    return graph == NULL || graph->parts > 0 ||
           fb_fail_input("the graph's lengths have too many digits for a proof; round them");
}

/* Striking alone is fast, and needs no solver. In the classic models its finest finds have small
 * groups between the sites. */
static fb_climb striking_climb(const fb_bound_request *request)
{
    const fb_demands *demands = &request->demands;
    bool is_wide = !fb_is_bare_line(&demands->model) || demands->target_count > 1 ||
                   demands->lie != FB_LIE_POSITION;
    return (fb_climb){
        .family = {demands, request->classes, request->agents, .is_wide = is_wide, .nudge = 1},
        .most_profiles = {7000, 17000, 70000},
        .thoroughness = FB_ONLY_STRIKING,
        .climbers = (size_t)ceil(CLIMBERS * sqrt(request->effort)),
        .work = ROUND_WORK * request->effort,
        .seed = request->seed,
        .threads = request->threads,
        .share = 0.85};
}

static fb_climb complete_climb(const fb_bound_request *request)
{
    fb_climb climb = striking_climb(request);
    climb.family.is_wide = true;
    climb.thoroughness = FB_WITH_SOLVER;
    climb.most_profiles[2] = 30000;
    climb.work *= 0.6;
    climb.share = 0.6;
    return climb;
}

/* Floating point cannot tell the finest nudge from none. */
static fb_climb lottery_climb(const fb_bound_request *request)
{
    fb_climb climb = striking_climb(request);
    size_t least = request->demands.model.space == FB_SPACE_CIRCLE ? 200 : 90;
    climb.family.is_wide = true;
    climb.family.nudge = 10;
    climb.work /= 2;
    climb.climbers = (size_t)ceil(LOTTERY_CLIMBERS * sqrt(request->effort));
    for (size_t round = 0; round < FB_CLIMB_ROUNDS; round++)
        climb.most_profiles[round] =
            (size_t)((double)(least << round) * fmax(1, sqrt(request->effort)));
    return climb;
}

static bool simplify(const fb_climb *climb, fb_workbench *bench, fb_summit *summit)
{
    fb_setup simpler;
    for (size_t step = 0; fb_next_simpler_setup(&climb->family, &summit->setup, &step, &simpler);) {
        int32_t ratio = 0;
        if (!fb_rate_setup(climb, &simpler, summit->ratio, summit->ratio, bench, &ratio))
            return false;
        summit->setup = ratio > 0 ? simpler : summit->setup;
        step = ratio > 0 ? 0 : step;
    }
    return true;
}

static bool write_bound(const fb_bound_request *request, const fb_climb *climb, fb_workbench *bench,
                        fb_lower_bound *found)
{
    fb_arena arena = {0};
    fb_grid *grid = &bench->grid;
    double ratio = (double)found->summit.ratio / FB_RATIO_UNIT;
    fb_digits text = fb_exact_digits(ratio);
    fb_pruning pruning = {&bench->choices, climb->thoroughness, ratio, request->seed,
                          PRUNING_WORK * fmin(request->effort, 10)};
    fb_profile_list kept;
    fb_best_lottery best;
    bool ok = fb_domain_of_setup(&climb->family, &found->summit.setup, &arena, &grid->domain) &&
              fb_grid_lay_out(grid);
    if (request->demands.has_lotteries) {
        ok = ok && fb_find_best_lottery(&arena, grid, true, &best) &&
             fb_write_lottery_bound(grid, text.text, &best, &found->bound);
    } else {
        ok = ok && fb_prepare_choices(&bench->choices, grid) &&
             fb_prune_profiles(&arena, &pruning, &kept) &&
             fb_write_deterministic_bound(grid, text.text, kept, &found->bound);
    }
    fb_arena_free(&arena);
    return ok;
}

/* An argument without cases is easier to follow. */
static bool prefer_striking(fb_climb *climb, fb_workbench *bench, const fb_summit *summit)
{
    fb_climb striking = *climb;
    int32_t ratio = 0;
    striking.thoroughness = FB_ONLY_STRIKING;
    if (!fb_rate_setup(&striking, &summit->setup, summit->ratio, summit->ratio, bench, &ratio))
        return false;
    *climb = ratio > 0 ? striking : *climb;
    return true;
}

/* A formula is rounded in the search, so a ratio that it meets exactly may fail the check. */
static bool prove(const fb_bound_request *request, fb_climb climb, fb_lower_bound *found)
{
    fb_workbench *bench = fb_new_workbench();
    fb_climb plainest = climb;
    bool ok = bench != NULL && prefer_striking(&plainest, bench, &found->summit) &&
              simplify(&plainest, bench, &found->summit) &&
              write_bound(request, &climb, bench, found);
    for (size_t i = 0; ok && !found->bound.argument.is_valid && i < RETREATS &&
                       found->summit.ratio > FB_RATIO_UNIT;
         i++) {
        found->summit.ratio -= FB_RATIO_UNIT / 100;
        ok = write_bound(request, &climb, bench, found);
    }
    fb_workbench_free(bench);
    return ok && (found->bound.argument.is_valid ||
                  fb_fail_system("the search's proof does not verify; try another --seed"));
}

bool fb_search_lower_bound(const fb_bound_request *request, fb_lower_bound *found)
{
    bool has_lotteries = request->demands.has_lotteries;
    if (!check_model(&request->demands.model) ||
        (has_lotteries && !fb_require_solver(&fb_lp_program, "--lotteries")))
        return false;
    found->was_complete = has_lotteries || fb_has_solver(&fb_sat_program);
    fb_climb climb = has_lotteries ? lottery_climb(request) : striking_climb(request);
    if (found->was_complete && !has_lotteries) {
        climb.work /= 4;
        climb.share = 0.25;
        if (!fb_climb_setups(&climb, &found->summit))
            return false;
        climb = complete_climb(request);
    }
    return (found->summit.ratio == FB_HIGHEST_RATIO || fb_climb_setups(&climb, &found->summit)) &&
           prove(request, climb, found);
}
