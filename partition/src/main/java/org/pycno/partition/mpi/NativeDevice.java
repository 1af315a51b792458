package org.pycno.partition.mpi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mpjbuf.Buffer;
import mpjbuf.BufferFactory;
import mpjdev.Request;
import mpjdev.Status;
import org.jspecify.annotations.Nullable;
import xdev.Device;
import xdev.ProcessID;

/**
 * An MPJ Express transport over the native MPI. It has no thread of its own: messages are taken in
 * whenever a request is waited for or tested.
 */
final class NativeDevice implements Device {
  private static final long ID_PREFIX = 0x7079636e6fL;

  private final Mailbox mailbox;
  private final int rank;
  private final int size;
  private final Deque<Envelope> unclaimed = new ArrayDeque<>();
  private final Deque<Receive> posted = new ArrayDeque<>();

  NativeDevice(Mailbox mailbox, int rank, int size) {
    this.mailbox = mailbox;
    this.rank = rank;
    this.size = size;
  }

  static ProcessID idOf(int rank) {
    return new ProcessID(new UUID(ID_PREFIX, rank));
  }

  static int rankOf(ProcessID id) {
    return (int) id.uuid().getLeastSignificantBits();
  }

  @Override
  public ProcessID[] init(String[] arguments) {
    return IntStream.range(0, size).mapToObj(NativeDevice::idOf).toArray(ProcessID[]::new);
  }

  @Override
  public void finish() {
    BufferFactory.shut();
  }

  @Override
  public ProcessID id() {
    return idOf(rank);
  }

  @Override
  public int getSendOverhead() {
    return 0;
  }

  @Override
  public int getRecvOverhead() {
    return 0;
  }

  @Override
  public Request isend(Buffer buffer, ProcessID to, int tag, int context) {
    BooleanSupplier sent = mailbox.post(Envelope.seal(buffer, rank, tag, context), rankOf(to));
    return new Pending(new Status(id().uuid(), tag, -1)) {
      @Override
      boolean isReady() {
        return sent.getAsBoolean();
      }
    };
  }

  @Override
  public void send(Buffer buffer, ProcessID to, int tag, int context) {
    isend(buffer, to, tag, context).iwait();
  }

  @Override
  public Request irecv(Buffer buffer, ProcessID from, int tag, int context, Status status) {
    Receive receive = new Receive(buffer, message -> message.matches(from, tag, context), status);
    takeFirst(unclaimed, receive.wants).ifPresentOrElse(receive::fill, () -> posted.add(receive));
    return receive;
  }

  @Override
  public Status recv(Buffer buffer, ProcessID from, int tag, int context) {
    return irecv(buffer, from, tag, context, new Status()).iwait();
  }

  @Override
  public @Nullable Status iprobe(ProcessID from, int tag, int context) {
    takeIn();
    return unclaimed.stream()
        .filter(message -> message.matches(from, tag, context))
        .findFirst()
        .map(message -> message.describe(new Status()))
        .orElse(null);
  }

  @Override
  public Status probe(ProcessID from, int tag, int context) {
    Status status = iprobe(from, tag, context);
    while (status == null) {
      status = iprobe(from, tag, context);
    }
    return status;
  }

  @Override
  public Request issend(Buffer buffer, ProcessID to, int tag, int context) {
    throw unsupported("synchronous sends");
  }

  @Override
  public void ssend(Buffer buffer, ProcessID to, int tag, int context) {
    throw unsupported("synchronous sends");
  }

  @Override
  public Status iprobe(ProcessID from, ProcessID to, int tag, int context) {
    throw unsupported("ranks that are threads");
  }

  @Override
  public Status iprobeAndFetch(ProcessID from, ProcessID to, int tag, int context, Buffer buffer) {
    throw unsupported("ranks that are threads");
  }

  @Override
  public Request peek() {
    throw unsupported("Waitany");
  }

  private static UnsupportedOperationException unsupported(String feature) {
    return new UnsupportedOperationException("This MPJ Express device does not offer " + feature);
  }

  private void takeIn() {
    mailbox.poll().map(Envelope::new).ifPresentOrElse(this::deliver, Thread::yield);
  }

  private void deliver(Envelope message) {
    takeFirst(posted, receive -> receive.wants.test(message))
        .ifPresentOrElse(receive -> receive.fill(message), () -> unclaimed.add(message));
  }

  private static <T> Optional<T> takeFirst(Deque<T> queue, Predicate<T> test) {
    Optional<T> first = queue.stream().filter(test).findFirst();
    first.ifPresent(queue::remove);
    return first;
  }

  /** A request whose completion handlers run once, when it is first seen to be ready. */
  private abstract class Pending extends Request {
    final Status status;
    private boolean complete;

    Pending(Status status) {
      this.status = status;
    }

    abstract boolean isReady();

    @Override
    public @Nullable Status itest() {
      if (!complete && isReady()) {
        complete = true;
        complete(status);
      } else if (!complete) {
        takeIn();
      }
      return complete ? status : null;
    }

    @Override
    public Status iwait() {
      while (!complete) {
        itest();
      }
      return status;
    }

    @Override
    public void free() {
      iwait();
    }

    @Override
    public boolean isnull() {
      return complete;
    }

    @Override
    public boolean cancel() {
      return false;
    }
  }

  private final class Receive extends Pending {
    final Predicate<Envelope> wants;
    private final Buffer buffer;
    private boolean filled;

    Receive(Buffer buffer, Predicate<Envelope> wants, Status status) {
      super(status);
      this.buffer = buffer;
      this.wants = wants;
    }

    void fill(Envelope message) {
      message.unpack(buffer);
      message.describe(status);
      filled = true;
    }

    @Override
    boolean isReady() {
      return filled;
    }
  }
}
