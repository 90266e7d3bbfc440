<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.authzforceconflict</groupId>
    <artifactId>authzforce-conflict-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>authzforce-conflict-conformance-tests</artifactId>
  <description>Outside suites, tests against real engines, and benchmarks.</description>

  <dependencies>
    <dependency>
      <groupId>org.authzforceconflict</groupId>
      <artifactId>authzforce-conflict-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
      <version>1.20.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.authzforceconflict</groupId>
      <artifactId>authzforce-conflict-server</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.authzforce</groupId>
      <artifactId>authzforce-ce-pap-dao-flat-file</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-context</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.tomcat.embed</groupId>
      <artifactId>tomcat-embed-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <!-- What the stock engine needs to run, and nothing else, for trying the plugin JAR beside it. -->
          <execution>
            <id>stock-engine</id>
            <phase>generate-test-resources</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/stock-engine</outputDirectory>
              <includeArtifactIds>authzforce-ce-core-pdp-engine,authzforce-ce-core-pdp-api,authzforce-ce-xacml-model,authzforce-ce-xmlns-model,authzforce-ce-pdp-ext-model,jaxb-plugins-runtime,jaxb-runtime,jaxb-core,txw2,istack-commons-runtime,jakarta.xml.bind-api,jakarta.activation-api,angus-activation,jakarta.mail,spring-core,spring-jcl,xml-resolver,xmlresolver,Saxon-HE,guava,failureaccess,slf4j-api</includeArtifactIds>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
