#include "config/instance_file.h"

#include "config/data/csv_request.h"
#include "config/data/data_rows.h"
#include "config/read_mechanisms.h"
#include "formats/fields.h"
#include "model/measure.h"
#include "support/names.h"
#include "support/order.h"

#include <string.h>

/* Above this many agents a line each would near the limit on nodes. */
enum { MOST_ON_SEPARATE_LINES = 100000 };
static const char AGENT_EXAMPLE[] = "{position: 1.5, approves: f1}";

typedef struct {
    fb_arena *arena;
    fb_model model;
    fb_group *groups; /* grows, so it is outside the arena */
    size_t group_count, capacity, agents;
    fb_text account;
} instance_reader;

static bool read_position(const fb_node *node, double *position)
{
    return node == NULL ||
           (fb_read_number(node, position) && fb_at_node(node, fb_check_position(*position)));
}

bool fb_read_model(const fb_node *root, fb_model *model)
{
    const fb_node *placement = fb_field(root, "placement");
    *model = FB_USUAL_MODEL;
    uint64_t facilities = model->facilities;
    const char *name = "";
    if (!fb_read_whole(fb_field(root, "facilities"), 1, FB_MAX_FACILITIES, &facilities))
        return false;
    model->facilities = facilities;
    return placement == NULL ||
           (fb_read_text(placement, &name) &&
            fb_at_node(placement, fb_parse_placement(name, &model->placement)));
}

bool fb_check_has_approvals(fb_model model, const fb_node *node)
{
    return node == NULL || fb_classes_of(model) == FB_EVERYONE ||
           fb_fail_at(node->where,
                      "only two facilities can be approved separately, and here there %s %zu; "
                      "leave approvals out",
                      model.facilities == 1 ? "is" : "are", model.facilities);
}

bool fb_read_sites(fb_arena *arena, fb_model model, const fb_node *list, const double **sites,
                   size_t *count)
{
    *count = fb_item_count(list);
    double *positions = fb_arena_allocate(arena, *count, sizeof *positions);
    if (positions == NULL)
        return false;
    for (size_t i = 0; i < *count; i++)
        if (!read_position(fb_item(list, i), &positions[i]))
            return false;
    fb_sort(positions, *count);
    *sites = positions;
    return fb_at_node(list, fb_check_site_count(model, *count));
}

bool fb_read_approval(const fb_node *node, fb_class *approves)
{
    static const char *const words[] = {"f1", "f2", "both", "1", "2"};
    if (node == NULL)
        return true;
    unsigned facilities = 0;
    for (size_t i = 0; i < fb_item_count(node); i++) {
        size_t index = 0;
        if (!fb_read_name(fb_item(node, i), "approval", words, FB_COUNT_OF(words), &index))
            return false;
        facilities |= (unsigned)index % FB_CLASS_COUNT + 1;
    }
    *approves = (fb_class)(facilities - 1);
    return fb_check_not_empty(node, "facility: f1, f2 or both");
}

/* What a report leaves out is as in truth. */
static bool read_report(const fb_node *node, fb_group *group)
{
    static const char *const keys[] = {"position", "approves"};
    group->report = group->truth;
    if (node != NULL && !(fb_check_keys(node, AGENT_EXAMPLE, keys, FB_COUNT_OF(keys)) &&
                          read_position(fb_field(node, "position"), &group->report.position) &&
                          fb_read_approval(fb_field(node, "approves"), &group->report.approves)))
        return false;
    group->lies = group->report.position != group->truth.position ||
                  group->report.approves != group->truth.approves;
    return true;
}

static bool add_group(instance_reader *reader, const fb_node *node, fb_group group)
{
    bool has_class = group.truth.approves != FB_CLASS_BOTH ||
                     (group.lies && group.report.approves != FB_CLASS_BOTH);
    if (has_class && !fb_check_has_approvals(reader->model, node))
        return false;
    reader->agents += group.count;
    if (reader->agents > FB_MAX_AGENTS)
        return fb_fail_at(node->where, "there are more agents than the limit of %s; use fewer",
                          fb_grouped_digits(FB_MAX_AGENTS).text);
    if (!fb_grow(&reader->groups, &reader->capacity, reader->group_count + 1, sizeof group))
        return false;
    reader->groups[reader->group_count++] = group;
    return true;
}

static bool check_says_approval(const instance_reader *reader, const fb_node *node,
                                const char *example)
{
    return fb_classes_of(reader->model) == FB_BOTH ||
           fb_required_field(node, "approves", example) != NULL;
}

static bool read_listed_agents(instance_reader *reader, const fb_node *node)
{
    static const char *const keys[] = {"position", "approves", "count", "reports", "positions"};
    if (!fb_check_keys(node, AGENT_EXAMPLE, keys, FB_COUNT_OF(keys)))
        return false;
    const fb_node *many = fb_field(node, "positions");
    if (many != NULL && fb_field(node, "position") != NULL)
        return fb_fail_at(many->where, "'position' and 'positions' are both given; keep one");
    const fb_node *position = many != NULL ? many : fb_required_field(node, "position", "1.5");
    fb_group group = {.truth.approves = FB_CLASS_BOTH};
    uint64_t count = 1;
    if (position == NULL || !check_says_approval(reader, node, "f1") ||
        !fb_read_approval(fb_field(node, "approves"), &group.truth.approves) ||
        !fb_read_whole(fb_field(node, "count"), 1, FB_MAX_AGENTS, &count))
        return false;
    group.count = count;
    for (size_t i = 0; i < (many == NULL ? 1 : fb_item_count(many)); i++) {
        if (!read_position(many == NULL ? position : fb_item(many, i), &group.truth.position) ||
            !read_report(fb_optional_section(node, "reports"), &group))
            return false;
        if (!add_group(reader, node, group))
            return false;
    }
    return true;
}

static bool read_rows(instance_reader *reader, const fb_node *node, fb_data_rows *rows)
{
    fb_data_parts all;
    if (!fb_read_data_rows(reader->arena, node, (fb_data_use){0}, &all))
        return false;
    *rows = all.parts[0];
    fb_text_add(&reader->account, rows->account);
    return true;
}

static bool read_agents_in_file(instance_reader *reader, const fb_node *node)
{
    static const char *const keys[] = {FB_CSV_KEYS, "approves"};
    static const char *const drawing_keys[] = {"count", "weight", "approvals"};
    for (size_t i = 0; i < FB_COUNT_OF(drawing_keys); i++) {
        const fb_node *value = fb_field(node, drawing_keys[i]);
        if (value != NULL)
            return fb_fail_at(
                value->where,
                "'%s' draws at random, but an instance has each row once, with its class from "
                "'approves'; remove it, or use a config's scenario and 'facbench sample'",
                drawing_keys[i]);
    }
    fb_data_rows rows;
    if (!fb_check_keys(node, AGENT_EXAMPLE, keys, FB_COUNT_OF(keys)) ||
        !check_says_approval(reader, node, "{column: party, f1: Red, f2: Blue}") ||
        !read_rows(reader, node, &rows))
        return false;
    /* Class by class, so that fb_write_profile needs few lines for many agents. */
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t i = 0; i < rows.distribution.choice.count; i++) {
            fb_group group = {.truth = {rows.distribution.values[i], c}, .count = 1};
            fb_class own = rows.classes == NULL ? FB_CLASS_BOTH : rows.classes[i];
            if (own == c && !add_group(reader, node, group))
                return false;
        }
    return true;
}

static bool read_agents(instance_reader *reader, const fb_node *list, fb_profile *profile)
{
    if (!fb_check_not_empty(list, "agent"))
        return false;
    for (size_t i = 0; i < fb_item_count(list); i++) {
        const fb_node *node = fb_item(list, i);
        bool is_file = fb_field(node, "file") != NULL || fb_field(node, "column") != NULL;
        if (!(is_file ? read_agents_in_file(reader, node) : read_listed_agents(reader, node)))
            return false;
    }
    if (reader->agents == 0)
        return fb_fail_at(list->where, "there is no agent; give at least one");
    profile->group_count = reader->group_count;
    profile->groups =
        fb_arena_copy(reader->arena, reader->groups, reader->group_count, sizeof(fb_group));
    return profile->groups != NULL;
}

static bool read_candidates(instance_reader *reader, const fb_node *node, fb_profile *profile)
{
    static const char *const keys[] = {FB_CSV_KEYS, "distinct"};
    if (node->kind != FB_MAPPING)
        return fb_read_sites(reader->arena, reader->model, node, &profile->sites,
                             &profile->site_count);
    if (fb_field(node, "file") == NULL && fb_field(node, "column") == NULL)
        return fb_fail_at(node->where, "an instance's sites are a list or a file; write [0, 2, 6] "
                                       "or {file: sites.csv, column: km}");
    fb_data_rows rows;
    if (!fb_check_keys(node, "{file: sites.csv, column: km}", keys, FB_COUNT_OF(keys)) ||
        !read_rows(reader, node, &rows))
        return false;
    fb_notify_of_repeated_sites(node, &rows);
    profile->sites = rows.sorted;
    profile->site_count = rows.distribution.choice.count;
    return fb_at_node(node, fb_check_site_count(reader->model, profile->site_count));
}

bool fb_read_instance_with_account(fb_arena *arena, const fb_node *root, fb_profile *profile,
                                   const char **account)
{
    static const char *const keys[] = {"candidates", "agents", "facilities", "placement"};
    if (!fb_check_not_a_rule(root) ||
        !fb_check_keys(root, "candidates: [0, 2, 6]", keys, FB_COUNT_OF(keys)))
        return false;
    *profile = (fb_profile){0};
    if (!fb_read_model(root, &profile->model))
        return false;
    if (fb_has_sites(profile->model) && fb_required_field(root, "candidates", "[0, 2, 6]") == NULL)
        return false;
    const fb_node *sites = fb_field(root, "candidates");
    const fb_node *agents = fb_required_field(root, "agents", AGENT_EXAMPLE);
    instance_reader reader = {.arena = arena, .model = profile->model};
    bool ok = agents != NULL && (sites == NULL || read_candidates(&reader, sites, profile)) &&
              read_agents(&reader, agents, profile);
    free(reader.groups);
    *account = fb_text_finish(&reader.account, arena);
    return ok && *account != NULL;
}

bool fb_read_instance(fb_arena *arena, const fb_node *root, fb_profile *profile)
{
    const char *account = NULL;
    return fb_read_instance_with_account(arena, root, profile, &account);
}

bool fb_read_instance_file(fb_arena *arena, const char *path, fb_profile *profile)
{
    const fb_node *root = fb_read_yaml(arena, path);
    return root != NULL && fb_read_instance(arena, root, profile);
}

void fb_write_numbers(fb_text *out, const double *values, size_t count)
{
    fb_text_add_char(out, '[');
    for (size_t i = 0; i < count; i++) {
        fb_text_add(out, i == 0 ? "" : ", ");
        fb_text_add_number(out, values[i]);
    }
    fb_text_add_char(out, ']');
}

static void write_head(fb_text *out, fb_model model, const double *sites, size_t count)
{
    if (model.facilities != FB_USUAL_MODEL.facilities)
        fb_text_format(out, "facilities: %zu\n", model.facilities);
    if (model.placement != FB_USUAL_MODEL.placement)
        fb_text_format(out, "placement: %s\n", fb_placement_of(model)->name);
    if (fb_has_sites(model)) {
        fb_text_add(out, "candidates: ");
        fb_write_numbers(out, sites, count);
        fb_text_add_char(out, '\n');
    }
    fb_text_add(out, "agents:\n");
}

static void write_agent(fb_text *out, fb_model model, fb_agent agent)
{
    fb_text_format(out, "{position: %s", fb_exact_digits(agent.position).text);
    if (fb_classes_of(model) == FB_EVERYONE)
        fb_text_format(out, ", approves: %s", fb_class_names[agent.approves]);
}

static void write_group(fb_text *out, fb_model model, const fb_group *group)
{
    fb_text_add(out, "  - ");
    write_agent(out, model, group->truth);
    if (group->count > 1)
        fb_text_format(out, ", count: %zu", group->count);
    if (group->lies) {
        fb_text_add(out, ", reports: ");
        write_agent(out, model, group->report);
        fb_text_add_char(out, '}');
    }
    fb_text_add(out, "}\n");
}

static void write_like_groups(fb_text *out, const fb_group *first, const fb_group *end)
{
    fb_text_format(out, "  - {approves: %s, count: %zu, positions: [",
                   fb_class_names[first->truth.approves], first->count);
    for (const fb_group *group = first; group < end; group++)
        fb_text_format(out, "%s%s", fb_exact_digits(group->truth.position).text,
                       group + 1 < end ? ", " : "]}\n");
}

void fb_write_profile(fb_text *out, const fb_profile *profile)
{
    write_head(out, profile->model, profile->sites, profile->site_count);
    const fb_group *end = profile->groups + profile->group_count;
    for (const fb_group *group = profile->groups, *next = NULL; group < end; group = next) {
        next = group + 1;
        while (profile->group_count > MOST_ON_SEPARATE_LINES && next < end && !group->lies &&
               !next->lies && next->count == group->count &&
               next->truth.approves == group->truth.approves)
            next++;
        if (next == group + 1)
            write_group(out, profile->model, group);
        else
            write_like_groups(out, group, next);
    }
}

void fb_write_instance(fb_text *out, const fb_instance *instance)
{
    write_head(out, instance->model, instance->sites, instance->site_count);
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        const double *positions = instance->positions[c];
        if (instance->agent_count > MOST_ON_SEPARATE_LINES) {
            fb_text_format(out, "  - approves: %s\n    positions: ", fb_class_names[c]);
            fb_write_numbers(out, positions, instance->size[c]);
            fb_text_add_char(out, '\n');
            continue;
        }
        for (size_t i = 0, run = 0; i < instance->size[c]; i += run) {
            for (run = 1; i + run < instance->size[c] && positions[i + run] == positions[i];)
                run++;
            write_group(out, instance->model,
                        &(fb_group){.truth = {positions[i], c}, .count = run});
        }
    }
}

void fb_write_profile_json(fb_text *out, const fb_profile *profile)
{
    fb_text_format(out, "{\"facilities\": %zu, \"placement\": \"%s\", \"candidates\": ",
                   profile->model.facilities, fb_placement_of(profile->model)->name);
    fb_write_numbers(out, profile->sites, profile->site_count);
    fb_text_add(out, ", \"agents\": [");
    for (size_t i = 0; i < profile->group_count; i++) {
        const fb_group *group = &profile->groups[i];
        fb_text_format(out, "%s[%s, \"%s\", %zu", i == 0 ? "" : ", ",
                       fb_exact_digits(group->truth.position).text,
                       fb_class_names[group->truth.approves], group->count);
        if (group->lies)
            fb_text_format(out, ", %s, \"%s\"", fb_exact_digits(group->report.position).text,
                           fb_class_names[group->report.approves]);
        fb_text_add_char(out, ']');
    }
    fb_text_add(out, "]}\n");
}
