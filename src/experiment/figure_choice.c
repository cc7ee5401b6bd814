#include "experiment/figure_choice.h"

#include "experiment/families.h"
#include "support/exact_number.h"
#include "support/file.h"
#include "support/names.h"

const char *const fb_scale_names[4] = {"auto", "linear", "log", "excess"};
const char *const fb_choice_keys[FB_CHOICE_KEYS + 1] = {
    "kind",  "out", "scenario",  "point", "variant", "objective", "statistic",
    "scale", "x",   "intervals", "width", "axis",    "mechanisms"};
static const char *const kind_names[] = {"cdf",       "tail", "box",   "scatter", "sweep",
                                         "parameter", "heat", "worst", "table",   "tradeoff"};

bool fb_format_of_path(const char *path, fb_figure_format *format)
{
    const char *name = fb_file_name(path);
    const char *dot = strrchr(name, '.');
    size_t index = dot == NULL || dot == name
                       ? FB_FORMAT_COUNT
                       : fb_name_index(dot + 1, fb_format_names, FB_FORMAT_COUNT);
    if (index == FB_FORMAT_COUNT)
        return fb_fail_input("cannot tell the format of '%s'; end it in .pdf, .png, .svg or .tex",
                             path);
    *format = (fb_figure_format)index;
    /* The TeX file names its PDF, and LaTeX has no way to quote a file name. */
    bool is_plain =
        name[0] != '-' && name[0] != '.' && strlen(name) <= 100 &&
        name[strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.")] ==
            '\0';
    return index != FB_TEX || is_plain ||
           fb_fail_input("LaTeX cannot include '%s'; name it with letters, digits and dashes",
                         name);
}

bool fb_parse_width(const char *text, double *centimetres)
{
    enum { LEAST = 5, MOST = 50 };
    static const char *const units[] = {"cm", "mm", "in", "pt", "bp"};
    static const double sizes[] = {1, 0.1, 2.54, 1 / FB_POINTS_PER_CENTIMETRE, 2.54 / 72};
    if (fb_same_name(text, "column") || fb_same_name(text, "page")) {
        *centimetres = FB_COLUMN_CENTIMETRES * (fb_same_name(text, "page") ? 2 : 1);
        return true;
    }
    const char *end = fb_scan_decimal(text, centimetres);
    size_t unit =
        fb_name_index(end == NULL ? "" : end + strspn(end, " "), units, FB_COUNT_OF(units));
    if (unit == FB_COUNT_OF(units))
        return fb_fail_input("'%.40s' is no width; write column, page, or a length in cm, mm, in, "
                             "pt or bp, such as 7.2cm",
                             text);
    *centimetres *= sizes[unit];
    return (*centimetres >= LEAST && *centimetres <= MOST) ||
           fb_fail_input("'%.40s' is out of range; write a width from %d to %d cm", text, LEAST,
                         MOST);
}

static bool choose_variant(const fb_experiment *experiment, const char *text, size_t *index)
{
    const char *names[FB_MAX_VARIANTS] = {0};
    for (size_t i = 0; i < experiment->variant_count; i++)
        names[i] = fb_variant_name(experiment->variants[i]);
    return fb_find_name("variant of this run", text, names, experiment->variant_count, index);
}

static bool choose_objective(const fb_experiment *experiment, const char *text, size_t *index)
{
    fb_objective_name texts[FB_MAX_OBJECTIVES];
    const char *names[FB_MAX_OBJECTIVES] = {0};
    for (size_t i = 0; i < experiment->objective_count; i++) {
        texts[i] = fb_name_of_objective(experiment->objectives[i]);
        names[i] = texts[i].text;
    }
    return fb_find_name("objective of this run", text, names, experiment->objective_count, index);
}

static bool choose_point(const fb_experiment *experiment, const char *text,
                         fb_figure_choice *choice)
{
    uint64_t point = 0;
    choice->has_point =
        fb_parse_whole(text, 0, experiment->scenarios[choice->scenario].point_count - 1, &point);
    choice->point = point;
    return choice->has_point;
}

static bool choose_word(size_t key, const char *text, const char *const *names, size_t count,
                        size_t *index)
{
    return fb_find_name(fb_choice_keys[key], text, names, count, index);
}

static bool take(const fb_experiment *experiment, size_t key, const char *text,
                 fb_figure_choice *choice)
{
    static const char *const flags[] = {"false", "true"};

    size_t index = 0;
    bool ok = true;
    switch (key) {
    case FB_CHOOSE_KIND:
        ok = choose_word(key, text, kind_names, FB_COUNT_OF(kind_names), &index);
        choice->kind = (fb_figure_kind)index;
        break;
    case FB_CHOOSE_OUT:
        choice->out = text;
        ok = fb_format_of_path(text, &choice->format) &&
             (choice->kind != FB_TABLE || choice->format == FB_TEX ||
              fb_fail_input("a table is LaTeX; end its name in .tex"));
        break;
    case FB_CHOOSE_SCENARIO:
        ok = fb_find_scenario(experiment, text, &choice->scenario);
        break;
    case FB_CHOOSE_POINT:
        return choose_point(experiment, text, choice);
    case FB_CHOOSE_VARIANT:
        return choose_variant(experiment, text, &choice->variant);
    case FB_CHOOSE_OBJECTIVE:
        return choose_objective(experiment, text, &choice->objective);
    case FB_CHOOSE_STATISTIC:
        ok = choice->has_statistic =
            choose_word(key, text, fb_statistic_names, FB_STATISTIC_COUNT, &index);
        choice->statistic = (fb_statistic)index;
        break;
    case FB_CHOOSE_SCALE:
        ok = choose_word(key, text, fb_scale_names, FB_COUNT_OF(fb_scale_names), &index);
        choice->scale = (fb_scale)index;
        break;
    case FB_CHOOSE_INTERVALS:
        ok = choose_word(key, text, flags, FB_COUNT_OF(flags), &index);
        choice->has_intervals = index == 1;
        break;
    case FB_CHOOSE_WIDTH:
        choice->is_wide = fb_same_name(text, "page");
        return choice->is_wide || fb_same_name(text, "column") ||
               fb_parse_width(text, &choice->look.width);
    case FB_CHOOSE_AXIS:
        choice->look.axis_name = text;
        return fb_check_label(text);
    default:
        choice->parameter = text;
    }
    return ok;
}

static void add_mechanism(fb_figure_choice *choice, size_t mechanism)
{
    for (size_t i = 0; i < choice->mechanism_count; i++)
        if (choice->mechanisms[i] == mechanism)
            return;
    choice->mechanisms[choice->mechanism_count++] = mechanism;
}

/* A label, or what stands before the colon in the labels of a sweep. */
static bool choose_mechanisms(const fb_experiment *experiment, const char *label,
                              fb_figure_choice *choice)
{
    size_t index = 0;
    size_t length = strlen(label);
    bool is_found = fb_find_mechanism(experiment, label, &index);
    if (is_found) {
        add_mechanism(choice, index);
        return true;
    }
    for (size_t i = 0; i < experiment->mechanism_count; i++)
        if (strncmp(experiment->mechanisms[i].label, label, length) == 0 &&
            experiment->mechanisms[i].label[length] == ':') {
            add_mechanism(choice, i);
            is_found = true;
        }
    return is_found;
}

static size_t free_axes(const fb_scenario *scenario, size_t *first)
{
    size_t count = 0;
    for (size_t i = scenario->axis_count; i-- > 0;)
        if (scenario->axes[i].count > 1 && !scenario->axes[i].follows) {
            *first = i;
            count++;
        }
    return count;
}

/* A sweep goes along `x`, or else along the scenario's first list, or else along a parameter. */
static bool choose_axis(fb_arena *arena, const fb_experiment *experiment, fb_figure_choice *choice)
{
    const fb_scenario *scenario = &experiment->scenarios[choice->scenario];
    const char *key = choice->parameter;
    for (size_t i = 0; key != NULL && i < scenario->axis_count; i++)
        if (scenario->axes[i].count > 1 && fb_same_name(key, scenario->axes[i].key)) {
            choice->kind = FB_SWEEP;
            choice->axis = i;
            return true;
        }
    if (key == NULL && choice->kind == FB_SWEEP && free_axes(scenario, &choice->axis) > 0)
        return true;
    choice->kind = FB_PARAMETER_SWEEP;
    choice->parameter = key != NULL ? key
                                    : fb_swept_parameter(arena, experiment, choice->mechanisms,
                                                         choice->mechanism_count);
    double first = NAN;
    for (size_t i = 0; choice->parameter != NULL && i < choice->mechanism_count; i++) {
        fb_labelled_value found;
        if (!fb_find_labelled_value(experiment->mechanisms[choice->mechanisms[i]].label,
                                    choice->parameter, &found))
            continue;
        if (!isnan(first) && found.value != first)
            return true;
        first = found.value;
    }
    return choice->parameter != NULL &&
           fb_fail_input("%s is swept here; give a list to a key of the scenario, such as "
                         "agents.count, or to a mechanism's parameter",
                         key == NULL ? "nothing that this kind can go along"
                                     : "nothing of that name");
}

/* An error of 0 is exact for one measure alone. */
static bool choose_predicted_measure(const fb_experiment *experiment, fb_figure_choice *choice)
{
    size_t point = experiment->scenarios[choice->scenario].first_point;
    fb_measure predicted = experiment->points[point].population.predictor.of;
    for (size_t i = 0; i < fb_measure_count(experiment); i++) {
        size_t variant = i / experiment->objective_count;
        size_t objective = i % experiment->objective_count;
        if (fb_same_measure(fb_measure_at(experiment, i), predicted) &&
            (choice->variant == FB_EVERY || choice->variant == variant) &&
            (choice->objective == FB_EVERY || choice->objective == objective)) {
            choice->variant = variant;
            choice->objective = objective;
            return true;
        }
    }
    return fb_fail_input(
        "the prediction is exact only for %s/%s; run and draw that measure, or name "
        "another with the prediction's key 'of'",
        fb_variant_name(predicted.variant), fb_name_of_objective(predicted.objective).text);
}

static bool choose_error_axis(const fb_experiment *experiment, fb_figure_choice *choice)
{
    const fb_scenario *scenario = &experiment->scenarios[choice->scenario];
    const fb_axis *axis = fb_axis_of(scenario, "prediction.error");
    axis = axis != NULL ? axis : fb_axis_of(scenario, "prediction.distance");
    choice->statistic = choice->has_statistic ? choice->statistic : FB_MAX;
    for (size_t i = 0; axis != NULL && axis->count > 1 && i < axis->count; i++)
        if (axis->values[i] == 0) {
            choice->axis = (size_t)(axis - scenario->axes);
            return choose_predicted_measure(experiment, choice);
        }
    return fb_fail_input("consistency against robustness needs exact predictions and wrong ones; "
                         "give the scenario prediction: {error: [0, 1, 10]}");
}

static bool has_objective(const fb_experiment *experiment, fb_objective_kind kind)
{
    for (size_t i = 0; i < experiment->objective_count; i++)
        if (experiment->objectives[i].kind == kind)
            return true;
    return false;
}

static bool check_kind(const fb_experiment *experiment, const fb_figure_choice *choice)
{
    size_t first = 0;
    if (choice->kind == FB_HEAT && free_axes(&experiment->scenarios[choice->scenario], &first) < 2)
        return fb_fail_input(
            "a heat map needs a scenario with two lists; name one, or draw a sweep");
    if (choice->kind == FB_SCATTER && !(has_objective(experiment, FB_OBJECTIVE_SOCIAL) &&
                                        has_objective(experiment, FB_OBJECTIVE_MAX)))
        return fb_fail_input("a scatter needs the objectives social and max; %s",
                             experiment->model.is_obnoxious
                                 ? "for obnoxious facilities, draw another kind"
                                 : "run with both");
    return true;
}

/* An option that would do nothing is more likely a mistake than not. */
static bool check_applies(size_t key, fb_figure_kind kind)
{
    unsigned sweeps = 1U << FB_SWEEP | 1U << FB_PARAMETER_SWEEP;
    unsigned kinds =
        key == FB_CHOOSE_X           ? sweeps
        : key == FB_CHOOSE_STATISTIC ? sweeps | 1U << FB_HEAT | 1U << FB_TABLE | 1U << FB_TRADEOFF
        : key == FB_CHOOSE_INTERVALS ? sweeps | 1U << FB_TABLE
        : key == FB_CHOOSE_AXIS      ? 1U << FB_WORST_INSTANCE
        : key == FB_CHOOSE_SCALE     ? ((1U << FB_HEAT) - 1) | 1U << FB_TRADEOFF
        : key == FB_CHOOSE_SCENARIO || key == FB_CHOOSE_POINT ? ~(1U << FB_WORST_INSTANCE)
                                                              : ~0U;
    return kinds >> kind & 1 ||
           fb_fail_input("this does not apply to the kind '%s'; leave it out", kind_names[kind]);
}

bool fb_choose_figure(fb_arena *arena, const fb_experiment *experiment, const fb_figure_wish *wish,
                      fb_figure_choice *choice, size_t *key)
{
    *choice = (fb_figure_choice){.variant = FB_EVERY, .objective = FB_EVERY, .statistic = FB_MEAN};
    for (*key = 0; *key < FB_CHOICE_KEYS; ++*key) {
        const char *text = wish->values[*key];
        if (text == NULL && *key <= FB_CHOOSE_OUT)
            return fb_fail_input(
                "one figure needs its 'kind' and its 'out'; give both, as in cdf and cdf.pdf");
        if (text != NULL &&
            !(check_applies(*key, choice->kind) && take(experiment, *key, text, choice)))
            return false;
    }
    for (size_t i = 0; i < wish->label_count; i++)
        if (!choose_mechanisms(experiment, wish->labels[i], choice))
            return false;
    for (size_t i = 0; wish->label_count == 0 && i < experiment->mechanism_count; i++)
        add_mechanism(choice, i);
    if (!choice->has_point)
        choice->point = experiment->scenarios[choice->scenario].point_count - 1;
    choice->has_intervals |= choice->kind != FB_TABLE && wish->values[FB_CHOOSE_INTERVALS] == NULL;
    *key = choice->parameter != NULL ? FB_CHOOSE_X : FB_CHOOSE_KIND;
    if (choice->kind == FB_TRADEOFF)
        return choose_error_axis(experiment, choice);
    bool is_sweep = choice->kind == FB_SWEEP || choice->kind == FB_PARAMETER_SWEEP;
    return is_sweep ? choose_axis(arena, experiment, choice) : check_kind(experiment, choice);
}
