package org.authzforceconflict.internal.source;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One policy file, read.
 *
 * @param namespaces the prefixes that XPath expressions in it may use
 * @param warnings what a tolerant reading let pass, or why only the engine can run it
 * @param fingerprint of the file's bytes
 */
public record PolicyDocument(
    Path file,
    PolicySource root,
    Map<String, String> namespaces,
    List<Problem> warnings,
    Form form,
    HashCode fingerprint) {
  /** How the root stands to the text of the file. */
  public enum Form {
    AS_WRITTEN,
    /** XACML 3.0 with faults that were mended on reading. Its elements are where they were. */
    MENDED,
    /** Older XACML, or JSON. */
    CONVERTED,
    /** As written, but nothing that we can model. A PDP leaves it to the engine. */
    ENGINE_ONLY,
    /** An empty policy in no file, in the place of one that was left out. */
    STAND_IN
  }

  public static HashCode fingerprintOf(byte[] bytes) {
    return Hashing.sha256().hashBytes(bytes);
  }

  /**
   * This document under another name. Only tolerant reading gives warnings, which would keep the
   * old.
   */
  public PolicyDocument in(Path other) {
    return new PolicyDocument(other, root, namespaces, warnings, form, fingerprint);
  }

  /** This document with another root, for the engine alone to run. */
  public PolicyDocument engineOnly(PolicySource other, Problem reason) {
    return new PolicyDocument(
        file, other, namespaces, List.of(reason), Form.ENGINE_ONLY, fingerprint);
  }

  public Location at(int line) {
    return new Location(file, line);
  }
}
