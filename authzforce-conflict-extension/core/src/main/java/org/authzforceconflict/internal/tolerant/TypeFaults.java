package org.authzforceconflict.internal.tolerant;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlElement;
import org.ow2.authzforce.core.pdp.api.func.FirstOrderFunction;
import org.ow2.authzforce.core.pdp.api.value.StringValue;

/**
 * Finds the element for which the engine has refused a rule or policy, and says what is wrong with
 * it. It never refuses anything itself.
 */
final class TypeFaults {
  private static final Pattern ANY_NUMBER_OF_ARGUMENTS =
      Pattern.compile("and|or|n-of|(integer|double)-(add|multiply)|.*-(bag|union|concatenate)");

  private static final Pattern HIGHER_ORDER = Pattern.compile("(any|all)-of(-any|-all)?|map");

  private final Path file;
  private final Map<String, XmlElement> variables = new HashMap<>();
  private final List<Problem> found = new ArrayList<>();

  private TypeFaults(Path file) {
    this.file = file;
  }

  /** The first fault in the rule, or in the policy's own parts, that starts on a line. */
  static Optional<Problem> at(Location location, XmlElement root) {
    TypeFaults faults = new TypeFaults(location.file());
    faults.visit(root, location.line(), false);
    return faults.found.stream().findFirst();
  }

  private void visit(XmlElement element, int line, boolean within) {
    boolean owner = element.isPolicy() || element.name.equals("Rule");
    boolean wanted = owner ? element.line == line : within;
    if (element.isPolicy()) {
      variables.clear();
    }
    if (!element.name.equals("AttributeValue")) {
      element.children().forEach(child -> visit(child, line, wanted));
    }
    if (wanted) {
      check(element);
    }
    String variable = Strings.nullToEmpty(element.attribute("VariableId"));
    if (element.name.equals("VariableDefinition")
        && variables.put(variable, Iterables.getLast(element.children(), element)) != null
        && wanted) {
      add(element, "the variable " + variable + " is defined twice");
    }
    XmlElement definition =
        element.name.equals("VariableReference") ? variables.get(variable) : null;
    if (definition != null) {
      // From here on it stands for its definition, so that its type can be told.
      element.name = definition.name;
      element.attributes.putAll(definition.attributes);
      element.content.addAll(definition.content);
    }
  }

  private void check(XmlElement element) {
    String datatype = Strings.nullToEmpty(element.attribute("DataType"));
    if (element.name.equals("AttributeValue")
        && Values.isStandard(datatype)
        && (!element.children().isEmpty() || !Signatures.isValue(datatype, element.text()))) {
      add(
          element,
          (element.children().isEmpty()
                  ? Values.quote(Ascii.truncate(element.text(), 60, "..."))
                  : "markup")
              + " is no valid "
              + Xacml.shortName(datatype));
    }
    if (element.name.equals("VariableReference")
        && !variables.containsKey(element.attribute("VariableId"))) {
      add(
          element,
          "the variable " + element.attribute("VariableId") + " is not defined before this point");
    }
    if (element.name.equals("Condition")) {
      element.children().stream()
          .flatMap(child -> Signatures.typeOf(child).stream())
          .filter(type -> !type.equals(new Signatures.Type(Xacml.BOOLEAN, false)))
          .forEach(
              type -> add(element, "a Condition must give true or false, and this gives " + type));
    }
    String function = Xacml.shortName(Strings.nullToEmpty(element.attribute("FunctionId")));
    if (element.name.equals("Apply") && HIGHER_ORDER.matcher(function).matches()) {
      checkHigherOrder(element, function);
    }
    Signatures.call(element).ifPresent(call -> check(element, call));
  }

  private void checkHigherOrder(XmlElement element, String name) {
    List<XmlElement> arguments =
        element.children().stream().filter(child -> !child.name.equals("Description")).toList();
    if (arguments.isEmpty() || !arguments.get(0).name.equals("Function")) {
      add(element, "the first argument of " + name + " must be a Function");
      return;
    }
    List<Signatures.Type> types =
        arguments.stream().flatMap(each -> Signatures.typeOf(each).stream()).toList();
    long bags = types.stream().filter(Signatures.Type::bag).count();
    int needed = name.matches("any-of|all-of|map") ? 1 : 2;
    if (types.size() == arguments.size() - 1 && bags != needed && !name.equals("any-of-any")) {
      add(
          element,
          "%s takes %s, and is given %d".formatted(name, Words.count(needed, "bag"), bags));
    }
  }

  private void check(XmlElement element, Signatures.Call call) {
    String name = Xacml.shortName(call.functionId());
    FirstOrderFunction<?> function = Signatures.function(call.functionId()).orElseThrow();
    int parameters = function.getParameterTypes().size();
    if (parameters != call.arguments().size() && !ANY_NUMBER_OF_ARGUMENTS.matcher(name).matches()) {
      add(
          element,
          "%s takes %s, and is given %d"
              .formatted(name, Words.count(parameters, "argument"), call.arguments().size()));
      return;
    }
    if (call.arguments().size() < 2 && name.matches(".*-(add|multiply|union|concatenate)")) {
      add(element, name + " takes at least 2 arguments, and is given " + call.arguments().size());
    }
    for (int i = 0; i < call.arguments().size(); i++) {
      if (!call.fits(i)) {
        Signatures.Type wanted = Signatures.parameter(call.functionId(), i).orElseThrow();
        Signatures.Type given = Signatures.typeOf(call.arguments().get(i)).orElseThrow();
        add(
            call.arguments().get(i),
            "argument %d of %s must be %s, and is %s%s"
                .formatted(
                    i + 1,
                    name,
                    call.overBags()
                        ? "of the datatype " + Xacml.shortName(wanted.datatype())
                        : wanted,
                    call.overBags() ? "of " + Xacml.shortName(given.datatype()) : given,
                    given.bag() && given.datatype().equals(wanted.datatype())
                        ? "; put " + Xacml.shortName(given.datatype()) + "-one-and-only around it"
                        : ""));
      }
    }
    if (element.name.equals("Match") && !function.getReturnType().getId().equals(Xacml.BOOLEAN)) {
      add(element, name + " does not give true or false, so it cannot be used to match");
    }
    if (name.endsWith("-regexp-match") && call.arguments().get(0).name.equals("AttributeValue")) {
      try {
        var unused =
            new FunctionTest(
                FunctionTest.Kind.REGEX,
                call.functionId(),
                List.of(new StringValue(call.arguments().get(0).text())));
      } catch (IllegalArgumentException e) {
        add(
            call.arguments().get(0),
            Values.quote(Ascii.truncate(call.arguments().get(0).text(), 60, "..."))
                + " is no valid regular expression: "
                + Throwables.getRootCause(e).getMessage());
      }
    }
  }

  private void add(XmlElement element, String message) {
    found.add(new Problem(new Location(file, element.line), message));
  }
}
