package org.authzforceconflict.internal.report;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.Constraint;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;

/** What a user should know about the input before trusting a result. */
public final class Warnings {
  /** What differs between two warnings of one kind: an id, a value, a path or a cause. */
  private static final Pattern PARTICULAR =
      Pattern.compile("(?<= id | called )\\S*|\\S*[:/\\d]\\S*|\\(.*\\)");

  private Warnings() {}

  /** The same, with those that are alike as one with a count. */
  public static List<Problem> folded(Snapshot snapshot) {
    return Multimaps.index(
            about(snapshot), warning -> PARTICULAR.matcher(warning.message()).replaceAll(""))
        .asMap()
        .values()
        .stream()
        .map(Warnings::fold)
        .toList();
  }

  private static Problem fold(Collection<Problem> alike) {
    Problem first = Iterables.get(alike, 0);
    long files = alike.stream().map(warning -> warning.location().file()).distinct().count();
    return alike.size() == 1
        ? first
        : new Problem(
            first.location(),
            first.message()
                + " (and "
                + (alike.size() - 1)
                + " more like it"
                + (files == 1 ? "" : ", in " + files + " files in all")
                + ")");
  }

  public static List<Problem> about(Snapshot snapshot) {
    PolicyTree tree = snapshot.tree();
    Location all = Location.of(tree.files().path());
    Names names = new Names(tree);
    List<Problem> warnings = new ArrayList<>();
    tree.files().documents().forEach(document -> warnings.addAll(document.warnings()));
    snapshot
        .unsupported()
        .forEach(
            problem ->
                warnings.add(
                    new Problem(problem.location(), problem.message() + ", so it is opaque")));
    warnings.addAll(strayProjections(tree));
    Multimaps.index(tree.files().skipped(), Formats::accepts)
        .asMap()
        .forEach(
            (wasRead, skipped) ->
                warnings.add(
                    new Problem(
                        all,
                        "skipped "
                            + Words.count(skipped.size(), "file")
                            + (wasRead
                                ? " without a policy: "
                                : " not named .xml, .xacml or .json: ")
                            + Words.some(skipped.stream().map(names::file).toList(), 3))));
    tree.files().skipped().stream()
        .filter(file -> file.toString().endsWith("conflicts.yml"))
        .forEach(
            file ->
                warnings.add(
                    new Problem(
                        Location.of(file),
                        "this is not read as the spec unless its name ends in .yaml")));
    List<PolicyDocument> unused = tree.outline().unused();
    if (!unused.isEmpty()) {
      warnings.add(
          new Problem(
              all,
              "left out "
                  + Words.count(unused.size(), "file")
                  + " that the root does not reach, such as older versions: "
                  + Words.some(
                      Lists.transform(unused, document -> names.file(document.file())), 3)));
    }
    return warnings;
  }

  /** An absent attribute fits a constraint, so a mistyped one would quietly constrain nothing. */
  private static List<Problem> strayProjections(PolicyTree tree) {
    Set<AttributeKey> read = new HashSet<>();
    for (Parent parent : tree.parents()) {
      read.addAll(parent.frame().reads().attributes());
      if (parent.holdsRules()) {
        parent.children().forEach(rule -> read.addAll(rule.reads().attributes()));
      }
    }
    List<Problem> warnings = new ArrayList<>();
    for (Parent parent : tree.parents()) {
      parent.integration().stream()
          .flatMap(Integration::parts)
          .flatMap(
              part ->
                  part instanceof Expr.Projection projection
                      ? projection.constraints().stream()
                      : Stream.empty())
          .map(Constraint::attribute)
          .distinct()
          .filter(key -> !read.contains(key))
          .forEach(
              key ->
                  warnings.add(
                      new Problem(
                          tree.location(parent),
                          "project constrains the %s attribute %s in %s, which no policy reads; check its name and type, because a request without it fits"
                              .formatted(
                                  Xacml.shortName(key.datatype()),
                                  key.name().id(),
                                  Xacml.shortName(key.name().category())))));
    }
    return warnings;
  }
}
