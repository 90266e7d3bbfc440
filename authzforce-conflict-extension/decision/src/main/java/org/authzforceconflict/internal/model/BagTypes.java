package org.authzforceconflict.internal.model;

import com.google.common.collect.Iterables;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeSelectorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.FunctionType;
import org.authzforceconflict.internal.engine.Engine;
import org.ow2.authzforce.core.pdp.api.value.Datatype;

/**
 * Finds a bag that is given to a function of another datatype. The engine compiles that, and then
 * fails, or compares by the values' Java classes, so only it can say what such a call gives.
 */
public final class BagTypes {
  private final Engine engine;
  private final UnaryOperator<ExpressionType> resolve;
  private final IdentityHashMap<ApplyType, Boolean> known = new IdentityHashMap<>();

  /** {@code resolve} gives what a variable stands for. */
  public BagTypes(Engine engine, UnaryOperator<ExpressionType> resolve) {
    this.engine = engine;
    this.resolve = resolve;
  }

  /** Whether there is no such bag anywhere in an expression. */
  public boolean fit(ExpressionType expression) {
    if (!(resolve.apply(expression) instanceof ApplyType call)) {
      return true;
    }
    Boolean fits = known.get(call);
    if (fits == null) {
      List<ExpressionType> arguments = Variables.arguments(call);
      List<? extends Datatype<?>> parameters = engine.parameterTypes(call.getFunctionId());
      fits = true;
      for (int i = 0; fits && i < arguments.size(); i++) {
        fits =
            fit(arguments.get(i))
                && (parameters.isEmpty()
                    || fits(arguments.get(i), parameters.get(Math.min(i, parameters.size() - 1))));
      }
      known.put(call, fits);
    }
    return fits;
  }

  private boolean fits(ExpressionType argument, Datatype<?> parameter) {
    return parameter
        .getTypeParameter()
        .flatMap(wanted -> elementType(argument).map(wanted.getId()::equals))
        .orElse(true);
  }

  private Optional<String> elementType(ExpressionType bag) {
    ExpressionType given = resolve.apply(bag);
    if (given instanceof ApplyType call) {
      // The datatype of map is that of its function.
      return Iterables.getFirst(Variables.arguments(call), null) instanceof FunctionType function
          ? engine.returnType(function.getFunctionId()).map(Datatype::getId)
          : engine
              .returnType(call.getFunctionId())
              .flatMap(Datatype::getTypeParameter)
              .map(Datatype::getId);
    }
    return given instanceof AttributeDesignatorType designator
        ? Optional.of(designator.getDataType())
        : given instanceof AttributeSelectorType selector
            ? Optional.of(selector.getDataType())
            : Optional.empty();
  }
}
