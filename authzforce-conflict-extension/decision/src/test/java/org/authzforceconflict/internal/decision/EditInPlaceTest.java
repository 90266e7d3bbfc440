package org.authzforceconflict.internal.decision;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.RandomPolicies.Feature;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;

/** Work on the edited files alone gives what linking and compiling all of them does. */
class EditInPlaceTest {
  private final Map<String, PolicyDocument> documents = new TreeMap<>();

  private void put(String name, String xml) {
    documents.put(name, InMemory.document(name, xml));
  }

  private PolicyFiles files() {
    return new PolicyFiles(Path.of("policies"), List.copyOf(documents.values()), List.of());
  }

  private Snapshot fresh() {
    return Snapshot.of(files(), RootChoice.DEFAULT, InMemory.pdp().engine(), null);
  }

  private boolean isInPlace(Snapshot before) {
    return before.tree().revise(files(), RootChoice.DEFAULT, before.engine()).isPresent();
  }

  private static List<Object> structure(PolicyTree tree) {
    List<Parent> all = List.copyOf(tree.everyParent());
    return List.of(
        all.stream()
            .map(
                parent ->
                    List.of(
                        parent.metadata(),
                        tree.origin(parent).location(),
                        tree.origin(parent).source().digest(),
                        parent.children().stream().map(all::indexOf).toList(),
                        parent.reads(),
                        parent.paths(),
                        parent.hasActions()))
            .toList(),
        all.indexOf(tree.root()),
        tree.files().documents().stream().map(tree::parent).map(all::indexOf).toList(),
        tree.outline().tops().stream().map(PolicyDocument::fingerprint).toList(),
        tree.outline().references());
  }

  private static String answer(Snapshot snapshot, String request, boolean stock) {
    EvaluationContext context = InMemory.begin(request);
    return InMemory.summary(
        snapshot
            .rootEvaluator()
            .evaluate(stock ? Evaluation.onStockEngine(context) : context, Optional.empty()));
  }

  private static Map<Integer, Outcome> members(Snapshot snapshot, String request) {
    return snapshot.members(
        snapshot.tree().root(), Evaluation.of(InMemory.begin(request), Optional.empty()));
  }

  /** Edits one to three files at a time, and returns how often that was done in place. */
  private int follow(
      Random random, RandomPolicies generator, List<String> names, UnaryOperator<String> text) {
    names.forEach(name -> put(name, text.apply(name)));
    Snapshot current = fresh();
    int inPlace = 0;
    for (int step = 0; step < 10; step++) {
      random
          .ints(1 + random.nextInt(3), 0, names.size())
          .mapToObj(names::get)
          .forEach(name -> put(name, text.apply(name)));
      inPlace += isInPlace(current) ? 1 : 0;
      current = current.with(files());
      Snapshot rebuilt = fresh();
      assertThat(structure(current.tree())).isEqualTo(structure(rebuilt.tree()));
      for (int i = 0; i < 8; i++) {
        String request = generator.anyRequest();
        assertThat(answer(current, request, false))
            .as(request)
            .isEqualTo(answer(rebuilt, request, true));
        assertThat(members(current, request)).as(request).isEqualTo(members(rebuilt, request));
      }
    }
    return inPlace;
  }

  @Test
  void randomPoliciesUnderSetsThatShareThem() {
    List<ValueDomain> domains =
        List.of(
            ValueDomain.RESOURCE,
            ValueDomain.FOLDER,
            ValueDomain.AMOUNT,
            ValueDomain.ROLE,
            ValueDomain.QUIRKY.get(0));
    Seeds.run(
        6,
        random -> {
          RandomPolicies generator =
              new RandomPolicies(
                  random, RandomPolicies.choose(random, domains, 3), Feature.FIA, Feature.OPAQUE);
          documents.clear();
          put(
              "inner",
              set(
                  "inner",
                  "first-applicable",
                  "",
                  policyRef("a"),
                  set("inline", "permit-overrides", "", policyRef("b"), setRef("c"))));
          put(
              "outer",
              set("outer", "(a + inner) > d", "", policyRef("a"), setRef("inner"), policyRef("d")));
          int inPlace =
              follow(
                  random,
                  generator,
                  random.nextBoolean()
                      ? List.of("a", "b", "c", "d")
                      : List.of("a", "b", "c", "d", "e"),
                  name ->
                      name.equals("c")
                          ? generator.policySet(name, 1, List.of())
                          : generator.randomPolicy(name));
          assertThat(inPlace).isEqualTo(10);
        });
  }

  /** The keys move, widen, go and come back, and some make an absent attribute an error. */
  @ParameterizedTest
  @ValueSource(strings = {"deny-overrides", "first-applicable", "only-one-applicable"})
  void theTargetsOfASetThatIsIndexed(String algorithm) {
    List<ValueDomain> keys = List.of(ValueDomain.RESOURCE, ValueDomain.FOLDER, ValueDomain.AMOUNT);
    List<String> names = IntStream.range(0, 70).mapToObj(i -> "p" + i).toList();
    AtomicInteger turn = new AtomicInteger();
    Seeds.run(
        3,
        random -> {
          ValueDomain key = keys.get(turn.getAndIncrement() % keys.size());
          Supplier<String> match =
              () -> {
                int test = 2 * random.nextInt(key.tests().size() / 2);
                return match(
                    key.tests().get(test),
                    key.tests().get(test + 1),
                    key.attribute(),
                    random.nextInt(6) == 0);
              };
          put(
              "root",
              set("root", algorithm, "", names.stream().map(Xml3::policyRef).collect(joining())));
          int inPlace =
              follow(
                  random,
                  new RandomPolicies(random, List.of(key, ValueDomain.ROLE)),
                  names,
                  name ->
                      policy(
                          name,
                          "deny-overrides",
                          switch (random.nextInt(12)) {
                            case 0 -> is(ROLE, "a");
                            case 1 -> anyOf(match.get(), match.get());
                            default -> anyOf(match.get());
                          },
                          random.nextInt(12) == 0
                              ? ""
                              : rule("r", "Permit", "", obligation(name, "Permit"))));
          assertThat(inPlace).isEqualTo(10);
        });
  }

  private static String version(String version, String xml) {
    return xml.replaceFirst("Version=\"1.0\"", "Version=\"" + version + "\"");
  }

  @Test
  void anEditIsInPlaceOnlyIfEveryReferenceLeadsWhereItDid() {
    put("free", says("free", "Deny", ""));
    put("asked", says("asked", "Deny", ""));
    put("twice-1", says("twice", "Deny", ""));
    put("twice-2", version("2.0", says("twice", "Deny", "")));
    String references =
        "<PolicyIdReference LatestVersion=\"1.0\">asked</PolicyIdReference>" + policyRef("twice");
    put("root", set("root", "deny-overrides", "", references, policyRef("free")));
    Snapshot before = fresh();
    Map<String, PolicyDocument> original = Map.copyOf(documents);
    BiPredicate<String, String> inPlace =
        (name, xml) -> {
          documents.putAll(original);
          put(name, xml);
          return before.outline().edited(files()).isPresent();
        };

    assertThat(inPlace.test("free", version("1.1", says("free", "Permit", "")))).isTrue();
    assertThat(inPlace.test("twice-1", says("twice", "Permit", ""))).isTrue();
    assertThat(
            inPlace.test(
                "root", set("root", "permit-overrides", "", references, policyRef("free"))))
        .isTrue();

    assertThat(inPlace.test("free", version("0.9", says("free", "Deny", "")))).isFalse();
    assertThat(inPlace.test("free", says("renamed", "Deny", ""))).isFalse();
    assertThat(inPlace.test("free", set("free", "deny-overrides", ""))).isFalse();
    assertThat(inPlace.test("asked", version("1.1", says("asked", "Deny", "")))).isFalse();
    assertThat(inPlace.test("twice-1", version("3.0", says("twice", "Permit", "")))).isFalse();
    assertThat(inPlace.test("root", set("root", "deny-overrides", "", references))).isFalse();
    assertThat(inPlace.test("new", says("new", "Deny", ""))).isFalse();
  }

  @Test
  void aFaultIsToldAsWhenAllIsLinked() {
    put("a", set("a", "deny-overrides", ""));
    put("b", says("b", "Deny", ""));
    put("root", set("root", "deny-overrides", "", setRef("a"), policyRef("b")));
    Snapshot before = fresh();
    String deep = says("leaf", "Permit", "");
    for (int depth = 2; depth < Limits.POLICY_DEPTH; depth++) {
      deep = set("s" + depth, "deny-overrides", "", deep);
    }
    for (String content :
        List.of(
            deep,
            says("p", "Permit", "").repeat(2),
            says("p", "Permit", "", condition(apply("string-equal"))))) {
      put("a", set("a", "deny-overrides", "", content));
      assertThatThrownBy(() -> before.with(files()))
          .isInstanceOf(InputException.class)
          .hasMessage(catchThrowable(this::fresh).getMessage());
    }
  }

  @Test
  void nothingKeepsWhatAnEditReplaced() {
    IntFunction<String> text =
        i -> policy("p" + i % 100, "deny-overrides", is(RESOURCE, "r" + i), rule("r", "Deny", ""));
    IntStream.range(0, 100).forEach(i -> put("p" + i, text.apply(i)));
    Snapshot current = fresh();
    List<WeakReference<Object>> old = new ArrayList<>();
    for (int i = 100; i < 400; i++) {
      Stream.of(
              current,
              current.outline(),
              current.tree().root(),
              current.tree().parent("p" + i % 100),
              documents.get("p" + i % 100))
          .forEach(part -> old.add(new WeakReference<>(part)));
      put("p" + i % 100, text.apply(i));
      current = current.with(files());
      assertThat(InMemory.decide(current, request(RESOURCE, "r" + i))).isEqualTo("Deny");
      assertThat(InMemory.decide(current, request(RESOURCE, "r" + (i - 100))))
          .isEqualTo("NotApplicable");
    }
    System.gc();

    assertThat(old.stream().map(WeakReference::get).filter(Objects::nonNull)).isEmpty();
    assertThat(InMemory.decide(current, request(RESOURCE, "r300"))).isEqualTo("Deny");
  }
}
