package org.authzforceconflict.internal.witness;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.Bags;
import org.ow2.authzforce.core.pdp.api.value.Datatype;

/** Some attributes of a request, as the engine holds them once it has read it. */
public final class AttributeBags {
  private AttributeBags() {}

  /**
   * A value with an Issuer is there without it too. It is empty if an attribute has two datatypes,
   * which the PDP refuses.
   */
  public static Optional<Map<AttributeFqn, AttributeBag<?>>> of(
      ListMultimap<AttributeKey, AttributeValue> sent, Engine engine) {
    ListMultimap<AttributeKey, AttributeValue> values = LinkedListMultimap.create();
    sent.forEach(
        (key, value) -> {
          values.put(key, value);
          if (key.issuer() != null) {
            values.put(key.withoutIssuer(), value);
          }
        });
    Map<AttributeFqn, AttributeBag<?>> bags = new HashMap<>();
    for (AttributeKey key : values.keySet()) {
      if (bags.put(key.fqn(), bag(engine.datatype(key.datatype()), values.get(key))) != null) {
        return Optional.empty();
      }
    }
    return Optional.of(bags);
  }

  private static <V extends AttributeValue> AttributeBag<V> bag(
      Datatype<V> datatype, List<AttributeValue> values) {
    return Bags.newAttributeBag(datatype, Lists.transform(values, datatype::cast));
  }
}
