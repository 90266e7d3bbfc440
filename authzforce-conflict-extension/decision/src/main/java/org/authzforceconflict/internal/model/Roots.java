package org.authzforceconflict.internal.model;

import com.google.common.hash.HashCode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.IdReferenceType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.IntegrationBuilder;
import org.authzforceconflict.internal.source.Member;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** Makes the two roots that no file holds: the implicit one, and a root with another expression. */
final class Roots {
  private Roots() {}

  static PolicyDocument implicit(Path folder, List<PolicyDocument> children) {
    String algorithm = Xacml.FIA_FOR_POLICIES;
    List<Member> members =
        children.stream()
            .<Member>map(
                child ->
                    new Member.Reference(
                        child.root().kind(),
                        new IdReferenceType(child.root().id(), null, null, null),
                        0))
            .toList();
    PolicySet xacml = PolicyParts.bareSet(RootChoice.IMPLICIT_ID, "1.0", algorithm, List.of());
    PolicySource source =
        new PolicySource(
            xacml,
            TopLevelPolicyElementType.POLICY_SET,
            RootChoice.IMPLICIT_ID,
            new PolicyVersion("1.0"),
            algorithm,
            List.of(),
            members,
            0,
            0,
            HashCode.fromInt(0));
    return new PolicyDocument(
        folder, source, Map.of(), List.of(), PolicyDocument.Form.CONVERTED, source.digest());
  }

  static PolicyDocument withExpression(PolicyDocument document, String expression) {
    PolicySource root = document.root();
    String algorithm = Algorithm.fiaId(root.kind() == TopLevelPolicyElementType.POLICY);
    List<PolicySource.Parameter> parameters =
        new ArrayList<>(
            List.of(
                new PolicySource.Parameter(
                    IntegrationBuilder.EXPRESSION,
                    new AttributeValueType(List.of(expression), Xacml.STRING, Map.of()),
                    0)));
    if (root.algorithm().equals(algorithm)) {
      root.parameters().stream()
          .filter(parameter -> !parameter.name().equals(IntegrationBuilder.EXPRESSION))
          .forEach(parameters::add);
    }
    PolicyParts parts = PolicyParts.of(root.xacml());
    PolicySource source =
        new PolicySource(
            parts.with(algorithm, parts.items()),
            root.kind(),
            root.id(),
            root.version(),
            algorithm,
            parameters,
            root.members(),
            root.line(),
            0,
            Variables.digest(List.of(root.digest(), expression)));
    return new PolicyDocument(
        document.file(),
        source,
        document.namespaces(),
        document.warnings(),
        document.form(),
        document.fingerprint());
  }
}
