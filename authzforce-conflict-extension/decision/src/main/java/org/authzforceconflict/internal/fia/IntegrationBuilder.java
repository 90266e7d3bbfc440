package org.authzforceconflict.internal.fia;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;

/** Gathers the combiner parameters of a parent that uses a FIA algorithm. */
public final class IntegrationBuilder {
  public static final String EXPRESSION = "expression";
  public static final String RESOLUTION = "resolution";
  private static final String MULTI_VALUED = "multi-valued";
  private static final String SINGLE_VALUED = "single-valued";

  private final List<Resolution> resolutions = new ArrayList<>();
  private final Set<String> multiValued = new LinkedHashSet<>();
  private final Set<String> singleValued = new LinkedHashSet<>();
  private Integration base;
  private boolean hasExpression;

  public IntegrationBuilder(ChildIds children) {
    base = Integration.standard(Algorithm.DENY_OVERRIDES, children);
  }

  /**
   * Adds one parameter.
   *
   * @param value null if the value is not a string
   * @throws ExpressionException if the parameter is faulty. An unknown name is, because a mistyped
   *     {@code expression} would otherwise mean deny-overrides.
   */
  public void add(String name, @Nullable String value) {
    if (value == null) {
      throw new ExpressionException(
          "the combiner parameter " + name + " must have the datatype " + Xacml.STRING);
    }
    try {
      switch (name) {
        case EXPRESSION -> {
          if (hasExpression) {
            throw new ExpressionException("there is already one");
          }
          hasExpression = true;
          base = base.withExpression(value);
        }
        case RESOLUTION -> resolutions.add(ExpressionParser.resolution(value, base.children()));
        case MULTI_VALUED -> multiValued.add(value.strip());
        case SINGLE_VALUED -> singleValued.add(value.strip());
        default ->
            throw new ExpressionException(
                "no such combiner parameter; the names are "
                    + String.join(", ", EXPRESSION, RESOLUTION, MULTI_VALUED, SINGLE_VALUED));
      }
    } catch (ExpressionException e) {
      throw new ExpressionException(name + ": " + e.getMessage());
    }
  }

  public Integration build() {
    return new Integration(
        base.children(),
        base.expression(),
        List.copyOf(resolutions),
        Set.copyOf(multiValued),
        Set.copyOf(singleValued));
  }
}
