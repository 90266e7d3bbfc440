package org.authzforceconflict.server;

import org.authzforceconflict.internal.server.ServerWiring;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Adds the extension to AuthzForce Server. Name it in the {@code contextInitializerClasses}
 * parameter of Tomcat's context file.
 */
public final class ConflictInitializer
    implements ApplicationContextInitializer<ConfigurableApplicationContext> {
  @Override
  public void initialize(ConfigurableApplicationContext context) {
    ServerWiring.install(context);
  }
}
