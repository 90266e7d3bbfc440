package org.authzforceconflict.internal.tables;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * The rows of one table, as parts of requests.
 *
 * @param columns the attributes that it has a column for
 */
public record Table(Kind kind, Path file, Set<AttributeName> columns, List<Row> rows) {
  /** What a table lists. */
  public enum Kind {
    SUBJECT(Xacml.SUBJECT),
    RESOURCE(Xacml.RESOURCE),
    ACTION(Xacml.ACTION),
    /** It has one row, without a name. */
    ENVIRONMENT(Xacml.ENVIRONMENT);

    private final String category;

    Kind(String category) {
      this.category = category;
    }

    boolean has(AttributeName attribute) {
      return attribute.selector() == null
          && (attribute.category().equals(category)
              || (this == SUBJECT && attribute.isOfSubject()));
    }

    /** Whether an attribute is of a category that has no table, so that any may have it. */
    static boolean isForAny(AttributeName attribute) {
      return attribute.selector() == null
          && Arrays.stream(values()).noneMatch(kind -> kind.has(attribute));
    }

    /** The standard attribute that names one. */
    AttributeName id() {
      return new AttributeName(
          category, Xacml.NAMESPACE_PREFIX + "1.0:%1$s:%1$s-id".formatted(this));
    }

    @Override
    public String toString() {
      return Words.id(this);
    }
  }

  /** One entry, with its attributes as the engine holds them. */
  public record Row(String name, Location location, Map<AttributeFqn, AttributeBag<?>> bags) {
    Collection<? extends AttributeValue> values(AttributeKey attribute) {
      AttributeBag<?> bag = bags.get(attribute.fqn());
      return bag == null || !bag.getElementDatatype().getId().equals(attribute.datatype())
          ? List.of()
          : bag.elements();
    }
  }

  /** Throws {@link InputException} with the row and column of each bad cell. */
  public static Table read(Kind kind, Path file, Terms terms, Consumer<Problem> warnings) {
    return new TableReader(kind, terms, warnings).read(file);
  }
}
