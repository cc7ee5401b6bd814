#include "solvers/site_table.h"

#include "support/digest.h"
#include "support/number.h"

#include <string.h>

enum { KNOWN_DISTANCES = 1 << 20, MOST_KNOWN_AGENTS = 1 << 15 };

struct fb_known_agent {
    fb_position position;
    size_t era;
};

bool fb_check_table_size(fb_model_spec model, size_t agents, size_t sites)
{
    return !fb_has_site_table(&model) || (double)agents * (double)sites <= FB_MOST_DISTANCES ||
           fb_fail_input("%s agents times %s sites is more than the limit of %s distances %s; use "
                         "fewer, or weights in place of counts",
                         fb_grouped_digits(agents).text, fb_grouped_digits(sites).text,
                         fb_grouped_digits(FB_MOST_DISTANCES).text, fb_space_of(&model)->phrase);
}

static bool has_dear_distances(const fb_model_spec *model)
{
    return model->space == FB_SPACE_GLOBE;
}

double fb_table_effort(const fb_model_spec *model, size_t agents, size_t sites)
{
    return (double)agents * (double)sites * (has_dear_distances(model) ? 60 : 5);
}

static size_t known_slots(fb_model_spec model, size_t sites)
{
    size_t slots = KNOWN_DISTANCES / (sites + 1);
    return !has_dear_distances(&model) ? 0 : slots < MOST_KNOWN_AGENTS ? slots : MOST_KNOWN_AGENTS;
}

static size_t search_bytes(size_t facilities, size_t agents, size_t sites)
{
    return (2 * (facilities + 1) * (agents + sites) + 2 * agents) * sizeof(double) +
           fb_mask_words(facilities, agents, sites) * sizeof(uint64_t) + sites * sizeof(bool);
}

size_t fb_site_table_bytes(fb_model_spec model, size_t agents, size_t sites)
{
    if (!fb_has_site_table(&model))
        return 0;
    size_t slots = known_slots(model, sites);
    return sizeof(fb_site_table) + ((agents + slots) * sites + agents) * sizeof(double) +
           (agents + sites) * sizeof(fb_position) + slots * sizeof(struct fb_known_agent) +
           search_bytes(model.facilities, agents, sites);
}

fb_site_table *fb_lay_out_site_table(void *memory, fb_model_spec model, size_t agents, size_t sites)
{
    fb_site_table *table = memory;
    table->known_slots = known_slots(model, sites);
    table->distances = (double *)(table + 1);
    table->weights = table->distances + agents * sites;
    table->known_distances = table->weights + agents;
    table->agents = (fb_position *)(table->known_distances + table->known_slots * sites);
    table->sites = table->agents + agents;
    table->known = (struct fb_known_agent *)(table->sites + sites);
    table->room = (char *)(table->known + table->known_slots);
    return table;
}

/* Each of these three notes what is there now, and tells whether that was there before. */
static bool keep_sites(fb_site_table *table, const fb_instance *instance)
{
    bool are_same = table->site_count == instance->site_count;
    table->site_count = instance->site_count;
    for (size_t i = 0; i < instance->site_count; i++) {
        fb_position site = FB_POSITION_OF(fb_site_spot(instance, i));
        are_same &= fb_same_position(table->sites[i], site);
        table->sites[i] = site;
    }
    return are_same;
}

static bool keep_agents(fb_site_table *table, const fb_instance *instance)
{
    bool are_same = memcmp(table->size, instance->size, sizeof table->size) == 0;
    memcpy(table->size, instance->size, sizeof table->size);
    for (size_t i = 0; i < instance->agent_count; i++) {
        are_same &= fb_same_position(table->agents[i], fb_agent_position(instance, i));
        table->agents[i] = fb_agent_position(instance, i);
    }
    return are_same;
}

static bool keep_weights(fb_site_table *table, const fb_instance *instance)
{
    bool are_same = true;
    for (size_t i = 0; i < instance->agent_count; i++) {
        double weight = instance->weights == NULL ? 1 : instance->weights[i];
        are_same &= table->weights[i] == weight;
        table->weights[i] = weight;
    }
    return are_same;
}

static const double *column_of(fb_site_table *table, const fb_model_spec *model, fb_position agent)
{
    size_t slot =
        fb_key_with(fb_double_bits(agent.x), fb_double_bits(agent.y)) % table->known_slots;
    struct fb_known_agent *known = &table->known[slot];
    double *column = table->known_distances + slot * table->site_count;
    bool is_known = known->era == table->era && fb_same_position(known->position, agent);
    for (size_t site = 0; !is_known && site < table->site_count; site++)
        column[site] = fb_distance(model, agent, table->sites[site]);
    *known = (struct fb_known_agent){agent, table->era};
    return column;
}

static void fill(fb_site_table *table, const fb_instance *instance, bool sites_are_fixed)
{
    size_t agents = instance->agent_count;
    bool remembers = sites_are_fixed && table->known_slots > 0;
    for (size_t agent = 0; remembers && agent < agents; agent++) {
        const double *column = column_of(table, &instance->model, table->agents[agent]);
        for (size_t site = 0; site < table->site_count; site++)
            table->distances[site * agents + agent] = column[site];
    }
    for (size_t site = 0; !remembers && site < table->site_count; site++)
        fb_distances_to_agents(instance, table->sites[site], table->distances + site * agents);
}

void fb_fill_site_table(fb_site_table *table, const fb_instance *instance)
{
    bool has_same_sites = keep_sites(table, instance);
    bool has_same_distances = keep_agents(table, instance) && has_same_sites;
    table->era += !has_same_sites;
    if (!keep_weights(table, instance) || !has_same_distances)
        table->optimum_count = 0;
    if (!has_same_distances)
        fill(table, instance, has_same_sites);
}
