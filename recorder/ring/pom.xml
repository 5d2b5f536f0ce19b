<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-recorder</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-ring</artifactId>
  <description>The shared-memory ring between a tap and the drain</description>

  <dependencies>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-table</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
