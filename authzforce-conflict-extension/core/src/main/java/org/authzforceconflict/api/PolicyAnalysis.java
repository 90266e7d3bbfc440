package org.authzforceconflict.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import org.authzforceconflict.internal.library.Library;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.spec.Spec;

/**
 * One state of some policies, with their spec, to ask questions of. It does not change, and any
 * thread may use it. A question can take as long as loading the policies did, so keep it out of the
 * path of a request.
 *
 * <p>Conditions are written as for {@code conflicts query}. A fault in one, or in a file, is an
 * {@link IllegalArgumentException} that says where it is. Where an answer could be incomplete,
 * there is an {@link IllegalStateException} in its place.
 */
public interface PolicyAnalysis {
  /** Reads a file or folder as the commands do, with the {@code conflicts.yaml} of a folder. */
  static PolicyAnalysis load(Path policies) {
    return Library.load(policies, Spec.readIfThere(Formats.specFor(policies)));
  }

  /** The same with another spec. */
  static PolicyAnalysis load(Path policies, Path spec) {
    return Library.load(policies, Spec.read(spec));
  }

  /** The conflicts that are neither settled nor accepted as meant, the worst first. */
  List<ConflictPair> conflicts();

  /** What changed from older policies to these. Only what both specs declare counts. */
  PolicyDiff diff(PolicyAnalysis older);

  /**
   * One answer for each decision that a request may get if it fits a condition. Throws if none
   * fits.
   */
  List<QueryAnswer> query(String when);

  /**
   * One answer for each mix of some attributes' values with which a fitting request may get a
   * decision.
   */
  List<QueryAnswer> list(String when, DecisionType decision, String... attributes);

  /**
   * What a subject may do: like {@link #list} with Permit, for the requests whose attributes have
   * exactly these values. No text of theirs is parsed as a condition.
   *
   * @param subject by attribute name. No value means absent. An attribute that is left out may have
   *     any values, and one that no policy reads is passed over.
   */
  List<QueryAnswer> permitted(Map<String, List<String>> subject, String... attributes);

  /** One result for each property of the spec. Throws if it has none. */
  List<PropertyResult> verify();
}
