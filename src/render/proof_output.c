#include "render/proof_output.h"

#include "notation/write_instance.h"
#include "render/rule_text.h"
#include "render/search_output.h"
#include "render/wording.h"
#include "support/exact_number.h"
#include "support/simple_fraction.h"

static const char *const answers[] = {
    [FB_PROVED] = "yes", [FB_REFUTED] = "no", [FB_UNDECIDED] = "unknown"};

void fb_write_proof_scope(fb_text *out, const fb_proof_request *request)
{
    fb_text_add(out, fb_name_of_model(request->model).text);
    fb_write_left_out_classes(out, request->model, request->classes);
    if (request->agents == 0)
        fb_text_add(out, ", for every number of agents");
    else
        fb_text_format(out, ", for exactly %zu agent%s", request->agents,
                       request->agents == 1 ? "" : "s");
    if (request->sites > 0)
        fb_text_format(out, " and every set of %zu site%s", request->sites,
                       request->sites == 1 ? "" : "s");
    else
        fb_text_add(out, fb_has_sites(request->model) ? " and every set of sites" : "");
}

static void write_exact_objective(fb_text *out, fb_objective objective)
{
    if (objective.kind != FB_OBJECTIVE_TOP_PERCENT) {
        fb_text_add(out, fb_name_of_objective(objective).text);
        return;
    }
    fb_text_add(out, "top-");
    mpq_t amount;
    mpq_init(amount);
    fb_set_printed_fraction(amount, objective.amount);
    fb_text_add_exact(out, amount);
    mpq_clear(amount);
    fb_text_add_char(out, '%');
}

void fb_write_goal(fb_text *out, fb_goal goal)
{
    if (goal.is_top_any)
        fb_text_add(out, fb_name_of_goal(goal).text);
    else
        write_exact_objective(out, goal.objective);
}

static const fb_compiled_rule *rule_of(const fb_proof_request *request)
{
    return &request->mechanism->compiled_rules[request->model.facilities];
}

const char *fb_in_expectation(const fb_proof_request *request)
{
    return rule_of(request)->most_choices > 1 || rule_of(request)->most_drawn > 0
               ? " in expectation"
               : "";
}

void fb_write_no_gain(fb_text *out, const fb_proof_request *request, bool is_proved)
{
    if (request->coalition == 1)
        fb_text_add(out, is_proved ? "no agent gains" : "an agent can gain");
    else
        fb_text_format(out,
                       is_proved ? "in no coalition of up to %zu agents do all gain"
                                 : "in some coalition of up to %zu agents all gain",
                       request->coalition);
    fb_text_format(out, "%s by %s", fb_in_expectation(request), fb_lie_words[request->lie]);
}

const char *fb_name_of_method(bool is_written_out)
{
    return is_written_out ? "written-out" : "reduction";
}

static void add_and_free(fb_table *table, fb_text *cell)
{
    fb_table_add(table, cell->failed ? "?" : fb_text_string(cell));
    fb_text_free(cell);
}

/* For people it is rounded down, so that it stays a lower bound. */
static void add_lower(fb_table *table, const fb_witness *witness, bool is_csv)
{
    fb_text cell = {0};
    if (isinf(witness->ratio.value))
        fb_text_add(&cell, "inf");
    else if (is_csv || fb_is_whole(witness->ratio.exact))
        fb_text_add_ratio(&cell, witness->ratio);
    else
        fb_text_add_rounded_down(&cell, witness->ratio.exact, 4);
    add_and_free(table, &cell);
}

#define CSV_COLUMNS "mechanism,variant,objective,agents,lower,upper,truthful"

static void add_row(fb_table *table, const fb_proof_request *request, const fb_ratio_theorem *row,
                    bool is_csv)
{
    fb_text goal = {0};
    if (is_csv)
        fb_table_add(table, request->mechanism->label);
    fb_table_add(table, fb_variant_name(row->goal.variant));
    if (is_csv)
        fb_text_add(&goal, fb_name_of_goal(row->goal).text);
    else
        fb_write_goal(&goal, row->goal);
    add_and_free(table, &goal);
    if (is_csv)
        fb_table_add(table,
                     request->agents == 0 ? "all" : fb_exact_digits((double)request->agents).text);
    add_lower(table, &row->witness, is_csv);
    fb_table_add(table, row->upper_text);
    fb_table_add(table, answers[row->truthfulness->verdict]);
}

static void write_table(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem,
                        fb_table_format format)
{
    bool is_csv = format == FB_TABLE_CSV;
    fb_table table = is_csv ? fb_table_start("ttttnnt", CSV_COLUMNS)
                            : fb_table_start("ttnnt", "variant,objective,reached,proved,truthful");
    for (size_t i = 0; i < theorem->ratio_count; i++)
        add_row(&table, request, &theorem->ratios[i], is_csv);
    fb_table_finish(&table, format, out);
}

void fb_write_theorem_file(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem)
{
    fb_table table = fb_table_start("ttttnntntttttnnttt",
                                    CSV_COLUMNS ",facilities,placement,without,parameters,method,"
                                                "lie,coalition,sites,obnoxious,prediction,weights");
    for (size_t i = 0; i < theorem->ratio_count; i++) {
        fb_text cell = {0};
        add_row(&table, request, &theorem->ratios[i], true);
        fb_table_add(&table, fb_exact_digits((double)request->model.facilities).text);
        fb_table_add(&table, fb_placement_of(request->model)->name);
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            if ((fb_classes_of(request->model) & ~request->classes) >> c & 1)
                fb_text_format(&cell, "%s%s", cell.length > 0 ? "," : "", fb_class_names[c]);
        add_and_free(&table, &cell);
        fb_write_proved_parameters(&cell, request->mechanism);
        add_and_free(&table, &cell);
        fb_table_add(&table, fb_name_of_method(theorem->is_written_out));
        fb_table_add(&table, fb_lie_names[request->lie]);
        fb_table_add_number(&table, (double)request->coalition);
        fb_table_add_number(&table, request->sites > 0 ? (double)request->sites : NAN);
        const fb_model_spec *model = &request->model;
        fb_table_add(&table, model->is_obnoxious ? "yes" : "no");
        fb_table_add(&table, model->limits_error     ? fb_exact_digits(model->most_error).text
                             : model->has_prediction ? "any"
                                                     : "");
        fb_table_add(&table, fb_covers_weights(request) ? "yes" : "no");
    }
    fb_table_finish(&table, FB_TABLE_CSV, out);
}

void fb_write_witness(fb_text *out, const fb_witness *witness)
{
    fb_text_add(out, "# The ratio is ");
    fb_text_add_ratio(out, witness->ratio);
    fb_text_format(out, " with --variant %s --objective %s\n",
                   fb_variant_name(witness->measure.variant),
                   fb_name_of_objective(witness->measure.objective).text);
    fb_write_profile(out, &witness->profile);
}

static void add_verdict(fb_text *line, const char *what, mpq_srcptr value, fb_verdict verdict)
{
    static const char *const words[] = {[FB_PROVED] = "is proved",
                                        [FB_REFUTED] = "is REFUTED by the instance below",
                                        [FB_UNDECIDED] = "is neither proved nor refuted"};
    if (verdict == FB_NOT_ASKED)
        return;
    fb_text_format(line, " The %s ", what);
    fb_text_add_exact(line, value);
    fb_text_format(line, " %s.", words[verdict]);
}

static void remark_on_ratio(fb_text *out, const fb_proof_request *request,
                            const fb_ratio_theorem *row)
{
    fb_text line = {0};
    fb_text_format(&line, "%s/", fb_variant_name(row->goal.variant));
    fb_write_goal(&line, row->goal);
    fb_text_add_char(&line, ':');
    size_t heading = line.length;
    if (row->goal.is_top_any)
        fb_text_format(&line, " 'proved' holds for every K, and 'reached' for some K, namely %s.",
                       fb_exact_digits(row->witness.measure.objective.amount).text);
    if (row->is_shared_bound)
        fb_text_add(&line, " The bound is the one for every top-K.");
    if (!row->is_tight)
        fb_text_add(&line, " A gap is left: the true ratio lies between the two values.");
    else if (row->upper == NULL)
        fb_text_add(&line, " The method finds no finite bound, and an instance passes 1,000.");
    if (row->claim_grows && row->on_claim == FB_UNDECIDED)
        fb_text_add(&line, " The claimed ratio grows with n; check it with --agents.");
    else
        add_verdict(&line, "claimed ratio", row->claim, row->on_claim);
    add_verdict(&line, "bound", request->bound, row->on_bound);
    if (line.length > heading)
        fb_write_wrapped(out, &line);
    fb_text_free(&line);
    if (row->on_claim == FB_REFUTED || row->on_bound == FB_REFUTED) {
        fb_text_add_char(out, '\n');
        fb_write_witness(out, &row->witness);
        fb_text_add_char(out, '\n');
    }
}

static void remark_on_truthfulness(fb_text *out, const fb_truthfulness *truthfulness)
{
    if (truthfulness->verdict == FB_PROVED)
        return;
    fb_text_add_char(out, '\n');
    if (truthfulness->verdict == FB_REFUTED) {
        fb_write_lie(out, &truthfulness->search, &truthfulness->lie, truthfulness->honest,
                     truthfulness->lying);
        return;
    }
    fb_text_add(out, "Truthfulness is not proved.\n");
    fb_write_audit(out, &truthfulness->search, &truthfulness->searched, FB_TABLE_TEXT);
}

static void remark_on_method(fb_text *out, const fb_theorem *theorem)
{
    static const char *const methods[] = {"the reduction to a few groups of agents",
                                          "every agent written out"};
    bool differs = false;
    for (size_t i = 0; i < theorem->variant_count; i++)
        differs |= theorem->truthfulness[i].is_written_out && !theorem->is_written_out;
    fb_text_format(out, "Method: %s%s%s.\n", methods[theorem->is_written_out],
                   differs ? "; for lies, " : "", differs ? methods[1] : "");
}

static void remark_on_rule(fb_text *out, const fb_proof_request *request)
{
    fb_text line = {0};
    if (request->mechanism->definition->parameters[0].name != NULL) {
        fb_text_add(&line, "This is for ");
        fb_write_proved_parameters(&line, request->mechanism);
        fb_text_add(&line, ". ");
    }
    if (rule_of(request)->drops_terms)
        fb_text_add(&line, "A term with the factor 0 is dropped, so its set may be empty.");
    if (line.length > 0)
        fb_write_wrapped(out, &line);
}

void fb_write_theorem(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem,
                      fb_table_format format)
{
    if (format == FB_TABLE_CSV) {
        write_table(out, request, theorem, format);
        return;
    }
    fb_text line = {0};
    fb_text_format(&line, "%s, with ", request->mechanism->label);
    fb_write_proof_scope(&line, request);
    fb_text_add_char(&line, ':');
    fb_write_wrapped(out, &line);
    fb_text_add_char(out, '\n');
    write_table(out, request, theorem, format);
    fb_text_format(out,
                   "\nAn instance has the ratio 'reached', and none has more than 'proved'%s.\n",
                   fb_in_expectation(request));
    if (request->coalition == 1)
        fb_text_add(&line, "'truthful' is about one agent's gain");
    else
        fb_text_format(&line, "'truthful' is about a gain for each of up to %zu agents",
                       request->coalition);
    fb_text_format(&line, "%s by %s.", fb_in_expectation(request), fb_lie_words[request->lie]);
    fb_write_wrapped(out, &line);
    remark_on_method(out, theorem);
    remark_on_rule(out, request);
    fb_text_add(out, fb_covers_weights(request) ? "What is proved holds for weighted agents too.\n"
                                                : "");
    fb_text_add(out, request->certifies
                         ? "What is proved has certificates, and the checker has accepted them.\n"
                         : "");
    for (size_t i = 0; i < theorem->ratio_count; i++)
        remark_on_ratio(out, request, &theorem->ratios[i]);
    for (size_t i = 0; i < theorem->variant_count; i++)
        remark_on_truthfulness(out, &theorem->truthfulness[i]);
}

static void write_script(fb_text *out, const fb_proof_request *request, fb_variant variant,
                         const char *questions)
{
    fb_text_format(out, "; In the %s variant, with ", fb_variant_name(variant));
    fb_write_proof_scope(out, request);
    const fb_hosted *mechanism = request->mechanism;
    const char *name = mechanism->definition->name;
    fb_text_format(out, ".\n; The rule is %s%s",
                   strcmp(name, "rule") == 0 ? mechanism->label : name,
                   mechanism->definition->parameters[0].name == NULL ? "" : ", with ");
    fb_write_proved_parameters(out, mechanism);
    fb_text_add(out, ":\n");
    fb_write_cases(out, mechanism->rule, ";   ");
    fb_text_format(out, "; %s\n%s",
                   questions[0] == '\0' ? "So this file has no questions."
                                        : "That holds if every question below is unsat; facbench's "
                                          "docs/method/proofs.md says why.",
                   questions);
}

void fb_write_ratio_script(fb_text *out, const fb_proof_request *request,
                           const fb_ratio_theorem *row)
{
    const char *objective =
        row->upper == NULL ? "; No finite bound is proved for" : "; The ratio for";
    fb_text_format(out, "%s the ", objective);
    fb_write_goal(out, row->goal);
    fb_text_format(out, " %s", fb_cost_word(&request->model));
    if (row->upper != NULL)
        fb_text_format(out, " is at most %s%s", row->upper_text, fb_in_expectation(request));
    fb_text_add(out, ".\n");
    write_script(out, request, row->goal.variant, row->script);
}

void fb_write_truthfulness_script(fb_text *out, const fb_proof_request *request,
                                  const fb_truthfulness *truthfulness)
{
    fb_text_add(out,
                truthfulness->verdict == FB_PROVED ? "; Claim: " : "; Truthfulness is not proved");
    if (truthfulness->verdict == FB_PROVED)
        fb_write_no_gain(out, request, true);
    fb_text_add(out, ".\n");
    write_script(out, request, truthfulness->variant, truthfulness->script);
}
