/* The vertices of what agents can be, given a branch and an order of its quantiles. */
#pragma once

#include "pattern.h"

/* Of the shares of any number of agents (Lemma 2). */
void settle_shares(pattern order, const char *name);

/* Of the head counts of claim.agents, where each mark is one agent. */
void settle_head_counts(pattern order, const char *name);

bool has_sizes(const branch *region, const size_t sizes[CLASSES]);
