package dev.gltape.internal.spec.call;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static method that implements GL commands, and with them their aliases in the API table.
 * It takes the context, then the command's parameters in order (later ones may be left out) as:
 *
 * <ul>
 *   <li>{@code int}, {@code long}, {@code float}, {@code double}, {@code boolean}: one value
 *   <li>{@link Values}: one input pointer, or else all the remaining values
 *   <li>{@link Results}: one output pointer
 *   <li>{@link Pointer}: any pointer, as bytes or an offset
 *   <li>{@code String}: text, up to its NUL
 *   <li>{@link Selector}: a target or, with direct state access, a name
 *   <li>{@link Offset}, {@link Extent}: as many of the three axes as the command has
 *   <li>{@code ClientPixels}: an image, with the pixel storage modes and pixel buffer applied
 *   <li>{@code Command}, {@code Call}: no parameter, but the command or the whole call
 * </ul>
 *
 * <p>It may return an {@code int}, {@code long}, {@code boolean} or {@code String}. It reports a GL
 * error by throwing {@link GlError} before it changes anything. Display lists compile it unless it
 * has a result or an output, or is {@link NotCompiled}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Gl {
  /** The commands' names, in which braces expand; by default the method's own name. */
  String[] value() default {};
}
