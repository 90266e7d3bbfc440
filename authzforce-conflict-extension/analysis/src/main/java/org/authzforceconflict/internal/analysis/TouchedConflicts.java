package org.authzforceconflict.internal.analysis;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;

/**
 * The conflicts that a change can have made, removed or settled, on both sides of it. With many
 * children the others take far longer to find than a preview may.
 *
 * <p>Those that come and go are all here. A conflict that a resolution settles without naming both
 * its children is not.
 */
public record TouchedConflicts(List<Conflict> before, List<Conflict> after) {
  /** {@code after} must have been made from {@code before}. */
  public static TouchedConflicts of(Analysis before, Analysis after) {
    boolean comparable =
        before.model().diagrams().equals(after.model().diagrams())
            && !after.model().space().isRedefined()
            && after.model().order().equals(before.model().order());
    return comparable
        ? after
            .model()
            .compute(
                () ->
                    new TouchedConflicts(
                        on(before.model(), after.model()), on(after.model(), before.model())))
        : new TouchedConflicts(before.conflicts(), after.conflicts());
  }

  private static List<Conflict> on(SymbolicModel side, SymbolicModel other) {
    Set<Parent> kept = Set.copyOf(other.tree().parents());
    ListMultimap<String, Parent> byId = Multimaps.index(other.tree().parents(), Parent::id);
    ListMultimap<String, Parent> ownById = Multimaps.index(side.tree().parents(), Parent::id);
    List<Conflict> conflicts = new ArrayList<>();
    for (Parent parent : side.tree().parents()) {
      boolean unique = ownById.get(parent.id()).size() == 1 && byId.get(parent.id()).size() == 1;
      Optional<Parent> twin =
          (parent == side.tree().root()
                  ? Optional.of(other.tree().root())
                  : kept.contains(parent)
                      ? Optional.of(parent)
                      : byId.get(parent.id()).stream().filter(each -> unique).findFirst())
              .filter(each -> side.scopeOf(parent).equals(other.scopeOf(each)));
      ConflictFinder finder = new ConflictFinder(side, parent, null);
      if (twin.isEmpty()) {
        conflicts.addAll(finder.find(false, child -> {}).conflicts());
      } else if (twin.get() != parent) {
        Set<Element> same = Set.copyOf(twin.get().children());
        Set<String> named =
            Sets.union(
                namedByNewResolutions(parent, twin.get()),
                namedByNewResolutions(twin.get(), parent));
        conflicts.addAll(
            finder
                .find(
                    positions(parent, child -> !same.contains(child)),
                    positions(parent, child -> named.contains(child.id())))
                .conflicts());
      }
    }
    return conflicts;
  }

  private static Set<Integer> positions(Parent parent, Predicate<Element> test) {
    return IntStream.range(0, parent.children().size())
        .filter(child -> test.test(parent.children().get(child)))
        .boxed()
        .collect(toCollection(TreeSet::new));
  }

  private static Set<String> namedByNewResolutions(Parent parent, Parent twin) {
    return Sets.difference(patterns(parent), patterns(twin)).stream()
        .flatMap(pattern -> pattern.getKey().stream())
        .collect(toSet());
  }

  private static Set<Map.Entry<Set<String>, Boolean>> patterns(Parent parent) {
    return parent.integration().stream()
        .flatMap(integration -> integration.resolutions().stream())
        .map(Resolution::pattern)
        .map(
            pattern ->
                Map.entry(
                    pattern.members().stream()
                        .map(child -> parent.children().get(child).id())
                        .collect(toSet()),
                    pattern.open()))
        .collect(toSet());
  }
}
