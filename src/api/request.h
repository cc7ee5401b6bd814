/* A request as the commands see it. */
#pragma once

#include "api/command.h"
#include "config/read_mechanisms.h"
#include "support/caller.h"
#include "support/text.h"

typedef struct {
    const char **items;
    size_t count;
} fb_words;

/* A path; a text or a tree, with the path that it pretends to have; or a result. */
typedef struct {
    const char *path, *text;
    const fb_result *result;
    const fb_node *tree;
} fb_input;

struct fb_request {
    const fb_command *command;
    fb_arena arena;
    fb_input *inputs;
    size_t input_count;
    fb_words given[FB_MOST_OPTIONS];
    fb_mechanism_sources mechanisms; /* the values of the option "mechanism" */
    const fb_node **objectives;      /* the mappings among the values of the option "objective" */
    size_t objective_count;
    const fb_node *space, *subject_to; /* the values of those options, if they are mappings */
    fb_caller caller;
    fb_text finished; /* what a command that was stopped has to show all the same */
};

/* A NULL word is a failed allocation. */
FB_CHECKED bool fb_add_word(fb_arena *arena, fb_words *words, const char *word);
