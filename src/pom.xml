<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-src</artifactId>
  <packaging>pom</packaging>
  <description>The gltape command, its demo, its archive and its end-to-end tests</description>

  <modules>
    <module>demo</module>
    <module>app</module>
    <module>dist</module>
    <module>programs</module>
    <module>tests</module>
  </modules>
</project>
