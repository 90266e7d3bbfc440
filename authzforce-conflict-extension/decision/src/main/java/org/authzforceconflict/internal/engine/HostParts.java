package org.authzforceconflict.internal.engine;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Equivalence;
import com.google.common.collect.MapMaker;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.AttributeFqns;
import org.ow2.authzforce.core.pdp.api.NamedAttributeProvider;
import org.ow2.authzforce.core.pdp.api.expression.ExpressionFactory;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactoryRegistry;
import org.ow2.authzforce.core.pdp.impl.CloseableNamedAttributeProviderRegistry;
import org.ow2.authzforce.core.pdp.impl.expression.DepthLimitingExpressionFactory;
import org.ow2.authzforce.core.pdp.impl.func.FunctionRegistry;
import org.slf4j.LoggerFactory;

/**
 * What a host's expression factory is made of, so that PDPs can share what is the same in all of
 * them. The factory shows these parts only to reflection. If that fails, its PDP shares nothing.
 *
 * <p>The engine makes a table of functions of about 90 KB for each PDP, and drops it after loading.
 * We keep the factory for later changes, and so would keep every table: more than all the rest of a
 * small domain.
 */
record HostParts(
    AttributeValueFactoryRegistry datatypes,
    Optional<CloseableNamedAttributeProviderRegistry> providers,
    boolean needsIssuers,
    FunctionRegistry functions,
    int maxVariableDepth) {
  private static final ConcurrentMap<List<Object>, FunctionRegistry> TABLES =
      new MapMaker().weakValues().makeMap();

  /** Reads the parts, and gives the factory the one table of all that have its functions. */
  @SuppressWarnings("unchecked") // The field's declared type.
  static Optional<HostParts> share(ExpressionFactory expressions) {
    try {
      AttributeValueFactoryRegistry datatypes =
          (AttributeValueFactoryRegistry) field("datatypeFactoryRegistry").get(expressions);
      Field table = field("functionRegistry");
      HostParts parts =
          new HostParts(
              datatypes,
              (Optional<CloseableNamedAttributeProviderRegistry>)
                  field("attributeProviderRegistry").get(expressions),
              field("issuerRequiredOnAttributeDesignators").getBoolean(expressions),
              shared((FunctionRegistry) table.get(expressions), datatypes),
              field("maxVariableReferenceDepth").getInt(expressions));
      table.set(expressions, parts.functions);
      return Optional.of(parts);
    } catch (ReflectiveOperationException | RuntimeException e) {
      LoggerFactory.getLogger(HostParts.class).debug("This PDP shares nothing with others", e);
      return Optional.empty();
    }
  }

  private static Field field(String name) throws NoSuchFieldException {
    Field field = DepthLimitingExpressionFactory.class.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  /** The factory of integers is the one thing that a standard function takes from its PDP. */
  private static FunctionRegistry shared(
      FunctionRegistry own, AttributeValueFactoryRegistry datatypes) {
    return TABLES.computeIfAbsent(
        List.of(
            Equivalence.identity().wrap(datatypes.getExtension(Xacml.INTEGER)),
            own.getNonGenericFunctions().stream()
                .collect(toMap(function -> function.getId(), Object::getClass)),
            own.getGenericFunctionFactories().stream()
                .collect(toMap(factory -> factory.getId(), Object::getClass))),
        unused -> own);
  }

  /** All of these parts but the attribute providers. */
  Object settings() {
    return List.of(
        datatypes.getExtensions().stream().map(each -> factoryOf(each.getId())).collect(toSet()),
        needsIssuers,
        Equivalence.identity().wrap(functions),
        maxVariableDepth);
  }

  /** All that a designator takes from its PDP; empty if an attribute provider may serve it. */
  Optional<Object> bearingOn(AttributeDesignatorType designator) {
    return !providersOf(providers, AttributeFqns.newInstance(designator)).isEmpty()
        ? Optional.empty()
        : Optional.of(List.of(factoryOf(designator.getDataType()), needsIssuers));
  }

  static List<NamedAttributeProvider> providersOf(
      Optional<CloseableNamedAttributeProviderRegistry> providers, AttributeFqn attribute) {
    return providers.map(all -> all.getProviders(attribute)).orElse(List.of());
  }

  /** By identity, since the engine's three factories of integers are equal. */
  private Object factoryOf(String datatype) {
    return Equivalence.identity().wrap(datatypes.getExtension(datatype));
  }
}
