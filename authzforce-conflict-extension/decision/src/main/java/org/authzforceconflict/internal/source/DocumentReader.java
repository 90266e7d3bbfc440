package org.authzforceconflict.internal.source;

import com.google.common.hash.HashCode;
import java.nio.file.Path;
import java.util.Optional;

/** Reads one file as a policy document. */
public interface DocumentReader {
  /**
   * Returns the document, or nothing if the file is sound but holds no policy, as a request does.
   *
   * @param fingerprint of the bytes
   * @throws InputException if it is or may be a policy, and cannot be read
   */
  Optional<PolicyDocument> read(Path file, byte[] bytes, HashCode fingerprint);

  default Optional<PolicyDocument> read(Path file, byte[] bytes) {
    return read(file, bytes, PolicyDocument.fingerprintOf(bytes));
  }

  /** The bytes of a file, unless it is too large for this reader. */
  default byte[] bytes(Path file) {
    return Limits.read(file);
  }

  /** Mends what is wrong with some documents taken together, if this reader does that. */
  default PolicyFiles arrange(PolicyFiles files) {
    return files;
  }

  /**
   * A fault that was found after reading, with the place and the words that this reader can find
   * for it.
   */
  default Problem explain(Problem problem) {
    return problem;
  }

  /**
   * Whether a faulty file is left out, where otherwise it is an error. Nothing may be decided from
   * what is left.
   */
  default boolean keepsGoing() {
    return false;
  }

  /** Whether the folder is kept for policies, so that anything else there may be a lost one. */
  default boolean isExclusive() {
    return false;
  }
}
