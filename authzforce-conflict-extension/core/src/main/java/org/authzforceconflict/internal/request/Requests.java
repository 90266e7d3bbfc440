package org.authzforceconflict.internal.request;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlBinder;
import org.authzforceconflict.internal.source.XmlElement;
import org.authzforceconflict.internal.source.XmlParser;
import org.authzforceconflict.internal.space.TestWording;
import org.json.JSONArray;
import org.json.JSONObject;
import org.jspecify.annotations.Nullable;

/**
 * Reads the requests in a file: of any version of XACML, and several if it uses the Multiple
 * Decision Profile.
 */
public final class Requests {
  private static final int MOST = 10_000;

  /**
   * One request for one decision.
   *
   * @param part what tells it from the others in its file; empty if it is alone
   */
  public record Individual(Path file, String part, RequestDocument document) {}

  /** One category of a request, in either form. */
  private record Section<T>(
      T written, String category, @Nullable String id, List<String> attributes) {}

  private Requests() {}

  /** Whether a file in a folder is meant as a request. One that cannot be parsed may be. */
  public static boolean mayBeOne(Path file, byte[] bytes) {
    try {
      return Json.looksLike(bytes)
          ? Json.parse(file, bytes) instanceof JsonObject json && json.has("Request")
          : XmlParser.parse(file, bytes).name.equals("Request");
    } catch (InputException malformed) {
      return true;
    }
  }

  public static List<Individual> read(Path file, byte[] bytes) {
    if (Json.looksLike(bytes)) {
      return inJson(file, (RequestDocument.InJson) RequestDocument.read(file, bytes));
    }
    XmlElement written = XmlParser.parse(file, bytes);
    XmlElement root = OldRequests.isOne(written) ? OldRequests.convert(file, written) : written;
    RequestDocument whole = RequestDocument.of(file, root);
    List<Section<XmlElement>> sections =
        named(root, "Attributes")
            .map(
                each ->
                    new Section<>(
                        each,
                        Strings.nullToEmpty(each.attribute("Category")),
                        each.attributes.get(new QName(XMLConstants.XML_NS_URI, "id")),
                        named(each, "Attribute")
                            .map(
                                attribute ->
                                    shown(
                                        String.valueOf(attribute.attribute("AttributeId")),
                                        attribute.children().stream().map(XmlElement::text)))
                            .toList()))
            .toList();
    List<List<String>> references =
        named(root, "MultiRequests")
            .flatMap(each -> each.children().stream())
            .map(
                each ->
                    each.children().stream()
                        .map(reference -> Strings.nullToEmpty(reference.attribute("ReferenceId")))
                        .toList())
            .toList();
    return split(
        file,
        whole,
        sections,
        references,
        chosen -> {
          XmlElement one = new XmlElement(root.namespace, root.name, root.line);
          one.prefixes = XmlBinder.namespaces(root);
          one.attributes.putAll(root.attributes);
          named(root, "RequestDefaults").forEach(one.content::add);
          one.content.addAll(chosen);
          return RequestDocument.of(file, one);
        });
  }

  private static Stream<XmlElement> named(XmlElement parent, String name) {
    return parent.children().stream().filter(child -> child.name.equals(name));
  }

  private static List<Individual> inJson(Path file, RequestDocument.InJson whole) {
    JSONObject request = whole.request().getJSONObject("Request");
    List<Section<JSONObject>> sections =
        RequestFaults.objects(request, "Category")
            .map(
                each ->
                    new Section<>(
                        each,
                        each.optString("CategoryId"),
                        each.optString("Id", null),
                        RequestFaults.objects(each, "Attribute")
                            .map(
                                attribute ->
                                    shown(
                                        attribute.optString("AttributeId"),
                                        texts(attribute, "Value")))
                            .toList()))
            .toList();
    List<List<String>> references =
        RequestFaults.objects(
                request.optJSONObject("MultiRequests", new JSONObject()), "RequestReference")
            .map(each -> texts(each, "ReferenceId").toList())
            .toList();
    return split(
        file,
        whole,
        sections,
        references,
        chosen -> {
          JSONObject one =
              new JSONObject(request, JSONObject.getNames(request))
                  .put("Category", new JSONArray(chosen));
          one.remove("MultiRequests");
          JSONObject outer = new JSONObject().put("Request", one);
          return new RequestDocument.InJson(outer, outer.toString());
        });
  }

  private static Stream<String> texts(JSONObject holder, String member) {
    return (holder.opt(member) instanceof JSONArray items
            ? Streams.stream(items)
            : Stream.ofNullable(holder.opt(member)))
        .map(String::valueOf);
  }

  private static String shown(String id, Stream<String> values) {
    return Xacml.shortName(id) + " = " + values.map(TestWording::value).collect(joining(" + "));
  }

  /** Each reference is a request, and within one, each mix of the categories that repeat. */
  private static <T> List<Individual> split(
      Path file,
      RequestDocument whole,
      List<Section<T>> sections,
      List<List<String>> references,
      Function<List<T>, RequestDocument> assemble) {
    List<List<Section<T>>> mixes = new ArrayList<>();
    for (List<Section<T>> chosen :
        references.isEmpty()
            ? List.of(sections)
            : Lists.transform(
                references, ids -> ids.stream().map(id -> withId(file, sections, id)).toList())) {
      List<List<Section<T>>> byCategory =
          List.copyOf(Multimaps.asMap(Multimaps.index(chosen, Section::category)).values());
      if (mixes.size() + byCategory.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b)
          > MOST) {
        throw new InputException(
            Location.of(file), "this asks for more than " + Words.count(MOST, "decision"));
      }
      mixes.addAll(Lists.cartesianProduct(byCategory));
    }
    if (references.isEmpty() && mixes.size() == 1) {
      return List.of(new Individual(file, "", whole));
    }
    Set<Section<T>> varying = Sets.newIdentityHashSet();
    sections.stream()
        .filter(section -> !mixes.stream().allMatch(mix -> mix.contains(section)))
        .forEach(varying::add);
    return Streams.mapWithIndex(
            mixes.stream(),
            (mix, n) -> {
              List<String> own =
                  mix.stream()
                      .filter(varying::contains)
                      .flatMap(section -> section.attributes.stream())
                      .toList();
              return new Individual(
                  file,
                  "request " + (n + 1) + (own.isEmpty() ? "" : ": " + Words.some(own, 4)),
                  assemble.apply(Lists.transform(mix, Section::written)));
            })
        .toList();
  }

  private static <T> Section<T> withId(Path file, List<Section<T>> sections, String id) {
    List<Section<T>> found = sections.stream().filter(section -> id.equals(section.id)).toList();
    if (found.size() != 1) {
      throw new InputException(
          Location.of(file),
          "MultiRequests refers to "
              + id
              + ", and "
              + (found.isEmpty() ? "no category has" : "several categories have")
              + " that id");
    }
    return found.get(0);
  }
}
