package org.authzforceconflict.internal.tolerant;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.engine.AnyDatatype;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlElement;

/** Mends the faults in a XACML 3.0 element tree whose meaning is clear, with a warning for each. */
final class Mending {
  private final Path file;
  private final boolean converted;
  private final List<Problem> warnings;
  private final Set<String> said = new HashSet<>();
  private PolicyDocument.Form form;

  private Mending(Path file, boolean converted, List<Problem> warnings) {
    this.file = file;
    this.converted = converted;
    this.warnings = warnings;
    this.form = converted ? PolicyDocument.Form.CONVERTED : PolicyDocument.Form.AS_WRITTEN;
  }

  /** Returns how the tree now stands to its file. */
  static PolicyDocument.Form apply(
      Path file, XmlElement root, boolean converted, List<Problem> warnings) {
    Mending mending = new Mending(file, converted, warnings);
    Set<String> ids = new HashSet<>();
    root.forEach(
        element -> Optional.ofNullable(element.attribute(element.name + "Id")).ifPresent(ids::add));
    mending.renameTwins(root, HashMultiset.create(), ids);
    mending.mend(root, false);
    return mending.form;
  }

  private void mend(XmlElement element, boolean inAssignment) {
    if (!element.namespace.equals(Xacml.NAMESPACE)) {
      return;
    }
    if (element.isPolicy()
        && element.children().stream().noneMatch(child -> child.name.equals("Target"))) {
      addTarget(element);
    }
    if (LegacyIds.replace(
        element,
        message -> {
          if (!converted) {
            mended(element, message);
          }
        })) {
      form = PolicyDocument.Form.CONVERTED;
    }
    if (element.name.equals("AttributeValue")) {
      value(element, inAssignment);
      return;
    }
    StrayAttributes.remove(file, element).forEach(message -> mended(element, message));
    if (element.isPolicy() && element.attribute("Version") == null) {
      element.set("Version", "1.0");
      mended(element, element.name + " has no Version; read as 1.0");
    }

    if (element.name.endsWith("IdReference") && trim(element) && !converted) {
      mended(element, "white space around the id " + element.text() + " is ignored");
    }
    element
        .children()
        .forEach(child -> mend(child, element.name.equals("AttributeAssignmentExpression")));
    Signatures.call(element).ifPresent(this::constants);
    if (element.name.equals("AttributeDesignator")) {
      standardAttribute(element);
    }
  }

  private void addTarget(XmlElement policy) {
    int place =
        Iterables.indexOf(
            policy.content,
            item ->
                item instanceof XmlElement child
                    && !child.name.matches("Description|PolicyIssuer|\\w+Defaults"));
    policy.content.add(
        place < 0 ? policy.content.size() : place,
        new XmlElement(Xacml.NAMESPACE, "Target", policy.line));
    mended(
        policy, policy.name + " has no Target; read as an empty one, which matches every request");
    form = PolicyDocument.Form.CONVERTED;
  }

  /**
   * A constant takes the datatype that its function needs, if the attributes have that one and its
   * text means the same there.
   */
  private void constants(Signatures.Call call) {
    List<Integer> misfits =
        IntStream.range(0, call.arguments().size())
            .filter(position -> !call.fits(position))
            .boxed()
            .toList();
    if (misfits.size() == call.arguments().size()
        || !misfits.stream().allMatch(position -> isHarmless(call, position))) {
      return;
    }
    for (int position : misfits) {
      XmlElement value = call.arguments().get(position);
      String wanted = Signatures.parameter(call.functionId(), position).orElseThrow().datatype();
      mended(
          value,
          "%s takes %s where this has %s; the constant is read as that"
              .formatted(
                  Xacml.shortName(call.functionId()),
                  Xacml.shortName(wanted),
                  Xacml.shortName(requireNonNull(value.attribute("DataType")))));
      value.set("DataType", wanted);
    }
  }

  private static boolean isHarmless(Signatures.Call call, int position) {
    XmlElement value = call.arguments().get(position);
    Signatures.Type wanted = Signatures.parameter(call.functionId(), position).orElseThrow();
    String given = Strings.nullToEmpty(value.attribute("DataType"));
    return value.name.equals("AttributeValue")
        && !wanted.bag()
        && value.children().isEmpty()
        && (Values.isText(given)
            || (given.equals(Xacml.INTEGER) && wanted.datatype().equals(Xacml.DOUBLE)))
        && value.text().equals(value.text().trim())
        && Signatures.isValue(wanted.datatype(), value.text());
  }

  private void standardAttribute(XmlElement designator) {
    String id = Strings.nullToEmpty(designator.attribute("AttributeId"));
    if (id.startsWith(Xacml.NAMESPACE_PREFIX)
        && designator.attribute("Category") != null
        && designator.attribute("DataType") != null) {
      AttributeKey key =
          new AttributeKey(
              new AttributeName(requireNonNull(designator.attribute("Category")), id),
              requireNonNull(designator.attribute("DataType")),
              designator.attribute("Issuer"));
      AnyDatatype.expected(key)
          .ifPresent(
              datatype ->
                  warn(
                      designator,
                      "%s is read as %s, and the standard makes it %s; it is analysed as written, but a PDP will refuse it"
                          .formatted(
                              id, Xacml.shortName(key.datatype()), Xacml.shortName(datatype))));
    }
  }

  /**
   * Numbers a rule that has a sibling's id, and an inline policy that has the id of another in its
   * file. Nothing can refer to either, unless it is a FIA expression.
   */
  private void renameTwins(XmlElement parent, Multiset<List<String>> policies, Set<String> taken) {
    boolean named =
        parent.attributes.containsValue(Xacml.FIA_FOR_RULES)
            || parent.attributes.containsValue(Xacml.FIA_FOR_POLICIES);
    Multiset<List<String>> rules = HashMultiset.create();
    for (XmlElement child : parent.children()) {
      String id =
          child.isPolicy() || child.name.equals("Rule") ? child.attribute(child.name + "Id") : null;
      if (id == null) {
        continue;
      }
      int earlier =
          (child.isPolicy() ? policies : rules)
              .add(
                  List.of(
                      child.name,
                      id,
                      Objects.requireNonNullElse(child.attribute("Version"), "1.0")),
                  1);
      if (earlier > 0 && !named) {
        String free =
            IntStream.iterate(earlier + 1, n -> n + 1)
                .mapToObj(n -> id + "-" + n)
                .filter(taken::add)
                .findFirst()
                .orElseThrow();
        child.set(child.name + "Id", free);
        mended(
            child,
            id.isBlank()
                ? "another "
                    + child.name
                    + " has an empty id too; they are told apart by their lines"
                : "another " + child.name + " has the id " + id + "; this one is called " + free);
      }
      if (child.isPolicy()) {
        renameTwins(child, policies, taken);
      }
    }
  }

  private void value(XmlElement value, boolean assigned) {
    String datatype = Strings.nullToEmpty(value.attribute("DataType"));
    if (assigned && datatype.equals(Xacml.STRING) && !value.children().isEmpty()) {
      value.setText(value.markup());
      mended(value, "an obligation's string holds markup; it is read as text");
    }
    // XML Schema drops white space around all its types but string. What the engine makes of a 3.0
    // URI stands.
    boolean collapses =
        datatype.startsWith(Xacml.SCHEMA_TYPE)
            && !datatype.equals(Xacml.STRING)
            && (converted || !datatype.equals(Xacml.ANY_URI));
    if (collapses && trim(value) && !converted) {
      mended(
          value,
          "white space around the "
              + Xacml.shortName(datatype)
              + " "
              + value.text()
              + " is ignored");
    }
    if (datatype.equals(Xacml.INTEGER)
        && value.text().matches("[+-]?\\d{10,99}")
        && new BigInteger(value.text()).bitLength() >= Integer.SIZE) {
      warnings.add(
          new Problem(
              new Location(file, value.line),
              value.text()
                  + " does not fit the engine's 32-bit integers; set maxIntegerValue in pdp.xml,"
                  + " and name that file with --pdp"));
    }
  }

  private static boolean trim(XmlElement element) {
    String text = element.text();
    boolean padded = element.children().isEmpty() && !text.equals(text.trim());
    if (padded) {
      element.setText(text.trim());
    }
    return padded;
  }

  /** The same fault is reported once in a file. */
  private void mended(XmlElement element, String message) {
    form = form == PolicyDocument.Form.AS_WRITTEN ? PolicyDocument.Form.MENDED : form;
    warn(element, message);
  }

  private void warn(XmlElement element, String message) {
    if (said.add(message)) {
      warnings.add(new Problem(new Location(file, element.line), message));
    }
  }
}
