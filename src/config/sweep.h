/* Reading a scenario once for each of its points.
 *
 * The first reading finds the axes and records the settings. Keys are always read in the same
 * order, so point numbers do not depend on how the file is arranged. */
#pragma once

#include "experiment/experiment.h"
#include "notation/read_model.h"

enum { FB_LONGEST_KEY = 400 };

typedef struct {
    fb_experiment *experiment;
    fb_scenario *scenario;
    const fb_node *together;   /* the keys whose lists are paired, or NULL */
    const fb_node *for_each;   /* the scenario's, for its agents' files; or NULL */
    size_t point;              /* 0 during the first reading */
    size_t axes_met;           /* in this reading */
    char path[FB_LONGEST_KEY]; /* of the mapping being read, such as "agents.positions" */
    fb_site_list listed_sites; /* read once, as they are the same at every point */
    double bytes;              /* taken by all points so far */
} fb_sweep;

/* Appends a part to the path, and returns what fb_sweep_leave needs to undo that. */
size_t fb_sweep_enter(fb_sweep *sweep, const char *part);
void fb_sweep_leave(fb_sweep *sweep, size_t length);

/* This point's value of a key that may hold a list or a range. *value comes in as the default, or
 * as FB_REQUIRED. */
FB_CHECKED bool fb_sweep_number(fb_sweep *sweep, const fb_node *mapping, const char *key,
                                fb_domain domain, double *value);
FB_CHECKED bool fb_sweep_count(fb_sweep *sweep, const fb_node *mapping, const char *counted,
                               size_t min, size_t max, size_t *count);

/* Which of a file's parts this point has. Files whose `for_each` has one name go together. */
FB_CHECKED bool fb_sweep_parts(fb_sweep *sweep, const fb_node *name, const fb_data_parts *parts,
                               size_t *part);

/* After the first reading: checks `together`, and records it. */
FB_CHECKED bool fb_sweep_note_pairing(fb_sweep *sweep);

/* Records a setting that cannot be swept. */
FB_CHECKED bool fb_sweep_note(fb_sweep *sweep, const char *key, const char *text);
FB_CHECKED bool fb_sweep_note_yaml(fb_sweep *sweep, const char *key, const char *yaml);
FB_CHECKED bool fb_sweep_note_numbers(fb_sweep *sweep, const char *key, const double *values,
                                      size_t count);

/* From the experiment's arena, within a limit on all points together. */
FB_CHECKED void *fb_sweep_allocate(fb_sweep *sweep, const fb_node *node, size_t count, size_t size);
