<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-recorder</artifactId>
  <packaging>pom</packaging>
  <description>The taps that live in a recorded program, and the drain that writes their trace</description>

  <modules>
    <module>ring</module>
    <module>jvm-tap</module>
    <module>native-tap</module>
    <module>drain</module>
  </modules>
</project>
