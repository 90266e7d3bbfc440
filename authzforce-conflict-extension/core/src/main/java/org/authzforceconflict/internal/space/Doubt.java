package org.authzforceconflict.internal.space;

import com.google.common.collect.ImmutableList;
import java.util.List;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import org.authzforceconflict.internal.logic.AttributeKey;

/**
 * What an unknown variable stands for.
 *
 * @param text a phrase for people
 * @param reads the attributes that decide it
 * @param constants values worth trying for them
 */
public record Doubt(
    Kind kind, String text, List<AttributeKey> reads, List<AttributeValueType> constants) {
  /** Each kind has a phrase for each of its edges. */
  public enum Kind {
    TEST("%s is false", "%s is true", "%s fails"),
    /** An accident of the order in which the engine reads. Edge 0 is that it does not happen. */
    ACCIDENT("", "%s"),
    ALGORITHM("%s gives NotApplicable", "%s gives Permit", "%s gives Deny", "%s fails");

    private final ImmutableList<String> phrases;

    Kind(String... phrases) {
      this.phrases = ImmutableList.copyOf(phrases);
    }

    public int edges() {
      return phrases.size();
    }
  }

  public Doubt(Kind kind, String text) {
    this(kind, text, List.of(), List.of());
  }

  public String phrase(int edge) {
    return kind.phrases.get(edge).replace("%s", text);
  }
}
