package org.authzforceconflict.internal.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.model.Parent;

/**
 * What all levels of one parent's index are made from.
 *
 * @param guards what each child needs in order to count
 * @param byTargets whether a child counts wherever its Target matches, so that its rules must not
 *     rule it out
 */
record Candidates(List<Compiled> children, List<Guard> guards, boolean byTargets, Readers readers) {
  static Candidates of(
      Parent parent, Integration integration, List<Compiled> children, Readers readers) {
    boolean byTargets = integration.goesByTargets();
    return new Candidates(
        children,
        byTargets
            ? parent.children().stream()
                .map(child -> Guard.ofTarget(child, readers.entanglement()))
                .toList()
            : children.stream().map(Compiled::guard).toList(),
        byTargets,
        readers);
  }

  /** These candidates when a parent has other children at some positions. */
  Candidates with(Parent parent, List<Compiled> others, int[] changed) {
    List<Guard> now = new ArrayList<>(guards);
    for (int child : changed) {
      now.set(
          child,
          byTargets
              ? Guard.ofTarget(parent.children().get(child), readers.entanglement())
              : others.get(child).guard());
    }
    return new Candidates(others, now, byTargets, readers);
  }

  Sifted sifted(int child, Sieve.Terms terms) {
    return byTargets
        ? Sifted.whole(children.get(child), guards.get(child), List.of(), terms, readers)
        : children.get(child).sifted(List.of(), terms, readers);
  }

  /** How many terms some children have in a sieve. */
  long terms(int[] some) {
    return byTargets
        ? some.length
        : Arrays.stream(some).mapToLong(child -> children.get(child).terms()).sum();
  }
}
