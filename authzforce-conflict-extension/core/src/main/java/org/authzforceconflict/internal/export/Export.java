package org.authzforceconflict.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;

/**
 * The conflict-free policy set: plain XACML 3.0 in which at most one rule applies to any request.
 *
 * @param merged whether classes with the same outcome share a policy
 * @param singleValued the attributes for which several values get Indeterminate
 * @param wholeClock whether it assumes that requests send the date and time together, or neither
 * @param failingTests the tests whose failure may give Indeterminate where the source does not
 */
public record Export(
    String xml,
    int policies,
    boolean merged,
    List<String> singleValued,
    boolean wholeClock,
    List<String> failingTests) {
  public static final int MAX_CLASSES = 500;
  private static final String GENERATED = "The conflict-free policy set of";

  /**
   * Exports the root.
   *
   * @throws InputException if that cannot be done; the message has the number of classes
   */
  public static Export of(Analysis analysis, int maxClasses) {
    try {
      return ExportSpace.write(analysis, space -> new Forms(space).best(maxClasses));
    } catch (NotExportableException e) {
      Parent root = analysis.tree().root();
      throw new InputException(
          analysis.tree().location(root),
          "cannot export %s, which has %s: %s"
              .formatted(
                  root.id(),
                  analysis
                      .classes(root)
                      .map(each -> Words.count(each.count(), "class"))
                      .orElse("too many classes to count"),
                  e.getMessage()));
    }
  }

  static String description(Parent root) {
    return GENERATED
        + " "
        + root.id()
        + ". No two of its rules apply to one request. Change the source, not this file.";
  }

  /** Whether a file is an export, by the description that each starts with. */
  public static boolean isOne(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, 4_096), UTF_8).contains(GENERATED);
  }

  /** Refuses a place where the export would overwrite its source, or be read as part of it. */
  public static void checkDestination(Path policies, Path file) {
    if (AtomicFiles.isWithin(file, policies)) {
      throw new InputException(
          Location.of(file),
          "is among the policies that it would be made from; choose a place outside " + policies);
    }
  }
}
