package org.authzforceconflict.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Policy;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Target;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.CanonicalRepresentation;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.report.Names;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;

/**
 * The conflict-free policy set: plain XACML 3.0 in which at most one rule applies to any request.
 *
 * @param merged whether classes with the same outcome share a policy, because there are too many
 *     for one each
 */
public record Export(String xml, int policies, boolean merged) {
  public static final int MAX_CLASSES = 500;
  private static final String GENERATED = "The conflict-free policy set of";

  /**
   * Exports the root.
   *
   * @throws InputException if that cannot be done; the message has the number of classes
   */
  public static Export of(Analysis analysis, int maxClasses) {
    Parent root = analysis.tree().root();
    Optional<CanonicalRepresentation> classes = analysis.classes(root);
    Optional<List<List<Integer>>> listed =
        classes
            .filter(each -> each.count().compareTo(BigInteger.valueOf(maxClasses)) <= 0)
            .map(each -> each.page(List.of(), BigInteger.ZERO, maxClasses));
    String reason;
    try {
      return DeepStack.call(
          () -> {
            try {
              return write(analysis, listed);
            } catch (NotExportableException | BudgetExceededException e) {
              if (listed.isEmpty()) {
                throw e;
              }
              return write(analysis, Optional.empty());
            }
          });
    } catch (NotExportableException | BudgetExceededException e) {
      reason = e.getMessage();
    }
    throw new InputException(
        analysis.tree().location(root),
        "cannot export %s, which has %s: %s"
            .formatted(
                root.id(),
                classes
                    .map(each -> Words.count(each.count(), "class"))
                    .orElse("too many classes to count"),
                reason));
  }

  private static Export write(Analysis analysis, Optional<List<List<Integer>>> classes) {
    PolicyWriter writer = new PolicyWriter(analysis, analysis.vocabulary());
    SymbolicModel model = writer.model();
    Parent root = analysis.tree().root();
    Names names = new Names(analysis.tree());
    return model
        .attempt(
            () -> {
              List<Policy> policies = new ArrayList<>();
              classes.ifPresentOrElse(
                  all ->
                      all.forEach(
                          members ->
                              writer
                                  .policy(
                                      "class-" + (policies.size() + 1),
                                      "The class " + names.members(root, members) + ".",
                                      root,
                                      model.classSet(root, new ClassPattern(members, false)),
                                      Optional.empty())
                                  .ifPresent(policies::add)),
                  () ->
                      Stream.of(Outcome.DENY, Outcome.PERMIT)
                          .forEach(
                              effect ->
                                  writer
                                      .policy(
                                          "all-" + effect.label().toLowerCase(Locale.ROOT),
                                          "Every request that gets " + effect.label() + ".",
                                          root,
                                          model.outcomes().where(root, effect),
                                          Optional.empty())
                                      .ifPresent(policies::add)));
              int count = policies.size();
              writer
                  .failing("errors", model.outcomes().indeterminate(root))
                  .ifPresent(policy -> policies.add(0, policy));
              String description =
                  GENERATED
                      + " "
                      + root.id()
                      + ". No two of its rules apply to one request. Change the source, not this"
                      + " file.";
              return new Export(
                  writer.print(
                      new PolicySet(
                          description,
                          null,
                          null,
                          new Target(List.of()),
                          List.copyOf(policies),
                          null,
                          null,
                          root.id(),
                          root.metadata().getVersion().toString(),
                          Algorithm.FIRST_APPLICABLE.id(false),
                          null)),
                  count,
                  classes.isEmpty());
            })
        .orElseThrow(BudgetExceededException::new);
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
