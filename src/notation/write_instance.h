/* Instances as text. */
#pragma once

#include "model/profile.h"
#include "support/text.h"

/* Each key of the model that differs from its default, until the visitor fails. A value is a plain
 * word, or else reads alike in YAML and JSON. */
typedef bool (*fb_key_visitor)(void *context, const char *key, const char *value, bool is_word);
bool fb_visit_model_keys(const fb_model_spec *model, fb_key_visitor visit, void *context);

/* A visitor that adds ,"key":value to an fb_text. */
bool fb_add_json_key(void *out, const char *key, const char *value, bool is_word);

/* "[0, 2, 6]" */
void fb_write_numbers(fb_text *out, const double *values, size_t count);

/* As the value of `candidates`. */
void fb_write_sites(fb_text *out, const fb_profile *profile);

void fb_write_profile(fb_text *out, const fb_profile *profile);

/* For programs that read no YAML. A group is [position, class, count], and then any report. */
void fb_write_profile_json(fb_text *out, const fb_profile *profile);

/* In the order of the draw, so that reading it back gives the same sums to the last bit. */
void fb_write_instance(fb_text *out, const fb_instance *instance);

/* Adds the instance, or its start, to the message of a failure. Always false. */
bool fb_fail_on_instance(const fb_instance *instance);

/* A coordinate as a cell of CSV, which is empty for NaN. */
void fb_write_coordinate_cell(fb_text *out, const fb_model_spec *model, double coordinate);
