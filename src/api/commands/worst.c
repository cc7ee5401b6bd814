#include "api/search_options.h"
#include "notation/read_objective.h"
#include "render/evaluation.h"
#include "render/figures/single_figure.h"
#include "render/search_output.h"
#include "support/caller.h"
#include "support/exact_number.h"
#include "support/output.h"

enum { AGENTS = FB_SEARCH_OPTION_COUNT, OBJECTIVE, BOUND, PLOT, WIDTH, AXIS };
enum { MOST_SEARCHES = 10000 };
#define EFFORT_WITHOUT_CODE 0.15

/* One search for each mechanism, variant and number of agents, the last varying fastest. */
typedef struct {
    const fb_search_options *options;
    double *sizes;
    size_t size_count, count;
    fb_worst_request *jobs;
    fb_worst_found *found;
} series;

/* "7", or "3..12" for all from 3 to 12. */
static bool add_sizes(fb_arena *arena, const char *text, series *self)
{
    const char *dots = strstr(text, "..");
    const char *start = dots == NULL ? text : fb_arena_string(arena, text, (size_t)(dots - text));
    uint64_t first = 0;
    uint64_t last = 0;
    if (start == NULL || !fb_parse_whole(start, 1, FB_MAX_AGENTS, &first) ||
        !fb_parse_whole(dots == NULL ? text : dots + 2, first, FB_MAX_AGENTS, &last))
        return false;
    if (self->size_count + last - first >= MOST_SEARCHES)
        return fb_fail_input("this is more than %d searches; list fewer numbers", MOST_SEARCHES);
    for (uint64_t size = first; size <= last; size++) {
        size_t place = 0;
        while (place < self->size_count && self->sizes[place] != (double)size)
            place++;
        if (place == self->size_count &&
            fb_arena_push(arena, &self->sizes, &self->size_count, sizeof(double)) == NULL)
            return false;
        self->sizes[place] = (double)size;
    }
    return true;
}

static bool read_sizes(fb_request *request, series *self)
{
    fb_words list;
    if (!fb_require_option(request, AGENTS) || !fb_option_list(request, AGENTS, &list))
        return false;
    for (size_t i = 0; i < list.count; i++) {
        if (i > 0 && strlen(list.items[i]) == 3 && list.items[i][0] == '0')
            return fb_fail_input("--agents: a comma parts numbers; write thousands as 10000");
        if (!add_sizes(&request->arena, list.items[i], self))
            return fb_in_option(request, AGENTS, false);
    }
    return true;
}

/* Only a user's code can hide its worst case in a narrow corner. */
static double effort_for(const fb_request *request, const fb_search_options *options,
                         const fb_hosted *mechanism)
{
    return fb_is_given(request, FB_SEARCH_EFFORT) || mechanism->host->is_users_code
               ? options->effort
               : EFFORT_WITHOUT_CODE;
}

static bool plan(fb_request *request, series *self)
{
    const fb_search_options *options = self->options;
    fb_objective objective;
    double bound = 0;
    if (!read_sizes(request, self) ||
        !fb_in_option(request, OBJECTIVE,
                      fb_open_objective(fb_option_text(request, OBJECTIVE), &objective)) ||
        (fb_is_given(request, BOUND) &&
         !fb_in_option(request, BOUND, fb_parse_bound(fb_option_text(request, BOUND), &bound))))
        return false;
    self->count = options->mechanism_count * options->variant_count * self->size_count;
    if (self->count > MOST_SEARCHES)
        return fb_fail_input("this is more than %d searches; ask for fewer", MOST_SEARCHES);
    self->jobs = fb_arena_allocate(&request->arena, self->count, sizeof *self->jobs);
    self->found = fb_arena_allocate(&request->arena, self->count, sizeof *self->found);
    for (size_t i = 0; self->jobs != NULL && i < self->count; i++) {
        size_t curve = i / self->size_count;
        fb_hosted *mechanism = &options->mechanisms[curve / options->variant_count];
        mechanism->own_bound = bound > 0 ? bound : mechanism->own_bound;
        self->jobs[i] =
            (fb_worst_request){mechanism,
                               {options->variants[curve % options->variant_count], objective},
                               (size_t)self->sizes[i % self->size_count],
                               options->shape,
                               options->seed,
                               effort_for(request, options, mechanism),
                               options->threads};
        if (!fb_check_worst(&self->jobs[i]))
            return false;
    }
    return self->jobs != NULL && self->found != NULL;
}

static bool draw_witness(const fb_worst_request *job, const fb_sketch *sketch, fb_figure_look look,
                         const char *path)
{
    fb_profile profile = fb_sketch_profile(sketch);
    fb_trial trial = {.profile = &profile,
                      .mechanisms = job->mechanism,
                      .mechanism_count = 1,
                      .measures = &job->measure,
                      .measure_count = 1};
    bool ok = fb_trial_run(&trial) && fb_draw_trial(&trial, look, path);
    fb_trial_free(&trial);
    return ok;
}

static bool draw_against_sizes(fb_arena *arena, const series *self, fb_figure_look look,
                               const char *path)
{
    const fb_search_options *options = self->options;
    fb_experiment like = {.model = options->shape.model,
                          .mechanisms = options->mechanisms,
                          .mechanism_count = options->mechanism_count,
                          .objectives = {self->jobs[0].measure.objective},
                          .variant_count = options->variant_count,
                          .objective_count = 1};
    memcpy(like.variants, options->variants, sizeof like.variants);
    fb_selection curves;
    if (!fb_start_curves(arena, &like, "the worst found",
                         (fb_axis){"agents.count", self->sizes, self->size_count, 1}, &curves))
        return false;
    for (size_t i = 0; i < self->count; i++) {
        size_t curve = i / self->size_count;
        *fb_series_of(&curves.results, i % self->size_count, curve / options->variant_count,
                      curve % options->variant_count)
             .summary = (fb_summary){.samples = 1, .max = self->found[i].ratio.value};
    }
    return fb_draw_curves(&curves, look, path);
}

static bool report(const series *self, size_t worst, fb_result *result)
{
    fb_text table = {0};
    for (size_t i = 0; i < self->count; i++) {
        fb_text row = {0};
        fb_write_worst_row(&row, &self->jobs[i], &self->found[i]);
        fb_add_csv_rows(&table, &row);
        result->has_finding |=
            fb_exceeds_bound(self->found[i].ratio.value, fb_bound_for(&self->jobs[i]));
    }
    if (self->options->format == FB_TABLE_CSV) {
        fb_text_add(&result->text, fb_text_string(&table));
    } else {
        if (self->count > 1)
            fb_write_worst_overview(&result->text, self->jobs, self->found, self->count);
        fb_limit limit;
        fb_find_limit(&result->arena, &self->jobs[worst], &self->found[worst].witness, &limit);
        fb_write_worst(&result->text, &self->jobs[worst], &self->found[worst], &limit);
    }
    return fb_files_add(&result->files, "worst.csv", &table);
}

static bool search(fb_request *request, const fb_search_options *options, fb_result *result)
{
    const char *plot = fb_option_text(request, PLOT);
    series self = {options};
    fb_figure_look look;
    if (!plan(request, &self) || !fb_option_look(request, PLOT, WIDTH, &look) ||
        !fb_check_apart(plot, options->out) || (plot != NULL && !fb_check_figure_path(plot)))
        return false;
    double effort = 0;
    for (size_t i = 0; i < self.count; i++)
        effort += self.jobs[i].effort;
    fb_warn_of_long_search(effort, options->threads);
    size_t worst = 0;
    for (size_t i = 0; i < self.count; i++) {
        fb_begin_part(i, self.count);
        if (!fb_search_worst(&request->arena, &self.jobs[i], &self.found[i]))
            return false;
        worst = self.found[i].ratio.value > self.found[worst].ratio.value ? i : worst;
    }
    if (!fb_keep_witness(options, "witness.yaml", &self.found[worst].witness, result))
        return false;
    bool is_drawn = plot == NULL ||
                    (self.size_count > 1
                         ? draw_against_sizes(&request->arena, &self, look, plot)
                         : draw_witness(&self.jobs[worst], &self.found[worst].witness, look, plot));
    return is_drawn && report(&self, worst, result);
}

static bool run(fb_request *request, fb_result *result)
{
    return fb_run_search(request, search, result);
}

const fb_command fb_command_worst = {
    .info =
        {.name = "worst",
         .usage = "-m MECH... --agents N [--out FILE] [OPTIONS]",
         .summary =
             "Search for the instance on which a mechanism's ratio is largest.\n"
             "The result is a lower bound. Exits 1 if it exceeds a claimed bound or --bound.\n"
             "Without --effort, built-ins and rule files get 0.15.",
         .example =
             "facbench worst -m conditional-median --agents 7 --objective max --out worst.yaml"},
    .options = {FB_SEARCH_OPTIONS,
                [AGENTS] = {"agents", "N", "the number of agents, or several: 3..12 or 5,11,21",
                            .repeats = true},
                [OBJECTIVE] = {"objective", "O", FB_OBJECTIVE_HELP, "social"},
                [BOUND] = {"bound", "R", "exit 1 above this ratio"},
                [PLOT] = {"plot", "FILE",
                          "draw the instance, or the ratio against n: .pdf, .png, .svg or .tex"},
                [WIDTH] = FB_WIDTH_OPTION, [AXIS] = FB_AXIS_OPTION},
    .run = run,
};
