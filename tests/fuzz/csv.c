#include "config/data/csv_columns.h"
#include "config/data/row_groups.h"
#include "formats/fields.h"
#include "formats/gzip.h"
#include "fuzz/target.h"

#include <math.h>
#include <string.h>

static const char *const REQUESTS[] = {
    "{file: f, column: km}",
    "{file: f, column: km, weight: residents}",
    "{file: f, column: 2016}",
    "{file: f.json, column: longitude, for_each: name}",
    "{file: f, column: 2, header: false, delimiter: blank}",
    "{file: f, column: km, header_line: 2}",
    "{file: f, column: 1, header: false, where: {2: [open, 7]}}",
    "{file: f, column: 1, header: false}",
    ("{file: f, column: km, weight: passengers, where: {line: Coast}, missing: skip, "
     "missing_values: -99, approves: {column: wants, f1: clinic, f2: [library, school], both: "
     "any}}"),
};

static void read_as(const char *yaml, const uint8_t *data, size_t size)
{
    fb_arena arena = {0};
    fb_text keys = text_of((const uint8_t *)yaml, strlen(yaml));
    const fb_node *root = fb_parse_yaml(&arena, "fuzz.yaml", &keys);
    fb_csv_request request;
    insist(root != NULL &&
               fb_read_csv_request(
                   &arena, root,
                   (fb_data_use){fb_field(root, "weight"), fb_field(root, "for_each")}, &request),
           "a valid request");
    fb_text content = text_of(data, size);
    fb_csv_columns columns;
    fb_data_parts parts;
    fb_csv_columns *split = NULL;
    bool is_unpacked = fb_unpack("f", 1 << 20, &content);
    bool ok = is_unpacked && fb_parse_columns(&arena, &request, &content, &columns);
    if (ok && columns.groups != NULL && fb_group_rows(&arena, &request, &columns, &parts, &split)) {
        size_t rows = 0;
        for (size_t i = 0; i < parts.count; i++)
            rows += split[i].rows[FB_ROW_KEPT];
        size_t kept = columns.rows[FB_ROW_KEPT];
        insist(rows == kept || (request.skips_missing && rows < kept), "each row in one part");
    }
    insist(ok ? columns.rows[FB_ROW_KEPT] > 0 : !is_unpacked || fb_last_error()->is_located,
           "rows, or an error with its place");
    for (size_t i = 0; ok && i < columns.rows[FB_ROW_KEPT]; i++) {
        insist(isfinite(columns.positions[i]), "finite positions");
        insist(columns.weights == NULL || columns.weights[i] >= 0, "no negative weight");
        insist(columns.classes == NULL || columns.classes[i] <= FB_CLASS_BOTH, "a class");
    }
    fb_arena_free(&arena);
    fb_text_free(&content);
    fb_text_free(&keys);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < FB_COUNT_OF(REQUESTS); i++)
        read_as(REQUESTS[i], data, size);
    return 0;
}
