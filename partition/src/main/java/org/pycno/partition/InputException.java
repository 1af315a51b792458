package org.pycno.partition;

import java.util.List;

/**
 * The user's mistake, reported once and without a stack trace. Parallel code throws it on all ranks
 * together.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String[] messages;

  public InputException(String message) {
    this(List.of(message));
  }

  public InputException(List<String> messages) {
    super(String.join("\n", messages));
    this.messages = messages.toArray(String[]::new);
  }

  /** The same mistakes, each preceded by where it was made. */
  public InputException at(String place) {
    return new InputException(messages().stream().map(cause -> place + ": " + cause).toList());
  }

  /** One message for each mistake. */
  public List<String> messages() {
    return List.of(messages);
  }
}
