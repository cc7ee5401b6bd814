#include "render/wording.h"

#include "formats/quote.h"
#include "hosts/spelling.h"
#include "render/table.h"
#include "store/stored.h"
#include "support/names.h"

#include <inttypes.h>
#include <stdio.h>

const char *const fb_approval_words[FB_CLASS_COUNT] = {"F1", "F2", "both"};

fb_measure_name fb_name_of_measure(fb_measure measure, const fb_model_spec *model)
{
    fb_measure_name name;
    snprintf(name.text, sizeof name.text, "%s variant, %s", fb_variant_name(measure.variant),
             fb_objective_in_words(measure.objective, model).text);
    return name;
}

void fb_write_unusual_model(fb_text *out, const char *before, fb_model_spec model,
                            const char *after)
{
    if (!fb_same_model(model, FB_USUAL_MODEL))
        fb_text_format(out, "%s%s%s", before, fb_name_of_model(model).text, after);
}

void fb_write_left_out_classes(fb_text *out, fb_model_spec model, fb_set classes)
{
    const char *lead = ", without the class";
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if ((fb_classes_of(model) & ~classes) >> c & 1) {
            fb_text_format(out, "%s %s", lead, fb_class_names[c]);
            lead = " or";
        }
}

void fb_write_point_name(fb_text *out, const fb_point *point, uint64_t skipped)
{
    fb_text_add(out, point->scenario->name);
    if ((~skipped & ((UINT64_C(1) << point->scenario->axis_count) - 1)) != 0)
        fb_text_add(out, ", ");
    fb_write_swept_values(out, point, skipped);
}

const char *const fb_statistic_words[FB_STATISTIC_COUNT] = {[FB_MEAN] = "mean ratio",
                                                            [FB_P50] = "median ratio",
                                                            [FB_P90] = "90th percentile",
                                                            [FB_P99] = "99th percentile",
                                                            [FB_MAX] = "largest ratio"};

void fb_write_key_in_words(fb_text *out, const char *key)
{
    static const char *const words[][2] = {
        {"agents.count", "number of agents"},
        {"candidates.count", "number of sites"},
        {"agents.approvals.f1", "weight of approving F1"},
        {"agents.approvals.f2", "weight of approving F2"},
        {"agents.approvals.both", "weight of approving both"},
        {"noise", "sd of the noise"},
        {"prediction.error", "error of the prediction"},
        {"prediction.distance", "distance of the prediction from the optimum"}};
    for (size_t i = 0; i < FB_COUNT_OF(words); i++)
        if (strcmp(key, words[i][0]) == 0) {
            fb_text_add(out, words[i][1]);
            return;
        }
    if (fb_starts_with(key, FB_FOR_EACH_PREFIX)) {
        fb_text_add(out, key + strlen(FB_FOR_EACH_PREFIX));
        return;
    }
    const char *last = strrchr(key, '.');
    const char *middle = strchr(key, '.');
    fb_text_add(out, last == NULL ? key : last + 1);
    if (last == NULL)
        return;
    fb_text_add(out, fb_starts_with(key, "agents.weights.") ? " of the weights"
                     : key[0] == 'a'                        ? " of the agents"
                     : key[0] == 'p'                        ? " of the prediction"
                                                            : " of the sites");
    /* What lies between, such as a class or a part of a mixture, keeps two keys apart. */
    middle = middle == last ? last : strchr(middle + 1, '.');
    if (middle != last)
        fb_text_format(out, " (%.*s)", (int)(last - middle - 1), middle + 1);
}

void fb_write_point_in_words(fb_text *out, const fb_point *point, uint64_t skipped)
{
    fb_text_add(out, point->scenario->name);
    for (size_t i = 0; i < point->scenario->axis_count; i++) {
        const fb_axis *axis = &point->scenario->axes[i];
        double value = axis->values[fb_axis_step(axis, point->number)];
        const char *counted = strcmp(axis->key, "agents.count") == 0       ? "agent"
                              : strcmp(axis->key, "candidates.count") == 0 ? "site"
                                                                           : NULL;
        if (skipped >> i & 1)
            continue;
        fb_text_add(out, ", ");
        if (counted != NULL) {
            fb_text_format(out, "%s %s%s", fb_grouped_digits((uint64_t)value).text, counted,
                           value == 1 ? "" : "s");
        } else {
            fb_write_key_in_words(out, axis->key);
            fb_text_format(out, " %s", fb_axis_text(axis, point->number, &(fb_digits){""}));
        }
    }
}

void fb_write_point_values(fb_text *out, const fb_point *point)
{
    for (size_t i = 0; i < point->scenario->axis_count; i++) {
        const fb_axis *axis = &point->scenario->axes[i];
        size_t step = fb_axis_step(axis, point->number);
        fb_text_add(out, i == 0 ? "" : ", ");
        if (axis->names != NULL)
            fb_text_add(out, axis->names[step]);
        else
            fb_text_format(out, "%.10g", axis->values[step]);
    }
}

static void add_quoted_and_free(fb_text *out, fb_text *word)
{
    fb_quote_shell(out, fb_text_string(word));
    out->failed = out->failed || word->failed;
    fb_text_free(word);
}

static void add_path_in(fb_text *out, const char *directory, const char *name)
{
    fb_text word = {0};
    fb_text_format(&word, "%s%s%s%s", directory[0] == '-' ? "./" : "", directory,
                   directory[strlen(directory) - 1] == '/' ? "" : "/", name);
    add_quoted_and_free(out, &word);
}

void fb_write_look_command(fb_text *out, fb_vantage vantage, fb_series series)
{
    const char *directory = vantage.is_inside ? "." : vantage.directory;
    fb_text word = {0};
    fb_text_add(out, "facbench sample ");
    add_path_in(out, directory, FB_RUN_FILE);
    fb_text_add(out, " --scenario ");
    fb_quote_shell(out, series.point->scenario->name);
    fb_text_format(out, " --point %zu --index %" PRIu64 " | facbench eval - -m ",
                   series.point->number, series.summary->worst.index);
    fb_spell_mechanism(&word, series.mechanism, vantage.is_inside ? vantage.directory : ".",
                       directory);
    add_quoted_and_free(out, &word);
    fb_text_format(out, " --variant %s --objective ", fb_variant_name(series.measure.variant));
    if (series.measure.objective.kind == FB_OBJECTIVE_OWN)
        add_path_in(out, directory, fb_copy_of_objective(series.measure.objective).text);
    else
        fb_text_add(out, fb_name_of_objective(series.measure.objective).text);
}

void fb_write_indented(fb_text *out, size_t indent, fb_text *text)
{
    out->failed = out->failed || text->failed;
    fb_text_format(out, "%*s", (int)indent, "");
    size_t column = 0;
    for (const char *word = fb_text_string(text); *word != '\0'; word += strspn(word, " ")) {
        const char *end = word;
        size_t width = 0;
        while (*end != '\0' && *end != ' ' && width < FB_TERMINAL_COLUMNS - 4)
            width += fb_character_width(fb_next_character(&end));
        bool breaks = column > 0 && indent + column + 1 + width > FB_TERMINAL_COLUMNS;
        fb_text_format(out, "%s%*s", breaks ? "\n" : "", breaks ? (int)indent + 2 : column > 0, "");
        column = (breaks ? 2 : column + (column > 0)) + width;
        fb_text_add_bytes(out, word, (size_t)(end - word));
        word = end;
    }
    fb_text_add_char(out, '\n');
    fb_text_free(text);
}
