package org.authzforceconflict.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Spelling;
import org.authzforceconflict.internal.source.Xacml;

/**
 * Finds the attributes of a request that no policy reads, but that are nearly one that the policies
 * read and the request lacks.
 */
public final class NearMatches {
  private NearMatches() {}

  /** A sentence for each, without its full stop. */
  public static List<String> of(List<AttributeKey> sent, PolicyTree tree) {
    Set<AttributeKey> read = tree.root().reads().attributes();
    List<AttributeKey> lacking =
        read.stream().filter(key -> sent.stream().noneMatch(each -> sees(key, each))).toList();
    return sent.stream()
        .filter(each -> read.stream().noneMatch(key -> sees(key, each)))
        .flatMap(
            each ->
                lacking.stream()
                    .filter(key -> isNear(each.name().id(), key.name().id()))
                    .min(
                        Comparator.comparingInt(
                                (AttributeKey key) ->
                                    Spelling.distance(each.name().id(), key.name().id()))
                            .thenComparing(
                                key -> !key.name().category().equals(each.name().category())))
                    .map(
                        key ->
                            "the request has "
                                + differing(each, key)
                                + ", but the policies read "
                                + differing(key, each))
                    .stream())
        .distinct()
        .toList();
  }

  private static boolean sees(AttributeKey designator, AttributeKey sent) {
    return designator.equals(sent) || designator.equals(sent.withoutIssuer());
  }

  /** Long ids mostly share their start, so it is their last parts that must be close. */
  private static boolean isNear(String one, String other) {
    String brief = Xacml.shortName(one);
    return Spelling.distance(brief, Xacml.shortName(other)) <= Math.min(2, brief.length() / 4);
  }

  /** An attribute, with those of its parts in which another differs. */
  private static String differing(AttributeKey key, AttributeKey other) {
    return key.name().id()
        + (key.name().category().equals(other.name().category())
            ? ""
            : " in the category " + briefly(key.name().category(), other.name().category()))
        + (key.datatype().equals(other.datatype())
            ? ""
            : " as " + briefly(key.datatype(), other.datatype()))
        + (Objects.equals(key.issuer(), other.issuer())
            ? ""
            : key.issuer() == null ? " with no Issuer" : " from " + key.issuer());
  }

  private static String briefly(String id, String other) {
    return Xacml.shortName(id).equals(Xacml.shortName(other)) ? id : Xacml.shortName(id);
  }
}
