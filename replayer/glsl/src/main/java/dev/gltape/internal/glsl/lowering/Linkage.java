package dev.gltape.internal.glsl.lowering;

import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.tree.Definition;
import dev.gltape.internal.glsl.tree.Signature;
import dev.gltape.internal.glsl.tree.Statement;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.List;

/** One stage's shaders, joined. */
public interface Linkage {
  Stage stage();

  /** The variable, with its final type, that all declarations of a global stand for. */
  Variable global(Variable declared);

  Definition function(Signature signature);

  /** What runs before main. */
  List<Statement> initializers();

  boolean needsDerivatives();
}
