package org.authzforceconflict.internal.request;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlElement;

/** Turns the element tree of a XACML 1.x or 2.0 request into that of a 3.0 one. */
final class OldRequests {

  private OldRequests() {}

  static boolean isOne(XmlElement root) {
    return root.name.equals("Request")
        && root.namespace.matches(Pattern.quote(Xacml.NAMESPACE_PREFIX) + "[12]\\.0:context.*");
  }

  /** Subjects of one category are one subject, and several resources are several requests. */
  static XmlElement convert(Path file, XmlElement old) {
    XmlElement request =
        new XmlElement(Xacml.NAMESPACE, "Request", old.line)
            .set("ReturnPolicyIdList", "false")
            .set("CombinedDecision", "false");
    Map<String, XmlElement> byCategory = new HashMap<>();
    for (XmlElement section : old.children()) {
      if (!Xacml.OLD_CATEGORIES.containsKey(section.name)) {
        throw unexpected(file, section, "Subject, Resource, Action or Environment");
      }
      String category =
          requireNonNullElse(
                  section.attribute("SubjectCategory"),
                  requireNonNull(Xacml.OLD_CATEGORIES.get(section.name)))
              .trim();
      byCategory.remove(Xacml.RESOURCE);
      XmlElement attributes =
          byCategory.computeIfAbsent(
              category, unused -> request.add("Attributes").set("Category", category));
      for (XmlElement child : section.children()) {
        if (!child.name.equals("ResourceContent")) {
          attributes.content.add(attribute(file, child));
        } else if (child.children().size() > 1) {
          throw new InputException(
              new Location(file, child.line),
              "the engine takes only content with one element at its top; put one around these");
        } else if (!child.children().isEmpty()) {
          attributes.add("Content").content.add(child.children().get(0));
        }
      }
    }
    if (request.content.isEmpty()) {
      request.add("Attributes").set("Category", Xacml.SUBJECT); // The schema wants one.
    }
    return request;
  }

  private static XmlElement attribute(Path file, XmlElement old) {
    String id = old.attribute("AttributeId");
    String datatype = old.attribute("DataType");
    if (!old.name.equals("Attribute")
        || id == null
        || datatype == null
        || old.children().isEmpty()) {
      throw unexpected(
          file, old, "an Attribute with an AttributeId, a DataType and an AttributeValue");
    }
    XmlElement attribute =
        new XmlElement(Xacml.NAMESPACE, "Attribute", old.line)
            .set("AttributeId", id)
            .set("IncludeInResult", "false");
    Optional.ofNullable(old.attribute("Issuer"))
        .ifPresent(issuer -> attribute.set("Issuer", issuer));
    for (XmlElement value : old.children()) {
      if (!value.name.equals("AttributeValue")) {
        throw unexpected(file, value, "AttributeValue");
      }
      XmlElement converted =
          attribute
              .add("AttributeValue")
              .set("DataType", datatype.replace(Xacml.OLD_DURATIONS, Xacml.SCHEMA_TYPE));
      // As in an old policy, white space around any value but a string is dropped.
      converted.content.addAll(
          datatype.equals(Xacml.STRING) || !value.children().isEmpty()
              ? value.content
              : List.of(value.text().trim()));
    }
    return attribute;
  }

  private static InputException unexpected(Path file, XmlElement found, String expected) {
    return new InputException(
        new Location(file, found.line),
        "not a valid request: in place of this " + found.name + " there must be " + expected);
  }
}
