#include "pointers.h"

#include <stdlib.h>

#include "context.h"
#include "lengths.h"
#include "readable.h"
#include "ring.h"

/* The value of an output pointer until its contents arrive. */
#define UNRECORDED UINT64_MAX

void record_incomplete(void) { lane_record(RECORD_INCOMPLETE, 0, 0, 0); }

void record_client_memory(const void *address, int64_t bytes) {
  *lane_record(RECORD_CLIENT_MEMORY, 1, 0, (uint32_t)bytes) = (uintptr_t)address;
  lane_payload(address, (size_t)bytes);
}

static void record_memory(unsigned slot, const void *address, int64_t bytes) {
  lane_take_turn();
  lane_record(RECORD_MEMORY, 0, slot, (uint32_t)bytes);
  lane_payload(address, (size_t)bytes);
}

/* Whether the pointer is an address, and not null or an offset into a buffer. */
static bool is_address(const struct pointer_rule *rule, const int64_t *arguments) {
  return arguments[rule->slot] && (rule->binding < 0 || !bound_buffer((enum binding)rule->binding));
}

/* Images and indices are looked at afresh, as they tend to be unmapped after use. */
static bool can_copy(const struct pointer_rule *rule, const void *address, int64_t bytes) {
  return bytes <= MAX_PAYLOAD_BYTES &&
         (rule->binding < 0 ? was_readable(address, bytes) : is_readable(address, bytes));
}

static void record_pointer(const struct pointer_rule *rule, const int64_t *arguments) {
  int64_t elements = rule->length(arguments);
  if (rule->written) elements = lesser(elements, rule->written(arguments));
  int64_t bytes = size_multiply(elements, rule->element_size);
  if (can_copy(rule, (const void *)arguments[rule->slot], bytes)) {
    record_memory(rule->slot, (const void *)arguments[rule->slot], bytes);
  } else {
    record_incomplete();
  }
}

/* Joins the strings, each with a NUL after it, and gives their bytes; -1 if they cannot be read. */
static int64_t join_strings(const char *const *strings, const int32_t *lengths, int64_t count,
                            char **joined) {
  int64_t bytes = 0, capacity = 0;
  for (int64_t i = 0; i < count; i++) {
    int64_t limit = lengths && lengths[i] >= 0 ? lengths[i] : MAX_PAYLOAD_BYTES;
    int64_t length = readable_string_length(strings[i], limit);
    if (length < 0 || bytes + length >= MAX_PAYLOAD_BYTES) return -1;
    if (bytes + length >= capacity) {
      capacity = 2 * bytes + length + 1;
      char *grown = realloc(*joined, (size_t)capacity);
      if (!grown) return -1;
      *joined = grown;
    }
    if (length > 0) memcpy(*joined + bytes, strings[i], (size_t)length);
    bytes += length;
    (*joined)[bytes++] = '\0';
  }
  return bytes;
}

static void record_strings(const struct pointer_rule *rule, const int64_t *arguments) {
  const char *const *strings = (const char *const *)arguments[rule->slot];
  const int32_t *lengths =
      rule->lengths_slot < 0 ? NULL : (const int32_t *)arguments[rule->lengths_slot];
  int64_t count = rule->length(arguments), bytes = -1;
  char *joined = NULL;
  if (is_readable(strings, size_multiply(count, sizeof *strings)) &&
      (!lengths || is_readable(lengths, size_multiply(count, sizeof *lengths)))) {
    bytes = join_strings(strings, lengths, count, &joined);
  }
  if (bytes < 0) record_incomplete();
  else record_memory(rule->slot, joined, bytes);
  free(joined);
}

static void record_input(const struct pointer_rule *rule, const int64_t *arguments) {
  switch (rule->kind) {
    case POINTER_INPUT:
      if (is_address(rule, arguments)) record_pointer(rule, arguments);
      break;
    case POINTER_STRINGS:
      if (is_address(rule, arguments)) record_strings(rule, arguments);
      break;
    case POINTER_ARRAY:
      if (!context->arrays.are_used && arguments[rule->slot] >= LOWEST_ADDRESS) {
        context->arrays.are_used = is_address(rule, arguments);
      }
      break;
    case POINTER_UNSIZED:
      if (is_address(rule, arguments)) record_incomplete();
      break;
    default:
      break;
  }
}

void pointers_record_call(unsigned op, const int64_t *arguments) {
  const struct command *command = &commands[op];
  const struct pointer_rule *rules = command->pointers;
  lane_short_word *words = lane_call(op, arguments);
  for (int i = 0; i < command->pointer_count; i++) {
    if (rules[i].kind == POINTER_OUTPUT && is_address(&rules[i], arguments)) {
      uint32_t wide_before = command->wide_parameters & ((1u << rules[i].slot) - 1);
      *(lane_word *)&words[rules[i].slot + __builtin_popcount(wide_before)] = UNRECORDED;
    }
  }
  /* The call is kept even if its memory makes the tap fault, as it would have made the driver. */
  lane_publish();
  for (int i = 0; i < command->pointer_count; i++) record_input(&rules[i], arguments);
  if (command->flags & ALWAYS_INCOMPLETE) record_incomplete();
}

void pointers_record_outputs(const struct command *command, const int64_t *arguments) {
  for (int i = 0; i < command->pointer_count; i++) {
    const struct pointer_rule *rule = &command->pointers[i];
    if (rule->kind == POINTER_OUTPUT && is_address(rule, arguments))
      record_pointer(rule, arguments);
  }
}

void pointers_record_string_result(const struct command *command, const char *text) {
  record_memory(command->parameter_count, text, (int64_t)strlen(text));
}
