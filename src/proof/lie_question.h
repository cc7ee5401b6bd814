/* Can agents gain by a lie? */
#pragma once

#include "proof/question.h"
#include "search/audit.h"

/* In the reduction: one agent of this class, by a false position. */
FB_CHECKED bool fb_pose_lie_question(fb_question *question, fb_topic topic, const fb_branch *branch,
                                     fb_class liar);

/* Who lies, and what each says that she approves. */
typedef struct {
    size_t honest[FB_CLASS_COUNT];
    size_t liars;
    fb_class approves[FB_LARGEST_COALITION], claims[FB_LARGEST_COALITION];
    bool moves; /* they may report any position */
} fb_coalition;

/* With every agent written out: do all of them gain? */
FB_CHECKED bool fb_pose_coalition_question(fb_question *question, fb_topic topic,
                                           const fb_coalition *coalition);
