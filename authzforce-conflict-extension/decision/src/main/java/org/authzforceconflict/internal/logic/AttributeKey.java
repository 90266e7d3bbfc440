package org.authzforceconflict.internal.logic;

import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.AttributeFqns;

/** One way to read an attribute. Without an issuer it reads the values of every issuer. */
public record AttributeKey(AttributeName name, String datatype, @Nullable String issuer) {
  public static AttributeKey of(AttributeDesignatorType designator) {
    return new AttributeKey(
        new AttributeName(designator.getCategory(), designator.getAttributeId()),
        designator.getDataType(),
        designator.getIssuer());
  }

  public AttributeKey withoutIssuer() {
    return issuer == null ? this : new AttributeKey(name, datatype, null);
  }

  public AttributeFqn fqn() {
    return AttributeFqns.newInstance(name.category(), Optional.ofNullable(issuer), name.id());
  }

  public AttributeDesignatorType designator(boolean mustBePresent) {
    return new AttributeDesignatorType(name.category(), name.id(), datatype, issuer, mustBePresent);
  }
}
