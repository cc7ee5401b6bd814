#include "statement.h"

#include <stdlib.h>

_Thread_local statement claim;

const char *const class_names[CLASSES] = {"f1", "f2", "both"};

form read_number(const json_t *value, const char *what)
{
    if (json_is_integer(value))
        return whole(json_integer_value(value));
    const char *cursor = json_is_string(value) ? json_string_value(value) : "";
    form sign = whole(*cursor == '-' ? -1 : 1);
    cursor += *cursor == '-';
    form top = scan_decimal(&cursor);
    form bottom = *cursor == '/' ? (cursor++, scan_decimal(&cursor)) : whole(1);
    if (top == NULL || bottom == NULL || sign_of(bottom) == 0 || *cursor != '\0')
        stop(MALFORMED, "%.60s must be a whole number, or a fraction as text, such as \"7/2\"",
             what);
    return times(sign, over(top, bottom));
}

void check_keys(json_t *mapping, const char *keys)
{
    if (!json_is_object(mapping))
        stop(MALFORMED, "a mapping is expected, with keys among:%s", keys);
    for (void *at = json_object_iter(mapping); at != NULL;
         at = json_object_iter_next(mapping, at)) {
        const char *key = json_object_iter_key(at);
        if (strchr(key, ' ') != NULL || strstr(keys, text_of(" %.60s ", key)) == NULL)
            stop(MALFORMED, "unknown key '%.60s'; valid:%s", key, keys);
    }
}

static json_t *field(const char *key)
{
    return json_object_get(claim.file, key);
}

static const char *text_at(const char *key)
{
    if (!json_is_string(field(key)))
        stop(MALFORMED, "'%s' must be given, as text", key);
    return json_string_value(field(key));
}

static size_t choice_of(const json_t *value, const char *key, const char *const names[3])
{
    for (size_t i = 0; i < 3; i++)
        if (json_is_string(value) && strcmp(json_string_value(value), names[i]) == 0)
            return i;
    stop(MALFORMED, "'%s' must be %s, %s or %s", key, names[0], names[1], names[2]);
}

/* 0 if it is not given. */
static size_t count_at(const char *key, json_int_t most)
{
    json_int_t count = json_integer_value(field(key));
    if (field(key) != NULL && (count < 1 || count > most))
        stop(MALFORMED, "'%s' must be a whole number from 1 to %d", key, (int)most);
    return (size_t)count;
}

static bool flag_at(const char *key)
{
    if (field(key) != NULL && !json_is_boolean(field(key)))
        stop(MALFORMED, "'%s' must be true or false", key);
    return json_is_true(field(key));
}

static void read_model(void)
{
    claim.facilities = count_at("facilities", 2);
    claim.placement = choice_of(field("placement"), "placement",
                                (const char *[]){"distinct", "shared", "anywhere"});
    claim.variant = choice_of(field("variant"), "variant", (const char *[]){"max", "sum", "min"});
    claim.is_written_out = strcmp(text_at("method"), "written-out") == 0;
    claim.agents = count_at("agents", claim.is_written_out ? MOST_WRITTEN : MOST_AGENTS);
    claim.sites = count_at("sites", 1000);
    claim.is_obnoxious = flag_at("obnoxious");
    claim.has_weights = flag_at("weights");
    claim.classes = claim.facilities == 2 ? EVERYONE : 1 << BOTH;
    for (size_t i = 0; i < json_array_size(field("without")); i++)
        claim.classes &=
            ~(1U << choice_of(json_array_get(field("without"), i), "without", class_names));
    if (field("without") != NULL && !json_is_array(field("without")))
        stop(MALFORMED, "'without' must be a list of classes");
    if (field("domain") != NULL) {
        if (json_array_size(field("domain")) != 2)
            stop(MALFORMED, "'domain' must be a list of two ends");
        claim.low = read_number(json_array_get(field("domain"), 0), "each end of 'domain'");
        claim.high = read_number(json_array_get(field("domain"), 1), "each end of 'domain'");
    }
    claim.has_prediction = field("prediction") != NULL;
    if (claim.has_prediction && strcmp(text_at("prediction"), "any") != 0)
        claim.error = strcmp(text_at("prediction"), "exact") == 0
                          ? whole(0)
                          : read_number(field("prediction"), "'prediction', unless exact or any,");
    size_t least_sites = claim.placement == DISTINCT ? claim.facilities : 1;
    if (claim.facilities == 0 || claim.classes == 0 ||
        (claim.sites > 0 && (claim.sites < least_sites || claim.placement == ANYWHERE)) ||
        (claim.low != NULL && sign_of(minus(claim.high, claim.low)) <= 0) ||
        (claim.error != NULL && sign_of(claim.error) < 0))
        stop(MALFORMED, "the model has no instance; see 'facilities', 'without', 'sites', 'domain' "
                        "and 'prediction'");
    if (claim.is_written_out ? claim.agents == 0 : strcmp(text_at("method"), "reduction") != 0)
        stop(MALFORMED, "'method' must be reduction, or written-out with a number of 'agents'");
}

/* top-K or top-P%, after "top-". */
static void read_top(const char *cursor)
{
    form amount = scan_decimal(&cursor);
    form divisor = *cursor == '/' ? (cursor++, scan_decimal(&cursor)) : whole(1);
    bool is_share = strcmp(cursor, "%") == 0;
    if (amount == NULL || divisor == NULL || sign_of(amount) * sign_of(divisor) == 0 ||
        (!is_share && (*cursor != '\0' || divisor != whole(1) || amount != rounded_down(amount))))
        stop(MALFORMED, "'objective' must be social, max, min, top-K, top-P%% or top-any");
    amount = over(amount, divisor);
    form wanted = is_share ? over(times(whole((long)claim.agents), amount), whole(100)) : amount;
    while (claim.counted < claim.agents && sign_of(minus(whole((long)claim.counted), wanted)) < 0)
        claim.counted++;
    if (claim.agents > 0 ? claim.counted == claim.agents : is_share && amount == whole(100))
        claim.objective = ALL_COSTS;
    else if (claim.agents > 0 ? claim.counted == 1
                              : !is_share && amount == whole(1) && !claim.has_weights)
        claim.objective = WORST_COST;
}

static void read_ratio(void)
{
    const char *name = text_at("objective");
    claim.ratio = read_number(field("ratio"), "'ratio'");
    claim.objective = TOP_COSTS;
    if (strcmp(name, "social") == 0) {
        claim.objective = ALL_COSTS;
        claim.counted = claim.agents;
    } else if (strcmp(name, claim.is_obnoxious ? "min" : "max") == 0) {
        claim.objective = WORST_COST;
        claim.counted = 1;
    } else if (claim.is_obnoxious) {
        stop(MALFORMED, "with obnoxious facilities, 'objective' must be social or min");
    } else if (strcmp(name, "top-any") != 0) {
        read_top(strncmp(name, "top-", 4) == 0 ? name + 4 : "");
    }
    if (sign_of(minus(claim.ratio, whole(1))) < 0)
        stop(NOT_PROVED, "no ratio is below 1");
    if (!claim.is_written_out && claim.objective != WORST_COST && claim.error != NULL &&
        sign_of(claim.error) > 0)
        stop(NOT_PROVED, "the reduction takes an error above 0 only for the worst cost");
}

static void read_truthfulness(void)
{
    if (field("lie") != NULL)
        claim.lie =
            choice_of(field("lie"), "lie", (const char *[]){"position", "approval", "both"});
    claim.coalition = field("coalition") == NULL ? 1 : count_at("coalition", MOST_LIARS);
    if (!claim.is_written_out && (claim.lie != LIE_POSITION || claim.coalition > 1))
        stop(NOT_PROVED, "the reduction takes only one agent's false position");
}

#define SHARED_KEYS                                                                                \
    " certificate facilities placement variant method agents sites obnoxious weights without "     \
    "domain prediction rule parameters cases "

void read_statement(const certificate *file)
{
    json_error_t error;
    if (file->length > LARGEST_CERTIFICATE)
        stop(MALFORMED, "the file is larger than the limit of %d MB", LARGEST_CERTIFICATE >> 20);
    size_t mark =
        file->length >= 3 && memcmp(file->text, "\uFEFF", 3) == 0 ? 3 : 0; /* of byte order */
    claim.file = json_loadb(file->text + mark, file->length - mark, JSON_REJECT_DUPLICATES, &error);
    if (claim.file == NULL)
        stop(MALFORMED, "line %d, column %d: %s", error.line, error.column, error.text);
    if (json_integer_value(field("certificate")) != 1)
        stop(MALFORMED, "this checker reads files with \"certificate\": 1");
    bool is_truthful = flag_at("truthful");
    check_keys(claim.file, is_truthful ? SHARED_KEYS "truthful lie coalition "
                                       : SHARED_KEYS "objective ratio ");
    read_model();
    (is_truthful ? read_truthfulness : read_ratio)();
    if (claim.has_weights && claim.agents > 0)
        stop(NOT_PROVED, "only a theorem for every number of agents covers weights");
    read_rule(text_at("rule"));
}

static const char *in_json(const json_t *value)
{
    char *text = allocate(LONGEST_REPORT / 2);
    size_t length = json_dumpb(value, text, LONGEST_REPORT / 2 - 1, JSON_ENCODE_ANY);
    return length < LONGEST_REPORT / 2 ? text : "(too long to show; see the file)";
}

static const char *model_in_words(void)
{
    static const char *const placements[] = {"on distinct sites", "on shared sites", "anywhere"};
    const char *words =
        text_of("with %zu %sfacilit%s %s, in the %s variant", claim.facilities,
                claim.is_obnoxious ? "obnoxious " : "", claim.facilities == 1 ? "y" : "ies",
                placements[claim.placement], text_at("variant"));
    for (unsigned c = 0; c < CLASSES && claim.facilities == 2; c++)
        if (!(claim.classes >> c & 1))
            words = text_of("%s, without the class %s", words, class_names[c]);
    if (claim.low != NULL)
        words = text_of("%s, all in [%Qd, %Qd]", words, value_of(claim.low), value_of(claim.high));
    if (claim.error != NULL && claim.ratio != NULL)
        words = text_of("%s, with a prediction of error at most %Qd", words, value_of(claim.error));
    else if (claim.has_prediction)
        words = text_of("%s, with any prediction", words);
    return text_of("%s,\n  for %s %sagents%s", words,
                   claim.agents == 0 ? "every number of" : text_of("exactly %zu", claim.agents),
                   claim.has_weights ? "plain or weighted " : "",
                   claim.placement == ANYWHERE ? ""
                   : claim.sites == 0          ? " and every set of sites"
                                      : text_of(" and every set of %zu sites", claim.sites));
}

const char *statement_in_words(void)
{
    static const char *const lies[] = {"position", "approval", "position, approval or both"};
    const char *theorem =
        claim.ratio != NULL
            ? text_of("the ratio for the %s %s is at most %Qd", text_at("objective"),
                      claim.is_obnoxious ? "utility" : "cost", value_of(claim.ratio))
        : claim.coalition == 1
            ? text_of("no agent gains by a false %s", lies[claim.lie])
            : text_of("in no coalition of up to %zu agents do all gain by a false %s",
                      claim.coalition, lies[claim.lie]);
    json_t *values = json_object_get(claim.rule, "values");
    return text_of("Proved: %s,\n  %s (for a lottery, in expectation).\nThe rule: %s%s%s\n",
                   model_in_words(), theorem, in_json(json_object_get(claim.rule, "cases")),
                   json_object_size(values) == 0 ? "" : "\nIts parameters: ",
                   json_object_size(values) == 0 ? "" : in_json(values));
}
