<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-replayer</artifactId>
  <packaging>pom</packaging>
  <description>The player, its targets, and the diff</description>

  <modules>
    <module>player</module>
    <module>gpu</module>
    <module>glsl</module>
    <module>spec</module>
    <module>remote</module>
    <module>diff</module>
  </modules>
</project>
