/* A table of the cases for each objective, with a column for each variant. */
#include "render/appendix/appendix.h"

#include "render/appendix/tight_instance.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_COLUMNS = 3, MOST_TIGHT_ROWS = 60 };

typedef struct {
    fb_text *out;
    const fb_proof_request *request;
    const fb_branches *branches;
    const fb_ratio_theorem *columns[MOST_COLUMNS];
    size_t column_count;
} table;

static void write_side(fb_text *out, const fb_model_spec *model, const fb_size_limit *limit,
                       int sign)
{
    size_t start = out->length;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        int64_t weight = sign * limit->weight[c];
        if (weight <= 0 || !(fb_classes_of(*model) >> c & 1))
            continue;
        fb_text_add(out, out->length > start ? " + " : "");
        if (weight > 1)
            fb_text_format(out, "%" PRId64, weight);
        fb_text_add(out, "|");
        fb_write_tex_set(out, model, 1U << c);
        fb_text_add(out, "|");
    }
    int64_t constant = sign * limit->constant;
    if (constant > 0 || out->length == start)
        fb_text_format(out, "%s%" PRId64, out->length > start ? " + " : "",
                       constant > 0 ? constant : 0);
}

static void write_quantile(fb_text *out, const fb_model_spec *model, fb_quantile_of quantile)
{
    fb_share q = quantile.q;
    if (q.bottom <= 2)
        fb_text_add(out, q.bottom == 2 ? "\\mathrm{med}(" : q.top == 0 ? "\\min(" : "\\max(");
    else
        fb_text_format(out, "Q_{%" PRId64 "/%" PRId64 "}(", q.top, q.bottom);
    fb_write_tex_set(out, model, quantile.set);
    fb_text_add_char(out, ')');
}

static void write_branch_name(fb_text *out, size_t index)
{
    if (index >= 26)
        write_branch_name(out, index / 26 - 1);
    fb_text_add_char(out, (char)('A' + index % 26));
}

static bool repeats_a_limit(const fb_size_limit *limits, size_t index)
{
    for (size_t i = 1; i < index; i++)
        if (limits[i].constant == limits[index].constant &&
            memcmp(limits[i].weight, limits[index].weight, sizeof limits->weight) == 0)
            return true;
    return false;
}

static void write_limit(fb_text *out, const fb_model_spec *model, const fb_size_limit *limit)
{
    bool forces_zero = limit->constant == 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        forces_zero &= limit->weight[c] <= 0;
    write_side(out, model, limit, forces_zero ? -1 : 1);
    fb_text_add(out, forces_zero ? " = " : " \\ge ");
    write_side(out, model, limit, forces_zero ? 1 : -1);
}

static void write_branches(fb_text *out, const fb_model_spec *model, const fb_branches *branches)
{
    fb_text_add(out, "The branches and their marks are:\\par\\nobreak\\smallskip\n");
    for (size_t index = 0; index < branches->count; index++) {
        const fb_branch *branch = &branches->items[index];
        fb_text_add(out, "\\facbenchline{1}\\textbf{");
        write_branch_name(out, index);
        fb_text_add(out, "}\\enspace ");
        for (size_t i = branch->region.limit_count > 1; i < branch->region.limit_count; i++) {
            if (repeats_a_limit(branch->region.limits, i))
                continue;
            fb_text_add(out, i > 1 ? ", $" : "$");
            write_limit(out, model, &branch->region.limits[i]);
            fb_text_add(out, "$");
        }
        for (size_t i = 0; i < branch->quantile_count; i++) {
            fb_text_format(out, "%s $m_%zu = ", i == 0 ? ";" : ",", i + 1);
            write_quantile(out, model, branch->quantiles[i]);
            fb_text_add(out, "$");
        }
        fb_text_add(out, "\\par\n");
    }
    fb_text_add(out, "\\smallskip\\noindent ");
}

static void write_interval(const table *self, const fb_pattern *pattern, size_t interval)
{
    fb_text *out = self->out;
    bool is_mark = interval % 2 == 1;
    const char *before = is_mark ? " $[" : " $";
    for (size_t i = 0; is_mark && i < pattern->branch->quantile_count; i++)
        if (pattern->mark_of[i] == interval / 2) {
            fb_text_format(out, "%sm_%zu", before, i + 1);
            before = "{=}";
        }
    for (size_t c = 0; pattern->amounts != NULL && c < FB_CLASS_COUNT; c++) {
        mpq_srcptr amount = &pattern->amounts[fb_cell_of(interval, c)];
        if (mpq_sgn(amount) == 0)
            continue;
        fb_text_add(out, is_mark ? "{\\in}" : before);
        if (!is_mark)
            fb_write_tex_fraction(out, amount);
        fb_write_tex_set(out, &self->request->model, 1U << c);
        before = "{,}\\,";
    }
    fb_text_add(out, is_mark ? "]$" : before[0] == ' ' ? "" : "$");
}

static void write_pattern(const table *self, const fb_pattern *pattern)
{
    if (pattern->branch != NULL) {
        fb_text_add(self->out, "\\textbf{");
        write_branch_name(self->out, (size_t)(pattern->branch - self->branches->items));
        fb_text_add(self->out, "}\\enspace");
        for (size_t interval = 0; interval <= 2 * pattern->mark_count; interval++)
            write_interval(self, pattern, interval);
        return;
    }
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (pattern->size[c] > 0) {
            fb_text_format(self->out, " $%zu", pattern->size[c]);
            fb_write_tex_set(self->out, &self->request->model, 1U << c);
            fb_text_add(self->out, "$");
        }
    if (self->columns[0]->goal.is_top_any)
        fb_text_format(self->out, ", $K = %zu$", pattern->counted);
}

static bool is_tight_in(const fb_ratio_theorem *column, size_t index)
{
    return column->cases[index].ratio != NULL &&
           mpq_equal(column->cases[index].ratio, column->upper);
}

static bool is_tight(const table *self, size_t index)
{
    bool is = false;
    for (size_t i = 0; i < self->column_count; i++)
        is |= is_tight_in(self->columns[i], index);
    return is;
}

static void write_row(const table *self, size_t index, size_t number)
{
    fb_text *out = self->out;
    fb_text_format(out, "\\facbenchrow{%zu}{", number);
    write_pattern(self, &self->columns[0]->cases[index].pattern);
    fb_text_add(out, "}{");
    const fb_ratio_theorem *shown = NULL;
    for (size_t i = 0; i < self->column_count; i++) {
        const fb_ratio_theorem *column = self->columns[i];
        mpq_srcptr ratio = column->cases[index].ratio;
        fb_text_format(out, "\\facbenchcell{%s$%s", is_tight_in(column, index) ? "\\boldmath" : "",
                       ratio == NULL ? "{<}" : "");
        fb_write_tex_fraction(out, ratio == NULL ? column->upper : ratio);
        fb_text_add(out, "$}");
        shown = shown == NULL && column->cases[index].instance != NULL ? column : shown;
    }
    fb_text_add(out, "}\n");
    if (shown == NULL)
        return;
    fb_text_add(out, "\\facbenchinstance{");
    if (self->column_count > 1)
        fb_text_format(out, "In the %s variant. ", fb_variant_name(shown->goal.variant));
    fb_write_tight_instance(out, &self->request->model, shown, &shown->cases[index]);
    fb_text_add(out, "}\n");
}

static void write_table(const table *self)
{
    fb_text *out = self->out;
    size_t count = self->columns[0]->case_count;
    fb_text_add(out, "\\paragraph*{Cases for ");
    fb_write_tex_goal(out, self->columns[0]->goal, &self->request->model);
    fb_text_format(out,
                   ".} There %s "
                   "%zu.\\par\\nobreak\\smallskip\\hrule\\nobreak\\smallskip\n{"
                   "\\small\\facbenchrow{}{who stands where}{",
                   count == 1 ? "is" : "are", count);
    for (size_t i = 0; i < self->column_count; i++)
        fb_text_format(out, "\\facbenchcell{%s}",
                       self->request->model.facilities == 1 && self->column_count == 1
                           ? "ratio"
                           : fb_variant_name(self->columns[i]->goal.variant));
    fb_text_add(out, "}\\nobreak\\smallskip\\hrule\\nobreak\\smallskip\n");
    bool lists_all = count <= FB_MOST_LISTED_CASES;
    size_t number = 0;
    for (size_t i = 0; i < count && (lists_all || number < MOST_TIGHT_ROWS); i++)
        if (is_tight(self, i))
            write_row(self, i, ++number);
    for (size_t i = 0; lists_all && i < count; i++)
        if (!is_tight(self, i))
            write_row(self, i, ++number);
    if (number < count)
        fb_text_format(out, "\\facbenchrow{}{%zu more, none above the bound}{}\n", count - number);
    fb_text_add(out, "}\\nobreak\\smallskip\\hrule\\smallskip\n");
}

static bool is_same_goal(const fb_ratio_theorem *a, const fb_ratio_theorem *b)
{
    return a->cases != NULL &&
           strcmp(fb_name_of_goal(a->goal).text, fb_name_of_goal(b->goal).text) == 0;
}

static void write_key(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem)
{
    fb_text_add(out, "\\subsection*{The cases}\n");
    if (!theorem->is_written_out) {
        write_branches(out, &request->model, &theorem->branches);
        fb_text_format(out,
                       "A row gives a branch, and from left to right its marks and, for a sum, the "
                       "groups between them,\neach with its %s. ",
                       request->agents == 0 ? "share of all agents" : "head count");
    }
    fb_text_add(
        out, "On the right is the worst ratio that the case allows, or $1$ if that is more; it may "
             "allow more than\nany real instance has. The "
             "tight cases come first, "
             "with an instance whose ratio tends to the bound as $\\varepsilon$ falls to $0$.\n");
    if (!theorem->is_written_out && request->agents == 0)
        fb_text_add(
            out, "Shares are the limit for many agents, of whom a few more stand on the marks.\n");
}

void fb_write_tex_cases(fb_text *out, const fb_proof_request *request, const fb_theorem *theorem)
{
    const fb_ratio_theorem *rows = theorem->ratios;
    bool has_key = false;
    for (size_t row = 0; row < theorem->ratio_count; row++) {
        table self = {out, request, &theorem->branches};
        for (size_t other = 0; other < theorem->ratio_count; other++)
            if (is_same_goal(&rows[other], &rows[row]) && self.column_count < MOST_COLUMNS)
                self.columns[self.column_count++] = &rows[other];
        if (self.column_count == 0 || self.columns[0] != &rows[row])
            continue;
        if (!has_key)
            write_key(out, request, theorem);
        has_key = true;
        write_table(&self);
    }
}
