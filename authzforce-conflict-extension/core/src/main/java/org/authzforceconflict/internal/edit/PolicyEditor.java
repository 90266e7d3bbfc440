package org.authzforceconflict.internal.edit;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.IntegrationBuilder;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** Changes the algorithms and combiner parameters in one XACML 3.0 file. */
public final class PolicyEditor {
  private final XmlEditor xml;
  private final List<Span> policies = new ArrayList<>();

  /** Opens the bytes that a document was read from. */
  public PolicyEditor(Path file, byte[] bytes) {
    this.xml = new XmlEditor(file, bytes);
    collect(xml.root());
  }

  private void collect(Span element) {
    if (element.name().equals("Policy") || element.name().equals("PolicySet")) {
      policies.add(element);
      element.children().forEach(this::collect);
    }
  }

  public XmlEditor xml() {
    return xml;
  }

  public Span span(PolicySource policy) {
    return policies.get(policy.ordinal());
  }

  /** A parameter to write. */
  public record Setting(String name, String value) {}

  /**
   * Gives a parent our algorithm and these parameters. Those that it has already and that stand in
   * the same order are not touched.
   */
  public void configure(PolicySource policy, List<Setting> settings) {
    Span element = span(policy);
    boolean rules = policy.kind() == TopLevelPolicyElementType.POLICY;
    xml.setAttribute(
        element, rules ? "RuleCombiningAlgId" : "PolicyCombiningAlgId", Algorithm.fiaId(rules));
    List<Span> blocks = element.children("CombinerParameters");
    List<Span> written = blocks.stream().flatMap(block -> block.children().stream()).toList();
    List<Setting> old = settingsOf(policy);
    List<String> pending = new ArrayList<>();
    int next = 0;
    for (Setting setting : settings) {
      int found = old.subList(next, old.size()).indexOf(setting);
      if (found < 0) {
        pending.addAll(
            lines(setting, blocks.isEmpty() ? element.prefix() : blocks.get(0).prefix()));
      } else {
        written.subList(next, next + found).forEach(xml::remove);
        next += found + 1;
        if (!pending.isEmpty()) {
          xml.insertBefore(written.get(next - 1), List.copyOf(pending));
        }
        pending.clear();
      }
    }
    written.subList(next, written.size()).forEach(xml::remove);
    if (!pending.isEmpty() && !blocks.isEmpty()) {
      xml.append(Iterables.getLast(blocks), pending);
    } else if (!pending.isEmpty()) {
      pending.replaceAll(line -> "\t" + line);
      pending.add(0, "<" + element.prefix() + "CombinerParameters>");
      pending.add("</" + element.prefix() + "CombinerParameters>");
      xml.insertAfter(element.children("Target").get(0), pending);
    }
  }

  /**
   * Adds a policy after a set's other children. Its text is not indented, since white space in it
   * may be part of a value.
   */
  public void addChild(PolicySource set, String policy) {
    List<Span> parts =
        span(set).children().stream()
            .filter(child -> !child.name().endsWith("Expressions"))
            .toList();
    xml.insertAfter(Iterables.getLast(parts), List.of(policy));
  }

  /** The parameters that make our algorithm do what the parent's does now. */
  public static List<Setting> equivalentSettings(Parent parent, PolicySource source) {
    Integration integration = parent.integration().orElseThrow();
    return parent.usesFia()
        ? settingsOf(source)
        : List.of(
            new Setting(
                IntegrationBuilder.EXPRESSION,
                integration.printer().print(integration.expression())));
  }

  private static List<Setting> settingsOf(PolicySource policy) {
    return policy.parameters().stream()
        .map(parameter -> new Setting(parameter.name(), Xacml.text(parameter.value())))
        .toList();
  }

  private static List<String> lines(Setting setting, String prefix) {
    return List.of(
        "<%sCombinerParameter ParameterName=\"%s\">".formatted(prefix, Xml.escape(setting.name)),
        "\t<%sAttributeValue DataType=\"%s\">%s</%sAttributeValue>"
            .formatted(prefix, Xacml.STRING, Xml.escapeText(setting.value), prefix),
        "</%sCombinerParameter>".formatted(prefix));
  }

  public byte[] toBytes() {
    return xml.toBytes();
  }
}
