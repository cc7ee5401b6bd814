/* Writing a result folder so that a crash at any moment loses nothing.
 *
 * New files gather in DIR/.facbench/stage. Renaming that to "ready" is the one step that commits
 * them. They then move into place, and whoever opens the folder next finishes a move that was cut
 * short. A file that facbench did not write, or that was edited since, is never deleted: if it is
 * in the way, it gets a new name. */
#pragma once

#include "store/lease.h"
#include "store/manifest.h"

#define FB_WORK_FOLDER ".facbench"

/* A zeroed one is safe to close. */
typedef struct {
    fb_arena arena;
    const char *directory, *work, *stage, *ready, *checkpoint, *lock_path;
    const char *manifest; /* its name; FB_MANIFEST unless it is changed after opening */
    int lock;
    fb_lease *lease; /* NULL where flock is enough */
    bool is_locked, was_created;
    fb_manifest staged;
} fb_folder;

/* Creates and locks the folder, which also shows that it can be written. */
FB_CHECKED bool fb_folder_open(fb_folder *folder, const char *directory);
FB_CHECKED bool fb_folder_clear_stage(fb_folder *folder);

/* Stages elsewhere from now on, so that the checkpoint of an unfinished run stays. */
FB_CHECKED bool fb_folder_use_side_stage(fb_folder *folder);

/* Where the named file is while staged. Creates its parent; NULL on failure. */
FB_CHECKED const char *fb_folder_path(fb_folder *folder, const char *name);

/* Stages a file. */
FB_CHECKED bool fb_folder_write(fb_folder *folder, const char *name, const fb_text *content);

/* The same, and empties `content` for the next. A NULL name is a failed allocation. */
FB_CHECKED bool fb_folder_put(fb_folder *folder, const char *name, fb_text *content);

/* Lists a file that someone else has written at fb_folder_path. */
FB_CHECKED bool fb_folder_adopt(fb_folder *folder, const char *name);

FB_CHECKED bool fb_folder_commit(fb_folder *folder);

/* Unlocks, and removes what is staged unless a checkpoint needs it. */
void fb_folder_close(fb_folder *folder, bool keep_checkpoint);

/* For readers: completes a commit that was cut short, if there is one. */
FB_CHECKED bool fb_folder_recover(const char *directory);
