package org.authzforceconflict.internal.server;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.authzforceconflict.internal.wire.Bounds;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.web.context.WebApplicationContext;

/** Puts our beans and the console into the Server's Spring context. */
public final class ServerWiring {
  private static final String POLL_SECONDS = "org.authzforceconflict.poll.seconds";

  private ServerWiring() {}

  public static void install(ConfigurableApplicationContext context) {
    context.addBeanFactoryPostProcessor(
        beans -> {
          PapHooks hooks =
              new PapHooks(
                  Suppliers.memoize(
                      () -> folder(context, beans, "jndi_dataDir").resolve("domains")),
                  Duration.ofSeconds(
                      context.getEnvironment().getProperty(POLL_SECONDS, Long.class, 1L)));

          if (context instanceof WebApplicationContext web) {
            ServletContext servlets = requireNonNull(web.getServletContext());
            FilterRegistration.Dynamic callers = servlets.addFilter("conflicts", new Callers());
            callers.setAsyncSupported(true);
            callers.addMappingForUrlPatterns(null, true, "/domains/*");
            servlets
                .addServlet(
                    "conflicts",
                    new ConsoleServlet(
                        hooks, Suppliers.memoize(() -> folder(context, beans, "jndi_configDir"))))
                .addMapping("/conflicts/*");
            if (context
                .getEnvironment()
                .getProperty(PdpConfiguration.DIRECT_PDP, Boolean.class, false)) {
              // By the servlet's name, since such filters come after those that are mapped by URL.
              servlets
                  .addFilter(
                      "conflicts-direct-pdp",
                      new DirectPdp(hooks, Suppliers.memoize(() -> direct(beans))))
                  .addMappingForServletNames(null, true, "CXFServlet");
            }
          }
          context.addApplicationListener(
              (ApplicationListener<ApplicationEvent>)
                  event -> {
                    if (event instanceof ContextRefreshedEvent) {
                      hooks.startPolling();
                    }
                  });
          beans.registerSingleton("conflictHooks", hooks);
          ((DefaultSingletonBeanRegistry) beans).registerDisposableBean("conflictHooks", hooks);
        });
  }

  /** Where the Server reads requests in some other way than usual, it reads them all itself. */
  private static DirectPdp.Settings direct(ConfigurableListableBeanFactory beans) {
    ToIntFunction<String> limit = name -> beans.getBean("jndi_staxMax" + name, Integer.class);
    boolean usual =
        beans.containsBean("xacmlXmlMediaTypes")
            && Stream.of("ElementDepth", "AttributeCount")
                .mapToInt(limit)
                .allMatch(most -> most <= 0 || most >= Bounds.LEAST_LIMIT);
    return new DirectPdp.Settings(
        Bounds.DEFAULT
            .within(limit.applyAsInt("ChildElements"), limit.applyAsInt("TextLength"))
            .within(0, limit.applyAsInt("AttributeSize")),
        usual,
        usual && beans.getBean("jndi_xacmlJsonSchemaRelativePath", String.class).isEmpty());
  }

  /** A folder that one of the Server's beans names, resolved as the Server resolves it. */
  private static Path folder(
      ConfigurableApplicationContext context, ConfigurableListableBeanFactory beans, String bean) {
    try {
      return context
          .getResource(
              context.getEnvironment().resolvePlaceholders(beans.getBean(bean, String.class)))
          .getFile()
          .toPath()
          .toAbsolutePath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
