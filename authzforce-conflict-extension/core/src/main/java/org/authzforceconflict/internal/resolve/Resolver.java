package org.authzforceconflict.internal.resolve;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.draft.PolicyText;
import org.authzforceconflict.internal.draft.Settings;
import org.authzforceconflict.internal.draft.Sources;
import org.authzforceconflict.internal.edit.ExplicitRoot;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.fia.ExpressionParser;
import org.authzforceconflict.internal.fia.ExpressionPrinter;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Operator;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.fia.Resultant;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Words;

/** Drafts changes to how one parent combines its children. */
public final class Resolver {
  /** Each may add a resolution, and they multiply from one settlement to the next. */
  private static final int MAX_OVERLAPPING = 32;

  private final SymbolicModel model;
  private final PolicyTree tree;
  private final DocumentReader reader;
  private final Parent parent;
  private final Settings settings;
  private final Integration integration;
  private final ExpressionPrinter printer;

  public Resolver(SymbolicModel model, DocumentReader reader, Parent parent) {
    this.model = model;
    this.tree = model.tree();
    this.reader = reader;
    this.parent = parent;
    this.settings = Settings.of(tree, parent);
    this.integration = settings.integration();
    this.printer = integration.printer();
  }

  /** A class as a user writes it; the braces may be left out. */
  public static ClassPattern pattern(Parent parent, String text) {
    return ExpressionParser.pattern(
        text.strip().startsWith("{") ? text : "{" + text + "}", parent.childIds());
  }

  /** The members of one class, as a user writes it. */
  public static List<Integer> oneClass(Parent parent, String text) {
    ClassPattern pattern = pattern(parent, text);
    if (pattern.open()) {
      throw new ExpressionException("this needs one class, so leave out the ...");
    }
    return pattern.members();
  }

  /** Refuses a pattern that no request has, since a resolution for it would do nothing. */
  private void requireRequests(ClassPattern pattern) {
    if (!hasRequests(pattern)) {
      throw new InputException(
          tree.location(parent),
          "no request has the class "
              + printer.print(pattern)
              + (pattern.open()
                  ? ""
                  : "; end it with ... for every class that holds these children"));
    }
  }

  private boolean hasRequests(ClassPattern pattern) {
    return model.ask(parent, either -> !either.classSet(parent, pattern).isEmpty()).orElse(true);
  }

  /** Replaces the integration expression. */
  public Draft expression(String text) {
    integration.withExpression(text); // Throws here, where the column means most.
    return draft(
        "combine " + parent.id() + " by " + text.strip(),
        settings.withExpression(text.strip()),
        "");
  }

  /** Replaces the integration expression and all resolutions. */
  public Draft replaceAll(Expr expression, List<Resolution> resolutions) {
    Settings changed =
        settings.mapResolutions(resolution -> List.of()).withExpression(printer.print(expression));
    for (Resolution resolution : Lists.reverse(resolutions)) {
      changed = changed.withFirst(printer.print(resolution));
    }
    int removed = integration.resolutions().size();
    return draft(
        "combine "
            + parent.id()
            + " by "
            + printer.print(expression)
            + (removed == 0 ? "" : ", removing " + Words.count(removed, "resolution")),
        changed,
        "");
  }

  /** Replaces the resultant expression on some classes. */
  public Draft resolution(ClassPattern pattern, String expression) {
    return resolution(pattern, ExpressionParser.expression(expression, integration.children()));
  }

  /**
   * A new resolution goes first. One that is there keeps its place, so that it shadows no other.
   */
  private Draft resolution(ClassPattern pattern, Expr expression) {
    requireRequests(pattern);
    String text = printer.print(new Resolution(pattern, expression));
    return draft(
        "resolve " + text + " in " + parent.id(),
        has(pattern)
            ? settings.mapResolutions(each -> each.pattern().equals(pattern) ? List.of(text) : null)
            : settings.withFirst(text),
        "");
  }

  private boolean has(ClassPattern pattern) {
    return integration.resolutions().stream()
        .anyMatch(resolution -> resolution.pattern().equals(pattern));
  }

  public Draft removeResolution(ClassPattern pattern) {
    if (!has(pattern)) {
      throw new InputException(
          tree.location(parent), parent.id() + " has no resolution for " + printer.print(pattern));
    }
    return draft(
        "remove the resolution for " + printer.print(pattern) + " in " + parent.id(),
        settings.without(pattern),
        "");
  }

  /**
   * Lets one of two children win where both apply. Their siblings keep their say.
   *
   * @param winner {@code deny}, {@code permit}, or the id of one of the two
   */
  public Draft settle(ClassPattern pattern, String winner) {
    return switch (winner) {
      case "deny" ->
          letDecide(
              pattern, new Expr.Call(Algorithm.DENY_OVERRIDES, pair(pattern), parent.holdsRules()));
      case "permit" -> letDecide(pattern, new Expr.Chain(Operator.SUM, pair(pattern)));
      default -> prefer(pattern, winner);
    };
  }

  /** Like {@link #settle}, for a child whatever its id. */
  public Draft prefer(ClassPattern pattern, String id) {
    List<Expr> pair = pair(pattern);
    int at = pair.indexOf(new Expr.Child(integration.children().indexOf(id)));
    if (at < 0) {
      throw new ExpressionException(id + " is not in " + printer.print(pattern));
    }
    return letDecide(
        pattern, new Expr.Chain(Operator.PRECEDENCE, at == 0 ? pair : Lists.reverse(pair)));
  }

  private static List<Expr> pair(ClassPattern pattern) {
    if (pattern.members().size() != 2) {
      throw new ExpressionException(
          "a winner settles a class of two children; for any other, give an expression");
    }
    return pattern.members().stream().<Expr>map(Expr.Child::new).toList();
  }

  /**
   * Where an earlier resolution holds, the decider goes into that one's expression, so that what it
   * settled stays settled.
   */
  private Draft letDecide(ClassPattern pattern, Expr decider) {
    // Only-one-applicable takes no expression as an argument, so beside a third child it must stay
    // as it is.
    if (!pattern.open() || integration.goesByTargets()) {
      return resolution(new ClassPattern(pattern.members(), false), decider);
    }
    requireRequests(pattern);
    StandIn standIn = new StandIn(pattern.members(), decider);
    Map<ClassPattern, Expr> added = new LinkedHashMap<>();
    for (Resolution earlier :
        integration.resolutions().stream()
            .takeWhile(each -> !each.pattern().equals(pattern))
            .toList()) {
      ClassPattern both =
          new ClassPattern(
              Stream.concat(earlier.pattern().members().stream(), pattern.members().stream())
                  .distinct()
                  .sorted()
                  .toList(),
              earlier.pattern().open());
      if ((both.open() || both.equals(earlier.pattern())) && hasRequests(both)) {
        added.computeIfAbsent(both, key -> standIn.in(earlier.expression()));
      }
    }
    if (added.size() > MAX_OVERLAPPING) {
      throw new ExpressionException(
          added.size()
              + " resolutions overlap "
              + printer.print(pattern)
              + "; say who wins in the integration expression instead");
    }
    added.computeIfAbsent(pattern, key -> standIn.in(integration.expression()));
    Settings changed = settings;
    for (Map.Entry<ClassPattern, Expr> each : Lists.reverse(List.copyOf(added.entrySet()))) {
      changed =
          changed
              .without(each.getKey())
              .withFirst(printer.print(new Resolution(each.getKey(), each.getValue())));
    }
    return draft(
        "resolve "
            + printer.print(new Resolution(pattern, requireNonNull(added.get(pattern))))
            + " in "
            + parent.id(),
        changed,
        "");
  }

  /** Makes one child say something else in one class, and leaves it as it is elsewhere. */
  public Draft replaceDecision(List<Integer> members, int child, Outcome decision) {
    return resolution(
        new ClassPattern(members, false),
        Resultant.onCandidates(resultantWith(members, child, new Expr.Fixed(decision)), members));
  }

  private Expr resultantWith(List<Integer> members, int child, Expr replacement) {
    if (!members.contains(child)) {
      throw new InputException(
          tree.location(parent),
          parent.children().get(child).id()
              + " is not in the class "
              + printer.print(new ClassPattern(members, false)));
    }
    return integration.resultant(members).substitute(child, replacement);
  }

  /**
   * Puts another policy in one child's place in one class. It becomes a child itself, which the
   * integration expression names as {@code id & NA}, so that it has no say anywhere else.
   */
  public Draft replaceProjected(List<Integer> members, int child, Path file, byte[] bytes) {
    if (parent.holdsRules()) {
      throw new InputException(
          tree.location(parent),
          "only a policy or policy set can be replaced by a policy; for a rule, replace its"
              + " decision");
    }
    PolicyText replacement = PolicyText.of(file, bytes, reader);
    int added = parent.children().size();
    Expr.Child stranger = new Expr.Child(added);
    ExpressionPrinter withStranger =
        new ExpressionPrinter(
            index ->
                ExpressionPrinter.id(
                    index == added ? replacement.id() : parent.children().get(index).id()));
    UnaryOperator<Expr> ignoring =
        expression ->
            new Expr.Chain(
                Operator.SUM,
                List.of(
                    expression,
                    new Expr.Chain(Operator.INTERSECTION, List.of(stranger, Expr.Fixed.NA))));
    UnaryOperator<ClassPattern> joined =
        pattern ->
            new ClassPattern(
                Stream.concat(pattern.members().stream(), Stream.of(added)).toList(), false);
    ClassPattern exact = new ClassPattern(members, false);
    requireRequests(exact);
    Settings changed =
        settings
            .without(exact)
            .mapResolutions(
                each -> {
                  Expr expression =
                      each.expression().hasStar()
                          ? ignoring.apply(each.expression())
                          : each.expression();
                  return (each.pattern().open()
                          ? Stream.of(each.pattern())
                          : Stream.of(each.pattern(), joined.apply(each.pattern())))
                      .map(pattern -> withStranger.print(new Resolution(pattern, expression)))
                      .toList();
                })
            .withExpression(withStranger.print(ignoring.apply(integration.expression())))
            .withFirst(
                printer.print(
                    new Resolution(
                        exact,
                        Resultant.onCandidates(
                            resultantWith(members, child, Expr.Fixed.NA), members))))
            .withFirst(
                withStranger.print(
                    new Resolution(joined.apply(exact), resultantWith(members, child, stranger))));
    return draft(
        "replace %s by %s in the class %s of %s"
            .formatted(
                parent.children().get(child).id(),
                replacement.id(),
                printer.print(exact),
                parent.id()),
        changed,
        replacement.xml());
  }

  /** {@code newChild} is the XML of a child to add, or empty. */
  private Draft draft(String title, Settings changed, String newChild) {
    Sources sources = new Sources(tree);
    if (sources.isImplicit(parent)) {
      return new Draft(
          title,
          List.of(
              new Draft.FileChange(
                  ExplicitRoot.file(tree),
                  Optional.empty(),
                  Optional.of(ExplicitRoot.text(tree, changed.list(), newChild)))));
    }
    sources.editor(parent).configure(tree.origin(parent).source(), changed.list());
    if (!newChild.isEmpty()) {
      sources.editor(parent).addChild(tree.origin(parent).source(), newChild);
    }
    return new Draft(title, sources.changes());
  }
}
