#include "bounds/lower_bound.h"

/* A whole number over a power of ten reads back as that decimal. */
static void add_position(fb_text *out, size_t index, int64_t ticks)
{
    fb_text_add(out, index == 0 ? "[" : ", ");
    fb_text_add_number(out, (double)ticks / FB_TICKS);
}

void fb_write_lower_bound(fb_text *out, const fb_bound_request *request,
                          const fb_lower_bound *found)
{
    const fb_grid *grid = &found->grid;
    const fb_setup *setup = &grid->setup;
    fb_text_add(out, "# A lower bound for deterministic truthful mechanisms. Check it with "
                     "'facbench verify'.\n");
    if (!fb_same_model(request->model, FB_USUAL_MODEL))
        fb_text_format(out, "facilities: %zu\nplacement: %s\n", request->model.facilities,
                       fb_placement_of(request->model)->name);
    fb_text_format(out, "variant: %s\nobjective: %s\nratio: %s\ncandidates: ",
                   fb_variant_name(request->measure.variant),
                   fb_name_of_objective(request->measure.objective).text,
                   fb_exact_digits((double)found->ratio / FB_RATIO_UNIT).text);
    for (size_t i = 0; i < setup->site_count; i++)
        add_position(out, i, fb_setup_site(setup, i));
    fb_text_add(out, "]\ngroups:\n");
    for (size_t g = 0; g < setup->group_count; g++)
        fb_text_format(out, "  - {approves: %s, count: %zu}\n", fb_class_names[setup->approves[g]],
                       setup->counts[g]);
    fb_text_add(out, "profiles:\n");
    for (size_t i = 0; i < found->profile_count; i++) {
        fb_text_add(out, "  - ");
        for (size_t g = 0; g < setup->group_count; g++)
            add_position(out, g, grid->points[fb_point_in(grid, found->profiles[i], g)]);
        fb_text_add(out, "]\n");
    }
}
