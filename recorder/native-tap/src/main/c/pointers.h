/* Records the memory behind a call's pointer arguments. */
#pragma once

#include "tables.h"

/* Opens the call, and records what its arguments point to. */
void pointers_record_call(unsigned op, const int64_t *arguments);

void pointers_record_outputs(const struct command *command, const int64_t *arguments);
void pointers_record_string_result(const struct command *command, const char *text);

/* Records memory that the open call reads and that is known to be readable. */
void record_client_memory(const void *address, int64_t bytes);
void record_incomplete(void);
