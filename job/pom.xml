<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.phasefix</groupId>
    <artifactId>phasefix-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>phasefix-job</artifactId>
  <description>A whole run: files in, solutions out</description>

  <dependencies>
    <dependency>
      <groupId>org.phasefix</groupId>
      <artifactId>phasefix-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
      <version>2.11.4</version>
    </dependency>
  </dependencies>
</project>
