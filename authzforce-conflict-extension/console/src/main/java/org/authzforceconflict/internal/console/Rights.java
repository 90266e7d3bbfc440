package org.authzforceconflict.internal.console;

/** What the sender of a request may do. */
public enum Rights {
  NONE,
  READ,
  WRITE
}
