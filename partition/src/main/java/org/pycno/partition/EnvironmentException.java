package org.pycno.partition;

/** A fault of the machine, such as a missing library or a full disk. The message says it all. */
public class EnvironmentException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public EnvironmentException(String message) {
    super(message);
  }

  public EnvironmentException(String message, Throwable cause) {
    super(message, cause);
  }
}
