<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-proto</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-table</artifactId>
  <description>The GL API table and state table, and the tools that derive and expand them</description>
</project>
