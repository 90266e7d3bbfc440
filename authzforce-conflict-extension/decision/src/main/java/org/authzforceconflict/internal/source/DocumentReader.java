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
}
