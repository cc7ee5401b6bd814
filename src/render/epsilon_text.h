/* Positions in terms of ε, such as 1/2+ε. */
#pragma once

#include "search/epsilon.h"

typedef struct {
    char text[96];
} fb_epsilon_words;

/* `symbol` is how ε is spelt. */
fb_epsilon_words fb_name_of_point(const fb_epsilon_form *form, double position, const char *symbol);

/* The size of ε on the scale of those names, such as "ε = 2e-07". */
fb_epsilon_words fb_epsilon_key(const fb_epsilon_form *form, const char *symbol);
