#include "bounds/proof_file.h"

#include "formats/quote.h"
#include "notation/read_objective.h"
#include "support/exact_number.h"
#include "support/number.h"

#include <math.h>
#include <stdlib.h>

void fb_checked_bound_free(fb_checked_bound *bound)
{
    fb_text_free(&bound->file);
    fb_argument_free(&bound->argument);
    *bound = (fb_checked_bound){0};
}

static void add_place(fb_text *out, const fb_finite_domain *domain, const char *text)
{
    if (domain->demands->model.graph != NULL)
        fb_text_add_quoted(out, text);
    else
        fb_text_add(out, text);
}

static void write_places(fb_text *out, const fb_finite_domain *domain, const char *key,
                         const char *const *texts, size_t count)
{
    fb_text_format(out, "%s: [", key);
    for (size_t i = 0; i < count; i++) {
        add_place(out, domain, texts[i]);
        fb_text_add(out, i + 1 < count ? ", " : "]\n");
    }
}

static void write_model(fb_text *out, const fb_demands *demands)
{
    const fb_model_spec *model = &demands->model;
    fb_text_format(out, "# A lower bound for %s. Check it with 'facbench verify'.\n",
                   demands->has_lotteries ? "truthful lotteries"
                                          : "deterministic truthful mechanisms");
    if (model->facilities != FB_USUAL_MODEL.facilities ||
        model->placement != FB_USUAL_MODEL.placement)
        fb_text_format(out, "facilities: %zu\nplacement: %s\n", model->facilities,
                       fb_placement_of(*model)->name);
    if (!fb_is_on_line(model))
        fb_text_format(out, "space: %s\n",
                       model->graph != NULL ? demands->space_text : fb_space_of(model)->name);
    if (model->has_domain)
        fb_text_format(out, "domain: [%s, %s]\n", fb_exact_digits(model->domain.low).text,
                       fb_exact_digits(model->domain.high).text);
    fb_text_add(out, model->is_obnoxious ? "obnoxious: true\n" : "");
    fb_text_add(out, demands->has_lotteries ? "lotteries: true\n" : "");
    if (demands->lie != FB_LIE_POSITION)
        fb_text_format(out, "lie: %s\n", fb_lie_names[demands->lie]);
}

static void write_setting(fb_text *out, const fb_finite_domain *domain, const char *ratio)
{
    const fb_demands *demands = domain->demands;
    write_model(out, demands);
    fb_text_format(out, "variant: %s\nobjective: ", fb_variant_name(demands->variant));
    fb_write_objective(out, demands->targets[0].objective);
    fb_text_format(out, "\nratio: %s\n", ratio);
    for (size_t t = 1; t < demands->target_count; t++) {
        fb_text_add(out, t == 1 ? "subject_to: {" : ", ");
        fb_quote_yaml(out, demands->targets[t].name);
        fb_text_format(out, ": %s%s", demands->targets[t].ratio_text,
                       t + 1 == demands->target_count ? "}\n" : "");
    }
    write_places(out, domain, "candidates", domain->site_texts, domain->site_count);
    if (demands->model.has_prediction)
        write_places(out, domain, "prediction", domain->prediction_texts,
                     demands->model.facilities);
    if (demands->targets[0].error_text != NULL)
        fb_text_format(out, "error: %s\n", demands->targets[0].error_text);
    fb_text_add(out, "groups:\n");
    for (const fb_domain_group *group = domain->groups;
         group < domain->groups + domain->group_count; group++)
        fb_text_format(out, "  - {approves: %s, count: %zu%s%s}\n", fb_class_names[group->approves],
                       group->count, group->weight_text != NULL ? ", weight: " : "",
                       group->weight_text != NULL ? group->weight_text : "");
}

static void write_profiles(fb_text *out, const fb_grid *grid, fb_profile_list profiles)
{
    const fb_finite_domain *domain = &grid->domain;
    fb_text_add(out, "profiles:\n");
    for (size_t i = 0; i < profiles.count * domain->group_count; i++) {
        size_t g = i % domain->group_count;
        fb_domain_type type = fb_type_in(grid, profiles.items[i / domain->group_count], g);
        bool is_usual = type.approves == domain->groups[g].approves;
        fb_text_format(out, "%s%s", g == 0 ? "  - [" : ", ", is_usual ? "" : "{position: ");
        add_place(out, domain, domain->point_texts[type.point]);
        if (!is_usual)
            fb_text_format(out, ", approves: %s}", fb_class_names[type.approves]);
        fb_text_add(out, g + 1 == domain->group_count ? "]\n" : "");
    }
}

static bool check(fb_checked_bound *bound)
{
    fb_arena *arena = &bound->argument.profiles.setting.pool.arena;
    const fb_node *root =
        fb_text_ok(&bound->file) ? fb_parse_yaml(arena, "the proof", &bound->file) : NULL;
    return root != NULL && fb_read_argument(root, &bound->argument) &&
           fb_check_argument(&bound->argument);
}

bool fb_write_deterministic_bound(const fb_grid *grid, const char *ratio, fb_profile_list profiles,
                                  fb_checked_bound *bound)
{
    fb_checked_bound_free(bound);
    write_setting(&bound->file, &grid->domain, ratio);
    write_profiles(&bound->file, grid, profiles);
    return check(bound);
}

void fb_set_near_fraction(mpq_ptr fraction, double value, double tolerance)
{
    double tops[2] = {1, floor(value)};
    double bottoms[2] = {0, 1};
    for (double rest = value - tops[1];
         rest > 0 && fabs(tops[1] / bottoms[1] - value) > tolerance;) {
        double whole = floor(1 / rest);
        double top = whole * tops[1] + tops[0];
        double bottom = whole * bottoms[1] + bottoms[0];
        rest = 1 / rest - whole;
        tops[0] = tops[1];
        tops[1] = top;
        bottoms[0] = bottoms[1];
        bottoms[1] = bottom;
    }
    mpz_set_d(mpq_numref(fraction), tops[1]);
    mpz_set_d(mpq_denref(fraction), bottoms[1]);
    mpq_canonicalize(fraction);
}

/* The largest multiplier becomes one of these, and the others whole numbers. 0 keeps fractions,
 * which a ratio without any slack needs. */
static const double scales[] = {1,   2,   3,   4,   6,   8,   12,   24,   60,
                                120, 1e3, 1e4, 1e5, 1e6, 1e8, 1e10, 1e13, 0};

typedef struct {
    const fb_grid *grid;
    const fb_best_lottery *best;
    double ratio, scale;
    mpq_ptr times;
    uint32_t *numbers; /* by profile: its place in the file from 1, or 0 */
    uint32_t *listed;
} lottery_writer;

static double multiplier_of(const lottery_writer *self, const fb_dual *dual)
{
    double ratio =
        dual->target == 0 ? self->ratio : self->grid->domain.demands->targets[dual->target].ratio;
    return dual->is_over_ratio ? dual->times / ratio : dual->times;
}

/* Returns how many profiles have a part in them. */
static size_t round_multipliers(lottery_writer *self)
{
    const fb_best_lottery *best = self->best;
    double largest = 0;
    for (size_t i = 0; i < best->dual_count; i++)
        largest = fmax(largest, multiplier_of(self, &best->duals[i]));
    for (size_t i = 0; i < self->grid->profile_count; i++)
        self->numbers[i] = 0;
    for (size_t i = 0; i < best->dual_count; i++) {
        double share = multiplier_of(self, &best->duals[i]) / largest;
        if (self->scale > 0)
            mpq_set_d(&self->times[i], round(share * self->scale));
        else
            fb_set_near_fraction(&self->times[i], share, 1e-11);
        if (mpq_sgn(&self->times[i]) > 0)
            self->numbers[best->duals[i].profile] = self->numbers[best->duals[i].reported] = 1;
    }
    size_t count = 0;
    for (uint32_t i = 0; i < self->grid->profile_count; i++)
        if (self->numbers[i] != 0) {
            self->listed[count++] = i;
            self->numbers[i] = (uint32_t)count;
        }
    return count;
}

static void write_multipliers(fb_text *out, const lottery_writer *self)
{
    fb_text_add(out, "multipliers:\n");
    for (size_t i = 0; i < self->best->dual_count; i++) {
        const fb_dual *dual = &self->best->duals[i];
        if (mpq_sgn(&self->times[i]) == 0)
            continue;
        fb_text_format(out, "  - {profile: %u, ", self->numbers[dual->profile]);
        if (dual->reported != dual->profile)
            fb_text_format(out, "reports: %u, ", self->numbers[dual->reported]);
        if (dual->target > 0) {
            fb_text_add(out, "of: ");
            fb_quote_yaml(out, self->grid->domain.demands->targets[dual->target].name);
            fb_text_add(out, ", ");
        }
        fb_text_add(out, "times: ");
        fb_text_add_fraction(out, &self->times[i]);
        fb_text_add(out, "}\n");
    }
}

/* No ratio is below 1, which any profile with a positive optimum shows. */
static bool write_trivial_bound(const fb_grid *grid, fb_checked_bound *bound)
{
    bool ok = true;
    fb_checked_bound_free(bound);
    for (uint32_t profile = 0; ok && !bound->argument.is_valid && profile < grid->profile_count;
         profile++) {
        fb_checked_bound_free(bound);
        write_setting(&bound->file, &grid->domain, "1");
        write_profiles(&bound->file, grid, (fb_profile_list){&profile, 1});
        fb_text_add(&bound->file, "multipliers:\n  - {profile: 1, times: 1}\n");
        ok = check(bound);
    }
    return ok;
}

bool fb_write_lottery_bound(const fb_grid *grid, const char *ratio, const fb_best_lottery *best,
                            fb_checked_bound *bound)
{
    fb_pool pool = {0};
    lottery_writer self = {
        grid, best, .times = fb_fractions(&pool, best->dual_count),
        .numbers = fb_arena_allocate(&pool.arena, grid->profile_count, sizeof *self.numbers),
        .listed = fb_arena_allocate(&pool.arena, grid->profile_count, sizeof *self.listed)};
    bool ok = self.times != NULL && self.numbers != NULL && self.listed != NULL &&
              fb_parse_number(ratio, &self.ratio);
    fb_checked_bound_free(bound);
    if (ok && self.ratio == 1)
        ok = write_trivial_bound(grid, bound);
    for (size_t i = 0;
         ok && best->dual_count > 0 && !bound->argument.is_valid && i < FB_COUNT_OF(scales); i++) {
        fb_checked_bound_free(bound);
        self.scale = scales[i];
        size_t count = round_multipliers(&self);
        write_setting(&bound->file, &grid->domain, ratio);
        write_profiles(&bound->file, grid, (fb_profile_list){self.listed, count});
        write_multipliers(&bound->file, &self);
        ok = check(bound) || (self.scale == 0 && fb_last_error()->status == FB_BAD_INPUT);
    }
    fb_pool_free(&pool);
    return ok;
}
