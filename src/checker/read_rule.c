/* A rule file's YAML, as a tree in lower case. */
#include "statement.h"

#include <yaml.h>

enum { LONGEST_RULE = 1 << 20, MOST_BRACKETS = 5000, DEEPEST = 16, MOST_NODES = 100000 };

typedef struct {
    yaml_document_t document;
    size_t nodes;
    bool is_bad;
} reader;

static json_t *in_lower_case(const char *text)
{
    json_t *string = json_string_nocheck(text);
    for (char *c = (char *)json_string_value(string); c != NULL && *c != '\0'; c++)
        *c = (char)(*c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c);
    return string;
}

static bool has_open_bracket(const json_t *text)
{
    long depth = 0;
    for (const char *c = json_string_value(text); c != NULL && *c != '\0'; c++)
        depth += (*c == '(') - (*c == ')');
    return depth > 0;
}

/* Inside [ ] or { }, YAML cuts min(a, b) at its comma. This takes the piece back. */
static bool rejoin(reader *self, json_t *start, json_t *piece)
{
    self->nodes += json_string_length(start) / 100;
    if (!has_open_bracket(start) || !json_is_string(piece))
        return false;
    json_t *joined = json_sprintf("%s, %s", json_string_value(start), json_string_value(piece));
    self->is_bad |= json_string_set(start, json_string_value(joined)) != 0;
    json_decref(joined);
    return true;
}

static json_t *tree_of(reader *self, int index, int depth);

static json_t *mapping_of(reader *self, const yaml_node_t *node, int depth)
{
    json_t *mapping = json_object();
    json_t *last = NULL;
    for (yaml_node_pair_t *pair = node->data.mapping.pairs.start;
         pair < node->data.mapping.pairs.top && !self->is_bad; pair++) {
        json_t *key = tree_of(self, pair->key, depth + 1);
        json_t *value = tree_of(self, pair->value, depth + 1);
        const char *name = json_is_string(key) ? json_string_value(key) : "";
        bool is_empty = json_is_string(value) && json_string_length(value) == 0;
        self->is_bad |= strcmp(name, "<<") == 0;
        if (!json_is_null(value) && !(is_empty && rejoin(self, last, key))) {
            self->is_bad |= json_object_get(mapping, name) != NULL;
            last = json_object_set(mapping, name, value) == 0 ? value : NULL;
        }
        last = self->is_bad ? NULL : last;
        json_decref(key);
        json_decref(value);
    }
    return mapping;
}

static json_t *tree_of(reader *self, int index, int depth)
{
    const yaml_node_t *node = yaml_document_get_node(&self->document, index);
    self->is_bad |= node == NULL || depth > DEEPEST || ++self->nodes > MOST_NODES;
    if (self->is_bad || node == NULL)
        return NULL;
    if (node->type == YAML_MAPPING_NODE)
        return mapping_of(self, node, depth);
    if (node->type == YAML_SCALAR_NODE) {
        const char *text = (const char *)node->data.scalar.value;
        self->is_bad |= strlen(text) != node->data.scalar.length;
        self->nodes += node->data.scalar.length / 100;
        bool is_null = node->data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                       (strcmp(text, "null") == 0 || strcmp(text, "~") == 0);
        return is_null ? json_null() : in_lower_case(text);
    }
    json_t *items = json_array();
    for (yaml_node_item_t *item = node->data.sequence.items.start;
         item < node->data.sequence.items.top && !self->is_bad; item++) {
        json_t *next = tree_of(self, *item, depth + 1);
        if (!rejoin(self, json_array_get(items, json_array_size(items) - 1), next))
            self->is_bad |= json_array_append(items, next) != 0;
        json_decref(next);
    }
    return items;
}

static bool parse(const char *text)
{
    yaml_parser_t parser;
    reader self = {.is_bad = !yaml_parser_initialize(&parser)};
    if (self.is_bad)
        return false;
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    for (int number = 1; number <= 2 && !self.is_bad; number++) {
        self.is_bad = !yaml_parser_load(&parser, &self.document);
        if (self.is_bad)
            break;
        if (number == 1)
            claim.rule = tree_of(&self, 1, 0);
        else
            self.is_bad = yaml_document_get_root_node(&self.document) != NULL;
        yaml_document_delete(&self.document);
    }
    yaml_parser_delete(&parser);
    return !self.is_bad;
}

/* The certificate gives a value to each parameter of the rule, and to nothing else. */
static void read_values(void)
{
    json_t *given = json_object_get(claim.file, "parameters");
    json_t *declared = json_object_get(claim.rule, "parameters");
    json_object_set_new(claim.rule, "values", json_object());
    json_t *values = json_object_get(claim.rule, "values");
    for (void *at = json_object_iter(given); at != NULL; at = json_object_iter_next(given, at)) {
        read_number(json_object_iter_value(at), "a parameter");
        json_t *name = in_lower_case(json_object_iter_key(at));
        if (json_object_get(declared, json_string_value(name)) != NULL)
            json_object_set(values, json_string_value(name), json_object_iter_value(at));
        json_decref(name);
    }
    if (!json_is_object(given) || json_object_size(values) != json_object_size(given) ||
        json_object_size(values) != json_object_size(declared))
        stop(MALFORMED,
             "'parameters' must give a value to each parameter of the rule, and no other");
}

void read_rule(const char *text)
{
    size_t brackets = 0; /* libyaml takes quadratic time over their depth, anchors and directives */
    for (const char *c = text; *c != '\0'; c++)
        brackets += *c == '[' || *c == '{' || *c == '&' || *c == '%';
    if (strlen(text) > LONGEST_RULE || brackets > MOST_BRACKETS || !parse(text))
        stop(MALFORMED,
             "'rule' is not one YAML document without repeated keys or '<<', or is too large");
    check_keys(claim.rule, " name summary parameters cases claims ");
    read_values();
}
