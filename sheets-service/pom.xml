<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>sheets</groupId>
    <artifactId>sheets-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sheets-service</artifactId>
  <description>The operations that the window and the command line share.</description>

  <dependencies>
    <dependency>
      <groupId>sheets</groupId>
      <artifactId>sheets-core</artifactId>
    </dependency>
  </dependencies>
</project>
