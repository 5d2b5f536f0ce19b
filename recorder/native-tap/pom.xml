<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-recorder</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-native-tap</artifactId>
  <description>The preloaded C library that records native programs</description>

  <dependencies>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-ring</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-rules</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
