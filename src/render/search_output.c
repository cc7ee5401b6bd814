#include "render/search_output.h"

#include "notation/write_instance.h"
#include "render/epsilon_text.h"
#include "render/wording.h"

#include <float.h>

enum { LONGEST_SHOWN_FRACTION = 40, LONGEST_FRACTION = 2399 };

typedef struct {
    char text[LONGEST_FRACTION + 1];
} fraction_text;

/* Empty if it is not known, or longer than this. */
static fraction_text ratio_text(fb_checked_ratio ratio, size_t longest)
{
    fraction_text shown = {"infinite"};
    if (ratio.exact == NULL
            ? !isinf(ratio.value)
            : (size_t)gmp_snprintf(shown.text, longest + 1, "%Qd", ratio.exact) > longest)
        shown.text[0] = '\0';
    return shown;
}

const char *const fb_lie_words[3] = {"a false position", "a false approval",
                                     "a false position or approval"};

static void write_sketch(fb_text *out, const fb_sketch *sketch)
{
    fb_profile profile = fb_sketch_profile(sketch);
    fb_write_profile(out, &profile);
}

#define COVERAGE_KINDS "nnnnnnnnt"
#define COVERAGE_COLUMNS                                                                           \
    "most_agents,most_sites,most_balanced,least_extent,largest_extent,domain_low,domain_high,"     \
    "facilities,placement"

static void add_coverage(fb_table *table, const fb_coverage *coverage, const fb_search_space *shape)
{
    fb_interval domain = shape->domain;
    fb_table_add_number(table, (double)coverage->most_agents);
    fb_table_add_number(table, (double)coverage->most_sites);
    fb_table_add_number(table, (double)coverage->most_balanced);
    fb_table_add_number(table, coverage->extents.low);
    fb_table_add_number(table, coverage->extents.high);
    fb_table_add_number(table, isinf(domain.low) ? NAN : domain.low);
    fb_table_add_number(table, isinf(domain.high) ? NAN : domain.high);
    fb_table_add_number(table, (double)shape->model.facilities);
    fb_table_add(table, fb_placement_of(shape->model)->name);
}

static void name_unusual_model(fb_text *line, const char *lead, fb_model_spec model)
{
    if (!fb_same_model(model, FB_USUAL_MODEL))
        fb_text_format(line, "%s%s", lead, fb_name_of_model(model).text);
}

/* Goes on from "... instances". `agents` is 0 if their number was free. */
static void describe_coverage(fb_text *line, const fb_coverage *coverage,
                              const fb_search_space *shape, size_t agents)
{
    fb_text_format(line, ", with %s%s agent%s", agents == 0 ? "up to " : "",
                   fb_grouped_digits(coverage->most_agents).text,
                   coverage->most_agents == 1 ? "" : "s");
    if (fb_has_sites(shape->model))
        fb_text_format(line, " and %s%zu site%s", shape->sites == 0 ? "up to " : "",
                       coverage->most_sites, coverage->most_sites == 1 ? "" : "s");
    fb_write_left_out_classes(line, shape->model, shape->classes);
    if (coverage->most_balanced > 0)
        fb_text_format(line, ", and class sizes within one of each other at up to %s agents",
                       fb_grouped_digits(coverage->most_balanced).text);
    if (!fb_is_on_line(&shape->model)) {
        fb_text_format(
            line, ". Their scales, from one agent to the farthest position, ran from %.2g to %.2g.",
            coverage->extents.low, coverage->extents.high);
        return;
    }
    fb_text_format(line,
                   ". Their scales, from the first position to the last, ran from %.2g to %.2g, ",
                   coverage->extents.low, coverage->extents.high);
    if (isinf(shape->domain.low) && isinf(shape->domain.high))
        fb_text_add(line, "with no limit on the domain.");
    else
        fb_text_format(line, "within the domain [%s, %s].", fb_exact_digits(shape->domain.low).text,
                       fb_exact_digits(shape->domain.high).text);
}

void fb_write_worst_row(fb_text *out, const fb_worst_request *request, const fb_worst_found *found)
{
    double bound = fb_bound_for(request);
    fb_table table =
        fb_table_start("tttnnnnnn" COVERAGE_KINDS, "mechanism,variant,objective,agents,candidates,"
                                                   "ratio,fraction,bound,tried," COVERAGE_COLUMNS);
    fb_table_add(&table, request->mechanism->label);
    fb_table_add(&table, fb_variant_name(request->measure.variant));
    fb_table_add(&table, fb_name_of_objective(request->measure.objective).text);
    fb_table_add_number(&table, (double)request->agents);
    fb_table_add_number(&table, (double)found->witness.site_count);
    fb_table_add_number(&table, found->ratio.value);
    fb_table_add(&table, ratio_text(found->ratio, LONGEST_FRACTION).text);
    fb_table_add_number(&table, bound > 0 ? bound : NAN);
    fb_table_add_number(&table, (double)found->coverage.questions);
    add_coverage(&table, &found->coverage, &request->shape);
    fb_table_finish(&table, FB_TABLE_CSV, out);
}

static void write_limit(fb_text *out, fb_checked_ratio limit)
{
    fraction_text shown = ratio_text(limit, LONGEST_SHOWN_FRACTION);
    fb_text_add(out, "  As ε goes to 0 the ratio ");
    if (isinf(limit.value))
        fb_text_add(out, "grows without bound");
    else if (shown.text[0] == '\0')
        fb_text_format(out, "goes to about %s", fb_rounded_digits(limit.value, 4).text);
    else if (fb_is_whole(limit.exact))
        fb_text_format(out, "goes to %s", shown.text);
    else
        fb_text_format(out, "goes to %s = %s", shown.text, fb_rounded_digits(limit.value, 4).text);
    fb_text_format(out, " (confirmed at ε/%d).\n", FB_EPSILON_DIVISOR);
}

static void write_epsilon_form(fb_text *out, const fb_sketch *witness, const fb_limit *limit)
{
    fb_profile profile = fb_sketch_profile(witness);
    const fb_epsilon_form *form = &limit->form;
    fb_text_format(out, "Up to shift and scale, with %s:\n", fb_epsilon_key(form, "ε").text);
    for (size_t i = 0; i < profile.site_count; i++)
        fb_text_format(out, "%s%s%s", i == 0 ? "  sites {" : ", ",
                       fb_name_of_point(form, profile.sites[i], "ε").text,
                       i + 1 == profile.site_count ? "}\n" : "");
    for (size_t i = 0; i < profile.group_count; i++) {
        const fb_group *group = &profile.groups[i];
        fb_text_format(out, "  %zu agent%s at %s", group->count, group->count == 1 ? "" : "s",
                       fb_name_of_point(form, group->truth.position, "ε").text);
        if (fb_classes_of(profile.model) == FB_EVERYONE)
            fb_text_format(out, ", approving %s", fb_approval_words[group->truth.approves]);
        fb_text_add_char(out, '\n');
    }
    if (limit->is_confirmed)
        write_limit(out, limit->ratio);
    fb_text_add_char(out, '\n');
}

void fb_write_worst(fb_text *out, const fb_worst_request *request, const fb_worst_found *found,
                    const fb_limit *limit)
{
    double bound = fb_bound_for(request);
    double ratio = found->ratio.value;
    fb_text line = {0};
    fb_text_format(&line, "%s, %s", request->mechanism->label,
                   fb_name_of_measure(request->measure, &request->shape.model).text);
    name_unusual_model(&line, ", ", request->shape.model);
    fb_text_format(&line, ", %zu agent%s:", request->agents, request->agents == 1 ? "" : "s");
    fb_write_wrapped(out, &line);
    fb_text_add(out, "  ratio ");
    fraction_text shown = ratio_text(found->ratio, LONGEST_SHOWN_FRACTION);
    if (shown.text[0] != '\0')
        fb_text_format(out, "%s%s", shown.text, isinf(ratio) ? "" : " = ");
    fb_text_format(out, "%s; %s bound: %s%s\n\n",
                   isinf(ratio) ? "" : fb_rounded_digits(ratio, 4).text,
                   bound > 0 && bound == request->mechanism->own_bound ? "your"
                   : request->mechanism->host == &fb_host_built_in     ? "published"
                                                                       : "claimed",
                   bound > 0 ? fb_exact_digits(bound).text : "none",
                   fb_exceeds_bound(ratio, bound) ? ", EXCEEDED" : "");
    write_sketch(out, &found->witness);
    fb_text_add_char(out, '\n');
    if (limit->has_form)
        write_epsilon_form(out, &found->witness, limit);
    if (found->may_be_unbounded)
        fb_text_add(&line,
                    "The ratio grows in step with the large gaps, so it is probably unbounded. ");
    fb_text_add(&line, isinf(ratio) && fb_space_of(&request->shape.model)->exact_distance == NULL
                           ? "The ratio divides by exactly 0."
                       : found->ratio.exact != NULL || isinf(ratio)
                           ? "Checked by brute force in exact fractions."
                           : "Fractions cannot hold this ratio; it is right to about nine digits.");
    fb_text_format(&line, " This is a lower bound on the worst case, from %s instances",
                   fb_grouped_digits(found->coverage.questions).text);
    describe_coverage(&line, &found->coverage, &request->shape, request->agents);
    fb_text_add(&line, " It is not a proof that none is worse.");
    fb_write_wrapped(out, &line);
}

void fb_write_worst_overview(fb_text *out, const fb_worst_request *requests,
                             const fb_worst_found *found, size_t count)
{
    fb_table table = fb_table_start("ttnnnt", "mechanism,variant,agents,ratio found,bound,");
    for (size_t i = 0; i < count; i++) {
        double bound = fb_bound_for(&requests[i]);
        fb_table_add(&table, requests[i].mechanism->label);
        fb_table_add(&table, fb_variant_name(requests[i].measure.variant));
        fb_table_add_number(&table, (double)requests[i].agents);
        fb_table_add(&table, fb_rounded_digits(found[i].ratio.value, 4).text);
        fb_table_add_number(&table, bound > 0 ? bound : NAN);
        fb_table_add(&table, fb_exceeds_bound(found[i].ratio.value, bound) ? "EXCEEDED" : "");
    }
    fb_table_finish(&table, FB_TABLE_TEXT, out);
    fb_text_add(out, "\nThe worst of these:\n");
}

static void explain_liar(fb_text *line, fb_model_spec model, const fb_group *group, double honest,
                         double lying)
{
    /* Enough digits to tell the two costs apart. */
    int digits = (int)fmin(fmax(6, 2 + ceil(log10(fmax(honest, lying) / fabs(honest - lying)))),
                           DBL_DECIMAL_DIG);
    bool is_one = group->count == 1;
    bool moves = fb_reports_elsewhere(group);
    bool switches = group->report.approves != group->truth.approves;
    if (is_one)
        fb_text_add(line, " An agent");
    else
        fb_text_format(line, " Each of %zu agents", group->count);
    fb_text_add(line, " at ");
    fb_write_position(line, &model, FB_POSITION_OF(group->truth));
    if (fb_classes_of(model) == FB_EVERYONE)
        fb_text_format(line, " who approves %s", fb_approval_words[group->truth.approves]);
    const char *verb = model.is_obnoxious ? "has the utility" : "pays";
    fb_text_format(line, " %s %.*g if all tell the truth. By reporting", verb, digits, honest);
    if (moves) {
        fb_text_add(line, " position ");
        fb_write_position(line, &model, FB_POSITION_OF(group->report));
        fb_text_add(line, switches ? " and" : "");
    }
    if (switches)
        fb_text_format(line, " that she approves %s", fb_approval_words[group->report.approves]);
    fb_text_format(line, " she %s %.*g.", verb, digits, lying);
}

static void write_audit_csv(fb_text *out, const fb_audit_request *request,
                            const fb_audit_result *result)
{
    fb_table table =
        fb_table_start("tttnnnn" COVERAGE_KINDS,
                       "mechanism,variant,lie,coalition,found,instances,tried," COVERAGE_COLUMNS);
    fb_table_add(&table, request->mechanism->label);
    fb_table_add(&table, fb_variant_name(request->variant));
    fb_table_add(&table, fb_lie_names[request->kind]);
    fb_table_add_number(&table, (double)request->coalition);
    fb_table_add_number(&table, (double)result->is_found);
    fb_table_add_number(&table, (double)result->instances);
    fb_table_add_number(&table, (double)result->coverage.questions);
    add_coverage(&table, &result->coverage, &request->shape);
    fb_table_finish(&table, FB_TABLE_CSV, out);
}

void fb_write_lie(fb_text *out, const fb_audit_request *request, const fb_profile *lie,
                  const double *honest, const double *lying)
{
    fb_text line = {0};
    fb_text_format(&line, "A lie pays under %s in the %s variant", request->mechanism->label,
                   fb_variant_name(request->variant));
    name_unusual_model(&line, " with ", request->shape.model);
    fb_text_add_char(&line, '.');
    for (size_t i = 0; i < lie->group_count; i++)
        if (lie->groups[i].lies)
            explain_liar(&line, request->shape.model, &lie->groups[i], honest[i], lying[i]);
    fb_write_wrapped(out, &line);
    fb_text_add_char(out, '\n');
    fb_write_profile(out, lie);
}

void fb_write_audit(fb_text *out, const fb_audit_request *request, const fb_audit_result *result,
                    fb_table_format format)
{

    if (format == FB_TABLE_CSV) {
        write_audit_csv(out, request, result);
        return;
    }
    fb_text line = {0};
    if (!result->is_found) {
        fb_text_format(&line, "No profitable lie found for %s in the %s variant",
                       request->mechanism->label, fb_variant_name(request->variant));
        name_unusual_model(&line, " with ", request->shape.model);
        fb_text_format(&line, ", by %s", fb_lie_words[request->kind]);
        if (request->coalition > 1)
            fb_text_format(&line, " of up to %zu agents together", request->coalition);
        fb_text_format(&line, ". Tried %s reports on %s instances",
                       fb_grouped_digits(result->coverage.questions - result->instances).text,
                       fb_grouped_digits(result->instances).text);
        describe_coverage(&line, &result->coverage, &request->shape, request->agents);
        fb_text_add(&line, " This is no proof that there is none.");
        fb_write_wrapped(out, &line);
        return;
    }
    fb_profile lie = fb_sketch_profile(&result->witness);
    fb_write_lie(out, request, &lie, result->honest, result->lying);
}

static void add_share(fb_table *table, fb_table_format format, double share)
{
    fb_table_add(
        table,
        (format == FB_TABLE_CSV ? fb_exact_digits(share) : fb_rounded_digits(100 * share, 2)).text);
}

void fb_write_survey(fb_text *out, const fb_experiment *experiment,
                     const fb_misreport_stats *entries, fb_table_format format)
{
    bool is_csv = format == FB_TABLE_CSV;
    fb_table table =
        is_csv
            ? fb_table_start("tnnttnnnnn", "scenario,point,agents,mechanism,variant,instance_share,"
                                           "agent_share,mean_gain,max_gain,max_index")
            : fb_table_start("tnnttnnnn", "scenario,point,n,mechanism,variant,instances %,agents %,"
                                          "mean gain %,max gain %");
    size_t per_point = experiment->mechanism_count * experiment->variant_count;
    for (size_t i = 0; i < experiment->point_count * per_point; i++) {
        const fb_point *point = &experiment->points[i / per_point];
        const fb_misreport_stats *entry = &entries[i];
        double samples = (double)experiment->samples;
        fb_table_add(&table, point->scenario->name);
        fb_table_add_number(&table, (double)point->number);
        fb_table_add_number(&table, (double)point->population.agents);
        fb_table_add(&table,
                     experiment->mechanisms[i % per_point / experiment->variant_count].label);
        fb_table_add(&table, fb_variant_name(experiment->variants[i % experiment->variant_count]));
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
        fb_text_add(
            out,
            experiment->model.is_obnoxious
                ? "Where a false approval pays, and what part of the liar's utility is due to it:\n"
                : "Where a false approval pays, and what part of the liar's cost it saves:\n");
    fb_table_finish(&table, format, out);
}
