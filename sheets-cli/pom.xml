<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>sheets</groupId>
    <artifactId>sheets-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sheets-cli</artifactId>
  <description>The sheets command.</description>

  <dependencies>
    <dependency>
      <groupId>sheets</groupId>
      <artifactId>sheets-core</artifactId>
    </dependency>
    <dependency>
      <groupId>sheets</groupId>
      <artifactId>sheets-ui</artifactId>
    </dependency>
    <dependency>
      <groupId>sheets</groupId>
      <artifactId>sheets-java-expert</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>sheets</groupId>
      <artifactId>sheets-text-expert</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- For the tests' projects to use. Sheets' own code does not. -->
    <dependency>
      <groupId>org.projectlombok</groupId>
      <artifactId>lombok</artifactId>
      <version>1.18.48</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
