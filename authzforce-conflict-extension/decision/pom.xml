<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.authzforceconflict</groupId>
    <artifactId>authzforce-conflict-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>authzforce-conflict-decision</artifactId>
  <description>All that a decision depends on: strict reading, the model, FIA and the index.</description>

  <dependencies>
    <dependency>
      <groupId>org.ow2.authzforce</groupId>
      <artifactId>authzforce-ce-core-pdp-engine</artifactId>
      <version>${authzforce.version}</version>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
      <version>1.20.0</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>${slf4j.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The helpers that the tests of later modules share. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>
                <include>org/authzforceconflict/testing/**</include>
              </includes>
              <!-- Here neither a person nor ArchUnit takes the JAR for a part of the product. -->
              <outputDirectory>${project.build.testOutputDirectory}</outputDirectory>
              <!-- Maven resolves it even with -Dmaven.test.skip, so it is built then too, if empty. -->
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- These are over before the optimising compiler would pay. -->
          <execution>
            <id>default-test</id>
            <configuration>
              <argLine>-XX:TieredStopAtLevel=1</argLine>
            </configuration>
          </execution>
          <!-- Again, in a zone that is no whole number of hours and a locale with a dotless i. -->
          <execution>
            <id>elsewhere</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>awkward</groups>
              <argLine>-Duser.timezone=America/St_Johns -Duser.language=tr -Duser.country=TR</argLine>
              <reportNameSuffix>elsewhere</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
