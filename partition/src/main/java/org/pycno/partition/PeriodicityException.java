package org.pycno.partition;

import java.util.List;

/** A mesh that is sound, but cannot be made periodic as asked. */
public final class PeriodicityException extends InputException {
  private static final long serialVersionUID = 1;

  public PeriodicityException(List<String> messages) {
    super(messages);
  }

  @Override
  public InputException at(String place) {
    return new PeriodicityException(super.at(place).messages());
  }
}
