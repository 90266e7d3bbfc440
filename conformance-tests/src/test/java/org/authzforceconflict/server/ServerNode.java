package org.authzforceconflict.server;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.server.Domain;
import org.authzforceconflict.internal.server.HookedDomain;
import org.authzforceconflict.internal.server.PapHooks;
import org.authzforceconflict.testing.InMemory;
import org.ow2.authzforce.core.pap.api.dao.AuthzPolicy;
import org.ow2.authzforce.core.pap.api.dao.DomainDao;
import org.ow2.authzforce.core.pap.api.dao.DomainDaoClient;
import org.ow2.authzforce.core.pap.api.dao.DomainsDao;
import org.ow2.authzforce.core.pap.api.dao.JaxbXacmlAuthzPolicy;
import org.ow2.authzforce.core.pap.api.dao.PolicyDaoClient;
import org.ow2.authzforce.core.pap.api.dao.PolicyVersionDaoClient;
import org.ow2.authzforce.core.pap.api.dao.WritableDomainProperties;
import org.ow2.authzforce.core.pdp.impl.PdpModelHandler;
import org.ow2.authzforce.pap.dao.flatfile.FlatFileBasedDomainsDao;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.context.support.GenericApplicationContext;

/**
 * The Server's real PAP in a Spring context with our hooks, wired as the Server's beans.xml wires
 * it. Its REST layer is left out.
 */
final class ServerNode implements AutoCloseable {
  private final GenericApplicationContext context;

  record VersionClient(DomainDao<?, ?> pap) implements PolicyVersionDaoClient {}

  record PolicyClient(DomainDao<VersionClient, ?> pap) implements PolicyDaoClient {}

  record DomainClient(DomainDao<VersionClient, PolicyClient> getDao)
      implements DomainDaoClient<DomainDao<VersionClient, PolicyClient>> {}

  private record Properties(String getExternalId, String getDescription)
      implements WritableDomainProperties {}

  static final class Clients
      implements DomainDaoClient.Factory<
              VersionClient, PolicyClient, DomainDao<VersionClient, PolicyClient>, DomainClient>,
          PolicyDaoClient.Factory<VersionClient, PolicyClient> {
    @Override
    public DomainClient getInstance(
        String id, DomainDaoClient.Builder<DomainDao<VersionClient, PolicyClient>> builder)
        throws IOException {
      return new DomainClient(builder.build());
    }

    @Override
    public PolicyClient getInstance(String id, DomainDao<VersionClient, ?> pap) {
      return new PolicyClient(pap);
    }

    @Override
    public PolicyDaoClient.Factory<VersionClient, PolicyClient> getPolicyDaoClientFactory() {
      return this;
    }

    @Override
    public PolicyVersionDaoClient.Factory<VersionClient> getVersionDaoClientFactory() {
      return (id, version, pap) -> new VersionClient(pap);
    }
  }

  ServerNode(Path home) {
    this(home, new GenericApplicationContext());
  }

  ServerNode(Path home, GenericApplicationContext context) {
    this.context = context;
    context.registerBean(
        "jndi_configDir", String.class, () -> home.resolve("conf").toUri().toString());
    context.registerBean(
        "jndi_dataDir", String.class, () -> home.resolve("data").toUri().toString());
    context.registerBean("domainDaoClientFactoryBean", DomainDaoClient.Factory.class, Clients::new);
    context.registerBeanDefinition(
        "domainsDaoBean",
        BeanDefinitionBuilder.genericBeanDefinition(FlatFileBasedDomainsDao.class)
            .addConstructorArgValue("#{jndi_dataDir}domains")
            .addConstructorArgValue(home.resolve("conf/domain.tmpl").toUri().toString())
            .addConstructorArgValue(0)
            .addConstructorArgValue(
                new PdpModelHandler(
                    home.resolve("conf/catalog.xml").toString(),
                    home.resolve("conf/authzforce-ext.xsd").toString()))
            .addConstructorArgValue(false)
            .addConstructorArgValue(true)
            .addConstructorArgValue(true)
            .addConstructorArgReference("domainDaoClientFactoryBean")
            .setDestroyMethodName("closeDomains")
            .getBeanDefinition());
    new ConflictInitializer().initialize(context);
    context.refresh();
  }

  String addDomain() throws IOException {
    return addDomain(null);
  }

  String addDomain(String externalId) throws IOException {
    return context.getBean(DomainsDao.class).addDomain(new Properties(externalId, ""));
  }

  /** Whether the console would find a domain by this name. */
  boolean knows(String name) {
    return context.getBean(PapHooks.class).named(name).isPresent();
  }

  /** As {@code GET /domains}, which has the Server look at every domain's files. */
  void listDomains() throws IOException {
    context.getBean(DomainsDao.class).getDomainIdentifiers(null);
  }

  /** The domain's last changes, the oldest first, when their analyses are done. */
  List<JsonObject> journal(String domain) {
    Domain found = find(domain).orElseThrow();
    if (found.tracker().isInBackground()) {
      found.tracker().await();
    }
    return Lists.reverse(found.journal().recent());
  }

  DomainDao<VersionClient, PolicyClient> pap(String domain) throws IOException {
    return ((DomainClient) context.getBean(DomainsDao.class).getDomainDaoClient(domain)).getDao();
  }

  /** Null, or the policy that has that id and version already. */
  AuthzPolicy upload(String domain, String set) throws Exception {
    return pap(domain)
        .addPolicy(
            new JaxbXacmlAuthzPolicy((PolicySet) InMemory.unmarshal(set), ImmutableMap.of()));
  }

  String decide(String domain, String request) {
    return respond(domain, (Request) InMemory.unmarshal(request))
        .getResults()
        .get(0)
        .getDecision()
        .value();
  }

  Response respond(String domain, Request request) {
    try {
      return pap(domain).evaluatePolicyDecision(request);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Optional<Domain> find(String domain) {
    return context.getBean(PapHooks.class).domain(domain).flatMap(HookedDomain::domain);
  }

  Analysis analysis(String domain) {
    return find(domain).orElseThrow().tracker().await().orElseThrow().analysis();
  }

  List<String> conflicts(String domain) {
    return Lists.transform(
        analysis(domain).conflicts(), conflict -> String.join(" ", conflict.key()));
  }

  @Override
  public void close() {
    context.close();
  }
}
