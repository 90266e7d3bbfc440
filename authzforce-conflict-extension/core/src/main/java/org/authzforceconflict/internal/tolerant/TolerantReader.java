package org.authzforceconflict.internal.tolerant;

import com.google.common.hash.HashCode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.source.XmlElement;
import org.authzforceconflict.internal.source.XmlParser;

/** Reads XACML 3.0, converts older XACML and AuthzForce's JSON form, and mends harmless faults. */
public enum TolerantReader implements DocumentReader {
  INSTANCE;

  private static final Pattern OBJECT_START = Pattern.compile("\\{\\s*(\"|$)");

  @Override
  public Optional<PolicyDocument> read(Path file, byte[] bytes, HashCode fingerprint) {
    boolean json = Formats.isJson(file);
    if (json && !Formats.isJsonPolicy(bytes)) {
      if (isCutShort(bytes)) {
        throw new InputException(
            Location.of(file), "this JSON is empty or cut short, and may have been a policy");
      }
      return Optional.empty();
    }
    XmlElement root = json ? JsonPolicies.read(file, bytes) : XmlParser.parse(file, bytes);
    if (!StrictReader.holdsPolicy(file, root)) {
      return Optional.empty();
    }
    List<Problem> warnings = new ArrayList<>();
    boolean legacy = Formats.isLegacy(root);
    if (legacy) {
      LegacyXacml.convert(file, root, warnings);
    }
    StrictReader.requireCurrent(file, root);
    PolicyDocument.Form form = Mending.apply(file, root, json || legacy, warnings);
    return Optional.of(StrictReader.document(file, root, warnings, form, fingerprint));
  }

  private static boolean isCutShort(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "").strip();
    return text.isEmpty() || (OBJECT_START.matcher(text).lookingAt() && !text.endsWith("}"));
  }
}
