<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-replayer</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-spec</artifactId>
  <description>The back end that rasterizes as the specification says</description>

  <dependencies>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-player</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-glsl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
  </dependencies>
</project>
