/* The argument for deterministic mechanisms: the profiles that it uses, and its steps. */
#include "render/argument_text.h"
#include "verifier/symmetry.h"

#include <stdlib.h>

enum { DEEPEST_INDENT = 8, INDENT = 3 };

typedef struct {
    fb_argument_writer *writer;
    size_t number, depth;
    size_t emptied;
} step_writer;

static void mark_used(const fb_argument_step *first, bool *is_used)
{
    for (const fb_argument_step *step = first; step != NULL; step = step->next) {
        is_used[step->profile] = true;
        is_used[step->kind == FB_BY_NEIGHBOUR ? step->neighbour : step->profile] = true;
        mark_used(step->inner, is_used);
    }
}

static void write_profiles(fb_argument_writer *writer)
{
    static const char *const headings[] = {"at", "optimum", "outcomes"};
    const fb_refutation *refutation = &writer->argument->refutation;
    fb_profiles *profiles = writer->profiles;
    bool *is_used = fb_allocate(profiles->count, sizeof *is_used);
    fb_rating rating = {0};
    writer->out->failed |= is_used == NULL;
    if (is_used == NULL)
        return;
    is_used[refutation->emptied] = refutation->first == NULL;
    mark_used(refutation->first, is_used);
    fb_start_profile_table(writer, headings);
    for (size_t i = 0; i < profiles->count; i++) {
        fb_text cells[3] = {{0}};
        writer->out->failed |=
            is_used[i] && !fb_rate_profile(profiles, &writer->setting->goals[0], i, &rating);
        if (!is_used[i] || writer->out->failed || rating.optimum == NULL)
            continue;
        fb_add_profile(&cells[0], profiles, i);
        fb_text_add(&cells[1], rating.power > 1 ? "(" : "");
        fb_add_short_number(&cells[1], rating.optimum);
        if (rating.power > 1)
            fb_text_format(&cells[1], ")^(1/%zu)", rating.power);
        fb_add_outcomes(&cells[2], profiles, refutation->allowed[i]);
        fb_add_profile_row(writer, i, headings, cells);
    }
    fb_end_profile_table(writer);
    free(is_used);
}

static void start_step(step_writer *self)
{
    size_t indent = self->depth < DEEPEST_INDENT ? self->depth : DEEPEST_INDENT;
    fb_argument_writer *writer = self->writer;
    writer->indent = INDENT * indent;
    self->number++;
    if (writer->is_tex)
        fb_text_format(writer->out, "\\par\\leftskip=%zuem\\hangindent=2em\\noindent ", 2 * indent);
    fb_text_format(&writer->line, "%zu. ", self->number);
}

static void end_step(step_writer *self, size_t profile, fb_outcome_set left)
{
    fb_argument_writer *writer = self->writer;
    fb_text_add(&writer->line, ". Left: ");
    fb_add_outcomes(&writer->line, writer->profiles, left);
    fb_text_add_char(&writer->line, '.');
    fb_end_paragraph(writer);
    self->emptied = profile;
}

static void add_struck(const step_writer *self, size_t profile, fb_outcome_set struck)
{
    fb_text_format(&self->writer->line, "P%zu is not ", profile + 1);
    fb_add_outcomes(&self->writer->line, self->writer->profiles, struck);
}

/* The outcomes of the set that cost both types what its first does. */
static fb_outcome_set first_alike(const fb_profiles *profiles, const fb_type types[2],
                                  fb_outcome_set set)
{
    fb_outcome_set alike = set;
    for (size_t i = 0; i < 2; i++)
        for (fb_outcome_set rest = set; rest != 0; rest &= rest - 1)
            if (!mpq_equal(fb_cost_of_type(profiles, types[i], fb_first_of(rest)),
                           fb_cost_of_type(profiles, types[i], fb_first_of(set))))
                alike &= ~fb_only(fb_first_of(rest));
    return alike;
}

/* `types` and `outcomes` are those of the profile and of its neighbour. */
static void add_lie(fb_argument_writer *writer, size_t group, const fb_type types[2],
                    const size_t outcomes[2])
{
    size_t liar = !fb_prefers(writer->profiles, types[0], outcomes[1], outcomes[0]);
    fb_text_format(&writer->line, ", %c at ", fb_letter_of_group(group));
    fb_add_type(&writer->line, writer->setting, group, types[liar]);
    fb_text_add(&writer->line, writer->setting->model.is_obnoxious ? " would get " : " would pay ");
    fb_add_short_number(&writer->line,
                        fb_cost_of_type(writer->profiles, types[liar], outcomes[1 - liar]));
    fb_text_add(&writer->line, " instead of ");
    fb_add_short_number(&writer->line,
                        fb_cost_of_type(writer->profiles, types[liar], outcomes[liar]));
}

static void write_strike(step_writer *self, const fb_argument_step *step,
                         const fb_outcome_set *left)
{
    fb_argument_writer *writer = self->writer;
    const fb_profiles *profiles = writer->profiles;
    size_t group = fb_lying_group(profiles, step->profile, step->neighbour);
    fb_type types[] = {profiles->items[step->profile].types[group],
                       profiles->items[step->neighbour].types[group]};
    start_step(self);
    for (fb_outcome_set own = step->struck & left[step->profile], same = 0; own != 0;
         own &= ~same) {
        fb_text_add(&writer->line, same == 0 ? "" : ". ");
        same = first_alike(profiles, types, own);
        add_struck(self, step->profile, same);
        fb_text_format(&writer->line, ": if P%zu is ", step->neighbour + 1);
        for (fb_outcome_set others = left[step->neighbour], alike = 0; others != 0;
             others &= ~alike) {
            fb_text_add(&writer->line, alike == 0 ? "" : "; if ");
            alike = first_alike(profiles, types, others);
            fb_add_outcomes(&writer->line, profiles, alike);
            add_lie(writer, group, types, (size_t[]){fb_first_of(same), fb_first_of(alike)});
        }
    }
}

static void write_step(void *context, const fb_argument_step *step, const fb_outcome_set *left,
                       bool is_end)
{
    static const char *const changes[FB_SYMMETRY_LIMIT] = {
        [FB_EXCHANGE_FACILITIES] = "F1 and F2 exchanged",
        [FB_MIRROR_LINE] = "the line mirrored",
        [FB_EXCHANGE_FACILITIES | FB_MIRROR_LINE] = "F1 and F2 exchanged, the line mirrored,"};
    step_writer *self = context;
    fb_text *line = &self->writer->line;
    fb_outcome_set struck = step->struck & left[step->profile];
    self->depth -= is_end;
    if (step->kind == FB_BY_NEIGHBOUR)
        write_strike(self, step, left);
    else
        start_step(self);
    if (step->kind == FB_BY_CASE && !is_end) {
        fb_text_format(line, "Suppose that P%zu is %s", step->profile + 1,
                       (struck & (struck - 1)) != 0 ? "one of " : "");
        fb_add_outcomes(line, self->writer->profiles, struck);
        fb_text_add_char(line, '.');
        fb_end_paragraph(self->writer);
        self->depth++;
        return;
    }
    if (is_end)
        fb_text_format(line, "Then P%zu has no outcome. So ", self->emptied + 1);
    if (step->kind == FB_BY_SYMMETRY)
        fb_text_format(line, "With %s and the groups renamed, P%zu stays the same. So by symmetry ",
                       changes[step->symmetry], step->profile + 1);
    if (step->kind != FB_BY_NEIGHBOUR)
        add_struck(self, step->profile, struck);
    end_step(self, step->profile, left[step->profile] & ~struck);
}

void fb_write_steps(fb_argument_writer *writer)
{
    const fb_refutation *refutation = &writer->argument->refutation;
    step_writer self = {writer, .emptied = refutation->emptied};
    bool is_valid = false;
    fb_text_add(
        &writer->line,
        " Then in each profile it chooses one of the outcomes listed, for all others miss that.");
    fb_end_paragraph(writer);
    write_profiles(writer);
    if (refutation->first != NULL) {
        fb_text_format(&writer->line,
                       "A step takes two profiles that differ in one group. It strikes outcomes of "
                       "the first, because "
                       "whichever the second has left, that group would %s by reporting as in the "
                       "other profile.",
                       writer->setting->model.is_obnoxious ? "get more" : "pay less");
        fb_end_paragraph(writer);
        fb_add_markup(writer, "\\medskip\\begingroup\n", "\n");
        writer->out->failed |=
            !fb_check_steps(writer->profiles, refutation, write_step, &self, &is_valid);
        fb_add_markup(writer, "\\par\\endgroup\\medskip\\noindent\n", "\n");
    }
    writer->indent = 0;
    fb_text_format(&writer->line, "So P%zu has no outcome, and there is no such mechanism.",
                   self.emptied + 1);
    fb_end_paragraph(writer);
}
