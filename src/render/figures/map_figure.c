#include "render/figures/map_figure.h"

#include "model/graph.h"
#include "render/figures/map_dots.h"
#include "render/figures/map_labels.h"
#include "render/figures/script.h"
#include "render/figures/templates.h"
#include "render/wording.h"

#include <stdio.h>
#include <string.h>

#define MARK_RADIUS 0.15 /* centimetres */
enum { FEW = 20, MOST_NAMED_AGENTS = 6, MOST_COMPARED = 5000 };
enum { PLAIN_INK = 1, FACILITY_INK, OPTIMUM_INK, LENGTH_INK };

typedef struct {
    const fb_instance_figure *figure;
    const fb_profile *profile;
    const fb_layout *optimum;
    fb_map_view view;
    fb_map_dots dots;
    bool has_classes, shows_sites, are_agents_sites;
} map;

static void add_point(const map *self, fb_position position, double more, fb_text *data)
{
    fb_position drawn = fb_on_map(&self->view, position);
    fb_data_add_row(data, 3, (double[]){drawn.x, drawn.y, more});
}

static void add_segment(fb_position from, fb_position to, fb_text *data)
{
    fb_data_add_row(data, 4, (double[]){from.x, from.y, to.x - from.x, to.y - from.y});
}

static bool is_ring(const map *self)
{
    return self->profile->model.graph == NULL && !fb_has_axes(&self->view);
}

/* Their marks would then only hide the agents. */
static bool has_sites_at_agents(const fb_profile *profile)
{
    bool has = profile->site_count == profile->group_count && profile->site_count <= MOST_COMPARED;
    for (size_t i = 0; has && i < profile->site_count; i++) {
        bool has_agent = false;
        bool has_site = false;
        for (size_t k = 0; k < profile->site_count; k++) {
            has_agent |=
                fb_same_position(fb_site_in(profile, i), FB_POSITION_OF(profile->groups[k].truth));
            has_site |=
                fb_same_position(fb_site_in(profile, k), FB_POSITION_OF(profile->groups[i].truth));
        }
        has = has_agent && has_site;
    }
    return has;
}

/* The draws of a lottery can be told apart only if each is one mark. */
static bool is_drawn(const map *self, const fb_shown_layout *row)
{
    return row->label != NULL && (!row->is_next_draw || self->profile->model.facilities == 1);
}

static void write_data(const map *self, fb_text *data)
{
    const fb_profile *profile = self->profile;
    const fb_graph *graph = profile->model.graph;
    fb_text_add(data, "# Agents: across, up, radius in cm, class\n");
    for (const fb_map_dot *dot = self->dots.items; dot < self->dots.items + self->dots.count; dot++)
        fb_data_add_row(data, 4,
                        (double[]){dot->drawn.x, dot->drawn.y, round(1000 * dot->radius) / 1000,
                                   dot->agent.approves + 1});
    fb_text_add(data, "\n\n# Facilities: across, up, panel; the optimum's is 0\n");
    size_t panel = 0;
    for (const fb_shown_layout *row = self->figure->rows;
         row < self->figure->rows + self->figure->row_count; row++) {
        panel += !row->is_next_draw;
        for (size_t i = 0; (is_drawn(self, row) || row->label == NULL) && i < row->layout.count;
             i++)
            add_point(self, FB_POSITION_OF(row->layout.at[i]),
                      row->label == NULL ? 0 : (double)panel, data);
    }
    fb_text_add(data, self->shows_sites ? "\n\n# Sites\n" : "");
    for (size_t i = 0; self->shows_sites && i < profile->site_count; i++)
        add_point(self, fb_site_in(profile, i), 0, data);
    fb_text_add(data, profile->model.has_prediction ? "\n\n# Prediction\n" : "");
    for (size_t i = 0; profile->model.has_prediction && i < profile->model.facilities; i++)
        add_point(self, fb_predicted_in(profile, i), 0, data);
    fb_text_add(data, fb_profile_has_lies(profile)
                          ? "\n\n# Lies: from the true position, and the way to the report\n"
                          : "");
    for (const fb_group *group = profile->groups; group < profile->groups + profile->group_count;
         group++)
        if (group->lies)
            add_segment(fb_on_map(&self->view, FB_POSITION_OF(group->truth)),
                        fb_on_map(&self->view, FB_POSITION_OF(group->report)), data);
    fb_text_add(data, graph != NULL && graph->edge_count > 0
                          ? "\n\n# Edges: from one end, and the way to the other\n"
                          : "");
    for (size_t i = 0; graph != NULL && i < graph->edge_count; i++)
        add_segment(self->view.nodes[graph->edges[i].ends[0]],
                    self->view.nodes[graph->edges[i].ends[1]], data);
}

static bool has_facility_at(const fb_layout *layout, fb_position position)
{
    bool has = false;
    for (size_t i = 0; i < layout->count; i++)
        has |= fb_same_position(FB_POSITION_OF(layout->at[i]), position);
    return has;
}

static const char *name_at(const map *self, fb_position position)
{
    const char *name = fb_name_of_place(&self->profile->model, self->profile->names, position);
    return name == NULL ? "" : name;
}

/* Of a facility's mark, or of the dot under it. */
static double radius_at(const map *self, fb_position position)
{
    for (const fb_map_dot *dot = self->dots.items;
         dot < self->dots.items + self->dots.count && dot->radius > MARK_RADIUS; dot++)
        if (fb_same_position(FB_POSITION_OF(dot->agent), position))
            return dot->radius;
    return MARK_RADIUS;
}

/* `named` has the places that need no name again, or is NULL. */
static void label_facilities(const map *self, fb_map_labels *labels, const fb_shown_layout *row,
                             const fb_layout *named, fb_text *script)
{
    fb_layout before = {0};
    for (size_t i = 0; i < row->layout.count; before.at[before.count++] = row->layout.at[i++]) {
        fb_position position = FB_POSITION_OF(row->layout.at[i]);
        bool is_new = !has_facility_at(&before, position) &&
                      (named == NULL || !has_facility_at(named, position));
        const char *name = is_new ? name_at(self, position) : "";
        fb_text text = {0};
        if (self->has_classes)
            fb_text_format(&text, "F%zu%s", i + 1, name[0] == '\0' ? "" : " ");
        fb_text_add(&text, name);
        if (row->is_lottery && row->chance > 0 && row->layout.count == 1)
            fb_text_format(&text, "%sp = %.2g", text.length > 0 ? ", " : "", row->chance);
        fb_add_map_label(labels, fb_on_map(&self->view, position), radius_at(self, position),
                         fb_text_string(&text), row->label == NULL ? OPTIMUM_INK : FACILITY_INK,
                         false, script);
        script->failed |= text.failed;
        fb_text_free(&text);
    }
}

/* Few agents all get their name and weight. Of many, the heaviest get their name. */
static void label_agents(const map *self, fb_map_labels *labels, const fb_layout *layout,
                         fb_text *script)
{
    bool are_few = self->dots.count <= FEW;
    size_t most = are_few                                        ? FEW
                  : self->dots.differ && self->view.columns == 1 ? MOST_NAMED_AGENTS
                                                                 : 0;
    for (size_t i = 0; i < self->dots.count && i < most; i++) {
        const fb_map_dot *dot = &self->dots.items[i];
        fb_position position = FB_POSITION_OF(dot->agent);
        bool is_marked =
            has_facility_at(layout, position) || has_facility_at(self->optimum, position);
        const char *name = is_marked ? "" : name_at(self, position);
        char text[120];
        if (are_few && dot->weight != 1 && fb_given_name(self->profile->names, position) == NULL)
            snprintf(text, sizeof text, "%s%s×%.4g", name, name[0] == '\0' ? "" : " ", dot->weight);
        else
            snprintf(text, sizeof text, "%s", name);
        fb_add_map_label(labels, dot->drawn, is_marked ? radius_at(self, position) : dot->radius,
                         text, PLAIN_INK, !are_few, script);
    }
}

static bool is_labelled(const map *self, const fb_layout *layout, fb_position position)
{
    bool is = has_facility_at(layout, position) || has_facility_at(self->optimum, position);
    for (size_t i = 0; self->dots.count <= FEW && i < self->dots.count; i++)
        is |= fb_same_position(FB_POSITION_OF(self->dots.items[i].agent), position);
    return is;
}

/* A small graph has all its nodes' names, and its lengths. */
static void label_graph(const map *self, fb_map_labels *labels, const fb_layout *layout,
                        fb_text *script)
{
    const fb_graph *graph = self->profile->model.graph;
    for (size_t node = 0; graph != NULL && graph->node_count <= FEW && node < graph->node_count;
         node++)
        if (!is_labelled(self, layout, (fb_position){(double)node, 0}))
            fb_add_map_label(labels, self->view.nodes[node], 0.05,
                             name_at(self, (fb_position){(double)node, 0}), PLAIN_INK, false,
                             script);
    for (size_t i = 0; graph != NULL && graph->edge_count <= FEW && i < graph->edge_count; i++) {
        fb_position from = self->view.nodes[graph->edges[i].ends[0]];
        fb_position to = self->view.nodes[graph->edges[i].ends[1]];
        char length[32];
        snprintf(length, sizeof length, "(%.4g)", graph->edges[i].length);
        fb_add_map_label(labels, (fb_position){(from.x + to.x) / 2, (from.y + to.y) / 2}, 0, length,
                         LENGTH_INK, false, script);
    }
}

static void write_labels(const map *self, size_t panel, const fb_shown_layout *first,
                         fb_text *script)
{
    const fb_shown_layout *end = self->figure->rows + self->figure->row_count;
    const fb_shown_layout *last = first;
    while (last[1].is_next_draw && is_drawn(self, last + 1))
        last++;
    fb_map_labels labels = {&self->view, self->dots.positions, self->dots.count, panel};
    for (size_t i = 0; i < first->layout.count; i++) {
        fb_keep_clear(&labels, fb_on_map(&self->view, FB_POSITION_OF(self->optimum->at[i])),
                      MARK_RADIUS);
        for (const fb_shown_layout *row = first; row <= last; row++)
            fb_keep_clear(&labels, fb_on_map(&self->view, FB_POSITION_OF(row->layout.at[i])),
                          MARK_RADIUS);
    }
    for (size_t i = 0; is_ring(self) && i < 4; i++)
        fb_keep_clear(
            &labels,
            (fb_position){0.72 * sin((double)i * M_PI / 2), 0.8 * cos((double)i * M_PI / 2)}, 0.28);
    for (size_t i = 0; i < self->dots.count && i < FEW && self->dots.count <= FEW; i++)
        fb_keep_clear(&labels, self->dots.positions[i], self->dots.items[i].radius);
    for (const fb_shown_layout *row = first; row <= last; row++)
        label_facilities(self, &labels, row, NULL, script);
    label_facilities(self, &labels, end - 1, &first->layout, script);
    label_agents(self, &labels, &first->layout, script);
    label_graph(self, &labels, &first->layout, script);
}

static void write_heading(const map *self, size_t panel, const fb_shown_layout *row,
                          fb_text *script)
{
    const fb_map_view *view = &self->view;
    size_t letters =
        (size_t)((view->across.high - view->across.low) * view->squeeze / view->centimetre / 0.15);
    const fb_shown_layout *last = row;
    while (last[1].is_next_draw)
        last++;
    const char *draws = !row->is_lottery        ? ""
                        : row->chance == 0      ? ", worst draw"
                        : row->layout.count > 1 ? ", one draw"
                        : last->more_draws > 0  ? ", some draws"
                                                : "";
    fb_text_format(script, "Heading[%zu]", panel + 1);
    fb_script_set_text(script, "", row->label, letters);
    if (row->is_after_lies)
        fb_text_format(script, "Note[%zu] = \"with the lie%s\"\n", panel + 1, draws);
    else
        fb_text_format(script, "Note[%zu] = \"ratio %s%s\"\n", panel + 1,
                       fb_rounded_digits(row->ratio, 3).text, draws);
}

static void write_settings(const map *self, fb_text *script)
{
    const fb_profile *profile = self->profile;
    const fb_graph *graph = profile->model.graph;
    fb_write_map_frame(&self->view, script);
    fb_text_format(
        script,
        "sites = %zu; has_prediction = %d; has_lies = %d; has_edges = %d; has_classes = %d\n",
        self->shows_sites ? profile->site_count : 0, profile->model.has_prediction,
        fb_profile_has_lies(profile), graph != NULL && graph->edge_count > 0, self->has_classes);
    fb_interval range = fb_range_of(&profile->model, 0);
    fb_text_format(script, "ring = %s; agents = \"agents%s%s\"\n",
                   fb_exact_digits(is_ring(self) ? range.high - range.low : 0).text,
                   self->are_agents_sites ? " and sites" : "",
                   !self->dots.differ           ? ""
                   : profile->model.is_weighted ? " (area: weight)"
                                                : " (area: number)");
    fb_text optimum = {0};
    fb_text_format(
        &optimum, "optimum (%s)",
        profile->model.facilities == 1
            ? fb_objective_in_words(self->figure->measure.objective, &profile->model).text
            : fb_name_of_measure(self->figure->measure, &profile->model).text);
    fb_script_set_text(script, "optimum", fb_text_string(&optimum), 50);
    fb_text_format(script, "optimum_letters = %zu\narray Heading[panels]; array Note[panels]\n",
                   optimum.length);
    script->failed |= optimum.failed;
    fb_text_free(&optimum);
}

void fb_write_map_figure(const fb_instance_figure *figure, fb_text *script, fb_text *data)
{
    fb_arena arena = {0};
    map self = {figure, figure->profile, &figure->rows[figure->row_count - 1].layout};
    for (size_t i = 0; i < self.profile->group_count; i++)
        self.has_classes |= self.profile->groups[i].truth.approves != FB_CLASS_BOTH;
    const fb_graph *graph = self.profile->model.graph;
    self.are_agents_sites = graph == NULL && !self.has_classes && has_sites_at_agents(self.profile);
    self.shows_sites = self.profile->site_count > 0 && !self.are_agents_sites &&
                       (graph == NULL || self.profile->site_count != graph->node_count);
    script->failed |= !fb_view_map(&arena, figure, &self.view) ||
                      !fb_find_dots(&arena, &self.view, self.profile, &self.dots);
    if (!script->failed) {
        write_settings(&self, script);
        fb_text labels = {0};
        for (size_t row = 0, panel = 0; row + 1 < figure->row_count; row++)
            if (!figure->rows[row].is_next_draw) {
                write_heading(&self, panel, &figure->rows[row], script);
                write_labels(&self, panel++, &figure->rows[row], &labels);
            }
        for (const char *const *line = fb_template_map; *line != NULL; line++)
            fb_text_format(script, "%s\n%s", *line,
                           strstr(*line, "# The names") != NULL ? fb_text_string(&labels) : "");
        script->failed |= labels.failed;
        fb_text_free(&labels);
        write_data(&self, data);
    }
    fb_arena_free(&arena);
}
