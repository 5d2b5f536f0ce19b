package dev.gltape.internal.diff;

import static dev.gltape.internal.diff.PlantedBugs.doubted;
import static dev.gltape.internal.diff.PlantedBugs.drawn;
import static dev.gltape.internal.diff.PlantedBugs.is;

import dev.gltape.internal.diff.FaultyDriver.CallBug;
import dev.gltape.internal.diff.PlantedBugs.Case;
import dev.gltape.internal.gl.GL;
import java.util.List;

/** Drivers that lose a parameter which is not the last that the scene sets. */
final class LostParameters {
  private static final String LIT =
      """
      glEnable(GL_LIGHTING); glEnable(GL_LIGHT0)
      glLightfv(GL_LIGHT0, GL_DIFFUSE, {1, 0.5, 0.2, 1}); glMaterialfv(GL_FRONT, GL_EMISSION, {0, 0, 0.3, 1})
      glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 2); glMaterialf(GL_FRONT, GL_SHININESS, 5)
      """;

  private static final String TINTED =
      """
      glCreateShader(GL_FRAGMENT_SHADER) = 1
      glShaderSource(1, 1, "uniform float red, green; void main() { gl_FragColor = vec4(red, green, 0.5, 1.0); }", NULL)
      glCompileShader(1); glCreateProgram() = 2; glAttachShader(2, 1); glLinkProgram(2); glUseProgram(2)
      glGetUniformLocation(2, "red") = 0; glGetUniformLocation(2, "green") = 1
      glUniform1fv(0, 1, {0.25}); glUniform1fv(0, 1, {0.75}); glUniform1f(1, 0.5)
      """;

  private LostParameters() {}

  private static CallBug losing(String command) {
    return (gl, call) -> is(call, command);
  }

  static List<Case> all() {
    String wrapped =
        "glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE)\n";
    CallBug stale = (gl, call) -> is(call, "glUniform1fv") && call.memory(2).getFloat(0) == 0.75f;
    CallBug wrongShininess =
        (gl, call) -> is(call, "glMaterialf") && call.intValue(1) == GL.GL_SHININESS;
    return List.of(
        drawn(
            "a light's colour lost",
            losing("glLightfv"),
            LIT + Scenes.TRIANGLE,
            "color-value",
            "glLightfv"),
        drawn(
            "an emission lost",
            losing("glMaterialfv"),
            LIT + Scenes.TRIANGLE,
            "color-value",
            "glMaterialfv"),
        doubted(
            "a wrap mode lost",
            losing("glTexParameterf"),
            Scenes.STRIPES + wrapped + Scenes.TRIANGLE,
            "color-value",
            "glTexParameterf"),
        doubted("a stale uniform", stale, TINTED + Scenes.TRIANGLE, "color-value", "glUniform1fv"),
        new Case(
            "a shininess that does not read back",
            wrongShininess,
            LIT
                + "glMaterialfv(GL_FRONT, GL_SPECULAR, {1, 1, 1, 1}); glGetMaterialfv(GL_FRONT, GL_SHININESS, _)\n",
            Verdict.DIFFERENT,
            "result",
            "glGetMaterialfv",
            "glMaterialf"));
  }
}
