package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.key;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/** At the point of a request, the diagram of a formula has the value that the engine finds. */
class FormulaDiagramsTest {
  /** The edge that a request takes, worked out from the contract of {@link Axis}. */
  private static int edge(RequestSpace space, EvaluationContext request, Variable variable) {
    AttributeKey source = Iterables.getOnlyElement(((Axis) variable).reads());
    Dimension dimension = space.dimension(source);
    List<Integer> cells = new ArrayList<>();
    try {
      request
          .getNamedAttributeValue(source.fqn(), Values.datatype(source.datatype()))
          .forEach(each -> cells.add(cellOf(dimension.cells(), each)));
    } catch (IndeterminateEvaluationException e) {
      throw new AssertionError(e);
    }
    if (variable instanceof Axis.Holds holds) {
      return cells.contains(holds.cell()) ? 1 : 0;
    }
    if (cells.isEmpty()) {
      return Axis.Head.ABSENT;
    }
    return cells.size() == 1 && dimension.headHasCells()
        ? Axis.Head.FIRST_CELL + cells.get(0)
        : Axis.Head.SEVERAL;
  }

  private static int cellOf(Cells cells, AttributeValue sent) {
    return IntStream.range(0, cells.size())
        .filter(
            cell ->
                cells.tests().stream()
                    .allMatch(test -> test.test(sent) == test.test(cells.sample(cell))))
        .findFirst()
        .orElseThrow();
  }

  /** Compares each rule on each request, and returns what came up. */
  private static Set<Truth> compare(String xml, BruteForce requests) {
    SymbolicModel model = SymbolicModel.of(InMemory.snapshot(xml), requests.vocabulary());
    Set<Truth> seen = EnumSet.noneOf(Truth.class);
    for (Parent parent : Iterables.filter(model.tree().parents(), Parent::holdsRules)) {
      List<List<Outcome>> said = requests.childOutcomes(parent);
      for (int child = 0; child < said.size(); child++) {
        RuleElement element = (RuleElement) parent.children().get(child);
        List<Node> steps =
            element.isDropped()
                ? List.of(Node.FALSE)
                : Stream.of(element.target(), element.condition())
                    .map(model.formulas()::of)
                    .toList();
        Node fails = model.formulas().of(element.actions().fail());
        for (int i = 0; i < requests.size(); i++) {
          EvaluationContext context = requests.context(i);
          Function<Node, Truth> at =
              node ->
                  Truth.ofCode(node.valueAt(variable -> edge(model.space(), context, variable)));
          Truth ours =
              steps.stream()
                  .map(at)
                  .filter(truth -> truth != Truth.TRUE)
                  .findFirst()
                  .orElseGet(() -> at.apply(fails) == Truth.TRUE ? Truth.ERROR : Truth.TRUE);
          Outcome outcome = said.get(child).get(i);
          Truth engine =
              outcome == element.effect()
                  ? Truth.TRUE
                  : outcome.applies() ? Truth.ERROR : Truth.FALSE;
          assertThat(ours)
              .as(
                  () ->
                      element
                          + " on "
                          + ImmutableList.copyOf(context.getNamedAttributes())
                          + " in "
                          + xml)
              .isEqualTo(engine);
          seen.add(ours);
        }
      }
    }
    return seen;
  }

  private static String policyOf(Stream<String> conditions) {
    List<String> all = conditions.toList();
    return policy(
        "root",
        "deny-overrides",
        "",
        IntStream.range(0, all.size())
            .mapToObj(i -> rule("r" + i, "Deny", "", condition(all.get(i))))
            .collect(joining()));
  }

  @Test
  void randomFormulas() {
    Set<Truth> seen = EnumSet.noneOf(Truth.class);
    Seeds.run(
        40,
        random -> {
          List<ValueDomain> domains = RandomPolicies.choose(random, ValueDomain.EXACT, 2);
          seen.addAll(
              compare(
                  new RandomPolicies(random, domains).policySet("root", 0, List.of()),
                  new BruteForce(domains)));
        });
    assertThat(seen).containsExactly(Truth.values());
  }

  /**
   * Each atom is alone in its space, since its neighbours would change how the attribute is laid
   * out.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachKindOfAtomOnEveryBag(boolean required) {
    String roles = bag(ROLE, required);
    String a = value("string", "a");
    String ab = apply("string-bag", a, value("string", "b"));
    for (String atom :
        List.of(
            apply("string-is-in", a, roles),
            apply("string-subset", roles, ab),
            apply("string-subset", ab, roles),
            apply("string-set-equals", roles, ab),
            apply("all-of", functionArgument("string-equal"), a, roles),
            apply(
                "any-of",
                functionArgument("string-regexp-match"),
                value("string", "^[^a]*$"),
                roles),
            apply("string-equal", a, apply("string-one-and-only", roles)),
            apply("integer-equal", apply("string-bag-size", roles), value("integer", 1)),
            apply("integer-greater-than", apply("string-bag-size", roles), value("integer", 1)))) {
      assertThat(compare(policyOf(Stream.of(atom)), new BruteForce(List.of(ValueDomain.ROLE))))
          .as(atom)
          .contains(Truth.TRUE, Truth.FALSE);
    }
  }

  @Test
  void connectivesOnEveryMixOfTrueFalseErrorAndConstants() {
    List<String> operands =
        List.of(
            apply("string-equal", value("string", "read"), only(ACTION)),
            only(ValueDomain.FLAG.attribute()),
            value("boolean", true),
            value("boolean", false));
    Stream<String> conditions =
        Lists.cartesianProduct(operands, operands, operands).stream()
            .map(three -> String.join("", three))
            .flatMap(
                three ->
                    Stream.of(
                        apply("and", three),
                        apply("not", apply("or", three)),
                        apply("n-of", value("integer", 1), three),
                        apply("n-of", value("integer", 2), three)));
    assertThat(
            compare(
                policyOf(conditions),
                new BruteForce(List.of(ValueDomain.FLAG, ValueDomain.ACTION))))
        .containsExactly(Truth.values());
  }

  @Test
  void anOpaqueTestCanBeAnythingButAgreesWithItself() {
    String opaque = apply("string-equal", only(ROLE), only(RESOURCE));
    SymbolicModel model =
        SymbolicModel.of(
            InMemory.snapshot(
                policyOf(Stream.of(opaque, apply("and", opaque, apply("not", opaque))))),
            Vocabulary.DEFAULT);
    assertThat(model.tree().root().children())
        .map(child -> model.formulas().of(((RuleElement) child).condition()))
        .map(
            node ->
                Arrays.stream(Truth.values()).filter(truth -> node.canBe(truth.code())).toList())
        .containsExactly(List.of(Truth.values()), List.of(Truth.FALSE, Truth.ERROR));
  }

  @Test
  void noRequestHasAnAttributeInTwoDatatypes() {
    String asText = "environment/hour:string";
    SymbolicModel model =
        SymbolicModel.of(
            InMemory.snapshot(says("root", "Deny", is(HOUR, 9) + is(asText, 9))),
            Vocabulary.DEFAULT);
    AtomDiagrams atoms = model.formulas().atoms();
    Diagrams diagrams = model.diagrams();
    assertThat(atoms.wellFormed())
        .isSameAs(diagrams.not(diagrams.and(atoms.present(key(HOUR)), atoms.present(key(asText)))))
        .isNotSameAs(Node.TRUE);
  }
}
