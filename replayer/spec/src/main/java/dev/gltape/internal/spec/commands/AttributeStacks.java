package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.check;
import static dev.gltape.internal.spec.call.GlError.present;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.state.Buffer;
import dev.gltape.internal.spec.state.BufferTarget;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Parameters;
import dev.gltape.internal.spec.state.State;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureTarget;
import dev.gltape.internal.spec.state.TextureUnit;
import dev.gltape.internal.spec.state.VertexArray;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Both attribute stacks. An entry is the steps that put its groups back. */
final class AttributeStacks {
  private static final TextureTarget[] SAVED_TARGETS = {
    TextureTarget.ONE_D,
    TextureTarget.TWO_D,
    TextureTarget.THREE_D,
    TextureTarget.CUBE_MAP,
    TextureTarget.RECTANGLE,
    TextureTarget.ONE_D_ARRAY,
    TextureTarget.TWO_D_ARRAY
  };

  private final Deque<List<Runnable>> server = new ArrayDeque<>();
  private final Deque<List<Runnable>> client = new ArrayDeque<>();

  private AttributeStacks() {}

  private static AttributeStacks of(GlContext gl) {
    return gl.slots.get(AttributeStacks.class, AttributeStacks::new);
  }

  @Gl
  static void glPushAttrib(GlContext gl, int mask) {
    Deque<List<Runnable>> stack = of(gl).server;
    check(stack.size() < gl.state.getInt(GL_MAX_ATTRIB_STACK_DEPTH), GL_STACK_OVERFLOW);
    List<Runnable> steps = new ArrayList<>();
    State saved = gl.state.copy();
    steps.add(gl::settleMaterials);
    steps.add(() -> gl.state.restore(saved, mask, 0));
    if ((mask & GL_CURRENT_BIT) != 0) {
      save(gl.current, gl.current.clone(), gl.current.length, steps);
    }
    if ((mask & GL_TRANSFORM_BIT) != 0) {
      save(gl.clipPlanes, gl.clipPlanes.clone(), gl.clipPlanes.length, steps);
    }
    if ((mask & GL_POLYGON_STIPPLE_BIT) != 0) {
      save(gl.polygonStipple, gl.polygonStipple.clone(), gl.polygonStipple.length, steps);
      steps.add(gl::invalidateDrawState);
    }
    if ((mask & GL_LIGHTING_BIT) != 0) {
      save(steps, gl.lights);
      save(steps, gl.material(GlContext.FRONT), gl.material(GlContext.BACK));
    }
    saveBuffers(gl, mask, steps);
    saveUnits(gl, mask, steps);
    stack.push(steps);
    gl.state.set(GL_ATTRIB_STACK_DEPTH, stack.size());
  }

  private static void saveBuffers(GlContext gl, int mask, List<Runnable> steps) {
    if ((mask & GL_COLOR_BUFFER_BIT) != 0) {
      int[] buffers = gl.drawFramebuffer.drawBuffers;
      save(buffers, buffers.clone(), buffers.length, steps);
      steps.add(gl::invalidateDrawState);
    }
    if ((mask & GL_PIXEL_MODE_BIT) != 0) {
      Framebuffer framebuffer = gl.readFramebuffer;
      int buffer = framebuffer.readBuffer;
      steps.add(() -> framebuffer.readBuffer = buffer);
    }
  }

  /** The point group has each unit's GL_COORD_REPLACE, and the texture group all the rest. */
  private static void saveUnits(GlContext gl, int mask, List<Runnable> steps) {
    if ((mask & (GL_TEXTURE_BIT | GL_POINT_BIT)) == 0) {
      return;
    }
    for (int index = 0; index < Attribute.TEX_COORD_COUNT; index++) {
      Parameters environment = gl.units[index].environment;
      Parameters saved = environment.copy();
      steps.add(
          () -> {
            int replace =
                ((mask & GL_POINT_BIT) != 0 ? saved : environment).getInt(GL_COORD_REPLACE);
            if ((mask & GL_TEXTURE_BIT) != 0) {
              environment.restore(saved);
            }
            environment.put(GL_COORD_REPLACE, 0, replace);
          });
      if ((mask & GL_TEXTURE_BIT) != 0) {
        save(steps, gl.units[index].generation);
      }
    }
    for (int index = 0; (mask & GL_TEXTURE_BIT) != 0 && index < gl.unitsUsed; index++) {
      saveBindings(gl, gl.units[index], steps);
    }
    int used = gl.unitsUsed;
    steps.add(
        () -> {
          for (int index = used; (mask & GL_TEXTURE_BIT) != 0 && index < gl.unitsUsed; index++) {
            gl.defaultTextures.values().forEach(gl.units[index]::bind);
          }
          gl.invalidateDrawState();
        });
  }

  private static void saveBindings(GlContext gl, TextureUnit unit, List<Runnable> steps) {
    for (TextureTarget target : SAVED_TARGETS) {
      Texture texture = unit.bound(target);
      save(steps, texture.parameters);
      steps.add(
          () ->
              unit.bind(
                  gl.shared.textures.find(texture.name) == texture
                      ? texture
                      : gl.defaultTexture(target)));
    }
  }

  private static void save(List<Runnable> steps, Parameters... sets) {
    for (Parameters set : sets) {
      Parameters saved = set.copy();
      steps.add(() -> set.restore(saved));
    }
  }

  private static void save(Object array, Object copy, int length, List<Runnable> steps) {
    steps.add(() -> System.arraycopy(copy, 0, array, 0, length));
  }

  @Gl
  static void glPopAttrib(GlContext gl) {
    pop(gl, of(gl).server, GL_ATTRIB_STACK_DEPTH);
  }

  @Gl
  @NotCompiled
  static void glPushClientAttrib(GlContext gl, int mask) {
    Deque<List<Runnable>> stack = of(gl).client;
    check(stack.size() < gl.state.getInt(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH), GL_STACK_OVERFLOW);
    List<Runnable> steps = new ArrayList<>();
    State saved = gl.state.copy();
    steps.add(() -> gl.state.restore(saved, 0, mask));
    if ((mask & GL_CLIENT_PIXEL_STORE_BIT) != 0) {
      saveBinding(gl, BufferTarget.PIXEL_PACK, steps);
      saveBinding(gl, BufferTarget.PIXEL_UNPACK, steps);
    }
    if ((mask & GL_CLIENT_VERTEX_ARRAY_BIT) != 0) {
      saveBinding(gl, BufferTarget.ARRAY, steps);
      VertexArray bound = gl.vertexArray;
      VertexArray copy = new VertexArray(0);
      copy.copyFrom(bound);
      steps.add(
          () -> {
            if (bound.name == 0 || gl.vertexArrays.find(bound.name) == bound) {
              bound.copyFrom(copy);
              gl.vertexArray = bound;
            }
          });
    }
    stack.push(steps);
    gl.state.set(GL_CLIENT_ATTRIB_STACK_DEPTH, stack.size());
  }

  private static void saveBinding(GlContext gl, BufferTarget target, List<Runnable> steps) {
    Buffer buffer = gl.buffer(target);
    steps.add(
        () -> gl.bindBuffer(target, buffer == null ? null : gl.shared.buffers.find(buffer.name)));
  }

  @Gl
  @NotCompiled
  static void glPopClientAttrib(GlContext gl) {
    pop(gl, of(gl).client, GL_CLIENT_ATTRIB_STACK_DEPTH);
  }

  private static void pop(GlContext gl, Deque<List<Runnable>> stack, int depthName) {
    present(stack.poll(), GL_STACK_UNDERFLOW).forEach(Runnable::run);
    gl.state.set(depthName, stack.size());
  }
}
