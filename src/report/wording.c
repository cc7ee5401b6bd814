#include "report/wording.h"

#include "external/parameters.h"
#include "mechanisms/registry.h"
#include "report/stored.h"
#include "support/quote.h"
#include "support/table.h"

#include <inttypes.h>
#include <stdio.h>

fb_measure_name fb_name_of_measure(fb_measure measure)
{
    fb_measure_name name;
    snprintf(name.text, sizeof name.text, "%s variant, %s cost", fb_variant_names[measure.variant],
             fb_name_of_objective(measure.objective).text);
    return name;
}

void fb_write_point_name(fb_text *out, const fb_point *point, uint64_t skipped)
{
    fb_text_add(out, point->scenario->name);
    if ((~skipped & ((UINT64_C(1) << point->scenario->axis_count) - 1)) != 0)
        fb_text_add(out, ", ");
    fb_write_swept_values(out, point, skipped);
}

void fb_write_point_values(fb_text *out, const fb_point *point)
{
    for (size_t i = 0; i < point->scenario->axis_count; i++) {
        const fb_axis *axis = &point->scenario->axes[i];
        fb_text_format(out, "%s%.10g", i == 0 ? "" : ", ",
                       axis->values[fb_axis_step(axis, point->number)]);
    }
}

static void add_quoted_and_free(fb_text *out, fb_text *word)
{
    fb_quote_shell(out, fb_text_string(word));
    out->failed = out->failed || word->failed;
    fb_text_free(word);
}

/* The mechanism as -m takes it. */
static void write_rule(fb_text *out, const fb_rule *rule)
{
    fb_text_add(out, rule->name);

    if (rule->kind == FB_RULE_PLUGIN)
        fb_text_format(out, ":path=%s", rule->path);
    for (size_t i = 0; i < rule->word_count; i++) {
        const char *word = rule->words[i];
        const char *quote = strchr(word, '"') ? "'" : strpbrk(word, " '") || !word[0] ? "\"" : "";
        fb_text_format(out, "%s%s%s%s", i == 0 ? ":run=" : " ", quote, word, quote);
    }
    if (rule->kind == FB_RULE_COMMAND)
        fb_text_format(out, ",timeout=%s", fb_exact_digits(rule->timeout).text);
    if (rule->kind != FB_RULE_BUILT_IN && strcmp(rule->directory, ".") != 0)
        fb_text_format(out, ",directory=%s", rule->directory);
    for (size_t i = 0; rule->mechanism == NULL && i < rule->argument_count; i++)
        fb_text_format(out, ",%s=%s", rule->arguments[i].key, rule->arguments[i].value);
    for (size_t i = 0; rule->mechanism != NULL && i < fb_parameter_count(rule->mechanism); i++) {
        const fb_parameter *parameter = &rule->mechanism->parameters[i];
        fb_text_format(out, "%c%s=", i == 0 && rule->kind == FB_RULE_BUILT_IN ? ':' : ',',
                       parameter->name);
        fb_add_parameter_value(out, parameter, rule->parameters[i]);
    }
}

void fb_write_look_command(fb_text *out, const char *directory, fb_series series)
{
    fb_text word = {0};
    fb_text_add(out, "facbench sample ");
    fb_text_format(&word, "%s%s%s" FB_RUN_FILE, directory[0] == '-' ? "./" : "", directory,
                   directory[strlen(directory) - 1] == '/' ? "" : "/");
    add_quoted_and_free(out, &word);
    fb_text_add(out, " --scenario ");
    fb_quote_shell(out, series.point->scenario->name);
    fb_text_format(out, " --point %zu --index %" PRIu64 " | facbench eval - -m ",
                   series.point->number, series.summary->worst.index);
    write_rule(&word, series.rule);
    add_quoted_and_free(out, &word);
    fb_text_format(out, " --variant %s --objective %s", fb_variant_names[series.measure.variant],
                   fb_name_of_objective(series.measure.objective).text);
}

void fb_write_wrapped(fb_text *out, fb_text *text)
{
    out->failed = out->failed || text->failed;
    size_t column = 0;
    for (const char *word = fb_text_string(text); *word != '\0'; word += strspn(word, " ")) {
        const char *end = word;
        size_t width = 0;
        while (*end != '\0' && *end != ' ' && width < FB_TERMINAL_COLUMNS - 4)
            width += fb_character_width(fb_next_character(&end));
        bool breaks = column > 0 && column + 1 + width > FB_TERMINAL_COLUMNS;
        fb_text_add(out, breaks ? "\n  " : column > 0 ? " " : "");
        column = (breaks ? 2 : column + (column > 0)) + width;
        fb_text_add_bytes(out, word, (size_t)(end - word));
        word = end;
    }
    fb_text_add_char(out, '\n');
    fb_text_free(text);
}
