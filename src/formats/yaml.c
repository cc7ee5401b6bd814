#include "formats/yaml.h"

#include "formats/encoding.h"
#include "formats/gzip.h"
#include "formats/yaml_errors.h"
#include "support/digest.h"
#include "support/file.h"
#include "support/names.h"

#include <ctype.h>
#include <yaml.h>

enum { ANCHOR_BUCKETS = 4096 };

typedef struct anchor {
    const char *name;
    const fb_node *node;
    const struct anchor *next;
} anchor;

typedef struct {
    fb_node *node;
    size_t first_item; /* in the builder's pending items */
    bool in_braces;
} open_collection;

typedef struct {
    fb_arena *arena;
    const char *path;
    const fb_node **pending; /* finished nodes whose parent is still open */
    size_t pending_count, pending_capacity;
    open_collection open[FB_YAML_MAX_DEPTH];
    size_t depth, nodes, documents;
    bool is_doubtful; /* the encoding is, so only comments may go beyond ASCII */
    const anchor *anchors[ANCHOR_BUCKETS];
} builder;

static const anchor **bucket_of(builder *tree, const char *name)
{
    return &tree->anchors[fb_key_with_text(0, name) % ANCHOR_BUCKETS];
}

static fb_node *new_node(builder *tree, fb_node_kind kind, fb_location where,
                         const yaml_char_t *anchor_name)
{
    fb_node *node = fb_arena_allocate(tree->arena, 1, sizeof *node);
    if (node == NULL)
        return NULL;
    *node = (fb_node){.where = where, .text = "", .kind = (uint8_t)kind};
    if (anchor_name == NULL)
        return node;
    const char *name = fb_arena_format(tree->arena, "%s", (const char *)anchor_name);
    if (name == NULL)
        return NULL;
    const anchor **bucket = bucket_of(tree, name);
    *bucket = fb_arena_copy(tree->arena, &(anchor){name, node, *bucket}, 1, sizeof(anchor));
    return *bucket == NULL ? NULL : node;
}

static bool count_nodes(builder *tree, size_t nodes, size_t height, fb_location where)
{
    tree->nodes += nodes;
    if (tree->depth + height > FB_YAML_MAX_DEPTH)
        return fb_fail_at(where, "the nesting is deeper than the limit of %d levels; flatten it",
                          FB_YAML_MAX_DEPTH);
    return tree->nodes <= FB_YAML_MAX_NODES ||
           fb_fail_at(where,
                      "the file has more than the limit of %d nodes, counting aliases in full; "
                      "use 'count' for like agents, or a CSV file",
                      FB_YAML_MAX_NODES);
}

static bool push(builder *tree, const fb_node *node)
{
    if (!fb_grow(&tree->pending, &tree->pending_capacity, tree->pending_count + 1,
                 sizeof(const fb_node *)))
        return false;
    tree->pending[tree->pending_count++] = node;
    return true;
}

/* In braces, {sd: 0,5} parses as sd: 0 and a key 5. */
static bool check_decimal_comma(const builder *tree, const fb_node *key)
{
    if (tree->depth == 0 || !tree->open[tree->depth - 1].in_braces)
        return true;
    size_t items = tree->pending_count - tree->open[tree->depth - 1].first_item;
    if (items == 0 || items % 2 == 1 || !key->is_plain || !isdigit((unsigned char)key->text[0]))
        return true;
    const fb_node *value = tree->pending[tree->pending_count - 1];
    size_t length = strlen(value->text);
    const char *bracket = strrchr(value->text, '('); /* as in min(1, 2) */
    return length == 0 || !isdigit((unsigned char)value->text[length - 1]) ||
           (bracket != NULL && strchr(bracket, ')') == NULL) ||
           fb_fail_at(value->where,
                      "'%.20s,%.20s' has a comma, which inside braces starts a new entry; write "
                      "%.20s.%.20s with a decimal point, or a whole number without separators",
                      value->text, key->text, value->text, key->text);
}

static bool add_scalar(builder *tree, const yaml_event_t *event, fb_location where)
{
    const char *text = (const char *)event->data.scalar.value;
    fb_node *node = new_node(tree, FB_SCALAR, where, event->data.scalar.anchor);
    if (node == NULL)
        return false;
    if (strlen(text) != event->data.scalar.length)
        return fb_fail_at(where, "the text holds a zero character; remove it");
    for (const char *byte = text; tree->is_doubtful && *byte != '\0'; byte++)
        if ((unsigned char)*byte > 0x7F)
            return fb_fail_at(
                where,
                "this text seems to be neither UTF-8 nor Windows-1252; save the file as UTF-8");
    node->text = fb_arena_string(tree->arena, text, event->data.scalar.length);
    node->is_plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    node->expanded = 1;
    return node->text != NULL && check_decimal_comma(tree, node) &&
           count_nodes(tree, 1, 0, where) && push(tree, node);
}

static bool add_alias(builder *tree, const char *name, fb_location where)
{
    const anchor *found = *bucket_of(tree, name);
    while (found != NULL && strcmp(found->name, name) != 0)
        found = found->next;
    if (found == NULL)
        return fb_fail_at(where, "the alias *%.60s has no anchor; put &%.60s before it", name,
                          name);
    if (found->node->expanded == 0)
        return fb_fail_at(where,
                          "the alias *%.60s is cyclic: it lies inside its own anchor; "
                          "move it out",
                          name);
    return count_nodes(tree, found->node->expanded, found->node->height, where) &&
           push(tree, found->node);
}

static bool open_node(builder *tree, fb_node_kind kind, const yaml_char_t *anchor_name,
                      bool in_braces, fb_location where)
{
    fb_node *node =
        count_nodes(tree, 1, 1, where) ? new_node(tree, kind, where, anchor_name) : NULL;
    if (node != NULL)
        tree->open[tree->depth++] = (open_collection){node, tree->pending_count, in_braces};
    return node != NULL;
}

/* Own keys must differ. A merged key gives way to one that is there. */
static bool add_pair(const fb_node **pairs, size_t *count, const fb_node *const *pair, bool merged)
{
    const fb_node *key = pair[0];
    if (key->kind != FB_SCALAR)
        return fb_fail_at(key->where, "a key is a list or mapping; write a word");
    for (size_t i = 0; i < *count; i++)
        if (fb_same_name(pairs[2 * i]->text, key->text))
            return merged ||
                   fb_fail_at(key->where, "duplicate key '%.60s', first given on line %u; keep one",
                              key->text, pairs[2 * i]->where.line);
    if (*count == FB_YAML_MAX_KEYS)
        return fb_fail_at(key->where, "a mapping has more than the limit of %d keys; remove some",
                          FB_YAML_MAX_KEYS);
    pairs[2 * *count] = key;
    pairs[2 * (*count)++ + 1] = pair[1];
    return true;
}

static bool merge(const fb_node **pairs, size_t *count, const fb_node *source)
{
    if (source->kind == FB_SCALAR)
        return fb_fail_at(source->where, "'<<' merges mappings; write <<: *anchor");
    for (size_t i = 0; i < source->count; i++)
        if (!(source->kind == FB_LIST ? merge(pairs, count, source->items[i])
                                      : add_pair(pairs, count, &source->items[2 * i], true)))
            return false;
    return true;
}

/* In YAML, unlike JSON, `name: null` is a name, such as that of a null model. */
static bool is_absent(const fb_node *key, const fb_node *value)
{
    if (!value->is_plain || (key->is_plain && fb_same_name(key->text, "name")))
        return false;
    return strcmp(value->text, "null") == 0 || strcmp(value->text, "~") == 0;
}

static size_t drop_absent_pairs(const fb_node **pairs, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!is_absent(pairs[2 * i], pairs[2 * i + 1])) {
            pairs[2 * kept] = pairs[2 * i];
            pairs[2 * kept++ + 1] = pairs[2 * i + 1];
        }
    return kept;
}

static bool set_pairs(builder *tree, fb_node *node, const fb_node **items, size_t item_count)
{
    const fb_node *pairs[2 * FB_YAML_MAX_KEYS];
    size_t count = 0;
    for (int merging = 0; merging < 2; merging++)
        for (size_t i = 0; i + 1 < item_count; i += 2) {
            bool is_merge = items[i]->is_plain && strcmp(items[i]->text, "<<") == 0;
            if (is_merge == merging && !(is_merge ? merge(pairs, &count, items[i + 1])
                                                  : add_pair(pairs, &count, &items[i], false)))
                return false;
        }
    count = drop_absent_pairs(pairs, count);
    node->count = (uint32_t)count;
    node->items = fb_arena_copy(tree->arena, pairs, 2 * count, sizeof(const fb_node *));
    return node->items != NULL;
}

static bool close_node(builder *tree)
{
    open_collection closed = tree->open[--tree->depth];
    fb_node *node = closed.node;
    size_t count = tree->pending_count - closed.first_item;
    const fb_node **items = count == 0 ? NULL : tree->pending + closed.first_item;
    node->expanded = node->height = 1;
    for (size_t i = 0; i < count; i++) {
        node->expanded += items[i]->expanded;
        if (items[i]->height >= node->height)
            node->height = (uint8_t)(items[i]->height + 1);
    }
    if (node->kind == FB_LIST) {
        node->count = (uint32_t)count;
        node->items = fb_arena_copy(tree->arena, items, count, sizeof(const fb_node *));
    } else if (!set_pairs(tree, node, items, count)) {
        return false;
    }
    tree->pending_count = closed.first_item;
    return node->items != NULL && push(tree, node);
}

static bool take_event(builder *tree, const yaml_event_t *event)
{
    fb_location where = fb_location_of_mark(tree->path, event->start_mark);
    bool is_empty = event->type == YAML_SCALAR_EVENT && event->data.scalar.length == 0;
    bool starts_node = event->type == YAML_SCALAR_EVENT || event->type == YAML_ALIAS_EVENT ||
                       event->type == YAML_SEQUENCE_START_EVENT ||
                       event->type == YAML_MAPPING_START_EVENT;
    if (starts_node && tree->depth == 0 && is_empty)
        return true; /* a stray --- */
    if (starts_node && tree->depth == 0 && tree->documents++ > 0)
        return fb_fail_at(where, "a second YAML document starts here; remove the '---' above, or "
                                 "give each document its own file");
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return add_scalar(tree, event, where);
    case YAML_ALIAS_EVENT:
        return add_alias(tree, (const char *)event->data.alias.anchor, where);
    case YAML_SEQUENCE_START_EVENT:
        return open_node(tree, FB_LIST, event->data.sequence_start.anchor, false, where);
    case YAML_MAPPING_START_EVENT:
        return open_node(tree, FB_MAPPING, event->data.mapping_start.anchor,
                         event->data.mapping_start.style == YAML_FLOW_MAPPING_STYLE, where);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        return tree->depth > 0 && close_node(tree);
    default:
        return true;
    }
}

static bool take_events(builder *tree, const fb_text *content)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return fb_fail_system("out of memory");
    yaml_parser_set_input_string(&parser, (const yaml_char_t *)fb_text_string(content),
                                 content->length);
    bool ok = true;
    for (bool ended = false; ok && !ended;) {
        yaml_event_t event;
        ok = (yaml_parser_parse(&parser, &event) ||
              fb_explain_yaml_error(&parser, tree->path, fb_text_string(content))) &&
             take_event(tree, &event);
        ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return ok;
}

/* libyaml takes a tab on an otherwise empty line for indentation, and a no-break space, as web
 * pages put after a colon or into indentation, for text. */
static void mend_blanks(fb_text *content)
{
    char *bytes = content->bytes;
    size_t length = 0;
    for (size_t i = 0; i <= content->length && content->length > 0; i++) {
        char byte = bytes[i];
        if (byte == '\xC2' && bytes[i + 1] == '\xA0' &&
            (length == 0 || strchr(":-, \n", bytes[length - 1]) != NULL)) {
            byte = ' ';
            i++;
        }
        while ((byte == '\n' || byte == '\0') && length > 0 &&
               (bytes[length - 1] == ' ' || bytes[length - 1] == '\t'))
            length--;
        if (byte != '\0')
            bytes[length++] = byte;
    }
    fb_text_truncate(content, length);
}

/* The value of an escape such as \uD835 at `text`, or 0. */
static unsigned escaped_unit(const char *text)
{
    char digits[5] = {0};
    if (text[0] != '\\' || text[1] != 'u')
        return 0;
    for (size_t i = 0; i < 4; i++) {
        if (!isxdigit((unsigned char)text[2 + i]))
            return 0;
        digits[i] = text[2 + i];
    }
    return (unsigned)strtoul(digits, NULL, 16);
}

/* JSON writes a character beyond U+FFFF as two escapes, and libyaml takes only YAML's single one.
 */
static void join_surrogates(fb_text *content)
{
    enum { UNIT = sizeof "\\uD835" - 1, JOINED = sizeof "\\U0001D6FC" - 1 };
    char *bytes = content->bytes;
    size_t length = 0;
    bool in_quotes = false;
    for (size_t i = 0; i < content->length;) {
        unsigned high = in_quotes ? escaped_unit(bytes + i) : 0;
        unsigned low = high >> 10 == 0xD800 >> 10 ? escaped_unit(bytes + i + UNIT) : 0;
        if (low >> 10 == 0xDC00 >> 10) {
            snprintf(bytes + length, JOINED + 1, "\\U%08X",
                     0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF)));
            length += JOINED;
            i += UNIT + UNIT;
            continue;
        }
        if (in_quotes && bytes[i] == '\\' && i + 1 < content->length)
            bytes[length++] = bytes[i++];
        else if (bytes[i] == '"' || bytes[i] == '\n')
            in_quotes = bytes[i] == '"' && !in_quotes;
        bytes[length++] = bytes[i++];
    }
    fb_text_truncate(content, length);
}

const fb_node *fb_parse_yaml(fb_arena *arena, const char *path, fb_text *content)
{
    builder tree = {.arena = arena, .path = path, .is_doubtful = fb_is_doubtful_encoding(content)};
    if (!fb_decode_text(path, content))
        return NULL;
    mend_blanks(content);
    join_surrogates(content);
    bool ok = take_events(&tree, content) &&
              (tree.pending_count > 0 || fb_fail_at(((fb_location){path, 1, 1}),
                                                    "the file is empty; write 'key: value' lines"));
    const fb_node *root = ok && tree.pending != NULL ? tree.pending[0] : NULL;
    free(tree.pending);
    return root;
}

const fb_node *fb_read_yaml(fb_arena *arena, const char *path)
{
    fb_text content = {0};
    const char *shown = strcmp(path, "-") == 0 ? "<stdin>" : path;
    const fb_node *root = fb_read_unpacked(path, FB_YAML_MAX_BYTES, &content)
                              ? fb_parse_yaml(arena, shown, &content)
                              : NULL;
    fb_text_free(&content);
    return root;
}
