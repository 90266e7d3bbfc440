package org.authzforceconflict.internal.cells;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Iterables;
import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Runs many automata side by side, breadth first, to find a short string for every combination of
 * them that some string meets. It drops automata that can no longer match, so thousands of prefixes
 * stay cheap.
 */
final class TextProduct {
  private static final int SPARE_STATES = 60_000;
  private static final int SPARE_SAMPLES = 10_000;

  /** Ranges of characters, from those that read best in a witness to those that XML cannot hold. */
  private static final List<String> PREFERRED =
      List.of(
          "az",
          "09",
          "AZ",
          "!~",
          "  ",
          "\u00A1\uD7FF",
          "\uE000\uFFFD",
          "\u007F\u00A0",
          "\t\n",
          "\r\r",
          "\0\uFFFD");

  private final Map<State, Integer> numbers = new HashMap<>();
  private final List<State> states = new ArrayList<>();
  private final List<Integer> owners = new ArrayList<>();

  /**
   * The states that accept whatever follows. Once an automaton is in one, its other states are
   * moot.
   */
  private final BitSet sinks = new BitSet();

  private record Reached(List<Integer> states, String text) {}

  private record Step(char character, List<Integer> states) {}

  private TextProduct() {}

  /**
   * One string outside {@code taken} for each combination of patterns that such a string meets;
   * empty if there are too many combinations.
   */
  static Optional<List<String>> samples(List<Automaton> patterns, Collection<String> taken) {
    TextProduct product = new TextProduct();
    List<Integer> start = new ArrayList<>();
    // The library's own union of strings cannot take the empty one.
    Automaton words =
        Automaton.makeStringUnion(
                taken.stream().filter(word -> !word.isEmpty()).toArray(CharSequence[]::new))
            .optional();
    for (Automaton automaton : Iterables.concat(patterns, List.of(words))) {
      start.add(product.add(automaton, start.size()));
    }
    return product.search(start, patterns.size());
  }

  private int add(Automaton automaton, int owner) {
    for (State state : automaton.getStates()) {
      sinks.set(
          states.size(),
          state.isAccept()
              && state.getTransitions().stream()
                  .anyMatch(
                      loop ->
                          loop.getDest().equals(state)
                              && loop.getMin() == 0
                              && loop.getMax() >= RegexAutomata.LAST_CHAR));
      numbers.put(state, states.size());
      states.add(state);
      owners.add(owner);
    }
    return requireNonNull(numbers.get(automaton.getInitialState()));
  }

  private Optional<List<String>> search(List<Integer> start, int words) {
    Map<Set<Integer>, String> samples = new LinkedHashMap<>();
    Set<List<Integer>> seen = new HashSet<>(Set.of(start));
    Deque<Reached> open = new ArrayDeque<>(List.of(new Reached(start, "")));
    long work = 200L * (SPARE_STATES + states.size());
    while (!open.isEmpty()) {
      Reached at = open.poll();
      Set<Integer> accepting =
          at.states.stream()
              .filter(state -> states.get(state).isAccept())
              .map(owners::get)
              .collect(toSet());
      if (!accepting.contains(words)) {
        samples.putIfAbsent(accepting, at.text);
      }
      for (Step step : steps(at.states)) {
        work -= step.states.size();
        if (seen.add(step.states)) {
          open.add(new Reached(step.states, at.text + step.character));
        }
      }
      if (work < 0
          || seen.size() > SPARE_STATES + 4 * states.size()
          || samples.size() > SPARE_SAMPLES + 2 * words) {
        return Optional.empty();
      }
    }
    return Optional.of(List.copyOf(samples.values()));
  }

  private List<Step> steps(List<Integer> from) {
    List<Transition> transitions =
        from.stream().flatMap(state -> states.get(state).getTransitions().stream()).toList();
    NavigableMap<Integer, SortedSet<Integer>> targets =
        new TreeMap<>(Map.of(0, new TreeSet<>(), RegexAutomata.LAST_CHAR + 1, new TreeSet<>()));
    for (Transition transition : transitions) {
      targets.computeIfAbsent((int) transition.getMin(), unused -> new TreeSet<>());
      targets.computeIfAbsent(transition.getMax() + 1, unused -> new TreeSet<>());
    }
    for (Transition transition : transitions) {
      targets
          .subMap((int) transition.getMin(), transition.getMax() + 1)
          .values()
          .forEach(set -> set.add(numbers.get(transition.getDest())));
    }
    Map<SortedSet<Integer>, Step> steps = new LinkedHashMap<>();
    for (String range : PREFERRED) {
      targets
          .subMap(requireNonNull(targets.floorKey((int) range.charAt(0))), range.charAt(1) + 1)
          .forEach(
              (first, set) ->
                  steps.computeIfAbsent(
                      set,
                      unused ->
                          new Step((char) Math.max(first, range.charAt(0)), withoutMoot(set))));
    }
    return List.copyOf(steps.values());
  }

  private List<Integer> withoutMoot(SortedSet<Integer> set) {
    Map<Integer, Integer> sinkOf = new HashMap<>();
    set.stream().filter(sinks::get).forEach(state -> sinkOf.putIfAbsent(owners.get(state), state));
    return set.stream()
        .filter(state -> state.equals(sinkOf.getOrDefault(owners.get(state), state)))
        .toList();
  }
}
