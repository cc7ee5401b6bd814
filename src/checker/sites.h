/* The model in a question: its sites (Lemma 1), and what an agent pays. */
#pragma once

#include "statement.h"

typedef enum { ANY_SITE, NEAREST, FARTHEST, BESIDE, OUTERMOST, NEXT } site_role;
enum { LEFT, RIGHT };

typedef struct site {
    site_role role;
    unsigned side;
    form point;
    form partner; /* NULL, or the place of another site, which may be the same place */
    form at;
    inequality *exists; /* of a NEXT site; where it does not, it is at the point */
    struct site *next;
} site;

/* Starts a question, with the fixed sites and the prediction if the model has them. */
void start_instance(void);

/* An unknown in the domain. */
form new_position(const char *role);

/* Completes a site from its first four fields. */
const site *find_site(site wanted);

/* Sets a place for each facility, in any layout that the model allows. */
void new_layout(form at[2]);

/* Comes after the last site. */
void require_sites(void);

/* With obnoxious facilities it is her utility. */
form cost_of(unsigned approves, form position, const form at[2]);
