<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-recorder</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-drain</artifactId>
  <description>Runs a program under a tap and turns its ring into a trace</description>

  <dependencies>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-ring</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-trace</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
