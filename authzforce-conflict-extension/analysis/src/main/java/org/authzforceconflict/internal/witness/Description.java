package org.authzforceconflict.internal.witness;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.authzforceconflict.internal.diagram.Cone;
import org.authzforceconflict.internal.diagram.Gate;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.space.Given;

/**
 * A set of requests in words.
 *
 * @param cases each a list of things that all hold; any one case puts a request in the set
 * @param complete whether the cases cover the whole set
 */
public record Description(List<List<String>> cases, boolean complete) {

  /** Cubes that cover a set, or as much of it as a few can, simplest first. */
  public record Cover(List<Cube> cubes, boolean complete) {
    /** Each cube costs the solver many searches, so a set of more nodes than this gets only one. */
    private static final int LARGE = 20_000;

    /** Of a set within what is given. The cubes leave that unsaid, so they may reach beyond it. */
    public static Cover of(Node set, int limit, Given given) {
      int most = set instanceof Gate && new Cone(set).size() > LARGE ? 1 : limit;
      List<Cube> cubes = new ArrayList<>();
      Node left = set;
      while (!left.isEmpty() && cubes.size() < most) {
        Cube cube = Cube.around(Point.simplestIn(left), set, given);
        cubes.add(cube);
        left = given.space().diagrams().andNot(left, cube.toSet());
      }
      return new Cover(cubes, left.isEmpty());
    }

    public List<Point> points() {
      return cubes.stream().map(Cube::point).toList();
    }

    public Description describe(CubeWording wording) {
      return new Description(cubes.stream().map(wording::of).distinct().toList(), complete);
    }
  }

  /** One case in words. */
  public static String sentence(List<String> phrases) {
    return phrases.isEmpty() ? "any request" : String.join(", ", phrases);
  }

  /** All cases in one line. */
  @Override
  public String toString() {
    return cases.isEmpty()
        ? "no request"
        : cases.stream().map(Description::sentence).collect(joining("; or "))
            + (complete ? "" : "; and other cases");
  }
}
