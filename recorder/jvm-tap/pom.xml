<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-recorder</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-jvm-tap</artifactId>
  <description>The Java agent that records LWJGL programs</description>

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
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
  </dependencies>
</project>
