#include "expression/expression.h"

bool fb_visit_parts(const fb_expression *expression, fb_part_visitor visit, void *context)
{
    for (size_t i = 0; i < expression->count; i++)
        if (!fb_visit_parts(fb_part(expression, i), visit, context))
            return false;
    return visit(context, expression);
}

bool fb_fail_with_fault(fb_fault fault)
{
    static const char *const reasons[] = {[FB_EMPTY_SET] =
                                              "this set is empty; test its size first, in an 'if'",
                                          [FB_DIVIDES_BY_ZERO] = "this divides by 0",
                                          [FB_UNDEFINED] = "this is undefined, or out of range",
                                          [FB_NEGATIVE] = "this is negative",
                                          [FB_NO_FRACTION] = "this has no value in fractions"};
    return fb_fail_at(fault.part->where, "%s", reasons[fault.kind]);
}
