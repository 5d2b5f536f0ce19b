package dev.gltape.internal.player.names;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.GlContext;
import dev.gltape.internal.player.context.Reflection;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates the locations and indices of one context's calls, by the names that they go by. */
public final class ProgramNames {
  private static final int UNKNOWN = -1;

  private final GlContext context;
  private final Map<Integer, Program> programs;

  /** The program that glUniform addresses, by the back end's name. */
  private int active = UNKNOWN;

  public ProgramNames(GlContext context, SharedNames shared) {
    this.context = context;
    this.programs = shared.programs;
  }

  /** Whether {@link #follow} needs to see calls of this canonical command. */
  public static boolean concerns(int op) {
    return switch (op) {
      case Op.glUseProgram, Op.glCallList, Op.glCallLists, Op.glEndList -> true;
      case Op.glBindProgramPipeline, Op.glBindProgramPipelineEXT -> true;
      case Op.glActiveShaderProgram, Op.glActiveShaderProgramEXT, Op.glActiveProgramEXT -> true;
      case Op.glLinkProgram, Op.glProgramBinary, Op.glDeleteProgram, Op.glCreateProgram -> true;
      case Op.glCreateShaderProgramv, Op.glCreateShaderProgramvEXT -> true;
      default -> false;
    };
  }

  /** Takes note of a call that has just run, and still has the back end's names. */
  public void follow(int op, Call live) {
    switch (op) {
      case Op.glCreateProgram, Op.glCreateShaderProgramv, Op.glCreateShaderProgramvEXT ->
          programs.remove((int) live.result());
      case Op.glLinkProgram, Op.glProgramBinary -> linked(live.intValue(0));
      case Op.glDeleteProgram -> deleted(live.intValue(0));
      // A list holds locations for the program that it binds itself.
      case Op.glUseProgram -> active = context.nesting().isCompiling() ? live.intValue(0) : UNKNOWN;
      default -> active = context.nesting().isCompiling() ? active : UNKNOWN;
    }
  }

  /**
   * Rewrites the locations and indices of a call whose object names are already the back end's.
   * False if the call concerns only something that is inactive here, and so must not be made.
   */
  public boolean toBackend(NameSlots slots, Call recorded, Call live) {
    for (NameSlots.ResourceSlot slot : slots.resources) {
      if (slot.isAnswer()) {
        continue;
      }
      Program program = owner(slots, slot, live);
      Program.Resources resources =
          program.resources(slot.programInterface(live), slot.isLocation());
      int index = slot.index();
      ByteBuffer array = live.memory(index);
      if (array != null) {
        live.setMemory(index, Memory.copyOf(array));
      } else if (slots.textSlot >= 0) {
        learnListedName(program, slots, slot, recorded);
      }
      for (int i = 0; i < Slots.count(live, index); i++) {
        int trace = (int) Slots.get(recorded, index, i);
        int backend = resources.toBackend(context, trace);
        // A location of -1 is ignored by the commands that set, and an error for all the others.
        boolean tolerated = slot.isLocation() && !hasOutput(live);
        if (backend == Program.INACTIVE && trace >= 0 && !tolerated) {
          return false;
        }
        Slots.set(live, index, i, backend);
      }
      if (live.command().id() == Op.glUniformSubroutinesuiv) {
        orderByLocation(program, slot, live);
      }
    }
    return true;
  }

  /** Learns what a call revealed, and gives its answers the trace's numbers. */
  public void toTrace(NameSlots slots, Call recorded, Call live) {
    for (NameSlots.ResourceSlot slot : slots.resources) {
      if (slot.isAnswer()) {
        translateAnswers(owner(slots, slot, live), slots, slot, recorded, live);
      } else if (live.command().id() == Op.glGetProgramResourceiv) {
        learnLocationProperty(owner(slots, slot, live), recorded, live);
      }
    }
  }

  private void translateAnswers(
      Program program, NameSlots slots, NameSlots.ResourceSlot slot, Call recorded, Call live) {
    int programInterface = slot.programInterface(live);
    Program.Resources resources = program.resources(programInterface, slot.isLocation());
    List<String> names = strings(slots.textSlot < 0 ? null : live.memory(slots.textSlot));
    int index = slot.index();
    for (int i = 0; i < Slots.count(live, index); i++) {
      int backend = (int) Slots.get(live, index, i);
      if (i >= names.size()) {
        Slots.set(live, index, i, resources.toTrace(context, backend));
        continue;
      }
      boolean wasRecorded = i < Slots.count(recorded, index);
      int trace =
          wasRecorded ? (int) Slots.get(recorded, index, i) : resources.invent(names.get(i));
      if (trace >= 0) {
        resources.learn(trace, names.get(i));
        if (backend >= 0) {
          Slots.set(live, index, i, trace);
        }
        if (slot.isLocation() && backend >= 0 && backend != trace) {
          bindAsRecorded(program, programInterface);
        }
      }
    }
  }

  /** A call such as glGetActiveUniform tells which resource the trace means by an index. */
  private void learnListedName(
      Program program, NameSlots slots, NameSlots.ResourceSlot slot, Call recorded) {
    ByteBuffer text = recorded.memory(slots.textSlot);
    int sizeSlot = recorded.command().canonical().slotNamed("bufSize");
    int index = recorded.intValue(slot.index());
    String name = text == null ? "" : Driver.text(text);
    if (name.isEmpty() || index < 0 || !context.canQuery()) {
      return;
    }
    int programInterface = slot.programInterface(recorded);
    Program.Resources indices = program.resources(programInterface, false);
    // A call that failed leaves the text of the one before, and a small buffer a part of the name.
    boolean stale = indices.isConfirmedElsewhere(index, name);
    if (stale
        || (name.length() + 1 >= recorded.intValue(sizeSlot)
            && !exists(program, programInterface, name))) {
      return;
    }
    indices.learn(index, name);
    pairLocation(program, programInterface, index);
  }

  private boolean exists(Program program, int programInterface, String name) {
    try (GlContext.Aside aside = context.aside()) {
      return reflect(aside, program).index(programInterface, name) >= 0;
    }
  }

  private void learnLocationProperty(Program program, Call recorded, Call live) {
    int props = recorded.command().slotNamed("props");
    int params = recorded.command().slotNamed("params");
    int count = Math.min(Slots.count(recorded, props), Slots.count(recorded, params));
    for (int i = 0; i < count; i++) {
      int location = (int) Slots.get(recorded, params, i);
      if (Slots.get(recorded, props, i) == GL.GL_LOCATION && location >= 0) {
        int programInterface = live.intValue(1);
        int index = recorded.intValue(2);
        program.resources(programInterface, false).pendingLocations.put(index, location);
        pairLocation(program, programInterface, index);
      }
    }
  }

  private void pairLocation(Program program, int programInterface, int index) {
    Program.Resources indices = program.resources(programInterface, false);
    String name = indices.names().get(index);
    Integer location = name == null ? null : indices.pendingLocations.remove(index);
    if (name != null && location != null) {
      program.resources(programInterface, true).learn(location, name);
      bindAsRecorded(program, programInterface);
    }
  }

  /** Moves a program's attributes or outputs to the locations that the trace has shown so far. */
  private void bindAsRecorded(Program program, int programInterface) {
    int bind =
        programInterface == GL.GL_PROGRAM_INPUT
            ? Op.glBindAttribLocation
            : Op.glBindFragDataLocation;
    boolean bindable =
        programInterface == GL.GL_PROGRAM_INPUT || programInterface == GL.GL_PROGRAM_OUTPUT;
    if (!bindable
        || !context.features().hasCommand(bind)
        || !program.relinker.canRelink()
        || !context.canQuery()
        || context.nesting().isCompiling()) {
      return;
    }
    try (GlContext.Aside aside = context.aside()) {
      Reflection reflection = reflect(aside, program);
      Map<Integer, String> wanted = program.resources(programInterface, true).names();
      boolean misplaced = false;
      for (Map.Entry<Integer, String> entry : wanted.entrySet()) {
        int location = reflection.location(programInterface, entry.getValue());
        misplaced |= location >= 0 && location != entry.getKey();
      }
      if (misplaced) {
        for (Map.Entry<Integer, String> entry : wanted.entrySet()) {
          aside.driver().call(bind, program.name, entry.getKey(), entry.getValue());
        }
        program.relinker.relink(reflection);
        program.moved();
      }
    }
  }

  /** The array of glUniformSubroutinesuiv has one element for each location. */
  private void orderByLocation(Program program, NameSlots.ResourceSlot slot, Call live) {
    int uniforms = slot.programInterface(live) - GL.GL_VERTEX_SUBROUTINE;
    Program.Resources locations =
        program.resources(GL.GL_VERTEX_SUBROUTINE_UNIFORM + uniforms, true);
    ByteBuffer indices = live.memory(slot.index());
    if (indices != null) {
      ByteBuffer given = Memory.copyOf(indices);
      int count = Slots.count(live, slot.index());
      for (int trace = 0; trace < count; trace++) {
        int backend = locations.toBackend(context, trace);
        if (backend >= 0 && backend < count) {
          indices.putInt(Integer.BYTES * backend, given.getInt(Integer.BYTES * trace));
        }
      }
    }
  }

  private void linked(int name) {
    if (!context.canQuery()) {
      return;
    }
    Program program = programs.computeIfAbsent(name, Program::new);
    program.linked();
    // The new link may place attributes otherwise, and the trace will say so if it matters.
    program.forget(GL.GL_PROGRAM_INPUT);
    program.forget(GL.GL_PROGRAM_OUTPUT);
    try (GlContext.Aside aside = context.aside()) {
      program.relinker.rememberShaders(reflect(aside, program));
    }
  }

  private void deleted(int name) {
    if (context.canQuery() && context.driver().result(Op.glIsProgram, name) == 0) {
      programs.remove(name);
    }
  }

  private Program owner(NameSlots slots, NameSlots.ResourceSlot slot, Call live) {
    int name;
    if (slots.programSlot >= 0) {
      name = live.intValue(slots.programSlot);
    } else if (slot.selectorSlot() >= 0) {
      name = current(live.intValue(slot.selectorSlot()));
    } else {
      active = active == UNKNOWN ? current(GL.GL_ACTIVE_PROGRAM) : active;
      name = active;
    }
    Program program = programs.get(name);
    return program != null ? program : programs.computeIfAbsent(name, Program::new);
  }

  /** The current program, or else the one that the bound pipeline has under this pname. */
  private int current(int pipelinePname) {
    if (!context.canQuery()) {
      return UNKNOWN;
    }
    try (GlContext.Aside aside = context.aside()) {
      Driver driver = aside.driver();
      int program = driver.getInteger(GL.GL_CURRENT_PROGRAM);
      if (program != 0 || !context.features().hasCommand(Op.glGetProgramPipelineiv)) {
        return program;
      }
      int pipeline = driver.getInteger(GL.GL_PROGRAM_PIPELINE_BINDING);
      return driver.queryInteger(Op.glGetProgramPipelineiv, pipeline, pipelinePname);
    }
  }

  private Reflection reflect(GlContext.Aside aside, Program program) {
    return new Reflection(aside.driver(), context.features(), program.name);
  }

  private static boolean hasOutput(Call call) {
    return call.command().slot(call.command().parameterCount() - 1).isOutput();
  }

  private static List<String> strings(@Nullable ByteBuffer memory) {
    List<String> strings = new ArrayList<>();
    for (int at = 0; memory != null && at < memory.limit(); ) {
      String next = Driver.text(memory.slice(at, memory.limit() - at));
      strings.add(next);
      at += next.length() + 1;
    }
    return strings;
  }
}
