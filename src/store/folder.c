#include "store/folder.h"

#include "support/caller.h"
#include "support/file.h"
#include "support/number.h"
#include "support/output.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define READY FB_WORK_FOLDER "/ready"

static bool fail_as_busy(const fb_folder *folder)
{
    return fb_fail_system("another facbench is writing to '%s'; wait for it, or use another --out",
                          folder->directory);
}

/* Puts a copy in a staged file's place, out of reach of whoever still has it open. */
static bool detach(fb_folder *folder, const char *name)
{
    enum { CHUNK_BYTES = 1 << 20 };
    const char *path = fb_join_path(&folder->arena, folder->stage, name);
    const char *draft = fb_join_path(&folder->arena, folder->stage, "copy");
    struct stat status;
    if (path == NULL || draft == NULL)
        return false;
    if (stat(path, &status) != 0)
        return true;
    FILE *copy = fb_open_at(draft, 0);
    if (copy == NULL)
        return false;
    bool ok = true;
    for (uint64_t offset = 0; ok && offset < (uint64_t)status.st_size;) {
        uint64_t left = (uint64_t)status.st_size - offset;
        fb_text chunk = {0};
        ok = fb_read_part(path, &offset, left < CHUNK_BYTES ? left : CHUNK_BYTES, &chunk) &&
             fb_write_text(copy, draft, &chunk);
        fb_text_free(&chunk);
    }
    ok = ok && fb_sync_file(copy, draft);
    fclose(copy);
    return ok && (rename(draft, path) == 0 || fb_fail_to_write(path));
}

static bool take_lease(fb_folder *folder, const char *path)
{
    fb_lease_outcome outcome = fb_lease_take(path, &folder->lease);
    if (outcome == FB_LEASE_BUSY)
        return fail_as_busy(folder);
    /* The last holder may wake up and go on appending to these. */
    if (outcome == FB_LEASE_TAKEN_OVER)
        return detach(folder, FB_SHARD_FILE) && detach(folder, FB_SAMPLES_FILE);
    return outcome == FB_LEASE_TAKEN;
}

static bool is_ours(const fb_folder *folder)
{
    return folder->lease == NULL ? folder->is_locked : fb_lease_is_held(folder->lease);
}

static bool check_still_ours(const fb_folder *folder)
{
    return is_ours(folder) ||
           fb_fail_system("another facbench took over '%s' while this one was suspended",
                          folder->directory);
}

static bool take_lock(fb_folder *folder)
{
    const char *lease = fb_join_path(&folder->arena, folder->directory, FB_WORK_FOLDER "-lease");
    if (lease == NULL)
        return false;
    while (!folder->is_locked) {
        folder->lock = open(folder->lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (folder->lock < 0)
            return fb_fail_to_write(folder->directory);
        if (flock(folder->lock, LOCK_EX | LOCK_NB) != 0) {
            bool is_busy = errno == EWOULDBLOCK;
            close(folder->lock);
            return is_busy ? fail_as_busy(folder) : take_lease(folder, lease);
        }
        /* The last holder may have removed the file between our opening and locking it. */
        struct stat held;
        struct stat named;
        folder->is_locked = fstat(folder->lock, &held) == 0 &&
                            stat(folder->lock_path, &named) == 0 && held.st_ino == named.st_ino;
        if (!folder->is_locked)
            close(folder->lock);
    }
    /* The same file system may have flock on this node and lack it on another. */
    if (!fb_path_exists(lease) || take_lease(folder, lease))
        return true;
    close(folder->lock);
    folder->is_locked = false;
    return false;
}

static bool is_unchanged(const char *path, const fb_manifest_entry *entry)
{
    return entry != NULL && fb_file_has_digest(path, entry->digest);
}

/* A user's file may bear the name of one of our subfolders. */
static bool make_room_for_parent(fb_folder *folder, const char *path)
{
    const char *parent = fb_directory_of(&folder->arena, path);
    return parent != NULL &&
           (fb_is_directory(parent) || !fb_path_exists(parent) || fb_keep_aside(parent));
}

static bool install(fb_folder *folder, const char *name, bool may_replace)
{
    const char *source = fb_join_path(&folder->arena, folder->ready, name);
    const char *target = fb_join_path(&folder->arena, folder->directory, name);
    if (source == NULL || target == NULL)
        return false;
    return !fb_path_exists(source) ||
           (make_room_for_parent(folder, target) && fb_make_parent_directories(target) &&
            (may_replace || !fb_path_exists(target) || fb_keep_aside(target)) &&
            (rename(source, target) == 0 || fb_fail_to_write(target)));
}

static bool remove_outdated(fb_folder *folder, const fb_manifest *old, const fb_manifest *new)
{
    for (size_t i = 0; i < old->count; i++) {
        char *path = fb_join_path(&folder->arena, folder->directory, old->entries[i].name);
        if (path == NULL)
            return false;
        if (fb_manifest_find(new, old->entries[i].name) != NULL ||
            !is_unchanged(path, &old->entries[i]))
            continue;
        unlink(path);
        if (strchr(old->entries[i].name, '/') != NULL) {
            *strrchr(path, '/') = '\0';
            rmdir(path); /* only if it is empty now */
        }
    }
    return true;
}

/* Safe to repeat from the start, wherever it was stopped: the manifest moves last. */
static bool move_into_place(fb_folder *folder, const char *manifest)
{
    fb_manifest old;
    fb_manifest new;
    const char *pending = fb_join_path(&folder->arena, folder->ready, manifest);
    if (pending == NULL || !fb_path_exists(pending))
        return pending != NULL;
    bool has_old = fb_read_manifest(&folder->arena, folder->directory, manifest, &old);
    if ((!has_old && fb_last_error()->status != FB_BAD_INPUT) ||
        !fb_read_manifest(&folder->arena, folder->ready, manifest, &new) ||
        !remove_outdated(folder, &old, &new))
        return false;
    for (size_t i = 0; i < new.count; i++) {
        const char *name = new.entries[i].name;
        const char *target = fb_join_path(&folder->arena, folder->directory, name);
        if (target == NULL || !install(folder, name,
                                       is_unchanged(target, fb_manifest_find(&old, name)) ||
                                           is_unchanged(target, &new.entries[i])))
            return false;
    }
    return install(folder, manifest, has_old);
}

static bool finish_commit(fb_folder *folder)
{
    if (!fb_path_exists(folder->ready))
        return true;
    if (!move_into_place(folder, FB_MANIFEST) || !move_into_place(folder, FB_PROOF_MANIFEST))
        return false;
    fb_remove_tree(folder->ready);
    return true;
}

bool fb_folder_open(fb_folder *folder, const char *directory)
{
    *folder = (fb_folder){.directory = directory, .manifest = FB_MANIFEST};
    const char **paths[] = {&folder->work, &folder->stage, &folder->ready, &folder->checkpoint,
                            &folder->lock_path};
    /* The checkpoint lies in the stage, so a commit does away with it in the same step. */
    const char *names[] = {FB_WORK_FOLDER, FB_WORK_FOLDER "/stage", READY,
                           FB_WORK_FOLDER "/stage/checkpoint", FB_WORK_FOLDER "-lock"};
    for (size_t i = 0; i < FB_COUNT_OF(paths); i++)
        if ((*paths[i] = fb_join_path(&folder->arena, directory, names[i])) == NULL)
            return false;
    if (!fb_promise_to_tidy_up())
        return false;
    folder->was_created = !fb_path_exists(directory);
    return fb_make_directories(directory) && take_lock(folder) && finish_commit(folder);
}

bool fb_folder_clear_stage(fb_folder *folder)
{
    if (!check_still_ours(folder))
        return false;
    fb_remove_tree(folder->stage);
    return fb_make_directories(folder->stage);
}

bool fb_folder_use_side_stage(fb_folder *folder)
{
    const char *side = fb_join_path(&folder->arena, folder->work, "side");
    if (side != NULL)
        folder->stage = side;
    return side != NULL && fb_folder_clear_stage(folder);
}

const char *fb_folder_path(fb_folder *folder, const char *name)
{
    const char *path = name == NULL ? NULL : fb_join_path(&folder->arena, folder->stage, name);
    return path != NULL && check_still_ours(folder) && fb_make_parent_directories(path) ? path
                                                                                        : NULL;
}

bool fb_folder_write(fb_folder *folder, const char *name, const fb_text *content)
{
    const char *path = fb_may_finish() ? fb_folder_path(folder, name) : NULL;
    /* Figures can be made again, so only the rest waits for the disk. */
    return path != NULL &&
           (strncmp(name, "plots/", 6) == 0 ? fb_write_file : fb_replace_file)(path, content) &&
           fb_folder_adopt(folder, name);
}

bool fb_folder_put(fb_folder *folder, const char *name, fb_text *content)
{
    bool ok = fb_folder_write(folder, name, content);
    fb_text_free(content);
    return ok;
}

bool fb_folder_adopt(fb_folder *folder, const char *name)
{
    const char *path = fb_folder_path(folder, name);
    uint64_t digest = 0;
    return path != NULL && (fb_digest_of_file(path, &digest) || fb_fail_to_write(path)) &&
           fb_manifest_add(&folder->arena, &folder->staged, name, digest);
}

bool fb_folder_commit(fb_folder *folder)
{
    fb_text manifest = {0};
    fb_write_manifest(&manifest, &folder->staged);
    const char *path = fb_folder_path(folder, folder->manifest);
    bool ok = path != NULL && fb_replace_file(path, &manifest) &&
              (rename(folder->stage, folder->ready) == 0 || fb_fail_to_write(folder->ready)) &&
              finish_commit(folder);
    fb_text_free(&manifest);
    return ok;
}

void fb_folder_close(fb_folder *folder, bool keep_checkpoint)
{
    bool may_tidy = is_ours(folder);
    if (may_tidy) {
        bool holds_checkpoint =
            fb_path_exists(folder->checkpoint) &&
            strncmp(folder->checkpoint, folder->stage, strlen(folder->stage)) == 0;
        if (!keep_checkpoint || !holds_checkpoint)
            fb_remove_tree(folder->stage);
        rmdir(folder->work);
        unlink(folder->lock_path);
    }
    fb_lease_release(folder->lease);
    if (folder->is_locked)
        close(folder->lock);
    if (may_tidy && folder->was_created)
        rmdir(folder->directory); /* only if nothing came of it */
    fb_arena_free(&folder->arena);
    *folder = (fb_folder){0};
}

bool fb_folder_recover(const char *directory)
{
    fb_folder folder = {0};
    const char *ready = fb_join_path(&folder.arena, directory, READY);
    bool ok = ready != NULL;
    bool is_pending = ok && fb_path_exists(ready);
    fb_folder_close(&folder, true);
    ok = ok && (!is_pending || fb_folder_open(&folder, directory));
    fb_folder_close(&folder, true);
    return ok;
}
