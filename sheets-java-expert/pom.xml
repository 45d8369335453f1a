<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>sheets</groupId>
    <artifactId>sheets-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sheets-java-expert</artifactId>
  <description>Everything that Sheets knows about Java.</description>

  <dependencies>
    <dependency>
      <groupId>sheets</groupId>
      <artifactId>sheets-api</artifactId>
    </dependency>
    <dependency>
      <groupId>sheets</groupId>
      <artifactId>sheets-javac</artifactId>
    </dependency>
    <dependency>
      <groupId>sheets</groupId>
      <artifactId>sheets-service</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- For the tests' projects to use. -->
      <groupId>org.projectlombok</groupId>
      <artifactId>lombok</artifactId>
      <version>1.18.48</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.antlr</groupId>
      <artifactId>antlr4-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.javaparser</groupId>
      <artifactId>javaparser-core</artifactId>
    </dependency>
    <dependency>
      <!-- For the one class that runs inside the project's own Maven. -->
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>3.8.7</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.antlr</groupId>
        <artifactId>antlr4-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/MavenExtension.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <!-- This class runs inside a project's own Maven, on the project's own JDK. -->
            <id>maven-extension</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <release>8</release>
              <includes>
                <include>**/MavenExtension.java</include>
              </includes>
              <compilerArgs combine.children="append">
                <arg>-Xlint:none</arg>
                <arg>-Xlint:-options</arg>
                <arg>-implicit:none</arg>
                <arg>-proc:none</arg>
              </compilerArgs>
              <failOnWarning>false</failOnWarning>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
