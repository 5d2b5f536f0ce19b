package dev.gltape.internal.e2e;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Constant;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.StateVariable.Api;
import dev.gltape.internal.table.TableText;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.text.CallText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes random calls that set and query state. A call has at most one argument that is meant to be
 * wrong, since the specification does not say which of several errors is raised.
 */
final class RandomStateCalls {
  private static final String COMMANDS =
      """
      gl{Enable,Disable,IsEnabled} gl{Enable,Disable,Enable,Disable} glHint glGet{Integer,Float,Boolean}v
      glLineWidth glLineStipple glPointSize glPointParameter{f,fv} glCullFace glFrontFace glPolygon{Mode,Offset}
      glScissor glViewport glDepth{Range,Rangef,Func,Mask} glAlphaFunc glStencil{Func,Op,Mask}{,Separate}
      glBlend{Func,Equation}{,Separate} glBlendColor glLogicOp glColorMask glSampleCoverage
      glClear{,Color,Depth,Stencil,Accum,Index} glDrawBuffer glReadBuffer glPixelStorei glPixelTransferf glPixelZoom
      glMatrixMode gl{Push,Pop}Matrix glLoadIdentity gl{Translate,Scale,Rotate}f glOrtho glFrustum gl{,Get}ClipPlane
      glShadeModel glProvokingVertex glColorMaterial glLight{f,fv,iv} glGetLightfv glLightModel{i,fv} glMaterial{f,fv}
      glGetMaterialfv glFog{f,i,fv} glColor{4f,3ub} glNormal3f glTexCoord2f glSecondaryColor3f glEdgeFlag glWindowPos3f
      glActiveTexture glClientActiveTexture glTexParameter{i,fv} glGetTexParameterfv glTexEnv{i,fv} glGetTexEnvfv
      glTexGen{i,fv} glGetTexGenfv gl{Push,Pop}{,Client}Attrib gl{Enable,Disable}ClientState glListBase glMapGrid{1,2}f
      glVertexAttrib4f gl{Enable,Disable}VertexAttribArray glVertexAttribDivisor glGetVertexAttribfv
      """;

  /** Calls on which the two may differ. docs/spec.md says how the specification settles each. */
  private static final Pattern SETTLED =
      Pattern.compile(
          """
          # A command that takes one value, for a parameter that has several.
          gl(Fog|LightModel|Light|Material|TexEnv|TexGen)[if]\\(.*
            (_COLOR|_AMBIENT|_DIFFUSE|_SPECULAR|_EMISSION|_POSITION|_DIRECTION|_INDEXES|_PLANE),
          # State that the profile lacks, or has only through an extension.
          | (CORE|ES).*GL_(TEXTURE_GEN_|AUX)
          | ES.*GL_(CLIP_DISTANCE|DEPTH_CLAMP|FRAMEBUFFER_SRGB|PACK_IMAGE|PACK_SKIP_IMAGES)
          # A colour outside -1..1 has no defined integer.
          | glGetIntegerv.*(_COLOR|_CLEAR_VALUE|_AMBIENT|_NORMAL|_TEST_REF),
          # State that llvmpipe keeps in another form or attribute group.
          | glGet.*GL_(INDEX_CLEAR_VALUE|PROVOKING_VERTEX)
          """,
          Pattern.COMMENTS);

  private static final double[] NUMBERS = {0, 1, 1, 2, 3, 4, 0.25, 0.75, 7, 45, 200};
  private static final int NO_SUCH_CONSTANT = 0x7777;
  private static final int ELEMENTS = 16;

  private final Api api;
  private final Random random;
  private final List<Command> commands;
  private final Map<String, List<Long>> groups = new HashMap<>();

  RandomStateCalls(Api api, int seed) {
    this.api = api;
    random = new Random(seed);
    commands =
        Stream.of(COMMANDS.split("\\s+"))
            .flatMap(pattern -> TableText.expand(pattern).stream())
            .map(ApiTable::command)
            .filter(command -> api.has(command.attributes(), 3, api == Api.ES ? 0 : 3))
            .toList();
    for (Constant constant : ConstantTable.constants()) {
      if (Api.COMPAT.has(constant.attributes(), 3, 3)) {
        constant.attributes().list("group").forEach(group -> add(group, constant.value()));
      }
    }
    groups.remove("GetPName");
    groups.get("TextureUnit").removeIf(unit -> unit > GL.GL_TEXTURE7);
    for (StateVariable variable : StateTable.variables()) {
      // llvmpipe answers queries of state that the profile lacks.
      if (variable.isProgramState() && variable.isAvailable(api, 3, api == Api.ES ? 0 : 3)) {
        add("GetPName", variable.pname());
      }
      if (variable.isCapability() && variable.isAvailable(Api.COMPAT, 3, 3)) {
        add("EnableCap", variable.pname());
      }
    }
    for (String group :
        List.of(
            "TextureWrapMode",
            "TextureMinFilter",
            "TextureEnvMode",
            "TextureGenMode",
            "FogMode",
            "DepthFunction",
            "LightModelColorControl")) {
      List.copyOf(groups.get(group)).forEach(value -> add("parameter", value));
    }
  }

  private void add(String group, long value) {
    groups.computeIfAbsent(group, name -> new ArrayList<>()).add(value);
  }

  static boolean mayDiffer(String variable) {
    return SETTLED.matcher("glGetFloatv(" + variable).find();
  }

  /** Calls that remove what the specification leaves to the device. */
  String prologue() {
    return switch (api) {
      case COMPAT -> "glPointParameterf(GL_POINT_SIZE_MAX, 50)";
      case CORE -> "glGenVertexArrays(1, {1}); glBindVertexArray(1)";
      case ES -> "glFlush()";
    };
  }

  Call next() {
    while (true) {
      Call call = call(commands.get(random.nextInt(commands.size())));
      if (!SETTLED.matcher(api + " " + CallText.format(call)).find()) {
        return call;
      }
    }
  }

  private Call call(Command command) {
    Call call = new Call(command);
    int wrong = random.nextInt(8 * Math.max(1, command.parameterCount()));
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      Parameter parameter = command.slot(slot);
      if (!parameter.isPointer()) {
        call.setValue(slot, value(parameter, slot == wrong));
        continue;
      }
      ByteBuffer memory =
          Memory.allocate((parameter.isOutput() ? ELEMENTS : 4) * parameter.type().size());
      for (int i = 0; i < 4 && !parameter.isOutput(); i++) {
        Memory.setElement(memory, parameter.type(), i, value(parameter, slot == wrong));
      }
      call.setMemory(slot, memory);
    }
    return call;
  }

  private long value(Parameter parameter, boolean wrong) {
    ValueType type = parameter.type();
    List<Long> group = groups.get(parameter.attributes().get("group"));
    if (type == ValueType.BITFIELD && group != null) {
      return Stream.generate(() -> pick(group)).limit(3).reduce(0L, (a, b) -> a | b);
    }
    if (type == ValueType.ENUM) {
      return wrong || group == null ? NO_SUCH_CONSTANT : pick(group);
    }
    boolean constant = parameter.name().startsWith("param") && random.nextInt(3) == 0;
    double number =
        wrong
            ? -2
            : constant
                ? (double) pick(groups.get("parameter"))
                : NUMBERS[random.nextInt(NUMBERS.length)];
    return switch (type) {
      case FLOAT -> type.normalize(Float.floatToRawIntBits((float) number));
      case DOUBLE -> Double.doubleToRawLongBits(number);
      case BOOLEAN -> random.nextInt(2);
      default -> type.normalize((long) number);
    };
  }

  private long pick(List<Long> values) {
    return values.get(random.nextInt(values.size()));
  }
}
