/* Text to an expression tree. From the loosest: or, and, not, comparisons, + -, * /, a sign, ^. */
#pragma once

#include "expression/build.h"
#include "expression/scan.h"

typedef struct fb_parser fb_parser;

enum { FB_MOST_WORDS = 64, FB_DEEPEST_BRACKETS = 32 };

/* What a language adds to the arithmetic. Its words win over the functions of the same name. */
typedef struct {
    const char *const *words;
    size_t word_count;
    const char *example;       /* of an operand; completes "write ..." */
    bool has_implied_products; /* as in 2n */

    /* Reads on after word number `index`, which stood at `where`. */
    const fb_expression *(*read_word)(fb_parser *parser, size_t index, fb_location where);
    /* Optional: reads on after a named value, if the language has more to say. */
    const fb_expression *(*read_suffix)(fb_parser *parser, const fb_expression *value);
    /* Optional: may put something else in the place of a comparison. */
    const fb_expression *(*refine)(fb_parser *parser, const fb_expression *comparison);
} fb_language;

/* A name for a value, such as a parameter. Without a bracket after it, it wins over any word. */
typedef struct {
    const char *name;
    const fb_expression *value;
} fb_named_value;

/* A language puts this first in a struct of its own. */
struct fb_parser {
    fb_builder builder;
    const fb_language *language;
    const fb_named_value *names;
    size_t name_count;
    fb_scanner text;
    int depth;
};

FB_CHECKED bool fb_start_parsing(fb_parser *self, const fb_node *node);

/* These fail with NULL. Each reads as far as it can, and refuses the other type. */
const fb_expression *fb_parse_value(fb_parser *self);
const fb_expression *fb_parse_test(fb_parser *self);

/* After an opening bracket: the arguments of min, max or median, and the closing one. */
const fb_expression *fb_parse_operands(fb_parser *self, fb_expression_kind kind, fb_location where);

/* Refuses what can only fail, such as 1/0. */
FB_CHECKED bool fb_check_constants(const fb_expression *expression);
