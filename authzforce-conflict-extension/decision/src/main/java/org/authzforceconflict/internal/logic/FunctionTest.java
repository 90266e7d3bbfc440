package org.authzforceconflict.internal.logic;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.expression.ConstantExpression;
import org.ow2.authzforce.core.pdp.api.expression.Expression;
import org.ow2.authzforce.core.pdp.api.func.FirstOrderFunction;
import org.ow2.authzforce.core.pdp.api.func.FirstOrderFunctionCall;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.BooleanValue;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.StandardAttributeValueFactories;
import org.ow2.authzforce.core.pdp.api.value.Value;
import org.ow2.authzforce.core.pdp.impl.func.FunctionRegistry;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/** A test with rules too fine to write twice: it calls the engine's own function. */
public final class FunctionTest implements ValueTest {
  private static final FunctionRegistry FUNCTIONS =
      StandardFunction.getRegistry(false, StandardAttributeValueFactories.MEDIUM_INTEGER);

  /** The value is the first argument of {@code time-in-range} and the last of the others. */
  public enum Kind {
    REGEX,
    TIME_RANGE,
    X500_MATCH,
    RFC822_MATCH
  }

  private final Kind kind;
  private final String functionId;
  private final List<AttributeValue> constants;
  private final FirstOrderFunctionCall<?> call;

  private final @Nullable Rewritten source;

  /** What a regular expression stands for: a test of the value after it was changed in some way. */
  public record Rewritten(String change, ValueTest test) {}

  /**
   * Prepares the call.
   *
   * @throws IllegalArgumentException if the engine refuses the constants
   */
  public FunctionTest(Kind kind, String functionId, List<AttributeValue> constants) {
    this(kind, functionId, constants, null);
  }

  public FunctionTest(
      Kind kind, String functionId, List<AttributeValue> constants, @Nullable Rewritten source) {
    this.source = source;
    this.kind = kind;
    this.functionId = functionId;
    this.constants = List.copyOf(constants);
    FirstOrderFunction<?> function = (FirstOrderFunction<?>) FUNCTIONS.getFunction(functionId);
    List<? extends Datatype<?>> types = function.getParameterTypes();
    this.call =
        kind == Kind.TIME_RANGE
            ? function.newCall(List.of(), types.toArray(Datatype<?>[]::new))
            : function.newCall(List.of(constant(types.get(0), constants.get(0))), types.get(1));
  }

  private static <V extends Value> Expression<V> constant(Datatype<V> type, AttributeValue value) {
    return new ConstantExpression<>(type, type.cast(value)) {};
  }

  /** Whether a test is {@code time-in-range}, the one that can depend on the PDP's time zone. */
  public static boolean isTimeRange(ValueTest test) {
    return test instanceof FunctionTest function && function.kind == Kind.TIME_RANGE;
  }

  public Kind kind() {
    return kind;
  }

  /** Empty if a policy has it as it is. */
  public Optional<Rewritten> source() {
    return Optional.ofNullable(source);
  }

  public String functionId() {
    return functionId;
  }

  public List<AttributeValue> constants() {
    return constants;
  }

  /** The text of the first constant. */
  public String pattern() {
    return Values.text(constants.get(0));
  }

  @Override
  public Truth test(AttributeValue value) {
    try {
      Value result =
          kind == Kind.TIME_RANGE
              ? call.evaluate(null, Optional.empty(), value, constants.get(0), constants.get(1))
              : call.evaluate(null, Optional.empty(), value);
      return Truth.of(BooleanValue.TRUE.equals(result));
    } catch (IndeterminateEvaluationException | net.sf.saxon.trans.UncheckedXPathException e) {
      // The second is the matcher giving up on too much backtracking.
      return Truth.ERROR;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FunctionTest that
        && functionId.equals(that.functionId)
        && keys().equals(that.keys());
  }

  @Override
  public int hashCode() {
    return Objects.hash(functionId, keys());
  }

  private List<Object> keys() {
    return Lists.transform(constants, Values::key);
  }
}
