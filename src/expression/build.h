/* Making expression trees. */
#pragma once

#include "expression/expression.h"

/* What is constant is worked out at once. Each function fails with NULL, also if it is
 * given NULL. */
typedef struct {
    fb_arena *arena;
    fb_location where; /* of what is made next */
    size_t made;       /* nodes so far; there is a limit */
    bool drops_terms;  /* some term had the factor 0 */
} fb_builder;

const fb_expression *fb_make_constant(fb_builder *self, mpq_srcptr value);
const fb_expression *fb_make_fraction(fb_builder *self, int64_t top, int64_t bottom);
const fb_expression *fb_make_truth(fb_builder *self, bool holds);

fb_expression *fb_make_word(fb_builder *self, fb_word word, const fb_expression *const *operands,
                            size_t count);

/* Of any other kind but a comparison. A sum adds its operands as they are. */
const fb_expression *fb_make(fb_builder *self, fb_expression_kind kind,
                             const fb_expression *const *operands, size_t count);
const fb_expression *fb_make_negative(fb_builder *self, const fb_expression *value);

/* Whether left - right stands in this relation to 0. Two infinite values are equal. */
const fb_expression *fb_make_comparison(fb_builder *self, const fb_expression *left,
                                        const fb_expression *right, fb_relation relation);

static inline const fb_expression *fb_make_pair(fb_builder *self, fb_expression_kind kind,
                                                const fb_expression *a, const fb_expression *b)
{
    return fb_make(self, kind, (const fb_expression *[]){a, b}, 2);
}

/* Refuses a value that can be infinite. */
bool fb_check_finite(const fb_expression *value);
