package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import java.util.BitSet;
import java.util.List;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import org.authzforceconflict.internal.logic.AttributeKey;

/**
 * What an unknown variable stands for.
 *
 * @param text a phrase for people
 * @param reads the attributes that decide it
 * @param constants values worth trying for them
 * @param edges how many ways it can come out
 */
public record Doubt(
    Kind kind,
    String text,
    List<AttributeKey> reads,
    List<AttributeValueType> constants,
    int edges) {
  /** Each kind has a phrase for each of its edges; the last serves for all further ones. */
  public enum Kind {
    TEST("%s is false", "%s is true", "%s fails"),
    /** An accident of the order in which the engine reads. Edge 0 is that it does not happen. */
    ACCIDENT("", "%s"),
    /**
     * A test sees other values than the request has. Edge 0 is that it does not; then come its
     * results.
     */
    ORDER("", "%s", "%s", "%s"),
    /** Like {@link #ORDER}, because the PDP has reset the clock. */
    CLOCK("", "%s", "%s", "%s"),
    /** Where a time falls in another zone than this JVM's. Edge 0 is this JVM's. */
    ZONE("", "%s"),
    /** A dateTime that is compared with another is a leap second. */
    LEAP("", "%s"),
    /** A host's own GeoXACML functions get a geometry that ours would refuse. */
    ODD_GEOMETRY("", "%s"),
    ALGORITHM("%s gives NotApplicable", "%s gives Permit", "%s gives Deny", "%s fails");

    private final ImmutableList<String> phrases;

    Kind(String... phrases) {
      this.phrases = ImmutableList.copyOf(phrases);
    }

    /** Whether edge 0 is the ordinary course of things, and the others are mishaps. */
    public boolean isMishap() {
      return phrases.get(0).isEmpty();
    }
  }

  public Doubt(
      Kind kind, String text, List<AttributeKey> reads, List<AttributeValueType> constants) {
    this(kind, text, reads, constants, kind.phrases.size());
  }

  public Doubt(Kind kind, String text) {
    this(kind, text, List.of(), List.of());
  }

  /** The edge on which it fails, if it is no mishap. A test that cannot fail does not have it. */
  public int failure() {
    return kind.phrases.size() - 1;
  }

  /** Some of its edges in words. */
  public String phrase(BitSet some) {
    if (kind == Kind.TEST && some.cardinality() == 2 && !some.get(failure())) {
      return text + " does not fail";
    }
    return some.stream().mapToObj(this::phrase).distinct().collect(joining(" or "));
  }

  public String phrase(int edge) {
    return kind.phrases.get(Math.min(edge, kind.phrases.size() - 1)).replace("%s", text);
  }
}
