package org.authzforceconflict.benchmarks;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.source.Xml;

/** Time against the number of policies, on logarithmic axes, as SVG. */
final class Plot {
  private static final ImmutableList<String> COLOURS =
      ImmutableList.of("#1d56c2", "#ad261d", "#7a4e00", "#6b3fa0", "#13693f");
  private static final int DECADES = 6;

  private Plot() {}

  /** {@code series} has, for each engine, microseconds by the number of policies. */
  static String of(Map<String, SortedMap<Integer, Double>> series) {
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 720 420\""
                + " font-family=\"sans-serif\" font-size=\"13\">\n"
                + "<rect width=\"720\" height=\"420\" fill=\"#fff\"/>\n");
    svg.append(text(90, 22, "start", "#000", "Microseconds for one decision"))
        .append(text(330, 410, "middle", "#000", "Policies"));
    for (int decade = -1; decade < DECADES; decade++) {
      double micros = Math.pow(10, decade);
      svg.append("<path d=\"M90 %dH570\" stroke=\"#ddd\"/>\n".formatted(y(micros)))
          .append(
              text(
                  82,
                  y(micros) + 4,
                  "end",
                  "#555",
                  decade < 0 ? "0.1" : "%,.0f".formatted(micros)));
    }
    IntStream.of(10, 100, 1_000, 10_000)
        .forEach(size -> svg.append(text(x(size), 390, "middle", "#555", "%,d".formatted(size))));
    Iterator<String> colours = COLOURS.iterator();
    int below = Integer.MAX_VALUE;
    for (Map.Entry<String, SortedMap<Integer, Double>> each :
        series.entrySet().stream()
            .filter(entry -> !entry.getValue().isEmpty())
            .sorted(Comparator.comparing(entry -> entry.getValue().get(entry.getValue().lastKey())))
            .toList()) {
      String colour = colours.next();
      SortedMap<Integer, Double> points = each.getValue();
      svg.append(
          "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"2\" points=\"%s\"/>\n"
              .formatted(
                  colour,
                  points.entrySet().stream()
                      .map(point -> x(point.getKey()) + "," + y(point.getValue()))
                      .collect(joining(" "))));
      points.forEach(
          (size, micros) ->
              svg.append(
                  "<circle cx=\"%d\" cy=\"%d\" r=\"3\" fill=\"%s\"/>\n"
                      .formatted(x(size), y(micros), colour)));
      below = Math.min(below - 15, y(points.get(points.lastKey())) + 4);
      svg.append(text(x(points.lastKey()) + 10, below, "start", colour, each.getKey()));
    }
    return svg + "</svg>\n";
  }

  private static int x(int size) {
    return (int) (90 + 160 * Math.log10(size / 10.0));
  }

  private static int y(double micros) {
    return (int) (370 - 55 * Math.log10(micros * 10));
  }

  private static String text(int x, int y, String anchor, String colour, String text) {
    return "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n"
        .formatted(x, y, anchor, colour, Xml.escapeText(text));
  }
}
