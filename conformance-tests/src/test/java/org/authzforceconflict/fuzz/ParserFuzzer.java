package org.authzforceconflict.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.edit.PolicyEditor;
import org.authzforceconflict.internal.fia.ChildIds;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.fia.ExpressionParser;
import org.authzforceconflict.internal.fia.ExpressionPrinter;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.request.Exchange;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.tolerant.TolerantReader;
import org.authzforceconflict.testing.Agreement;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;

/**
 * Our parsers must take any input and either refuse it with a message or read it rightly. The first
 * byte picks the parser.
 */
public final class ParserFuzzer {
  private static final ChildIds CHILDREN = new ChildIds(List.of("a", "b", "urn:c", "d e"), false);
  private static final Supplier<Snapshot> POLICIES =
      Suppliers.memoize(() -> Workspace.snapshot(Workspace.CITY_GIS));

  /** The parsers, in the order of their first bytes. */
  enum Parser {
    EXPRESSION,
    REGEX,
    XML_POLICY,
    JSON_POLICY,
    REQUEST
  }

  private ParserFuzzer() {}

  public static void fuzzerInitialize() {
    Fuzzing.switchAssertionsOff();
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length > 0) {
      check(
          Parser.values()[Byte.toUnsignedInt(input[0]) % Parser.values().length],
          Arrays.copyOfRange(input, 1, input.length));
    }
  }

  /** Returns whether the input was read, and not refused. */
  static boolean check(Parser parser, byte[] input) {
    try {
      return switch (parser) {
        case EXPRESSION -> expression(new String(input, UTF_8));
        case REGEX -> regex(new String(input, UTF_8));
        case XML_POLICY -> policy(Path.of("p.xml"), input);
        case JSON_POLICY -> policy(Path.of("p.json"), input);
        case REQUEST ->
            !new Exchange(
                    Workspace.pdp(),
                    POLICIES.get(),
                    RequestDocument.read(Path.of("request"), input))
                .respond(Xml::print)
                .isEmpty();
      };
    } catch (InputException | ExpressionException refused) {
      assertThat(refused.getMessage()).isNotBlank();
      return false;
    }
  }

  /** What is printed reads back as the same. */
  private static boolean expression(String text) {
    ExpressionPrinter printer = ExpressionPrinter.of(CHILDREN);
    UnaryOperator<String> reprint =
        each ->
            text.startsWith("{")
                ? printer.print(ExpressionParser.resolution(each, CHILDREN))
                : printer.print(ExpressionParser.expression(each, CHILDREN));
    String printed = reprint.apply(text);
    assertThatCode(() -> assertThat(reprint.apply(printed)).isEqualTo(printed))
        .as(printed)
        .doesNotThrowAnyException();
    return true;
  }

  /**
   * Two expressions and some texts, with tabs between. Each text must fall in a cell, and pass the
   * index.
   */
  private static boolean regex(String text) {
    List<String> parts = Splitter.on('\t').limit(8).splitToList(text);
    if (parts.size() < 3 || text.length() > 80 || !Xml.canHold(text)) {
      return false;
    }
    String attribute = "resource/v:string";
    String rules =
        IntStream.range(0, 8)
            .mapToObj(
                n ->
                    rule(
                        "r" + n,
                        "Deny",
                        anyOf(
                            match(
                                "string-regexp-match",
                                n < 2 ? parts.get(n) : "^filler" + n,
                                attribute,
                                false)),
                        obligation("o" + n, "Deny")))
            .collect(joining());
    Snapshot snapshot =
        Workspace.snapshot(
            set("root", "first-applicable", "", Xml3.policy("p", "permit-overrides", "", rules)));
    List<List<String>> bags = parts.stream().skip(2).map(List::of).toList();
    BruteForce requests = new BruteForce(attribute, bags);
    IntFunction<Object> describe = request -> bags.get(request) + " under " + parts.subList(0, 2);
    Agreement.ofDecisions(snapshot, requests, false, describe);
    Agreement.ofDiagrams(
        SymbolicModel.of(snapshot, Vocabulary.DEFAULT),
        (Parent) snapshot.tree().root().children().get(0),
        requests,
        describe);
    return true;
  }

  /**
   * The strict reader takes only what the engine's does, and the editor finds every policy that was
   * read.
   */
  private static boolean policy(Path file, byte[] input) {
    Optional<PolicyDocument> document = TolerantReader.INSTANCE.read(file, input);
    if (document.isEmpty()) {
      return false;
    }
    if (document.get().form() == PolicyDocument.Form.AS_WRITTEN) {
      assertThatCode(
              () ->
                  Xacml3JaxbHelper.createXacml3Unmarshaller()
                      .unmarshal(new ByteArrayInputStream(input)))
          .doesNotThrowAnyException();
      PolicyEditor editor = new PolicyEditor(file, input);
      document
          .get()
          .root()
          .withInline()
          .forEach(
              source -> assertThat(editor.span(source).name()).isEqualTo(source.kind().toString()));
      assertThat(editor.toBytes()).isEqualTo(input);
    }
    Snapshot.of(
        new PolicyFiles(file, List.of(document.get()), List.of()),
        RootChoice.DEFAULT,
        Workspace.pdp().engine(),
        null);
    return true;
  }
}
