package org.authzforceconflict.internal.logic;

import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.AttributeFqns;

/** One way to read an attribute. Without an issuer it reads the values of every issuer. */
public record AttributeKey(AttributeName name, String datatype, @Nullable String issuer) {
  /**
   * A selector where a designator is expected, so that the same code recognises the tests of both.
   */
  @SuppressWarnings("serial") // It is never written out.
  private static final class StandIn extends AttributeDesignatorType {
    private final AttributeKey key;

    StandIn(AttributeKey key, boolean mustBePresent) {
      super(key.name.category(), key.name.id(), key.datatype, null, mustBePresent);
      this.key = key;
    }
  }

  public static AttributeKey of(AttributeDesignatorType designator) {
    return designator instanceof StandIn selector
        ? selector.key
        : new AttributeKey(
            new AttributeName(designator.getCategory(), designator.getAttributeId()),
            designator.getDataType(),
            designator.getIssuer());
  }

  public AttributeKey withoutIssuer() {
    return issuer == null ? this : new AttributeKey(name, datatype, null);
  }

  /** All that a request must get right, in words. */
  public String inFull() {
    return "%s, a %s in the category %s%s"
        .formatted(
            name.id(),
            Xacml.shortName(datatype),
            name.category(),
            issuer == null ? "" : ", from " + issuer)
        .replaceFirst(", a ([ai])", ", an $1");
  }

  public AttributeFqn fqn() {
    return AttributeFqns.newInstance(name.category(), Optional.ofNullable(issuer), name.id());
  }

  public AttributeDesignatorType designator(boolean mustBePresent) {
    return name.selector() != null
        ? new StandIn(this, mustBePresent)
        : new AttributeDesignatorType(name.category(), name.id(), datatype, issuer, mustBePresent);
  }
}
