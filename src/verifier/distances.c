#include "verifier/distances.h"

#include "formats/fields.h"
#include "model/graph.h"
#include "support/caller.h"
#include "support/exact_number.h"

typedef struct {
    size_t ends[2];
    mpq_ptr length;
} edge;

typedef struct {
    edge *edges;
    size_t count;
} edge_list;

/* A listed edge is read again from its text. That of a graph file has the digits that a proof will
 * list it with. */
static bool read_edge(const fb_graph *graph, const fb_node *list, size_t index, edge *out)
{
    if (list->kind != FB_LIST) {
        const fb_edge *known = &graph->edges[index];
        *out = (edge){{known->ends[0], known->ends[1]}, out->length};
        fb_set_decimal(out->length, known->length);
        return true;
    }
    const fb_node *item = list->items[index];
    for (size_t i = 0; i < 2; i++) {
        double node = 0;
        if (!fb_find_node(graph, item->items[i]->text, &node))
            return false;
        out->ends[i] = (size_t)node;
    }
    mpq_set_ui(out->length, 1, 1);
    return item->count == 2 ||
           (fb_at_node(item, fb_parse_exact(item->items[2]->text, out->length)) &&
            ((mpq_sgn(out->length) >= 0 && fb_is_short(out->length)) ||
             fb_fail_at(item->where, "this length has too many digits; write a simpler one")));
}

static bool read_edges(fb_bound_setting *self, edge_list *out)
{

    const fb_node *list = fb_field(self->space, "graph");
    out->count = list->kind == FB_LIST ? list->count : self->model.graph->edge_count;
    if (out->count > FB_SETTING_EDGES)
        return fb_fail_at(list->where, "the graph has %zu edges; use at most %d", out->count,
                          FB_SETTING_EDGES);
    out->edges = fb_arena_allocate(&self->pool.arena, out->count, sizeof(edge));
    mpq_ptr lengths = fb_fractions(&self->pool, out->count);
    bool ok = out->edges != NULL && lengths != NULL;
    for (size_t i = 0; ok && i < out->count; i++) {
        out->edges[i].length = &lengths[i];
        ok = read_edge(self->model.graph, list, i, &out->edges[i]);
    }
    return ok;
}

/* Shortens paths until no edge does. -1 is a node that none has reached. NULL on failure. */
static mpq_srcptr paths_from(fb_bound_setting *self, const edge_list *list, mpq_srcptr site)
{
    size_t nodes = self->model.graph->node_count;
    mpq_ptr paths = fb_fractions(&self->pool, nodes + 1);
    for (size_t i = 0; paths != NULL && i < nodes; i++)
        mpq_set_si(&paths[i], mpq_cmp_ui(site, i, 1) == 0 ? 0 : -1, 1);
    for (bool has_changed = paths != NULL; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < 2 * list->count; i++) {
            const edge *one = &list->edges[i / 2];
            mpq_srcptr from = &paths[one->ends[i % 2]];
            mpq_ptr to = &paths[one->ends[1 - i % 2]];
            mpq_add(&paths[nodes], from, one->length);
            if (mpq_sgn(from) >= 0 && (mpq_sgn(to) < 0 || mpq_cmp(&paths[nodes], to) < 0)) {
                mpq_set(to, &paths[nodes]);
                has_changed = true;
            }
        }
        if (!fb_may_continue())
            return NULL;
    }
    return paths;
}

bool fb_measure_distances(fb_bound_setting *setting)
{
    size_t sites = setting->site_count;
    size_t points = setting->point_count;
    const fb_graph *graph = setting->model.graph;
    edge_list list = {0};
    setting->distances = fb_fractions(&setting->pool, (points + 2) * sites);
    if (setting->distances == NULL || (graph != NULL && !read_edges(setting, &list)))
        return false;
    setting->from_prediction = setting->distances + points * sites;
    for (size_t site = 0; site < sites; site++) {
        mpq_srcptr paths = graph == NULL ? NULL : paths_from(setting, &list, &setting->sites[site]);
        if (graph != NULL && paths == NULL)
            return false;
        for (size_t i = 0; i < points + 2; i++) {
            mpq_srcptr from = i < points ? &setting->points[i] : &setting->prediction[i - points];
            mpq_ptr distance = &setting->distances[i * sites + site];
            if (graph != NULL)
                mpq_set(distance, &paths[mpz_get_ui(mpq_numref(from))]);
            else
                fb_space_of(&setting->model)
                    ->exact_distance(NULL, distance, from, &setting->sites[site]);
        }
    }
    return true;
}
