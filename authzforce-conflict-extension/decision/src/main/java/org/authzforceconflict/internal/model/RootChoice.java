package org.authzforceconflict.internal.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;

/**
 * Which policy is the root, and how it combines its children.
 *
 * @param id of the root; if null, the root is found from what nothing references
 * @param version of the root; if null, the latest
 * @param expression replaces the root's integration expression, if not null
 * @param pins what the files must hold to
 */
public record RootChoice(
    @Nullable String id,
    @Nullable PolicyVersion version,
    @Nullable String expression,
    List<Pin> pins) {
  public static final RootChoice DEFAULT = new RootChoice(null, null);

  /** The id of the parent that holds the files that nothing references, when there are several. */
  public static final String IMPLICIT_ID = "urn:authzforce-conflict:root";

  public RootChoice(@Nullable String id, @Nullable String expression) {
    this(id, expression, List.of());
  }

  public RootChoice(@Nullable String id, @Nullable String expression, List<Pin> pins) {
    this(id, null, expression, pins);
  }

  /** This choice with more pins. */
  public RootChoice with(List<Pin> more) {
    return more.isEmpty()
        ? this
        : new RootChoice(
            id, version, expression, Stream.concat(pins.stream(), more.stream()).toList());
  }
}
