/* A mechanism in a shared library. */
#include "hosts/asker.h"
#include "hosts/code.h"
#include "hosts/parameters.h"
#include "support/file.h"
#include "support/names.h"

#include <dlfcn.h>
#include <setjmp.h>
#include <string.h>

static _Thread_local sigjmp_buf *way_out;

void fb_leave_crashed_plugin(int signal_number)
{
    if (way_out != NULL)
        siglongjmp(*way_out, signal_number);
}

static bool take(fb_arena *arena, fb_hosted *mechanism, fb_argument argument, bool *is_taken)
{
    (void)arena;
    *is_taken = fb_same_name(argument.key, "path");
    if (*is_taken)
        mechanism->path = argument.value;
    return true;
}

static bool check(fb_arena *arena, fb_hosted *mechanism)
{
    (void)arena;
    return mechanism->path != NULL ||
           fb_fail_input("a plug-in needs its file; write plugin:path=./mine.so");
}

static void spell(fb_text *out, const fb_hosted *mechanism)
{
    fb_text_format(out, ":path=%s", mechanism->path);
}

static bool check_descriptor(const fb_hosted *mechanism, const fb_mechanism *definition)
{
    if (definition == NULL)
        return fb_fail_at(mechanism->where,
                          "'%s' is no facbench plug-in; define facbench_mechanism in it",
                          mechanism->path);
    if (definition->interface_version < 1 || definition->interface_version > FB_INTERFACE_VERSION)
        return fb_fail_at(mechanism->where,
                          "'%s' has interface version %d, but this facbench has %d; compile it "
                          "again with .interface_version = FB_INTERFACE_VERSION",
                          mechanism->path, definition->interface_version, FB_INTERFACE_VERSION);
    return definition->decide != NULL ||
           fb_fail_at(mechanism->where, "'%s' decides nothing; set .decide", mechanism->path);
}

static bool load(fb_arena *arena, fb_hosted *mechanism)
{
    /* An absolute path keeps dlopen from searching the system's libraries. */
    const char *path = fb_join_path(arena, mechanism->directory, mechanism->path);
    path = path == NULL ? NULL : fb_absolute_path(arena, path);
    if (path == NULL) {
        fb_error_locate(mechanism->where);
        return false;
    }
    mechanism->library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (mechanism->library == NULL)
        return fb_fail_at(mechanism->where,
                          "cannot load the plug-in: %s; build it with -shared -fPIC", dlerror());
    const fb_mechanism *definition = dlsym(mechanism->library, "facbench_mechanism");
    if (!check_descriptor(mechanism, definition))
        return false;
    static const size_t sizes[FB_INTERFACE_VERSION] = {
        offsetof(fb_mechanism, serves), offsetof(fb_mechanism, sees_weights), sizeof(fb_mechanism)};
    fb_mechanism *whole = fb_arena_allocate(arena, 1, sizeof *whole);
    if (whole == NULL)
        return false;
    memcpy(whole, definition, sizes[definition->interface_version - 1]);
    mechanism->definition = whole;
    return fb_bind_parameters(arena, mechanism) && fb_digest_code(arena, mechanism);
}

static void unload(fb_hosted *mechanism)
{
    if (mechanism->library != NULL)
        dlclose(mechanism->library);
    mechanism->library = NULL;
    mechanism->definition = NULL;
}

static bool decide(fb_asker *asker, fb_instance *instance)
{
    sigjmp_buf landing;
    int signal_number = sigsetjmp(landing, 0);
    if (signal_number == 0) {
        way_out = &landing;
        asker->mechanism->definition->decide(instance, asker->mechanism->parameters,
                                             &asker->outcome);
    }
    way_out = NULL;
    return signal_number == 0 ||
           fb_fail_system("crashed with signal %d (%s)", signal_number, strsignal(signal_number));
}

static double question_cost(const fb_hosted *mechanism, size_t agents)
{
    (void)mechanism;
    return 1 + (double)agents / 500;
}

const fb_host fb_host_plugin = {
    .name = "plugin",
    .summary = "your own, in a shared library: path=FILE, and its parameters",
    .is_users_code = true,
    .has_directory = true,
    .weights_advice =
        "use fb_set_weight and fb_sorted_weights in it, set .sees_weights, and compile it again",
    .take = take,
    .check = check,
    .spell = spell,
    .load = load,
    .unload = unload,
    .decide = decide,
    .bound = fb_declared_bound,
    .question_cost = question_cost,
};
