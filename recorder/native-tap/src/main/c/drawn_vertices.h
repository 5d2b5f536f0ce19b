/* Works out which elements of the client arrays a draw uses, from its arguments and indices. */
#pragma once

#include "context.h"

enum { NO_RESTART = -1 };

/* Empty when last < first. */
struct range {
  int64_t first, last;
};

struct drawn_vertices {
  struct range vertices;
  /* For each of the context's arrays that has a divisor. */
  struct range instanced[MOST_CLIENT_ARRAYS];
};

/* Also records the client indices of a multi-draw. False if indices or parameters cannot be read.
 */
bool find_drawn_vertices(const struct draw_rule *draw, const int64_t *arguments,
                         struct drawn_vertices *drawn);
