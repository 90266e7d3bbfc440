package org.authzforceconflict.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.hash.Hashing;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.Settlement;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.tables.Touch;

/**
 * A conflict, with how it is settled today and how bad that is.
 *
 * @param examined whether it has a witness. If not, only its severity is known, and asking for its
 *     evidence takes time.
 * @param rating its severity, if nobody had accepted it
 * @param within the id of the policy at the top of the parent's file, unless that is the parent
 * @param scope phrases that the Targets above the two children require anyway
 * @param reachesRoot whether what the two say can change the root's decision; empty if that is not
 *     known
 * @param noted what someone has said of it, which may have lapsed
 * @param touch its real requests; empty without tables
 */
public record RatedConflict(
    Conflict conflict,
    boolean examined,
    Settlement settlement,
    Severity rating,
    String within,
    List<String> scope,
    Optional<Boolean> reachesRoot,
    Optional<Acceptance> noted,
    Optional<Touch> touch) {
  private static final int ID_LENGTH = 8;

  static final Comparator<RatedConflict> WORST_FIRST =
      Comparator.comparing(
              (RatedConflict each) -> !each.severity().needsALook() || each.touchesNobody())
          .thenComparing(RatedConflict::severity)
          .thenComparing(RatedConflict::touchesNobody)
          .thenComparing(each -> !each.examined)
          .thenComparing(each -> each.reachesRoot.map(reaches -> reaches ? 0 : 2).orElse(1))
          .thenComparing(each -> !each.isConfirmed());

  /** Whether its witness was replayed, and showed it. */
  boolean isConfirmed() {
    return examined && conflict.evidence().proof().isConfirmed();
  }

  RatedConflict reaching(Optional<Boolean> root) {
    return new RatedConflict(
        conflict, examined, settlement, rating, within, scope, root, noted, touch);
  }

  RatedConflict touching(Touch real) {
    return new RatedConflict(
        conflict,
        examined,
        settlement,
        rating,
        within,
        scope,
        reachesRoot,
        noted,
        Optional.of(real));
  }

  /** Whether there are tables, and no triple of theirs is in it. */
  boolean touchesNobody() {
    return touch.filter(real -> real.triples() == 0).isPresent();
  }

  /** What it is listed under. */
  String heading() {
    return severity().title() + (touchesNobody() ? ", for nobody in the tables" : "");
  }

  RatedConflict noting(Optional<Acceptance> said) {
    return said.isEmpty() || conflict.settled()
        ? this
        : new RatedConflict(
            conflict, examined, settlement, rating, within, scope, reachesRoot, said, touch);
  }

  /**
   * Copies of a template have inline policies of one id, so the three ids alone may name several.
   */
  List<String> key() {
    return ImmutableList.<String>builder().addAll(conflict.key()).add(within).build();
  }

  /** A short name that lasts as long as the ids do. */
  public String id() {
    return Hashing.sha256()
        .hashString(String.join("\0", key()), UTF_8)
        .toString()
        .substring(0, ID_LENGTH);
  }

  public Optional<Acceptance> acceptance() {
    return noted.filter(each -> each.holdsOf(this));
  }

  public Severity severity() {
    return acceptance().isPresent() ? Severity.ACCEPTED : rating;
  }

  public boolean isOpen() {
    return severity().isOpen();
  }

  public Finding asFinding() {
    return examined ? Finding.of(conflict) : Finding.withoutExample(conflict);
  }

  /** What the parent makes of the two; empty if that depends on more. */
  String winner() {
    return settlement.outcome().map(Outcome::label).orElse("");
  }

  /** The cases of its condition, without what the Targets above require. */
  List<List<String>> ownCases() {
    return conflict.evidence().condition().cases().stream()
        .map(phrases -> phrases.stream().filter(phrase -> !scope.contains(phrase)).toList())
        .toList();
  }

  public String title(Names names) {
    return names.of(conflict.permit()) + " permits what " + names.of(conflict.deny()) + " denies";
  }

  /** What there is to say of its bearing on the root's decision, unless it is known to have one. */
  public Optional<String> reach() {
    return reachesRoot.orElse(false)
        ? Optional.empty()
        : Optional.of(
            reachesRoot.isEmpty()
                ? "it is not known whether this can change the root's decision"
                : "others decide these requests, so this cannot change the root's decision");
  }

  /** Why what someone said of it no longer counts. */
  public Optional<String> lapse() {
    return noted
        .filter(each -> !each.holdsOf(this))
        .map(
            each ->
                "it was accepted while "
                    + (each.winner().equals(winner())
                        ? "the loser was only a fallback"
                        : each.winner().isEmpty()
                            ? "there was no clear winner"
                            : "the result was " + each.winner())
                    + ": "
                    + each.signed());
  }

  /** How the parent settles it, in a sentence. */
  public String today(Names names) {
    Parent parent = conflict.parent();
    String pair =
        settlement
            .resultant()
            .map(names.printer(parent)::print)
            .map(
                expression ->
                    settlement
                        .outcome()
                        .map(outcome -> expression + " gives " + outcome.label())
                        .orElse("by " + expression))
            .orElse("by " + names.algorithm(parent) + ", which we cannot work out");
    boolean differs =
        settlement.onWitness().isPresent()
            && !settlement.onWitness().equals(settlement.outcome().map(Outcome::reported));
    return pair
        + (differs
            ? "; on the witness, "
                + names.of(parent)
                + " as a whole gives "
                + settlement.onWitness().get().label()
            : "");
  }
}
