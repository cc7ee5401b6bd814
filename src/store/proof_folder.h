/* The folder of `prove --out`. It holds the files of one proof, and whatever else its user keeps.
 */
#pragma once

#include "store/files.h"
#include "store/folder.h"

/* Before the work, and after the inputs are read. Close the folder even after failure. */
FB_CHECKED bool fb_open_proof_folder(fb_folder *folder, const char *directory);

/* Replaces the earlier proof; those of its files that were edited get another name. Only if that
 * had the same `subject`, a digest of the rule and the model, do its other measures' files stay. */
FB_CHECKED bool fb_store_proof(fb_folder *folder, uint64_t subject, const fb_files *files);
