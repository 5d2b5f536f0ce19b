<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-proto</artifactId>
  <packaging>pom</packaging>
  <description>Schemas, the GL API table, size rules, and trace readers and writers</description>

  <modules>
    <module>table</module>
    <module>rules</module>
    <module>schema</module>
    <module>trace</module>
  </modules>
</project>
