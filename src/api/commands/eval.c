#include "api/evaluate.h"
#include "api/inputs.h"
#include "api/model_options.h"
#include "api/options.h"
#include "config/instance_file.h"
#include "mechanisms/claims.h"
#include "mechanisms/registry.h"
#include "notation/read_objective.h"
#include "render/evaluation.h"

enum { MECHANISM, VARIANT, OBJECTIVE, FORMAT, PLOT, WIDTH, AXIS, TRUST, KEEP_FIGURE };
enum { AS_TABLE, AS_CSV, AS_GAINS, AS_OUTCOMES };
#define MOST_UNASKED_STEPS 1e9

static bool read_measures(fb_request *request, fb_trial *trial)
{
    fb_words variants;
    fb_words objectives;
    if (!fb_option_list(request, VARIANT, &variants) ||
        !fb_option_objectives(request, OBJECTIVE, &trial->profile->model, &objectives))
        return false;
    trial->measure_count = variants.count * objectives.count;
    fb_measure *measures =
        fb_arena_allocate(&request->arena, trial->measure_count, sizeof *measures);
    trial->measures = measures;
    for (size_t i = 0; measures != NULL && i < trial->measure_count; i++)
        if (!fb_in_option(
                request, VARIANT,
                fb_parse_variant(variants.items[i / objectives.count], &measures[i].variant)) ||
            !fb_in_option(
                request, OBJECTIVE,
                fb_open_objective(objectives.items[i % objectives.count], &measures[i].objective)))
            return false;
    return measures != NULL;
}

/* Whether `eval` shows a built-in unasked. */
static bool is_shown(size_t built_in, const fb_hosted *mechanism, const fb_profile *profile)
{
    const fb_model_spec *model = &profile->model;
    const fb_mechanism *definition = mechanism->definition;
    const fb_compiled_rule *rule =
        mechanism->rule == NULL ? NULL : &mechanism->compiled_rules[model->facilities];
    fb_instance_spec spec = {*model, .agents = fb_profile_agents(profile)};
    if (!fb_serves(definition, *model) || !fb_check_serves_space(mechanism, &spec) ||
        (rule != NULL && !fb_check_rule_applies(rule, model)))
        return false;
    if (model->is_obnoxious || fb_is_for_obnoxious(mechanism->rule))
        return model->is_obnoxious && (fb_is_for_obnoxious(mechanism->rule) ||
                                       fb_built_ins[built_in] == &fb_built_in_optimal);
    if (model->facilities == FB_USUAL_MODEL.facilities &&
        model->placement == FB_USUAL_MODEL.placement)
        return built_in < FB_USUAL_BUILT_INS ||
               (rule != NULL && rule->words >> FB_WORD_PREDICTION & 1);
    return fb_has_sites(*model) ||
           pow((double)profile->group_count, definition->lottery_power + 1) <= MOST_UNASKED_STEPS;
}

/* `mechanisms` has room for those given and all built-ins. */
static bool open_mechanisms(fb_request *request, fb_hosted *mechanisms, fb_trial *trial)
{
    const fb_mechanism_sources *given = &request->mechanisms;
    for (size_t i = 0; i < (given->count > 0 ? given->count : fb_built_in_count); i++) {
        fb_mechanism_source source =
            given->count > 0 ? given->items[i] : (fb_mechanism_source){fb_built_ins[i]->name};
        fb_hosted *opened = &mechanisms[trial->mechanism_count];
        if (!fb_open_source(&request->arena, &source, opened))
            return fb_in_option(request, MECHANISM, false);
        trial->mechanism_count += given->count > 0 || is_shown(i, opened, trial->profile);
    }
    return true;
}

static bool report(const fb_trial *trial, size_t format, fb_result *result)
{
    static const struct {
        const char *name;
        void (*write)(fb_text *out, const fb_trial *trial, fb_table_format format);
    } tables[] = {[AS_CSV] = {"eval.csv", fb_write_trial},
                  [AS_GAINS] = {"gains.csv", fb_write_gains},
                  [AS_OUTCOMES] = {"outcomes.csv", fb_write_outcomes}};
    result->has_finding = trial->exceeds_bound;
    if (format == AS_TABLE)
        fb_write_trial(&result->text, trial, FB_TABLE_TEXT);
    for (size_t i = AS_CSV; i < FB_COUNT_OF(tables); i++) {
        fb_text table = {0};
        tables[i].write(&table, trial, FB_TABLE_CSV);
        if (i == format)
            fb_text_add(&result->text, fb_text_string(&table));
        if (!fb_files_add(&result->files, tables[i].name, &table))
            return false;
    }
    return true;
}

static bool evaluate(const fb_request *request, fb_trial *trial, fb_result *result)
{
    const char *plot = fb_option_text(request, PLOT);
    fb_figure_look look;
    if (!fb_option_look(request, PLOT, WIDTH, &look) ||
        (plot != NULL && !fb_check_figure_path(plot)))
        return false;
    if (!fb_trial_run(trial) || !fb_may_continue())
        return false;
    return (plot == NULL || fb_draw_trial(trial, look, plot)) &&
           (!fb_is_given(request, KEEP_FIGURE) ||
            fb_keep_trial_figure(trial, look.width, &result->files));
}

static bool run(fb_request *request, fb_result *result)
{
    static const char *const formats[] = {
        [AS_TABLE] = "table", [AS_CSV] = "csv", [AS_GAINS] = "gains", [AS_OUTCOMES] = "outcomes"};
    size_t count = request->mechanisms.count + fb_built_in_count;
    fb_hosted *mechanisms = fb_arena_allocate(&result->arena, count, sizeof *mechanisms);
    if (mechanisms == NULL)
        return false;
    size_t format = AS_TABLE;
    fb_profile profile;
    fb_trial trial = {.profile = &profile, .mechanisms = mechanisms};
    bool ok = fb_option_choice(request, FORMAT, formats, FB_COUNT_OF(formats), &format);
    const fb_node *root = ok ? fb_input_tree(&request->inputs[0], &result->arena) : NULL;
    ok = root != NULL && fb_read_instance(&result->arena, root, &profile);
    ok = ok && read_measures(request, &trial) && open_mechanisms(request, mechanisms, &trial);
    ok = ok && evaluate(request, &trial, result);
    ok = ok && report(&trial, format, result);
    fb_trial_free(&trial);
    for (size_t i = 0; i < count; i++)
        fb_hosted_unload(&mechanisms[i]);
    return ok;
}

const fb_command fb_command_eval = {
    .info =
        {.name = "eval",
         .usage = "INSTANCE [-m MECH]... [OPTIONS]",
         .summary =
             "Show outcomes, costs, optima and ratios on one instance.\n"
             "'-' reads standard input. If agents have 'reports', it also shows what they gain.",
         .example = "facbench eval configs/instances/example-2-5.yaml -m conditional-median "
                    "--objective max"},
    .options = {[MECHANISM] = {FB_MECHANISM_OPTION_NAME, "MECH",
                               "NAME or NAME:key=value (default: built-ins that suit the model)",
                               .letter = 'm', .repeats = true},
                [VARIANT] = {"variant", "V", "", "max,sum", fb_variant_choice, .repeats = true},
                [OBJECTIVE] = {"objective", "O", FB_OBJECTIVE_HELP, "social,max", .repeats = true},
                [FORMAT] = {"format", "F", "table, csv, or as CSV the liars' gains or the outcomes",
                            "table"},
                [PLOT] = {"plot", "FILE",
                          "draw the instance for the first measure: .pdf, .png, .svg or .tex"},
                [WIDTH] = FB_WIDTH_OPTION,
                [AXIS] = FB_AXIS_OPTION,
                [TRUST] = FB_IMPLIED_TRUST_OPTION,
                [KEEP_FIGURE] = {"keep-figure", NULL, "let 'plot' draw the result later",
                                 .is_library_only = true}},
    .least_inputs = 1,
    .most_inputs = 1,
    .run = run,
};
