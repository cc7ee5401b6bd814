#include "report/search_output.h"

#include "config/instance_file.h"
#include "report/wording.h"
#include "support/file.h"

const char *const fb_lie_names[3] = {"position", "approval", "both"};
static const char *const approval_words[FB_CLASS_COUNT] = {"F1", "F2", "both"};

static void write_sketch(fb_text *out, const fb_sketch *sketch)
{
    fb_profile profile = fb_sketch_profile(sketch);
    fb_write_profile(out, &profile);
}

bool fb_save_sketch(const char *path, const fb_sketch *sketch)
{
    fb_text text = {0};
    write_sketch(&text, sketch);
    bool ok = fb_make_parent_directories(path) && fb_replace_file(path, &text);
    fb_text_free(&text);
    return ok;
}

static void write_worst_csv(fb_text *out, const fb_worst_request *request,
                            const fb_worst_found *found, double bound)
{
    fb_table table = fb_table_start(
        "tttnnnnnn", "mechanism,variant,objective,agents,candidates,ratio,fraction,bound,tried");
    fb_table_add(&table, request->rule->label);
    fb_table_add(&table, fb_variant_names[request->measure.variant]);
    fb_table_add(&table, fb_name_of_objective(request->measure.objective).text);
    fb_table_add_number(&table, (double)request->agents);
    fb_table_add_number(&table, (double)found->sketch.site_count);
    fb_table_add_number(&table, fb_fraction_value(found->ratio));
    fb_table_add(&table, found->ratio.is_exact ? fb_format_fraction(found->ratio).text : "");
    fb_table_add_number(&table, bound > 0 ? bound : NAN);
    fb_table_add_number(&table, (double)found->questions);
    fb_table_finish(&table, FB_TABLE_CSV, out);
}

void fb_write_worst(fb_text *out, const fb_worst_request *request, const fb_worst_found *found,
                    fb_table_format format)
{
    double bound = fb_rule_bound(request->rule, request->measure, request->agents);
    double ratio = fb_fraction_value(found->ratio);
    if (format == FB_TABLE_CSV) {
        write_worst_csv(out, request, found, bound);
        return;
    }
    fb_text line = {0};
    fb_text_format(&line, "%s, %s, %zu agent%s:", request->rule->label,
                   fb_name_of_measure(request->measure).text, request->agents,
                   request->agents == 1 ? "" : "s");
    fb_write_wrapped(out, &line);
    fb_text_add(out, "  ratio ");
    if (found->ratio.is_exact || isinf(ratio))
        fb_text_format(out, "%s%s", fb_format_fraction(found->ratio).text,
                       isinf(ratio) ? "" : " = ");
    fb_text_format(out, "%s; published bound: %s%s\n\n",
                   isinf(ratio) ? "" : fb_rounded_digits(ratio, 4).text,
                   bound > 0 ? fb_exact_digits(bound).text : "none",
                   fb_exceeds_bound(ratio, bound) ? ", EXCEEDED" : "");
    write_sketch(out, &found->sketch);
    fb_text_add_char(out, '\n');
    if (found->may_be_unbounded)
        fb_text_add(&line,
                    "The ratio grows in step with the large gaps, so it is probably unbounded. ");
    fb_text_format(
        &line,
        "Checked by brute force in integers%s. This is a lower bound on the worst case, from %s "
        "instances; it is not a proof that none is worse.",
        found->ratio.is_exact ? "" : ", with probabilities rounded to 12 places",
        fb_grouped_digits(found->questions).text);
    fb_write_wrapped(out, &line);
}

static void explain_liar(fb_text *line, const fb_group *group, double honest, double lying)
{
    bool is_one = group->count == 1;
    bool moves = group->report.position != group->truth.position;
    bool switches = group->report.approves != group->truth.approves;
    if (is_one)
        fb_text_add(line, " An agent");
    else
        fb_text_format(line, " Each of %zu agents", group->count);
    fb_text_format(line, " at %.0f who approves %s pays %g if all tell the truth. By reporting",
                   group->truth.position, approval_words[group->truth.approves], honest);
    if (moves)
        fb_text_format(line, " position %.0f%s", group->report.position, switches ? " and" : "");
    if (switches)
        fb_text_format(line, " that she approves %s", approval_words[group->report.approves]);
    fb_text_format(line, " she pays %g.", lying);
}

static void write_audit_csv(fb_text *out, const fb_audit_request *request,
                            const fb_audit_result *result)
{
    fb_table table =
        fb_table_start("tttnnnn", "mechanism,variant,lie,coalition,found,instances,tried");
    fb_table_add(&table, request->rule->label);
    fb_table_add(&table, fb_variant_names[request->variant]);
    fb_table_add(&table, fb_lie_names[request->kind]);
    fb_table_add_number(&table, (double)request->coalition);
    fb_table_add_number(&table, (double)result->is_found);
    fb_table_add_number(&table, (double)result->instances);
    fb_table_add_number(&table, (double)result->questions);
    fb_table_finish(&table, FB_TABLE_CSV, out);
}

void fb_write_audit(fb_text *out, const fb_audit_request *request, const fb_audit_result *result,
                    fb_table_format format)
{
    static const char *const lies[] = {"a false position", "a false approval",
                                       "a false position or approval"};
    if (format == FB_TABLE_CSV) {
        write_audit_csv(out, request, result);
        return;
    }
    fb_text line = {0};
    if (!result->is_found) {
        fb_text_format(&line, "No profitable lie found for %s in the %s variant, by %s",
                       request->rule->label, fb_variant_names[request->variant],
                       lies[request->kind]);
        if (request->coalition > 1)
            fb_text_format(&line, " of up to %zu agents together", request->coalition);
        fb_text_format(
            &line,
            ". Tried %s reports on %s instances, with up to %zu agents and %zu sites. This is no "
            "proof that there is none.",
            fb_grouped_digits(result->questions - result->instances).text,
            fb_grouped_digits(result->instances).text, result->most_agents, result->most_sites);
        fb_write_wrapped(out, &line);
        return;
    }
    fb_text_format(&line, "A lie pays under %s in the %s variant.", request->rule->label,
                   fb_variant_names[request->variant]);
    for (size_t i = 0; i < result->sketch.group_count; i++)
        if (result->sketch.groups[i].lies)
            explain_liar(&line, &result->sketch.groups[i], result->honest[i], result->lying[i]);
    fb_write_wrapped(out, &line);
    fb_text_add_char(out, '\n');
    write_sketch(out, &result->sketch);
}

static void add_share(fb_table *table, fb_table_format format, double share)
{
    fb_table_add(
        table,
        (format == FB_TABLE_CSV ? fb_exact_digits(share) : fb_rounded_digits(100 * share, 2)).text);
}

void fb_write_survey(fb_text *out, const fb_experiment *experiment, const fb_temptation *entries,
                     fb_table_format format)
{
    bool is_csv = format == FB_TABLE_CSV;
    fb_table table =
        is_csv
            ? fb_table_start("tnnttnnnnn", "scenario,point,agents,mechanism,variant,instance_share,"
                                           "agent_share,mean_gain,max_gain,max_index")
            : fb_table_start("tnnttnnnn", "scenario,point,n,mechanism,variant,instances %,agents %,"
                                          "mean gain %,max gain %");
    size_t per_point = experiment->rule_count * experiment->variant_count;
    for (size_t i = 0; i < experiment->point_count * per_point; i++) {
        const fb_point *point = &experiment->points[i / per_point];
        const fb_temptation *entry = &entries[i];
        double samples = (double)experiment->samples;
        fb_table_add(&table, point->scenario->name);
        fb_table_add_number(&table, (double)point->number);
        fb_table_add_number(&table, (double)point->population.agents);
        fb_table_add(&table, experiment->rules[i % per_point / experiment->variant_count].label);
        fb_table_add(&table, fb_variant_names[experiment->variants[i % experiment->variant_count]]);
        add_share(&table, format, (double)entry->instances / samples);
        add_share(&table, format,
                  (double)entry->agents / samples / (double)point->population.agents);
        add_share(&table, format,
                  entry->agents == 0 ? 0 : entry->total_gain / (double)entry->agents);
        add_share(&table, format, entry->largest_gain);
        if (is_csv)
            fb_table_add_number(&table, entry->agents == 0 ? NAN : (double)entry->largest_index);
    }
    if (!is_csv)
        fb_text_add(out,
                    "Where a false approval pays, and what part of the liar's cost it saves:\n");
    fb_table_finish(&table, format, out);
}
