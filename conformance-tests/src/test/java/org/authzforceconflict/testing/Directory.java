package org.authzforceconflict.testing;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Preconditions;
import jakarta.xml.bind.annotation.XmlType;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.CloseableNamedAttributeProvider;
import org.ow2.authzforce.core.pdp.api.EnvironmentProperties;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.NamedAttributeProvider;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactoryRegistry;
import org.ow2.authzforce.core.pdp.api.value.Bags;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.StringValue;
import org.ow2.authzforce.xmlns.pdp.ext.AbstractAttributeProvider;

/**
 * An attribute provider that gives every subject a department, and notes what it is asked. Asking
 * for "broken" throws.
 */
public final class Directory
    extends CloseableNamedAttributeProvider.FactoryBuilder<Directory.Settings> {
  public static final String CONFIGURATION =
      "<attributeProvider id=\"directory\" xsi:type=\"t:Directory\"/>";
  public static final String DEPARTMENT = "subject/department:string";
  public static final String CLEARANCE = "subject/clearance:string";
  public static final String BROKEN = "subject/broken:string";

  /** The value of {@link #LOGIN} that it sees, or "none". */
  public static final String SEEN = "subject/seen:string";

  public static final String LOGIN = "subject/login:string";
  public static final Queue<String> ASKED = new ConcurrentLinkedQueue<>();

  /** It has no settings. */
  @XmlType(name = "Directory", namespace = "urn:example:tests")
  public static final class Settings extends AbstractAttributeProvider {}

  @Override
  public Class<Settings> getJaxbClass() {
    return Settings.class;
  }

  @Override
  public CloseableNamedAttributeProvider.DependencyAwareFactory getInstance(
      Settings settings, EnvironmentProperties environment) {
    return new CloseableNamedAttributeProvider.DependencyAwareFactory() {
      @Override
      public Set<AttributeDesignatorType> getDependencies() {
        return Set.of(Xml3.key(LOGIN).designator(false));
      }

      @Override
      public CloseableNamedAttributeProvider getInstance(
          AttributeValueFactoryRegistry datatypes, NamedAttributeProvider dependencies) {
        return new Provider(dependencies);
      }
    };
  }

  private record Provider(NamedAttributeProvider dependencies)
      implements CloseableNamedAttributeProvider {
    @Override
    public Set<AttributeDesignatorType> getProvidedAttributes() {
      return Stream.of(DEPARTMENT, CLEARANCE, BROKEN, SEEN)
          .map(attribute -> Xml3.key(attribute).designator(false))
          .collect(toSet());
    }

    @Override
    public <V extends AttributeValue> AttributeBag<V> get(
        AttributeFqn name,
        Datatype<V> type,
        EvaluationContext context,
        Optional<EvaluationContext> multiple)
        throws IndeterminateEvaluationException {
      ASKED.add(name.getId());
      if (name.getId().equals("seen")) {
        AttributeBag<V> login = dependencies.get(Xml3.key(LOGIN).fqn(), type, context, multiple);
        return login.isEmpty()
            ? Bags.singletonAttributeBag(type, type.cast(new StringValue("none")))
            : login;
      }
      Preconditions.checkState(!name.getId().equals("broken"), "the directory is down");
      return Bags.singletonAttributeBag(type, type.cast(new StringValue("v3")));
    }

    @Override
    public void close() {}
  }
}
