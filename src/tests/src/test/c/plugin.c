/* A library that links with GL, for a program that does not. */
#include <GL/gl.h>
#include <dlfcn.h>

#include "expect.h"

void plugin_set_width(float width) {
  /* These two depend on who asks, so they fail if the tap's dlsym asks in its own name. */
  EXPECT(dlsym(RTLD_DEFAULT, "plugin_set_width") && dlsym(RTLD_NEXT, "glXQueryVersion"));
  glLineWidth(width);
}
