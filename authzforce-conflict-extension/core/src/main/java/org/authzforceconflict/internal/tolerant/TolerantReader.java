package org.authzforceconflict.internal.tolerant;

import com.google.common.hash.HashCode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.source.XmlElement;
import org.authzforceconflict.internal.source.XmlParser;

/** Reads XACML 3.0, converts older XACML and AuthzForce's JSON form, and mends harmless faults. */
public enum TolerantReader implements DocumentReader {
  INSTANCE,
  /** The same, but a faulty file in a folder is left out. */
  KEEPING_GOING;

  private static final Pattern OBJECT_START = Pattern.compile("\\{\\s*(\"|$)");
  private static final Pattern OLDER_JSON = Pattern.compile("\"combiningAlgId\"\\s*:");
  private static final Pattern SIGN_OF_A_POLICY =
      Pattern.compile("(?i)<([\\w.-]+:)?(Policy|PolicySet|Rule)[\\s>/]|CombiningAlgId");
  private static final Pattern START_TAG = Pattern.compile("<[A-Za-z_][^<>]*>");
  private static final String ENGINE_REFUSES = "AuthzForce refuses ";

  /** A file's tree as XACML 3.0, and how to put what is said of that into the file's own terms. */
  private record Tree(
      XmlElement root,
      PolicyDocument.Form form,
      List<Problem> warnings,
      UnaryOperator<Problem> inOwnTerms) {}

  @Override
  public Optional<PolicyDocument> read(Path file, byte[] bytes, HashCode fingerprint) {
    return tree(file, bytes)
        .map(
            tree ->
                reworded(
                    tree.inOwnTerms,
                    () ->
                        StrictReader.document(
                            file, tree.root, tree.warnings, tree.form, fingerprint)));
  }

  private static Optional<Tree> tree(Path file, byte[] bytes) {
    boolean json = Formats.isJson(file);
    XmlElement root =
        (json ? fromJson(file, bytes) : fromXml(file, bytes))
            .filter(each -> StrictReader.holdsPolicy(file, each))
            .orElse(null);
    if (root == null) {
      return Optional.empty();
    }
    List<Problem> warnings = new ArrayList<>();
    boolean legacy = Formats.isLegacy(root);
    UnaryOperator<Problem> inOwnTerms =
        legacy
            ? new OldTerms(root)::reword
            : json ? JsonPolicies::reword : UnaryOperator.identity();
    if (legacy) {
      LegacyXacml.convert(file, root, warnings);
    }
    StrictReader.requireCurrent(file, root);
    PolicyDocument.Form form =
        reworded(inOwnTerms, () -> Mending.apply(file, root, json || legacy, warnings));
    return Optional.of(new Tree(root, form, warnings, inOwnTerms));
  }

  private static <T> T reworded(UnaryOperator<Problem> inOwnTerms, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException(e.problems().stream().map(inOwnTerms).toList());
    }
  }

  private static Optional<XmlElement> fromJson(Path file, byte[] bytes) {
    if (Formats.isJsonPolicy(bytes)) {
      return Optional.of(JsonPolicies.read(file, bytes));
    }
    String text = Formats.roughly(bytes).strip();
    if (OLDER_JSON.matcher(text).find()) {
      throw new InputException(
          Location.of(file),
          "this policy is in an older JSON form, with \"combiningAlgId\"; the form that is read has"
              + " \"combinerId\" and \"combinerArgs\"");
    }
    if (text.isEmpty() || (OBJECT_START.matcher(text).lookingAt() && !text.endsWith("}"))) {
      throw new InputException(
          Location.of(file), "this JSON is empty or cut short, and may have been a policy");
    }
    return Optional.empty();
  }

  /**
   * A malformed file is skipped if it has got as far as another element, and nothing in it looks
   * like a policy.
   */
  private static Optional<XmlElement> fromXml(Path file, byte[] bytes) {
    try {
      return Optional.of(XmlParser.parse(file, bytes));
    } catch (InputException e) {
      String text = Formats.roughly(bytes);
      if (SIGN_OF_A_POLICY.matcher(text).find()
          || !START_TAG.matcher(text.replaceAll("(?s)<!--.*?(-->|$)", "")).find()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  @Override
  public PolicyFiles arrange(PolicyFiles files) {
    return Namesakes.apart(files);
  }

  @Override
  public boolean keepsGoing() {
    return this == KEEPING_GOING;
  }

  @Override
  public Problem explain(Problem problem) {
    Path file = problem.location().file();
    int colon = problem.message().indexOf(": ");
    if (!problem.message().startsWith(ENGINE_REFUSES) || colon < 0) {
      return problem;
    }
    try {
      return tree(file, Limits.read(file))
          .flatMap(tree -> TypeFaults.at(problem.location(), tree.root))
          .map(
              fault ->
                  new Problem(
                      fault.location(),
                      problem.message().substring(0, colon + 2) + fault.message()))
          .orElse(problem);
    } catch (InputException changedMeanwhile) {
      return problem;
    }
  }
}
