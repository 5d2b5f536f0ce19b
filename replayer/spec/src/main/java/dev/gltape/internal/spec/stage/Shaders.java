package dev.gltape.internal.spec.stage;

import org.jspecify.annotations.Nullable;

/** A context's current program, asked at each draw. Null stands for fixed function. */
public interface Shaders {
  Shaders NONE =
      new Shaders() {
        @Override
        public @Nullable VertexStage vertexStage() {
          return null;
        }

        @Override
        public @Nullable FragmentStage fragmentStage() {
          return null;
        }
      };

  /** May throw the GL error that the draw must raise. */
  @Nullable VertexStage vertexStage();

  /** Returning the last draw's instance, when nothing that it holds has changed, saves work. */
  @Nullable FragmentStage fragmentStage();
}
