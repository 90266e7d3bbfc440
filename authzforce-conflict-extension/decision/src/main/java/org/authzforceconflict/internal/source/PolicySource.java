package org.authzforceconflict.internal.source;

import com.google.common.hash.HashCode;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/**
 * A Policy or PolicySet as it is written, references not yet followed.
 *
 * @param xacml the JAXB {@code Policy} or {@code PolicySet}
 * @param ordinal how many Policy and PolicySet start tags come before this one in its file
 * @param digest of the content, whatever the layout: equal digests mean equal policies
 */
public record PolicySource(
    Serializable xacml,
    TopLevelPolicyElementType kind,
    String id,
    PolicyVersion version,
    String algorithm,
    List<Parameter> parameters,
    List<Member> members,
    int line,
    int ordinal,
    HashCode digest)
    implements Member {

  /** A CombinerParameter of the parent as a whole. */
  public record Parameter(String name, AttributeValueType value, int line) {}

  /** This policy as references would find it under another id and version. Its XACML stays. */
  public PolicySource knownAs(String otherId, PolicyVersion otherVersion) {
    return new PolicySource(
        xacml, kind, otherId, otherVersion, algorithm, parameters, members, line, ordinal, digest);
  }

  /** The references in this policy and in those written inside it. */
  public Stream<Member.Reference> references() {
    return kind == TopLevelPolicyElementType.POLICY
        ? Stream.empty()
        : members.stream()
            .flatMap(
                member ->
                    member instanceof PolicySource inline
                        ? inline.references()
                        : Stream.of((Member.Reference) member));
  }

  /** This policy and those written inside it, in document order. */
  public Stream<PolicySource> withInline() {
    return Stream.concat(
        Stream.of(this),
        members.stream()
            .flatMap(
                member ->
                    member instanceof PolicySource inline ? inline.withInline() : Stream.empty()));
  }
}
