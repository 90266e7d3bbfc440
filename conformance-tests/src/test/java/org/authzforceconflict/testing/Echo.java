package org.authzforceconflict.testing;

import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import java.util.Optional;
import java.util.Set;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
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
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;
import org.ow2.authzforce.core.pdp.api.value.StringValue;
import org.ow2.authzforce.xacml.identifiers.XacmlStatusCode;
import org.ow2.authzforce.xmlns.pdp.ext.AbstractAttributeProvider;

/** An attribute provider that gives one string: the text of what it depends on, or "none". */
public final class Echo extends CloseableNamedAttributeProvider.FactoryBuilder<Echo.Settings> {
  /** The attributes are written as for {@link Xml3}. */
  @XmlAccessorType(XmlAccessType.FIELD)
  @XmlType(name = "Echo", namespace = "urn:example:tests")
  public static final class Settings extends AbstractAttributeProvider {
    @XmlAttribute String gives;
    @XmlAttribute String needs;

    /** It puts its answer in the context under this name too. */
    @XmlAttribute String also;
  }

  public static String configuration(String gives, String needs, String more) {
    return "<attributeProvider id=\"%s\" xsi:type=\"t:Echo\" gives=\"%s\" needs=\"%s\" %s/>"
        .formatted(Xacml.shortName(Xml3.key(gives).name().id()), gives, needs, more);
  }

  /** Runs whenever one is asked on this thread. */
  public static final ThreadLocal<Runnable> WHEN_ASKED = ThreadLocal.withInitial(() -> () -> {});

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
        return Set.of(Xml3.key(settings.needs).designator(false));
      }

      @Override
      public CloseableNamedAttributeProvider getInstance(
          AttributeValueFactoryRegistry datatypes, NamedAttributeProvider dependencies) {
        return new Provider(settings, dependencies);
      }
    };
  }

  private record Provider(Settings settings, NamedAttributeProvider dependencies)
      implements CloseableNamedAttributeProvider {
    @Override
    public Set<AttributeDesignatorType> getProvidedAttributes() {
      return Set.of(Xml3.key(settings.gives).designator(false));
    }

    @Override
    public <V extends AttributeValue> AttributeBag<V> get(
        AttributeFqn name,
        Datatype<V> type,
        EvaluationContext context,
        Optional<EvaluationContext> multiple)
        throws IndeterminateEvaluationException {
      if (!type.equals(StandardDatatypes.STRING)) {
        throw new IndeterminateEvaluationException(
            "only strings", XacmlStatusCode.PROCESSING_ERROR.value());
      }
      WHEN_ASKED.get().run();
      AttributeKey needed = Xml3.key(settings.needs);
      AttributeBag<? extends AttributeValue> found =
          dependencies.get(needed.fqn(), Values.datatype(needed.datatype()), context, multiple);
      AttributeBag<V> answer =
          Bags.singletonAttributeBag(
              type,
              type.cast(
                  new StringValue(found.isEmpty() ? "none" : found.getSingleElement().toString())));
      if (settings.also != null) {
        context.putNamedAttributeValue(Xml3.key(settings.also).fqn(), answer, false);
      }
      return answer;
    }

    @Override
    public void close() {}
  }
}
