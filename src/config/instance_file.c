#include "config/instance_file.h"

#include "config/fields.h"
#include "model/measure.h"
#include "support/names.h"
#include "support/order.h"

#include <string.h>

/* Above this many agents a line each would near the limit on nodes. */
enum { MOST_ON_SEPARATE_LINES = 100000 };
static const char AGENT_EXAMPLE[] = "{position: 1.5, approves: f1}";

typedef struct {
    fb_group *groups;
    size_t group_count, agents;
} group_list;

static bool read_position(const fb_node *node, double *position)
{
    return node == NULL ||
           (fb_read_number(node, position) && fb_at_node(node, fb_check_position(*position)));
}

bool fb_check_site_count(size_t count)
{
    if (count < 2)
        return fb_fail_input("two facilities need at least two sites, but there %s; add more",
                             count == 1 ? "is one" : "are none");
    return count <= FB_MAX_SITES ||
           fb_fail_input("%zu sites are more than the limit of %d; use fewer", count, FB_MAX_SITES);
}

bool fb_read_sites(fb_arena *arena, const fb_node *list, const double **sites, size_t *count)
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
    return fb_at_node(list, fb_check_site_count(*count));
}

static bool read_approval(const fb_node *node, fb_class *approves)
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
                          read_approval(fb_field(node, "approves"), &group->report.approves)))
        return false;
    group->lies = group->report.position != group->truth.position ||
                  group->report.approves != group->truth.approves;
    return true;
}

static bool read_agents(group_list *list, const fb_node *node)
{
    static const char *const keys[] = {"position", "approves", "count", "reports", "positions"};
    if (!fb_check_keys(node, AGENT_EXAMPLE, keys, FB_COUNT_OF(keys)))
        return false;
    const fb_node *many = fb_field(node, "positions");
    if (many != NULL && fb_field(node, "position") != NULL)
        return fb_fail_at(many->where, "'position' and 'positions' are both given; keep one");
    const fb_node *position = many != NULL ? many : fb_required_field(node, "position", "1.5");
    const fb_node *approves = position == NULL ? NULL : fb_required_field(node, "approves", "f1");
    fb_group group = {0};
    uint64_t count = 1;
    if (approves == NULL || !read_approval(approves, &group.truth.approves) ||
        !fb_read_whole(fb_field(node, "count"), 1, FB_MAX_AGENTS, &count))
        return false;
    group.count = count;
    for (size_t i = 0; i < (many == NULL ? 1 : fb_item_count(many)); i++) {
        if (!read_position(many == NULL ? position : fb_item(many, i), &group.truth.position) ||
            !read_report(fb_optional_section(node, "reports"), &group))
            return false;
        list->agents += group.count;
        if (list->agents > FB_MAX_AGENTS)
            return fb_fail_at(node->where, "there are more agents than the limit of %s; use fewer",
                              fb_grouped_digits(FB_MAX_AGENTS).text);
        list->groups[list->group_count++] = group;
    }
    return true;
}

bool fb_read_instance(fb_arena *arena, const fb_node *root, fb_profile *profile)
{
    static const char *const keys[] = {"candidates", "agents"};
    if (!fb_check_keys(root, "candidates: [0, 2, 6]", keys, FB_COUNT_OF(keys)))
        return false;
    const fb_node *sites = fb_required_field(root, "candidates", "[0, 2, 6]");
    const fb_node *agents = sites == NULL ? NULL : fb_required_field(root, "agents", AGENT_EXAMPLE);
    if (agents == NULL || !fb_read_sites(arena, sites, &profile->sites, &profile->site_count) ||
        !fb_check_not_empty(agents, "agent"))
        return false;
    size_t room = 0;
    for (size_t i = 0; i < fb_item_count(agents); i++)
        room += 1 + fb_item_count(fb_field(fb_item(agents, i), "positions"));
    group_list list = {.groups = fb_arena_allocate(arena, room, sizeof(fb_group))};
    if (list.groups == NULL)
        return false;
    for (size_t i = 0; i < fb_item_count(agents); i++)
        if (!read_agents(&list, fb_item(agents, i)))
            return false;
    profile->groups = list.groups;
    profile->group_count = list.group_count;
    return list.agents > 0 || fb_fail_at(agents->where, "there is no agent; give at least one");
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

static void write_head(fb_text *out, const double *sites, size_t count)
{
    fb_text_add(out, "candidates: ");
    fb_write_numbers(out, sites, count);
    fb_text_add(out, "\nagents:\n");
}

static void write_agent(fb_text *out, fb_agent agent)
{
    fb_text_format(out, "{position: %s, approves: %s", fb_exact_digits(agent.position).text,
                   fb_class_names[agent.approves]);
}

static void write_group(fb_text *out, const fb_group *group)
{
    fb_text_add(out, "  - ");
    write_agent(out, group->truth);
    if (group->count > 1)
        fb_text_format(out, ", count: %zu", group->count);
    if (group->lies) {
        fb_text_add(out, ", reports: ");
        write_agent(out, group->report);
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
    write_head(out, profile->sites, profile->site_count);
    const fb_group *end = profile->groups + profile->group_count;
    for (const fb_group *group = profile->groups, *next = NULL; group < end; group = next) {
        next = group + 1;
        while (profile->group_count > MOST_ON_SEPARATE_LINES && next < end && !group->lies &&
               !next->lies && next->count == group->count &&
               next->truth.approves == group->truth.approves)
            next++;
        if (next == group + 1)
            write_group(out, group);
        else
            write_like_groups(out, group, next);
    }
}

void fb_write_instance(fb_text *out, const fb_instance *instance)
{
    write_head(out, instance->sites, instance->site_count);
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
            write_group(out, &(fb_group){.truth = {positions[i], c}, .count = run});
        }
    }
}
