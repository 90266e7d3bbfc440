package org.authzforceconflict.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.HashCode;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.StrictReader;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;

/**
 * Reads a domain's files. The Server finds a policy set by the names of its folder and file,
 * whatever is written inside, so one that was placed by hand under other names goes by those.
 */
record StoredReader(String suffix) implements DocumentReader {
  @Override
  public byte[] bytes(Path file) {
    return StrictReader.STORED.bytes(file);
  }

  @Override
  public Optional<PolicyDocument> read(Path file, byte[] bytes, HashCode fingerprint) {
    return StrictReader.STORED.read(file, bytes, fingerprint).map(this::underItsNames);
  }

  /** The version that a file's name gives, if it gives one. */
  Optional<PolicyVersion> version(Path file) {
    String name = file.getFileName().toString();
    try {
      return name.endsWith(suffix)
          ? Optional.of(new PolicyVersion(name.substring(0, name.length() - suffix.length())))
          : Optional.empty();
    } catch (IllegalArgumentException notAVersion) {
      return Optional.empty();
    }
  }

  /** Whether a document that was read here goes by other names than it says. */
  static boolean isMisnamed(PolicyDocument document) {
    return document.root().xacml() instanceof PolicySet written
        && !(written.getPolicySetId().equals(document.root().id())
            && new PolicyVersion(written.getVersion()).equals(document.root().version()));
  }

  private PolicyDocument underItsNames(PolicyDocument document) {
    String id =
        new String(
            Base64.getUrlDecoder()
                .decode(requireNonNull(document.file().getParent()).getFileName().toString()),
            UTF_8);
    PolicyVersion version = version(document.file()).orElseThrow();
    PolicySource root = document.root();
    return root.id().equals(id) && root.version().equals(version)
        ? document
        : document.engineOnly(
            root.knownAs(id, version),
            new Problem(
                document.at(root.line()),
                "this is stored as version %s of %s, but says it is version %s of %s; make the two agree"
                    .formatted(version, id, root.version(), root.id())));
  }
}
