package org.authzforceconflict.internal.spec;

import com.google.common.base.CaseFormat;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.source.FolderReader;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;

/** Requests in subfolders that are named for the decision that each should get. */
public final class ExampleFolder {
  private ExampleFolder() {}

  /** The subfolder for a decision. */
  public static String nameFor(Outcome decision) {
    return CaseFormat.UPPER_CAMEL.to(CaseFormat.LOWER_HYPHEN, decision.label());
  }

  private static boolean isUnder(Path file, Outcome decision) {
    return file.getNameCount() > 1
        && file.getName(0).toString().replaceAll("[-_ ]", "").equalsIgnoreCase(decision.label());
  }

  /** The files under the subfolders for some decisions. Any other gets a warning. */
  public static List<Map.Entry<Path, Outcome>> list(
      Path folder, List<Outcome> decisions, Consumer<Problem> warnings) {
    List<Map.Entry<Path, Outcome>> found = new ArrayList<>();
    for (Path file : FolderReader.files(folder)) {
      decisions.stream()
          .filter(decision -> isUnder(folder.relativize(file), decision))
          .findFirst()
          .ifPresentOrElse(
              decision -> found.add(Map.entry(file, decision)),
              () ->
                  warnings.accept(
                      new Problem(
                          Location.of(file),
                          "is in none of "
                              + String.join(
                                  ", ", Lists.transform(decisions, ExampleFolder::nameFor))
                              + ", so it is no example")));
    }

    return found;
  }
}
