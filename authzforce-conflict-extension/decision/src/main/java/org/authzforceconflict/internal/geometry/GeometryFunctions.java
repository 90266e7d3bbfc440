package org.authzforceconflict.internal.geometry;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.expression.Expression;
import org.ow2.authzforce.core.pdp.api.func.BaseFirstOrderFunctionCall;
import org.ow2.authzforce.core.pdp.api.func.FirstOrderBagFunctions;
import org.ow2.authzforce.core.pdp.api.func.FirstOrderFunctionCall;
import org.ow2.authzforce.core.pdp.api.func.SingleParameterTypedFirstOrderFunction;
import org.ow2.authzforce.core.pdp.api.value.Bag;
import org.ow2.authzforce.core.pdp.api.value.BooleanValue;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;
import org.ow2.authzforce.xacml.identifiers.XacmlStatusCode;

/** The functions, each a class because AuthzForce finds extensions as services. */
public final class GeometryFunctions {
  /** Their ids. */
  public static final ImmutableList<String> IDS =
      Stream.concat(
              Arrays.stream(Topology.values()).map(Topology::functionId),
              Stream.of(GeoXacml.ONE_AND_ONLY, GeoXacml.BAG_SIZE, GeoXacml.FUNCTION + "-bag"))
          .collect(ImmutableList.toImmutableList());

  private GeometryFunctions() {}

  /** A topological test. It fails on two geometries in different coordinate systems. */
  public abstract static class Relating
      extends SingleParameterTypedFirstOrderFunction<BooleanValue, GeometryValue> {
    private final Topology topology;

    private Relating(Topology topology) {
      super(
          Standby.id(topology.functionId()),
          StandardDatatypes.BOOLEAN,
          false,
          List.of(GeometryValue.TYPE, GeometryValue.TYPE));
      this.topology = topology;
    }

    @Override
    public FirstOrderFunctionCall<BooleanValue> newCall(
        List<Expression<?>> arguments, Datatype<?>... remaining) {
      return new BaseFirstOrderFunctionCall.EagerSinglePrimitiveTypeEval<>(
          functionSignature, arguments, remaining) {
        @Override
        protected BooleanValue evaluate(Deque<GeometryValue> values)
            throws IndeterminateEvaluationException {
          Shape first = values.getFirst().getUnderlyingValue();
          Shape second = values.getLast().getUnderlyingValue();
          if (!first.isComparableTo(second)) {
            throw failure(getId(), "the geometries differ in their coordinate system or precision");
          }
          return BooleanValue.valueOf(topology.holds(first.geometry(), second.geometry()));
        }
      };
    }
  }

  /** {@code geometry-intersects}. */
  public static final class Intersects extends Relating {
    public Intersects() {
      super(Topology.INTERSECTS);
    }
  }

  /** {@code geometry-disjoint}. */
  public static final class Disjoint extends Relating {
    public Disjoint() {
      super(Topology.DISJOINT);
    }
  }

  /** {@code geometry-within}. */
  public static final class Within extends Relating {
    public Within() {
      super(Topology.WITHIN);
    }
  }

  /** {@code geometry-contains}. */
  public static final class Contains extends Relating {
    public Contains() {
      super(Topology.CONTAINS);
    }
  }

  /**
   * {@code geometry-bag-one-and-only}. The engine's own class for this would give it another id.
   */
  public static final class OneAndOnly
      extends SingleParameterTypedFirstOrderFunction<GeometryValue, Bag<GeometryValue>> {
    public OneAndOnly() {
      super(
          Standby.id(GeoXacml.ONE_AND_ONLY),
          GeometryValue.TYPE,
          false,
          List.of(GeometryValue.TYPE.getBagDatatype()));
    }

    @Override
    public FirstOrderFunctionCall<GeometryValue> newCall(
        List<Expression<?>> arguments, Datatype<?>... remaining) {
      return new BaseFirstOrderFunctionCall.EagerBagEval<>(functionSignature, arguments) {
        @Override
        protected GeometryValue evaluate(Bag<GeometryValue>[] bags)
            throws IndeterminateEvaluationException {
          if (bags[0].size() != 1) {
            throw failure(getId(), "there are " + bags[0].size() + " geometries, not one");
          }
          return bags[0].getSingleElement();
        }
      };
    }
  }

  /** {@code geometry-bag-size}. */
  public static final class BagSize extends FirstOrderBagFunctions.BagSize<GeometryValue> {
    public BagSize() {
      super(GeometryValue.TYPE.getBagDatatype());
    }
  }

  /** {@code geometry-bag}. */
  public static final class ToBag extends FirstOrderBagFunctions.PrimitiveToBag<GeometryValue> {
    public ToBag() {
      super(GeometryValue.TYPE, GeometryValue.TYPE.getBagDatatype());
    }
  }

  private static IndeterminateEvaluationException failure(String function, String cause) {
    return new IndeterminateEvaluationException(
        Xacml.shortName(function) + ": " + cause, XacmlStatusCode.PROCESSING_ERROR.value());
  }
}
