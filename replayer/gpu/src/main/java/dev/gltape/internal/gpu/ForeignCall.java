package dev.gltape.internal.gpu;

import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.libffi.FFICIF;
import org.lwjgl.system.libffi.FFIType;
import org.lwjgl.system.libffi.LibFFI;

/** Calls a function of any signature through libffi. Its memory goes when it is collected. */
final class ForeignCall {
  private final FFICIF signature = FFICIF.create();
  private final PointerBuffer types;
  private final PointerBuffer pointers;
  private final ByteBuffer values;
  private final ByteBuffer result = BufferUtils.createByteBuffer(Long.BYTES);

  ForeignCall(Command command) {
    int count = command.parameterCount();
    types = BufferUtils.createPointerBuffer(count);
    pointers = BufferUtils.createPointerBuffer(count);
    values = BufferUtils.createByteBuffer(Long.BYTES * count);
    for (int slot = 0; slot < count; slot++) {
      types.put(slot, typeOf(command.slot(slot)).address());
      // On a little-endian machine a narrow value is the start of its 64-bit form.
      pointers.put(slot, MemoryUtil.memAddress(values) + (long) Long.BYTES * slot);
    }
    if (LibFFI.ffi_prep_cif(signature, LibFFI.FFI_DEFAULT_ABI, typeOf(command.result()), types)
        != LibFFI.FFI_OK) {
      throw new IllegalStateException("libffi cannot call " + command);
    }
  }

  long invoke(long function, Call arguments) {
    for (int slot = 0; slot < types.capacity(); slot++) {
      values.putLong(Long.BYTES * slot, arguments.value(slot));
    }
    LibFFI.ffi_call(signature, function, result, pointers);
    return result.getLong(0);
  }

  private static FFIType typeOf(Parameter parameter) {
    return switch (parameter.passedType()) {
      case VOID -> LibFFI.ffi_type_void;
      case BOOLEAN, CHAR, UBYTE -> LibFFI.ffi_type_uint8;
      case BYTE -> LibFFI.ffi_type_sint8;
      case SHORT -> LibFFI.ffi_type_sint16;
      case USHORT -> LibFFI.ffi_type_uint16;
      case INT -> LibFFI.ffi_type_sint32;
      case UINT, ENUM, BITFIELD -> LibFFI.ffi_type_uint32;
      case INT64 -> LibFFI.ffi_type_sint64;
      case UINT64 -> LibFFI.ffi_type_uint64;
      case HANDLE -> LibFFI.ffi_type_pointer;
      case FLOAT -> LibFFI.ffi_type_float;
      case DOUBLE -> LibFFI.ffi_type_double;
    };
  }
}
