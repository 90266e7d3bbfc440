package org.authzforceconflict.internal.live;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.authzforceconflict.internal.model.PolicyName;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;

/** The versions of policies that one reading has and a later one lacks. */
record Losses(List<PolicyDocument> documents) {
  /**
   * How long a policy must stay away to count as deleted. Editors and deployment tools remove a
   * file just before they write it again, and a moment without a Deny policy is a moment of wrong
   * Permits.
   */
  private static final Duration GRACE = Duration.ofMillis(600);

  private static final Duration GLANCE = Duration.ofMillis(10);

  /**
   * A version that has moved to another file is no loss, nor is one whose file has a later one.
   *
   * @param written the files that were changed on purpose
   */
  static Losses between(PolicyFiles before, PolicyFiles after, Set<Path> written) {
    ListMultimap<PolicyName, PolicyDocument> arrived =
        Multimaps.index(after.documentsNotIn(before), PolicyName::of);
    return new Losses(
        before.documentsNotIn(after).stream()
            .filter(old -> !written.contains(old.file()))
            .filter(
                old ->
                    arrived.get(PolicyName.of(old)).stream().noneMatch(now -> succeeds(now, old)))
            .toList());
  }

  private static boolean succeeds(PolicyDocument now, PolicyDocument old) {
    int order = now.root().version().compareTo(old.root().version());
    return order == 0 || (order > 0 && now.file().equals(old.file()));
  }

  /**
   * Waits until the losses count as deletions, and returns true; or false as soon as a file is
   * back, since two short absences are not one long one.
   */
  boolean outlastGrace() throws InterruptedException {
    List<Path> away =
        documents.stream().map(PolicyDocument::file).filter(Files::notExists).toList();
    long end = System.nanoTime() + GRACE.toNanos();
    while (!documents.isEmpty() && System.nanoTime() - end < 0) {
      Thread.sleep(GLANCE.toMillis());
      if (away.stream().anyMatch(Files::exists)) {
        return false;
      }
    }
    return true;
  }
}
