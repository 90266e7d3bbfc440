package org.authzforceconflict.internal.spec;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.space.Assumption;
import org.authzforceconflict.internal.space.AtomDiagrams;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.Vocabulary;

/** What a spec says of requests, with its names looked up. */
public final class Declarations {
  private final List<Path> files;
  private final Set<AttributeName> single;
  private final Set<AttributeName> several;
  private final Set<Guess> granted;
  private final Optional<Passage> zone;
  private final List<Assumed> assumed;

  record Assumed(Passage passage, Assumption assumption) {}

  Declarations(
      List<Path> files,
      Set<AttributeName> single,
      Set<AttributeName> several,
      Set<Guess> granted,
      Optional<Passage> zone,
      List<Assumed> assumed) {
    this.files = files;
    this.single = single;
    this.several = several;
    this.granted = granted;
    this.zone = zone;
    this.assumed = assumed;
  }

  /**
   * What counts between two sides: neither can narrow the requests alone, or a change would vouch
   * for itself.
   */
  public Declarations commonWith(Declarations other) {
    Set<Formula> theirs =
        other.assumed.stream().map(each -> each.assumption.formula()).collect(toSet());
    return new Declarations(
        Stream.concat(files.stream(), other.files.stream())
            .distinct()
            .filter(unused -> !files.isEmpty() && !other.files.isEmpty())
            .toList(),
        Sets.intersection(single, other.single),
        Sets.union(several, other.several),
        Sets.intersection(granted, other.granted),
        zone.filter(unused -> zone().equals(other.zone())),
        assumed.stream().filter(each -> theirs.contains(each.assumption.formula())).toList());
  }

  /**
   * Whether these, which were {@linkplain #commonWith taken from} others, leave some of those out.
   */
  public boolean narrowsLessThan(Declarations whole) {
    return single.size() < whole.single.size()
        || granted.size() < whole.granted.size()
        || assumed.size() < whole.assumed.size()
        || !zone().equals(whole.zone());
  }

  public Optional<ZoneId> zone() {
    return zone.map(Spec::zone);
  }

  /**
   * A vocabulary with these too. Where it speaks of the same thing, it has the last word.
   *
   * @throws InputException if no request meets the assumptions, since everything would then be
   *     ruled out
   */
  public Vocabulary over(Vocabulary options, List<Snapshot> snapshots) {
    Set<Guess> all = new LinkedHashSet<>(Sets.union(options.granted(), granted));
    if (zone.isPresent()
        && all.add(Guess.Time.ZONE)
        && !Spec.zone(zone.get()).getRules().equals(ZoneId.systemDefault().getRules())) {
      throw zone.get()
          .fault(
              "this Java runs in the zone %s; start it with -Duser.timezone=%s"
                  .formatted(
                      ZoneId.systemDefault(), TimeZone.getTimeZone(Spec.zone(zone.get())).getID()));
    }
    Vocabulary vocabulary =
        new Vocabulary(
            with(options.multiValued(), several, options),
            with(options.singleValued(), single, options),
            all,
            options.stance(),
            assumed.stream().map(Assumed::assumption).toList(),
            files,
            List.of());
    if (!assumed.isEmpty()) {
      DeepStack.run(() -> checkMet(vocabulary, snapshots));
    }
    return vocabulary;
  }

  private static Set<String> with(Set<String> names, Set<AttributeName> more, Vocabulary options) {
    return ImmutableSet.<String>builder()
        .addAll(names)
        .addAll(
            more.stream()
                .filter(each -> options.allowsSeveral(each).isEmpty())
                .map(AttributeNames::inFull)
                .toList())
        .build();
  }

  private void checkMet(Vocabulary vocabulary, List<Snapshot> snapshots) {
    Optional<Assumed> unmet = firstUnmet(vocabulary, snapshots);
    if (unmet.isPresent()) {
      throw unmet
          .get()
          .passage
          .fault(
              "no request meets this assumption"
                  + (unmet.get().equals(assumed.get(0)) ? "" : " together with those before it")
                  + (firstUnmet(vocabulary.lifted(), snapshots).equals(unmet)
                      ? ""
                      : ", within the guesses; if an attribute can have several values, declare it"
                          + " multi-valued"));
    }
  }

  private Optional<Assumed> firstUnmet(Vocabulary vocabulary, List<Snapshot> snapshots) {
    RequestSpace space =
        RequestSpace.of(
            Lists.transform(snapshots, Snapshot::tree),
            vocabulary,
            Iterables.getLast(snapshots).engine(),
            Way.SOLVER);
    return space
        .diagrams()
        .<Optional<Assumed>>withinBudget(
            () -> {
              Node left = new AtomDiagrams(space).wellFormed();
              for (Assumed each : assumed) {
                left = space.diagrams().and(left, space.conditions().of(each.assumption.formula()));
                if (left.isEmpty()) {
                  return Optional.of(each);
                }
              }
              return Optional.empty();
            })
        .orElseThrow(
            () ->
                assumed
                    .get(0)
                    .passage
                    .fault(
                        "the assumptions are too entangled to tell whether any request meets"
                            + " them"));
  }
}
