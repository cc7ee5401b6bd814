/* Can a pattern have a ratio above a bound? */
#pragma once

#include "proof/question.h"

/* Its last statement is that numerator > bound * denominator. */
FB_CHECKED bool fb_pose_ratio_question(fb_question *question, fb_topic topic,
                                       const fb_pattern *pattern, mpq_srcptr bound,
                                       bool keeps_sites_apart);
