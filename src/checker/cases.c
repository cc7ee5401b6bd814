#include "cases.h"

outcome follow_safely(reports *seen)
{
    outcome result = follow_rule(seen);
    for (const draw *failure = result.failures; failure != NULL; failure = failure->next)
        require_under(failure, NULL, 0);
    return result;
}

void require_failure(reports *seen)
{
    const draw *failures = follow_rule(seen).failures;
    inequality *is_among_earlier = NULL;
    for (const draw *way = failures; way != NULL; way = way->next) {
        inequality *is_among_these = new_choice();
        for (size_t i = 0; i < way->guard_count; i++)
            REQUIRE(is_among_these->negation, is_among_earlier, way->guard[i]);
        is_among_earlier = is_among_these;
    }
    REQUIRE(is_among_earlier);
    require_sites();
}

void require_bad(form of_rule, form of_best, const form best[2], form error_unit)
{
    for (size_t i = 0; claim.error != NULL && i < claim.facilities; i++)
        REQUIRE(at_most(distance(asked->prediction[i], best[i]), times(claim.error, error_unit)));
    REQUIRE(claim.is_obnoxious ? below(times(claim.ratio, of_rule), of_best)
                               : below(times(claim.ratio, of_best), of_rule));
    require_sites();
}

void require_gain(const outcome results[2], unsigned approves, form position)
{
    form honest = expected_cost(results[0], approves, position);
    form lying = expected_cost(results[1], approves, position);
    REQUIRE(claim.is_obnoxious ? below(honest, lying) : below(lying, honest));
}

bool next_sizes(size_t sizes[CLASSES], size_t total, bool is_first)
{
    size_t base = total + 1;
    for (size_t code = is_first ? 0 : sizes[0] * base + sizes[1] + 1; code < base * base; code++) {
        sizes[0] = code / base;
        sizes[1] = code % base;
        sizes[2] = total - sizes[0] - sizes[1];
        bool ok = sizes[0] + sizes[1] <= total;
        for (unsigned c = 0; c < CLASSES; c++)
            ok &= sizes[c] == 0 || claim.classes >> c & 1;
        if (ok)
            return true;
    }
    return false;
}
