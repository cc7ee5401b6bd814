/* Most of a row is as in some row above, and is copied from there. */
#include "render/sample_rows.h"

#include "formats/quote.h"
#include "model/measure.h"
#include "notation/write_instance.h"
#include "support/digest.h"
#include "support/digits.h"

#include <math.h>

enum { REMEMBERED_BITS = 6 };

/* Where the text already has these cells. */
typedef struct {
    size_t start, length;
} cells;

typedef struct {
    fb_text *out;
    cells point, index;
    cells *series;
    struct {
        uint64_t bits;
        cells written;
    } numbers[1 << REMEMBERED_BITS];
} writer;

static cells since(const writer *self, size_t start)
{
    return (cells){start, self->out->length - start};
}

/* False if they are yet to be written. */
static bool repeat(const writer *self, cells written)
{
    fb_text_repeat(self->out, written.start, written.length);
    return written.length > 0;
}

/* NaN stands for an empty cell. */
static void add_number(writer *self, double value)
{
    uint64_t bits = fb_double_bits(value);
    size_t slot = bits * FB_GOLDEN_GAMMA >> (64 - REMEMBERED_BITS);
    if (self->numbers[slot].bits == bits && repeat(self, self->numbers[slot].written))
        return;
    size_t start = self->out->length;
    fb_text_add_char(self->out, ',');
    if (!isnan(value))
        fb_text_add_number(self->out, value);
    self->numbers[slot].bits = bits;
    self->numbers[slot].written = since(self, start);
}

static void add_coordinate(writer *self, const fb_model_spec *model, double coordinate)
{
    if (model->graph == NULL) {
        add_number(self, coordinate);
        return;
    }
    fb_text_add_char(self->out, ',');
    fb_write_coordinate_cell(self->out, model, coordinate);
}

static void add_instance(writer *self, const fb_point *point, uint64_t index)
{
    size_t start = self->out->length;
    if (repeat(self, self->index))
        return;
    if (!repeat(self, self->point)) {
        fb_quote_csv(self->out, point->scenario->name);
        fb_text_format(self->out, ",%zu,", point->number);
        self->point = since(self, start);
    }
    fb_text_add(self->out, fb_whole_digits(index).text);
    self->index = since(self, start);
}

static void add_series(writer *self, const fb_experiment *experiment, size_t series)
{
    size_t start = self->out->length;
    if (repeat(self, self->series[series]))
        return;
    size_t measures = fb_measure_count(experiment);
    fb_measure measure = fb_measure_at(experiment, series % measures);
    fb_objective_name objective = fb_name_of_objective(measure.objective);
    const char *names[] = {experiment->mechanisms[series / measures].label,
                           fb_variant_name(measure.variant), objective.text};
    for (size_t i = 0; i < FB_COUNT_OF(names); i++) {
        fb_text_add_char(self->out, ',');
        fb_quote_csv(self->out, names[i]);
    }
    self->series[series] = since(self, start);
}

void fb_write_sample_rows(fb_text *out, const fb_measured_block *block)
{
    const fb_experiment *experiment = block->experiment;
    const fb_model_spec *model = &experiment->model;
    size_t count = fb_coordinates_of_layout(model);
    size_t measures = fb_measure_count(experiment);
    writer self = {out, .series = fb_allocate(fb_series_per_point(experiment), sizeof(cells))};
    out->failed = out->failed || self.series == NULL;
    for (size_t place = 0; !out->failed && place < block->span.count; place++) {
        self.index = (cells){0};
        for (size_t mechanism = 0, series = 0; mechanism < experiment->mechanism_count; mechanism++)
            for (size_t measure = 0; measure < measures; measure++, series++) {
                add_instance(&self, block->point, block->span.first + place);
                add_series(&self, experiment, series);
                for (size_t i = mechanism * count; i < (mechanism + 1) * count; i++)
                    add_coordinate(&self, model, block->positions[i * FB_BLOCK_ROW + place]);
                add_number(&self, block->costs[series * FB_BLOCK_ROW + place]);
                add_number(&self, block->optima[measure * FB_BLOCK_ROW + place]);
                add_number(&self, block->ratios[series * FB_BLOCK_ROW + place]);
                fb_text_add_char(out, '\n');
            }
    }
    free(self.series);
}
