package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.StringValue;

/**
 * Recognises tests of a string in lower case or without the white space around it, and puts each as
 * a regular expression for the string as it was sent.
 */
record Normalising(Operands operands) {
  /** What {@link String#trim} takes off. */
  private static final String SPACE = "[\0- ]*";

  private static final int LONGEST = 200;

  /** For each character, those that become it in lower case. */
  private static final Supplier<ListMultimap<String, String>> SPELLINGS =
      Suppliers.memoize(Normalising::findSpellings);

  private record Normalised(Operands.Read read, boolean lower, boolean trimmed) {}

  private static ListMultimap<String, String> findSpellings() {
    ImmutableListMultimap.Builder<String, String> found = ImmutableListMultimap.builder();
    for (int code = 0; code <= Character.MAX_VALUE; code++) {
      String character = Character.toString(code);
      if (!lower(character).equals(character)) {
        found.put(lower(character), character);
      }
    }
    return found.build();
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ENGLISH);
  }

  Optional<Meaning> of(ApplyType call) {
    List<ExpressionType> arguments = Operands.of(call);
    if (arguments.size() != 2) {
      return Optional.empty();
    }
    ExpressionType first = arguments.get(0);
    ExpressionType second = arguments.get(1);
    return switch (operands.name(call)) {
      case "string-equal" ->
          meaning(first, List.of(second), Optional.empty())
              .or(() -> meaning(second, List.of(first), Optional.empty()));
      case "string-is-in" ->
          second instanceof ApplyType bag && operands.name(bag).equals("string-bag")
              ? meaning(first, Operands.of(bag), Optional.empty())
              : Optional.empty();
      case "string-starts-with" ->
          meaning(second, List.of(first), Optional.of(ValueTest.Text.Relation.STARTS_WITH));
      case "string-ends-with" ->
          meaning(second, List.of(first), Optional.of(ValueTest.Text.Relation.ENDS_WITH));
      case "string-contains" ->
          meaning(second, List.of(first), Optional.of(ValueTest.Text.Relation.CONTAINS));
      default -> Optional.empty();
    };
  }

  private Optional<Normalised> normalised(ExpressionType expression) {
    if (!(expression instanceof ApplyType call)
        || call.getExpressions().size() != 1
        || !operands.name(call).startsWith("string-normalize-")) {
      return operands
          .read(expression)
          .filter(Operands.Read::lone)
          .map(read -> new Normalised(read, false, false));
    }
    boolean trims = operands.name(call).endsWith("space");
    return normalised(Operands.of(call).get(0))
        .map(inner -> new Normalised(inner.read, inner.lower || !trims, inner.trimmed || trims));
  }

  /** {@code part} is empty for equality with any of the constants. */
  private Optional<Meaning> meaning(
      ExpressionType string,
      List<ExpressionType> constants,
      Optional<ValueTest.Text.Relation> part) {
    Normalised value =
        normalised(string).filter(each -> part.isEmpty() || !each.trimmed).orElse(null);
    if (value == null) {
      return Optional.empty();
    }
    List<Formula> any = new ArrayList<>();
    for (ExpressionType expression : constants) {
      Optional<AttributeValue> constant =
          operands.constant(expression).filter(each -> isPlain(Values.text(each), value.lower));
      if (constant.isEmpty()) {
        return Optional.empty();
      }
      String text = Values.text(constant.get());
      if ((!value.lower || text.equals(lower(text)))
          && (!value.trimmed || text.equals(text.trim()))) {
        any.add(
            new Formula.Compare(
                value.read.key(),
                false,
                Formula.Quantifier.ONLY,
                new FunctionTest(
                    FunctionTest.Kind.REGEX,
                    Xacml.FUNCTION + "string-regexp-match",
                    List.of(new StringValue(regex(value, text, part))),
                    new FunctionTest.Rewritten(
                        value.lower && value.trimmed
                            ? "trimmed and in lower case"
                            : value.lower ? "in lower case" : "when trimmed",
                        part.<ValueTest>map(relation -> new ValueTest.Text(relation, text))
                            .orElseGet(() -> ValueTest.OneOf.of(List.of(constant.get())))))));
      }
    }
    return Optional.of(
        Meaning.of(
            List.of(
                new Meaning.Case(value.read.fails(), Truth.ERROR),
                new Meaning.Case(Formula.or(any), Truth.TRUE)),
            List.of(),
            Truth.FALSE));
  }

  /** In lower case a sigma depends on its neighbours, and İ becomes i and a combining dot. */
  private static boolean isPlain(String text, boolean lower) {
    return text.length() <= LONGEST
        && text.chars()
            .noneMatch(
                code ->
                    Character.isSurrogate((char) code)
                        || (lower && (code == 'σ' || code == 'ς' || code == 0x307)));
  }

  private static String regex(
      Normalised value, String text, Optional<ValueTest.Text.Relation> part) {
    boolean fromStart = part.isEmpty() || part.get() == ValueTest.Text.Relation.STARTS_WITH;
    boolean toEnd = part.isEmpty() || part.get() == ValueTest.Text.Relation.ENDS_WITH;
    String space = value.trimmed ? SPACE : "";
    StringBuilder regex = new StringBuilder(fromStart ? "^" + space : "");
    for (int i = 0; i < text.length(); i++) {
      String character = text.substring(i, i + 1);
      List<String> spellings =
          new ArrayList<>(List.of(character.replaceAll("[\\\\|.?*+(){}$^\\[\\]-]", "\\\\$0")));
      if (value.lower) {
        spellings.addAll(SPELLINGS.get().get(character));
        if (character.equals("i") && i == text.length() - 1 && !toEnd) {
          spellings.add("İ");
        }
      }
      regex.append(
          spellings.size() == 1
              ? spellings.get(0)
              : spellings.stream().collect(joining("|", "(", ")")));
    }
    return regex.append(toEnd ? (text.isEmpty() ? "" : space) + "$" : "").toString();
  }
}
