package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Condition;
import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.TypeNames;
import java.util.HashMap;
import java.util.Map;

/** The words that cannot be names: the keywords, and those kept for later versions. */
final class Keywords {
  private static final Map<String, Condition> RESERVED = new HashMap<>();

  static {
    reserve(
        "110 es100",
        "attribute const uniform varying break continue do for while if else in out inout true"
            + " false discard return struct asm class union enum typedef template this goto switch"
            + " default inline noinline volatile public static extern external interface long"
            + " short double half fixed unsigned input output hvec2 hvec3 hvec4 dvec2 dvec3 dvec4"
            + " fvec2 fvec3 fvec4 sizeof cast namespace using sampler1D sampler3D sampler1DShadow"
            + " sampler2DShadow sampler2DRect sampler3DRect sampler2DRectShadow");
    reserve("110&!140 es100&!es300", "packed");
    reserve("120 es100", "invariant lowp mediump highp precision");
    reserve("120 es300", "centroid");
    reserve("130 es100", "flat superp");
    reserve(
        "130 es300",
        "case smooth noperspective common partition active filter image1D image2D image3D"
            + " imageCube iimage1D iimage2D iimage3D iimageCube uimage1D uimage2D uimage3D"
            + " uimageCube image1DArray image2DArray iimage1DArray iimage2DArray uimage1DArray"
            + " uimage2DArray imageBuffer iimageBuffer uimageBuffer image1DShadow image2DShadow"
            + " image1DArrayShadow image2DArrayShadow samplerBuffer isamplerBuffer usamplerBuffer");
    reserve("130&!140", "row_major");
    reserve("140 es300", "layout");
    reserve("400 es300", "patch sample subroutine");
    reserve("420 es300", "coherent restrict readonly writeonly resource atomic_uint");
  }

  private Keywords() {}

  static boolean isReserved(String word, Dialect dialect) {
    Condition when = RESERVED.get(word);
    return (when != null && dialect.meets(when)) || TypeNames.find(word, dialect) != null;
  }

  private static void reserve(String when, String words) {
    Condition condition = Condition.parse(when);
    for (String word : words.split(" ", -1)) {
      RESERVED.put(word, condition);
    }
  }
}
