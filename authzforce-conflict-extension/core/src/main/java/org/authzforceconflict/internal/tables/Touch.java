package org.authzforceconflict.internal.tables;

import java.util.List;
import org.authzforceconflict.internal.source.Words;

/**
 * The real requests in one conflict.
 *
 * @param subjects the names of all that are in some of them, in their table's order; likewise
 *     {@code resources}
 * @param first the names of the first one's subject, resource and action; empty if there is none
 */
public record Touch(
    long triples, List<String> subjects, List<String> resources, List<String> first) {
  static final Touch NONE = new Touch(0, List.of(), List.of(), List.of());

  @Override
  public String toString() {
    return triples == 0
        ? "nobody in the tables"
        : "%s (%s) and %s (%s), as in %s"
            .formatted(
                Words.count(subjects.size(), "subject"),
                Words.some(subjects, 4),
                Words.count(resources.size(), "resource"),
                Words.some(resources, 4),
                String.join(", ", first));
  }
}
