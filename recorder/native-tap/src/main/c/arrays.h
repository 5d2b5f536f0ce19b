/* Records what draws read from vertex arrays in the program's memory. */
#pragma once

#include "context.h"

/* Asks the context for its arrays, unless they are known. Needed before glBegin. */
void arrays_refresh(void);

/* Before a command that may change them. */
void arrays_invalidate(const struct command *command, const int64_t *arguments);

void arrays_record(const struct draw_rule *draw, const int64_t *arguments);
