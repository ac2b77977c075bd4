<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.phasefix</groupId>
    <artifactId>phasefix-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>phasefix-io</artifactId>
  <description>Readers and writers of GNSS formats</description>

  <dependencies>
    <dependency>
      <groupId>org.phasefix</groupId>
      <artifactId>phasefix-gnss</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.phasefix</groupId>
      <artifactId>phasefix-rtk</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
  </dependencies>
</project>
