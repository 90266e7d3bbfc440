package org.authzforceconflict.internal.condition;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.SetMultimap;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.internal.cells.PlainSamples;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Calendars;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Spelling;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.Selectors;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.BooleanValue;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;

/**
 * The attributes and values that people can name in speaking of some policies. Safe for many
 * threads.
 */
public final class Terms {
  private static final Pattern PINNED =
      Pattern.compile("(.+?) \\(as (\\w+)\\)(?: \\(from (.*)\\))?");

  private final List<PolicyTree> trees;
  private final Engine engine;
  private final AttributeNames names;
  private final ListMultimap<AttributeName, AttributeKey> reads;
  private final Supplier<SetMultimap<AttributeName, String>> constants =
      Suppliers.memoize(this::findConstants);

  private final Supplier<SetMultimap<AttributeName, String>> caseless =
      Suppliers.memoize(this::findCaseless);

  /** A condition's meaning, and what its author should know. */
  public record Bound(Formula formula, List<ExpressionException> warnings) {}

  /** Those of any of some snapshots. The last one's engine reads the values. */
  public Terms(List<Snapshot> snapshots) {
    this.trees = snapshots.stream().map(Snapshot::tree).toList();
    this.engine = Iterables.getLast(snapshots).engine();
    Set<AttributeKey> keys = new LinkedHashSet<>();
    trees.forEach(tree -> keys.addAll(tree.root().reads().attributes()));
    keys.addAll(Selectors.keysIn(trees));
    this.reads = Multimaps.index(keys, AttributeKey::name);
    this.names = new AttributeNames(reads.keySet(), keys);
  }

  public static Terms of(Snapshot snapshot) {
    return new Terms(List.of(snapshot));
  }

  /**
   * Throws {@link ExpressionException} for an unknown attribute, or a value or test that does not
   * suit one.
   */
  public Bound bind(Condition condition) {
    return new Binder(this, condition.text()).bind(condition.clause());
  }

  public AttributeNames names() {
    return names;
  }

  public Engine engine() {
    return engine;
  }

  /** In the order of first use. */
  public Set<AttributeName> attributes() {
    return reads.keySet();
  }

  /** Every way in which the policies read an attribute. */
  public List<AttributeKey> reads(AttributeName attribute) {
    return reads.get(attribute);
  }

  /**
   * What an attribute's plain name stands for, once for each datatype: with its Issuer if the
   * policies read it with that one only.
   */
  public List<AttributeKey> keys(AttributeName attribute) {
    return Multimaps.index(reads.get(attribute), AttributeKey::datatype).asMap().values().stream()
        .map(
            ways ->
                ways.size() == 1 ? Iterables.get(ways, 0) : Iterables.get(ways, 0).withoutIssuer())
        .toList();
  }

  /**
   * What a name stands for; all are of one attribute. Throws {@link ExpressionException} if that is
   * none, or several.
   */
  public List<AttributeKey> named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new ExpressionException(
                    "no policy reads an attribute "
                        + name
                        + Spelling.nearest(name, attributes().stream().map(names::of).toList())
                            .map(near -> "; did you mean " + Condition.word(near) + "?")
                            .orElse("")));
  }

  /** Like {@link #named}, but empty for a name that no policy reads. */
  public Optional<List<AttributeKey>> find(String name) {
    List<AttributeName> found =
        attributes().stream().filter(each -> names.of(each).equals(name)).toList();
    if (found.isEmpty()) {
      found =
          attributes().stream().filter(each -> AttributeNames.forms(each).contains(name)).toList();
    }
    if (found.size() > 1) {
      throw new ExpressionException(
          "several attributes are called "
              + name
              + "; write one of "
              + Words.some(found.stream().map(each -> Condition.word(names.of(each))).toList(), 6));
    }
    return found.stream()
        .findFirst()
        .map(this::keys)
        .or(
            () ->
                reads.values().stream()
                    .filter(key -> names.of(key).equals(name))
                    .findFirst()
                    .map(List::of))
        .or(() -> pinned(name));
  }

  /**
   * A name with its datatype stands for one way to read the attribute, whatever other ways there
   * are.
   */
  private Optional<List<AttributeKey>> pinned(String name) {
    Matcher parts = PINNED.matcher(name);
    return parts.matches()
        ? find(parts.group(1))
            .flatMap(
                keys ->
                    reads(keys.get(0).name()).stream()
                        .filter(
                            key ->
                                Xacml.shortName(key.datatype()).equals(parts.group(2))
                                    && Objects.equals(key.issuer(), parts.group(3)))
                        .findFirst())
            .map(List::of)
        : Optional.empty();
  }

  /** The constants that the policies test an attribute against, in the order of first use. */
  public Set<String> values(AttributeName attribute) {
    return constants.get().get(attribute);
  }

  /** Whether some test of the policies looks for this value, be it in any case. */
  public boolean mentions(AttributeName attribute, String value) {
    return values(attribute).contains(value)
        || caseless.get().containsEntry(attribute, Values.fold(value));
  }

  /**
   * A value that the policies mention, if they do not mention this one and it looks like a slip for
   * that.
   */
  Optional<String> near(AttributeName attribute, String value) {
    return mentions(attribute, value)
        ? Optional.empty()
        : values(attribute).stream()
            .filter(
                each ->
                    Xacml.shortName(each).equalsIgnoreCase(value)
                        || Spelling.distance(each, value) <= Math.min(2, value.length() / 2))
            .min(Comparator.comparingInt(each -> Spelling.distance(each, value)));
  }

  /**
   * Reads a value as a request's would be. Throws {@link ExpressionException} if it is not of the
   * attribute's datatype.
   */
  public AttributeValue value(AttributeKey attribute, String text) {
    String type = Xacml.shortName(attribute.datatype());
    return engine
        .value(attribute.datatype(), text)
        .filter(value -> Xml.canHold(text) && isWhatWasWritten(value, text))
        .orElseThrow(
            () ->
                new ExpressionException(
                    "the policies read %s as %s, and %s is not one%s"
                        .formatted(
                            names.of(attribute.name()),
                            (type.matches("[ai].*") ? "an " : "a ") + type,
                            Values.quote(text),
                            Values.isStandard(attribute.datatype())
                                ? "; write one like " + PlainSamples.nth(attribute.datatype(), 1)
                                : "")));
  }

  /** Like {@link #value}, for one that a condition can have. */
  AttributeValue constant(AttributeKey attribute, String text) {
    AttributeValue value = value(attribute, text);
    if (!Calendars.isOrdinary(value)) {
      throw new ExpressionException(
          "a condition cannot have a leap second, a year before 2 or after 9999, or a duration of"
              + " seven digits");
    }
    return value;
  }

  /** Throws {@link ExpressionException} unless conditions can test an attribute. */
  public static List<AttributeKey> testable(List<AttributeKey> attribute) {
    for (AttributeKey key : attribute) {
      if (!Values.isStandard(key.datatype())) {
        throw new ExpressionException(
            "only attributes of the standard datatypes can be asked about, and %s has the datatype %s"
                .formatted(key.name().id(), key.datatype()));
      }
    }
    return attribute;
  }

  /** The engine takes some texts for another value than they name. */
  private static boolean isWhatWasWritten(AttributeValue value, String text) {
    if (value instanceof BooleanValue) {
      return text.strip().matches("true|false|0|1");
    }
    return !(value instanceof IntegerValue)
        || (text.strip().matches("[-+]?\\d+")
            && Values.key(value).equals(new BigInteger(text.strip())));
  }

  private Stream<Formula> leaves() {
    return trees.stream()
        .flatMap(tree -> tree.parents().stream())
        .flatMap(parent -> parent.leaves().stream())
        .distinct();
  }

  private SetMultimap<AttributeName, String> findCaseless() {
    ImmutableSetMultimap.Builder<AttributeName, String> found = ImmutableSetMultimap.builder();
    leaves()
        .forEach(
            leaf -> {
              if (leaf instanceof Formula.Compare compare
                  && compare.test() instanceof ValueTest.Text text
                  && text.relation() == ValueTest.Text.Relation.EQUALS_IGNORING_CASE) {
                found.put(compare.attribute().name(), Values.fold(text.text()));
              }
            });
    return found.build();
  }

  private SetMultimap<AttributeName, String> findConstants() {
    ImmutableSetMultimap.Builder<AttributeName, String> found = ImmutableSetMultimap.builder();
    leaves()
        .forEach(
            leaf -> {
              if (leaf instanceof Formula.Compare compare) {
                found.putAll(compare.attribute().name(), constants(compare.test()));
              } else if (leaf instanceof Formula.Opaque test) {
                Stream.concat(
                        test.reads().stream().map(AttributeKey::name),
                        test.xpaths().stream().flatMap(use -> use.attribute().stream()))
                    .forEach(
                        name ->
                            test.constants().stream()
                                .filter(
                                    constant ->
                                        reads(name).stream()
                                            .anyMatch(
                                                key ->
                                                    key.datatype().equals(constant.getDataType())))
                                .forEach(constant -> found.put(name, Xacml.text(constant))));
              }
            });
    return found.build();
  }

  private static List<String> constants(ValueTest test) {
    if (test instanceof ValueTest.OneOf set) {
      return set.byKey().values().stream().map(Values::text).toList();
    }
    if (test instanceof ValueTest.Comparison comparison) {
      return List.of(Values.text(comparison.bound()));
    }
    return test instanceof ValueTest.Text text ? List.of(text.text()) : List.of();
  }
}
