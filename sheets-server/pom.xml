<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>sheets</groupId>
    <artifactId>sheets-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sheets-server</artifactId>
  <description>The language server, for other editors.</description>

  <dependencies>
    <dependency>
      <groupId>sheets</groupId>
      <artifactId>sheets-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>sheets</groupId>
      <artifactId>sheets-java-expert</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>sheets</groupId>
      <artifactId>sheets-text-expert</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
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
</project>
