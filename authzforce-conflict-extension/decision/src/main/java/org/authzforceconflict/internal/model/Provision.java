package org.authzforceconflict.internal.model;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.SetMultimap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;

/**
 * What attribute providers may be asked for by some policies.
 *
 * <p>A provider can read and write the whole context of a request, and the engine erases what it
 * reads in another way than the request has it. So what one test sees can depend on which providers
 * were asked before it, and skipping a child could change a decision.
 *
 * @param provided the attributes for which one may be asked
 * @param plain whether the PDP's owner vouches that its providers change nothing in the context
 * @param datatypes those in which the policies read each attribute, if that matters
 */
public record Provision(
    Set<AttributeFqn> provided, boolean plain, SetMultimap<AttributeFqn, String> datatypes) {
  public static final Provision NONE = new Provision(Set.of(), false, ImmutableSetMultimap.of());

  static Provision of(Reads reads, Engine engine) {
    Set<AttributeFqn> provided =
        reads.attributes().stream()
            .filter(engine::mayAskExtension)
            .map(AttributeKey::fqn)
            .collect(ImmutableSet.toImmutableSet());
    return provided.isEmpty()
        ? NONE
        : new Provision(
            provided,
            engine.hasPlainProviders(),
            reads.attributes().stream()
                .filter(unused -> engine.hasPlainProviders())
                .collect(
                    ImmutableSetMultimap.toImmutableSetMultimap(
                        AttributeKey::fqn, AttributeKey::datatype)));
  }

  public boolean isEmpty() {
    return provided.isEmpty();
  }

  /**
   * Whether a request that nothing has read yet can be decided in another order than the engine's.
   * It can if it leaves no provider to ask. With plain ones it can too, unless it has an attribute
   * in another datatype than it is read in: that read erases it for them.
   */
  public boolean allowsShortcuts(EvaluationContext request) {
    int present = 0;
    boolean mistyped = false;
    for (Iterator<Map.Entry<AttributeFqn, AttributeBag<?>>> all = request.getNamedAttributes();
        all.hasNext(); ) {
      Map.Entry<AttributeFqn, AttributeBag<?>> attribute = all.next();
      present += provided.contains(attribute.getKey()) ? 1 : 0;
      for (String datatype : datatypes.get(attribute.getKey())) {
        mistyped |= !datatype.equals(attribute.getValue().getElementDatatype().getId());
      }
    }
    return present == provided.size() || (plain && !mistyped);
  }
}
