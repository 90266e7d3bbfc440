package org.authzforceconflict.internal.space;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;

/**
 * What is known of a test that is opaque to decisions.
 *
 * @param cases the first that holds gives the result
 * @param steps after those, the first that holds does
 * @param otherwise the result after those; empty if it is not known
 * @param mayFail where that unknown result may be an error
 */
record Meaning(List<Case> cases, List<Step> steps, Optional<Truth> otherwise, Formula mayFail) {
  /** {@code when} is made of atoms. */
  record Case(Formula when, Truth result) {}

  record Step(Relation relation, Truth result) {}

  /** A test that is understood in full. */
  static Meaning of(List<Case> cases, List<Step> steps, Truth otherwise) {
    return new Meaning(
        List.copyOf(cases), List.copyOf(steps), Optional.of(otherwise), Formula.Constant.FALSE);
  }

  /** The same for one that could fail anywhere if its relations were not worked out. */
  static Meaning mayFail(List<Case> cases, List<Step> steps, Truth otherwise) {
    return new Meaning(
        List.copyOf(cases), List.copyOf(steps), Optional.of(otherwise), Formula.Constant.TRUE);
  }

  /** A test that is the same as a formula of atoms. */
  static Meaning of(Formula atoms) {
    return of(
        List.of(new Case(new Formula.Fails(atoms), Truth.ERROR), new Case(atoms, Truth.TRUE)),
        List.of(),
        Truth.FALSE);
  }

  List<Relation> relations() {
    return steps.stream().map(Step::relation).toList();
  }

  List<Formula.Atom> atoms() {
    Set<Formula> leaves = new LinkedHashSet<>();
    cases.forEach(each -> each.when.collectLeaves(leaves));
    mayFail.collectLeaves(leaves);
    return leaves.stream().map(Formula.Atom.class::cast).toList();
  }
}
