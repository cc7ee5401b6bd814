/* A mechanism's declared parameters, to and from text. */
#pragma once

#include "hosts/hosted.h"
#include "support/text.h"

FB_CHECKED bool fb_find_parameter(const fb_mechanism *definition, const char *key, size_t *index);

/* Fills mechanism->parameters from the defaults and the mechanism's arguments. */
FB_CHECKED bool fb_bind_parameters(fb_arena *arena, fb_hosted *mechanism);

void fb_add_parameter_value(fb_text *out, const fb_parameter *parameter, double value);

/* The mechanism's own value, as text that gives it again. */
void fb_add_parameter_of(fb_text *out, const fb_hosted *mechanism, size_t index);

/* "above 0", "from 0 to 1", "any variant". */
void fb_add_parameter_range(fb_text *out, const fb_parameter *parameter);

/* A host's `bound`, where the mechanism has a definition in C. */
double fb_declared_bound(const fb_hosted *mechanism, const fb_instance_spec *spec,
                         fb_measure measure);

/* Binds the parameters, and then the rule if the mechanism is one. */
FB_CHECKED bool fb_bind_with_rule(fb_arena *arena, fb_hosted *mechanism);

/* Binds a rule again, with its parameters just as they were typed. */
FB_CHECKED bool fb_bind_for_proof(fb_arena *arena, fb_hosted *mechanism);
