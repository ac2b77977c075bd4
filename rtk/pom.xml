<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.phasefix</groupId>
    <artifactId>phasefix-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>phasefix-rtk</artifactId>
  <description>The RTK engine: one epoch in, one solution out</description>

  <dependencies>
    <dependency>
      <groupId>org.phasefix</groupId>
      <artifactId>phasefix-lambda</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.phasefix</groupId>
      <artifactId>phasefix-filter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.phasefix</groupId>
      <artifactId>phasefix-gnss</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
