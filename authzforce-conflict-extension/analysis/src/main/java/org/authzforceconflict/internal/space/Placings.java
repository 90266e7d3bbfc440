package org.authzforceconflict.internal.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.FunctionType;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.internal.geometry.GeometryFunctions;
import org.authzforceconflict.internal.geometry.Shape;
import org.authzforceconflict.internal.geometry.Topology;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.source.Xacml;

/** Recognises the calls that test an attribute's geometry against a constant one. */
record Placings(Operands operands) {
  Optional<Meaning> of(ApplyType call) {
    List<ExpressionType> arguments = Operands.of(call);
    String name = operands.name(call);
    if (arguments.size() == 3
        && arguments.get(0) instanceof FunctionType function
        && name.matches("any-of|all-of|any-of-any")) {
      return of(function.getFunctionId(), arguments.subList(1, 3), false, name.equals("all-of"));
    }
    return arguments.size() == 2
        ? of(call.getFunctionId(), arguments, true, false)
        : Optional.empty();
  }

  private Optional<Meaning> of(
      String functionId, List<ExpressionType> arguments, boolean lone, boolean all) {
    Topology written =
        Topology.withId(functionId)
            .filter(each -> operands.engine().returnType(functionId).isPresent())
            .orElse(null);
    for (int at = 0; written != null && at < 2; at++) {
      Optional<Operands.Read> read =
          operands
              .read(arguments.get(at))
              .filter(
                  each ->
                      each.lone() == lone
                          && each.key().datatype().equals(GeoXacml.GEOMETRY)
                          && each.key().issuer() == null);
      Optional<Shape> zone = zone(arguments.get(1 - at));
      if (read.isPresent() && zone.isPresent()) {
        Topology topology = at == 0 ? written : written.swapped();
        boolean apart = topology == Topology.DISJOINT;
        return Optional.of(
            meaning(
                read.get(),
                new Placing(
                    read.get().key(), apart ? Topology.INTERSECTS : topology, zone.get(), !apart),
                all,
                isOurs(functionId)));
      }
    }
    return Optional.empty();
  }

  private boolean isOurs(String functionId) {
    return operands.engine().expressions().getFunction(functionId).getValue().orElseThrow()
        instanceof GeometryFunctions.Relating;
  }

  private static Optional<Shape> zone(ExpressionType argument) {
    try {
      return argument instanceof AttributeValueType value
              && value.getDataType().equals(GeoXacml.GEOMETRY)
              && value.getContent().size() == 1
          ? Optional.of(Shape.parse(Xacml.text(value), value.getOtherAttributes()))
              .filter(zone -> zone.settings().isEmpty() && !zone.geometry().isEmpty())
          : Optional.empty();
    } catch (IllegalArgumentException onlyAHostReadsIt) {
      return Optional.empty();
    }
  }

  private static Meaning meaning(Operands.Read read, Placing placing, boolean all, boolean ours) {
    List<Meaning.Case> cases =
        new ArrayList<>(List.of(new Meaning.Case(read.fails(), Truth.ERROR)));
    // The engine goes through the values until one decides the matter or fails.
    Placing decides = read.lone() ? placing.test() : all ? placing.negated() : placing;
    Truth decided = Truth.of(decides.equals(placing));
    List<Meaning.Step> steps = new ArrayList<>(List.of(new Meaning.Step(decides, decided)));
    if (ours) {
      steps.add(new Meaning.Step(new Placing.OtherSystem(read.key()), Truth.ERROR));
    } else {
      cases.add(new Meaning.Case(read.isEmpty(), decided.not()));
    }
    return Meaning.mayFail(cases, steps, decided.not());
  }
}
