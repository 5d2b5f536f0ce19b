/* loading PLUGIN: links with no GL, and reaches it in each way that programs do. Every way sets
   its own line width, from 1 to 5. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>

#include "expect.h"

#define FROM(library, name) ((__typeof__(&name))find(library, #name))

typedef void (*line_width)(float);

static void *find(void *library, const char *name) {
  void *found = dlsym(library, name);
  EXPECT(found && !dlerror());
  return found;
}

static EGLDisplay open_context(void *egl, EGLenum api) {
  EGLDisplay display = FROM(egl, eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  EXPECT(FROM(egl, eglInitialize)(display, NULL, NULL) && FROM(egl, eglBindAPI)(api));
  const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE};
  EGLContext context = FROM(egl, eglCreateContext)(display, NULL, NULL, version);
  EXPECT(FROM(egl, eglMakeCurrent)(display, NULL, NULL, context));
  return display;
}

static void close_context(void *egl, EGLDisplay display) {
  EXPECT(FROM(egl, eglMakeCurrent)(display, NULL, NULL, NULL) && FROM(egl, eglTerminate)(display));
}

int main(int argc, char **argv) {
  EXPECT(argc == 2);
  EXPECT(!dlsym(RTLD_DEFAULT, "glClear") && dlerror());
  EXPECT(!dlsym(dlopen(NULL, RTLD_LAZY), "glXGetProcAddress") && dlerror());

  void *egl = dlopen("libEGL.so.1", RTLD_NOW), *es = dlopen("libGLESv2.so.2", RTLD_NOW);
  EXPECT(!dlsym(es, "glBegin") && dlerror());
  EGLDisplay display = open_context(egl, EGL_OPENGL_ES_API);
  ((line_width)find(es, "glLineWidth"))(1);
  close_context(egl, display);
  dlclose(es);
  dlclose(egl);

  egl = dlopen("libEGL.so.1", RTLD_NOW);
  display = open_context(egl, EGL_OPENGL_API);
  ((line_width)FROM(egl, eglGetProcAddress)("glLineWidth"))(2);
  void *gl = dlopen("libGL.so.1", RTLD_NOW);
  ((line_width)find(gl, "glLineWidth"))(3);
  ((line_width(*)(const char *))find(gl, "glXGetProcAddressARB"))("glLineWidth")(4);
  /* The dispatch library has a function that does nothing for any name at all. */
  EXPECT(FROM(egl, eglGetProcAddress)("glNeverCalledTEST"));
  FROM(egl, eglGetProcAddress)("glNotInAnyTableTEST")();
  ((line_width)find(dlopen(argv[1], RTLD_NOW), "plugin_set_width"))(5);
  close_context(egl, display);
}
