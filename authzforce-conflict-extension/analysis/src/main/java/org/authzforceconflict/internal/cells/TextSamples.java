package org.authzforceconflict.internal.cells;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;

/** Samples for strings and URIs. */
final class TextSamples {
  /** The longest text that one character folds to, as ﬃ does to FFI. */
  private static final int LONGEST_FOLD = 3;

  /** The characters that folding changes, by what they become. */
  private static final Supplier<ListMultimap<String, Character>> BY_FOLD =
      Suppliers.memoize(
          () -> {
            ListMultimap<String, Character> byFold = ArrayListMultimap.create();
            for (char c = 0; c <= RegexAutomata.LAST_CHAR; c++) {
              String folded = Values.fold(String.valueOf(c));
              if (!folded.equals(String.valueOf(c))) {
                byFold.put(folded, c);
              }
            }
            return byFold;
          });

  private TextSamples() {}

  /**
   * Strings that, with the words, reach every cell.
   *
   * @param tests loses those that cannot be followed exactly: irregular expressions, and all that
   *     can match anywhere in a string if they combine in too many ways
   */
  static List<String> of(Set<ValueTest> tests, Collection<String> words) {
    Map<ValueTest, Automaton> automata = new LinkedHashMap<>();
    Set<String> listed = new LinkedHashSet<>();
    List<String> samples = new ArrayList<>();
    for (ValueTest test : List.copyOf(tests)) {
      if (test instanceof ValueTest.Text text) {
        samples.add(text.text());
        automaton(text)
            .ifPresentOrElse(
                automaton -> automata.put(test, automaton),
                () -> listed.addAll(parts(text.text())));
      } else {
        RegexAutomata.of(((FunctionTest) test).pattern())
            .ifPresentOrElse(automaton -> automata.put(test, automaton), () -> tests.remove(test));
      }
    }
    Set<String> taken = Sets.union(listed, Set.copyOf(words));
    Optional<List<String>> found = TextProduct.samples(List.copyOf(automata.values()), taken);
    if (found.isEmpty()) {
      List<ValueTest> floating =
          automata.keySet().stream()
              .filter(
                  test ->
                      !(test instanceof ValueTest.Text text)
                          || text.relation() == ValueTest.Text.Relation.CONTAINS
                          || text.relation() == ValueTest.Text.Relation.ENDS_WITH)
              .toList();
      floating.forEach(tests::remove);
      floating.forEach(automata::remove);
      found = TextProduct.samples(List.copyOf(automata.values()), taken);
    }
    if (found.isEmpty()) {
      automata.keySet().forEach(tests::remove);
    }
    samples.addAll(found.orElse(List.of()));
    samples.addAll(listed);
    samples.add("");
    return samples;
  }

  private static Optional<Automaton> automaton(ValueTest.Text test) {
    Automaton text = Automaton.makeString(test.text());
    return Optional.ofNullable(
        switch (test.relation()) {
          case STARTS_WITH -> text.concatenate(RegexAutomata.anyText());
          case ENDS_WITH -> RegexAutomata.anyText().concatenate(text);
          case CONTAINS ->
              Automaton.concatenate(
                  List.of(RegexAutomata.anyText(), text, RegexAutomata.anyText()));
          case EQUALS_IGNORING_CASE -> foldingTo(Values.fold(test.text()));
          case STARTS, ENDS, IS_PART_OF -> null;
        });
  }

  /** State i stands for the strings that fold to the first i characters. */
  private static Automaton foldingTo(String folded) {
    List<State> states = Stream.generate(State::new).limit(folded.length() + 1L).toList();
    for (int from = 0; from < folded.length(); from++) {
      states.get(from).addTransition(new Transition(folded.charAt(from), states.get(from + 1)));
      for (int to = from + 1; to <= Math.min(folded.length(), from + LONGEST_FOLD); to++) {
        for (char c : BY_FOLD.get().get(folded.substring(from, to))) {
          states.get(from).addTransition(new Transition(c, states.get(to)));
        }
      }
    }
    states.get(folded.length()).setAccept(true);
    Automaton automaton = new Automaton();
    automaton.setInitialState(states.get(0));
    return automaton;
  }

  private static List<String> parts(String text) {
    List<String> parts = new ArrayList<>();
    for (int from = 0; from < text.length(); from++) {
      for (int to = text.length(); to > from; to--) {
        parts.add(text.substring(from, to));
      }
    }
    return parts;
  }
}
