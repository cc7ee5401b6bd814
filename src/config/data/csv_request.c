#include "config/data/csv_request.h"

#include "formats/fields.h"
#include "model/measure.h"
#include "support/file.h"
#include "support/names.h"

#include <string.h>
#include <strings.h>

static const char APPROVES_EXAMPLE[] = "{column: party, f1: Red, f2: [Blue, Green], both: Grey}";

static fb_wanted_column *add_column(fb_csv_request *request, fb_column_use use, const fb_node *name)
{
    fb_wanted_column *column = &request->columns[request->column_count++];
    *column = (fb_wanted_column){.use = use};
    if (name == NULL || !fb_read_label(name, &column->name))
        return NULL;
    column->where = name->where;
    size_t digits = strspn(column->name, "0123456789");
    if (column->name[digits] == '\0' && digits < 10)
        column->number = strtoul(column->name, NULL, 10);
    if (request->header == FB_HEADER_ABSENT && column->number == 0) {
        fb_fail_at(name->where,
                   "without a header, columns have no names; write the number of '%.60s', from 1",
                   column->name);
        return NULL;
    }
    return column;
}

/* If no class lists values, the cells are the classes' own names. */
static bool read_classes(fb_arena *arena, const fb_node *node, fb_csv_request *request)
{
    static const char *const keys[] = {"column", "f1", "f2", "both"};
    if (!fb_check_keys(node, APPROVES_EXAMPLE, keys, FB_COUNT_OF(keys)))
        return false;
    fb_wanted_column *column =
        add_column(request, FB_CLASSES, fb_required_field(node, "column", "party"));
    fb_node names[FB_CLASS_COUNT];
    const fb_node *lists[FB_CLASS_COUNT];
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        names[c] = (fb_node){.where = node->where, .text = fb_class_names[c], .kind = FB_SCALAR};
        lists[c] = node->count == 1 ? &names[c] : fb_field(node, fb_class_names[c]);
    }
    return column != NULL && fb_read_cell_values(arena, lists, FB_CLASS_COUNT, &column->values);
}

static bool read_filters(fb_arena *arena, const fb_node *node, fb_csv_request *request)
{
    if (!fb_check_mapping(node, "{region: North, year: [2020, 2021]}"))
        return false;
    for (size_t i = 0; i < node->count; i++) {
        const fb_node *list = node->items[2 * i + 1];
        fb_wanted_column *column = add_column(request, FB_FILTER, node->items[2 * i]);
        if (column == NULL || !fb_check_not_empty(list, "value, as in {region: North}") ||
            !fb_read_cell_values(arena, &list, 1, &column->values))
            return false;
    }
    return true;
}

static bool read_header(const fb_node *mapping, fb_csv_request *request)
{
    const fb_node *flag = fb_field(mapping, "header");
    const fb_node *line = fb_field(mapping, "header_line");
    bool has_header = true;
    uint64_t number = 0;
    if (!fb_read_flag(flag, &has_header) || !fb_read_whole(line, 1, UINT32_MAX, &number))
        return false;
    if (!has_header && line != NULL)
        return fb_fail_at(line->where, "'header_line' does not go with 'header: false'; keep one");
    if (flag != NULL || line != NULL)
        request->header = has_header ? FB_HEADER_PRESENT : FB_HEADER_ABSENT;
    request->header_line = (unsigned)number;
    return true;
}

static bool read_cell_options(fb_arena *arena, const fb_node *mapping, fb_csv_request *request)
{
    static const char *const marks[] = {"point", "comma", ".", ","};
    static const char *const policies[] = {"error", "skip"};
    const fb_node *decimal = fb_field(mapping, "decimal");
    const fb_node *missing_values = fb_optional_section(mapping, "missing_values");
    size_t mark = 0;
    size_t policy = 0;
    if (!fb_read_name(decimal, "decimal mark", marks, FB_COUNT_OF(marks), &mark) ||
        !fb_read_name(fb_field(mapping, "missing"), "way with missing values", policies,
                      FB_COUNT_OF(policies), &policy))
        return false;
    request->decimal_mark = (char)(decimal == NULL ? '\0' : ".,"[mark % 2]);
    request->skips_missing = strcmp(policies[policy], "skip") == 0;
    return fb_read_cell_values(arena, &missing_values, 1, &request->missing_values);
}

static bool read_delimiter(const fb_node *node, fb_csv_request *request)
{
    static const char *const names[] = {"comma", "semicolon", "tab", "bar", "blank",
                                        ",",     ";",         "\t",  "|",   " "};
    enum { KINDS = 5 };
    if (node == NULL)
        return true;
    size_t index = fb_name_index(node->text, names, FB_COUNT_OF(names));
    if (index == FB_COUNT_OF(names) && !fb_read_name(node, "delimiter", names, KINDS, &index))
        return false;
    request->delimiter = names[KINDS + index % KINDS][0];
    return true;
}

static bool read_source(fb_arena *arena, const fb_node *node, fb_csv_request *request)
{
    if (node->kind != FB_MAPPING)
        return fb_read_path(arena, node, &request->path);
    request->table = node;
    request->path = node->where.key != NULL ? node->where.key : node->where.file;
    return true;
}

static bool read_table_keys(fb_arena *arena, const fb_node *mapping, const fb_node *path,
                            fb_csv_request *request)
{
    return path != NULL && read_source(arena, path, request) &&
           read_delimiter(fb_field(mapping, "delimiter"), request) &&
           read_header(mapping, request) && read_cell_options(arena, mapping, request);
}

static bool starts_like(const char *name, const char *start)
{
    return strncasecmp(name, start, strlen(start)) == 0;
}

static bool read_pair_of_columns(const fb_node *mapping, fb_csv_request *request)
{
    const fb_space_def *space = fb_space_of(request->model);
    const fb_node *list = fb_field(mapping, "column");
    bool is_globe = request->model->space == FB_SPACE_GLOBE;
    if (list == NULL && request->table == NULL &&
        strcasestr(fb_file_name(request->path), "json") != NULL) {
        fb_node latitude = {mapping->where, "geometry.latitude"};
        fb_node longitude = {mapping->where, "geometry.longitude"};
        return add_column(request, FB_POSITIONS, is_globe ? &latitude : &longitude) != NULL &&
               add_column(request, FB_POSITIONS, is_globe ? &longitude : &latitude) != NULL;
    }
    if (list == NULL || list->kind != FB_LIST || list->count != 2)
        return fb_fail_at((list == NULL ? mapping : list)->where,
                          "%s a position is a pair; name two columns, as in 'column: [%s, %s]'",
                          space->phrase, space->coordinates[0].name, space->coordinates[1].name);
    const char *first = list->items[0]->text;
    if (is_globe && (starts_like(first, "lon") || starts_like(first, "lng")) &&
        starts_like(list->items[1]->text, "lat"))
        return fb_fail_at(list->where, "these columns seem swapped; put the latitude first");
    return add_column(request, FB_POSITIONS, list->items[0]) != NULL &&
           add_column(request, FB_POSITIONS, list->items[1]) != NULL;
}

static bool read_position_columns(const fb_node *mapping, fb_csv_request *request)
{
    const fb_node *column = fb_field(mapping, "column");
    if (request->model != NULL && fb_has_pairs(request->model))
        return read_pair_of_columns(mapping, request);
    if (request->model != NULL && column != NULL && column->kind == FB_LIST && column->count == 2)
        return fb_fail_at(column->where,
                          "%s a position is one column; name one, or set 'space' to plane or globe",
                          fb_space_of(request->model)->phrase);
    return fb_required_field(mapping, "column", "km") != NULL &&
           ((request->model != NULL && request->model->graph != NULL) ||
            add_column(request, FB_POSITIONS, column) != NULL);
}

static bool add_any_column(fb_csv_request *request, fb_column_use use, const fb_node *name)
{
    return name == NULL || add_column(request, use, name) != NULL;
}

bool fb_read_csv_request(fb_arena *arena, const fb_node *mapping, fb_data_use use,
                         fb_csv_request *request)
{
    *request = (fb_csv_request){
        .is_copy = use.is_copy, .weighs_agents = use.weighs_agents, .model = use.model};
    const fb_node *approves = fb_field(mapping, "approves");
    const fb_node *filters = fb_optional_section(mapping, "where");
    bool has_nodes = use.model != NULL && use.model->graph != NULL;
    return read_table_keys(arena, mapping, fb_required_field(mapping, "file", "towns.csv"),
                           request) &&
           read_position_columns(mapping, request) &&
           add_any_column(request, FB_WEIGHTS, use.weight) &&
           (approves == NULL || approves->kind != FB_MAPPING ||
            read_classes(arena, approves, request)) &&
           add_any_column(request, FB_GROUPS, use.for_each) &&
           add_any_column(request, FB_NODES, has_nodes ? fb_field(mapping, "column") : NULL) &&
           add_any_column(request, FB_NAMES, fb_field(mapping, "name")) &&
           (filters == NULL || read_filters(arena, filters, request));
}

bool fb_read_edge_request(fb_arena *arena, const fb_node *mapping, const fb_node *const *columns,
                          size_t count, fb_csv_request *request)
{
    *request = (fb_csv_request){0};
    const fb_node *filters = fb_optional_section(mapping, "where");
    return read_table_keys(arena, mapping, fb_field(mapping, "graph"), request) &&
           add_any_column(request, FB_POSITIONS, count > 2 ? columns[2] : NULL) &&
           add_any_column(request, FB_NODES, count > 0 ? columns[0] : NULL) &&
           add_any_column(request, FB_NODES, count > 1 ? columns[1] : NULL) &&
           (filters == NULL || read_filters(arena, filters, request));
}

const fb_wanted_column *fb_column_for(const fb_csv_request *request, fb_column_use use)
{
    for (size_t k = 0; k < request->column_count; k++)
        if (request->columns[k].use == use)
            return &request->columns[k];
    return NULL;
}
