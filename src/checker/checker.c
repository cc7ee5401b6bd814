#include "checker.h"

#include "cases.h"

static void check(certificate *file)
{
    start_forms();
    read_statement(file);
    start_cases(file);
    (claim.is_written_out ? settle_written_out : settle_by_reduction)();
    if (file->listener != NULL)
        stop(LISTED, "");
    size_t count = end_cases();
    stop(PROVED, "%sAll %zu cases were derived from the rule, and each is refuted in fractions.\n",
         statement_in_words(), count);
}

verdict check_certificate(certificate *file)
{
    verdict result = attempt(file, check);
    end_forms();
    json_decref(claim.file);
    json_decref(claim.rule);
    claim = (statement){0};
    return result;
}
