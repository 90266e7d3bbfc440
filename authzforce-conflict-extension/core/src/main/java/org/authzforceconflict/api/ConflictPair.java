package org.authzforceconflict.api;

/** A conflict, named by the ids of a parent and of two of its children. */
public interface ConflictPair {
  String parent();

  /** The child that says Permit. */
  String permit();

  /** The child that says Deny. */
  String deny();

  /** Whether the witness was replayed on the engine and showed the conflict. */
  boolean confirmed();

  /** When it happens, in words. */
  String condition();

  /** A XACML 3.0 request, as XML. */
  String witness();
}
