#include "config/mechanism_sweep.h"

#include "config/range.h"
#include "experiment/experiment.h"
#include "formats/fields.h"
#include "formats/quote.h"
#include "support/names.h"

typedef struct {
    fb_arena *arena;
    const fb_node *entry;
    const fb_node *lists[FB_YAML_MAX_KEYS];  /* by key; NULL unless it is swept */
    const fb_node *values[FB_YAML_MAX_KEYS]; /* in the combination at hand */
    bool is_in_run[FB_YAML_MAX_KEYS];
    bool sweeps;
} expander;

static const char *key_at(const expander *self, size_t index)
{
    return self->entry->items[2 * index]->text;
}

bool fb_is_inline_rule(const char *key, const fb_node *value)
{
    return fb_same_name(key, "rule") && fb_field(value, "cases") != NULL;
}

static bool is_parameter(const char *key)
{
    static const char *const others[] = {"name",  "label",   "tex_label", "run",    "code",
                                         "files", "timeout", "directory", "digest", "bound"};
    return fb_name_index(key, others, FB_COUNT_OF(others)) == FB_COUNT_OF(others);
}

/* A node like `like` with this text, which it frees. NULL on failure. */
static const fb_node *scalar_of(fb_arena *arena, const fb_node *like, fb_text *text)
{
    fb_node node = {like->where, fb_text_finish(text, arena), .kind = FB_SCALAR};
    return node.text == NULL ? NULL : fb_arena_copy(arena, &node, 1, sizeof node);
}

/* The parameter that the text starts with as {KEY}, or the number of keys. */
static size_t placeholder_at(const expander *self, const char *text)
{
    for (size_t i = 0; text[0] == '{' && i < self->entry->count; i++) {
        size_t length = strlen(key_at(self, i));
        if (is_parameter(key_at(self, i)) && strncmp(text + 1, key_at(self, i), length) == 0 &&
            text[1 + length] == '}')
            return i;
    }
    return self->entry->count;
}

static void fill_in(const expander *self, const char *text, bool is_tex, bool *is_used,
                    fb_text *out)
{
    for (; *text != '\0'; text++) {
        size_t index = placeholder_at(self, text);
        if (index == self->entry->count) {
            fb_text_add_char(out, *text);
            continue;
        }
        (is_tex ? fb_quote_latex : fb_text_add)(out, self->values[index]->text);
        is_used[index] = true;
        text += strlen(key_at(self, index)) + 1;
    }
}

/* Word by word, so that a value with a blank stays one argument. */
static const fb_node *filled_run(expander *self, const fb_node *run)
{
    fb_text text = {0};
    if (run->kind == FB_SCALAR) {
        fill_in(self, run->text, false, self->is_in_run, &text);
        return scalar_of(self->arena, run, &text);
    }
    if (run->kind != FB_LIST || run->height > 2)
        return run;
    fb_node *list = fb_arena_copy(self->arena, run, 1, sizeof *run);
    const fb_node **words = fb_arena_allocate(self->arena, run->count, sizeof(const fb_node *));
    for (size_t i = 0; words != NULL && i < run->count; i++)
        if ((words[i] = filled_run(self, run->items[i])) == NULL)
            return NULL;
    if (list == NULL || words == NULL)
        return NULL;
    list->items = words;
    return list;
}

static const fb_node *tex_label_of(const expander *self, const fb_node *given)
{
    bool is_used[FB_YAML_MAX_KEYS] = {false};
    fb_text text = {0};
    fill_in(self, given->text, true, is_used, &text);
    for (size_t i = 0; i < self->entry->count; i++)
        if (self->lists[i] != NULL && !is_used[i]) {
            fb_text_add(&text, ", ");
            fb_quote_latex(&text, key_at(self, i));
            fb_text_add_char(&text, '=');
            fb_quote_latex(&text, self->values[i]->text);
        }
    return scalar_of(self->arena, given, &text);
}

/* The user's label, or a program's words as typed, and then the swept values. */
static const fb_node *label_of(const expander *self, const fb_node *given)
{
    fb_text text = {0};
    for (size_t i = 0; i < fb_item_count(given); i++)
        fb_text_format(&text, "%s%s", i == 0 ? "" : " ", fb_item(given, i)->text);
    char separator = ':';
    for (size_t i = 0; i < self->entry->count; i++)
        if (self->lists[i] != NULL) {
            fb_text_format(&text, "%c%s=%s", separator, key_at(self, i), self->values[i]->text);
            separator = ',';
        }
    return scalar_of(self->arena, given, &text);
}

static bool add_pair(fb_node *mapping, const fb_node *key, const fb_node *value)
{
    mapping->items[2 * (size_t)mapping->count] = key;
    mapping->items[2 * (size_t)mapping->count++ + 1] = value;
    return value != NULL;
}

static const fb_node *combination(expander *self)
{
    static const fb_node label_key = {.text = "label"};
    const fb_node *entry = self->entry;
    const fb_node *run = fb_field(entry, "run");
    const fb_node *label = fb_field(entry, "label");
    const fb_node *words = run == NULL ? NULL : filled_run(self, run);
    fb_node mapping = *entry;
    mapping.count = 0;
    mapping.items =
        fb_arena_allocate(self->arena, 2 * (size_t)entry->count + 2, sizeof(const fb_node *));
    bool ok = mapping.items != NULL && (run == NULL || words != NULL);
    for (size_t i = 0; ok && i < entry->count; i++) {
        const fb_node *value = self->values[i] == run ? words : self->values[i];
        if (value == NULL)
            return NULL;
        if (value->kind == FB_SCALAR && fb_same_name(key_at(self, i), "tex_label"))
            value = tex_label_of(self, value);
        else if (self->sweeps && value == label)
            value = label_of(self, label);
        ok = self->is_in_run[i] || add_pair(&mapping, entry->items[2 * i], value);
    }
    if (ok && self->sweeps && label == NULL && run != NULL)
        ok = add_pair(&mapping, &label_key, label_of(self, run));
    return ok ? fb_arena_copy(self->arena, &mapping, 1, sizeof mapping) : NULL;
}

static bool add_entry(fb_arena *arena, const fb_node *entry, const fb_node ***entries,
                      size_t *count)
{
    const fb_node **added =
        entry == NULL ? NULL : fb_arena_push(arena, entries, count, sizeof(const fb_node *));
    if (added != NULL)
        *added = entry;
    return added != NULL;
}

bool fb_expand_mechanism(fb_arena *arena, const fb_node *entry, const fb_node ***entries,
                         size_t *count)
{
    if (entry->kind != FB_MAPPING)
        return add_entry(arena, entry, entries, count);
    expander self = {arena, entry};
    size_t combinations = 1;
    for (size_t i = 0; i < entry->count; i++) {
        self.values[i] = entry->items[2 * i + 1];
        if (!is_parameter(key_at(&self, i)) || !fb_is_sweep(self.values[i]) ||
            fb_is_inline_rule(key_at(&self, i), self.values[i]))
            continue;
        self.sweeps = true;
        self.lists[i] = fb_values_of_sweep(arena, self.values[i], false);
        if (self.lists[i] == NULL)
            return false;
        combinations *= self.lists[i]->count;
        if (*count + combinations > FB_MAX_MECHANISMS)
            return fb_fail_at(self.lists[i]->where,
                              "this sweep passes the limit of %d mechanisms; use fewer values",
                              FB_MAX_MECHANISMS);
    }
    for (size_t number = 0; number < combinations; number++) {
        for (size_t i = entry->count, rest = number; i-- > 0;) {
            const char *text = "";
            if (self.lists[i] == NULL)
                continue;
            self.values[i] = self.lists[i]->items[rest % self.lists[i]->count];
            rest /= self.lists[i]->count;
            if (!fb_read_text(self.values[i], &text))
                return false;
        }
        if (!add_entry(arena, combination(&self), entries, count))
            return false;
    }
    return true;
}
