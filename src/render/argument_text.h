/* What the parts of a lower bound's argument are written with, for the terminal and for LaTeX. */
#pragma once

#include "verifier/argument.h"

typedef struct {
    fb_bound_argument *argument;
    fb_profiles *profiles;
    const fb_bound_setting *setting;
    bool is_tex;
    fb_text *out;
    fb_text line;  /* plain text, until its paragraph ends */
    size_t indent; /* in the terminal */
} fb_argument_writer;

void fb_end_paragraph(fb_argument_writer *writer);
void fb_add_markup(const fb_argument_writer *writer, const char *tex, const char *plain);

/* As a decimal where there is a short one. */
void fb_add_short_number(fb_text *text, mpq_srcptr value);

/* "(0,2) (0,4)", or "nothing". */
void fb_add_outcomes(fb_text *text, const fb_profiles *profiles, fb_outcome_set outcomes);

/* "2.5", and with another class than its group's "2.5 (F1)". */
void fb_add_type(fb_text *text, const fb_bound_setting *setting, size_t group, fb_type type);

/* The groups' types, separated by commas. */
void fb_add_profile(fb_text *text, const fb_profiles *profiles, size_t profile);

static inline char fb_letter_of_group(size_t group)
{
    return (char)('A' + group);
}

/* A table of profiles, whose last column may be long. The row's three cells are emptied. */
void fb_start_profile_table(const fb_argument_writer *writer, const char *const headings[3]);
void fb_add_profile_row(fb_argument_writer *writer, size_t profile, const char *const headings[3],
                        fb_text cells[3]);
void fb_end_profile_table(const fb_argument_writer *writer);

/* The two kinds of argument, after the setting. */
void fb_write_steps(fb_argument_writer *writer);
void fb_write_multipliers(fb_argument_writer *writer);
