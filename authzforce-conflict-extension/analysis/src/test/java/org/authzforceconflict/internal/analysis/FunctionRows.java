package org.authzforceconflict.internal.analysis;

import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.comparisonsOf;
import static org.authzforceconflict.testing.Xml3.firstOrder;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.Xml3;
import org.ow2.authzforce.core.pdp.api.func.FirstOrderFunction;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;

/**
 * The ways in which a policy can pass one attribute and constants to a function. They are made from
 * the function's signature in the engine, so no function lacks them.
 */
final class FunctionRows {
  private static final ImmutableList<String> HIGHER_ORDER =
      ImmutableList.of("any-of", "all-of", "any-of-any", "all-of-any", "any-of-all", "all-of-all");

  /**
   * One way, with each of some constants.
   *
   * @param type of the attribute
   * @param tests each an AnyOf if {@code inTarget}, and otherwise a Boolean expression
   * @param functions those that the tests call
   */
  record Row(
      String name, String type, boolean inTarget, List<String> tests, List<String> functions) {}

  private final String function;
  private final List<Row> rows = new ArrayList<>();

  private FunctionRows(String function) {
    this.function = function;
  }

  static String attribute(String type) {
    return "resource/v:" + type;
  }

  /** Empty for a higher-order function, which has its rows among those of the others. */
  static List<Row> of(String name) {
    FunctionRows rows = new FunctionRows(name);
    firstOrder(name)
        .filter(
            function ->
                function.getParameterTypes().stream()
                    .allMatch(type -> Awkward.types().contains(elementOf(type))))
        .ifPresent(rows::add);
    return rows.rows;
  }

  private void add(FirstOrderFunction<?> signature) {
    List<? extends Datatype<?>> parameters = signature.getParameterTypes();
    for (int at = 0; at < parameters.size(); at++) {
      int position = at;
      String type = elementOf(parameters.get(at));
      for (boolean required : List.of(false, true)) {
        String bag = Xml3.bag(attribute(type), required);
        String read = isBag(parameters.get(at)) ? bag : apply(type + "-one-and-only", bag);
        List<String> calls = new ArrayList<>();
        for (int n = 0; n < choices(parameters, at); n++) {
          int choice = n;
          calls.add(
              apply(
                  function,
                  IntStream.range(0, parameters.size())
                      .mapToObj(
                          i ->
                              i == position
                                  ? read
                                  : constant(parameters, i, i == 2 ? 3 * choice + 1 : choice))
                      .toArray(String[]::new)));
        }
        asTests(signature.getReturnType(), calls)
            .forEach(
                (form, tests) ->
                    add(
                        "argument " + position + form + (required ? ", required" : ""),
                        type,
                        false,
                        tests));
      }
    }
    if (signature.getReturnType().equals(StandardDatatypes.BOOLEAN)
        && parameters.size() == 2
        && parameters.stream().noneMatch(FunctionRows::isBag)) {
      addHigherOrder(parameters);
    }
  }

  private void addHigherOrder(List<? extends Datatype<?>> parameters) {
    String named = functionArgument(function);
    for (int at = 0; at < 2; at++) {
      int other = 1 - at;
      String type = elementOf(parameters.get(at));
      String bag = Xml3.bag(attribute(type), false);
      List<String> singles =
          IntStream.range(0, choices(parameters, at))
              .mapToObj(n -> constant(parameters, other, n))
              .toList();
      List<String> pairs =
          IntStream.range(0, singles.size())
              .mapToObj(
                  n ->
                      apply(
                          elementOf(parameters.get(other)) + "-bag",
                          singles.get(n),
                          singles.get((n + 1) % singles.size())))
              .toList();
      if (at == 1) {
        add(
            "Match",
            type,
            true,
            Lists.transform(singles, each -> anyOf(match(function, each, bag))));
        add(
            "Match, required",
            type,
            true,
            Lists.transform(
                singles, each -> anyOf(match(function, each, Xml3.bag(attribute(type), true)))));
      }
      for (String higher : HIGHER_ORDER) {
        BinaryOperator<String> call =
            (read, constant) ->
                other == 0
                    ? apply(higher, named, constant, read)
                    : apply(higher, named, read, constant);
        boolean oneBag = higher.length() == "any-of".length();
        boolean any = higher.equals("any-of-any");
        // With one bag, the engine takes it only as the last argument.
        if (any || (oneBag && at == 1)) {
          add(
              higher + ", bag at " + at,
              type,
              false,
              Lists.transform(singles, each -> call.apply(bag, each)),
              higher);
        }
        if (any || (oneBag && at == 0)) {
          add(
              higher + ", value at " + at,
              type,
              false,
              Lists.transform(pairs, each -> call.apply(only(attribute(type)), each)),
              higher);
        }
        if (!oneBag) {
          add(
              higher + ", two bags, attribute at " + at,
              type,
              false,
              Lists.transform(pairs, each -> call.apply(bag, each)),
              higher);
        }
      }
    }
  }

  private void add(String name, String type, boolean inTarget, List<String> tests, String... more) {
    rows.add(new Row(name, type, inTarget, List.copyOf(tests), Lists.asList(function, more)));
  }

  /** The calls as they are if they are Boolean; otherwise their results against constants. */
  private static Map<String, List<String>> asTests(Datatype<?> result, List<String> calls) {
    String type = elementOf(result);
    if (type.equals("boolean") && !isBag(result)) {
      return Map.of("", calls);
    }
    List<String> values =
        type.equals("integer") ? List.of("-1", "0", "1", "2", "3") : Awkward.values(type);
    Map<String, List<String>> forms = new LinkedHashMap<>();
    for (String comparison :
        isBag(result)
            ? List.of(type + "-is-in")
            : type.equals("integer") ? comparisonsOf(type) : comparisonsOf(type).subList(0, 1)) {
      String first = isBag(result) ? type : Xml3.parameters(comparison).get(0);
      List<String> constants = Awkward.patterns(comparison).orElse(values);
      IntFunction<String> call = n -> calls.get(n % calls.size());
      forms.put(
          " in " + comparison,
          IntStream.range(0, constants.size())
              .mapToObj(n -> apply(comparison, value(first, constants.get(n)), call.apply(n)))
              .toList());
      if (type.equals("integer") && !isBag(result)) {
        forms.put(
            " before " + comparison,
            IntStream.range(0, values.size())
                .mapToObj(n -> apply(comparison, call.apply(n), value(type, values.get(n))))
                .toList());
      }
    }
    return forms;
  }

  private int choices(List<? extends Datatype<?>> parameters, int attributeAt) {
    return IntStream.range(0, parameters.size())
        .filter(i -> i != attributeAt)
        .map(i -> pool(parameters, i).size())
        .max()
        .orElse(1);
  }

  private List<String> pool(List<? extends Datatype<?>> parameters, int at) {
    if (function.equals("n-of") && at == 0) {
      return List.of("0", "1");
    }
    return Awkward.patterns(function)
        .filter(patterns -> at == 0)
        .orElse(Awkward.values(elementOf(parameters.get(at))));
  }

  /** The n-th constant for a parameter. Bags have one value or two, in turn. */
  private String constant(List<? extends Datatype<?>> parameters, int at, int n) {
    List<String> pool = pool(parameters, at);
    String type = elementOf(parameters.get(at));
    IntFunction<String> nth = i -> value(type, pool.get(i % pool.size()));
    return isBag(parameters.get(at))
        ? apply(type + "-bag", nth.apply(n), n % 2 == 0 ? "" : nth.apply(n + 1))
        : nth.apply(n);
  }

  private static boolean isBag(Datatype<?> type) {
    return type.getTypeParameter().isPresent();
  }

  private static String elementOf(Datatype<?> type) {
    return Xacml.shortName(
        isBag(type) ? type.getTypeParameter().orElseThrow().getId() : type.getId());
  }
}
