package org.authzforceconflict.internal.model;

import com.google.common.base.Ascii;
import com.google.common.collect.Maps;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import jakarta.xml.bind.JAXBElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeSelectorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.FunctionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.VariableDefinition;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.VariableReferenceType;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.logic.XPathUse;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.XPathPrefixes;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;

/**
 * The variables of the policy being translated, and what its expressions look like with them
 * written out.
 */
final class Variables {
  private static final int TEXT_LENGTH = 160;

  private final Map<String, Definition> byId = new HashMap<>();
  private final Map<String, String> namespaces;

  private final XPathScope scope;
  private boolean pastVariable;

  /**
   * @param inherited the version that a set above names. If one does, the engine forgets the
   *     document's namespaces at the item after the first variable, or if the versions differ.
   */
  record XPathScope(@Nullable String version, @Nullable String inherited) {}

  private record Definition(
      ExpressionType expression,
      @Nullable ExpressionType inlined,
      HashCode digest,
      Reads reads,
      int depth) {}

  Variables(Map<String, String> namespaces, XPathScope scope) {
    this.scope = scope;
    this.namespaces = namespaces;
  }

  /** Notes that the next variable, rule or parameter of the policy begins. */
  void nextItem() {
    pastVariable = !byId.isEmpty();
  }

  /** Adds a variable, and returns what it reads. */
  Reads define(VariableDefinition variable) {
    ExpressionType expression = variable.getExpression().getValue();
    Reads.Builder found = new Reads.Builder();
    int depth = scan(expression, found);
    if (depth > Limits.VARIABLE_DEPTH) {
      throw new IllegalArgumentException(
          "the variable %s is nested more than %d deep, counting the variables that it uses"
              .formatted(variable.getVariableId(), Limits.VARIABLE_DEPTH));
    }
    Definition definition =
        new Definition(
            resolve(expression), inline(expression), digest(expression), found.build(), depth);
    byId.putIfAbsent(variable.getVariableId(), definition);
    return definition.reads;
  }

  /** The definition, for a reference to a known variable; otherwise the expression itself. */
  ExpressionType resolve(ExpressionType expression) {
    Definition definition = definition(expression);
    return definition == null ? expression : definition.expression;
  }

  private @Nullable Definition definition(ExpressionType expression) {
    return expression instanceof VariableReferenceType reference
        ? byId.get(reference.getVariableId())
        : null;
  }

  /**
   * Notes what an expression reads, checks its regular expressions' size, and returns its depth.
   */
  int scan(ExpressionType expression, Reads.Builder found) {
    Definition definition = definition(expression);
    if (definition != null) {
      found.add(definition.reads);
      return definition.depth + 1;
    }
    if (expression instanceof AttributeDesignatorType designator) {
      found.attributes.add(AttributeKey.of(designator));
    }
    if (isXPath(expression)) {
      found.xpaths.add(use(expression));
      if (expression instanceof AttributeSelectorType selector
          && selector.getContextSelectorId() != null) {
        found.attributes.add(
            new AttributeKey(
                new AttributeName(selector.getCategory(), selector.getContextSelectorId()),
                StandardDatatypes.XPATH.getId(),
                null));
      }
      if (path(expression).contains("$")) {
        new TreeMap<>(byId).values().forEach(variable -> found.add(variable.reads));
      }
    }
    if (!(expression instanceof ApplyType apply)) {
      return 1;
    }
    boolean takesOne =
        apply.getFunctionId().endsWith("-one-and-only")
            || apply.getFunctionId().endsWith("-bag-size");
    List<ExpressionType> arguments = arguments(apply);
    checkRegex(apply.getFunctionId(), arguments);
    int depth = 0;
    for (ExpressionType argument : arguments) {
      depth = Math.max(depth, scan(argument, found));
      if (!takesOne && resolve(argument) instanceof AttributeDesignatorType bag) {
        found.bags.add(AttributeKey.of(bag).name());
      }
      if (!takesOne && resolve(argument) instanceof AttributeSelectorType selector) {
        asAttribute(selector).ifPresent(bag -> found.bags.add(bag.name()));
      }
    }
    return depth + 1;
  }

  /** A selector as the attribute that the analysis may take it for. */
  Optional<AttributeKey> asAttribute(AttributeSelectorType selector) {
    return use(selector)
        .attribute()
        .map(name -> new AttributeKey(name, selector.getDataType(), null));
  }

  private XPathUse use(ExpressionType xpath) {
    Map<String, String> known = new TreeMap<>();
    if (!forgetsNamespaces()) {
      known.putAll(prefixesIn(path(xpath)));
      known.put("", namespaces.getOrDefault("", ""));
      known.remove("", "");
    }
    if (!(xpath instanceof AttributeSelectorType selector)) {
      return new XPathUse(List.of(), path(xpath), scope.version, known, digest(xpath));
    }
    return new XPathUse(
        XPathUse.cacheKey(selector),
        selector.getPath(),
        scope.version,
        known,
        digest(
            new AttributeSelectorType(
                selector.getCategory(),
                selector.getContextSelectorId(),
                selector.getPath(),
                selector.getDataType(),
                false)));
  }

  private boolean forgetsNamespaces() {
    return scope.inherited != null && (pastVariable || !scope.inherited.equals(scope.version));
  }

  void checkRegex(String functionId, List<ExpressionType> arguments) {
    if (!arguments.isEmpty() && arguments.get(0) instanceof FunctionType function) {
      checkRegex(function.getFunctionId(), arguments.subList(1, arguments.size()));
    } else if (functionId.endsWith("-regexp-match")
        && !arguments.isEmpty()
        && resolve(arguments.get(0)) instanceof AttributeValueType regex) {
      Limits.checkRegex(Xacml.text(regex));
    }
  }

  private static boolean isXPath(ExpressionType expression) {
    return expression instanceof AttributeSelectorType
        || (expression instanceof AttributeValueType value
            && value.getDataType().equals(StandardDatatypes.XPATH.getId()));
  }

  private static String path(ExpressionType xpath) {
    return xpath instanceof AttributeSelectorType selector
        ? selector.getPath()
        : Xacml.text((AttributeValueType) xpath);
  }

  static List<ExpressionType> arguments(ApplyType apply) {
    return apply.getExpressions().stream().<ExpressionType>map(JAXBElement::getValue).toList();
  }

  /** Equal for expressions that are written the same, once variables are written out. */
  HashCode digest(ExpressionType expression) {
    Definition definition = definition(expression);
    if (definition != null) {
      return definition.digest;
    }
    List<@Nullable Object> parts = new ArrayList<>(List.of(expression.getClass().getSimpleName()));
    if (expression instanceof ApplyType apply) {
      parts.add(apply.getFunctionId());
      arguments(apply).forEach(argument -> parts.add(digest(argument)));
    } else if (expression instanceof AttributeValueType value) {
      parts.add(ValueKey.of(value, namespaces));
    } else if (expression instanceof AttributeDesignatorType designator) {
      parts.addAll(
          Arrays.asList(
              designator.getCategory(),
              designator.getAttributeId(),
              designator.getDataType(),
              designator.getIssuer(),
              designator.isMustBePresent()));
    } else if (expression instanceof AttributeSelectorType selector) {
      parts.addAll(
          Arrays.asList(
              selector.getCategory(),
              selector.getContextSelectorId(),
              selector.getPath(),
              selector.getDataType(),
              selector.isMustBePresent()));
    } else if (expression instanceof FunctionType function) {
      parts.add(function.getFunctionId());
    }
    if (isXPath(expression)) {
      // The same path means something else with other namespaces or variables. The engine reads a
      // name without a prefix in the document's default namespace.
      String xpath = path(expression);
      parts.add(scope.version);
      boolean forgotten = forgetsNamespaces();
      parts.add(forgotten ? "" : namespaces.getOrDefault("", ""));
      prefixesIn(xpath)
          .forEach(
              (prefix, namespace) -> parts.addAll(List.of(prefix, forgotten ? "" : namespace)));
      if (xpath.contains("$")) {
        new TreeMap<>(byId).forEach((id, each) -> parts.addAll(List.of("$" + id, each.digest)));
      }
    }
    return digest(parts);
  }

  private Map<String, String> prefixesIn(String xpath) {
    return new TreeMap<>(
        Maps.filterKeys(
            namespaces, prefix -> !prefix.isEmpty() && XPathPrefixes.mayUse(xpath, prefix)));
  }

  static HashCode digest(List<@Nullable Object> parts) {
    Hasher hasher = Hashing.sha256().newHasher();
    // XML can hold neither of the two characters.
    parts.forEach(
        part -> hasher.putUnencodedChars(part == null ? "\1" : part.toString()).putChar('\0'));
    return hasher.hash();
  }

  /** The expression as an opaque test. */
  Formula opaque(ExpressionType expression) {
    return opaque(expression, expression);
  }

  /**
   * An opaque test for an expression of any type. {@code test} is a Boolean expression that fails
   * where it does.
   */
  Formula opaque(ExpressionType expression, @Nullable ExpressionType test) {
    Reads.Builder found = new Reads.Builder();
    scan(expression, found);
    StringBuilder text = new StringBuilder();
    List<AttributeValueType> constants = new ArrayList<>();
    describe(expression, text, constants, found.attributes);
    return new Formula.Opaque(
        digest(expression),
        Ascii.truncate(text, TEXT_LENGTH, "..."),
        List.copyOf(found.attributes),
        Set.copyOf(found.xpaths),
        List.copyOf(constants),
        test == null ? null : inline(test));
  }

  /** The expression with its variables written out; null if an XPath in it may use one. */
  @Nullable ExpressionType inline(ExpressionType expression) {
    Definition definition = definition(expression);
    if (definition != null) {
      return definition.inlined;
    }
    if (isXPath(expression) && path(expression).contains("$")) {
      return null;
    }
    if (byId.isEmpty() || !(expression instanceof ApplyType apply)) {
      return expression;
    }
    List<ExpressionType> arguments = new ArrayList<>();
    for (ExpressionType argument : arguments(apply)) {
      ExpressionType inlined = inline(argument);
      if (inlined == null) {
        return null;
      }
      arguments.add(inlined);
    }
    return Xacml.apply(apply.getFunctionId(), arguments);
  }

  private void describe(
      ExpressionType written,
      StringBuilder text,
      List<AttributeValueType> constants,
      Set<AttributeKey> reads) {
    if (text.length() > 10 * TEXT_LENGTH) {
      return;
    }
    ExpressionType expression = resolve(written);
    if (expression instanceof ApplyType apply) {
      boolean shown = !apply.getFunctionId().endsWith("-one-and-only");
      text.append(shown ? Xacml.shortName(apply.getFunctionId()) + "(" : "");
      String separator = "";
      for (ExpressionType argument : arguments(apply)) {
        text.append(separator);
        describe(argument, text, constants, reads);
        separator = ", ";
      }
      text.append(shown ? ")" : "");
    } else if (expression instanceof AttributeValueType value) {
      constants.add(value);
      String content = Xacml.text(value).strip();
      text.append(Values.isNumber(value.getDataType()) ? content : Values.quote(content));
    } else if (expression instanceof AttributeDesignatorType designator) {
      AttributeName name = AttributeKey.of(designator).name();
      boolean twice =
          reads.stream()
              .map(AttributeKey::name)
              .anyMatch(
                  other ->
                      !other.equals(name)
                          && Xacml.shortName(other.id()).equals(Xacml.shortName(name.id())));
      text.append(twice ? name.withCategory() : Xacml.shortName(name.id()));
    } else if (expression instanceof AttributeSelectorType selector) {
      text.append(selector.getPath());
    } else if (expression instanceof FunctionType function) {
      text.append(Xacml.shortName(function.getFunctionId()));
    }
    if (isXPath(expression)) {
      // Or two tests would read as one that is both true and false.
      prefixesIn(path(expression))
          .forEach((prefix, uri) -> text.append(" with ").append(prefix).append('=').append(uri));
    }
  }
}
