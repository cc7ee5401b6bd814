#include "config/csv_columns.h"
#include "fuzz/target.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (size_t count = 1; count <= 2; count++) {
        fb_text content = text_of(data, size);
        fb_arena arena = {0};
        fb_csv_columns columns = {.names = {"km", count == 2 ? "residents" : NULL}};
        bool ok = fb_parse_columns(&arena, "fuzz.csv", &content, &columns);
        insist(ok ? columns.rows > 0 : fb_last_error()->is_located,
               "rows, or an error with its place");
        for (size_t i = 0; ok && i < columns.rows; i++)
            insist(isfinite(columns.values[0][i]) && (count == 1 || columns.values[1][i] >= 0),
                   "usable numbers");
        fb_arena_free(&arena);
        fb_text_free(&content);
    }
    return 0;
}
