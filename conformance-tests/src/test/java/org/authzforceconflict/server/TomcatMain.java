package org.authzforceconflict.server;

/**
 * Runs Tomcat on loopback with the context files of a base folder, and prints its port. It ends
 * with its standard input.
 */
public final class TomcatMain {
  private TomcatMain() {}

  public static void main(String[] arguments) throws Exception {
    org.apache.catalina.startup.Tomcat tomcat = new org.apache.catalina.startup.Tomcat();
    tomcat.setBaseDir(arguments[0]);
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.enableNaming();
    tomcat.getEngine().setName("Catalina");
    tomcat.addUser("auditor", "container-password");
    tomcat.addRole("auditor", "auditor");
    tomcat.getHost().addLifecycleListener(new org.apache.catalina.startup.HostConfig());
    tomcat.start();
    System.out.println("port " + tomcat.getConnector().getLocalPort());
    System.in.readAllBytes();
    tomcat.stop();
  }
}
