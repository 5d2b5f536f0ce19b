<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-src</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-dist</artifactId>
  <packaging>pom</packaging>
  <description>The installable archive</description>

  <dependencies>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-app</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
