package org.authzforceconflict.internal.wire;

/** Ends the reading of a request that is for the stock reader. */
final class NotPlain extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotPlain() {
    super(null, null, false, false);
  }

  static void unless(boolean plain) {
    if (!plain) {
      throw new NotPlain();
    }
  }
}
