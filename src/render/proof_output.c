#include "render/proof_output.h"

#include "config/instance_file.h"
#include "render/search_output.h"
#include "render/wording.h"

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
}

/* For people it is rounded down, so that it stays a lower bound. */
static void add_lower(fb_table *table, const fb_fraction *ratio, bool is_csv)
{
    if (isinf(ratio->value))
        fb_table_add(table, "inf");
    else if (is_csv || strchr(ratio->text, '/') == NULL)
        fb_table_add(table, ratio->text);
    else
        fb_table_add(table, fb_rounded_digits(floor(ratio->value * 1e4) / 1e4, 4).text);
}

static void write_table(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem,
                        fb_table_format format)
{
    bool is_csv = format == FB_TABLE_CSV;
    fb_table table =
        is_csv
            ? fb_table_start("ttttnnt", "mechanism,variant,objective,agents,lower,upper,truthful")
            : fb_table_start("ttnnt", "variant,objective,reached,proved,truthful");
    for (const fb_ratio_theorem *row = theorem->ratios; row < theorem->ratios + request->goal_count;
         row++) {
        if (is_csv)
            fb_table_add(&table, request->mechanism->label);
        fb_table_add(&table, fb_variant_name(row->goal.variant));
        fb_table_add(&table, fb_name_of_goal(row->goal).text);
        if (is_csv)
            fb_table_add(&table, request->agents == 0
                                     ? "all"
                                     : fb_exact_digits((double)request->agents).text);
        add_lower(&table, &row->witness.ratio, is_csv);
        fb_table_add(&table, row->upper_text);
        fb_table_add(&table, answers[row->truthfulness->verdict]);
    }
    fb_table_finish(&table, format, out);
}

void fb_write_witness(fb_text *out, const fb_witness *witness)
{
    fb_text_format(out, "# The ratio is %s with --variant %s --objective %s\n", witness->ratio.text,
                   fb_variant_name(witness->measure.variant),
                   fb_name_of_objective(witness->measure.objective).text);
    fb_write_profile(out, &witness->profile);
}

static void add_verdict(fb_text *line, const char *what, double value, fb_verdict verdict)
{
    static const char *const words[] = {[FB_PROVED] = "is proved",
                                        [FB_REFUTED] = "is REFUTED by the instance below",
                                        [FB_UNDECIDED] = "is neither proved nor refuted"};
    if (verdict != FB_NOT_ASKED)
        fb_text_format(line, " The %s %s %s.", what, fb_exact_digits(value).text, words[verdict]);
}

static void remark_on_ratio(fb_text *out, const fb_proof_request *request,
                            const fb_ratio_theorem *row)
{
    fb_text line = {0};
    fb_text_format(&line, "%s/%s:", fb_variant_name(row->goal.variant),
                   fb_name_of_goal(row->goal).text);
    size_t heading = line.length;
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
    if (truthfulness->verdict == FB_UNDECIDED)
        fb_text_add(out, "Truthfulness is not proved.\n");
    fb_write_audit(out, &truthfulness->search, &truthfulness->lie, FB_TABLE_TEXT);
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
    fb_text_add(out, "\nAn instance has the ratio 'reached', and none has more than 'proved'.\n"
                     "'truthful' is about one agent's false position.\n");
    for (size_t i = 0; i < request->goal_count; i++)
        remark_on_ratio(out, request, &theorem->ratios[i]);
    for (size_t i = 0; i < theorem->variant_count; i++)
        remark_on_truthfulness(out, &theorem->truthfulness[i]);
}

static void write_script(fb_text *out, const fb_proof_request *request, fb_variant variant,
                         const char *questions)
{
    fb_text_format(out, "; In the %s variant, with ", fb_variant_name(variant));
    fb_write_proof_scope(out, request);
    fb_text_format(
        out, ".\n; %s\n%s",
        questions[0] == '\0'
            ? "So this file has no questions."
            : "That holds if every question below is unsat. docs/proofs.md of facbench says why.",
        questions);
}

void fb_write_ratio_script(fb_text *out, const fb_proof_request *request,
                           const fb_ratio_theorem *row)
{
    const char *objective =
        row->upper == NULL ? "; No finite bound is proved for" : "; The ratio for";
    fb_text_format(out, "%s the %s cost", objective, fb_name_of_goal(row->goal).text);
    if (row->upper != NULL)
        fb_text_format(out, " is at most %s", row->upper_text);
    fb_text_add(out, ".\n");
    write_script(out, request, row->goal.variant, row->script);
}

void fb_write_truthfulness_script(fb_text *out, const fb_proof_request *request,
                                  const fb_truthfulness *truthfulness)
{
    fb_text_add(out, truthfulness->verdict == FB_PROVED ? "; No agent gains by a false position.\n"
                                                        : "; Truthfulness is not proved.\n");
    write_script(out, request, truthfulness->variant, truthfulness->script);
}
