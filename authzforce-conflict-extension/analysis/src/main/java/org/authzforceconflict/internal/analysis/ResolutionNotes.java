package org.authzforceconflict.internal.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Words;

/** Says what a change did to the classes that resolutions name. */
public final class ResolutionNotes {
  private ResolutionNotes() {}

  /** Whether a tree has a resolution that there could be a note on. */
  public static boolean anyIn(PolicyTree tree) {
    return tree.parents().stream().anyMatch(parent -> !resolutions(parent).isEmpty());
  }

  /** One sentence for each resolution, there before and after, whose class was emptied or split. */
  public static List<String> between(SymbolicModel before, SymbolicModel after) {
    Map<String, Parent> earlier =
        before.tree().parents().stream()
            .collect(toMap(Parent::id, parent -> parent, (first, second) -> first));
    List<String> notes = new ArrayList<>();
    for (Parent parent : after.tree().parents()) {
      Parent old = earlier.get(parent.id());
      for (Resolution resolution : old == null ? List.<Resolution>of() : resolutions(parent)) {
        Set<String> ids = ids(parent, resolution.pattern());
        Parent was = requireNonNull(old);
        if (resolutions(was).stream()
                .anyMatch(
                    each ->
                        ids(was, each.pattern()).equals(ids)
                            && each.pattern().open() == resolution.pattern().open())
            && occurs(before, was, ids, resolution.pattern().open())) {
          String name =
              "in %s, the class of the resolution for %s "
                  .formatted(
                      parent.id(),
                      parent.integration().orElseThrow().printer().print(resolution.pattern()));
          List<String> splitters =
              resolution.pattern().open()
                  ? List.of()
                  : splitters(before, was, after, parent, resolution.pattern());
          if (!occurs(after, parent, ids, resolution.pattern().open())) {
            notes.add(name + "is now empty");
          } else if (!splitters.isEmpty()) {
            notes.add(
                name
                    + "was split: it no longer covers the requests to which "
                    + Words.some(splitters, 3)
                    + " applies too");
          }
        }
      }
    }
    return notes;
  }

  /** The new or changed children that now join the class's members where they did not before. */
  private static List<String> splitters(
      SymbolicModel before, Parent was, SymbolicModel after, Parent parent, ClassPattern pattern) {
    Set<Element> unchanged = Set.copyOf(was.children());
    Set<String> ids = ids(parent, pattern);
    List<Integer> stayed =
        IntStream.range(0, parent.children().size())
            .filter(
                child ->
                    pattern.members().contains(child)
                        || unchanged.contains(parent.children().get(child)))
            .boxed()
            .toList();
    return after
        .ask(
            parent,
            model -> {
              Node formerly =
                  model
                      .outcomes()
                      .integration(
                          parent,
                          stayed,
                          child -> model.outcomes().of(parent.children().get(child)))
                      .matches(pattern, model.scope(parent));
              return parent.children().stream()
                  .filter(
                      child ->
                          !unchanged.contains(child)
                              && !ids.contains(child.id())
                              && !model
                                  .diagrams()
                                  .and(formerly, model.outcomes().applies(child))
                                  .isEmpty())
                  .map(Element::id)
                  .toList();
            })
        .orElse(List.of())
        .stream()
        .filter(id -> !occurs(before, was, Sets.union(ids, Set.of(id)), false))
        .toList();
  }

  private static boolean occurs(SymbolicModel model, Parent parent, Set<String> ids, boolean open) {
    List<Integer> members =
        IntStream.range(0, parent.children().size())
            .filter(child -> ids.contains(parent.children().get(child).id()))
            .boxed()
            .toList();
    return members.size() >= ids.size()
        && model
            .ask(
                parent,
                either -> !either.classSet(parent, new ClassPattern(members, open)).isEmpty())
            .orElse(true);
  }

  private static List<Resolution> resolutions(Parent parent) {
    return parent.integration().map(Integration::resolutions).orElse(List.of());
  }

  private static Set<String> ids(Parent parent, ClassPattern pattern) {
    return pattern.members().stream()
        .map(child -> parent.children().get(child).id())
        .collect(toSet());
  }
}
