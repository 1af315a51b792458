package org.pycno.partition.mpi;

import java.nio.ByteBuffer;
import java.util.Objects;
import mpjbuf.Buffer;
import mpjbuf.NIOBuffer;
import mpjbuf.Type;
import mpjdev.Status;
import xdev.Device;
import xdev.ProcessID;

/**
 * An MPJ Express message as it travels: source, tag, context and length, then the buffer's
 * primitive data, then its serialised objects. Tag and context ride inside because together they
 * exceed the range that MPI promises for its own tags.
 */
final class Envelope {
  private static final int HEADER_BYTES = 4 * Integer.BYTES;

  private final int source;
  private final int tag;
  private final int context;
  private final int length;
  private final ByteBuffer body;

  Envelope(ByteBuffer message) {
    source = message.getInt();
    tag = message.getInt();
    context = message.getInt();
    length = message.getInt();
    body = message.slice();
  }

  static byte[] seal(Buffer buffer, int source, int tag, int context) {
    byte[] objects = Objects.requireNonNullElse(buffer.getDynamicBuffer(), new byte[0]);
    int length = buffer.getSize();
    return ByteBuffer.allocate(HEADER_BYTES + length + objects.length)
        .putInt(source)
        .putInt(tag)
        .putInt(context)
        .putInt(length)
        .put(primitives(buffer, length))
        .put(objects)
        .array();
  }

  boolean matches(ProcessID from, int wantedTag, int wantedContext) {
    return context == wantedContext
        && (wantedTag == Device.ANY_TAG || wantedTag == tag)
        && (from.uuid().equals(Device.ANY_SRC.uuid()) || NativeDevice.rankOf(from) == source);
  }

  Status describe(Status status) {
    status.srcID = NativeDevice.idOf(source).uuid();
    status.tag = tag;
    status.countInBytes = length;
    // A buffer starts with a section header: a type code, then the number of elements.
    if (length >= Buffer.SECTION_OVERHEAD) {
      status.type = Type.getType(body.get(0));
      status.numEls = body.getInt(Integer.BYTES);
    }
    return status;
  }

  void unpack(Buffer buffer) {
    primitives(buffer, length).put(body.slice(0, length));
    buffer.setSize(length);
    byte[] objects = new byte[body.capacity() - length];
    if (objects.length > 0) {
      body.get(length, objects);
      buffer.setDynamicBuffer(objects);
    }
  }

  private static ByteBuffer primitives(Buffer buffer, int length) {
    ByteBuffer whole = ((NIOBuffer) buffer.getStaticBuffer()).getBuffer().duplicate().clear();
    return whole.slice(buffer.offset(), length);
  }
}
