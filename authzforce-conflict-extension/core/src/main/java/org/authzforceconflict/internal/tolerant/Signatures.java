package org.authzforceconflict.internal.tolerant;

import com.google.common.base.Strings;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlElement;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.func.FirstOrderFunction;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.StandardAttributeValueFactories;
import org.ow2.authzforce.core.pdp.impl.func.FunctionRegistry;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/** The types in a policy's expressions, as far as the standard functions tell them. */
final class Signatures {
  private static final FunctionRegistry FUNCTIONS =
      StandardFunction.getRegistry(false, StandardAttributeValueFactories.MEDIUM_INTEGER);

  /** One value of a datatype, or a bag of them. */
  record Type(String datatype, boolean bag) {
    static Type of(Datatype<?> type) {
      return new Type(
          type.getTypeParameter().<Datatype<?>>map(element -> element).orElse(type).getId(),
          type.getTypeParameter().isPresent());
    }

    @Override
    public String toString() {
      return bag ? "a bag of " + Xacml.shortName(datatype) : "one " + Xacml.shortName(datatype);
    }
  }

  /**
   * A standard function with the elements that it is applied to.
   *
   * @param overBags whether it is applied to each value of a bag, as in a Match or under any-of
   */
  record Call(String functionId, List<XmlElement> arguments, boolean overBags) {
    /** Whether an argument may be of the right type. */
    boolean fits(int position) {
      Type wanted = parameter(functionId, position).orElseThrow();
      return typeOf(arguments.get(position))
          .map(
              type -> type.datatype.equals(wanted.datatype) && (overBags || type.bag == wanted.bag))
          .orElse(true);
    }
  }

  private Signatures() {}

  static Optional<FirstOrderFunction<?>> function(@Nullable String id) {
    return id != null && FUNCTIONS.getFunction(id) instanceof FirstOrderFunction<?> function
        ? Optional.of(function)
        : Optional.empty();
  }

  /** The last parameter stands for any further ones. */
  static Optional<Type> parameter(String functionId, int position) {
    return function(functionId)
        .map(FirstOrderFunction::getParameterTypes)
        .map(types -> Type.of(types.get(Math.min(position, types.size() - 1))));
  }

  /** Empty unless the element is a Match or Apply of a standard function. */
  static Optional<Call> call(XmlElement element) {
    if (!element.name.equals("Match") && !element.name.equals("Apply")) {
      return Optional.empty();
    }
    List<XmlElement> arguments =
        element.children().stream().filter(child -> !child.name.equals("Description")).toList();
    boolean higherOrder =
        !arguments.isEmpty()
            && arguments.get(0).name.equals("Function")
            && Strings.nullToEmpty(element.attribute("FunctionId"))
                .startsWith(Xacml.NAMESPACE_PREFIX);
    boolean match = element.name.equals("Match");
    return function(
            (higherOrder ? arguments.get(0) : element).attribute(match ? "MatchId" : "FunctionId"))
        .map(
            function ->
                new Call(
                    function.getId(),
                    arguments.subList(higherOrder ? 1 : 0, arguments.size()),
                    match || higherOrder));
  }

  /** Empty if it cannot be told. */
  static Optional<Type> typeOf(XmlElement expression) {
    return expression.name.equals("Apply")
        ? function(expression.attribute("FunctionId"))
            .map(function -> Type.of(function.getReturnType()))
        : Optional.ofNullable(expression.attribute("DataType"))
            .map(datatype -> new Type(datatype, !expression.name.equals("AttributeValue")));
  }

  static boolean isValue(String datatype, String text) {
    try {
      Values.parse(datatype, text);
      return true;
    } catch (IllegalArgumentException refused) {
      return false;
    }
  }
}
