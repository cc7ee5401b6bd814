/* Jansson reads one record at a time, so that each has its line and only one is held as a tree. */
#include "formats/json.h"

#include "support/caller.h"
#include "support/file.h"
#include "support/names.h"
#include "support/number.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

#define BLANKS " \t\n\x1E" /* the last parts the records of a GeoJSON sequence */
enum { LARGEST_RECORD = 16 << 20, LONGEST_NAME = 200, LONGEST_INNER_LIST = 4, FEATURE_COLUMNS = 3 };

typedef struct {
    const char *cursor, *end;
    unsigned line;
    fb_records *records;
    bool
        is_property[FEATURE_COLUMNS]; /* as in the first feature, so that a column has one source */
} reader;

bool fb_looks_like_json(const char *path, const char *content)
{
    const char *first = content + strspn(content, BLANKS);
    if (*first != '[' && *first != '{')
        return false;
    char second = first[1 + strspn(first + 1, BLANKS)];
    return strcasestr(fb_file_name(path), "json") != NULL
               ? strchr("{[]}\"-0123456789", second) != NULL
               : second == (*first == '[' ? '{' : '"');
}

static void advance(reader *self, size_t length)
{
    for (; length > 0; length--)
        self->line += *self->cursor++ == '\n';
}

static char next(reader *self)
{
    advance(self, strspn(self->cursor, BLANKS));
    return *self->cursor;
}

static bool accept(reader *self, char sign)
{
    bool is_there = next(self) == sign;
    advance(self, is_there);
    return is_there;
}

static fb_location place_of(const reader *self)
{
    return (fb_location){self->records->where.file, self->line, 1};
}

static bool expect(reader *self, char sign)
{
    return accept(self, sign) ||
           fb_fail_at(place_of(self), "this is no valid JSON: '%c' expected%s", sign,
                      self->cursor == self->end ? ", but the file ends; get all of it" : "");
}

/* NULL on failure. */
static json_t *read_value(reader *self)
{
    next(self);
    size_t left = (size_t)(self->end - self->cursor);
    json_error_t error;
    json_t *value =
        json_loadb(self->cursor, left < LARGEST_RECORD ? left : LARGEST_RECORD,
                   JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &error);
    advance(self, (size_t)error.position);
    if (value == NULL && error.position >= LARGEST_RECORD)
        fb_fail_at(place_of(self),
                   "a record is larger than the limit of %d MB; leave out its shapes",
                   LARGEST_RECORD >> 20);
    else if (value == NULL && json_error_code(&error) == json_error_out_of_memory)
        fb_fail_system("out of memory");
    else if (value == NULL)
        fb_fail_at(place_of(self), "this is no valid JSON: %s%s", error.text,
                   strstr(error.text, "'NaN'") != NULL ? "; write null for a missing value" : "");
    return value;
}

static bool add_members(fb_records *records, const char *outer, json_t *value);

static bool add_value(fb_records *records, const char *name, json_t *value)
{
    if (json_is_object(value) || json_is_array(value))
        return json_array_size(value) > LONGEST_INNER_LIST || add_members(records, name, value);
    fb_digits digits = {""};
    if (json_is_integer(value))
        snprintf(digits.text, sizeof digits.text, "%" JSON_INTEGER_FORMAT,
                 json_integer_value(value));
    else if (json_is_real(value))
        digits = fb_exact_digits(json_real_value(value));
    else if (json_is_boolean(value))
        digits = json_is_true(value) ? (fb_digits){"true"} : (fb_digits){"false"};
    return fb_add_cell(records, name,
                       json_is_string(value) ? json_string_value(value) : digits.text,
                       json_is_number(value));
}

static bool add_inner(fb_records *records, const char *outer, const char *key, json_t *value)
{
    char name[LONGEST_NAME + 1];
    int length = snprintf(name, sizeof name, "%s%s%s", outer, outer[0] == '\0' ? "" : ".", key);
    return length > LONGEST_NAME || length == 0 || add_value(records, name, value);
}

static bool add_members(fb_records *records, const char *outer, json_t *value)
{
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(value); i++)
        ok = add_inner(records, outer, fb_exact_digits((double)i + 1).text,
                       json_array_get(value, i));
    for (void *member = json_object_iter(value); ok && member != NULL;
         member = json_object_iter_next(value, member))
        ok =
            add_inner(records, outer, json_object_iter_key(member), json_object_iter_value(member));
    return ok;
}

static bool has_type(json_t *value, const char *type)
{
    const char *own = json_string_value(json_object_get(value, "type"));
    return own != NULL && fb_same_name(own, type);
}

/* NULL if there is none. */
static const char *property_called(json_t *properties, const char *name)
{
    for (void *member = json_object_iter(properties); member != NULL;
         member = json_object_iter_next(properties, member))
        if (fb_same_name(json_object_iter_key(member), name))
            return json_object_iter_key(member);
    return NULL;
}

static bool add_feature(reader *self, json_t *feature)
{
    fb_records *records = self->records;
    json_t *properties = json_object_get(feature, "properties");
    json_t *geometry = json_object_get(feature, "geometry");
    json_t *point = has_type(geometry, "Point") ? json_object_get(geometry, "coordinates") : NULL;
    const struct {
        const char *name;
        json_t *value;
    } others[FEATURE_COLUMNS] = {{"longitude", json_array_get(point, 0)},
                                 {"latitude", json_array_get(point, 1)},
                                 {"id", json_object_get(feature, "id")}};
    for (size_t i = 0; i < FEATURE_COLUMNS; i++) {
        const char *key = property_called(properties, others[i].name);
        if (records->count == 1)
            self->is_property[i] = key != NULL;
        if (key != NULL && !self->is_property[i] && others[i].value != NULL)
            json_object_del(properties, key);
    }
    bool ok = add_members(records, "", properties);
    for (size_t i = 0; ok && i < FEATURE_COLUMNS; i++)
        if (others[i].value != NULL && !self->is_property[i])
            ok = add_value(records, others[i].name, others[i].value);
    for (size_t i = 0; ok && point != NULL && i < 2; i++)
        ok = add_inner(records, "geometry", others[i].name, others[i].value);
    return ok;
}

static bool read_record(reader *self)
{
    next(self);
    fb_records *records = self->records;
    json_t *value =
        fb_may_continue() && fb_start_record(records, self->line) ? read_value(self) : NULL;
    if (value == NULL)
        return false;
    bool is_feature = has_type(value, "Feature") + (json_object_get(value, "properties") != NULL) +
                          (json_object_get(value, "geometry") != NULL) >=
                      2;
    bool ok = is_feature                                      ? add_feature(self, value)
              : json_is_object(value) || json_is_array(value) ? add_members(records, "", value)
                                                              : add_value(records, "1", value);
    json_decref(value);
    return ok;
}

static bool skip_value(reader *self)
{
    json_t *value = read_value(self);
    json_decref(value);
    return value != NULL;
}

static bool read_list(reader *self, bool (*read_item)(reader *self))
{
    if (!expect(self, '['))
        return false;
    if (accept(self, ']'))
        return true;
    do
        if (!read_item(self))
            return false;
    while (accept(self, ','));
    return expect(self, ']');
}

/* Reads the member of an object that is a list of records. `features` wins over any other. */
static bool read_wrapper(reader *self, size_t *lists)
{
    bool has_features = false;
    bool ok = expect(self, '{');
    for (bool more = next(self) != '}'; ok && more; more = accept(self, ',')) {
        json_t *key = next(self) == '"' || expect(self, '"') ? read_value(self) : NULL;
        bool is_features = key != NULL && strcmp(json_string_value(key), "features") == 0;
        ok = key != NULL && expect(self, ':');
        json_decref(key);
        bool is_list = ok && next(self) == '[';
        bool is_table = is_list && !has_features &&
                        (is_features || self->cursor[1 + strspn(self->cursor + 1, BLANKS)] == '{');
        if (is_table) {
            fb_records_free(self->records);
            *lists = is_features ? 1 : *lists + 1;
            has_features = is_features;
        }
        ok = ok &&
             (is_list ? read_list(self, is_table ? read_record : skip_value) : skip_value(self));
    }
    return ok && expect(self, '}');
}

bool fb_read_json_records(const fb_text *content, fb_records *records)
{
    reader start = {content->bytes, content->bytes + content->length, 1, records};
    reader self = start;
    size_t lists = next(&self) == '[';
    if (!(lists > 0 ? read_list(&self, read_record) : read_wrapper(&self, &lists)))
        return false;
    const char *name = fb_file_name(records->where.file);
    bool has_lines = next(&start) == '{' &&
                     (strcasestr(name, ".jsonl") != NULL || strcasestr(name, ".ndjson") != NULL);
    if (next(&self) == '\0' && lists > 0 && !has_lines)
        return lists == 1 ||
               fb_fail_at(place_of(&start),
                          "the object has %zu lists of records; keep the one that is the table",
                          lists);
    if (*start.cursor == '[' && start.cursor[1 + strspn(start.cursor + 1, BLANKS)] == '{')
        return fb_fail_at(place_of(&self),
                          "more follows the list of records; join it all into one list");
    fb_records_free(records);
    for (self = start; next(&self) != '\0';)
        if (!read_record(&self))
            return false;
    return true;
}
