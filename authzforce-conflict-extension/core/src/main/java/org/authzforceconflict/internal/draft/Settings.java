package org.authzforceconflict.internal.draft;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.authzforceconflict.internal.edit.PolicyEditor;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.ExpressionParser;
import org.authzforceconflict.internal.fia.ExpressionPrinter;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.IntegrationBuilder;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.fia.Resultant;
import org.authzforceconflict.internal.model.Origin;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The combiner parameters of one parent, as an edit wants them.
 *
 * @param list in the order in which they will stand
 */
public record Settings(Parent parent, List<PolicyEditor.Setting> list) {
  private static final String EXPRESSION = IntegrationBuilder.EXPRESSION;
  private static final String RESOLUTION = IntegrationBuilder.RESOLUTION;

  /** Those that do what the parent does now. */
  public static Settings of(PolicyTree tree, Parent parent) {
    Origin origin = tree.origin(parent);
    if (parent == tree.root() && tree.choice().expression() != null) {
      throw new InputException(
          origin.location(),
          "--expression is in force in place of what the file says; start again without it to edit"
              + " the root");
    }
    if (parent.integration().isEmpty()
        || (!parent.usesFia() && !origin.source().parameters().isEmpty())) {
      throw new InputException(
          origin.location(),
          parent.id()
              + " has "
              + (parent.integration().isEmpty()
                  ? "an algorithm that is not a standard one"
                  : "combiner parameters that are not ours")
              + ", which an edit would lose");
    }
    return new Settings(parent, PolicyEditor.equivalentSettings(parent, origin.source()));
  }

  public Integration integration() {
    return parent.integration().orElseThrow();
  }

  public Settings withExpression(String text) {
    List<PolicyEditor.Setting> changed = new ArrayList<>(list);
    int at = Iterables.indexOf(list, setting -> setting.name().equals(EXPRESSION));
    if (at >= 0) {
      changed.remove(at);
    }
    changed.add(Math.max(at, 0), new PolicyEditor.Setting(EXPRESSION, text));
    return new Settings(parent, changed);
  }

  /** Puts a resolution before all others, since the first that matches wins. */
  public Settings withFirst(String resolution) {
    List<PolicyEditor.Setting> changed = new ArrayList<>(list);
    int at = Iterables.indexOf(list, setting -> setting.name().equals(RESOLUTION));
    changed.add(at < 0 ? list.size() : at, new PolicyEditor.Setting(RESOLUTION, resolution));
    return new Settings(parent, changed);
  }

  /**
   * Replaces each resolution with the texts that a function gives for it; null leaves it as it is
   * written.
   */
  public Settings mapResolutions(Function<Resolution, @Nullable List<String>> change) {
    return new Settings(
        parent,
        list.stream()
            .flatMap(
                setting -> {
                  List<String> texts =
                      setting.name().equals(RESOLUTION)
                          ? change.apply(
                              ExpressionParser.resolution(
                                  setting.value(), integration().children()))
                          : null;
                  return texts == null
                      ? Stream.of(setting)
                      : texts.stream().map(text -> new PolicyEditor.Setting(RESOLUTION, text));
                })
            .toList());
  }

  public Settings without(ClassPattern pattern) {
    return mapResolutions(resolution -> resolution.pattern().equals(pattern) ? List.of() : null);
  }

  /**
   * These settings once a child is gone: NA stands for it, and resolutions for its classes go too.
   */
  public Settings withoutChild(int child) {
    ExpressionPrinter printer = integration().printer();
    Predicate<Expr> names = expression -> expression.parts().contains(new Expr.Child(child));
    Settings changed =
        mapResolutions(
            each ->
                each.pattern().members().contains(child)
                    ? List.of()
                    : names.test(each.expression())
                        ? List.of(
                            printer.print(
                                new Resolution(
                                    each.pattern(), Resultant.without(each.expression(), child))))
                        : null);
    if (!names.test(integration().expression())) {
      return changed;
    }
    // Simplifying "a & b" would lose b, which the expression must still name.
    Expr simple = Resultant.without(integration().expression(), child);
    boolean keepsAll =
        integration().expression().parts().stream()
            .filter(
                part ->
                    part instanceof Expr.Rest
                        || (part instanceof Expr.Child other && other.index() != child))
            .allMatch(simple.parts()::contains);
    return changed.withExpression(
        printer.print(
            keepsAll ? simple : integration().expression().substitute(child, Expr.Fixed.NA)));
  }
}
