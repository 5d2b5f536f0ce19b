<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-replayer</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-diff</artifactId>
  <description>Locates, judges and shrinks differences</description>

  <dependencies>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-player</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.java-diff-utils</groupId>
      <artifactId>java-diff-utils</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-spec</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-gpu</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
