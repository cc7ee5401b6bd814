#include "render/certificate_head.h"

#include "render/proof_output.h"
#include "support/exact_number.h"
#include "support/simple_fraction.h"

static void add_fraction(fb_text *out, const char *before, mpq_srcptr value, const char *after)
{
    fb_text_format(out, "%s\"", before);
    fb_text_add_fraction(out, value);
    fb_text_format(out, "\"%s", after);
}

static void write_model(fb_text *out, const fb_proof_request *request)
{
    const fb_model_spec *model = &request->model;
    fb_set without = fb_classes_of(*model) & ~request->classes;
    fb_text_format(out, "\"facilities\": %zu,\n\"placement\": \"%s\",\n", model->facilities,
                   fb_placement_of(*model)->name);
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (without >> c & 1)
            fb_text_format(out, "%s\"%s\"%s",
                           (without & ((1U << c) - 1)) == 0 ? "\"without\": [" : ", ",
                           fb_class_names[c], without >> c == 1 ? "],\n" : "");
    mpq_t number;
    mpq_init(number);
    if (model->has_domain) {
        fb_set_decimal(number, model->domain.low);
        add_fraction(out, "\"domain\": [", number, ", ");
        fb_set_decimal(number, model->domain.high);
        add_fraction(out, "", number, "],\n");
    }
    if (model->most_error > 0) {
        fb_set_printed_fraction(number, model->most_error);
        add_fraction(out, "\"prediction\": ", number, ",\n");
    } else if (model->has_prediction) {
        fb_text_format(out, "\"prediction\": \"%s\",\n", model->limits_error ? "exact" : "any");
    }
    mpq_clear(number);
    fb_text_add(out, model->is_obnoxious ? "\"obnoxious\": true,\n" : "");
    fb_text_add(out, fb_covers_weights(request) ? "\"weights\": true,\n" : "");
    if (request->agents > 0)
        fb_text_format(out, "\"agents\": %zu,\n", request->agents);
    if (request->sites > 0)
        fb_text_format(out, "\"sites\": %zu,\n", request->sites);
}

static void write_shared(fb_text *out, const fb_proof_request *request, fb_variant variant,
                         bool is_written_out)
{
    const fb_hosted *mechanism = request->mechanism;
    fb_text_add(out, "{\"certificate\": 1,\n\"rule\": ");
    fb_text_add_quoted(out, mechanism->rule->text);
    fb_text_add(out, ",\n\"parameters\": {");
    for (size_t i = 0; i < fb_parameter_count(mechanism->definition); i++) {
        fb_text_add(out, i == 0 ? "" : ", ");
        fb_text_add_quoted(out, mechanism->definition->parameters[i].name);
        add_fraction(out, ": ", mechanism->rule_parameters[i].in_proofs, "");
    }
    fb_text_add(out, "},\n");
    write_model(out, request);
    fb_text_format(out, "\"variant\": \"%s\",\n\"method\": \"%s\",\n", fb_variant_name(variant),
                   fb_name_of_method(is_written_out));
}

void fb_write_ratio_statement(fb_text *out, const fb_proof_request *request,
                              const fb_theorem *theorem, const fb_ratio_theorem *row)
{
    write_shared(out, request, row->goal.variant, theorem->is_written_out);
    fb_text_add(out, "\"objective\": \"");
    fb_write_goal(out, row->goal);
    add_fraction(out, "\",\n\"ratio\": ", row->upper, ",\n");
}

void fb_write_truthful_statement(fb_text *out, const fb_proof_request *request,
                                 const fb_truthfulness *truthfulness)
{
    write_shared(out, request, truthfulness->variant, truthfulness->is_written_out);
    fb_text_format(out, "\"lie\": \"%s\",\n\"coalition\": %zu,\n\"truthful\": true,\n",
                   fb_lie_names[request->lie], request->coalition);
}
