package dev.gltape.internal.rules;

/** The functions of length expressions. Each is written in lower case in the table. */
public enum LengthFunction {
  /**
   * {@code if(condition,then,else)}: only one is evaluated, the first when the condition is > 0.
   */
  IF(3),
  /** {@code min(a,b)}. */
  MIN(2),
  /** {@code strlen(pointer,limit)}: the elements up to and with the first 0, at most the limit. */
  STRLEN(2),
  /** {@code pairs(pointer)}: the elements of a list of pairs, with the 0 key that ends it. */
  PAIRS(1),
  /** {@code first(pointer,otherwise)}: the first element, or the other for a null pointer. */
  FIRST(2),
  /**
   * {@code values(pname)}: as the table {@code count}, but asks for the lengths of format lists.
   */
  VALUES(1),
  /** {@code pixel(format,type)}: the bytes of one pixel. */
  PIXEL(2),
  /** {@code unpack(dimensions,format,type,width,height,depth)}: bytes, under the unpack state. */
  UNPACK(6),
  /** {@code pack(dimensions,format,type,width,height,depth)}: bytes, under the pack state. */
  PACK(6),
  /** {@code blocks(dimensions,imageSize,width,height,depth)}: bytes of a compressed upload. */
  BLOCKS(5),
  /**
   * {@code level(naming,object,target,level,format,type)}: bytes of a packed texture image, which
   * is the compressed one when the type is 0. Naming is 0 for the bound texture, 1 for a texture's
   * name alone, 2 for its name and target, and 3 for a texture unit and target.
   */
  LEVEL(6),
  /** {@code uniform(program,location)}: the components of a uniform. */
  UNIFORM(2),
  /** {@code members(program,stage,index,pname)}: the values of a block's or subroutine's query. */
  MEMBERS(4),
  /** {@code evaluator(target,query)}: the values that glGetMap gives. */
  EVALUATOR(2),
  /** {@code pixelmap(map)}: the entries of a pixel map. */
  PIXELMAP(1),
  /** {@code assembly(program,target)}: the bytes of an assembly program; -1 names the bound one. */
  ASSEMBLY(2);

  private final int arity;

  LengthFunction(int arity) {
    this.arity = arity;
  }

  public int arity() {
    return arity;
  }

  /** Whether the first operand is a pointer parameter, whose elements the function reads. */
  public boolean readsPointer() {
    return this == STRLEN || this == PAIRS || this == FIRST;
  }

  long apply(Length.Applied call, Arguments arguments, GlState state) {
    if (readsPointer()) {
      int slot = ((Length.Argument) call.operands().get(0)).slot();
      return scan(slot, operand(call, 1, arguments, state), arguments);
    }
    long a = operand(call, 0, arguments, state);
    if (this == IF) {
      return operand(call, a > 0 ? 1 : 2, arguments, state);
    }
    long b = operand(call, 1, arguments, state);
    long c = operand(call, 2, arguments, state);
    int d = (int) operand(call, 3, arguments, state);
    int e = (int) operand(call, 4, arguments, state);
    int f = (int) operand(call, 5, arguments, state);
    return switch (this) {
      case MIN -> Math.min(a, b);
      case VALUES -> QuerySizes.values(state, (int) a);
      case PIXEL -> PixelStore.pixelBytes((int) a, (int) b);
      case UNPACK -> PixelStore.UNPACK.imageBytes(state, (int) a, (int) b, (int) c, d, e, f);
      case PACK -> PixelStore.PACK.imageBytes(state, (int) a, (int) b, (int) c, d, e, f);
      case BLOCKS -> PixelStore.UNPACK.compressedBytes(state, (int) a, b, (int) c, d, e);
      case LEVEL -> TextureLevel.bytes(state, (int) a, (int) b, (int) c, d, e, f);
      case UNIFORM -> ProgramSizes.uniform(state, (int) a, (int) b);
      case MEMBERS -> ProgramSizes.members(state, (int) a, (int) b, c, d);
      case EVALUATOR -> QuerySizes.evaluator(state, (int) a, (int) b);
      case PIXELMAP -> QuerySizes.pixelMap(state, (int) a);
      case ASSEMBLY -> ProgramSizes.assembly(state, a, (int) b);
      case IF, STRLEN, PAIRS, FIRST -> throw new AssertionError(this);
    };
  }

  private long operand(Length.Applied call, int index, Arguments arguments, GlState state) {
    return index < arity ? call.operands().get(index).evaluate(arguments, state) : 0;
  }

  /** Where the end of a list is missing, the result is more than what is available. */
  private long scan(int slot, long second, Arguments arguments) {
    long available = arguments.available(slot);
    if (this == FIRST) {
      return available > 0 ? arguments.element(slot, 0) : second;
    }
    long limit = this == PAIRS ? Sizes.TOO_LARGE : second;
    long index = 0;
    while (index < limit && index < available && arguments.element(slot, index) != 0) {
      index += this == PAIRS ? 2 : 1;
    }
    return Math.min(index + 1, limit);
  }
}
